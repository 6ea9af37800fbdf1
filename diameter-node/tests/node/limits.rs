//! Overload, strangers, and peers or transports that misbehave.

use std::io;
use std::pin::Pin;
use std::task::{self, Poll};

use diameter_node::transport::{
    Attempt, Connection, Endpoint, Listener, Memory, Stream, Transport,
};
use tokio::io::{AsyncRead, ReadBuf};

use crate::support::*;

#[tokio::test(start_paused = true)]
async fn past_either_limit_a_request_gets_3004_and_a_watchdog_its_answer() {
    let net = Net::default();
    let node = net
        .server()
        .max_in_flight(2)
        .max_handlers(3)
        .start()
        .await
        .unwrap();
    let (mut a, mut b) = (net.open(A).await, net.open(B).await);
    for (wire, places) in [(&mut a, 2), (&mut b, 1)] {
        for number in 0..places {
            wire.send(&taking(5, inbound(number))).await;
        }
        let answer = wire.ask(&inbound(9)).await;
        assert_eq!((answer.header.hop_by_hop, result(&answer)), (9, 3004));
        wire.assert_idle().await;
    }
    assert_eq!(
        Vec::from_iter(node.peers().iter().map(|peer| peer.handling)),
        [2, 1]
    );
    assert_eq!(result(&b.message().await), 2001);
    assert_eq!(result(&b.ask(&inbound(9)).await), 2001);
}

#[tokio::test(start_paused = true)]
async fn long_requests_are_limited_by_their_octets_too() {
    let net = Net::default();
    let _node = net.server().start().await.unwrap();
    let (mut a, mut b) = (net.open(A).await, net.open(B).await);
    let long = |number| {
        let mut acr = taking(5, inbound(number));
        acr.acct_session_id = Some(vec![0; 1_000_000].into());
        acr
    };
    // 64 MiB hold 67 of them.
    for number in 0..67 {
        a.send(&long(number)).await;
    }
    let answer = a.ask(&long(67)).await;
    assert_eq!((answer.header.hop_by_hop, result(&answer)), (67, 3004));
    assert_eq!(result(&a.ask(&inbound(68)).await), 2001);
    assert_eq!(result(&b.ask(&long(0)).await), 2001);
    for _ in 0..67 {
        assert_eq!(result(&a.message().await), 2001);
    }
    assert_eq!(result(&a.ask(&long(69)).await), 2001);
}

#[tokio::test(start_paused = true)]
async fn a_stranger_has_ten_seconds_however_it_trickles() {
    let net = Net::default();
    let node = net.server().start().await.unwrap();
    let (mut events, began) = (node.events(), Instant::now());
    let mut wire = net.dial(A).await;
    for octet in &cer(A).to_bytes().unwrap()[..9] {
        wire.write(&[*octet]).await;
        sleep(secs(1)).await;
    }
    wire.assert_closed().await;
    assert_eq!(began.elapsed().as_secs(), 10);
    assert_eq!(
        until(&mut events, PeerState::Closed).await,
        Reason::HandshakeTimeout
    );
}

#[tokio::test(start_paused = true)]
async fn the_oldest_strangers_make_way_for_a_real_peer() {
    let net = Net::default();
    let _node = net.server().max_handshakes(4).start().await.unwrap();
    let (mut open, began) = (net.open(B).await, Instant::now());
    let mut strangers = Vec::new();
    for _ in 0..20 {
        strangers.push(net.dial(A).await);
    }
    net.open(A).await;
    for (index, stranger) in strangers.iter_mut().enumerate() {
        stranger.assert_closed().await;
        assert_eq!(began.elapsed().as_secs(), if index < 17 { 0 } else { 10 });
    }
    open.assert_idle().await;
}

#[tokio::test(start_paused = true)]
async fn a_long_cer_or_another_protocol_is_closed_at_once() {
    let net = Net::default();
    let node = net.server().start().await.unwrap();
    let (mut events, began) = (node.events(), Instant::now());
    // The first claims 16 KiB and four octets.
    for start in [
        &[1, 0, 0x40, 4][..],
        b"GET / HTTP/1.1\r\n",
        &[0x16, 3, 1, 0, 200],
    ] {
        let mut wire = net.dial(A).await;
        wire.write(start).await;
        wire.assert_closed().await;
        assert!(matches!(
            until(&mut events, PeerState::Closed).await,
            Reason::Protocol(_)
        ));
    }
    assert_eq!(began.elapsed().as_secs(), 0);
}

#[tokio::test(start_paused = true)]
async fn a_full_table_takes_only_hosts_that_are_listed_by_name() {
    let net = Net::default();
    let _node = net
        .server()
        .max_peers(1)
        .peer(Peer::new("c.example.net"))
        .start()
        .await
        .unwrap();
    let _a = net.open(A).await;
    assert_eq!(result(&net.dial(B).await.ask(&cer(B)).await), 3004);
    net.open("c.example.net").await;
}

#[tokio::test(start_paused = true)]
async fn a_stream_that_cannot_be_framed_is_closed_after_its_answers() {
    let net = Net::default();
    let node = net.server().max_message_length(1000).start().await.unwrap();
    let mut events = node.events();
    for length in [0u16, 19, 1004] {
        let mut wire = net.open(A).await;
        let good = inbound(1).to_bytes().unwrap();
        let mut bad = good.to_vec();
        bad[2..4].copy_from_slice(&length.to_be_bytes());
        wire.write(&[&good, &bad[..]].concat()).await;
        assert_eq!(result(&wire.message().await), 2001);
        assert_eq!(result(&wire.message().await), 5015);
        wire.assert_closed().await;
        let reason = until(&mut events, PeerState::Closed).await;
        assert!(
            matches!(&reason, Reason::Protocol(text) if text.contains(&length.to_string())),
            "{reason}"
        );
    }
}

#[tokio::test(start_paused = true)]
async fn no_damage_but_to_its_length_makes_a_request_cost_the_link() {
    let net = Net::default();
    let _node = net.server().start().await.unwrap();
    let mut wire = net.open(A).await;
    let mut random = fastrand::Rng::with_seed(1);
    let dwr = Dwr::builder().origin(&origin(A)).build();
    let samples = [inbound(1).to_bytes(), cer(A).to_bytes(), dwr.to_bytes()].map(Result::unwrap);
    for _ in 0..2000 {
        let mut bytes = random.choice(&samples).unwrap().to_vec();
        for _ in 0..3 {
            let place = random.usize(4..bytes.len());
            bytes[place] = random.u8(..);
        }
        bytes[4] |= CommandFlags::REQUEST.bits();
        wire.write(&bytes).await;
        let answer = wire.read().await.expect("the link stays");
        assert_eq!(answer[12..20], bytes[12..20], "{bytes:02x?}");
    }
}

async fn bulky(acr: Acr, cx: Context) -> Aca {
    let mut aca = account(acr, cx).await;
    aca.acct_session_id = Some([0; 16 * 1024][..].into());
    aca
}

#[tokio::test(start_paused = true)]
async fn a_peer_that_never_reads_is_no_longer_read_and_delays_nobody() {
    let net = Net::default();
    let node = net.server().start().await.unwrap();
    let (mut deaf, mut events) = (net.open(A).await, node.events());
    // The answer returns the Session-Id, and so is as long as the request.
    let mut acr = inbound(1);
    acr.session_id = "x".repeat(8000).into();
    let (bytes, mut taken) = (acr.to_bytes().unwrap(), 0);
    while timeout(secs(1), deaf.write(&bytes)).await.is_ok() {
        taken += bytes.len();
        assert!(taken < 8 << 20);
    }
    let began = Instant::now();
    assert_eq!(result(&net.open(B).await.ask(&inbound(1)).await), 2001);
    assert_eq!(began.elapsed(), Duration::ZERO);
    assert_eq!(
        until(&mut events, PeerState::Suspect).await,
        Reason::Watchdog
    );
}

#[tokio::test(start_paused = true)]
async fn a_peer_that_reads_late_gets_every_answer_in_order() {
    let net = Net::default();
    let _node = net.listening().handle(bulky).start().await.unwrap();
    let mut wire = net.open(A).await;
    for number in 0..2000 {
        wire.send(&inbound(number)).await;
    }
    sleep(secs(1)).await;
    for number in 0..2000 {
        assert_eq!(wire.message().await.header.hop_by_hop, number);
    }
}

#[tokio::test(start_paused = true)]
async fn our_requests_to_a_peer_that_never_reads_are_not_piled_up() {
    let net = Net::default();
    let (node, [(_, mut wire)]) = net.client(net.node(NODE), [A]).await;
    let mut acr = outbound(1);
    acr.user_name = Some("x".repeat(64 * 1024).into());
    for _ in 0..100 {
        let sent = node
            .send(acr.clone())
            .timeout(Duration::from_millis(10))
            .await;
        assert!(matches!(sent, Err(SendError::Timeout)));
    }
    let mut queued = 0;
    while timeout(secs(1), wire.read()).await.is_ok() {
        queued += 1;
    }
    assert!((1..=10).contains(&queued), "{queued}");
}

#[tokio::test(start_paused = true)]
async fn two_nodes_that_flood_each_other_both_finish() {
    let net = Net::default();
    let server = net.listening().handle(bulky).start().await.unwrap();
    let client = net
        .node(A)
        .connect(address(NODE))
        .handle(bulky)
        .start()
        .await
        .unwrap();
    server.wait_for_peer(A).await.unwrap();
    let began = Instant::now();
    let both = |number| {
        [
            start(&server, outbound(number)),
            start(&client, inbound(number)),
        ]
    };
    for sent in Vec::from_iter((0..3000).flat_map(both)) {
        assert_eq!(sent.await.unwrap().unwrap().result_code.0, 2001);
    }
    assert_eq!(began.elapsed().as_secs(), 0);
}

/// Panics in its first connect, in its first accept, and when a stream it dialed brings an ACA.
struct Brittle(Memory, AtomicUsize);
struct BrittleListener(Box<dyn Listener>, bool);
struct BrittleReader(tokio::io::ReadHalf<Box<dyn Stream>>);

impl Transport for Brittle {
    fn connect<'a>(&'a self, endpoint: &'a Endpoint) -> Attempt<'a, Connection> {
        assert_ne!(self.1.fetch_add(1, SeqCst), 0, "on purpose");
        Box::pin(async move {
            let (reader, writer) = tokio::io::split(self.0.connect(endpoint).await?.into_stream());
            Ok(Connection::new(
                tokio::io::join(BrittleReader(reader), writer),
                [],
                endpoint.clone(),
            ))
        })
    }

    fn listen<'a>(&'a self, endpoint: &'a Endpoint) -> Attempt<'a, Box<dyn Listener>> {
        Box::pin(async move {
            Ok(Box::new(BrittleListener(self.0.listen(endpoint).await?, false)) as _)
        })
    }
}

impl Listener for BrittleListener {
    fn endpoint(&self) -> Endpoint {
        self.0.endpoint()
    }

    fn accept(&mut self) -> Attempt<'_, Attempt<'static, Connection>> {
        assert!(std::mem::replace(&mut self.1, true), "on purpose");
        self.0.accept()
    }
}

impl AsyncRead for BrittleReader {
    fn poll_read(
        mut self: Pin<&mut Self>,
        cx: &mut task::Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        let read = Pin::new(&mut self.0).poll_read(cx, buffer);
        assert!(Aca::decode(buffer.filled()).is_err(), "on purpose");
        read
    }
}

#[tokio::test(start_paused = true)]
async fn a_panic_in_a_transport_costs_only_its_connection() {
    let net = Net::default();
    let mut door = net.door(A).await;
    let builder = net
        .server()
        .transport("memory", Brittle(net.0.clone(), 0.into()));
    let node = builder.peer(dialed(A)).start().await.unwrap();
    let mut events = node.events();
    let panicked = Reason::Transport("the transport panicked".into());
    assert_eq!(until(&mut events, PeerState::Closed).await, panicked);
    let mut wire = door.open().await;
    let (sent, _) = tokio::join!(node.send(outbound(1)), wire.serve());
    assert!(matches!(sent, Err(SendError::LinkLost { .. })));
    assert_eq!(until(&mut events, PeerState::Closed).await, panicked);
    net.open(B).await.assert_idle().await;
}
