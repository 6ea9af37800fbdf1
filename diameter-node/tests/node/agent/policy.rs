//! No way of naming a destination leads past a route's trusted hosts or its hooks.

use diameter_node::routing::{Condition, Redirect};

use super::*;

const DRD: &str = "drd.example.com";

fn naming(host: &str, realm: &str) -> Acr {
    let mut acr = acr(A, realm, 1);
    acr.accounting_record_type = AccountingRecordType::START_RECORD;
    acr.destination_host = Some(host.into());
    acr
}

fn anonymizing(route: Route) -> Route {
    route.handle(async |mut acr: Acr, cx: Context| {
        acr.user_name = None;
        Ok::<_, Refusal>(cx.forward(acr).await?)
    })
}

#[tokio::test(start_paused = true)]
async fn a_server_is_guarded_by_each_route_that_lists_it() {
    let by_imsi = Route::relay(HOME).when(Condition::prefix([(1, 0)], "00101"));
    for guarding in [Route::relay("alias.example"), by_imsi] {
        let net = Net::default();
        let builder = net.listening().route(guarding.to(S1).through(B));
        let builder = builder.route(Route::relay("*").to(S2));
        let (_agent, _servers, mut client) = agent(&net, builder, &[S1, S2]).await;
        for realm in [HOME, "false.example"] {
            let mut acr = naming(S1, realm);
            assert_eq!(refusal(&mut client, &acr).await, 5003);
            assert_eq!(taker(&mut net.open(B).await, &acr).await, S1);
            // Nor does the session that a trusted client has opened lead there.
            acr.destination_host = None;
            assert_ne!(answerer(&client.ask(&acr).await), S1);
            settle().await;
        }
    }
}

#[tokio::test(start_paused = true)]
async fn a_server_is_guarded_while_it_first_connects() {
    let net = Net::default();
    let mut door = net.door(S1).await;
    let builder = net
        .listening()
        .peer(dialed(S1))
        .route(Route::relay(HOME).through(B));
    let _agent = builder.route(Route::relay("*")).start().await.unwrap();
    let mut client = net.open(A).await;
    client.send(&naming(S1, "false.example")).await;
    settle().await;
    let mut s1 = door.open().await;
    assert_eq!(result(&client.message().await), 3002);
    s1.assert_idle().await;
}

#[tokio::test(start_paused = true)]
async fn a_redirect_is_not_followed_past_a_policy() {
    let host = || Redirect::hosts([format!("aaa://{S1}")]);
    for (to, code) in [(host(), 3006), (Redirect::realms([HOME]), 3011)] {
        for (route, expected) in [
            (Route::relay(HOME).through(A), 2001),
            (Route::relay(HOME).through(B), code),
            (anonymizing(Route::proxy(HOME)), code),
        ] {
            let net = Net::default();
            let redirector = reachable(&net, DRD).route(Route::redirect("*", to.clone()));
            let _redirector = redirector.start().await.unwrap();
            let builder = net.listening().peer(dialed(DRD)).route(route.to(S1));
            let builder = builder.route(Route::relay("old.example").to(DRD));
            let (_agent, _servers, mut client) = agent(&net, builder, &[S1]).await;
            let answer = client.ask(&acr(A, "old.example", 1)).await;
            assert_eq!(result(&answer), expected);
        }
    }
}

#[tokio::test(start_paused = true)]
async fn a_hook_that_changes_the_realm_does_not_lead_past_a_policy() {
    for (route, expected) in [
        (Route::relay(HOME).through(A), 2001),
        (Route::relay(HOME).through(B), 3002),
        (anonymizing(Route::proxy(HOME)), 3002),
    ] {
        let net = Net::default();
        let alias = Route::proxy("alias.example").handle(async |mut acr: Acr, cx: Context| {
            acr.destination_realm = HOME.into();
            Ok::<_, Refusal>(cx.forward(acr).await?)
        });
        let builder = net.listening().route(alias).route(route.to(S1));
        let (_agent, _servers, mut client) = agent(&net, builder, &[S1]).await;
        let answer = client.ask(&acr(A, "alias.example", 1)).await;
        assert_eq!(result(&answer), expected);
    }
}

#[tokio::test(start_paused = true)]
async fn a_local_route_guards_the_handlers_in_each_realm_without_one() {
    let net = Net::default();
    let builder = net
        .server()
        .route(Route::local("service.example").through(B));
    let builder = builder.route(Route::local("open.example"));
    let (_agent, _, mut client) = agent(&net, builder, &[]).await;
    for acr in [inbound(1), naming(NODE, "false.example")] {
        assert_eq!(result(&client.ask(&acr).await), 5003);
    }
    assert_eq!(taker(&mut client, &acr(A, "open.example", 1)).await, NODE);
}

#[tokio::test(start_paused = true)]
async fn what_the_next_node_could_read_otherwise_is_not_passed_on() {
    let net = Net::default();
    let builder = net.listening().route(Route::relay(HOME).to(S1).through(A));
    let (_agent, _servers, mut client) = agent(&net, builder, &[S1]).await;
    // A second Destination-Realm, and a Route-Record with the V bit and the vendor 0.
    let realm = [&[0, 0, 1, 27, 0x40, 0, 0, 12][..], b"x.io"].concat();
    let record = [&[0, 0, 1, 26, 0xc0, 0, 0, 16, 0, 0, 0, 0][..], b"x.io"].concat();
    for (avp, expected) in [(realm, 3002), (record, 5003)] {
        let mut bytes = [&request(1).to_bytes().unwrap()[..], &avp].concat();
        let length = (bytes.len() as u16).to_be_bytes();
        bytes[2..4].copy_from_slice(&length);
        client.write(&bytes).await;
        assert_eq!(result(&client.message().await), expected);
    }
}
