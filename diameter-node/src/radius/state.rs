//! What the NAS keeps for us in State and Class, so that any agent can go on: RFC 4005 §9.1.

use diameter_runtime::Avps;
use diameter_runtime::base::{OriginHost, OriginRealm};
use diameter_runtime::raw::RawAvps;

use super::codes::{CLASS, EAP, NASREQ};
use super::packet::Packet;

const PREFIX: &str = "Diameter/";
const HOME_PREFIX: &str = "Diameter-Home/";

/// The server that has a session.
#[derive(Clone, Copy)]
pub(super) struct Home<'a> {
    pub(super) host: &'a str,
    pub(super) realm: &'a str,
}

impl<'a> Home<'a> {
    pub(super) fn of(answer: &'a Avps) -> Option<Self> {
        let avps = || RawAvps::new(answer.as_bytes());
        Self::new(
            avps().first::<OriginHost>()?.data(),
            avps().first::<OriginRealm>()?.data(),
        )
    }

    fn new(host: &'a [u8], realm: &'a [u8]) -> Option<Self> {
        Some(Self {
            host: identity(host)?,
            realm: identity(realm)?,
        })
    }
}

/// `Diameter/host/realm/session`. A packet has only one State, so the server's follows a NUL.
pub(super) struct State<'a> {
    pub(super) home: Home<'a>,
    pub(super) session: &'a str,
    pub(super) inner: Option<&'a [u8]>,
}

impl<'a> State<'a> {
    pub(super) fn parse(value: &'a [u8]) -> Option<Self> {
        let mut halves = value
            .strip_prefix(PREFIX.as_bytes())?
            .splitn(2, |it| *it == 0);
        let mut parts = halves.next()?.splitn(3, |it| *it == b'/');
        Some(Self {
            home: Home::new(parts.next()?, parts.next()?)?,
            session: session(parts.next()?)?,
            inner: halves.next(),
        })
    }

    pub(super) fn to_bytes(&self) -> Vec<u8> {
        let Home { host, realm } = self.home;
        let mut value = format!("{PREFIX}{host}/{realm}/{}", self.session).into_bytes();
        if let Some(inner) = self.inner {
            value.push(0);
            value.extend(inner);
        }
        value
    }
}

/// The Classes of a packet: ours, and the server's.
#[derive(Default)]
pub(super) struct Classes<'a> {
    /// `Diameter/session`.
    pub(super) session: Option<&'a str>,
    /// `Diameter-Home/application/host/realm`: who waits for the session's STR.
    pub(super) home: Option<(u32, Home<'a>)>,
    pub(super) others: Vec<&'a [u8]>,
}

impl<'a> Classes<'a> {
    /// Ours are the last in a reply, so the last of each form is taken.
    pub(super) fn of(packet: &'a Packet) -> Self {
        let mut others: Vec<_> = packet.all(CLASS).collect();
        let session = take_last(&mut others, |it| {
            session(it.strip_prefix(PREFIX.as_bytes())?)
        });
        let home = take_last(&mut others, |class| {
            let mut parts = class
                .strip_prefix(HOME_PREFIX.as_bytes())?
                .splitn(3, |it| *it == b'/');
            let application = str::from_utf8(parts.next()?).ok()?.parse().ok()?;
            let home = Home::new(parts.next()?, parts.next()?)?;
            [NASREQ, EAP]
                .contains(&application)
                .then_some((application, home))
        });
        Self {
            session,
            home,
            others,
        }
    }

    pub(super) fn values(&self) -> impl Iterator<Item = Vec<u8>> {
        let session = self.session.map(|session| format!("{PREFIX}{session}"));
        let home = self.home.map(|(application, Home { host, realm })| {
            format!("{HOME_PREFIX}{application}/{host}/{realm}")
        });
        let ours = session.into_iter().chain(home).map(String::into_bytes);
        self.others.iter().map(|class| class.to_vec()).chain(ours)
    }
}

fn take_last<'a, T>(values: &mut Vec<&'a [u8]>, read: impl Fn(&'a [u8]) -> Option<T>) -> Option<T> {
    let at = values.iter().rposition(|value| read(value).is_some())?;
    read(values.remove(at))
}

fn session(value: &[u8]) -> Option<&str> {
    str::from_utf8(value)
        .ok()
        .filter(|it| !it.is_empty() && !it.contains('\0'))
}

/// The name of a host or a realm, if it is one.
pub(super) fn identity(name: &[u8]) -> Option<&str> {
    let is_plain = |octet: &u8| octet.is_ascii_alphanumeric() || b".-_".contains(octet);
    str::from_utf8(name)
        .ok()
        .filter(|_| !name.is_empty() && name.iter().all(is_plain))
}
