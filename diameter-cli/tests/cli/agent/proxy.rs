use super::wire::{
    CLASS, ROUTE_RECORD, USER_NAME, acr, all, avp, number, numbered_acr, result, subscription,
};
use super::{ANYONE, Agent, CLIENT, route_to};

fn proxy(edits: &str) -> Agent {
    let route = route_to("a");
    Agent::start(&format!(
        "dictionaries = ['credit-control']\n{ANYONE}{route}action = 'proxy'\n{edits}"
    ))
}

#[test]
fn a_request_is_edited_and_the_rest_stays_in_place() {
    let agent = proxy(
        "[route.request]
         remove = ['Class', 99998]
         replace = { User-Name = 'someone', Session-Timeout = 5, 'Subscription-Id/Subscription-Id-Data' = '0' }
         add = { Class = ['x', 'y'], Acct-Interim-Interval = 60, 'Subscription-Id/99997' = { hex = '01', flags = 'M' } }",
    );
    let unknown = avp(99999, "kept");
    let sent = [
        avp(CLASS, "old"),
        avp(USER_NAME, "alice"),
        subscription(1, "001010000000001"),
        avp(99998, "dropped"),
        unknown.clone(),
        avp(CLASS, "older"),
    ];
    let expected = [
        avp(USER_NAME, "someone"),
        avp(
            443,
            [number(450, 1), avp(444, "0"), avp(99997, [1])].concat(),
        ),
        unknown,
        avp(CLASS, "x"),
        avp(CLASS, "y"),
        number(85, 60),
        avp(ROUTE_RECORD, CLIENT),
    ];
    let request = numbered_acr(7, "example.org", &sent);
    let mut arrived = agent.client().reaches(&mut agent.server("a"), &request);
    arrived[12..16].copy_from_slice(&request[12..16]);
    assert_eq!(arrived, numbered_acr(7, "example.org", &expected));
}

#[test]
fn an_answer_is_edited() {
    let agent = proxy(
        "[route.answer]
         remove = ['Class']
         replace.Origin-Host = 'hidden.example.org'
         add.Session-Timeout = 30",
    );
    let (mut client, mut server) = (agent.client(), agent.server("a"));
    let request = acr("example.org", &[]);
    client.send(&request);
    let arrived = server.read();
    server.answer(&arrived, &[avp(CLASS, "inner")]);
    let answer = client.read();
    assert_eq!((&answer[12..20], result(&answer)), (&request[12..20], 2001));
    assert_eq!(all(&answer, 264), [b"hidden.example.org"]);
    assert_eq!(all(&answer, 27), [30u32.to_be_bytes()]);
    assert!(all(&answer, CLASS).is_empty());
}

#[test]
fn a_group_that_cannot_be_edited_is_not_passed_on() {
    let agent = proxy("request.remove = ['443/444']");
    let (mut client, mut server) = (agent.client(), agent.server("a"));
    let mut broken = subscription(1, "001010000000001");
    broken[15] = 200;
    assert_eq!(client.answerer(&acr("example.org", &[broken])), "5012");
    client.reaches(&mut server, &acr("example.org", &[]));
}

#[test]
fn a_replaced_realm_chooses_the_route() {
    let other = route_to("b").replace("'example.org'", "'example.com'");
    let agent = proxy(&format!(
        "request.replace.Destination-Realm = 'example.com'\n{other}"
    ));
    agent.server("a").serve();
    agent.server("b").serve();
    assert_eq!(agent.client().answerer(&acr("example.org", &[])), "b");
}
