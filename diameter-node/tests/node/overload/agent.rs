use diameter_node::routing::Route;

use super::*;

fn request(number: u32) -> Acr {
    acr(A, HOME, number)
}

/// A record of a session that goes on.
fn interim(session: u32) -> Acr {
    let mut acr = request(session);
    acr.accounting_record_type = AccountingRecordType::INTERIM_RECORD;
    acr
}

fn terms() -> Overload {
    Overload::new().trust("*.example.com").report_to(A)
}

/// A relay, and a proxy whose hook changes nothing.
fn routes() -> [Route; 2] {
    let pass = async |message: Message, cx: Context| Ok(cx.forward_untyped(&message).await?);
    [Route::relay(HOME), Route::proxy(HOME).handle_untyped(pass)]
}

/// How many of 600 requests get each result from each host.
async fn outcomes(
    wire: &mut Wire,
    request: fn(u32) -> Acr,
    avps: &[u8],
) -> impl Fn(&str, u32) -> usize + use<> {
    let mut outcomes = Vec::new();
    for number in 0..600 {
        let answer = ask(wire, &request(number), avps).await;
        outcomes.push((
            answer.avps.get::<OriginHost>().unwrap().unwrap(),
            result(&answer),
        ));
    }
    move |host, code| {
        outcomes
            .iter()
            .filter(|it| it.0 == host && it.1 == code)
            .count()
    }
}

async fn agent(net: &Net, route: Route, hosts: &[&str]) -> (Node, Vec<Node>) {
    let (mut builder, mut servers) = (net.listening().overload(terms()).route(route), Vec::new());
    for host in hosts {
        servers.push(server(net, host, Overload::new()).await);
        builder = builder.peer(dialed(host));
    }
    let agent = builder.start().await.unwrap();
    settle().await;
    (agent, servers)
}

#[tokio::test(start_paused = true)]
async fn the_avps_pass_an_agent_only_between_peers_that_may_have_them() {
    // The client's features have a bit more than ours.
    let theirs = avp(621, &avp(622, &5u64.to_be_bytes()));
    let told = [features(), olr(1, HOST, 0, 30)].concat();
    let untrusting = || Some(Overload::new().report_to(A));
    for (overload, client, asked, at_server, at_client) in [
        (None, A, &theirs, &theirs, &told),
        (None, A, &vec![], &vec![], &told),
        (Some(terms()), A, &theirs, &theirs, &told),
        (Some(terms()), A, &vec![], &features(), &vec![]),
        (Some(terms()), B, &theirs, &features(), &vec![]),
        (untrusting(), A, &theirs, &vec![], &vec![]),
    ] {
        for route in routes() {
            let (net, case) = (Net::default(), format!("{overload:?} {client} {route:?}"));
            let builder = overload
                .iter()
                .cloned()
                .fold(net.listening().route(route.to(S1)), Builder::overload);
            let (_agent, [(_door, mut server)]) = net.client(builder, [S1]).await;
            let mut client = net.open(client).await;
            client.write(&with(&request(1), asked)).await;
            assert_eq!(
                doic(&answer_as(&mut server, S1, &told).await),
                *at_server,
                "{case}"
            );
            assert_eq!(doic(&client.message().await), *at_client, "{case}");
        }
    }
}

#[tokio::test(start_paused = true)]
async fn an_agent_throttles_for_a_client_that_does_not_and_never_a_second_time() {
    for route in routes() {
        let net = Net::default();
        let (_agent, servers) = agent(&net, route.to(S1), &[S1]).await;
        servers[0].set_reduction(50).unwrap();
        let (mut wire, to_s1) = (net.open(A).await, |number| for_host(S1, request(number)));
        let count = outcomes(&mut wire, to_s1, &[]).await;
        assert_near(count(NODE, 5012), 300);
        assert_eq!(count(NODE, 5012) + count(S1, 2001), 600);
        assert_eq!(outcomes(&mut wire, to_s1, &features()).await(S1, 2001), 600);
    }
}

#[tokio::test(start_paused = true)]
async fn an_agent_diverts_new_sessions_and_leaves_the_others_with_their_server() {
    let net = Net::default();
    let route = Route::relay(HOME)
        .to(S1)
        .to(diameter_node::routing::Target::new(S2).priority(2));
    let (_agent, servers) = agent(&net, route, &[S1, S2]).await;
    let mut wire = net.open(A).await;
    assert_eq!(outcomes(&mut wire, interim, &[]).await(S1, 2001), 600);
    servers[0].set_reduction(50).unwrap();

    // Only the agent knows the server, so it acts even for a client that reacts.
    let new = |number| interim(1000 + number);
    let count = outcomes(&mut wire, new, &features()).await;
    let diverted = count(S2, 2001);
    assert_near(diverted, 300);
    assert_eq!(count(S1, 2001) + diverted, 600);
    assert_eq!(outcomes(&mut wire, new, &[]).await(S2, 2001), diverted);

    let count = outcomes(&mut wire, interim, &[]).await;
    assert_near(count(NODE, 5012), 300);
    assert_eq!(count(S1, 2001) + count(NODE, 5012), 600);
}

#[tokio::test(start_paused = true)]
async fn an_overloaded_agent_sheds_what_it_would_relay_and_reports_nothing() {
    let net = Net::default();
    let (agent, _servers) = agent(&net, Route::relay(HOME).to(S1), &[S1]).await;
    agent.set_reduction(100).unwrap();
    let answer = ask(
        &mut net.open(A).await,
        &for_host(S1, request(1)),
        &features(),
    )
    .await;
    assert_eq!((result(&answer), report(&answer)), (3004, None));
}
