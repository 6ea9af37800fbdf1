use super::wire::{Wire, acr, command, result};
use super::{ADMIN, ANYONE, Agent, CLIENT, route_to};
use crate::Folder;
use crate::peers::{ACR, US};

fn peers(names: &[&str]) -> String {
    let hosts = names.iter().map(|name| format!("{name}.example.org"));
    let hosts = hosts.chain([CLIENT.to_owned()]);
    hosts
        .map(|host| format!("[[peer]]\nhost = '{host}'\n"))
        .collect()
}

#[test]
fn new_routes_and_peers_apply_and_a_request_in_flight_is_answered() {
    let agent = Agent::start(&(peers(&["a"]) + &route_to("a")));
    let (mut client, mut a) = (agent.client(), agent.server("a"));
    assert_eq!(
        Wire::greet(&agent.process.address, "b.example.org", "").1,
        3010
    );
    client.send(&acr("example.org", &[]));
    let in_flight = a.read();

    let said = agent.reload(&(peers(&["b"]) + &route_to("b")));
    assert!(
        said.contains("reloaded the configuration peers=2 routes=1"),
        "{said}"
    );
    client.reaches(&mut agent.server("b"), &acr("example.org", &[]));
    a.answer(&in_flight, &[]);
    assert_eq!(result(&client.read()), 2001);
    assert_eq!(command(&a.read()), 282);
    assert_eq!(agent.logged("restart"), [""; 0]);
}

#[test]
fn a_faulty_reload_changes_nothing_and_says_why() {
    let agent = Agent::start(&format!("{ADMIN}{ANYONE}{}", route_to("a")));
    let (mut client, mut a) = (agent.client(), agent.server("a"));
    let other = format!("{ADMIN}{}{}", peers(&["b"]), route_to("b"));
    for (rest, cause) in [
        ("acton = 'relay'", "node.toml:15:1: unknown key `acton`"),
        (
            "[[peer]]\nconnect = 'tls://127.0.0.1:0'",
            "node.toml:16:11: ",
        ),
        ("[trace]\nfile = 'absent/t.pcapng'", "there is no folder"),
    ] {
        let said = agent.reload(&format!("{other}{rest}"));
        assert!(
            said.contains("ERROR the old configuration stays") && said.contains(cause),
            "{said}"
        );
        client.reaches(&mut a, &acr("example.org", &[]));
    }
    std::fs::remove_file(agent.path("node.toml")).unwrap();
    agent.process.signal("HUP");
    assert!(agent.process.logs("stays").contains("cannot read"));
    client.reaches(&mut a, &acr("example.org", &[]));
    assert_eq!(agent.metric(&["diameter_reloads_total", "refused"]), 4);
}

#[test]
fn a_change_that_needs_a_restart_is_named_and_the_rest_applies() {
    let agent = Agent::start(&format!(
        "{ANYONE}{}action = 'proxy'\napplication = 3",
        route_to("a")
    ));
    agent.reload(&format!(
        "watchdog = '20s'\n{ADMIN}{ANYONE}{}",
        route_to("b")
    ));
    let said = agent.logged("a restart is needed");
    assert!(
        said[0].ends_with("for the change of `admin`, `node.watchdog`"),
        "{said:?}"
    );
    assert!(
        said[1].ends_with("to advertise the relay application"),
        "{said:?}"
    );
    agent
        .client()
        .reaches(&mut agent.server("b"), &acr("example.org", &[]));
}

#[test]
#[ignore = "needs openssl"]
fn new_certificates_serve_new_links_and_the_old_links_stay() {
    let folder = Folder::with(&[]);
    folder.certify(&["agent.example.net", CLIENT]);
    let config = format!(
        "[tls]\nca = 'ca.pem'\ncertificate = 'agent.example.net.pem'\nkey = 'agent.example.net.key'
         [[peer]]\nhost = '{CLIENT}'
         [[peer]]\nhost = 'a.example.org'\nrequire_tls = false\n{}",
        route_to("a")
    );
    let agent = Agent::within(folder, &config, "");
    agent.server("a").serve();
    let send = format!(
        "send {} - {US} --destination-realm example.org --dict base --inband-tls --ca ca.pem --certificate {CLIENT}.pem --key {CLIENT}.key",
        agent.process.address
    );
    agent.folder.run(&send, ACR).prints("a.example.org");

    agent.folder.certify(&["agent.example.net", CLIENT]);
    agent
        .folder
        .run(&send, ACR)
        .exits(1)
        .complains("cannot connect");
    assert!(agent.reload(&config).contains("reloaded"));
    agent.folder.run(&send, ACR).prints("a.example.org");

    std::fs::write(agent.path("agent.example.net.key"), "").unwrap();
    assert!(agent.reload(&config).contains("stays"));
    agent.folder.run(&send, ACR).prints("a.example.org");
}

#[test]
fn a_drain_lets_a_relayed_request_finish_and_fails_the_health_check() {
    let mut agent = Agent::start(&format!("{ADMIN}{ANYONE}{}", route_to("a")));
    let (mut client, mut a) = (agent.client(), agent.server("a"));
    client.send(&acr("example.org", &[]));
    let in_flight = a.read();
    agent.process.signal("TERM");
    super::until(|| agent.http("GET /health").0 == 503);

    a.answer(&in_flight, &[]);
    assert_eq!(result(&client.read()), 2001);
    for mut wire in [client, a] {
        let dpr = wire.read();
        assert_eq!(command(&dpr), 282);
        wire.answer(&dpr, &[]);
    }
    assert_eq!(agent.process.wait(), Some(0));
}
