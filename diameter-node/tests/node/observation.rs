//! Events, metrics and logs.

use std::collections::BTreeMap;
use std::sync::atomic::AtomicU64;

use metrics::{Counter, Gauge, Histogram, Key, KeyName, Metadata, SharedString, Unit};
use parking_lot::Mutex;
use tracing::span::{Attributes, Id, Record};

use crate::support::*;

#[tokio::test(start_paused = true)]
async fn events_start_with_the_present_and_give_the_reason_for_each_change() {
    use PeerState::*;
    let net = Net::default();
    let (node, [(mut door, wire)]) = net.client(net.node(NODE), [A]).await;
    let mut events = node.events();
    drop(wire);
    let mut wire = door.open().await;
    for _ in 0..3 {
        wire.answer_watchdog().await;
    }
    settle().await;
    tokio::join!(node.shutdown(), wire.answer_dpr());
    let mut seen = Vec::new();
    while let Some(status) = events.next().await {
        assert_eq!(status.host, A);
        seen.push((status.state, status.reason));
    }
    let expected = [
        (Open, Reason::Exchanged),
        (Closed, Reason::Hangup),
        (Connecting, Reason::Connecting),
        (Reopen, Reason::Exchanged),
        (Open, Reason::Recovered),
        (Closing, Reason::Stopped),
        (Closed, Reason::Stopped),
    ];
    assert_eq!(seen, expected);
}

#[tokio::test(start_paused = true)]
async fn strangers_flood_neither_the_log_nor_the_events() {
    let (log, _guards) = Log::install();
    let net = Net::default();
    let node = net.server().start().await.unwrap();
    let mut events = node.events();
    for _ in 0..4200 {
        let mut wire = net.dial(A).await;
        wire.write(&[0; 4]).await;
        wire.assert_closed().await;
    }
    let _wire = net.open(A).await;
    assert_eq!(until(&mut events, PeerState::Open).await, Reason::Exchanged);
    assert_eq!(
        (log.warnings.load(SeqCst), events.missed()),
        (10, 4200 - 2048)
    );
}

#[tokio::test(start_paused = true)]
async fn links_and_requests_have_spans() {
    let (log, _guards) = Log::install();
    let net = Net::default();
    let node = net.server().start().await.unwrap();
    let mut wire = net.open(A).await;
    wire.ask(&inbound(1)).await;
    tokio::join!(node.send(outbound(1)), wire.serve())
        .0
        .unwrap();
    assert_eq!(*log.spans.lock(), ["link", "request", "send"]);
}

#[tokio::test(start_paused = true)]
async fn metrics_count_messages_by_peer_and_result() {
    let series = Series::default();
    let _guard = metrics::set_default_local_recorder(&series);
    let net = Net::default();
    let (node, [(_, mut a), (_, mut b)]) = net.client(net.server(), [A, B]).await;
    a.ask(&inbound(1)).await;
    a.answer(&outbound(1)).await;
    assert_eq!(
        f64::from_bits(series.value("diameter_links a.example.net")),
        1.0
    );
    node.send(outbound(1)).await.unwrap_err();
    let sent = start(&node, outbound(2));
    settle().await;
    drop(a);
    b.serve().await;
    sent.await.unwrap().unwrap();
    net.dial(A).await.ask(&cer("a.example.com")).await;
    settle().await;
    for (name, count) in [
        ("diameter_requests_total a.example.net in 3 271", 1),
        ("diameter_answers_total a.example.net out 3 271 2001", 1),
        ("diameter_requests_total a.example.net out 3 271", 2),
        ("diameter_answers_total b.example.net in 3 271 2001", 1),
        ("diameter_discarded_answers_total a.example.net", 1),
        ("diameter_timeouts_total a.example.net", 1),
        ("diameter_failovers_total a.example.net", 1),
        ("diameter_refused_connections_total", 1),
        ("diameter_links a.example.net", 0),
    ] {
        assert_eq!(series.value(name), count, "{name}");
    }
}

#[tokio::test(start_paused = true)]
async fn peers_cannot_make_series_without_bound() {
    let series = Series::default();
    let _guard = metrics::set_default_local_recorder(&series);
    let net = Net::default();
    let _node = net.server().start().await.unwrap();
    for number in 0..400 {
        let mut wire = net.open(&format!("h{number}.example.net")).await;
        let request = Message::new(Header::new(1000 + number, 3, CommandFlags::REQUEST));
        wire.write(&request.to_bytes().unwrap()).await;
        wire.message().await;
    }
    assert!(series.0.lock().len() < 270);
    assert_eq!(
        series.value("diameter_requests_total *.example.net in other other"),
        400 - 128
    );
}

/// Each metric by its name and the values of its labels.
#[derive(Default)]
struct Series(Mutex<BTreeMap<String, Arc<AtomicU64>>>);

impl Series {
    fn cell(&self, key: &Key) -> Arc<AtomicU64> {
        let words = [key.name()]
            .into_iter()
            .chain(key.labels().map(|label| label.value()));
        self.0
            .lock()
            .entry(Vec::from_iter(words).join(" "))
            .or_default()
            .clone()
    }

    fn value(&self, name: &str) -> u64 {
        self.0.lock().get(name).expect(name).load(SeqCst)
    }
}

impl metrics::Recorder for Series {
    fn describe_counter(&self, _: KeyName, _: Option<Unit>, _: SharedString) {}
    fn describe_gauge(&self, _: KeyName, _: Option<Unit>, _: SharedString) {}
    fn describe_histogram(&self, _: KeyName, _: Option<Unit>, _: SharedString) {}

    fn register_counter(&self, key: &Key, _: &Metadata<'_>) -> Counter {
        Counter::from_arc(self.cell(key))
    }

    fn register_gauge(&self, key: &Key, _: &Metadata<'_>) -> Gauge {
        Gauge::from_arc(self.cell(key))
    }

    fn register_histogram(&self, _: &Key, _: &Metadata<'_>) -> Histogram {
        Histogram::noop()
    }
}

#[derive(Default)]
struct Log {
    warnings: AtomicUsize,
    spans: Mutex<Vec<&'static str>>,
}

impl Log {
    fn install() -> (Arc<Self>, impl Sized) {
        // With only one subscriber, tracing lets another test's thread disable a call site for all.
        let second = tracing::Dispatch::new(Self::default());
        let log = Arc::new(Self::default());
        (log.clone(), (second, tracing::subscriber::set_default(log)))
    }
}

impl tracing::Subscriber for Log {
    fn enabled(&self, _: &tracing::Metadata<'_>) -> bool {
        true
    }

    fn new_span(&self, span: &Attributes<'_>) -> Id {
        self.spans.lock().push(span.metadata().name());
        Id::from_u64(1)
    }

    fn event(&self, event: &tracing::Event<'_>) {
        self.warnings.fetch_add(
            usize::from(*event.metadata().level() <= tracing::Level::WARN),
            SeqCst,
        );
    }

    fn record(&self, _: &Id, _: &Record<'_>) {}
    fn record_follows_from(&self, _: &Id, _: &Id) {}
    fn enter(&self, _: &Id) {}
    fn exit(&self, _: &Id) {}
}
