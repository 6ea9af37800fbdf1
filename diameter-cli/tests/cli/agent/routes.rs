use std::fmt::Write;

use super::wire::{
    CLASS, ROUTE_RECORD, USER_NAME, Wire, acr, all, avp, message, number, result, subscription,
    word,
};
use super::{ANYONE, Agent, route_to};

/// The agent with these routes, a client, and the servers `a`, `b` and `c`.
fn agent(routes: &str) -> (Agent, Wire) {
    let agent = Agent::start(&format!(
        "dictionaries = ['credit-control']\n{ANYONE}{routes}"
    ));
    for name in ["a", "b", "c"] {
        agent.server(name).serve();
    }
    let client = agent.client();
    (agent, client)
}

#[test]
fn a_request_goes_by_its_realm_and_application_or_else_by_default() {
    let (_agent, mut client) = agent(&format!(
        "{}application = 'accounting'\n{}application = 4\n{}{}",
        route_to("a"),
        route_to("b"),
        route_to("b").replace("'example.org'", "'*.example.com'"),
        route_to("c").replace("'example.org'", "'*'"),
    ));
    for (realm, application, server) in [
        ("EXAMPLE.org", 3, "a"),
        ("example.org", 4, "b"),
        ("example.org", 5, "c"),
        ("x.example.com", 3, "b"),
        ("example.com", 3, "c"),
    ] {
        let mut request = acr(realm, &[]);
        request[11] = application;
        assert_eq!(client.answerer(&request), server, "{realm} {application}");
    }
}

#[test]
fn the_best_priority_shares_by_weight_and_the_next_stands_in() {
    let peers = "['a.example.org', { host = 'b.example.org', weight = 3 }, { host = 'c.example.org', priority = 2 }]";
    let agent = Agent::start(&format!(
        "{ANYONE}[[route]]\nrealm = 'example.org'\npeers = {peers}"
    ));
    let mut client = agent.client();
    agent.server("c").serve();
    assert_eq!(client.answerer(&acr("example.org", &[])), "c");

    agent.server("a").serve();
    agent.server("b").serve();
    let servers = Vec::from_iter((0..800).map(|_| client.answerer(&acr("example.org", &[]))));
    let [a, b] = ["a", "b"].map(|name| servers.iter().filter(|it| *it == name).count());
    // Six standard deviations around a quarter.
    assert!(a + b == 800 && (126..=274).contains(&a), "{a} and {b}");
}

#[test]
fn the_longest_prefix_of_the_imsi_wins_in_either_avp() {
    let (a, b, c) = (route_to("a"), route_to("b"), route_to("c"));
    let (_agent, mut client) = agent(&format!(
        "{a}imsi = ['00101', 99970]\n{b}imsi = ['001019']\n{c}"
    ));
    for (avps, server) in [
        (vec![avp(USER_NAME, "001010000000001")], "a"),
        (vec![avp(USER_NAME, "999700000000001")], "a"),
        (vec![avp(USER_NAME, "001019000000001")], "b"),
        (
            vec![
                subscription(0, "15550100"),
                subscription(1, "001019000000001"),
            ],
            "b",
        ),
        (vec![subscription(0, "001010000000001")], "c"),
        (vec![avp(USER_NAME, "0010")], "c"),
        (vec![], "c"),
    ] {
        assert_eq!(
            client.answerer(&acr("example.org", &avps)),
            server,
            "{avps:?}"
        );
    }
}

#[test]
fn an_avp_is_matched_by_its_name_or_code_and_its_types_notation() {
    let (a, b, c) = (route_to("a"), route_to("b"), route_to("c"));
    let (_agent, mut client) = agent(&format!(
        "{a}match = [{{ avp = 'CC-Request-Type', equals = 'EVENT_REQUEST' }}, {{ avp = 'Class' }}]
         {b}[[route.match]]
            avp = 'Subscription-Id/444'
            prefix = 1555
            beside.Subscription-Id-Type = 'END_USER_E164'
         {b}match = [{{ avp = 99999, equals = {{ hex = '00ff' }} }}]
         {c}"
    ));
    for (avps, server) in [
        (vec![number(416, 4), avp(CLASS, "")], "a"),
        (vec![number(416, 4)], "c"),
        (vec![number(416, 1), avp(CLASS, "")], "c"),
        (vec![subscription(0, "15550100")], "b"),
        (vec![subscription(1, "15550100")], "c"),
        (vec![avp(99999, [0, 255])], "b"),
        (vec![avp(99999, [0, 255, 0])], "c"),
    ] {
        assert_eq!(
            client.answerer(&acr("example.org", &avps)),
            server,
            "{avps:?}"
        );
    }
}

#[test]
fn a_request_that_passed_an_untrusted_host_gets_5003() {
    let (agent, mut client) = agent(&format!("{}through = ['*.example.net']", route_to("a")));
    let past = |host| acr("example.org", &[avp(ROUTE_RECORD, host)]);
    assert_eq!(client.answerer(&past("edge.example.net")), "a");
    assert_eq!(client.answerer(&past("edge.example.com")), "5003");
    assert_eq!(agent.server("d").answerer(&acr("example.org", &[])), "5003");
}

#[test]
fn a_redirect_names_its_hosts_or_realms() {
    let (_agent, mut client) = agent(
        "[[route]]
         realm = 'example.org'
         action = 'redirect'
         redirect.hosts = ['aaa://a.example.org', 'aaa://b.example.org:3869']
         redirect.usage = 'ALL_REALM'
         redirect.max_cache_time = '10min'
         [[route]]
         realm = 'old.example'
         action = 'redirect'
         redirect.realms = ['new.example']",
    );
    let answer = client.ask(&acr("example.org", &[]));
    assert_eq!((answer[4], result(&answer)), (0x60, 3006));
    assert_eq!(
        all(&answer, 292),
        [&b"aaa://a.example.org"[..], b"aaa://b.example.org:3869"]
    );
    assert_eq!(all(&answer, 261), [2u32.to_be_bytes()]);
    assert_eq!(all(&answer, 262), [600u32.to_be_bytes()]);

    // RFC 7075 §3.3 and §3.4.
    let answer = client.ask(&acr("old.example", &[]));
    assert_eq!(
        (result(&answer), all(&answer, 620)),
        (3011, vec![&b"new.example"[..]])
    );
}

#[test]
fn a_servers_redirect_is_followed_or_passed_back_as_the_node_says() {
    for (follow, outcome) in [("to-peers", "b"), ("never", "3006")] {
        let agent = Agent::start(&format!(
            "follow_redirects = '{follow}'\n{ANYONE}[[peer]]\nhost = 'a.example.org'\n{}",
            route_to("a")
        ));
        let (mut client, mut a) = (agent.client(), agent.server("a"));
        agent.server("b").serve();
        let redirector = std::thread::spawn(move || {
            let request = a.read();
            let origin = [avp(264, "a.example.org"), avp(296, "example.org")].concat();
            let avps = [origin, number(268, 3006), avp(292, "aaa://b.example.org")].concat();
            a.send(&message(
                [0x60 << 24 | 271, 3, word(&request, 3), word(&request, 4)],
                &avps,
            ));
            a
        });
        assert_eq!(client.answerer(&acr("example.org", &[])), outcome);
        redirector.join().unwrap();
    }
}

#[test]
fn a_local_route_is_answered_here_beside_a_default_relay() {
    let (_agent, mut client) = agent(&format!(
        "[[route]]\nrealm = 'example.com'\naction = 'local'\n{}[[answer]]\ncommand = 'ACR'\napplication = 3\nresult = 2001",
        route_to("a").replace("'example.org'", "'*'"),
    ));
    assert_eq!(client.answerer(&acr("example.com", &[])), "agent");
    assert_eq!(client.answerer(&acr("example.org", &[])), "a");
}

#[test]
fn each_of_ten_thousand_routes_leads_its_own_way() {
    let mut routes = String::new();
    for number in 0..10_000 {
        let route = route_to(["a", "b", "c"][number % 3]);
        writeln!(
            routes,
            "{route}match = [{{ avp = 'User-Name', prefix = '{number:05}' }}]"
        )
        .unwrap();
    }
    let (_agent, mut client) = agent(&routes);
    for (user, server) in [
        ("00000123", "a"),
        ("04999123", "b"),
        ("09998123", "c"),
        ("10000123", "3002"),
    ] {
        assert_eq!(
            client.answerer(&acr("example.org", &[avp(USER_NAME, user)])),
            server
        );
    }
}
