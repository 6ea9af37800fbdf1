//! The user's handlers, with their types erased.

use std::future::poll_fn;
use std::pin::Pin;
use std::sync::Arc;
use std::sync::atomic::AtomicU32;

use bytes::Bytes;
use diameter_runtime::base::ResultCode;
use diameter_runtime::raw::RawMessage;
use diameter_runtime::{
    Answer, Command, DecodeError, EncodeError, Header, Message, Origin, Outcome, Reply, Request,
};
use tower_service::Service;

use crate::{Context, Refusal};

/// What a tower service is called with.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Incoming<R> {
    /// The request.
    pub request: R,
    /// Where it came from.
    pub context: Context,
}

/// What a handler may return for the answer `A`: that, a [`Reply`], or `Result<A, Refusal>`.
///
/// It is sealed, so that more may be added.
#[diagnostic::on_unimplemented(
    message = "a handler cannot return `{Self}` for the answer `{A}`",
    note = "return the answer, a `Reply` of it, or a `Result` whose error is a `Refusal`",
    note = "a builder becomes the answer by `.build()`"
)]
pub trait IntoReply<A>: sealed::Sealed<A> {
    #[doc(hidden)]
    fn into_reply(self) -> Result<Reply<A>, Refusal>;
}

mod sealed {
    use super::{Answer, Refusal, Reply};

    pub trait Sealed<A> {}

    impl<A: Answer> Sealed<A> for A {}
    impl<A: Answer> Sealed<A> for Reply<A> {}
    impl<A: Answer> Sealed<A> for Result<A, Refusal> {}
}

impl<A: Answer> IntoReply<A> for A {
    fn into_reply(self) -> Result<Reply<A>, Refusal> {
        Ok(Reply::Answer(self))
    }
}

impl<A: Answer> IntoReply<A> for Reply<A> {
    fn into_reply(self) -> Result<Reply<A>, Refusal> {
        Ok(self)
    }
}

impl<A: Answer> IntoReply<A> for Result<A, Refusal> {
    fn into_reply(self) -> Result<Reply<A>, Refusal> {
        self.map(Reply::Answer)
    }
}

/// A handler at work. It yields the encoded answer.
pub(crate) type Running = Pin<Box<dyn Future<Output = Result<Bytes, Refusal>> + Send>>;

/// Starts an answer to a request, as `RawMessage::answer` does.
pub(crate) type StartAnswer = fn(RawMessage<'_>, &Origin, Outcome) -> Result<Message, EncodeError>;

pub(crate) const UNTYPED_ANSWER: StartAnswer =
    |request, origin, outcome| request.answer(origin, outcome);

type Start = Box<dyn Fn(RawMessage<'_>, Context) -> Result<Running, DecodeError> + Send + Sync>;

pub(crate) struct Handler {
    /// Decodes the request, and calls the user's function.
    pub(crate) start: Start,
    pub(crate) answer: StartAnswer,
    /// How many more requests get a task of their own from the start.
    pub(crate) slow_for: AtomicU32,
}

#[derive(Default)]
pub(crate) struct Handlers {
    typed: Vec<Typed>,
    untyped: Option<Handler>,
}

struct Typed {
    name: &'static str,
    code: u32,
    application: u32,
    matches: fn(&Header) -> bool,
    handler: Handler,
}

impl Handlers {
    pub(crate) fn add<R, F, Fut>(&mut self, function: F)
    where
        R: Request + Send + 'static,
        F: Fn(R, Context) -> Fut + Send + Sync + 'static,
        Fut: Future<Output: IntoReply<R::Answer>> + Send + 'static,
    {
        let function = Arc::new(function);
        let start =
            move |raw: RawMessage<'_>, mut context: Context| -> Result<Running, DecodeError> {
                let decoded = R::decode_with(raw.as_bytes(), &context.link.permit.requests)?;
                context.link.tolerated(&decoded.problems);
                context.problems = decoded.problems;
                let (function, request) = (function.clone(), decoded.message);
                // The call is inside the future, so that all of the user's code runs where that does.
                Ok(Box::pin(async move {
                    match function(request, context).await.into_reply()? {
                        Reply::Answer(answer) => Ok(answer.to_bytes()?),
                        Reply::Error(answer) => Ok(answer.to_bytes()?),
                    }
                }))
            };
        self.push::<R>(Box::new(start));
    }

    pub(crate) fn add_untyped<F, Fut>(&mut self, function: F)
    where
        F: Fn(Message, Context) -> Fut + Send + Sync + 'static,
        Fut: Future<Output = Result<Message, Refusal>> + Send + 'static,
    {
        self.untyped = Some(Handler::new(start_untyped(function), UNTYPED_ANSWER));
    }

    /// Gives `function` the requests that an `R` would take, without decoding them.
    pub(crate) fn add_untyped_as<R: Request, F, Fut>(&mut self, function: F)
    where
        F: Fn(Message, Context) -> Fut + Send + Sync + 'static,
        Fut: Future<Output = Result<Message, Refusal>> + Send + 'static,
    {
        self.push::<R>(start_untyped(function));
    }

    fn push<R: Request>(&mut self, start: Start) {
        self.typed.push(Typed {
            name: R::NAME,
            code: R::CODE,
            application: R::APPLICATION,
            matches: R::matches,
            handler: Handler::new(start, |request, origin, outcome| {
                request.answer_as::<R>(origin, outcome)
            }),
        });
    }

    /// Puts `wrap` around each run of the command's handler that was added last.
    pub(crate) fn wrap_last(
        &mut self,
        wrap: impl Fn(RawMessage<'_>, Running) -> Running + Send + Sync + 'static,
    ) {
        if let Some(mut typed) = self.typed.pop() {
            let inner = typed.handler.start;
            typed.handler.start = Box::new(move |raw, cx| Ok(wrap(raw, inner(raw, cx)?)));
            self.typed.push(typed);
        }
    }

    /// An application's own command wins over one that serves any application.
    pub(crate) fn find(&self, header: &Header) -> Option<&Handler> {
        let matching = self
            .typed
            .iter()
            .filter(|typed| typed.code == header.code && (typed.matches)(header));
        let typed =
            matching.min_by_key(|it| (it.application != header.application, it.application != 0));
        typed.map(|typed| &typed.handler).or(self.untyped.as_ref())
    }

    /// Adds a handler of `R` for this application, which a base command does not name itself.
    pub(crate) fn push_for<R: Request>(&mut self, application: u32, start: Start) {
        self.typed.push(Typed {
            name: R::NAME,
            code: R::CODE,
            application,
            matches: R::matches,
            handler: Handler::new(start, |request, origin, outcome| {
                request.answer_as::<R>(origin, outcome)
            }),
        });
    }

    /// Names a handler that could never be called.
    pub(crate) fn clash(&self) -> Option<String> {
        self.typed.iter().enumerate().find_map(|(index, typed)| {
            let same =
                |other: &Typed| (other.code, other.application) == (typed.code, typed.application);
            if typed.application == 0 && crate::control::is_control(typed.code) {
                Some(format!(
                    "{} cannot have a handler: the node answers it",
                    typed.name
                ))
            } else {
                self.typed[..index]
                    .iter()
                    .any(same)
                    .then(|| format!("{} has two handlers", typed.name))
            }
        })
    }
}

impl Handler {
    fn new(start: Start, answer: StartAnswer) -> Self {
        Self {
            start,
            answer,
            slow_for: AtomicU32::new(0),
        }
    }
}

fn start_untyped<F, Fut>(function: F) -> Start
where
    F: Fn(Message, Context) -> Fut + Send + Sync + 'static,
    Fut: Future<Output = Result<Message, Refusal>> + Send + 'static,
{
    let function = Arc::new(function);
    Box::new(move |raw, context| {
        raw.check()?;
        let (function, request) = (function.clone(), Message::from(raw));
        Ok(Box::pin(async move {
            Ok(function(request, context).await?.to_bytes()?)
        }))
    })
}

pub(crate) async fn call_service<R, S>(
    mut service: S,
    incoming: Incoming<R>,
) -> Result<S::Response, Refusal>
where
    S: Service<Incoming<R>>,
    S::Error: Into<Box<dyn std::error::Error + Send + Sync>>,
{
    let refusal = |error: S::Error| match error.into().downcast::<Refusal>() {
        Ok(refusal) => *refusal,
        Err(other) => Refusal::internal(other),
    };
    poll_fn(|cx| service.poll_ready(cx))
        .await
        .map_err(refusal)?;
    service.call(incoming).await.map_err(refusal)
}

pub(crate) fn panicked() -> Refusal {
    tracing::error!("a handler panicked");
    ResultCode::UNABLE_TO_COMPLY.into()
}
