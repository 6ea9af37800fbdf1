//! A network in memory, and a peer whose every message the test writes.

pub(crate) use std::sync::Arc;
pub(crate) use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
pub(crate) use std::time::Duration;

use bytes::{Bytes, BytesMut};
use diameter_node::runtime::Framer;
pub(crate) use diameter_node::runtime::base::*;
use diameter_node::runtime::raw::RawMessage;
pub(crate) use diameter_node::runtime::{
    Application, Command, CommandFlags, Header, Message, Origin, Request,
};
use diameter_node::transport::{Listener, Memory, Stream, Transport};
pub(crate) use diameter_node::{
    Builder, Context, Events, Node, Peer, PeerState, Reason, Refusal, SendError,
};
pub(crate) use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::task::JoinHandle;
pub(crate) use tokio::time::{Instant, sleep, timeout};

/// The node under test.
pub(crate) const NODE: &str = "node.example.org";
pub(crate) const A: &str = "a.example.net";
pub(crate) const B: &str = "b.example.net";
/// What never comes fails the test after this long.
const PATIENCE: Duration = secs(200);

pub(crate) const fn secs(seconds: u64) -> Duration {
    Duration::from_secs(seconds)
}

/// Lets all tasks run until they wait.
pub(crate) async fn settle() {
    sleep(Duration::from_millis(1)).await;
}

pub(crate) fn origin(host: &str) -> Origin {
    Origin::new(host, host.split_once('.').unwrap().1)
}

/// A host's address in memory.
pub(crate) fn address(host: &str) -> String {
    format!("memory://{}", host.to_lowercase())
}

pub(crate) fn dialed(host: &str) -> Peer {
    Peer::new(host).connect(address(host))
}

pub(crate) fn cer(host: &str) -> Cer {
    let cer = Cer::builder()
        .origin(&origin(host))
        .host_ip_address(std::net::IpAddr::from([192, 0, 2, 1]));
    let mut cer = cer.vendor_id(0).product_name("script").build();
    cer.acct_application_id.push(3);
    cer
}

pub(crate) fn cea(cer: &Cer, host: &str, result: ResultCode) -> Cea {
    let cea = cer
        .answer(&origin(host), result)
        .host_ip_address(std::net::IpAddr::from([192, 0, 2, 1]));
    let mut cea = cea.vendor_id(0).product_name("script").build();
    cea.acct_application_id = [3].into();
    cea
}

/// A request whose number is also its Hop-by-Hop Identifier.
pub(crate) fn acr(from: &str, realm: &str, number: u32) -> Acr {
    let mut acr = Acr::builder()
        .session_id(format!("{from};1;{number}"))
        .origin(&origin(from))
        .destination_realm(realm)
        .accounting_record_type(AccountingRecordType::EVENT_RECORD)
        .accounting_record_number(number)
        .build();
    acr.header.hop_by_hop = number;
    acr
}

/// A request to the node.
pub(crate) fn inbound(number: u32) -> Acr {
    acr(A, "example.org", number)
}

/// A request from the node.
pub(crate) fn outbound(number: u32) -> Acr {
    acr(NODE, "example.net", number)
}

/// Makes [`account`] take this long.
pub(crate) fn taking(seconds: u32, mut acr: Acr) -> Acr {
    acr.acct_interim_interval = Some(seconds);
    acr
}

pub(crate) async fn account(acr: Acr, cx: Context) -> Aca {
    if let Some(seconds) = acr.acct_interim_interval {
        sleep(secs(seconds.into())).await;
    }
    acr.answer(cx.origin(), ResultCode::SUCCESS).build()
}

/// Sends in the background, and waits longer than the watchdog does.
pub(crate) fn start(node: &Node, acr: Acr) -> JoinHandle<Result<Aca, SendError>> {
    tokio::spawn(node.send(acr).timeout(PATIENCE).into_future())
}

pub(crate) fn untyped(bytes: &[u8]) -> Message {
    RawMessage::parse(bytes).unwrap().into()
}

pub(crate) fn result(answer: &Message) -> u32 {
    answer.avps.get::<ResultCode>().unwrap().unwrap().0
}

/// Skips to the next change to `state`, and gives its reason.
pub(crate) async fn until(events: &mut Events, state: PeerState) -> Reason {
    let found = async {
        loop {
            let status = events.next().await.expect("the node runs");
            if status.state == state {
                return status.reason;
            }
        }
    };
    timeout(PATIENCE, found)
        .await
        .unwrap_or_else(|_| panic!("no peer became {state:?}"))
}

#[derive(Default)]
pub(crate) struct Net(pub(crate) Memory);

impl Net {
    pub(crate) fn node(&self, host: &str) -> Builder {
        Node::builder(host, origin(host).realm().clone())
            .transport("memory", self.0.clone())
            .application(Application::acct(3))
            .seed(host.bytes().map(u64::from).sum())
    }

    /// The node, open to the hosts of example.net, with no handler yet.
    pub(crate) fn listening(&self) -> Builder {
        self.node(NODE)
            .listen(address(NODE))
            .peer(Peer::new("*.example.net"))
    }

    pub(crate) fn server(&self) -> Builder {
        self.listening().handle(account)
    }

    /// Starts a node that connects to each of `hosts`, and opens the links.
    pub(crate) async fn client<const N: usize>(
        &self,
        mut builder: Builder,
        hosts: [&str; N],
    ) -> (Node, [(Door, Wire); N]) {
        let mut doors = Vec::new();
        for host in hosts {
            doors.push(self.door(host).await);
            builder = builder.peer(dialed(host));
        }
        let node = builder.start().await.unwrap();
        let mut peers = Vec::new();
        for mut door in doors {
            let wire = door.open().await;
            peers.push((door, wire));
        }
        (node, peers.try_into().ok().unwrap())
    }

    /// Connects to the node as `host`.
    pub(crate) async fn dial(&self, host: &str) -> Wire {
        let connection = self.0.connect(&address(NODE).parse().unwrap()).await;
        Wire::new(connection.unwrap().into_stream(), host)
    }

    /// Connects, and exchanges capabilities.
    pub(crate) async fn open(&self, host: &str) -> Wire {
        let mut wire = self.dial(host).await;
        assert_eq!(result(&wire.ask(&cer(host)).await), 2001);
        wire
    }

    pub(crate) async fn door(&self, host: &str) -> Door {
        let listener = self.0.listen(&address(host).parse().unwrap()).await;
        Door(listener.unwrap(), host.into())
    }
}

/// Where a scripted peer listens.
pub(crate) struct Door(Box<dyn Listener>, String);

impl Door {
    pub(crate) async fn knock(&mut self) -> Option<Wire> {
        let setup = timeout(PATIENCE, self.0.accept()).await.ok()?.unwrap();
        Some(Wire::new(setup.await.unwrap().into_stream(), &self.1))
    }

    pub(crate) async fn open(&mut self) -> Wire {
        let mut wire = self.knock().await.expect("the node connects");
        let cer = wire.expect().await;
        wire.send(&cea(&cer, &self.1, ResultCode::SUCCESS)).await;
        settle().await;
        wire
    }
}

/// A scripted peer's end of a connection.
pub(crate) struct Wire {
    pub(crate) stream: Box<dyn Stream>,
    pub(crate) origin: Origin,
    inbox: BytesMut,
}

impl Wire {
    pub(crate) fn new(stream: Box<dyn Stream>, host: &str) -> Self {
        Self {
            stream,
            origin: origin(host),
            inbox: BytesMut::new(),
        }
    }

    pub(crate) async fn write(&mut self, bytes: &[u8]) {
        self.stream.write_all(bytes).await.unwrap();
    }

    pub(crate) async fn send(&mut self, message: &impl Command) {
        self.write(&message.to_bytes().unwrap()).await;
    }

    /// The next message, or `None` at the end of the stream.
    pub(crate) async fn read(&mut self) -> Option<Bytes> {
        loop {
            if let Some(frame) = Framer::new().split(&mut self.inbox).unwrap() {
                return Some(frame);
            }
            self.inbox.reserve(4096);
            let read = timeout(PATIENCE, self.stream.read_buf(&mut self.inbox)).await;
            if read.expect("the node is silent").unwrap() == 0 {
                return None;
            }
        }
    }

    pub(crate) async fn message(&mut self) -> Message {
        untyped(&self.read().await.expect("the link stays"))
    }

    /// The next message, which must be a `C` by the strict rules.
    pub(crate) async fn expect<C: Command>(&mut self) -> C {
        C::decode(&self.read().await.expect("the link stays")).unwrap()
    }

    pub(crate) async fn ask(&mut self, request: &impl Command) -> Message {
        self.send(request).await;
        self.message().await
    }

    pub(crate) async fn answer(&mut self, acr: &Acr) {
        self.send(&acr.answer(&self.origin, ResultCode::SUCCESS).build())
            .await;
    }

    /// Answers the next ACR, and each DWR before it.
    pub(crate) async fn serve(&mut self) -> Acr {
        loop {
            let frame = self.read().await.expect("the link stays");
            if let Ok(dwr) = Dwr::decode(&frame) {
                self.send(&dwr.answer(&self.origin, ResultCode::SUCCESS).build())
                    .await;
                continue;
            }
            let acr = Acr::decode(&frame).unwrap();
            self.answer(&acr).await;
            return acr;
        }
    }

    pub(crate) async fn answer_watchdog(&mut self) {
        let dwr: Dwr = self.expect().await;
        self.send(&dwr.answer(&self.origin, ResultCode::SUCCESS).build())
            .await;
    }

    pub(crate) async fn answer_dpr(&mut self) -> DisconnectCause {
        let dpr: Dpr = self.expect().await;
        self.send(&dpr.answer(&self.origin, ResultCode::SUCCESS).build())
            .await;
        dpr.disconnect_cause
    }

    pub(crate) async fn disconnect(&mut self, cause: DisconnectCause) {
        self.send(
            &Dpr::builder()
                .origin(&self.origin)
                .disconnect_cause(cause)
                .build(),
        )
        .await;
    }

    /// Proves that the link works, and that the node has sent nothing else.
    pub(crate) async fn assert_idle(&mut self) {
        settle().await;
        self.send(&Dwr::builder().origin(&self.origin).build())
            .await;
        assert_eq!(self.expect::<Dwa>().await.result_code, ResultCode::SUCCESS);
    }

    pub(crate) async fn assert_closed(&mut self) {
        assert_eq!(self.read().await.map(|frame| untyped(&frame)), None);
    }
}
