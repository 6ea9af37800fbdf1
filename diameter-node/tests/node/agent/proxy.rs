//! RFC 6733 §2.8.2, §2.9 and §6.2.2.

use diameter_node::runtime::OctetString;

use super::*;

fn proxy() -> Route {
    Route::proxy(HOME).to(S1)
}

async fn pass(acr: Acr, cx: Context) -> Result<Aca, Refusal> {
    Ok(cx.forward(acr).await?)
}

async fn between(net: &Net, route: Route) -> (Node, Wire, Wire) {
    let (agent, [(_, server)]) = net.client(net.listening().route(route), [S1]).await;
    (agent, net.open(A).await, server)
}

fn codes(message: &Message) -> Vec<u32> {
    message.avps.iter().map(|avp| avp.code()).collect()
}

#[tokio::test(start_paused = true)]
async fn a_typed_hook_changes_request_and_answer_and_keeps_their_order() {
    let net = Net::default();
    let route = proxy().handle(async |mut acr: Acr, cx: Context| {
        acr.user_name = Some("hidden".into());
        let mut aca = cx.forward(acr).await?;
        aca.acct_interim_interval = Some(60);
        Ok(aca)
    });
    let (_agent, mut client, mut server) = between(&net, route).await;
    let origin_host_last = |message: &[u8], host: &str| {
        let mut message = untyped(message);
        message.avps.remove::<OriginHost>();
        message.avps.push::<OriginHost>(host).unwrap();
        message
    };
    let mut sent = origin_host_last(&request(1).to_bytes().unwrap(), A);
    sent.header.end_to_end = 99;
    client.write(&sent.to_bytes().unwrap()).await;

    let got = server.read().await.unwrap();
    assert_eq!(codes(&untyped(&got)), [codes(&sent), vec![1, 282]].concat());
    let acr = Acr::decode(&got).unwrap();
    assert_eq!(
        (acr.header.end_to_end, acr.user_name.as_deref()),
        (99, Some("hidden"))
    );
    assert_eq!(acr.route_record[0], A);

    let aca = acr.answer(&origin(S1), ResultCode::SUCCESS).build();
    let aca = origin_host_last(&aca.to_bytes().unwrap(), S1);
    server.write(&aca.to_bytes().unwrap()).await;
    let answer = client.message().await;
    assert_eq!(codes(&answer), [codes(&aca), vec![85]].concat());
    assert_eq!(
        (answer.header.hop_by_hop, answer.header.end_to_end),
        (1, 99)
    );
}

#[tokio::test(start_paused = true)]
async fn a_hook_may_answer_or_refuse_by_itself() {
    let net = Net::default();
    let route = proxy().handle(
        async |acr: Acr, cx: Context| match acr.accounting_record_number {
            1 => Ok(account(acr, cx).await),
            2 => Err(ResultCode::AUTHORIZATION_REJECTED.into()),
            _ => panic!("on purpose"),
        },
    );
    let (_agent, mut client, mut server) = between(&net, route).await;
    for (number, expected) in [(1, 2001), (2, 5003), (3, 5012)] {
        let answer = client.ask(&request(number)).await;
        assert_eq!((result(&answer), &*answerer(&answer)), (expected, NODE));
    }
    server.assert_idle().await;
}

#[tokio::test(start_paused = true)]
async fn a_command_without_a_hook_is_relayed() {
    let net = Net::default();
    let route =
        proxy().handle(async |_: Str, _| Err::<Sta, _>(ResultCode::UNABLE_TO_COMPLY.into()));
    let (_agent, mut client, mut server) = between(&net, route).await;
    client.send(&request(1)).await;
    server.serve().await;
    assert_eq!(result(&client.message().await), 2001);
}

#[tokio::test(start_paused = true)]
async fn the_protocol_error_of_a_server_goes_back_as_it_came() {
    let net = Net::default();
    let (_agent, mut client, mut server) = between(&net, proxy().handle(pass)).await;
    client.send(&request(1)).await;
    let acr: Acr = server.expect().await;
    let error = acr.error_answer(&origin(S1), ResultCode::COMMAND_UNSUPPORTED);
    let error = error.error_message("no").build().to_bytes().unwrap();
    server.write(&error).await;
    assert_eq!(client.read().await.unwrap()[16..], error[16..]);
}

#[tokio::test(start_paused = true)]
async fn our_proxy_info_goes_out_last_and_is_taken_from_the_answer() {
    let net = Net::default();
    let route = proxy().handle_untyped(async |request: Message, cx: Context| {
        Ok(cx.forward_untyped(&request).proxy_state(b"ours").await?)
    });
    let (_agent, mut client, mut server) = between(&net, route).await;
    let theirs = ProxyInfo::builder()
        .proxy_host(B)
        .proxy_state(b"theirs")
        .build();
    let mut acr = request(1);
    acr.proxy_info.push(theirs.clone());
    client.send(&acr).await;
    let seen = server.serve().await.proxy_info;
    assert_eq!((&seen[0], &*seen[1].proxy_host), (&theirs, NODE));
    assert_eq!(seen[1].proxy_state, OctetString::from(b"ours"));
    assert_eq!(client.expect::<Aca>().await.proxy_info[..], [theirs]);
}

#[tokio::test(start_paused = true)]
async fn a_success_that_the_hook_turns_down_names_us_and_is_ended_with_an_str() {
    let net = Net::default();
    let route = proxy().handle_untyped(async |request: Message, cx: Context| {
        let mut answer = cx.forward_untyped(&request).await?;
        answer.avps.remove::<ResultCode>();
        answer
            .avps
            .push::<ResultCode>(ResultCode::AUTHORIZATION_REJECTED)?;
        Ok(answer)
    });
    let (_agent, mut client, mut server) = between(&net, route).await;
    let mut acr = interim(1);
    acr.other.push::<AuthApplicationId>(3u32).unwrap();
    client.send(&acr).await;
    let request = server.read().await.unwrap();
    let request = diameter_node::runtime::raw::RawMessage::parse(&request).unwrap();
    let answer = request.answer(&origin(S1), ResultCode::SUCCESS).unwrap();
    server.write(&answer.to_bytes().unwrap()).await;

    let answer = client.message().await;
    assert_eq!((result(&answer), &*answerer(&answer)), (5003, S1));
    assert_eq!(
        answer.avps.get::<ErrorReportingHost>().unwrap().unwrap(),
        NODE
    );
    let str: Str = server.expect().await;
    assert_eq!((str.session_id, &*str.origin_host), (acr.session_id, A));
}

#[tokio::test(start_paused = true)]
async fn a_hook_that_changes_the_realm_changes_the_route() {
    let net = Net::default();
    let route = Route::proxy("alias.example")
        .to(S1)
        .handle(async |mut acr: Acr, cx: Context| {
            acr.destination_realm = HOME.into();
            pass(acr, cx).await
        });
    let builder = net.listening().route(route).route(Route::send(HOME).to(S2));
    let (_agent, _servers, mut client) = agent(&net, builder, &[S1, S2]).await;
    assert_eq!(taker(&mut client, &acr(A, "alias.example", 1)).await, S2);
}

#[tokio::test(start_paused = true)]
async fn a_path_through_a_host_that_is_not_trusted_is_rejected() {
    let net = Net::default();
    let trusting = |route: Route| route.through(A).through("*.partner.example");
    let builder = net
        .server()
        .route(trusting(proxy()))
        .route(trusting(Route::local("example.org")));
    let (_agent, _servers, mut client) = agent(&net, builder, &[S1]).await;
    let mut stranger = net.open(B).await;
    for mut acr in [request(1), inbound(2)] {
        acr.route_record.push("x.Partner.example".into());
        assert_eq!(result(&client.ask(&acr).await), 2001);
        assert_eq!(result(&stranger.ask(&acr).await), 5003);
        acr.route_record.push("x.rival.example".into());
        assert_eq!(result(&client.ask(&acr).await), 5003);
    }
}

#[tokio::test(start_paused = true)]
async fn a_false_realm_does_not_lead_past_the_policy_of_the_true_one() {
    let net = Net::default();
    let builder = net
        .server()
        .route(proxy().through(B))
        .route(Route::relay("*").to(S2));
    let builder = builder.route(Route::local("example.org").through(B));
    let (_agent, _servers, mut client) = agent(&net, builder, &[S1, S2]).await;
    for host in [S1, NODE] {
        let mut acr = acr(A, "false.example", 1);
        acr.destination_host = Some(host.into());
        assert_eq!(result(&client.ask(&acr).await), 5003, "{host}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_proxy_for_one_application_advertises_only_that() {
    let net = Net::default();
    let mut door = net.door(S1).await;
    let builder = Node::builder(NODE, "example.org").transport("memory", net.0.clone());
    let builder = builder.peer(dialed(S1)).route(proxy().application(3));
    let _agent = builder.start().await.unwrap();
    let cer: Cer = door.knock().await.unwrap().expect().await;
    assert_eq!(
        (&cer.acct_application_id[..], &cer.auth_application_id[..]),
        (&[3][..], &[][..])
    );
}

#[tokio::test(start_paused = true)]
async fn the_t_bit_passes_a_relay_and_a_hook_that_builds_a_new_request() {
    let anew = proxy().handle(async |_: Acr, cx: Context| pass(request(2), cx).await);
    for route in [Route::relay(HOME).to(S1), anew] {
        let net = Net::default();
        let (_agent, mut client, mut server) = between(&net, route).await;
        for flags in [0xd0, 0xc0] {
            let mut acr = request(1);
            acr.header.flags = CommandFlags::from_bits(flags);
            client.send(&acr).await;
            assert_eq!(server.serve().await.header.flags.bits(), flags);
        }
    }
}

#[tokio::test(start_paused = true)]
async fn an_error_in_the_hook_does_not_replace_the_servers_failure() {
    let net = Net::default();
    let route = proxy().handle(async |acr: Acr, cx: Context| {
        cx.forward(acr).await?;
        Err::<Aca, _>(Refusal::new(ResultCode::UNABLE_TO_COMPLY, "ours"))
    });
    let (_agent, mut client, mut server) = between(&net, route).await;
    for (theirs, expected) in [(4002, 4002), (5003, 5003), (2001, 5012)] {
        client.send(&request(1)).await;
        let acr: Acr = server.expect().await;
        server
            .send(&acr.answer(&origin(S1), ResultCode(theirs)).build())
            .await;
        assert_eq!(result(&client.message().await), expected);
    }
}

#[tokio::test(start_paused = true)]
async fn a_hook_that_changes_origin_host_does_not_pass_on_the_state_id_of_the_former() {
    let net = Net::default();
    let route = proxy().handle(async |mut acr: Acr, cx: Context| {
        let number = acr.accounting_record_number;
        if number > 1 {
            acr.origin_host = NODE.into();
        }
        if number > 2 {
            acr.origin_state_id = Some(9);
        }
        let mut aca = cx.forward(acr).await?;
        if number > 1 {
            aca.origin_host = NODE.into();
        }
        Ok(aca)
    });
    let (_agent, mut client, mut server) = between(&net, route).await;
    for (number, out, back) in [(1, Some(5), Some(6)), (2, None, None), (3, Some(9), None)] {
        let mut acr = request(number);
        acr.origin_state_id = Some(5);
        client.send(&acr).await;
        let acr: Acr = server.expect().await;
        let aca = acr.answer(&origin(S1), ResultCode::SUCCESS);
        server.send(&aca.origin_state_id(6u32).build()).await;
        let aca: Aca = client.expect().await;
        assert_eq!((acr.origin_state_id, aca.origin_state_id), (out, back));
    }
}

#[tokio::test(start_paused = true)]
async fn the_str_for_a_refused_session_follows_the_terms_of_the_servers_answer() {
    let net = Net::default();
    let route = proxy().handle_untyped(async |request: Message, cx: Context| {
        cx.forward_untyped(&request).await?;
        Err(ResultCode::AUTHORIZATION_REJECTED.into())
    });
    let (_agent, mut client, mut server) = between(&net, route).await;
    let mut acr = interim(1);
    acr.other.push::<AuthApplicationId>(3u32).unwrap();
    for (state, binding, host) in [(1, 0, None), (0, 1, Some(S1)), (0, 2, None)] {
        client.send(&acr).await;
        let got: Acr = server.expect().await;
        let mut aca = got.answer(&origin(S1), ResultCode::SUCCESS).build();
        aca.other
            .push::<AuthSessionState>(AuthSessionState(state))
            .unwrap();
        aca.other
            .push::<SessionBinding>(SessionBinding(binding))
            .unwrap();
        aca.other.push::<Class>(b"gold").unwrap();
        server.send(&aca).await;
        assert_eq!(result(&client.message().await), 5003);
        if state == 0 {
            let str: Str = server.expect().await;
            assert_eq!(str.destination_host.as_deref(), host);
            assert_eq!(str.class[..], [b"gold"]);
        }
        server.assert_idle().await;
    }
}
