//! One thing that is wrong with a message.

use std::fmt;

use crate::base::ResultCode;
use crate::{Avps, Deviation};

/// A fault in a message: what it is, where it is, and what RFC 6733 §7 answers to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    result_code: ResultCode,
    deviation: Option<Deviation>,
    text: String,
    path: Vec<String>,
    offset: usize,
    failed_avp: Avps,
}

impl Problem {
    /// The result code for the answer.
    pub fn result_code(&self) -> ResultCode {
        self.0.result_code
    }

    /// What to [tolerate](crate::DecodeOptions::tolerate) to let such a message pass. `None` if
    /// nothing will.
    pub fn deviation(&self) -> Option<Deviation> {
        self.0.deviation
    }

    /// The cause, without the place. What it quotes of the peer's text is short and escaped.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The name of the AVP at fault, if the fault is an AVP's.
    pub fn avp(&self) -> Option<&str> {
        self.path().next_back()
    }

    /// The names from the outermost group down to the AVP at fault.
    pub fn path(&self) -> impl DoubleEndedIterator<Item = &str> + ExactSizeIterator {
        self.0.path.iter().map(String::as_str)
    }

    /// The octet of the message where the AVP starts, or where the group starts that lacks it.
    pub fn offset(&self) -> usize {
        self.0.offset
    }

    /// What Failed-AVP should hold (§7.5): the AVP at fault, inside the groups that led to it.
    pub fn failed_avp(&self) -> &Avps {
        &self.0.failed_avp
    }

    /// A fault that no option lets pass.
    #[cold]
    pub(crate) fn fatal(result_code: ResultCode, text: String) -> Self {
        Self(Box::new(Details {
            result_code,
            deviation: None,
            text,
            path: Vec::new(),
            offset: 0,
            failed_avp: Avps::new(),
        }))
    }

    #[cold]
    pub(crate) fn deviating(deviation: Deviation, text: String) -> Self {
        let result_code = match deviation {
            Deviation::HeaderBits => ResultCode::INVALID_HDR_BITS,
            Deviation::AvpBits => ResultCode::INVALID_AVP_BITS,
            Deviation::UnsupportedAvp => ResultCode::AVP_UNSUPPORTED,
            Deviation::UnlistedValue | Deviation::InvalidValue => ResultCode::INVALID_AVP_VALUE,
            Deviation::MissingAvp => ResultCode::MISSING_AVP,
            Deviation::AvpNotAllowed | Deviation::MisplacedAvp => ResultCode::AVP_NOT_ALLOWED,
            Deviation::RepeatedAvp => ResultCode::AVP_OCCURS_TOO_MANY_TIMES,
            Deviation::DataLength | Deviation::MissingPadding => ResultCode::INVALID_AVP_LENGTH,
        };
        let mut problem = Self::fatal(result_code, text);
        problem.0.deviation = Some(deviation);
        problem
    }

    pub(crate) fn at(mut self, path: Vec<String>, offset: usize, failed_avp: Avps) -> Self {
        (self.0.path, self.0.offset, self.0.failed_avp) = (path, offset, failed_avp);
        self
    }

    /// The path and the cause, as Error-Message gives them.
    pub(crate) fn summary(&self) -> String {
        if self.0.path.is_empty() {
            return self.0.text.clone();
        }
        format!("{}: {}", self.0.path.join("/"), self.0.text)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ({}", self.summary(), self.result_code())?;
        if self.offset() > 0 {
            write!(f, ", at octet {}", self.offset())?;
        }
        f.write_str(")")
    }
}
