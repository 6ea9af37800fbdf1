//! A link from the node to itself, which carries one request and has no stream.

use std::future::poll_fn;
use std::sync::Arc;
use std::task::Poll;

use bytes::Bytes;

use super::Link;
use crate::capabilities;
use crate::machine::Side;
use crate::node::Core;
use crate::permit::Permit;
use crate::transport::Endpoint;

impl Link {
    pub(crate) fn to_self(core: &Arc<Core>) -> Arc<Self> {
        let settings = &core.settings;
        let permit = core
            .own_permit
            .get_or_init(|| Arc::new(Permit::own(settings)));
        let remote = Endpoint::new("local", &**settings.origin.host(), 0);
        let capabilities =
            capabilities::of_cer(&capabilities::cer(settings, &[], false), remote, true);
        Self::new(core, permit, capabilities, Side::Responder, Vec::new())
    }

    /// Waits for the answer.
    pub(crate) async fn take_written(&self) -> Bytes {
        poll_fn(|cx| {
            let mut shared = self.shared.lock();
            if shared.outbox.is_empty() {
                shared.pump = Some(cx.waker().clone());
                return Poll::Pending;
            }
            Poll::Ready(shared.outbox.split().freeze())
        })
        .await
    }
}
