//! The AVPs of RFC 7683 §7 and RFC 7944 §9, read and written where they lie.

use bytes::{BufMut, Bytes, BytesMut};
use diameter_runtime::base::{DestinationHost, DestinationRealm, OriginHost, OriginRealm};
use diameter_runtime::raw::{RawAvp, RawAvps};
use diameter_runtime::{Header, Value};

use super::priority::Priority;

const DRMP: u32 = 301;
const OC_SUPPORTED_FEATURES: u32 = 621;
const OC_FEATURE_VECTOR: u32 = 622;
const OC_OLR: u32 = 623;
const OC_SEQUENCE_NUMBER: u32 = 624;
const OC_VALIDITY_DURATION: u32 = 625;
const OC_REPORT_TYPE: u32 = 626;
const OC_REDUCTION_PERCENTAGE: u32 = 627;

const OLR_DEFAULT_ALGO: u64 = 1;
/// In seconds: §7.5.
pub(super) const DEFAULT_VALIDITY: u32 = 30;
pub(super) const LONGEST_VALIDITY: u32 = 86_400;

/// OC-Report-Type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Scope {
    Host = 0,
    Realm = 1,
}

/// An OC-OLR of the loss algorithm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Report {
    pub(super) sequence: u64,
    pub(super) scope: Scope,
    pub(super) percent: u8,
    /// In seconds. Zero ends the overload.
    pub(super) validity: u32,
}

impl Report {
    /// `None` for one that is faulty, or of a type that we have not announced.
    fn read(olr: RawAvp<'_>) -> Option<Self> {
        let validity = member(olr, OC_VALIDITY_DURATION)?
            .filter(|seconds| *seconds <= LONGEST_VALIDITY)
            .unwrap_or(DEFAULT_VALIDITY);
        Some(Self {
            sequence: member(olr, OC_SEQUENCE_NUMBER)??,
            scope: match member::<u32>(olr, OC_REPORT_TYPE)?? {
                0 => Scope::Host,
                1 => Scope::Realm,
                _ => return None,
            },
            percent: match member::<u32>(olr, OC_REDUCTION_PERCENTAGE)?.unwrap_or(0) {
                _ if validity == 0 => 0,
                percent @ 0..=100 => percent as u8,
                _ => return None,
            },
            validity,
        })
    }

    fn write(&self, out: &mut BytesMut) {
        put_header(out, OC_OLR, 16 + 3 * 12);
        put_header(out, OC_SEQUENCE_NUMBER, 8);
        out.put_u64(self.sequence);
        for (code, value) in [
            (OC_REPORT_TYPE, self.scope as u32),
            (OC_REDUCTION_PERCENTAGE, self.percent.into()),
            (OC_VALIDITY_DURATION, self.validity),
        ] {
            put_header(out, code, 4);
            out.put_u32(value);
        }
    }
}

/// What overload control needs of a message, from one walk.
#[derive(Default)]
pub(super) struct Survey<'a> {
    pub(super) origin_host: Option<&'a [u8]>,
    pub(super) origin_realm: Option<&'a [u8]>,
    pub(super) destination_host: Option<&'a [u8]>,
    pub(super) destination_realm: Option<&'a [u8]>,
    pub(super) priority: Option<Priority>,
    features: Option<RawAvp<'a>>,
    pub(super) has_reports: bool,
}

impl<'a> Survey<'a> {
    pub(super) fn of(message: &'a [u8]) -> Self {
        let mut survey = Self::default();
        for avp in avps(message).flatten() {
            let name = match avp.code() {
                _ if avp.vendor().is_some() => continue,
                _ if avp.is::<OriginHost>() => &mut survey.origin_host,
                _ if avp.is::<OriginRealm>() => &mut survey.origin_realm,
                _ if avp.is::<DestinationHost>() => &mut survey.destination_host,
                _ if avp.is::<DestinationRealm>() => &mut survey.destination_realm,
                code => {
                    match code {
                        DRMP => survey.priority = survey.priority.or(Priority::of(avp)),
                        OC_SUPPORTED_FEATURES => survey.features = survey.features.or(Some(avp)),
                        OC_OLR => survey.has_reports = true,
                        _ => {}
                    }
                    continue;
                }
            };
            *name = name.or(Some(avp.data()).filter(|data| !data.is_empty()));
        }
        survey
    }

    /// Whether the sender takes part in overload control: §5.1.
    pub(super) fn announces(&self) -> bool {
        self.features.is_some()
    }

    pub(super) fn has_doic(&self) -> bool {
        self.announces() || self.has_reports
    }

    /// Whether an answer's reports are for the loss algorithm: §7.2.
    pub(super) fn selects_loss(&self) -> bool {
        self.features.is_none_or(|features| {
            member::<u64>(features, OC_FEATURE_VECTOR)
                .is_some_and(|vector| vector.is_none_or(|bits| bits & OLR_DEFAULT_ALGO != 0))
        })
    }
}

pub(super) fn priority(request: &[u8]) -> Option<Priority> {
    avps(request)
        .flatten()
        .filter(|avp| is(avp, DRMP))
        .find_map(Priority::of)
}

pub(super) fn reports(answer: &[u8]) -> impl Iterator<Item = Report> {
    avps(answer)
        .flatten()
        .filter(|avp| is(avp, OC_OLR))
        .filter_map(Report::read)
}

/// The message without the AVPs of overload control.
pub(super) fn stripped(message: &[u8]) -> Bytes {
    finish(copy(message, |avp| !is_doic(avp)))
}

/// The message without its realm reports.
pub(super) fn without_realm_reports(message: &[u8]) -> Bytes {
    let of_realm =
        |avp: &RawAvp<'_>| member(*avp, OC_REPORT_TYPE) == Some(Some(Scope::Realm as u32));
    finish(copy(message, |avp| !(is(avp, OC_OLR) && of_realm(avp))))
}

/// The message with our OC-Supported-Features and report in place of any others. `None` if the
/// length of an AVP is wrong, since what follows it would be read as part of it.
pub(super) fn announcing(message: &[u8], report: Option<Report>) -> Option<Bytes> {
    if avps(message).any(|avp| avp.is_err()) {
        return None;
    }
    let mut out = copy(message, |avp| !is_doic(avp));
    out.resize(out.len().next_multiple_of(4), 0);
    put_header(&mut out, OC_SUPPORTED_FEATURES, 16);
    put_header(&mut out, OC_FEATURE_VECTOR, 8);
    out.put_u64(OLR_DEFAULT_ALGO);
    report.inspect(|report| report.write(&mut out));
    (out.len() < 1 << 24).then(|| finish(out))
}

fn copy(message: &[u8], keep: impl Fn(&RawAvp<'_>) -> bool) -> BytesMut {
    let mut out = BytesMut::with_capacity(message.len() + 96);
    out.extend_from_slice(&message[..Header::LENGTH]);
    for avp in avps(message) {
        match avp {
            Ok(avp) if keep(&avp) => out.extend_from_slice(avp.as_bytes()),
            Ok(_) => {}
            Err(rest) => out.extend_from_slice(rest.as_bytes()),
        }
    }
    out
}

fn finish(mut message: BytesMut) -> Bytes {
    let length = (message.len() as u32).to_be_bytes();
    message[1..4].copy_from_slice(&length[1..]);
    message.freeze()
}

/// The M bit is clear, so that a node which does not know the AVP passes over it.
fn put_header(out: &mut BytesMut, code: u32, data_length: u32) {
    out.put_u32(code);
    out.put_u32(8 + data_length);
}

fn avps(message: &[u8]) -> RawAvps<'_> {
    RawAvps::new(message.get(Header::LENGTH..).unwrap_or_default())
}

/// `None` if the member is faulty, and `Some(None)` if it is absent.
fn member<T: Value>(group: RawAvp<'_>, code: u32) -> Option<Option<T>> {
    for avp in group.members() {
        let avp = avp.ok()?;
        if is(&avp, code) {
            return avp.value().ok().map(Some);
        }
    }
    Some(None)
}

fn is(avp: &RawAvp<'_>, code: u32) -> bool {
    avp.code() == code && avp.vendor().is_none()
}

fn is_doic(avp: &RawAvp<'_>) -> bool {
    is(avp, OC_SUPPORTED_FEATURES) || is(avp, OC_OLR)
}
