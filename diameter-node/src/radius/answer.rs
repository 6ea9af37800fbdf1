//! A Diameter answer as a RADIUS reply: RFC 4005 §9.1, §9.5 and §9.6.1, and RFC 4072 §6.1.

use diameter_runtime::base::{
    AuthSessionState, AuthorizationLifetime, Class, MultiRoundTimeOut, ResultCode, SessionId,
    SessionTimeout,
};
use diameter_runtime::raw::{RawAvp, RawAvps};
use diameter_runtime::{Avp, AvpFlags, Avps, Message};

use super::attributes::{Format, is_key, is_special};
use super::codes::*;
use super::packet::{MAX_VALUE, Packet, Reply, Unfit};
use super::state::{Classes, Home, State};
use super::tunnel;

/// The values of Termination-Action and Error-Cause.
const RADIUS_REQUEST: [u8; 4] = 1u32.to_be_bytes();
const INVALID_EAP_PACKET: [u8; 4] = 202u32.to_be_bytes();

/// An AA-Answer or a Diameter-EAP-Answer.
pub(super) struct Verdict<'a> {
    /// Of the reply.
    pub(super) code: u8,
    application: u32,
    session: &'a str,
    avps: &'a Avps,
}

impl<'a> Verdict<'a> {
    /// None if no server has judged the request, so that the NAS should ask again or elsewhere.
    pub(super) fn of(request: &'a Message, answer: &'a Message) -> Option<Self> {
        let code = match answer.avps.get::<ResultCode>().ok().flatten() {
            Some(ResultCode(3000..4000)) => return None,
            _ if answer.header.is_error() => ACCESS_REJECT,
            Some(ResultCode::SUCCESS) => ACCESS_ACCEPT,
            Some(ResultCode::MULTI_ROUND_AUTH) => ACCESS_CHALLENGE,
            _ => ACCESS_REJECT,
        };
        let session = RawAvps::new(request.avps.as_bytes()).first::<SessionId>()?;
        Some(Self {
            code,
            application: request.header.application,
            session: str::from_utf8(session.data()).ok()?,
            avps: &answer.avps,
        })
    }

    /// An error means that the NAS could not be told all that it must do, so it must not accept.
    pub(super) fn reply(&self, packet: &Packet, salt: u16) -> Result<Vec<u8>, Unfit> {
        if RawAvps::new(self.avps.as_bytes()).any(|avp| avp.is_err()) {
            return Err("an AVP's length is wrong".into());
        }
        let mut reply = Reply::new(self.code, packet, salt);
        for avp in self.avps.iter() {
            match (avp.vendor(), u8::try_from(avp.code())) {
                (None, Ok(kind)) => self.attribute(kind, avp.data(), &mut reply)?,
                (Some(vendor), Ok(kind)) => self.vendor_attribute(vendor, kind, avp, &mut reply)?,
                (_, Err(_)) if self.code == ACCESS_ACCEPT && is_binding(avp) => {
                    let vendor = avp.vendor().map(|it| format!(" of vendor {it}"));
                    let (code, vendor) = (avp.code(), vendor.unwrap_or_default());
                    return Err(format!(
                        "AVP {code}{vendor} is mandatory, and RADIUS has no such attribute"
                    ));
                }
                (_, Err(_)) => {}
            }
        }
        if let Some(payload) = self.all(EAP_PAYLOAD).next() {
            reply.push_in_parts(EAP_MESSAGE, payload);
        } else if let Some(payload) = self.all(EAP_REISSUED_PAYLOAD).next() {
            reply.push_in_parts(EAP_MESSAGE, payload);
            reply.push(ERROR_CAUSE, &INVALID_EAP_PACKET)?;
        } else if self.code == ACCESS_REJECT {
            reply.push_eap_failure();
        }
        match self.code {
            ACCESS_ACCEPT => self.accept(&mut reply)?,
            ACCESS_CHALLENGE => self.challenge(&mut reply)?,
            _ => {}
        }
        reply.finish()
    }

    /// The Classes of an Access-Accept.
    pub(super) fn classes(&self) -> Classes<'a> {
        let state = self.avps.get::<AuthSessionState>().ok().flatten();
        let home =
            Home::of(self.avps).filter(|_| state != Some(AuthSessionState::NO_STATE_MAINTAINED));
        Classes {
            session: Some(self.session),
            home: home.map(|home| (self.application, home)),
            others: self.all(Class::CODE).collect(),
        }
    }

    fn attribute(&self, kind: u8, data: &[u8], reply: &mut Reply<'_>) -> Result<(), Unfit> {
        // RFC 2865 §5.44, RFC 2869 §5.19, and RFC 3579 §2.6.5.
        let is_allowed = match (kind, self.code) {
            (REPLY_MESSAGE, _) => !reply.request.is_eap(),
            (PASSWORD_RETRY, code) => code == ACCESS_REJECT,
            (PROMPT | ARAP_SECURITY | ARAP_SECURITY_DATA, code) => code == ACCESS_CHALLENGE,
            (IDLE_TIMEOUT, code) => code != ACCESS_REJECT,
            (SESSION_TIMEOUT, _) => false,
            (_, code) => code == ACCESS_ACCEPT && !is_special(kind),
        };
        match (Format::of(kind), str::from_utf8(data)) {
            _ if !is_allowed => Ok(()),
            (Some(Format::Fixed(length)), _) if data.len() != length => {
                Err(format!("AVP {kind} does not have {length} octets"))
            }
            // §9.5. Each part is shown by itself, so none may end within a character.
            (_, Ok(mut text)) if kind == REPLY_MESSAGE => {
                while !text.is_empty() {
                    let (part, rest) = text.split_at(text.floor_char_boundary(MAX_VALUE));
                    reply.push(kind, part.as_bytes())?;
                    text = rest;
                }
                Ok(())
            }
            _ => reply.push(kind, data),
        }
    }

    fn vendor_attribute(
        &self,
        vendor: u32,
        kind: u8,
        avp: RawAvp<'_>,
        reply: &mut Reply<'_>,
    ) -> Result<(), Unfit> {
        let (data, is_key) = (avp.data(), is_key(vendor, kind));
        let is_allowed = match self.code {
            // The master session key gives the keys, if there is one.
            ACCESS_ACCEPT => !is_key || self.all(EAP_MASTER_SESSION_KEY).next().is_none(),
            ACCESS_CHALLENGE => !is_key,
            _ => (vendor, kind) == (MICROSOFT, MS_CHAP_ERROR),
        };
        let value = match kind {
            _ if !is_allowed || data.is_empty() => return Ok(()),
            MS_CHAP_MPPE_KEYS if is_key => reply.request.hide(&[], data),
            _ if is_key => reply.salted(data),
            _ => data.to_vec(),
        };
        let outcome = reply.push_vendor(vendor, kind, &value);
        if avp.flags().contains(AvpFlags::MANDATORY) {
            outcome
        } else {
            Ok(())
        }
    }

    fn accept(&self, reply: &mut Reply<'_>) -> Result<(), Unfit> {
        // RFC 3579 §3 requires the name, which a DEA may leave out.
        let request = reply.request;
        if request.is_eap() && self.all(USER_NAME.into()).all(<[u8]>::is_empty) {
            reply.push(USER_NAME, request.first(USER_NAME).unwrap_or_default())?;
        }

        // RFC 6733 §8.9 and §8.13: these values mean no limit.
        let timeout = self.seconds::<SessionTimeout>()?.filter(|it| *it != 0);
        let lifetime = self
            .seconds::<AuthorizationLifetime>()?
            .filter(|it| *it != u32::MAX);
        let lifetime = lifetime.filter(|it| timeout.is_none_or(|timeout| *it <= timeout));
        // A lifetime of 0 means at once, but a NAS would take it for never.
        if let Some(seconds) = lifetime.or(timeout) {
            reply.push(SESSION_TIMEOUT, &seconds.max(1).to_be_bytes())?;
        }
        if lifetime.is_some() {
            reply.push(TERMINATION_ACTION, &RADIUS_REQUEST)?;
        }
        if lifetime.is_some() || self.all(STATE.into()).next().is_some() {
            self.state(reply)?;
        }

        let key = self.all(EAP_MASTER_SESSION_KEY).next().unwrap_or_default();
        for (kind, half) in [MS_MPPE_RECV_KEY, MS_MPPE_SEND_KEY]
            .into_iter()
            .zip(key.chunks(32))
        {
            let hidden = reply.salted(half);
            reply.push_vendor(MICROSOFT, kind, &hidden)?;
        }
        // RFC 4849 §2.
        let rules: Vec<_> = self.all(NAS_FILTER_RULE).collect();
        reply.push_in_parts(NAS_FILTER_RULE_ATTRIBUTE, &rules.join(&0));
        tunnel::write(self.avps, reply)?;
        self.classes()
            .values()
            .try_for_each(|class| reply.push(CLASS, &class))
    }

    fn challenge(&self, reply: &mut Reply<'_>) -> Result<(), Unfit> {
        if let Some(seconds) = self.seconds::<MultiRoundTimeOut>()? {
            reply.push(SESSION_TIMEOUT, &seconds.to_be_bytes())?;
        }
        self.state(reply)
    }

    fn state(&self, reply: &mut Reply<'_>) -> Result<(), Unfit> {
        let state = State {
            home: Home::of(self.avps).ok_or("Origin-Host or Origin-Realm is not a domain name")?,
            session: self.session,
            inner: self.all(STATE.into()).next(),
        };
        reply.push(STATE, &state.to_bytes())
    }

    fn seconds<A: Avp<Value = u32>>(&self) -> Result<Option<u32>, Unfit> {
        self.avps
            .get::<A>()
            .map_err(|_| format!("{} does not have 4 octets", A::NAME))
    }

    fn all(&self, code: u32) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        let has_code = move |avp: &RawAvp<'_>| avp.code() == code && avp.vendor().is_none();
        self.avps.iter().filter(has_code).map(|avp| avp.data())
    }
}

/// Whether an AVP with a code past 255 sets terms of service that the reply cannot carry.
fn is_binding(avp: RawAvp<'_>) -> bool {
    match (avp.vendor(), avp.code()) {
        (None, QOS_FILTER_RULE) => true,
        // The base protocol's, and those that are translated or only inform.
        (None, 257..=300 | 480 | 483 | 485) => false,
        (None, NAS_FILTER_RULE | TUNNELING | ACCOUNTING_AUTH_METHOD | ORIGIN_AAA_PROTOCOL) => false,
        (None, EAP_PAYLOAD..=ACCOUNTING_EAP_AUTH_METHOD) => false,
        _ => avp.flags().contains(AvpFlags::MANDATORY),
    }
}
