//! Our accounting client and server, each with Erlang's other half.

use std::time::Duration;

use diameter_node::accounting::{Client, Database, Query, Server, Spool};
use diameter_node::runtime::Application;
use diameter_node::runtime::base::{AccountingRealtimeRequired, Acr};
use diameter_node::{Node, Peer};
use diameter_tests::peers::{self, PATIENCE, Setup, Stack};
use tokio::time::timeout;

use crate::sandbox::{self, HOST, PORT, REALM};

const SESSIONS: usize = 20;

#[test]
#[ignore = "needs freeDiameter, Erlang and tshark"]
fn our_accounting_server_works_with_erlang() {
    sandbox::enter(async |sandbox| {
        let url = format!("sqlite:{}", sandbox.scratch.join("records.db").display());
        let database = Database::open(&url).await.unwrap();
        // The stateful server answers with success only what comes in its order.
        let server = Server::new(database.clone()).supervise(PATIENCE, |_, _| {});
        let node = Node::builder(HOST, REALM)
            .listen(format!("tcp://127.0.0.1:{PORT}"))
            .peer(Peer::new(peers::HOST))
            .handshake_timeout(PATIENCE)
            .accounting(server);
        let _node = node.start().await.unwrap();
        let setup = Setup {
            connect: Some(HOST.into()),
            quiet: false,
            ..Setup::server(Stack::Erlang, &sandbox.shared, PORT)
        };
        let mut erlang = setup.start(&sandbox.scratch).unwrap();
        erlang.expect("open").unwrap();
        for _ in 0..SESSIONS {
            erlang.tell(&format!("account {REALM} 3")).unwrap();
        }
        for number in (0..=3).cycle().take(4 * SESSIONS) {
            erlang.expect(&format!("answer {number} 2001")).unwrap();
        }

        let mut sessions = std::collections::HashMap::<_, Vec<_>>::new();
        let mut records = database.records(Query::new());
        while let Some(record) = records.next().await.transpose().unwrap() {
            let session = sessions
                .entry(record.session_id().into_owned())
                .or_default();
            session.push((record.record_number(), record.record_type().0));
        }
        assert_eq!(
            Vec::from_iter(sessions.into_values()),
            [[(0, 2), (1, 3), (2, 3), (3, 4)]; SESSIONS]
        );
    });
}

#[test]
#[ignore = "needs freeDiameter, Erlang and tshark"]
fn our_accounting_client_works_with_erlang() {
    sandbox::enter(async |sandbox| {
        let node = Node::builder(HOST, REALM)
            .application(Application::of::<Acr>())
            .connect(format!("tcp://127.0.0.1:{PORT}"))
            .reconnect(Duration::from_millis(200))
            .handshake_timeout(PATIENCE);
        let node = node.start().await.unwrap();
        // Erlang answers a record that breaks its grammar with a permanent failure.
        let (refuse, refused) = std::sync::mpsc::channel();
        let spool = Spool::new(sandbox.scratch.join("spool"));
        let spool = spool.on_refused(move |_, outcome| refuse.send(outcome).unwrap());
        let client = Client::open(&node, spool).await.unwrap();
        let visit = async |realtime| {
            let mut acr = client.request(peers::REALM);
            acr.accounting_realtime_required = Some(realtime);
            let mut session = client.start(&acr).await.unwrap();
            session.interim(&acr).await.unwrap();
            session.stop(&acr).await.unwrap();
            client.event(&client.request(peers::REALM)).await.unwrap();
        };
        for _ in 0..SESSIONS {
            visit(AccountingRealtimeRequired::GRANT_AND_STORE).await;
        }
        assert_eq!(client.spooled(), 4 * SESSIONS as u64);

        let setup = Setup {
            quiet: false,
            ..Setup::server(Stack::Erlang, &sandbox.shared, PORT)
        };
        let mut erlang = setup.start(&sandbox.scratch).unwrap();
        timeout(PATIENCE, client.flush()).await.unwrap();
        visit(AccountingRealtimeRequired::DELIVER_AND_GRANT).await;
        timeout(PATIENCE, client.flush()).await.unwrap();
        for _ in 0..4 * (SESSIONS + 1) {
            erlang.expect("received 271 request").unwrap();
        }
        assert_eq!(refused.try_recv().ok(), None);
    });
}
