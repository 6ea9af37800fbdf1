//! A RADIUS request as a Diameter request: RFC 4005 §9.1 and RFC 4072 §6.1.

use std::net::IpAddr;

use diameter_runtime::base::{
    AccountingRecordNumber, AccountingRecordType, AcctApplicationId, AuthApplicationId,
    AuthRequestType, DestinationHost, DestinationRealm, OriginHost, OriginRealm, SessionId,
    TerminationCause,
};
use diameter_runtime::{
    Avps, CommandFlags, DiameterIdentity, EncodeError, Header, Message, Origin,
};

use super::attributes::{self, Format, push};
use super::codes::*;
use super::packet::{Dropped, Packet};
use super::record::Record;
use super::state::{Classes, Home, State, identity};
use super::tunnel;

/// The values of Origin-AAA-Protocol and CHAP-Algorithm.
const RADIUS: [u8; 4] = 1u32.to_be_bytes();
const CHAP_WITH_MD5: [u8; 4] = 5u32.to_be_bytes();

/// What the translation needs to know of the agent.
pub(super) struct Translator {
    pub(super) origin: Origin,
    pub(super) default_realm: DiameterIdentity,
    pub(super) accounting_application: u32,
}

impl From<EncodeError> for Dropped {
    fn from(_: EncodeError) -> Self {
        Self::Malformed("it has no Diameter form")
    }
}

impl Translator {
    /// An AAR or a DER. `new_session` is its Session-Id unless a State names one.
    pub(super) fn access(
        &self,
        packet: &Packet,
        source: IpAddr,
        new_session: &str,
    ) -> Result<Message, Dropped> {
        let (code, application) = match packet.is_eap() {
            true => (DIAMETER_EAP, EAP),
            false => (AA, NASREQ),
        };
        let state = packet.first(STATE).and_then(State::parse);
        let session = state.as_ref().map_or(new_session, |it| it.session);
        let home = state.as_ref().map(|it| it.home);
        let mut request = self.start(code, application, session, packet, home)?;
        let avps = &mut request.avps;
        avps.push::<AuthApplicationId>(application)?;
        avps.push::<AuthRequestType>(match packet.integer(SERVICE_TYPE) {
            Some(8) => AuthRequestType::AUTHENTICATE_ONLY,
            Some(17) => AuthRequestType::AUTHORIZE_ONLY,
            _ => AuthRequestType::AUTHORIZE_AUTHENTICATE,
        })?;
        if let Some(state) = state.map_or(packet.first(STATE), |it| it.inner) {
            push(avps, STATE, state)?;
        }
        credentials(packet, avps)?;
        copy_all(packet, source, avps)?;
        Ok(request)
    }

    pub(super) fn accounting(
        &self,
        packet: &Packet,
        source: IpAddr,
        record: &Record,
    ) -> Result<Message, EncodeError> {
        let application = self.accounting_application;
        let mut request = self.start(ACCOUNTING, application, &record.session, packet, None)?;
        let avps = &mut request.avps;
        avps.push::<AccountingRecordType>(record.kind)?;
        avps.push::<AccountingRecordNumber>(record.number)?;
        avps.push::<AcctApplicationId>(application)?;
        if let Some(cause) = termination_cause(packet) {
            avps.push::<TerminationCause>(cause)?;
        }
        for (code, low, high) in [
            (
                ACCOUNTING_INPUT_OCTETS,
                ACCT_INPUT_OCTETS,
                Some(ACCT_INPUT_GIGAWORDS),
            ),
            (
                ACCOUNTING_OUTPUT_OCTETS,
                ACCT_OUTPUT_OCTETS,
                Some(ACCT_OUTPUT_GIGAWORDS),
            ),
            (ACCOUNTING_INPUT_PACKETS, ACCT_INPUT_PACKETS, None),
            (ACCOUNTING_OUTPUT_PACKETS, ACCT_OUTPUT_PACKETS, None),
        ] {
            let halves = [high.and_then(|it| packet.integer(it)), packet.integer(low)];
            if halves != [None; 2] {
                push(
                    avps,
                    code,
                    halves
                        .map(|it| it.unwrap_or(0).to_be_bytes())
                        .as_flattened(),
                )?;
            }
        }
        copy_all(packet, source, avps)?;
        Ok(request)
    }

    /// The STR that follows a Stop, if its Classes name a server that waits for one.
    pub(super) fn after_stop(&self, packet: &Packet) -> Option<Message> {
        let cause = termination_cause(packet).unwrap_or(TerminationCause::DIAMETER_LOGOUT);
        self.termination(packet, &Classes::of(packet), cause)
    }

    pub(super) fn termination(
        &self,
        packet: &Packet,
        classes: &Classes<'_>,
        cause: TerminationCause,
    ) -> Option<Message> {
        let (session, (application, home)) = classes.session.zip(classes.home)?;
        let write = || {
            let mut request = self.start(
                SESSION_TERMINATION,
                application,
                session,
                packet,
                Some(home),
            )?;
            let avps = &mut request.avps;
            avps.push::<AuthApplicationId>(application)?;
            avps.push::<TerminationCause>(cause)?;
            if let Some(name) = packet.first(USER_NAME).and_then(|it| Format::Text.fit(it)) {
                push(avps, USER_NAME, &name)?;
            }
            classes
                .others
                .iter()
                .try_for_each(|class| push(avps, CLASS, class))?;
            Ok::<_, EncodeError>(request)
        };
        write().ok()
    }

    /// Whether only the user's word says that the realm of an Access-Request exists.
    pub(super) fn may_be_mistyped(&self, packet: &Packet) -> bool {
        packet.first(STATE).and_then(State::parse).is_none()
            && !self.realm(packet).eq_ignore_ascii_case(&self.default_realm)
    }

    /// The realm of the User-Name. An Access-Accept may have changed that name, so a Class is
    /// asked first.
    fn realm<'a>(&'a self, packet: &'a Packet) -> &'a str {
        let home = Classes::of(packet).home.filter(|_| packet.is_accounting());
        let named = || {
            let name = packet.first(USER_NAME)?;
            identity(&name[name.iter().rposition(|it| *it == b'@')? + 1..])
        };
        home.map(|(_, home)| home.realm)
            .or_else(named)
            .unwrap_or(&self.default_realm)
    }

    fn start(
        &self,
        code: u32,
        application: u32,
        session: &str,
        packet: &Packet,
        home: Option<Home<'_>>,
    ) -> Result<Message, EncodeError> {
        let flags = CommandFlags::REQUEST | CommandFlags::PROXIABLE;
        let mut request = Message::new(Header::new(code, application, flags));
        let avps = &mut request.avps;
        avps.push::<SessionId>(session)?;
        avps.push::<OriginHost>(self.origin.host().clone())?;
        avps.push::<OriginRealm>(self.origin.realm().clone())?;
        avps.push::<DestinationRealm>(home.map_or_else(|| self.realm(packet), |it| it.realm))?;
        if let Some(home) = home {
            avps.push::<DestinationHost>(home.host)?;
        }
        // RFC 4072 does not have this AVP, so a server of EAP may refuse it for its M bit.
        if application != EAP {
            push(avps, ORIGIN_AAA_PROTOCOL, &RADIUS)?;
        }
        Ok(request)
    }
}

fn credentials(packet: &Packet, avps: &mut Avps) -> Result<(), Dropped> {
    let passwords = packet
        .all(USER_PASSWORD)
        .chain(packet.all(CHAP_PASSWORD))
        .count();
    if passwords + usize::from(packet.is_eap()) > 1 {
        return Err(Dropped::Malformed(
            "it has more than one of User-Password, CHAP-Password and EAP",
        ));
    }
    if packet.is_eap() {
        push(
            avps,
            EAP_PAYLOAD,
            &packet.all(EAP_MESSAGE).collect::<Vec<_>>().concat(),
        )?;
    } else if let Some(hidden) = packet.first(USER_PASSWORD) {
        let padded = packet.reveal(&[], hidden).filter(|it| it.len() <= 128);
        let padded = padded.ok_or(Dropped::Malformed("its User-Password has a wrong length"))?;
        let length = padded
            .iter()
            .rposition(|it| *it != 0)
            .map_or(0, |last| last + 1);
        push(avps, USER_PASSWORD, &padded[..length])?;
    } else if let Some(chap) = packet.first(CHAP_PASSWORD) {
        if chap.len() != 17 {
            return Err(Dropped::Malformed("its CHAP-Password has a wrong length"));
        }
        let mut auth = Avps::new();
        push(&mut auth, CHAP_ALGORITHM, &CHAP_WITH_MD5)?;
        push(&mut auth, CHAP_IDENT, &chap[..1])?;
        push(&mut auth, CHAP_RESPONSE, &chap[1..])?;
        push(avps, CHAP_AUTH, auth.as_bytes())?;
        // RFC 2865 §2.2.
        if packet.first(CHAP_CHALLENGE).is_none() {
            push(avps, CHAP_CHALLENGE, packet.authenticator())?;
        }
    }
    Ok(())
}

/// What both kinds of request have in common.
fn copy_all(packet: &Packet, source: IpAddr, avps: &mut Avps) -> Result<(), EncodeError> {
    attributes::copy(packet, avps)?;
    tunnel::copy(packet, avps)?;
    Classes::of(packet)
        .others
        .iter()
        .try_for_each(|class| push(avps, CLASS, class))?;
    // Origin-Host names the agent, so nothing else would tell the server which NAS this is.
    let names = [NAS_IP_ADDRESS, NAS_IPV6_ADDRESS, NAS_IDENTIFIER];
    match source {
        _ if names.iter().any(|it| packet.first(*it).is_some()) => Ok(()),
        IpAddr::V4(ip) => push(avps, NAS_IP_ADDRESS, &ip.octets()),
        IpAddr::V6(ip) => push(avps, NAS_IPV6_ADDRESS, &ip.octets()),
    }
}

/// §9.3.5.
fn termination_cause(packet: &Packet) -> Option<TerminationCause> {
    let cause = packet
        .integer(ACCT_TERMINATE_CAUSE)
        .filter(|it| (1..=22).contains(it))?;
    Some(TerminationCause(cause as i32 + 10))
}
