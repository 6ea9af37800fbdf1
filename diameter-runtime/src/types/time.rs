use std::{
    fmt,
    str::FromStr,
    time::{Duration, SystemTime, UNIX_EPOCH},
};

use bytes::{BufMut, BytesMut};

use super::notation::{debug_as_display, decimal, expected, is_digits};
use super::{DataType, Value, ValueError};
use crate::typed::{End, Head, Writer};

/// A second of UTC (RFC 6733 §4.3.1). As text it is RFC 3339.
///
/// The four octets on the wire roll over in 2036 and so cover [`Time::MIN`] to [`Time::MAX`]. A
/// time outside that range can be held, but fails to encode.
///
/// ```
/// use diameter_runtime::Time;
///
/// let time: Time = "2036-02-07T07:28:16+01:00".parse()?;
/// assert_eq!(time.unix(), 2_085_978_496);
/// assert_eq!(time.to_string(), "2036-02-07T06:28:16Z");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Time(i64);

/// The seconds from 1900, where NTP starts, to 1970.
pub(crate) const NTP_TO_UNIX: i64 = 2_208_988_800;
/// The Unix time at which NTP's seconds are zero again.
const ROLLOVER: i64 = (1 << 32) - NTP_TO_UNIX;
const DAY: i64 = 86_400;

impl Time {
    /// The first time that can be encoded: 1968-01-20T03:14:08Z.
    pub const MIN: Self = Self(ROLLOVER + i32::MIN as i64);
    /// The last time that can be encoded: 2104-02-26T09:42:23Z.
    pub const MAX: Self = Self(ROLLOVER + i32::MAX as i64);

    /// The current second by the system's clock.
    pub fn now() -> Self {
        SystemTime::now().into()
    }

    /// The time that many seconds after 1970-01-01T00:00:00Z.
    pub const fn from_unix(seconds: i64) -> Self {
        Self(seconds)
    }

    /// The seconds since 1970-01-01T00:00:00Z.
    pub const fn unix(self) -> i64 {
        self.0
    }

    fn on_wire(self) -> Option<i32> {
        self.0.saturating_sub(ROLLOVER).try_into().ok()
    }

    /// The same time as a [`SystemTime`], if the platform can hold it.
    pub fn system_time(self) -> Option<SystemTime> {
        let distance = Duration::from_secs(self.0.unsigned_abs());
        match self.0 {
            0.. => UNIX_EPOCH.checked_add(distance),
            _ => UNIX_EPOCH.checked_sub(distance),
        }
    }
}

// Read as signed, the octets are the distance from the rollover: a set top bit is before 2036.
impl Value for Time {
    const TYPE: DataType = DataType::Time;

    fn decode(data: &[u8]) -> Result<Self, ValueError> {
        let octets = data
            .try_into()
            .map_err(|_| ValueError::length(format!("a Time has 4 octets, not {}", data.len())))?;
        Ok(Self(ROLLOVER + i64::from(i32::from_be_bytes(octets))))
    }

    fn encode(&self, out: &mut BytesMut) -> Result<(), ValueError> {
        let distance = self.on_wire().ok_or_else(|| {
            let (min, max) = (Self::MIN, Self::MAX);
            ValueError::invalid(format!(
                "{self} is outside the range of Time, {min} to {max}"
            ))
        })?;
        out.put_i32(distance);
        Ok(())
    }

    #[inline]
    fn placeholder() -> Self {
        Self(0)
    }

    #[inline(always)]
    fn __write<'w>(&self, head: &Head, writer: &mut Writer<'w>, end: End<'w>) -> End<'w> {
        match self.on_wire() {
            Some(distance) => writer.fixed(head, distance.to_be_bytes(), end),
            // `encode` says what is wrong.
            None => writer.value(head, self, end),
        }
    }
}

/// Rounds down to the second.
impl From<SystemTime> for Time {
    fn from(time: SystemTime) -> Self {
        Self(match time.duration_since(UNIX_EPOCH) {
            Ok(after) => 0_i64.saturating_add_unsigned(after.as_secs()),
            Err(before) => {
                let before = before.duration();
                (-i64::from(before.subsec_nanos() > 0)).saturating_sub_unsigned(before.as_secs())
            }
        })
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (year, month, day) = date(self.0.div_euclid(DAY));
        let seconds = self.0.rem_euclid(DAY);
        let (hour, minute, second) = (seconds / 3600, seconds / 60 % 60, seconds % 60);
        write!(
            f,
            "{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}Z"
        )
    }
}

debug_as_display!(Time);

/// Reads RFC 3339. A fraction of a second is dropped, and a leap second is the second after it.
impl FromStr for Time {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        rfc3339(text)
            .map(Self)
            .ok_or_else(|| expected("a date and time such as `2030-01-31T23:59:59Z`", text))
    }
}

fn rfc3339(text: &str) -> Option<i64> {
    let (calendar, rest) = text.split_once(['T', 't', ' '])?;
    let (clock, zone) = rest.split_at(rest.find(['Z', 'z', '+', '-'])?);
    let (clock, fraction) = clock.split_once('.').unwrap_or((clock, "0"));
    let [year, month, day] = fields(calendar, '-', [(4, 9999), (2, 12), (2, 31)])?;
    let [hour, minute, second] = fields(clock, ':', [(2, 23), (2, 59), (2, 60)])?;
    let distance = |text| fields(text, ':', [(2, 23), (2, 59)]).map(|[h, m]| h * 3600 + m * 60);
    let offset = match zone.split_at(1) {
        ("Z" | "z", "") => 0,
        ("+", east) => distance(east)?,
        ("-", west) => -distance(west)?,
        _ => return None,
    };
    let days = days(year, month, day);
    (date(days) == (year, month, day) && is_digits(fraction.as_bytes()))
        .then_some(days * DAY + hour * 3600 + minute * 60 + second - offset)
}

/// Reads `N` numbers, each of a given width and maximum.
fn fields<const N: usize>(
    text: &str,
    separator: char,
    shape: [(usize, i64); N],
) -> Option<[i64; N]> {
    let mut parts = text.split(separator);
    let mut numbers = [0; N];
    for (number, (width, max)) in numbers.iter_mut().zip(shape) {
        let part = parts.next().filter(|part| part.len() == width)?;
        *number = decimal(part).filter(|number| *number <= max)?;
    }
    parts.next().is_none().then_some(numbers)
}

// The calendar below counts years from March, which puts the leap day last. Five months from
// March or from August have 153 days.

const DAYS_IN_400_YEARS: i64 = 146_097;
const MARCH_0000_TO_UNIX: i64 = 719_468;

/// The days from 1970-01-01 to a date.
fn days(year: i64, month: i64, day: i64) -> i64 {
    let months = year * 12 + month - 3;
    let day_of_year = (153 * months.rem_euclid(12) + 2) / 5 + day - 1;
    first_of_march(months.div_euclid(12)) + day_of_year
}

/// The year, month and day that is `days` after 1970-01-01.
fn date(days: i64) -> (i64, i64, i64) {
    // Dividing by the mean year gives the right year or the one before it.
    let mut year = ((days + MARCH_0000_TO_UNIX) * 400).div_euclid(DAYS_IN_400_YEARS);
    if first_of_march(year + 1) <= days {
        year += 1;
    }
    let day_of_year = days - first_of_march(year);
    let month = (5 * day_of_year + 2) / 153;
    let day = day_of_year - (153 * month + 2) / 5 + 1;
    (year + (month + 2) / 12, (month + 2) % 12 + 1, day)
}

fn first_of_march(year: i64) -> i64 {
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    year * 365 + leap_days - MARCH_0000_TO_UNIX
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::types::notation::encoded;

    #[test]
    fn the_octets_roll_over_in_2036() {
        for (wire, text) in [
            (0x8000_0000_u32, "1968-01-20T03:14:08Z"),
            (0x83aa_7e80, "1970-01-01T00:00:00Z"),
            (0xffff_ffff, "2036-02-07T06:28:15Z"),
            (0x0000_0000, "2036-02-07T06:28:16Z"),
            (0x7fff_ffff, "2104-02-26T09:42:23Z"),
        ] {
            assert_eq!(Time::decode(&wire.to_be_bytes()).unwrap().to_string(), text);
            assert_eq!(encoded(&text.parse::<Time>().unwrap()), wire.to_be_bytes());
        }
    }

    #[test]
    fn a_time_out_of_range_fails_to_encode() {
        for unix in [
            i64::MIN,
            Time::MIN.unix() - 1,
            Time::MAX.unix() + 1,
            i64::MAX,
        ] {
            let mut out = BytesMut::new();
            let error = Time::from_unix(unix).encode(&mut out).unwrap_err();
            assert!(error.to_string().contains("outside the range"), "{error}");
            assert!(out.is_empty());
        }
    }

    #[test]
    fn other_than_four_octets_is_a_length_error() {
        let error = Time::decode(&[0; 8]).unwrap_err();
        assert_eq!(error, ValueError::length("a Time has 4 octets, not 8"));
    }

    #[test]
    fn the_calendar_agrees_with_counting_days_for_four_centuries() {
        let mut count = -NTP_TO_UNIX / DAY;
        for year in 1900..=2300 {
            let leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
            let lengths = [
                31,
                28 + i64::from(leap),
                31,
                30,
                31,
                30,
                31,
                31,
                30,
                31,
                30,
                31,
            ];
            for (month, length) in (1..).zip(lengths) {
                for day in 1..=length {
                    assert_eq!(date(count), (year, month, day));
                    assert_eq!(days(year, month, day), count);
                    count += 1;
                }
            }
        }
    }

    #[test]
    fn offsets_fractions_and_leap_seconds_are_read() {
        for (text, utc) in [
            ("1985-04-12T23:20:50.52Z", "1985-04-12T23:20:50Z"),
            ("1996-12-19T16:39:57-08:00", "1996-12-20T00:39:57Z"),
            ("1990-12-31t23:59:60z", "1991-01-01T00:00:00Z"),
            ("2000-02-29 05:30:00+05:30", "2000-02-29T00:00:00Z"),
        ] {
            assert_eq!(text.parse::<Time>().unwrap().to_string(), utc);
        }
    }

    #[test]
    fn text_that_is_no_time_is_refused() {
        for text in [
            "",
            "2030-01-01",
            "2030-01-01T00:00:00",
            "2100-02-29T00:00:00Z",
            "2030-00-01T00:00:00Z",
            "2030-01-00T00:00:00Z",
            "2030-1-01T00:00:00Z",
            "2030-01-01T24:00:00Z",
            "2030-01-01T00:00:00.Z",
            "2030-01-01T00:00:00Zé",
            "2030-01-01T00:00:00+01",
        ] {
            assert!(text.parse::<Time>().is_err(), "{text}");
        }
    }

    #[test]
    fn a_system_time_is_rounded_down() {
        let distance = Duration::from_millis(1500);
        assert_eq!(Time::from(UNIX_EPOCH + distance).unix(), 1);
        assert_eq!(Time::from(UNIX_EPOCH - distance).unix(), -2);
        for time in [Time::MIN, Time::MAX] {
            assert_eq!(Time::from(time.system_time().unwrap()), time);
        }
    }
}
