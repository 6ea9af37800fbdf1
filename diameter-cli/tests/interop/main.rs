//! Relays between other stacks and ours, as whole processes: `cargo xtask interop`.

#![cfg(target_os = "linux")]

use std::path::Path;
use std::process::Command;
use std::{env, fs, thread};

use diameter_tests::peers::{self, Process, Setup, Stack, namespace, run};
use serde_json::{Value, json};

const DIAMETER: &str = env!("CARGO_BIN_EXE_diameter");
const REQUESTS: u32 = 50;

#[test]
#[ignore = "needs Erlang"]
fn our_relay_works_with_an_erlang_client_and_server() {
    in_namespace(|folder| {
        Stack::Erlang.build(folder).unwrap();
        let erlang = |port| Setup {
            quiet: false,
            ..Setup::server(Stack::Erlang, folder, port)
        };
        let mut server = erlang(3869).start(folder).unwrap();
        let mut relay = serve(
            folder,
            "agent.example.net",
            "[[peer]]\nhost = 'nas.example.com'
             [[peer]]\nhost = 'peer.example.org'\nconnect = 'tcp://127.0.0.1:3869'
             [[route]]\nrealm = 'example.org'\napplication = 3\npeers = ['peer.example.org']",
        );
        relay.expect(&opened(peers::HOST)).unwrap();
        server.expect("open").unwrap();
        let client = Setup {
            name: ("nas.example.com", "example.com"),
            connect: Some("agent.example.net".into()),
            ..erlang(3868)
        };
        let mut client = client.start(folder).unwrap();
        client.expect("open").unwrap();

        for number in 0..REQUESTS {
            client.tell(&format!("send example.org {number}")).unwrap();
        }
        for number in 0..REQUESTS {
            server.expect("received 271 request").unwrap();
            client.expect(&format!("answer {number} 2001")).unwrap();
        }
        // Erlang gives a result only if it finds no fault in the answer, here one of the relay's own.
        client.tell("send nowhere.example 99").unwrap();
        client.expect("answer 99 3003").unwrap();

        let relayed = requests(folder, &mut relay, ":3869");
        assert_eq!(
            values(&relayed, "Route-Record"),
            ["nas.example.com"; REQUESTS as usize]
        );
    });
}

#[test]
#[ignore = "needs freeDiameter"]
fn our_client_works_with_our_server_through_freediameters_relay() {
    in_namespace(|folder| {
        Stack::FreeDiameter.build(folder).unwrap();
        let mut server = serve(
            folder,
            "aaa.example.net",
            "[[peer]]\nhost = 'peer.example.org'\n[[answer]]\ncommand = 'ACR'\nresult = 2001",
        );
        let relay = Setup {
            relay: true,
            connect: Some("aaa.example.net".into()),
            quiet: false,
            ..Setup::server(Stack::FreeDiameter, folder, 3868)
        };
        let mut relay = relay.start(folder).unwrap();
        // It says that a link is open a moment before it routes to it.
        relay.tell("send example.net 0").unwrap();
        relay.expect("answer 0 2001").unwrap();

        let acr = |number| json!({"command": "ACR", "avps": {"Accounting-Record-Type": 1, "Accounting-Record-Number": number}});
        let lines = String::from_iter((0..REQUESTS).map(|number| format!("{}\n", acr(number))));
        fs::write(folder.join("requests.json"), lines).unwrap();
        let answers = diameter(
            folder,
            "send 127.0.0.1:3869 requests.json --origin-host nas.example.com --origin-realm example.com \
             --destination-realm example.net --timeout 2min",
        );
        assert_eq!(values(&answers, "Result-Code"), [2001; REQUESTS as usize]);
        assert_eq!(
            values(&answers, "Origin-Host"),
            ["aaa.example.net"; REQUESTS as usize]
        );
        assert_eq!(
            values(&answers, "Accounting-Record-Number"),
            Vec::from_iter(0..REQUESTS)
        );

        let arrived = requests(folder, &mut server, ":0");
        assert_eq!(
            values(&arrived, "Route-Record"),
            ["nas.example.com"; REQUESTS as usize]
        );
    });
}

/// Runs the calling test again in a namespace, and there calls `test` with an empty folder.
fn in_namespace(test: impl FnOnce(&Path)) {
    const INSIDE: &str = "DIAMETER_INTEROP_INSIDE";
    const PASSED: &str = "the test ran to its end";
    if env::var_os(INSIDE).is_some() {
        namespace::check().unwrap();
        test(tempfile::tempdir().unwrap().path());
        return println!("{PASSED}");
    }
    let mut again = namespace::command(env::current_exe().unwrap());
    again.args([
        thread::current().name().unwrap(),
        "--exact",
        "--ignored",
        "--nocapture",
    ]);
    let printed = run(again.env(INSIDE, "1")).unwrap_or_else(|error| panic!("{error}"));
    assert!(printed.contains(PASSED), "{printed}");
}

/// Starts our node in the realm `example.net`, at the port 3868 and with a trace.
fn serve(folder: &Path, host: &str, tables: &str) -> Process {
    let config = format!(
        "[node]\norigin_host = '{host}'\norigin_realm = 'example.net'\nlisten = ['127.0.0.1:3868']
         dictionaries = ['base']\nrequest_timeout = '2min'\nhandshake_timeout = '2min'
         [trace]\nfile = 'trace.pcapng'\n{tables}"
    );
    fs::write(folder.join("node.toml"), config).unwrap();
    let mut command = Command::new(DIAMETER);
    let mut node =
        Process::start(command.args(["serve", "node.toml"]).current_dir(folder)).unwrap();
    node.expect("has started").unwrap();
    node
}

fn opened(host: &str) -> String {
    format!("capabilities were exchanged peer={host:?} state=Open")
}

/// Stops our node, and gives the ACRs of its trace that went to this port.
fn requests(folder: &Path, node: &mut Process, port: &str) -> Vec<Value> {
    run(Command::new("sh").args(["-c", &format!("kill -TERM {}", node.id())])).unwrap();
    node.expect("stopped").unwrap();
    let mut messages = diameter(folder, "decode trace.pcapng");
    messages.retain(|it| {
        it["command"] == "Accounting-Request" && it["destination"].as_str().unwrap().ends_with(port)
    });
    messages
}

/// Runs a command that prints messages. It fails if one of them has a problem.
fn diameter(folder: &Path, line: &str) -> Vec<Value> {
    let mut command = Command::new(DIAMETER);
    command
        .args(line.split_whitespace())
        .args(["--json", "--dict", "base"]);
    let printed = run(command.current_dir(folder)).unwrap_or_else(|error| panic!("{error}"));
    printed
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

fn values(messages: &[Value], name: &str) -> Vec<Value> {
    let avps = messages
        .iter()
        .flat_map(|it| it["avps"].as_array().unwrap());
    avps.filter(|avp| avp["name"] == name)
        .map(|avp| avp["value"].clone())
        .collect()
}
