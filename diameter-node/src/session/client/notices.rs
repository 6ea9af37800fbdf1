//! The server's requests to the client: RAR (§8.3) and ASR (§8.5).

use std::sync::Arc;
use std::time::Duration;

use bytes::Bytes;
use diameter_runtime::base::ResultCode;
use tokio::time::timeout;

use super::status::Shared;
use super::{ClientSession, Inner};
use crate::Refusal;
use crate::handler::panicked;
use crate::session::End;
use crate::session::facts::{ABORT_SESSION, Facts, RE_AUTH, Verdict, is_fatal, outcome_of};
use crate::session::machine::client::{Action, Event, State, stateful};
use crate::session::policy::{Policy, caught};

/// How long a request waits for the answer that opens its session, which it may have overtaken.
const OVERTAKEN: Duration = Duration::from_secs(1);

impl<D: Send + Sync + 'static> Inner<D> {
    pub(super) async fn serve(
        self: Arc<Self>,
        request: Facts,
        policy: Policy<ClientSession<D>>,
    ) -> Result<Bytes, Refusal> {
        let id = request.session_id.as_deref().unwrap_or_default();
        let shared = self.sessions.lock().get(id);
        let mut state = State::Idle;
        if let Some(shared) = &shared {
            let settled = shared.until(|it| Some(it.state).filter(|it| *it != State::Pending));
            state = timeout(OVERTAKEN, settled).await.unwrap_or(State::Pending);
        }
        let event = match request.header.code {
            ABORT_SESSION => Event::Asr { comply: true },
            _ => Event::Rar { accept: true },
        };
        let shared = match (stateful(state, event).0, shared) {
            // A failure to send, to the server, so that it keeps the session.
            (Action::Unexpected, _) if state == State::Pending => {
                return Err(Refusal::new(
                    ResultCode::TOO_BUSY,
                    "the session is not open yet",
                ));
            }
            (Action::Unexpected | Action::AnswerUnknown, _) | (_, None) => {
                return Err(ResultCode::UNKNOWN_SESSION_ID.into());
            }
            (_, Some(shared)) => shared,
        };

        let answer = caught(policy(ClientSession::borrowed(shared.clone()))).await;
        let answer = answer.unwrap_or_else(|| Err(panicked()));
        let outcome = answer.as_deref().map_or_else(Refusal::outcome, outcome_of);
        let sequel = shared.answered(&request, Verdict::of_notice(outcome));
        // The node drops an answer once it has queued it, and what follows must not overtake it.
        answer.map(|bytes| {
            Bytes::from_owner(Answer {
                bytes,
                _sequel: sequel,
            })
        })
    }
}

impl<D: Send + Sync + 'static> Shared<D> {
    fn answered(self: Arc<Self>, request: &Facts, verdict: Verdict) -> Option<Sequel> {
        let survives = self.site.client.options.survive_failures;
        let (event, end) = match (request.header.code, verdict) {
            (ABORT_SESSION, _) => {
                let comply = verdict == Verdict::Success;
                (Event::Asr { comply }, End::Aborted)
            }
            (RE_AUTH, Verdict::Success) => (Event::Rar { accept: true }, End::Aborted),
            (RE_AUTH, Verdict::Failure(outcome))
                if is_fatal(outcome, survives) && request.sub_session.is_none() =>
            {
                (Event::Rar { accept: false }, End::Refused(outcome))
            }
            _ => return None,
        };
        let action = self.step(&mut self.status.lock(), event, end);
        let kind = request.re_auth_type;
        let sequel: Box<dyn FnOnce() + Send> = match (action, event) {
            (Action::AnswerSuccessAndSendStr, _) => Box::new(move || self.send_str()),
            (Action::AnswerSuccess, Event::Rar { .. }) => {
                Box::new(move || self.ask_for_re_auth(&mut self.status.lock(), kind))
            }
            _ => return None,
        };
        Some(Sequel(Some(sequel)))
    }
}

/// What follows an answer. It runs when it is dropped.
struct Sequel(Option<Box<dyn FnOnce() + Send>>);

impl Drop for Sequel {
    fn drop(&mut self) {
        if let Some(sequel) = self.0.take() {
            sequel();
        }
    }
}

struct Answer {
    bytes: Bytes,
    _sequel: Option<Sequel>,
}

impl AsRef<[u8]> for Answer {
    fn as_ref(&self) -> &[u8] {
        &self.bytes
    }
}
