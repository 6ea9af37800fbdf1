//! Nodes that count what reaches their handler.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use diameter_node::runtime::Request;
use diameter_node::runtime::base::{AccountingRecordType, Acr, ResultCode};
use diameter_node::transport::Memory;
use diameter_node::{Builder, Context, Events, Node, Peer, PeerState, PeerStatus};
use tokio::time::timeout;

pub(crate) const CLIENT: &str = "client.example.net";
pub(crate) const SERVER: &str = "server.example.net";
pub(crate) const REALM: &str = "example.net";
/// Only a test that fails waits this long.
pub(crate) const PATIENCE: Duration = Duration::from_secs(60);

/// Makes each function of a module a test, with the medium as its argument.
macro_rules! suite {
    ($module:ident, $medium:expr, $attribute:meta, $($test:ident),* $(,)?) => {$(
        #[tokio::test]
        #[$attribute]
        async fn $test() {
            use crate::support::Medium;
            let test = crate::$module::$test($medium);
            tokio::time::timeout(2 * crate::support::PATIENCE, test).await.unwrap();
        }
    )*};
}
pub(crate) use suite;

/// A way for two nodes to reach each other.
pub(crate) struct Medium {
    /// Where a server listens.
    pub(crate) address: &'static str,
    pub(crate) secure: bool,
    equip: Equip,
}

/// Gives the node with this name what it needs.
type Equip = Box<dyn Fn(Builder, &str) -> Builder>;

impl Medium {
    pub(crate) fn plain(address: &'static str) -> Self {
        Self {
            address,
            secure: false,
            equip: Box::new(|builder, _| builder),
        }
    }

    pub(crate) fn memory() -> Self {
        let network = Memory::new();
        Self {
            equip: Box::new(move |builder, _| builder.transport("memory", network.clone())),
            ..Self::plain("memory://server")
        }
    }

    #[cfg(feature = "tls")]
    pub(crate) fn secure(address: &'static str) -> Self {
        Self {
            address,
            secure: true,
            equip: Box::new(|builder, host| builder.tls(crate::pki::valid(host))),
        }
    }

    pub(crate) fn node(&self, host: &str) -> Builder {
        let builder = Node::builder(host, REALM)
            .reconnect(Duration::from_millis(100))
            .handshake_timeout(PATIENCE)
            .request_timeout(PATIENCE);
        (self.equip)(builder, host)
    }

    /// Starts `builder` as a server for any host.
    pub(crate) async fn serve(&self, builder: Builder) -> End {
        End::start(builder.listen(self.address).peer(Peer::new("*"))).await
    }

    /// Starts `builder` as a client of whoever is at `address`.
    pub(crate) async fn dial(&self, builder: Builder, address: impl ToString) -> End {
        let peer = Peer::at(address).require_tls(self.secure);
        End::start(builder.peer(peer)).await
    }

    /// A client and a server, which may still refuse each other.
    pub(crate) async fn pair(&self, client: Builder, server: Builder) -> (End, End) {
        let server = self.serve(server).await;
        (self.dial(client, server.address()).await, server)
    }

    pub(crate) async fn open_pair(&self) -> (End, End) {
        let (mut client, mut server) = self.pair(self.node(CLIENT), self.node(SERVER)).await;
        client.becomes(PeerState::Open).await;
        server.becomes(PeerState::Open).await;
        (client, server)
    }
}

pub(crate) struct End {
    pub(crate) node: Node,
    pub(crate) events: Events,
    handled: Arc<AtomicUsize>,
}

impl End {
    /// Its handler echoes Acct-Session-Id.
    pub(crate) async fn start(builder: Builder) -> Self {
        let handled = Arc::new(AtomicUsize::new(0));
        let count = handled.clone();
        let builder = builder.handle(move |acr: Acr, cx: Context| {
            count.fetch_add(1, Ordering::Relaxed);
            let mut aca = acr.answer(cx.origin(), ResultCode::SUCCESS).build();
            aca.acct_session_id = acr.acct_session_id;
            async { aca }
        });
        let node = builder.start().await.unwrap();
        Self {
            events: node.events(),
            node,
            handled,
        }
    }

    pub(crate) fn address(&self) -> String {
        self.node.endpoints()[0].to_string()
    }

    pub(crate) fn handled(&self) -> usize {
        self.handled.load(Ordering::Relaxed)
    }

    /// Sends an ACR with a load of this size, and checks that the same comes back.
    pub(crate) fn echo(&self, octets: usize) -> impl Future<Output = ()> + use<> {
        let mut acr = self.acr();
        let load = Vec::from_iter(0..251).repeat(octets / 251 + 1);
        acr.acct_session_id = Some(load[..octets].into());
        let sending = self.node.send(acr.clone());
        async move {
            let aca = sending.await.unwrap();
            assert_eq!(aca.session_id, acr.session_id);
            assert!(aca.acct_session_id == acr.acct_session_id);
        }
    }

    pub(crate) fn acr(&self) -> Acr {
        Acr::builder()
            .session_id(self.node.session_id())
            .origin(self.node.origin())
            .destination_realm(REALM)
            .accounting_record_type(AccountingRecordType::EVENT_RECORD)
            .accounting_record_number(0)
            .build()
    }

    pub(crate) async fn becomes(&mut self, state: PeerState) -> PeerStatus {
        loop {
            let status = self.event().await;
            if status.state == state {
                return status;
            }
        }
    }

    /// Asserts that the next connection fails for this cause, and is never open.
    pub(crate) async fn fails(&mut self, cause: &str) {
        let mut status = self.event().await;
        while status.state == PeerState::Connecting {
            status = self.event().await;
        }
        assert_eq!(status.state, PeerState::Closed);
        let reason = status.reason.to_string();
        assert!(reason.contains(cause), "{reason:?} does not say {cause:?}");
    }

    pub(crate) async fn event(&mut self) -> PeerStatus {
        let status = timeout(PATIENCE, self.events.next()).await;
        let status = status.expect("no event came").unwrap();
        println!("{:?}: {:?}: {}", self.node, status.state, status.reason);
        status
    }
}
