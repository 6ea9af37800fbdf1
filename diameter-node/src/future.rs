//! Two ways to run a future that tokio has only as macros, or not at all.

use std::future::poll_fn;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::{Pin, pin};
use std::task::Poll;

/// The output of `main`, unless `other` ends before it.
pub(crate) async fn first<A: Future, B: Future>(main: A, other: B) -> Result<A::Output, B::Output> {
    let (mut main, mut other) = (pin!(main), pin!(other));
    poll_fn(|cx| match main.as_mut().poll(cx) {
        Poll::Ready(output) => Poll::Ready(Ok(output)),
        Poll::Pending => other.as_mut().poll(cx).map(Err),
    })
    .await
}

/// Makes a panic in the user's transport a failure of its connection.
pub(crate) fn guarded<T, E: From<io::Error>>(
    mut future: impl Future<Output = Result<T, E>> + Unpin,
) -> impl Future<Output = Result<T, E>> + Unpin {
    poll_fn(move |cx| {
        catch_unwind(AssertUnwindSafe(|| Pin::new(&mut future).poll(cx)))
            .unwrap_or_else(|_| Poll::Ready(Err(io::Error::other("the transport panicked").into())))
    })
}
