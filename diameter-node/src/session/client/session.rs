//! A session as the client's user sees it.

use std::fmt;
use std::sync::Arc;

use diameter_runtime::base::{ReAuthRequestType, TerminationCause};
use diameter_runtime::{DecodeOptions, Origin, Request};

use super::status::Shared;
use crate::SendError;
use crate::session::machine::client::State;
use crate::session::outgoing::untyped;
use crate::session::{End, Error};

/// One session of a [`Client`](super::Client), with your data. Clones are the same session.
///
/// Dropping the last clone ends it with DIAMETER_LOGOUT. The one that a handler gets does not count.
pub struct ClientSession<D = ()> {
    shared: Arc<Shared<D>>,
    /// Set if it counts as an owner. A function, since `Drop` may ask for no bounds on `D`.
    release: Option<Release<D>>,
}

type Release<D> = fn(&Arc<Shared<D>>);

impl<D: Send + Sync + 'static> ClientSession<D> {
    /// The Session-Id.
    pub fn id(&self) -> &str {
        &self.shared.id
    }

    /// The node's host and realm, for a request.
    pub fn origin(&self) -> &Origin {
        &self.shared.site.origin
    }

    /// Your data.
    pub fn data(&self) -> &D {
        &self.shared.data
    }

    /// Whether the user is to have service.
    pub fn is_open(&self) -> bool {
        self.shared.status.lock().state == State::Open
    }

    /// Sends a request of this session, after any that is under way, and follows its answer.
    ///
    /// Success opens or renews the session, and a failure ends it: both are `Ok`. An STR or a CCR-T
    /// ends it. The request gets what [`stamp`](Self::stamp) adds, and is sent again if
    /// Session-Server-Failover says so.
    pub async fn send<R>(&self, request: R) -> Result<R::Answer, Error>
    where
        R: Request<Answer: Send + 'static>,
    {
        self.shared.send(untyped(&request)?).await
    }

    /// A copy of a request with what it owes to the session: each Class, Acct-Multi-Session-Id,
    /// Origin-State-Id, and Destination-Host as Session-Binding says.
    ///
    /// It is for an accounting record that is sent in another way, and works after the end too.
    pub fn stamp<R: Request>(&self, request: &R) -> Result<R, Error> {
        let mut message = untyped(request)?;
        self.shared.stamp(&mut message, false)?;
        let decoded = R::decode_with(&message.to_bytes()?, &DecodeOptions::tolerant());
        let decoded = decoded.map_err(|error| SendError::Invalid(error.to_string()))?;
        Ok(decoded.message)
    }

    /// Waits until you should [`send`](Self::send) a re-auth: an RAR was accepted, or
    /// Authorization-Lifetime runs out. `None` once the session is ending.
    pub async fn re_auth_due(&self) -> Option<ReAuthRequestType> {
        let due = self.shared.until(|status| match status.end {
            Some(_) => Some(None),
            None => status.re_auth_due.take().map(Some),
        });
        due.await
    }

    /// Ends the session, and waits until the server has answered or cannot be reached.
    pub async fn end(&self, cause: TerminationCause) {
        self.shared.terminate(cause);
        self.shared.ended().await;
    }

    /// Waits until the session has ended, and tells why.
    pub async fn ended(&self) -> End {
        self.shared.ended().await
    }

    pub(super) fn owning(shared: Arc<Shared<D>>) -> Self {
        shared.status.lock().owners += 1;
        let release: Release<D> = |shared| {
            let mut status = shared.status.lock();
            status.owners -= 1;
            if status.owners == 0 {
                drop(status);
                shared.terminate(TerminationCause::DIAMETER_LOGOUT);
            }
        };
        Self {
            shared,
            release: Some(release),
        }
    }

    pub(super) fn borrowed(shared: Arc<Shared<D>>) -> Self {
        Self {
            shared,
            release: None,
        }
    }
}

impl<D> Drop for ClientSession<D> {
    fn drop(&mut self) {
        if let Some(release) = self.release {
            release(&self.shared);
        }
    }
}

impl<D> Clone for ClientSession<D> {
    fn clone(&self) -> Self {
        if self.release.is_some() {
            self.shared.status.lock().owners += 1;
        }
        Self {
            shared: self.shared.clone(),
            release: self.release,
        }
    }
}

impl<D> fmt::Debug for ClientSession<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ClientSession")
            .field("id", &self.shared.id)
            .finish_non_exhaustive()
    }
}
