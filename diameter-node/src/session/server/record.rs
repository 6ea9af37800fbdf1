//! A session as it is stored: the version, then the record and the user's data in MessagePack.

use serde::{Deserialize, Serialize};

use super::Data;
use crate::session::End;
use crate::session::facts::Facts;
use crate::session::machine::server::{Action, Event, State, stateful};
use crate::session::machine::{Deadlines, Millis};
use crate::session::store::StoreError;

const VERSION: u8 = 1;

/// It is written as an array, so any change to its fields is a new version.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Record {
    pub(super) state: State,
    pub(super) application: u32,
    /// Whether a CCR opened it, so that a CCR-T with the last usage follows an ASA.
    pub(super) credit_control: bool,
    pub(super) host: String,
    pub(super) realm: String,
    /// The client's, or 0 if nothing may be inferred.
    pub(super) origin_state_id: u32,
    pub(super) user_name: Option<String>,
    pub(super) multi_session_id: Option<String>,
    pub(super) sub_sessions: Vec<u64>,
    pub(super) deadlines: Deadlines,
    /// Until when we wait to hear from the client.
    pub(super) patience: Option<Millis>,
}

/// A host, and the Origin-State-Id that it has now.
pub(super) type Incarnation<'a> = (&'a str, u32);

impl Record {
    pub(super) fn read(stored: &[u8]) -> Result<(Self, &[u8]), StoreError> {
        let mut rest = StoreError::check_version("session", stored, VERSION)?;
        match rmp_serde::from_read(&mut rest) {
            Ok(record) => Ok((record, rest)),
            Err(_) => Err(StoreError::new("the stored session is damaged")),
        }
    }

    pub(super) fn write(&self, data: &impl Data) -> Result<Vec<u8>, StoreError> {
        let mut out = Vec::with_capacity(256);
        out.push(VERSION);
        rmp_serde::encode::write(&mut out, self)
            .and_then(|()| rmp_serde::encode::write_named(&mut out, data))
            .map_err(|error| unfit("written", &error))?;
        Ok(out)
    }

    /// Takes the names that a request or an answer gives.
    pub(super) fn note(&mut self, facts: &Facts) {
        for (ours, theirs) in [
            (&mut self.user_name, &facts.user_name),
            (&mut self.multi_session_id, &facts.multi_session_id),
        ] {
            if theirs.is_some() && ours.as_deref() != theirs.as_deref() {
                *ours = theirs.as_deref().map(Into::into);
            }
        }
    }

    pub(super) fn step(&mut self, event: Event) -> Action {
        let action;
        (action, self.state) = stateful(self.state, event);
        action
    }

    pub(super) fn due(&self) -> Option<Millis> {
        let timer = self.deadlines.next().map(|(at, _)| at);
        timer.into_iter().chain(self.patience).min()
    }

    /// Why the session should be gone by now.
    pub(super) fn overdue(&self, now: Millis, client: Option<Incarnation<'_>>) -> Option<End> {
        let is_newer = |(host, state): Incarnation<'_>| {
            (1..state).contains(&self.origin_state_id) && self.host.eq_ignore_ascii_case(host)
        };
        let expired = self.deadlines.next().filter(|(at, end)| {
            let event = match end {
                End::SessionTimeout => Event::SessionTimeout,
                _ => Event::AuthorizationExpired,
            };
            *at <= now && stateful(self.state, event).0 == Action::CleanUp
        });
        let idle = self.patience.filter(|at| *at <= now).map(|_| End::Idle);
        let restarted = client.is_some_and(is_newer).then_some(End::Restarted);
        let end = expired.map(|(_, end)| end).or(idle).or(restarted)?;
        Some(self.reason(end))
    }

    /// Once we have asked for the end, that is its cause, whichever message comes first.
    pub(super) fn reason(&self, end: End) -> End {
        match self.state {
            State::Discon => End::Aborted,
            _ => end,
        }
    }

    pub(super) fn groups(&self) -> Vec<(String, u32)> {
        let state = self.origin_state_id;
        let host = (state != 0).then(|| (host_group(&self.host), state));
        let multi = self.multi_session_id.as_deref().map(multi_session_group);
        host.into_iter()
            .chain(multi.map(|name| (name, 0)))
            .collect()
    }
}

pub(super) fn read_data<D: Data>(data: &[u8]) -> Result<D, StoreError> {
    rmp_serde::from_slice(data).map_err(|error| unfit("read", &error))
}

/// The user's type is at fault, and nothing else would say so.
fn unfit(verb: &str, error: &dyn std::error::Error) -> StoreError {
    let error = StoreError::new(format_args!(
        "a session's data cannot be {verb}: {:?}",
        error.to_string()
    ));
    tracing::error!("{error}");
    error
}

pub(super) fn host_group(host: &str) -> String {
    let mut name = ["host:", host].concat();
    name.make_ascii_lowercase();
    name
}

pub(super) fn multi_session_group(id: &str) -> String {
    ["multi:", id].concat()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::session::machine::Terms;

    #[test]
    fn format_1_is_as_the_manual_says() {
        let mut record = Record {
            state: State::Open,
            application: 1,
            host: "a.b".into(),
            realm: "b".into(),
            origin_state_id: 7,
            user_name: Some("u".into()),
            sub_sessions: vec![2],
            ..Record::default()
        };
        let terms = Terms {
            session_timeout: Some(1),
            ..Terms::default()
        };
        record.deadlines.renew(&terms, 0);
        // The version; an array of 11; 0xcd 1000 is the Session-Timeout; 42 is the data.
        let stored = b"\x01\x9b\xa4Open\x01\xc2\xa3a.b\xa1b\x07\xa1u\xc0\x91\x02\x92\xcd\x03\xe8\xc0\xc0\x2a";
        assert_eq!(record.write(&42).unwrap(), stored);
        assert_eq!(Record::read(stored).unwrap(), (record, &[42][..]));
        for length in 0..stored.len() - 1 {
            assert!(Record::read(&stored[..length]).is_err());
        }
    }
}
