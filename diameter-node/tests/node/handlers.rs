//! Requests of the peer's, and how they are answered.

use diameter_node::Incoming;
use diameter_node::runtime::{AvpFlags, DecodeOptions};

use crate::support::*;

fn counting(net: &Net) -> (Builder, Arc<AtomicUsize>) {
    let calls = Arc::new(AtomicUsize::new(0));
    let counter = calls.clone();
    let builder = net.listening().handle(move |acr, cx| {
        counter.fetch_add(1, SeqCst);
        account(acr, cx)
    });
    (builder, calls)
}

/// An ACR with an AVP that has the M bit and is known to nobody.
fn with_unknown_avp() -> Vec<u8> {
    let mut bytes = inbound(1).to_bytes().unwrap().to_vec();
    bytes.extend([0, 1, 0, 0, AvpFlags::MANDATORY.bits(), 0, 0, 8]);
    bytes[3] += 8;
    bytes
}

#[tokio::test(start_paused = true)]
async fn ten_thousand_requests_in_one_write_are_all_answered() {
    let net = Net::default();
    let _node = net.server().start().await.unwrap();
    let mut wire = net.dial(A).await;
    let mut bytes = cer(A).to_bytes().unwrap().to_vec();
    (0..10_000).for_each(|number| bytes.extend(inbound(number).to_bytes().unwrap()));
    wire.write(&bytes).await;
    wire.expect::<Cea>().await;
    for number in 0..10_000 {
        let answer = wire.message().await;
        assert_eq!((answer.header.hop_by_hop, result(&answer)), (number, 2001));
    }
}

#[tokio::test(start_paused = true)]
async fn each_answer_returns_the_proxy_info_and_the_link_stays() {
    let net = Net::default();
    let server = net.listening().handle(|acr: Acr, cx| async move {
        match acr.accounting_record_number {
            1 => Ok(account(acr, cx).await),
            2 => Err(Refusal::new(ResultCode::OUT_OF_SPACE, "full")),
            _ => panic!("on purpose"),
        }
    });
    let _node = server
        .application(Application::auth(4))
        .start()
        .await
        .unwrap();
    let mut wire = net.open(A).await;
    let proxies = [B, A].map(|host| {
        ProxyInfo::builder()
            .proxy_host(host)
            .proxy_state(host.as_bytes())
            .build()
    });
    type Change = fn(&mut Message);
    let cases: [(u32, Change, u32); 10] = [
        (1, |_| {}, 2001),
        (2, |_| {}, 4002),
        (3, |_| {}, 5012),
        (1, |acr| acr.header.code = 999, 3001),
        (1, |acr| acr.header.application = 99, 3007),
        // Ours, but not the peer's.
        (1, |acr| acr.header.application = 4, 3007),
        (1, |acr| acr.avps.push::<DestinationHost>(B).unwrap(), 3002),
        (
            1,
            |acr| {
                acr.avps.remove::<DestinationRealm>();
                acr.avps.push::<DestinationRealm>("example.com").unwrap();
            },
            3003,
        ),
        (1, |acr| acr.header.flags |= CommandFlags::ERROR, 3008),
        (1, |acr| _ = acr.avps.remove::<OriginRealm>(), 5005),
    ];
    for (number, change, expected) in cases {
        let mut acr = inbound(number);
        (acr.proxy_info, acr.header.end_to_end) = (proxies[..].into(), expected);
        let mut request = untyped(&acr.to_bytes().unwrap());
        change(&mut request);
        wire.write(&request.to_bytes().unwrap()).await;

        let answer = wire.message().await;
        let header = answer.header;
        assert_eq!(
            (result(&answer), header.is_error()),
            (expected, expected / 1000 == 3)
        );
        assert_eq!(
            (header.hop_by_hop, header.end_to_end, header.is_proxiable()),
            (number, expected, true)
        );
        assert_eq!(
            answer.avps.get::<SessionId>().unwrap(),
            Some(acr.session_id)
        );
        assert_eq!(
            Vec::from_iter(answer.avps.all::<ProxyInfo>().flatten()),
            proxies,
            "{expected}"
        );
    }
    wire.assert_idle().await;
}

#[tokio::test(start_paused = true)]
async fn an_invalid_request_never_reaches_a_handler() {
    let net = Net::default();
    let (builder, calls) = counting(&net);
    let _node = builder.start().await.unwrap();
    let mut wire = net.open(A).await;
    let (mut version, mut length) = (with_unknown_avp(), inbound(1).to_bytes().unwrap().to_vec());
    (version[0], length[26]) = (2, 0xff);
    for (bytes, expected) in [(with_unknown_avp(), 5001), (version, 5011), (length, 5014)] {
        wire.write(&bytes).await;
        assert_eq!(result(&wire.message().await), expected);
    }
    assert_eq!(result(&wire.ask(&inbound(1)).await), 2001);
    assert_eq!(calls.load(SeqCst), 1);
}

#[tokio::test(start_paused = true)]
async fn nothing_reaches_a_handler_before_a_successful_cer() {
    let net = Net::default();
    let (builder, calls) = counting(&net);
    let _node = builder.start().await.unwrap();
    let mut wire = net.dial(A).await;
    wire.send(&inbound(1)).await;
    wire.assert_closed().await;

    let mut wire = net.dial(A).await;
    wire.write(
        &[
            cer("a.example.com").to_bytes().unwrap(),
            inbound(1).to_bytes().unwrap(),
        ]
        .concat(),
    )
    .await;
    assert_eq!(result(&wire.message().await), 3010);
    wire.assert_closed().await;
    assert_eq!(calls.load(SeqCst), 0);
}

#[tokio::test(start_paused = true)]
async fn one_peer_can_be_tolerated_and_the_handler_learns_of_it() {
    let net = Net::default();
    let server = net
        .listening()
        .peer(Peer::new(B).requests(DecodeOptions::tolerant()));
    let server = server.handle(|acr, cx: Context| {
        assert_eq!(cx.problems().len(), 1);
        account(acr, cx)
    });
    let _node = server.start().await.unwrap();
    for (host, expected) in [(A, 5001), (B, 2001)] {
        let mut wire = net.open(host).await;
        wire.write(&with_unknown_avp()).await;
        assert_eq!(result(&wire.message().await), expected);
    }
}

#[tokio::test(start_paused = true)]
async fn handlers_run_side_by_side() {
    let net = Net::default();
    let _node = net.server().start().await.unwrap();
    let mut wire = net.open(A).await;
    let began = Instant::now();
    for seconds in [3, 2, 1] {
        wire.send(&taking(seconds, inbound(seconds))).await;
    }
    for seconds in [1, 2, 3] {
        assert_eq!(wire.message().await.header.hop_by_hop, seconds);
        assert_eq!(began.elapsed().as_secs(), u64::from(seconds));
    }
}

#[tokio::test(start_paused = true)]
async fn a_panic_after_a_wait_is_5012_and_frees_its_place() {
    let net = Net::default();
    let server = net
        .listening()
        .max_in_flight(1)
        .handle(|acr: Acr, cx| async move {
            settle().await;
            assert_ne!(acr.accounting_record_number, 1, "on purpose");
            account(acr, cx).await
        });
    let _node = server.start().await.unwrap();
    let mut wire = net.open(A).await;
    wire.send(&inbound(1)).await;
    let aca: Aca = wire.expect().await;
    assert_eq!((aca.result_code.0, aca.error_message), (5012, None));
    assert_eq!(result(&wire.ask(&inbound(2)).await), 2001);
}

#[tokio::test(start_paused = true)]
async fn tower_layers_wrap_a_handler() {
    let service = tower::ServiceBuilder::new()
        .concurrency_limit(1)
        .timeout(secs(5))
        .service_fn(
            |Incoming {
                 request, context, ..
             }: Incoming<Acr>| async move {
                match request.accounting_record_number {
                    3 => Err(Refusal::from(ResultCode::OUT_OF_SPACE)),
                    _ => Ok(account(request, context).await),
                }
            },
        );
    let net = Net::default();
    let _node = net
        .listening()
        .service::<Acr, _>(service)
        .start()
        .await
        .unwrap();
    let mut wire = net.open(A).await;
    let began = Instant::now();
    for acr in [taking(60, inbound(1)), taking(1, inbound(2)), inbound(3)] {
        wire.send(&acr).await;
    }
    for expected in [(5012, 5), (2001, 6), (4002, 6)] {
        assert_eq!(
            (result(&wire.message().await), began.elapsed().as_secs()),
            expected
        );
    }
}

#[tokio::test(start_paused = true)]
async fn an_untyped_handler_takes_what_no_typed_one_does() {
    let net = Net::default();
    let server = net
        .server()
        .max_message_length(1000)
        .handle_untyped(|request, cx| async move {
            let mut answer = cx.answer(&request, ResultCode::LIMITED_SUCCESS)?;
            match request.header.code {
                1001 => return Ok(request),
                1002 => answer.avps.push::<UserName>("x".repeat(1000))?,
                _ => {}
            }
            Ok(answer)
        });
    let _server = server.start().await.unwrap();
    let client = net.node(A).connect(address(NODE)).start().await.unwrap();
    for (code, expected) in [(271, 2001), (1001, 5012), (1002, 5012), (1000, 2002)] {
        let mut request = untyped(&inbound(1).to_bytes().unwrap());
        request.header.code = code;
        assert_eq!(
            result(&client.send_untyped(&request).await.unwrap()),
            expected
        );
    }
}

#[tokio::test(start_paused = true)]
async fn another_realm_is_served_when_it_is_listed() {
    let net = Net::default();
    let _node = net.server().realm("example.com").start().await.unwrap();
    assert_eq!(
        result(&net.open(A).await.ask(&acr(A, "Example.COM", 1)).await),
        2001
    );
}

#[tokio::test(flavor = "multi_thread", worker_threads = 3)]
async fn a_handler_that_blocks_holds_up_no_other_peer() {
    let gate = Arc::new(std::sync::Barrier::new(2));
    let (net, theirs) = (Net::default(), gate.clone());
    let server = net.listening().handle(move |acr: Acr, cx| {
        if acr.accounting_record_number == 1 {
            (0..2).for_each(|_| _ = theirs.wait());
        }
        account(acr, cx)
    });
    let _node = server.start().await.unwrap();
    let (mut a, mut b) = (net.open(A).await, net.open(B).await);
    a.send(&inbound(1)).await;
    gate.wait();
    let answer = timeout(secs(60), b.ask(&inbound(2))).await;
    gate.wait();
    assert_eq!(result(&answer.unwrap()), 2001);
    assert_eq!(result(&a.message().await), 2001);
}

#[tokio::test(start_paused = true)]
async fn proxy_info_is_returned_even_if_the_handlers_answer_has_none() {
    let net = Net::default();
    let server = net.listening().handle(async |acr: Acr, cx| {
        let mut aca = account(acr, cx).await;
        aca.proxy_info.clear();
        aca
    });
    let _node = server.start().await.unwrap();
    let proxies = [B, A].map(|host| {
        ProxyInfo::builder()
            .proxy_host(host)
            .proxy_state(b"\xff\0")
            .build()
    });
    let mut acr = inbound(1);
    acr.proxy_info.extend(proxies.clone());
    let answer = net.open(A).await.ask(&acr).await;
    assert_eq!(result(&answer), 2001);
    assert_eq!(
        Vec::from_iter(answer.avps.all::<ProxyInfo>().flatten()),
        proxies
    );
}

#[tokio::test(start_paused = true)]
async fn no_answer_has_the_destination_or_the_t_and_reserved_bits_of_its_request() {
    let net = Net::default();
    let _node = net.server().start().await.unwrap();
    let mut wire = net.open(A).await;
    for (host, expected, flags) in [(NODE, 2001, 0x40), (B, 3002, 0x60)] {
        let mut acr = inbound(1);
        acr.destination_host = Some(host.into());
        acr.header.flags = CommandFlags::from_bits(0xdf);
        let answer = wire.ask(&acr).await;
        assert_eq!(
            (result(&answer), answer.header.flags.bits()),
            (expected, flags)
        );
        assert_eq!(answer.avps.get::<DestinationHost>(), Ok(None));
        assert_eq!(answer.avps.get::<DestinationRealm>(), Ok(None));
        assert_eq!(answer.avps.get::<OriginHost>(), Ok(Some(NODE.into())));
        assert_eq!(
            answer.avps.get::<OriginRealm>(),
            Ok(Some("example.org".into()))
        );
    }
}

#[tokio::test(start_paused = true)]
async fn a_value_that_a_handler_cannot_read_is_refused_with_a_question_mark() {
    async fn read(acr: Acr, cx: Context) -> Result<Aca, Refusal> {
        acr.other.get::<SessionTimeout>()?;
        Ok(account(acr, cx).await)
    }
    let net = Net::default();
    let builder = net.listening().requests(DecodeOptions::tolerant());
    let node = builder.handle(read).start().await.unwrap();
    for (data, expected) in [(&[0; 4][..], 2001), (&[0; 3], 5012)] {
        let mut acr = inbound(1);
        acr.other
            .push_data(27, None, AvpFlags::MANDATORY, data)
            .unwrap();
        let answer = node.send_untyped(&untyped(&acr.to_bytes().unwrap()));
        assert_eq!(result(&answer.via(NODE).await.unwrap()), expected);
    }
}
