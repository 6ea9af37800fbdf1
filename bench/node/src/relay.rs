//! `cargo xtask bench relay`: the CPU time that a relay spends on a request and its answer.

use std::fs;

use diameter_node::routing::{Condition, Route};
use diameter_node::{Node, Peer};

use crate::servers::{Server, prepare};
use crate::speed::{CONNECTIONS, Generator, IN_FLIGHT, SECONDS};
use crate::{Bench, Result};

const SERVER: &str = "server.example.org";
const FEW_ROUTES: usize = 10;
const MANY_ROUTES: usize = 10_000;
/// The difference to be shown is small beside the noise of one run.
const ROUTE_ROUNDS: usize = 21;

/// Our relay. Of its further routes, half are for a realm and half for a prefix of the IMSI.
#[tokio::main]
pub(crate) async fn serve(port: &str, routes: &str) -> Result<()> {
    let route = |number| match destination(number) {
        (realm, prefix) if number % 2 == 1 => {
            Route::relay(realm).when(Condition::prefix([(1, 0)], prefix))
        }
        (realm, _) => Route::relay(realm),
    };
    let builder = Node::builder(format!("relay{port}.example.com"), "example.com")
        .listen(format!("127.0.0.1:{port}"))
        .peer(Peer::new("*.example.net"))
        .peer(Peer::new(SERVER).connect("127.0.0.1:3868"))
        .route(Route::relay("example.org").to(SERVER));
    let routes = (0..routes.parse()?).map(|number| route(number).to(SERVER));
    let node = routes
        .fold(builder, |builder, route| builder.route(route))
        .start()
        .await?;
    node.stopped().await;
    Ok(())
}

pub(crate) fn measure(bench: &Bench) -> Result<()> {
    let _server = Server::backend(bench)?;
    let mut generator = Generator::new(bench);
    beside_others(bench, &mut generator)?;
    by_routes(bench, &mut generator)
}

fn beside_others(bench: &Bench, generator: &mut Generator<'_>) -> Result<()> {
    write(bench, "relayed.json", &request("example.org", "001010000"))?;
    let relays = [
        ours(bench, 3874, 0)?,
        haproxy(bench)?,
        free_diameter(bench)?,
        erlang(bench)?,
    ];
    // They connect to the server in their own time.
    std::thread::sleep(std::time::Duration::from_secs(5));
    let loads = relays.each_ref().map(|relay| (relay, "relayed.json"));
    let counts = generator.warm_up(loads)?.map(|rate| rate * SECONDS);
    let runs = generator.rounds(loads, counts, None, 5)?;
    println!("\n{CONNECTIONS} connections; {IN_FLIGHT} requests in flight on each.\n");
    println!("| relay | requests a second | CPU time for each | beside ours |\n|---|--:|--:|--:|");
    for (relay, run) in relays.iter().zip(&runs) {
        let (time, ratio) = (1e6 / run.per_cpu_second, run.beside_first);
        println!(
            "| {} | {:.0} | {time:.2} µs | {ratio:.2}× |",
            relay.name, run.per_second
        );
    }
    let over = |other: usize| 1.0 / runs[other].beside_first;
    println!(
        "\nOurs takes {:.2} times haproxy's CPU time (target: at most 2), and {:.3} times freeDiameter's (at most 0.1).",
        over(1),
        over(2)
    );
    Ok(())
}

fn by_routes(bench: &Bench, generator: &mut Generator<'_>) -> Result<()> {
    for (file, routes) in [("few.json", FEW_ROUTES), ("many.json", MANY_ROUTES)] {
        // A prime stride, so that the table is not walked in the order in which it lies in memory.
        let lines = (0..MANY_ROUTES).map(|line| destination(line * 7919 % routes));
        let lines = lines.map(|(realm, prefix)| request(&realm, &prefix));
        write(bench, file, &String::from_iter(lines))?;
    }
    let relays = [
        ours(bench, 3875, FEW_ROUTES)?,
        ours(bench, 3876, MANY_ROUTES)?,
    ];
    let loads = [(&relays[0], "few.json"), (&relays[1], "many.json")];
    let count = generator.warm_up(loads)?[0] * SECONDS;
    let [few, many] = generator.rounds(loads, [count; 2], None, ROUTE_ROUNDS)?;
    println!("\n| routes, all in use | CPU time for each request |\n|--:|--:|");
    for (routes, run) in [(FEW_ROUTES, &few), (MANY_ROUTES, &many)] {
        println!("| {routes} | {:.2} µs |", 1e6 / run.per_cpu_second);
    }
    let more = (many.beside_first - 1.0) * 100.0;
    println!("\n{MANY_ROUTES} routes cost {more:+.1}% (target: under +10%).");
    Ok(())
}

/// The realm and the start of the IMSI that lead to a route.
fn destination(route: usize) -> (String, String) {
    let realm = if route % 2 == 1 { 1 } else { route };
    (
        format!("r{realm:05}.example.org"),
        format!("0010{route:05}"),
    )
}

/// A START record, so that the relay has a session to remember.
fn request(realm: &str, prefix: &str) -> String {
    let request = serde_json::json!({"command": "ACR", "avps": {
        "Destination-Realm": realm,
        "Accounting-Record-Type": "START_RECORD",
        "Accounting-Record-Number": 0,
        "Acct-Application-Id": 3,
        "User-Name": format!("{prefix}123456"),
        "Event-Timestamp": "2030-01-01T00:00:00Z",
    }});
    format!("{request}\n")
}

fn ours(bench: &Bench, port: u16, routes: usize) -> Result<Server> {
    let program = std::env::current_exe()?;
    let (program, routes) = (program.to_string_lossy(), routes.to_string());
    Server::start(
        bench,
        "This project",
        port,
        &[&program, "serve-relay", &port.to_string(), &routes],
    )
}

fn haproxy(bench: &Bench) -> Result<Server> {
    write(bench, "haproxy.cfg", include_str!("../peers/haproxy.cfg"))?;
    let line = ["haproxy", "-db", "-f", "haproxy.cfg"];
    Server::start(bench, "haproxy, in TCP mode", 3871, &line)
}

fn free_diameter(bench: &Bench) -> Result<Server> {
    write(bench, "relay.conf", include_str!("../peers/relay.conf"))?;
    write(bench, "clients.conf", "ALLOW_IPSEC *.example.net\n")?;
    Server::start_free_diameter(bench, "relay", "freediameter.example.com", 3872)
}

fn erlang(bench: &Bench) -> Result<Server> {
    write(bench, "relay.erl", include_str!("../peers/relay.erl"))?;
    prepare(bench, "erlc relay.erl")?;
    Server::start_erlang(bench, "relay", 3873)
}

fn write(bench: &Bench, name: &str, text: &str) -> Result<()> {
    Ok(fs::write(bench.scratch.join(name), text)?)
}
