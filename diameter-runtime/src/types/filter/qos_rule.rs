use std::{fmt, str::FromStr};

use super::{Flow, rule_text, words::Words};
use crate::types::notation::{Keyword, debug_as_display, decimal, expected, keywords};
use crate::types::{Utf8String, ValueError};

/// A rule that marks or meters packets (RFC 3588 §4.3; RFC 7155 §4.1.1 and §4.4.9). Its parts are
/// in [`types::filter`](crate::types::filter).
///
/// The text is kept as it was received, and two rules are equal when their text is. The flow is
/// read as that of an [`IpFilterRule`](super::IpFilterRule).
///
/// ```
/// use diameter_runtime::QosFilterRule;
/// use diameter_runtime::types::filter::{Direction, Flow, Hosts};
///
/// let flow = Flow::new(Direction::In, Hosts::Assigned, Hosts::Any);
/// let rule = QosFilterRule::tag(&flow, "EF".parse()?)?;
/// assert_eq!(rule.as_str(), "tag in ip from assigned to any DSCP EF");
/// assert_eq!(rule.dscp().map(u8::from), Some(46));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct QosFilterRule(Utf8String);

keywords! {
    /// What a [`QosFilterRule`] does with the packets that match.
    pub enum QosAction {
        /// Marks them with the rule's [`Dscp`].
        Tag = "tag",
        /// Marks them by the rule's [`Metering`].
        Meter = "meter",
    }
}

impl QosFilterRule {
    /// A `tag` rule. Fails if a mask is too wide or a range of ports runs backwards.
    pub fn tag(flow: &Flow, dscp: Dscp) -> Result<Self, ValueError> {
        format!("tag {flow} DSCP {dscp}").parse()
    }

    /// A `meter` rule. Fails as [`tag`](Self::tag) does.
    pub fn meter(flow: &Flow, metering: Metering) -> Result<Self, ValueError> {
        let Metering { rate, under, over } = metering;
        let over = over.map_or("drop".into(), |over| over.to_string());
        format!("meter {flow} metering {rate} {under} {over}").parse()
    }

    /// Whether the rule tags or meters.
    pub fn action(&self) -> QosAction {
        self.parts().action
    }

    /// The `DSCP` option, which a `tag` rule always has.
    pub fn dscp(&self) -> Option<Dscp> {
        self.parts().dscp
    }

    /// The `metering` option, which a `meter` rule always has.
    pub fn metering(&self) -> Option<Metering> {
        self.parts().metering
    }
}

rule_text!(
    QosFilterRule,
    placeholder = "tag in ip from any to any DSCP 0",
    plain = |_| false
);

struct Parts {
    action: QosAction,
    flow: Flow,
    dscp: Option<Dscp>,
    metering: Option<Metering>,
}

impl Parts {
    fn read(text: &str) -> Result<Self, ValueError> {
        let mut words = Words(text);
        let action = QosAction::read(words.take())?;
        let flow = Flow::read(&mut words)?;
        let (mut dscp, mut metering) = (None, None);
        while !words.is_empty() {
            if dscp.is_none() && words.accept("DSCP") {
                dscp = Some(words.take().parse()?);
            } else if metering.is_none() && words.accept("metering") {
                metering = Some(Metering::read(&mut words)?);
            } else {
                return Err(expected("`DSCP` or `metering`, once each", words.peek()));
            }
        }
        match (action, dscp, metering) {
            (QosAction::Tag, None, _) => Err(ValueError::invalid("`tag` needs the option `DSCP`")),
            (QosAction::Meter, _, None) => {
                Err(ValueError::invalid("`meter` needs the option `metering`"))
            }
            _ => Ok(Self {
                action,
                flow,
                dscp,
                metering,
            }),
        }
    }
}

/// The `metering` option of a [`QosFilterRule`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Metering {
    /// In bits per second.
    pub rate: u64,
    /// The mark for traffic under the rate.
    pub under: Dscp,
    /// The mark for traffic over the rate; `None` drops it.
    pub over: Option<Dscp>,
}

impl Metering {
    /// Marks traffic up to `rate` with `under`, and marks the rest with `over` or drops it.
    pub fn new(rate: u64, under: Dscp, over: Option<Dscp>) -> Self {
        Self { rate, under, over }
    }

    fn read(words: &mut Words<'_>) -> Result<Self, ValueError> {
        let rate = words.take();
        let rate = decimal(rate).ok_or_else(|| expected("a rate in bits per second", rate))?;
        let under = words.take().parse()?;
        let over = if words.accept("drop") {
            None
        } else {
            Some(words.take().parse()?)
        };
        Ok(Self { rate, under, over })
    }
}

/// A Differentiated Services codepoint, 0 to 63 (RFC 2474).
///
/// As text it is `CS0` to `CS7`, `AF11` to `AF43`, `EF`, or a decimal number. `BE` and `DF` are
/// read as `CS0`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Dscp(u8);

const EXPEDITED_FORWARDING: u8 = 46;

impl TryFrom<u8> for Dscp {
    type Error = ValueError;

    fn try_from(codepoint: u8) -> Result<Self, ValueError> {
        match codepoint {
            0..64 => Ok(Self(codepoint)),
            _ => Err(expected("a DSCP up to 63", &codepoint.to_string())),
        }
    }
}

impl From<Dscp> for u8 {
    fn from(dscp: Dscp) -> Self {
        dscp.0
    }
}

impl FromStr for Dscp {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        Self::try_from(match *text.to_ascii_uppercase().as_bytes() {
            [b'B', b'E'] | [b'D', b'F'] => 0,
            [b'E', b'F'] => EXPEDITED_FORWARDING,
            [b'C', b'S', class @ b'0'..=b'7'] => (class - b'0') * 8,
            [b'A', b'F', class @ b'1'..=b'4', drop @ b'1'..=b'3'] => {
                (class - b'0') * 8 + (drop - b'0') * 2
            }
            _ => decimal(text)
                .ok_or_else(|| expected("a DSCP such as `AF13`, `EF` or `46`", text))?,
        })
    }
}

impl fmt::Display for Dscp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.0 / 8, self.0 % 8) {
            (class, 0) => write!(f, "CS{class}"),
            (class @ 1..=4, drop @ (2 | 4 | 6)) => write!(f, "AF{class}{}", drop / 2),
            _ if self.0 == EXPEDITED_FORWARDING => f.write_str("EF"),
            _ => write!(f, "{}", self.0),
        }
    }
}

debug_as_display!(Dscp);
