//! The user's handlers, which get a session `S` beside their request.

use std::future::poll_fn;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::pin;
use std::sync::Arc;
use std::task::Poll;

use diameter_runtime::raw::RawMessage;
use diameter_runtime::{Application, Command, Reply, Request};

use super::facts::Facts;
use crate::handler::{Handlers, Running};
use crate::{Capabilities, Context, IntoReply};

/// A handler that has its request, and waits for the session.
pub(super) type Policy<S> = Box<dyn FnOnce(S) -> Running + Send>;

/// Finds the session, and runs the policy if the machine allows that.
pub(super) type Serve<S> = Arc<dyn Fn(Facts, &Capabilities, Policy<S>) -> Running + Send + Sync>;

type Install<S> = Box<dyn Fn(&mut Handlers, u32, Serve<S>) + Send + Sync>;

pub(super) struct Policies<S>(Vec<Entry<S>>);

struct Entry<S> {
    code: u32,
    application: Application,
    install: Install<S>,
}

impl<S: Send + 'static> Policies<S> {
    pub(super) fn new() -> Self {
        Self(Vec::new())
    }

    pub(super) fn add<R, F, Fut>(&mut self, function: F)
    where
        R: Request + Send + 'static,
        F: Fn(R, S, Context) -> Fut + Send + Sync + 'static,
        Fut: Future<Output: IntoReply<R::Answer>> + Send + 'static,
    {
        let function = Arc::new(function);
        let install = move |handlers: &mut Handlers, application, serve: Serve<S>| {
            let function = function.clone();
            let start = move |raw: RawMessage<'_>, mut context: Context| {
                let decoded = R::decode_with(raw.as_bytes(), &context.link.permit.requests)?;
                context.link.tolerated(&decoded.problems);
                context.problems = decoded.problems;
                let (function, request) = (function.clone(), decoded.message);
                let peer = context.link.capabilities.clone();
                let policy = move |session| -> Running {
                    Box::pin(async move {
                        match function(request, session, context).await.into_reply()? {
                            Reply::Answer(answer) => Ok(answer.to_bytes()?),
                            Reply::Error(answer) => Ok(answer.to_bytes()?),
                        }
                    })
                };
                Ok(serve(Facts::of(raw), &peer, Box::new(policy)))
            };
            handlers.push_for::<R>(application, Box::new(start));
        };
        self.0.push(Entry {
            code: R::CODE,
            application: Application::of::<R>(),
            install: Box::new(install),
        });
    }

    /// Whether the base protocol's command with this code has a handler.
    pub(super) fn has_base(&self, code: u32) -> bool {
        self.has(code, 0)
    }

    /// The applications of the handlers, but for the base protocol.
    pub(super) fn applications(&self) -> Vec<Application> {
        let mut all = Vec::from_iter(self.0.iter().map(|entry| entry.application));
        all.retain(|application| application.id() != 0);
        all.sort_by_key(|application| application.id());
        all.dedup_by_key(|application| application.id());
        all
    }

    /// A base command serves each of `applications` that has none of its own, so that the servers
    /// and clients of one node do not take each other's.
    pub(super) fn install(
        &self,
        handlers: &mut Handlers,
        applications: &[Application],
        serve: Serve<S>,
    ) {
        for entry in &self.0 {
            if entry.application.id() != 0 {
                (entry.install)(handlers, entry.application.id(), serve.clone());
                continue;
            }
            let ids = applications.iter().map(|application| application.id());
            for id in ids.filter(|id| !self.has(entry.code, *id)) {
                (entry.install)(handlers, id, serve.clone());
            }
        }
    }

    fn has(&self, code: u32, application: u32) -> bool {
        let same = |entry: &Entry<S>| (entry.code, entry.application.id()) == (code, application);
        self.0.iter().any(same)
    }
}

/// Runs the user's code to its end and drops it. `None` if it panics.
pub(crate) async fn caught<T>(future: impl Future<Output = T>) -> Option<T> {
    let mut future = pin!(future);
    poll_fn(|cx| {
        catch_unwind(AssertUnwindSafe(|| future.as_mut().poll(cx).map(Some)))
            .unwrap_or(Poll::Ready(None))
    })
    .await
}
