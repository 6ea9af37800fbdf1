//! The life of a link with another stack.

use std::time::Duration;

use diameter_node::runtime::Request;
use diameter_node::runtime::base::{Aca, AccountingRecordType, Acr, DisconnectCause, ResultCode};
use diameter_node::{Context, Events, Node, Peer, PeerState, PeerStatus, Reason, Refusal, Tls};
use diameter_tests::peers::{self, PATIENCE, Process, Security, Setup, Stack};
use tokio::time::timeout;

use crate::capture::Capture;
use crate::sandbox::{HOST, PORT, REALM, Sandbox};

/// Any message restarts Tw, so only the end with the shorter one sends watchdogs.
const SHORT_TW: Duration = Duration::from_secs(6);
const LONG_TW: Duration = Duration::from_secs(3600);
/// In flight at once, each way.
const REQUESTS: u32 = 50;

/// What our node is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Client,
    Server,
}

pub(crate) struct Scenario {
    pub(crate) sandbox: Sandbox,
    pub(crate) stack: Stack,
    pub(crate) role: Role,
    pub(crate) security: Security,
    pub(crate) sctp: bool,
    /// Each way, over the first link.
    pub(crate) requests: u32,
}

pub(crate) async fn run(sandbox: Sandbox, stack: Stack, role: Role, security: Security) {
    let scenario = Scenario::new(sandbox, stack, role, security);
    scenario.check(&scenario.play().await);
}

impl Scenario {
    pub(crate) fn new(sandbox: Sandbox, stack: Stack, role: Role, security: Security) -> Self {
        Self {
            sandbox,
            stack,
            role,
            security,
            sctp: false,
            requests: REQUESTS,
        }
    }

    pub(crate) async fn play(&self) -> Capture {
        let capture = Capture::start(&self.sandbox.scratch);
        self.the_peer_watches_and_disconnects().await;
        self.we_watch_outlive_the_peer_and_disconnect().await;
        capture.catch_up();
        capture
    }

    async fn the_peer_watches_and_disconnects(&self) {
        let (node, mut events) = self.start_node(LONG_TW).await;
        let mut peer = self.start_peer(SHORT_TW);
        self.opens(&mut events, &mut peer, PeerState::Open).await;
        for _ in 0..self.requests / REQUESTS {
            exchange_requests(&node, &mut peer).await;
        }

        peer.expect("received 280 answer").unwrap();

        peer.close_input();
        let closed = next(&mut events, PeerState::Closed).await;
        assert_eq!(
            closed.reason,
            Reason::Disconnected(DisconnectCause::REBOOTING)
        );
        peer.expect("received 282 answer").unwrap();
        node.shutdown().await;
    }

    async fn we_watch_outlive_the_peer_and_disconnect(&self) {
        let (node, mut events) = self.start_node(SHORT_TW).await;
        let mut peer = self.start_peer(LONG_TW);
        self.opens(&mut events, &mut peer, PeerState::Open).await;
        // We send the second only if the first was answered.
        peer.expect("received 280 request").unwrap();
        peer.expect("received 280 request").unwrap();

        drop(peer);
        let closed = next(&mut events, PeerState::Closed).await;
        let lost = matches!(closed.reason, Reason::Hangup | Reason::Transport(_));
        assert!(lost, "{closed:?}");
        let mut peer = self.start_peer(LONG_TW);
        // A server forgets a peer that is gone.
        let state = match self.role {
            Role::Client => PeerState::Reopen,
            Role::Server => PeerState::Open,
        };
        self.opens(&mut events, &mut peer, state).await;
        exchange_requests(&node, &mut peer).await;

        // The node would wait longer than this for a DPA that it does not get.
        timeout(PATIENCE, node.shutdown()).await.unwrap();
        peer.expect("received 282 request").unwrap();
    }

    fn check(&self, capture: &Capture) {
        let (ours, exchange) = match self.role {
            Role::Client => (format!("tcp.dstport == {PORT}"), "257"),
            Role::Server => (format!("tcp.srcport == {PORT}"), "257 2001"),
        };
        // What can be read on the path: a CER or CEA of ours, and an ACA.
        let readable = (capture.contains(PRODUCT), capture.contains(REFUSAL));
        match self.security {
            Security::None => {
                assert_eq!(readable, (true, true));
                capture.dissect(&ours).assert_clean(&[
                    exchange, "271", "271 2001", "271 3004", "271 4002", "280", "280 2001", "282",
                    "282 2001",
                ]);
            }
            Security::Inband => {
                assert_eq!(readable, (true, false));
                let dissection = capture.dissect(&ours);
                dissection.assert_clean(&[exchange]);
                assert!(dissection.messages.iter().all(|one| one == exchange));
            }
            Security::Tls => assert_eq!(readable, (false, false)),
        }
    }

    async fn start_node(&self, watchdog: Duration) -> (Node, Events) {
        let mut builder = Node::builder(HOST, REALM)
            .product(0, PRODUCT)
            .watchdog(watchdog)
            .reconnect(Duration::from_secs(2))
            .handshake_timeout(2 * PATIENCE)
            .request_timeout(PATIENCE)
            .handle(answer);
        let secure = self.security != Security::None;
        if secure {
            let [chain, key, cas] =
                ["node.pem", "node.key", "ca.pem"].map(|file| self.sandbox.shared.join(file));
            builder = builder.tls(Tls::from_files(chain, key, cas).unwrap());
        }
        let address = match self.security {
            Security::Tls => format!("tls://127.0.0.1:{PORT}"),
            _ if self.sctp => format!("sctp://127.0.0.1:{PORT}"),
            _ => format!("tcp://127.0.0.1:{PORT}"),
        };
        let peer = Peer::new(peers::HOST).require_tls(secure);
        let builder = match self.role {
            Role::Client => builder.peer(peer.connect(address)),
            Role::Server => builder.peer(peer).listen(address),
        };
        let node = builder.start().await.unwrap();
        let events = node.events();
        (node, events)
    }

    fn start_peer(&self, watchdog: Duration) -> Process {
        let setup = Setup {
            connect: (self.role == Role::Server).then(|| HOST.into()),
            security: self.security,
            sctp: self.sctp,
            watchdog,
            quiet: false,
            ..Setup::server(self.stack, &self.sandbox.shared, PORT)
        };
        setup.start(&self.sandbox.scratch).unwrap()
    }

    async fn opens(&self, events: &mut Events, peer: &mut Process, state: PeerState) {
        let capabilities = next(events, state).await.capabilities.unwrap();
        let product = match self.stack {
            Stack::FreeDiameter => "freeDiameter",
            Stack::Erlang => "Erlang",
        };
        assert_eq!(&*capabilities.product_name, product);
        assert_eq!(&*capabilities.host, peers::HOST);
        assert_eq!(capabilities.secure, self.security != Security::None);
        peer.expect("open").unwrap();
    }
}

const PRODUCT: &str = "the node under test";
const REFUSAL: &str = "refused as the number asks";

/// Refuses a record whose number is that of a failure's Result-Code.
async fn answer(acr: Acr, cx: Context) -> Result<Aca, Refusal> {
    match acr.accounting_record_number {
        code @ 3000.. => Err(Refusal::new(ResultCode(code), REFUSAL)),
        _ => Ok(acr.answer(cx.origin(), ResultCode::SUCCESS).build()),
    }
}

async fn exchange_requests(node: &Node, peer: &mut Process) {
    // A protocol error has the E bit and a grammar of its own.
    let theirs = (0..REQUESTS).map(|number| (number, 2001));
    let theirs = theirs.chain([(3004, 3004), (4002, 4002)]);
    for (number, _) in theirs.clone() {
        peer.tell(&format!("send {REALM} {number}")).unwrap();
    }
    for (number, result) in theirs {
        peer.expect(&format!("answer {number} {result}")).unwrap();
    }

    let ours = Vec::from_iter((0..REQUESTS).map(|number| {
        let (node, acr) = (node.clone(), request(node, number));
        (
            acr.clone(),
            tokio::spawn(async move { node.send(acr).await }),
        )
    }));
    for (acr, aca) in ours {
        let aca = aca.await.unwrap().unwrap();
        assert_eq!(aca.result_code, ResultCode::SUCCESS);
        assert_eq!(&*aca.origin_host, peers::HOST);
        assert_eq!(aca.session_id, acr.session_id);
        assert_eq!(aca.accounting_record_number, acr.accounting_record_number);
    }
}

pub(crate) fn request(node: &Node, number: u32) -> Acr {
    Acr::builder()
        .session_id(node.session_id())
        .origin(node.origin())
        .destination_realm(peers::REALM)
        .accounting_record_type(AccountingRecordType::EVENT_RECORD)
        .accounting_record_number(number)
        .build()
}

async fn next(events: &mut Events, state: PeerState) -> PeerStatus {
    let wait = async {
        loop {
            let status = events.next().await.unwrap();
            println!("{}: {:?}: {}", status.host, status.state, status.reason);
            if status.state == state {
                return status;
            }
        }
    };
    let status = timeout(PATIENCE, wait).await;
    status.unwrap_or_else(|_| panic!("the peer did not become {state:?}"))
}
