//! Records, and a store that does as the test says.

use std::collections::VecDeque;

pub(crate) use diameter_node::accounting::{StoreErrorKind as Kind, *};
pub(crate) use diameter_node::runtime::Time;
pub(crate) use diameter_node::runtime::base::{
    AccountingRealtimeRequired as Realtime, AccountingRecordType as Type,
};
pub(crate) use parking_lot::Mutex;
pub(crate) use tempfile::TempDir;

pub(crate) use crate::support::*;

pub(crate) const EVENT: Type = Type::EVENT_RECORD;
pub(crate) const START: Type = Type::START_RECORD;
pub(crate) const INTERIM: Type = Type::INTERIM_RECORD;
pub(crate) const STOP: Type = Type::STOP_RECORD;

/// A request to the node.
pub(crate) fn request(session: &str, kind: Type, number: u32) -> Acr {
    let mut acr = inbound(number);
    (acr.session_id, acr.accounting_record_type) = (session.into(), kind);
    acr.header.end_to_end = fastrand::u32(..);
    acr
}

pub(crate) fn record(acr: &Acr) -> Record {
    Record::new(acr.to_bytes().unwrap(), Time::from_unix(1_000_000)).unwrap()
}

pub(crate) async fn read(database: &Database, query: Query) -> Vec<Record> {
    let (mut records, mut all) = (database.records(query), Vec::new());
    while let Some(record) = records.next().await {
        all.push(record.unwrap());
    }
    all
}

/// `SESSION/NUMBER` for each, with blanks between.
pub(crate) fn keys(records: &[Record]) -> String {
    let key = |it: &Record| format!("{}/{}", it.session_id(), it.record_number());
    Vec::from_iter(records.iter().map(key)).join(" ")
}

pub(crate) fn sqlite_url(folder: &std::path::Path) -> String {
    format!("sqlite:{}", folder.join("records.db").display())
}

#[derive(Clone, Default)]
pub(crate) struct Scripted {
    /// The time of each insert.
    pub(crate) delay: Duration,
    /// How the next inserts fail. `None` is a panic.
    pub(crate) faults: Arc<Mutex<VecDeque<Option<Kind>>>>,
    pub(crate) batches: Arc<Mutex<Vec<Vec<Record>>>>,
}

impl Scripted {
    pub(crate) fn taking(delay: Duration) -> Self {
        Self {
            delay,
            ..Self::default()
        }
    }

    pub(crate) fn fail(&self, fault: impl Into<Option<Kind>>) {
        self.faults.lock().push_back(fault.into());
    }

    pub(crate) fn keys(&self) -> String {
        keys(&self.batches.lock().concat())
    }
}

/// It refuses the session `bad`.
impl Store for Scripted {
    fn insert<'a>(&'a self, records: &'a [Record]) -> Inserting<'a> {
        Box::pin(async move {
            sleep(self.delay).await;
            let is_bad = records.iter().any(|it| it.session_id() == "bad");
            let fault = self.faults.lock().pop_front();
            if let Some(kind) = fault.or(is_bad.then_some(Some(Kind::Refused))) {
                return Err(StoreError::new(
                    kind.expect("the store panics"),
                    "a private matter",
                ));
            }
            self.batches.lock().push(records.to_vec());
            Ok(())
        })
    }
}

/// A node with this server, and a link to it.
pub(crate) async fn serve(server: Server) -> (Node, Wire) {
    let net = Net::default();
    let node = net.listening().accounting(server).start().await.unwrap();
    (node, net.open(A).await)
}

/// Sends a record, and gives the answer's result.
pub(crate) async fn offer(wire: &mut Wire, session: &str, kind: Type, number: u32) -> u32 {
    result(&wire.ask(&request(session, kind, number)).await)
}

/// A node that connects to [`A`], and a folder for its spool.
pub(crate) struct Rig {
    pub(crate) node: Node,
    pub(crate) net: Net,
    pub(crate) folder: TempDir,
}

impl Rig {
    /// Nobody listens yet.
    pub(crate) async fn new() -> Self {
        let net = Net::default();
        let node = net
            .node(NODE)
            .peer(dialed(A))
            .reconnect(secs(1))
            .watchdog(secs(100_000));
        Self {
            node: node.start().await.unwrap(),
            net,
            folder: TempDir::new().unwrap(),
        }
    }

    pub(crate) fn path(&self) -> std::path::PathBuf {
        self.folder.path().join("spool")
    }

    pub(crate) async fn client(&self) -> Client {
        self.client_with(|spool| spool).await
    }

    pub(crate) async fn client_with(&self, set_up: impl FnOnce(Spool) -> Spool) -> Client {
        Client::open(&self.node, set_up(Spool::new(self.path())))
            .await
            .unwrap()
    }

    /// Lets the node connect.
    pub(crate) async fn server(&self) -> Wire {
        self.net.door(A).await.open().await
    }

    /// Drops a client, and waits until it has let go of its file.
    pub(crate) async fn close(&self, client: Client) {
        drop(client);
        settle().await;
    }
}

/// A request from the node.
pub(crate) fn usage(session: &str) -> Acr {
    let mut acr = outbound(0);
    acr.session_id = session.into();
    acr
}

/// Answers this many records. Gives `SESSION/NUMBER` for each, with `T` if it had that flag.
pub(crate) async fn take(wire: &mut Wire, count: usize) -> String {
    let mut seen = Vec::new();
    for _ in 0..count {
        let acr = wire.serve().await;
        let flag = if is_replay(&acr) { "T" } else { "" };
        seen.push(format!(
            "{}/{}{flag}",
            acr.session_id, acr.accounting_record_number
        ));
    }
    seen.join(" ")
}

pub(crate) fn is_replay(acr: &Acr) -> bool {
    acr.header.flags.contains(CommandFlags::RETRANSMITTED)
}
