//! The server's own requests: RAR (§8.3) and ASR (§8.5). No lock is held while one is on its way.

use std::time::Duration;

use diameter_runtime::base::{Asa, Asr, Raa, Rar, ReAuthRequestType};
use diameter_runtime::{Answer, Request};
use tokio::time::sleep;

use super::{Data, Inner, Server};
use crate::session::facts::{ABORT_SESSION, Facts, RE_AUTH, Verdict};
use crate::session::machine::Millis;
use crate::session::machine::server::{Action, Event, State};
use crate::session::outgoing::{Answered, Outgoing, untyped};
use crate::session::{End, Error};
use crate::{Node, SendError};

const RESEND_AFTER: Duration = Duration::from_secs(5);
/// How long an aborted session waits for its client.
const ABORT_PATIENCE: Millis = 60_000;

impl<D: Data> Server<D> {
    /// Asks the client for a re-auth, with the base protocol's RAR. See [`send`](Self::send).
    pub async fn reauthorize(&self, id: &str, kind: ReAuthRequestType) -> Result<Raa, Error> {
        let (node, session) = (self.0.home.node()?, self.get(id).await?);
        let mut rar = Rar::builder()
            .session_id(id)
            .origin(node.origin())
            .destination_realm(session.client_realm())
            .destination_host(session.client_host())
            .auth_application_id(session.content().record.application)
            .re_auth_request_type(kind)
            .build();
        rar.user_name = session.user_name().map(Into::into);
        self.send(rar).await
    }

    /// Asks the client to end the service, with the base protocol's ASR. See [`send`](Self::send).
    pub async fn abort(&self, id: &str) -> Result<Asa, Error> {
        let (node, session) = (self.0.home.node()?, self.get(id).await?);
        let mut asr = Asr::builder()
            .session_id(id)
            .origin(node.origin())
            .destination_realm(session.client_realm())
            .destination_host(session.client_host())
            .auth_application_id(session.content().record.application)
            .build();
        asr.user_name = session.user_name().map(Into::into);
        self.send(asr).await
    }

    /// Sends an application's own RAR or ASR, or any other request of a session.
    ///
    /// An RAA that reports a failure ends the session, and so does any ASA. An ASR that is not
    /// delivered is sent again every 5 s, and after a minute the session ends all the same.
    ///
    /// It takes its turn with the session's handlers, so from one of those it must be spawned.
    pub async fn send<R>(&self, request: R) -> Result<R::Answer, Error>
    where
        R: Request<Answer: Send + 'static>,
    {
        let (inner, node) = (&self.0, self.0.home.node()?);
        let mut message = untyped(&request)?;
        let facts = Facts::of_message(&message);
        let id = facts.session_id.as_deref().ok_or(Error::Unknown)?;
        let application = match message.header.code {
            RE_AUTH => inner.step(id, Event::Confirm, None).await?,
            ABORT_SESSION => inner.step(id, Event::Abort, None).await?,
            _ => self.get(id).await?.content().record.application,
        };
        if message.header.application == 0 {
            message.header.application = application;
        }
        let mut request = Outgoing::new(message);
        match facts.header.code {
            RE_AUTH => inner.confirm(&node, id, &facts, request).await,
            ABORT_SESSION => inner.abort(&node, id, request).await,
            _ => Ok(request.send(&node).await?.typed?),
        }
    }
}

impl<D: Data> Inner<D> {
    async fn confirm<A: Answer + Send + 'static>(
        &self,
        node: &Node,
        id: &str,
        facts: &Facts,
        mut rar: Outgoing,
    ) -> Result<A, Error> {
        let answer = rar.send(node).await;
        let (event, end) = match verdict(&answer) {
            Verdict::Undelivered => (Event::RarNotSent, None),
            it @ Verdict::Failure(outcome) if self.is_fatal(it) && facts.sub_session.is_none() => {
                (Event::Raa { success: false }, Some(End::Refused(outcome)))
            }
            _ => (Event::Raa { success: true }, None),
        };
        self.step_if_there(id, event, end).await?;
        Ok(answer?.typed?)
    }

    async fn abort<A: Answer + Send + 'static>(
        &self,
        node: &Node,
        id: &str,
        mut asr: Outgoing,
    ) -> Result<A, Error> {
        loop {
            let answer = asr.send(node).await;
            match verdict(&answer) {
                Verdict::Undelivered
                    if matches!(answer, Err(SendError::Stopped | SendError::Invalid(_))) => {}
                Verdict::Undelivered => {
                    sleep(RESEND_AFTER).await;
                    if self.step_if_there(id, Event::AsrNotSent, None).await? {
                        continue;
                    }
                }
                // RFC 8506 §7: the client's CCR-T is still to come, with the last usage.
                Verdict::Success if self.awaits_usage(id).await? => {}
                _ => _ = self.step_if_there(id, Event::Asa, None).await?,
            }
            return Ok(answer?.typed?);
        }
    }

    async fn awaits_usage(&self, id: &str) -> Result<bool, Error> {
        let Some(stored) = self.options.store.read(id).await? else {
            return Ok(false);
        };
        Ok(self.read(&stored)?.0.credit_control)
    }

    /// False if the session has ended or moved on while the request was on its way.
    async fn step_if_there(&self, id: &str, event: Event, end: Option<End>) -> Result<bool, Error> {
        match self.step(id, event, end).await {
            Ok(_) => Ok(true),
            Err(Error::Unknown | Error::Ended(_)) => Ok(false),
            Err(error) => Err(error),
        }
    }

    /// Gives the session's application. `end` is the reason, should the event end the session.
    async fn step(&self, id: &str, event: Event, end: Option<End>) -> Result<u32, Error> {
        let (held, mut session) = self.hold_known(id).await?;
        let record = &mut session.content_mut().record;
        let (application, before, now) = (record.application, record.state, held.now());
        match record.step(event) {
            Action::CleanUp => {
                self.close(held, session, end.unwrap_or(End::Aborted))
                    .await?
            }
            Action::Unexpected | Action::Nothing => {
                held.keep().await?;
                return Err(match before {
                    State::Discon => Error::Ended(End::Aborted),
                    _ => Error::Unknown,
                });
            }
            _ => {
                if event == Event::Abort && before != State::Discon {
                    record.patience = Some(now + ABORT_PATIENCE);
                } else if event == (Event::Raa { success: true }) {
                    record.patience = self.options.idle_timeout.map(|limit| now + limit);
                }
                held.put(&session).await?;
            }
        }
        Ok(application)
    }
}

fn verdict<A>(answer: &Result<Answered<A>, SendError>) -> Verdict {
    answer.as_ref().map_or(Verdict::Undelivered, |answer| {
        Verdict::of_notice(Facts::of_message(&answer.message).outcome())
    })
}
