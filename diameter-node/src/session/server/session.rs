//! A session as the server's user sees it.

use std::fmt;

use diameter_runtime::Utf8String;
use tokio::sync::oneshot;

use super::record::Record;
use crate::Refusal;
use crate::handler::{Running, panicked};
use crate::session::policy::{Policy, caught};

/// One session of a [`Server`](super::Server), with your data.
///
/// What a handler changes in it is stored before the answer is sent, so the handler must not keep
/// it past its own end. Anywhere else it is a copy.
pub struct Session<D = ()> {
    /// Empty only while it is dropped.
    content: Option<Box<Content<D>>>,
    lender: Option<oneshot::Sender<Box<Content<D>>>>,
}

pub(super) struct Content<D> {
    pub(super) id: Utf8String,
    pub(super) record: Record,
    pub(super) data: D,
    pub(super) is_new: bool,
    pub(super) ends: bool,
}

impl<D> Session<D> {
    /// The Session-Id.
    pub fn id(&self) -> &str {
        &self.content().id
    }

    /// Your data.
    pub fn data(&self) -> &D {
        &self.content().data
    }

    /// Your data, to change.
    pub fn data_mut(&mut self) -> &mut D {
        &mut self.content_mut().data
    }

    /// Whether the request that is being handled is its first.
    pub fn is_new(&self) -> bool {
        self.content().is_new
    }

    /// The Origin-Host of its last request.
    pub fn client_host(&self) -> &str {
        &self.content().record.host
    }

    /// The Origin-Realm of its last request.
    pub fn client_realm(&self) -> &str {
        &self.content().record.realm
    }

    /// The last User-Name of its requests and answers.
    pub fn user_name(&self) -> Option<&str> {
        self.content().record.user_name.as_deref()
    }

    /// The last Acct-Multi-Session-Id of its requests and answers.
    pub fn multi_session_id(&self) -> Option<&str> {
        self.content().record.multi_session_id.as_deref()
    }

    /// The CC-Sub-Session-Id of each sub-session that is open.
    pub fn sub_sessions(&self) -> &[u64] {
        &self.content().record.sub_sessions
    }

    /// Makes the request that is being handled its last, for an application whose sessions end with
    /// neither STR nor CCR-T.
    pub fn end(&mut self) {
        self.content_mut().ends = true;
    }

    pub(super) fn new(id: Utf8String, record: Record, data: D) -> Self {
        let content = Content {
            id,
            record,
            data,
            is_new: false,
            ends: false,
        };
        Self::of(Box::new(content))
    }

    /// Runs a handler, and takes the session back when that drops it, even in a panic.
    pub(super) async fn lend(
        mut self,
        policy: Policy<Self>,
    ) -> Result<(Self, <Running as Future>::Output), Refusal> {
        let (lender, mut returned) = oneshot::channel();
        self.lender = Some(lender);
        let answer = caught(policy(self)).await;
        match returned.try_recv() {
            Ok(content) => Ok((Self::of(content), answer.unwrap_or_else(|| Err(panicked())))),
            Err(_) => Err(Refusal::internal(
                "the handler kept its Session past its end; keep the id, and use Server::update",
            )),
        }
    }

    fn of(content: Box<Content<D>>) -> Self {
        Self {
            content: Some(content),
            lender: None,
        }
    }

    pub(super) fn content(&self) -> &Content<D> {
        self.content.as_ref().expect("it has not been dropped")
    }

    pub(super) fn content_mut(&mut self) -> &mut Content<D> {
        self.content.as_mut().expect("it has not been dropped")
    }
}

impl<D> Drop for Session<D> {
    fn drop(&mut self) {
        if let (Some(lender), Some(content)) = (self.lender.take(), self.content.take()) {
            _ = lender.send(content);
        }
    }
}

impl<D: fmt::Debug> fmt::Debug for Session<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Session")
            .field("id", &self.id())
            .field("data", self.data())
            .finish_non_exhaustive()
    }
}
