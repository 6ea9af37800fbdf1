//! The capabilities exchange and the election.

use crate::support::*;

/// The result of this CER, after which the link must work or be closed.
async fn offer(net: &Net, cer: &Cer) -> Message {
    let mut wire = net.dial(A).await;
    let answer = wire.ask(cer).await;
    match result(&answer) {
        2001 => wire.assert_idle().await,
        _ => wire.assert_closed().await,
    }
    drop(wire);
    settle().await;
    answer
}

fn advertising(auth: &[u32], acct: &[u32]) -> Cer {
    let mut cer = cer(A);
    (cer.auth_application_id, cer.acct_application_id) = (auth.into(), acct.into());
    cer
}

#[tokio::test(start_paused = true)]
async fn a_cer_may_come_one_octet_at_a_time() {
    let net = Net::default();
    let _node = net.server().start().await.unwrap();
    let mut wire = net.dial(A).await;
    for octet in cer(A).to_bytes().unwrap() {
        wire.write(&[octet]).await;
        settle().await;
    }
    assert_eq!(wire.expect::<Cea>().await.result_code, ResultCode::SUCCESS);
}

#[tokio::test(start_paused = true)]
async fn one_common_application_is_enough_wherever_it_stands() {
    let net = Net::default();
    let _node = net.server().start().await.unwrap();
    let mut specific = advertising(&[], &[]);
    let group = VendorSpecificApplicationId::builder()
        .vendor_id(10415)
        .acct_application_id(3u32);
    specific.vendor_specific_application_id.push(group.build());
    for cer in [
        advertising(&[], &[99, 3]),
        advertising(&[4], &[3]),
        advertising(&[0xffff_ffff], &[]),
        specific,
    ] {
        assert_eq!(result(&offer(&net, &cer).await), 2001, "{cer:?}");
    }
}

#[tokio::test(start_paused = true)]
async fn no_common_application_is_5010_with_ours_as_a_hint() {
    let net = Net::default();
    let _node = net.server().start().await.unwrap();
    for cer in [
        advertising(&[4], &[]),
        advertising(&[], &[]),
        advertising(&[0], &[]),
    ] {
        let cea = Cea::decode(&offer(&net, &cer).await.to_bytes().unwrap()).unwrap();
        assert_eq!(
            (cea.result_code.0, cea.acct_application_id),
            (5010, [3].into())
        );
    }
}

#[tokio::test(start_paused = true)]
async fn a_relay_has_an_application_in_common_with_anyone() {
    let net = Net::default();
    let _node = net
        .server()
        .application(Application::RELAY)
        .start()
        .await
        .unwrap();
    assert_eq!(result(&offer(&net, &advertising(&[99], &[])).await), 2001);
}

#[tokio::test(start_paused = true)]
async fn no_common_security_is_5017() {
    let net = Net::default();
    let _node = net.server().start().await.unwrap();
    let mut cer = cer(A);
    cer.inband_security_id.push(InbandSecurityId::TLS);
    assert_eq!(result(&offer(&net, &cer).await), 5017);
    cer.inband_security_id
        .push(InbandSecurityId::NO_INBAND_SECURITY);
    assert_eq!(result(&offer(&net, &cer).await), 2001);
}

#[tokio::test(start_paused = true)]
async fn a_host_that_is_not_listed_gets_3010() {
    let net = Net::default();
    let node = net.server().start().await.unwrap();
    let mut events = node.events();
    for host in ["a.example.com", "example.net", "a.notexample.net", NODE] {
        let answer = offer(&net, &cer(host)).await;
        assert_eq!(
            (result(&answer), answer.header.is_error()),
            (3010, true),
            "{host}"
        );
        assert!(
            until(&mut events, PeerState::Closed)
                .await
                .to_string()
                .contains(host)
        );
    }
    assert!(node.peers().is_empty());
}

#[tokio::test(start_paused = true)]
async fn a_name_that_is_unfit_for_a_log_is_refused_and_escaped() {
    let net = Net::default();
    let node = net.server().start().await.unwrap();
    let mut events = node.events();
    for label in ["a\n\x1b[2J".into(), "é".repeat(200), "a".repeat(300)] {
        let mut cer = untyped(&cer(A).to_bytes().unwrap());
        cer.avps.remove::<OriginHost>();
        cer.avps
            .push::<OriginHost>("x".repeat(label.len()) + ".example.net")
            .unwrap();
        let mut bytes = cer.to_bytes().unwrap().to_vec();
        let end = bytes
            .windows(12)
            .rposition(|window| window == b".example.net")
            .unwrap();
        bytes[end - label.len()..end].copy_from_slice(label.as_bytes());

        let mut wire = net.dial(A).await;
        wire.write(&bytes).await;
        assert!(matches!(result(&wire.message().await), 3010 | 5004));
        assert!(
            !until(&mut events, PeerState::Closed)
                .await
                .to_string()
                .contains(char::is_control)
        );
    }
}

#[tokio::test(start_paused = true)]
async fn an_incomplete_cer_gets_5005() {
    let net = Net::default();
    let _node = net.server().start().await.unwrap();
    let mut cer = untyped(&cer(A).to_bytes().unwrap());
    cer.avps.remove::<OriginRealm>();
    let mut wire = net.dial(A).await;
    wire.write(&cer.to_bytes().unwrap()).await;
    assert_eq!(result(&wire.message().await), 5005);
    wire.assert_closed().await;
}

#[tokio::test(start_paused = true)]
async fn the_admit_hook_has_the_last_word_even_if_it_panics() {
    let net = Net::default();
    let server = net.server().admit(|peer| match peer.vendor_id {
        0 => Ok(()),
        1 => Err(Refusal::new(ResultCode::TOO_BUSY, "later")),
        2 => Err(ResultCode::SUCCESS.into()),
        _ => panic!("on purpose"),
    });
    let _node = server.start().await.unwrap();
    for (vendor, expected) in [(1, 3004), (2, 3010), (3, 5012), (0, 2001)] {
        let mut cer = cer(A);
        cer.vendor_id = vendor;
        assert_eq!(result(&offer(&net, &cer).await), expected);
    }
}

#[tokio::test(start_paused = true)]
async fn the_admit_hook_judges_a_cea_too() {
    let net = Net::default();
    let builder = net
        .node(NODE)
        .admit(|_| Err(Refusal::new(ResultCode::UNKNOWN_PEER, "not you")));
    let (node, [(_, mut wire)]) = net.client(builder, [A]).await;
    wire.assert_closed().await;
    assert!(node.peers()[0].reason.to_string().contains("not you"));
}

#[tokio::test(start_paused = true)]
async fn our_cer_says_what_was_set_and_the_state_id_stays() {
    let net = Net::default();
    let mut door = net.door(A).await;
    let builder = net
        .node(NODE)
        .peer(dialed(A))
        .product(7, "ours")
        .firmware_revision(2)
        .supported_vendor(13019);
    let builder = builder.application(Application::auth(16777251).with_vendor(10415));
    let node = builder
        .host_ip_address([192, 0, 2, 9])
        .start()
        .await
        .unwrap();

    let cer: Cer = door.knock().await.unwrap().expect().await;
    assert_eq!(
        (cer.vendor_id, &*cer.product_name, cer.firmware_revision),
        (7, "ours", Some(2))
    );
    assert_eq!(
        cer.host_ip_address,
        [std::net::IpAddr::from([192, 0, 2, 9]).into()] as [diameter_node::runtime::Address; 1]
    );
    assert_eq!(cer.supported_vendor_id, [10415, 13019]);
    let group = &cer.vendor_specific_application_id[0];
    assert_eq!(
        (group.vendor_id, group.auth_application_id),
        (10415, Some(16777251))
    );

    let dwr: Dwr = door.open().await.expect().await;
    assert_eq!(
        [cer.origin_state_id, dwr.origin_state_id],
        [Some(node.origin_state_id()); 2]
    );
}

#[tokio::test(start_paused = true)]
async fn the_user_sees_the_code_and_the_message_of_a_refusal() {
    let net = Net::default();
    let mut door = net.door(A).await;
    let node = net.node(NODE).connect(address(A)).start().await.unwrap();
    let sent = start(&node, outbound(1));
    let mut wire = door.knock().await.unwrap();
    let mut cea = cea(&wire.expect().await, A, ResultCode::NO_COMMON_APPLICATION);
    cea.error_message = Some("only Gx here".into());
    wire.send(&cea).await;
    let error = sent.await.unwrap().unwrap_err();
    let SendError::NoRoute {
        reason:
            Some(Reason::Refused {
                result_code,
                message,
                ..
            }),
        ..
    } = &error
    else {
        panic!("{error}");
    };
    assert_eq!((result_code.0, message.as_str()), (5010, "only Gx here"));
    wire.assert_closed().await;
}

#[tokio::test(start_paused = true)]
async fn a_wrong_answer_to_our_cer_closes_the_connection_with_its_reason() {
    let net = Net::default();
    let mut door = net.door(A).await;
    let node = net.node(NODE).peer(dialed(A)).start().await.unwrap();
    for cause in [
        "b.example.net",
        "no application is common",
        "not a CEA",
        "in time",
    ] {
        let mut wire = door.knock().await.unwrap();
        let mut cea = cea(&wire.expect().await, A, ResultCode::SUCCESS);
        match cause {
            B => cea.origin_host = B.into(),
            "no application is common" => cea.acct_application_id = [99].into(),
            _ => {}
        }
        match cause {
            "not a CEA" => wire.send(&inbound(1)).await,
            "in time" => {}
            _ => wire.send(&cea).await,
        }
        wire.assert_closed().await;
        let reason = node.peers()[0].reason.to_string();
        assert!(reason.contains(cause), "{reason}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_cer_on_an_open_link_gets_a_cea_and_the_link_stays() {
    let net = Net::default();
    let _node = net.server().start().await.unwrap();
    let mut wire = net.open(A).await;
    wire.send(&cer(A)).await;
    assert_eq!(wire.expect::<Cea>().await.result_code, ResultCode::SUCCESS);
    assert_eq!(result(&wire.ask(&cer(B)).await), 5012);
    assert_eq!(result(&wire.ask(&inbound(1)).await), 2001);
}

#[tokio::test(start_paused = true)]
async fn a_second_connection_of_a_peer_is_rejected() {
    let net = Net::default();
    let _node = net.server().start().await.unwrap();
    let mut first = net.open(A).await;
    let mut second = net.dial(A).await;
    second.send(&cer("A.Example.Net")).await;
    second.assert_closed().await;
    first.answer_watchdog().await;
    first.assert_idle().await;
}

#[tokio::test(start_paused = true)]
async fn the_election_compares_names_without_case() {
    // As octets, `Z` comes before the `n` of our name.
    for (host, we_win) in [
        ("Z.example.net", false),
        ("z.example.net", false),
        ("A.example.net", true),
    ] {
        let net = Net::default();
        let mut door = net.door(host).await;
        let builder = net
            .node(NODE)
            .listen(address(NODE))
            .peer(dialed(&host.to_lowercase()));
        let node = builder.start().await.unwrap();
        let mut ours = door.knock().await.unwrap();
        let our_cer = ours.expect().await;
        let mut theirs = net.dial(host).await;
        theirs.send(&cer(host)).await;
        settle().await;
        let (mut kept, mut closed) = if we_win {
            assert_eq!(result(&theirs.message().await), 2001);
            (theirs, ours)
        } else {
            ours.send(&cea(&our_cer, host, ResultCode::SUCCESS)).await;
            (ours, theirs)
        };
        closed.assert_closed().await;
        kept.assert_idle().await;
        assert_eq!(
            Vec::from_iter(node.peers().iter().map(|peer| peer.state)),
            [PeerState::Open]
        );
    }
}

#[tokio::test(start_paused = true)]
async fn our_cer_dwr_and_dpr_have_application_0_and_no_destination() {
    let net = Net::default();
    let mut door = net.door(A).await;
    let node = net.node(NODE).peer(dialed(A)).start().await.unwrap();
    let cer = door.knock().await.unwrap().message().await;
    let mut wire = door.open().await;
    let dwr = wire.message().await;
    node.remove_peer(A, DisconnectCause::BUSY);
    let dpr = wire.message().await;
    assert_eq!(
        dpr.avps.get::<DisconnectCause>(),
        Ok(Some(DisconnectCause::BUSY))
    );
    for (request, code) in [(cer, 257), (dwr, 280), (dpr, 282)] {
        let (header, avps) = (request.header, request.avps);
        assert_eq!(
            (header.code, header.application, header.flags.bits()),
            (code, 0, 0x80)
        );
        assert_eq!(avps.get::<OriginHost>(), Ok(Some(NODE.into())));
        assert_eq!(avps.get::<OriginRealm>(), Ok(Some("example.org".into())));
        assert_eq!(avps.get::<DestinationHost>(), Ok(None));
        assert_eq!(avps.get::<DestinationRealm>(), Ok(None));
    }
}

#[tokio::test(start_paused = true)]
async fn the_vendor_0_is_never_advertised_as_supported() {
    let net = Net::default();
    let builder = net.server().supported_vendor(0).supported_vendor(13019);
    let _node = builder.start().await.unwrap();
    let cea = offer(&net, &cer(A)).await;
    assert_eq!(
        Vec::from_iter(cea.avps.all::<SupportedVendorId>().flatten()),
        [13019]
    );
}

#[tokio::test(start_paused = true)]
async fn a_cer_is_not_refused_for_an_unknown_avp_or_two_ids_in_one_group() {
    let net = Net::default();
    let _node = net.server().start().await.unwrap();
    let mut cer = cer(A);
    let group = VendorSpecificApplicationId::builder().vendor_id(10415);
    let group = group.auth_application_id(4u32).acct_application_id(3u32);
    cer.vendor_specific_application_id.push(group.build());
    let flags = diameter_node::runtime::AvpFlags::MANDATORY;
    cer.other.push_data(9001, None, flags, b"odd").unwrap();
    assert_eq!(result(&offer(&net, &cer).await), 2001);
}
