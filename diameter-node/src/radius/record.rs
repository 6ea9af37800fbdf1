//! Gives a RADIUS accounting record its Session-Id and Accounting-Record-Number.
//!
//! A store keeps one record for each such pair. RADIUS numbers nothing, and a counter would not
//! survive a restart or a second agent, so the pair is computed from what the record says.
//!
//! Records that are resent over an upgrade must get the same pair: this is a stored format.

use std::net::IpAddr;

use diameter_runtime::base::AccountingRecordType as Type;

use super::codes::*;
use super::packet::{Packet, md5};
use super::recent::Recent;
use super::state::Classes;

const REMEMBERED: usize = 1 << 18;

/// Each type has a range of numbers, so that records of two types never clash. Starts come first.
const INTERIMS: u32 = 1 << 29;
const STOPS: u32 = 7 << 29;

pub(super) struct Record {
    pub(super) kind: Type,
    pub(super) session: String,
    pub(super) number: u32,
}

/// Remembers recent records, for the two cases that their content cannot settle.
pub(super) struct Numbering {
    /// What a derived Session-Id starts with. Not the host, since a NAS resends to another agent.
    realm: String,
    /// The digest of the record that has each pair, by the pair's digest.
    taken: Recent<[u8; 16], [u8; 16]>,
}

impl Numbering {
    pub(super) fn new(realm: &str) -> Self {
        Self {
            realm: realm.to_ascii_lowercase(),
            taken: Recent::new(REMEMBERED),
        }
    }

    /// `now` is in seconds since 1970. None if there is no Acct-Status-Type.
    pub(super) fn record(&mut self, packet: &Packet, source: IpAddr, now: u32) -> Option<Record> {
        let nas = nas(packet, source);
        // What a NAS or a proxy changes when it sends a record again is left out.
        let lasting = |kind| ![ACCT_DELAY_TIME, PROXY_STATE, MESSAGE_AUTHENTICATOR].contains(&kind);
        let content = digest(&nas, packet, lasting);
        let origin = digest(&nas, packet, |kind| {
            [ACCT_SESSION_ID, USER_NAME].contains(&kind)
        });
        let [one, other] = [0, 1].map(|index| word(&content, index));
        let time = packet.integer(ACCT_SESSION_TIME);
        let (kind, first, second) = match packet.integer(ACCT_STATUS_TYPE)? {
            1 => (Type::START_RECORD, one % INTERIMS, other % INTERIMS),
            2 => (Type::STOP_RECORD, STOPS | one, STOPS | other),
            3 => (
                Type::INTERIM_RECORD,
                interim(&origin, time, one),
                interim(&origin, None, other),
            ),
            status => return Some(self.event(packet, status, content, now)),
        };
        let session = Classes::of(packet)
            .session
            .map_or_else(|| self.session(origin), Into::into);

        // Records that could clash are of the same second, so they mostly arrive together.
        let pair = md5([session.as_bytes(), &first.to_be_bytes()]);
        self.taken.insert(pair, content, 1);
        let is_ours = self.taken.get(&pair) == Some(&content);
        let number = if is_ours { first } else { second };
        Some(Record {
            kind,
            session,
            number,
        })
    }

    /// An event is a session of its own. Its id tells the status, which no AVP may carry.
    fn event(&mut self, packet: &Packet, status: u32, mut content: [u8; 16], now: u32) -> Record {
        // Each boot of a NAS may give the same Accounting-On, and only its time tells them apart.
        // A clock that says it is before 2001 has started afresh.
        let has_time = packet
            .integer(EVENT_TIMESTAMP)
            .is_some_and(|it| (1_000_000_000..u32::MAX).contains(&it));
        if matches!(status, 7 | 8) && !has_time {
            let minute = now.wrapping_sub(packet.integer(ACCT_DELAY_TIME).unwrap_or(0)) / 60;
            let at = |minute: u32| md5([&content[..], &minute.to_be_bytes()]);
            let near = [minute.wrapping_sub(1), minute + 1].map(at);
            let known = near.into_iter().find(|it| self.taken.get(it).is_some());
            content = known.unwrap_or(at(minute));
            self.taken.insert(content, content, 1);
        }
        let session = self.session(content);
        let session = match status {
            7 => format!("{session};accounting-on"),
            8 => format!("{session};accounting-off"),
            _ => format!("{session};status-{status}"),
        };
        Record {
            kind: Type::EVENT_RECORD,
            session,
            number: 0,
        }
    }

    fn session(&self, digest: [u8; 16]) -> String {
        format!("{};radius;{:032x}", self.realm, u128::from_be_bytes(digest))
    }
}

/// Each second of a session has numbers of its own, among which `choice` picks.
///
/// A plain digest of 32 bits would clash within the thousands of records of a long session. Each
/// doubling of Acct-Session-Time gets 2²⁶ numbers, so the first seconds, in which a NAS reports
/// most, have the widest choice. What is left is for records with no time, or one past four years.
fn interim(origin: &[u8; 16], time: Option<u32>, choice: u32) -> u32 {
    const COUNT: u32 = STOPS - INTERIMS;
    const DOUBLING: u32 = 1 << 26;
    const TIMED: u32 = 28 * DOUBLING;
    let place = match time.filter(|it| *it < 2 * DOUBLING) {
        None => TIMED + choice % (COUNT - TIMED),
        Some(time) => {
            let doublings = u32::BITS - time.leading_zeros();
            let width = DOUBLING >> doublings.saturating_sub(1);
            doublings * DOUBLING + time * width % DOUBLING + choice % width
        }
    };
    // Several RADIUS sessions may share one Class, and report at the same seconds.
    INTERIMS + ((u64::from(place) + u64::from(word(origin, 0))) % u64::from(COUNT)) as u32
}

/// The NAS as it names itself, which is the same through any proxy, or else the source.
fn nas(packet: &Packet, source: IpAddr) -> [u8; 16] {
    let is_name = |kind| [NAS_IP_ADDRESS, NAS_IPV6_ADDRESS, NAS_IDENTIFIER].contains(&kind);
    match packet.attributes().any(|(kind, _)| is_name(kind)) {
        true => digest(&[], packet, is_name),
        false => md5([source.to_string().as_bytes()]),
    }
}

/// Of the chosen attributes, in whatever order they came.
fn digest(start: &[u8], packet: &Packet, choose: impl Fn(u8) -> bool) -> [u8; 16] {
    let mut chosen: Vec<_> = packet
        .attributes()
        .filter(|(kind, _)| choose(*kind))
        .map(|(kind, value)| ([kind, value.len() as u8], value))
        .collect();
    chosen.sort_unstable();
    let parts = chosen.iter().flat_map(|(head, value)| [&head[..], value]);
    md5([start].into_iter().chain(parts))
}

fn word(digest: &[u8; 16], index: usize) -> u32 {
    u32::from_be_bytes(digest.as_chunks().0[index])
}
