//! The stores that several nodes share. Each method is one script, and so atomic.

mod connection;
mod scripts;

use std::fmt;
use std::sync::Arc;

use bytes::Bytes;
use redis::{Script, ScriptInvocation};

use self::connection::Connection;
use super::{
    AnswerStore, Change, Claim, Lease, Locked, Pending, Query, Retention, SessionStore, as_millis,
};
use crate::ConfigError;

/// A store in one Redis server. Clones share a connection.
///
/// It connects when it is first used, and again after each failure.
#[derive(Clone)]
pub struct Redis {
    connection: Arc<Connection>,
    prefix: Arc<str>,
}

impl Redis {
    /// Reads `redis://[[user]:password@]host[:port][/database]` or
    /// `redis+unix:///path[?db=0&pass=password]`. No error or log shows the password.
    pub fn new(url: &str) -> Result<Self, ConfigError> {
        Ok(Self {
            connection: Arc::new(Connection::new(url)?),
            prefix: "diameter".into(),
        })
    }

    /// What each key starts with. The default is `diameter`.
    ///
    /// Nodes with the same prefix share their sessions and answers. Give each kind of
    /// [`Server`](crate::session::Server) its own.
    #[must_use]
    pub fn prefix(mut self, prefix: &str) -> Self {
        self.prefix = prefix.into();
        self
    }

    fn key(&self, kind: &str, name: &str) -> String {
        format!("{}:{kind}{name}", self.prefix)
    }

    /// Starts a call with a session's keys, the id and the lease.
    fn on_session(&self, script: &'static Script, id: &str, lease: Lease) -> Call {
        let mut call = script.key(self.key("session:", id));
        call.key(self.key("sessions", "")).arg(id);
        call.arg(lease.token).arg(as_millis(lease.duration));
        call
    }

    /// Starts a call with an answer's keys and the lease.
    fn on_answer(&self, script: &'static Script, key: &str, lease: Lease) -> Call {
        let mut call = script.key(self.key("answer:", key));
        call.key(self.key("claim:", key));
        call.key(self.key("answers", ""))
            .key(self.key("answers-size", ""));
        call.arg(lease.token).arg(as_millis(lease.duration).max(1));
        call
    }
}

type Call = ScriptInvocation<'static>;

impl SessionStore for Redis {
    fn lock<'a>(&'a self, id: &'a str, lease: Lease) -> Pending<'a, Option<Locked>> {
        Box::pin(async move {
            let call = self.on_session(&scripts::LOCK, id, lease);
            let locked: Option<(Option<Vec<u8>>, u64, usize)> = self.connection.run(&call).await?;
            Ok(locked.map(|(record, now, count)| Locked::new(record.map(Bytes::from), now, count)))
        })
    }

    fn renew<'a>(&'a self, id: &'a str, lease: Lease) -> Pending<'a, ()> {
        Box::pin(async move {
            let call = self.on_session(&scripts::RENEW, id, lease);
            self.connection.run(&call).await
        })
    }

    fn unlock<'a>(&'a self, id: &'a str, lease: Lease, change: Change<'a>) -> Pending<'a, bool> {
        Box::pin(async move {
            let mut call = self.on_session(&scripts::UNLOCK, id, lease);
            match change {
                Change::Keep => _ = call.arg("keep"),
                Change::Remove => _ = call.arg("remove"),
                Change::Put(entry) => {
                    let due = entry.due.map_or("inf".into(), |due| due.to_string());
                    call.arg("put").arg(entry.record).arg(due);
                    for (group, rank) in entry.groups {
                        call.key(self.key("group:", group)).arg(rank);
                    }
                }
            }
            self.connection.run(&call).await
        })
    }

    fn read<'a>(&'a self, id: &'a str) -> Pending<'a, Option<Bytes>> {
        Box::pin(async move {
            let call = scripts::READ.key(self.key("session:", id));
            let record: Option<Vec<u8>> = self.connection.run(&call).await?;
            Ok(record.map(Bytes::from))
        })
    }

    fn find<'a>(&'a self, query: Query<'a>, skip: usize, limit: usize) -> Pending<'a, Vec<String>> {
        Box::pin(async move {
            let (key, highest) = match query {
                Query::Due => (self.key("sessions", ""), "now".into()),
                Query::Below(group, rank) => (self.key("group:", group), format!("({rank}")),
            };
            let mut call = scripts::FIND.key(key);
            call.arg(highest)
                .arg(skip)
                .arg(limit.min(i32::MAX as usize));
            self.connection.run(&call).await
        })
    }

    fn count(&self) -> Pending<'_, usize> {
        Box::pin(async move {
            let call = scripts::COUNT.key(self.key("sessions", ""));
            self.connection.run(&call).await
        })
    }
}

impl AnswerStore for Redis {
    fn claim<'a>(&'a self, key: &'a str, lease: Lease) -> Pending<'a, Option<Claim>> {
        Box::pin(async move {
            let call = self.on_answer(&scripts::CLAIM, key, lease);
            let (granted, answer): (bool, Option<Vec<u8>>) = self.connection.run(&call).await?;
            let answered = answer.map(|answer| Claim::Answered(answer.into()));
            Ok(answered.or(granted.then_some(Claim::Granted)))
        })
    }

    fn settle<'a>(
        &'a self,
        key: &'a str,
        lease: Lease,
        answer: Option<&'a [u8]>,
        retention: Retention,
    ) -> Pending<'a, ()> {
        Box::pin(async move {
            let mut call = self.on_answer(&scripts::SETTLE, key, lease);
            if let Some(answer) = answer {
                call.arg(answer).arg(Retention::cost(key, answer));
                call.arg(as_millis(retention.window).max(1));
                call.arg(retention.max_size);
            }
            self.connection.run(&call).await
        })
    }
}

impl fmt::Debug for Redis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Redis")
            .field("address", &self.connection.address())
            .field("prefix", &self.prefix)
            .finish()
    }
}
