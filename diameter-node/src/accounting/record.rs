//! An Accounting-Request, and the fields of it that become columns.

use std::borrow::Cow;
use std::fmt::{self, Write};
use std::ops::Range;

use bytes::Bytes;
use diameter_runtime::base::{
    AccountingRecordNumber, AccountingRecordType, AccountingSubSessionId, AcctMultiSessionId,
    DestinationHost, EventTimestamp, OriginHost, OriginRealm, OriginStateId, ProxyInfo, ResultCode,
    RouteRecord, SessionId, UserName,
};
use diameter_runtime::raw::{RawAvp, RawMessage};
use diameter_runtime::{Header, Time};

use crate::Refusal;

/// Text is cut after this many octets, since PostgreSQL cannot index 2,700.
const LONGEST_TEXT: usize = 1024;

/// An Accounting-Request as it was received.
///
/// Its text fields are fit for any database. A NUL, a U+FFFD and what is not UTF-8 are given octet
/// by octet, each as U+FFFD and two hex digits. Text past 1,024 octets gives way to `\u{fffd}+` and
/// the CRC-32 of all of it. The [`message`](Self::message) is never changed.
#[derive(Clone)]
pub struct Record {
    message: Bytes,
    header: Header,
    received_at: Time,
    event_time: Option<Time>,
    record_type: AccountingRecordType,
    record_number: u32,
    sub_session_id: Option<u64>,
    session_id: Range<usize>,
    user_name: Option<Range<usize>>,
    multi_session_id: Option<Range<usize>>,
    origin_host: Range<usize>,
    origin_realm: Range<usize>,
    digest: i64,
}

impl Record {
    /// Reads a request. It is refused if it lacks Session-Id, or the record's type or number.
    pub fn new(message: Bytes, received_at: Time) -> Result<Self, Refusal> {
        let raw = RawMessage::parse(&message)
            .map_err(|error| Refusal::new(error.result_code(), error.to_string()))?;
        let (mut session_id, mut user_name, mut multi_session_id) = (None, None, None);
        let (mut origin_host, mut origin_realm, mut event_time) = (None, None, None);
        let (mut record_type, mut record_number, mut sub_session_id) = (None, None, None);
        let mut digest = 0;
        for avp in raw.avps().flatten() {
            if !varies(&avp) {
                // A sum, since a proxy may reorder AVPs.
                digest += i64::from(crc32fast::hash(avp.as_bytes()));
            }
            let field = match () {
                () if avp.is::<SessionId>() => &mut session_id,
                () if avp.is::<UserName>() => &mut user_name,
                () if avp.is::<AcctMultiSessionId>() => &mut multi_session_id,
                () if avp.is::<OriginHost>() => &mut origin_host,
                () if avp.is::<OriginRealm>() => &mut origin_realm,
                () if avp.is::<EventTimestamp>() => &mut event_time,
                () if avp.is::<AccountingRecordType>() => &mut record_type,
                () if avp.is::<AccountingRecordNumber>() => &mut record_number,
                () if avp.is::<AccountingSubSessionId>() => &mut sub_session_id,
                () => continue,
            };
            field.get_or_insert(avp);
        }
        let missing =
            |name| Refusal::new(ResultCode::MISSING_AVP, format!("a record needs {name}"));
        // No vendor's AVP is among them, so each header has eight octets.
        let place = |avp: RawAvp<'_>| avp.offset() + 8..avp.offset() + 8 + avp.data().len();
        Ok(Self {
            header: raw.header(),
            received_at,
            event_time: event_time.and_then(|avp| avp.value().ok()),
            record_type: record_type
                .and_then(|avp| avp.value().ok())
                .ok_or_else(|| missing("Accounting-Record-Type"))?,
            record_number: record_number
                .and_then(|avp| avp.value().ok())
                .ok_or_else(|| missing("Accounting-Record-Number"))?,
            sub_session_id: sub_session_id.and_then(|avp| avp.value().ok()),
            session_id: session_id.map(place).ok_or_else(|| missing("Session-Id"))?,
            user_name: user_name.map(place),
            multi_session_id: multi_session_id.map(place),
            origin_host: origin_host.map(place).unwrap_or_default(),
            origin_realm: origin_realm.map(place).unwrap_or_default(),
            digest,
            message,
        })
    }

    /// The whole request.
    pub fn message(&self) -> &Bytes {
        &self.message
    }

    /// The request's header, which has its application and its T flag.
    pub fn header(&self) -> &Header {
        &self.header
    }

    /// When the server received it.
    pub fn received_at(&self) -> Time {
        self.received_at
    }

    /// Event-Timestamp.
    pub fn event_time(&self) -> Option<Time> {
        self.event_time
    }

    /// Session-Id.
    pub fn session_id(&self) -> Cow<'_, str> {
        self.text(&self.session_id)
    }

    /// Accounting-Sub-Session-Id.
    pub fn sub_session_id(&self) -> Option<u64> {
        self.sub_session_id
    }

    /// Accounting-Record-Number.
    pub fn record_number(&self) -> u32 {
        self.record_number
    }

    /// Accounting-Record-Type.
    pub fn record_type(&self) -> AccountingRecordType {
        self.record_type
    }

    /// User-Name.
    pub fn user_name(&self) -> Option<Cow<'_, str>> {
        self.user_name.as_ref().map(|place| self.text(place))
    }

    /// Acct-Multi-Session-Id.
    pub fn multi_session_id(&self) -> Option<Cow<'_, str>> {
        self.multi_session_id.as_ref().map(|place| self.text(place))
    }

    /// Origin-Host.
    pub fn origin_host(&self) -> Cow<'_, str> {
        self.text(&self.origin_host)
    }

    /// Origin-Realm.
    pub fn origin_realm(&self) -> Cow<'_, str> {
        self.text(&self.origin_realm)
    }

    /// A checksum of the content, which is the same for a record that is sent again, by any path.
    /// It may be stored: each release gives the same.
    pub fn digest(&self) -> i64 {
        self.digest
    }

    fn text(&self, place: &Range<usize>) -> Cow<'_, str> {
        column(&self.message[place.clone()])
    }
}

impl fmt::Debug for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Record")
            .field("session_id", &self.session_id())
            .field("sub_session_id", &self.sub_session_id)
            .field("record_number", &self.record_number)
            .field("record_type", &self.record_type)
            .finish_non_exhaustive()
    }
}

/// Whether an AVP tells of one attempt to deliver a record, and not of the record.
fn varies(avp: &RawAvp<'_>) -> bool {
    // Acct-Delay-Time (RFC 7155), DRMP (RFC 7944) and OC-Supported-Features (RFC 7683).
    matches!((avp.code(), avp.vendor()), (41 | 301 | 621, None))
        || avp.is::<RouteRecord>()
        || avp.is::<ProxyInfo>()
        || avp.is::<DestinationHost>()
        || avp.is::<OriginStateId>()
}

/// Octets as the text that [`Record`] describes. Different octets give different text.
pub(super) fn column(octets: &[u8]) -> Cow<'_, str> {
    const MARK: char = char::REPLACEMENT_CHARACTER;
    if let Ok(text) = str::from_utf8(octets)
        && text.len() <= LONGEST_TEXT
        && !octets.contains(&0)
        && (text.is_ascii() || !text.contains(MARK))
    {
        return text.into();
    }
    let mut text = String::new();
    let escape = |text: &mut String, octets: &[u8]| {
        for octet in octets {
            _ = write!(text, "{MARK}{octet:02x}");
        }
    };
    for chunk in octets[..octets.len().min(LONGEST_TEXT + 4)].utf8_chunks() {
        for c in chunk.valid().chars() {
            match c {
                '\0' | MARK => escape(&mut text, c.encode_utf8(&mut [0; 4]).as_bytes()),
                _ => text.push(c),
            }
        }
        escape(&mut text, chunk.invalid());
    }
    if text.len() > LONGEST_TEXT {
        text.truncate(text.floor_char_boundary(LONGEST_TEXT));
        _ = write!(text, "{MARK}+{:08x}", crc32fast::hash(octets));
    }
    text.into()
}

#[test]
fn a_digest_is_what_stores_already_hold() {
    use diameter_runtime::{AvpFlags, Message};

    let mut message = Message::new(Header::default());
    let content: [(u32, &[u8]); 6] = [
        (263, b"a;1"),
        (264, b"a"),
        (296, b"b"),
        (283, b"c"),
        (480, &[0, 0, 0, 1]),
        (485, &[0, 0, 0, 7]),
    ];
    let of_one_attempt = [41, 278, 282, 284, 293, 301, 621].map(|code| (code, &b"x"[..]));
    for (code, data) in content.into_iter().chain(of_one_attempt) {
        let pushed = message
            .avps
            .push_data(code, None, AvpFlags::MANDATORY, data);
        pushed.unwrap();
    }
    let record = Record::new(message.to_bytes().unwrap(), Time::now()).unwrap();
    // The sum of zlib's crc32 over each AVP of the content.
    assert_eq!(record.digest(), 12_496_835_192);
}
