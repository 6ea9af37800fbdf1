//! A result, standard or experimental.

use std::fmt;

use crate::base::{ExperimentalResult, ResultClass, ResultCode};

/// How a request ended: a Result-Code (§7.1) or a vendor's Experimental-Result (§7.6).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Outcome {
    vendor: Option<u32>,
    code: u32,
}

impl Outcome {
    /// An Experimental-Result. Generated modules have the named ones under `experimental`.
    pub const fn experimental(vendor: u32, code: u32) -> Self {
        Self {
            vendor: Some(vendor),
            code,
        }
    }

    /// The number, in either kind.
    pub const fn code(self) -> u32 {
        self.code
    }

    /// The vendor of an Experimental-Result.
    pub const fn vendor(self) -> Option<u32> {
        self.vendor
    }

    /// The Result-Code, unless this is an Experimental-Result.
    pub const fn result_code(self) -> Option<ResultCode> {
        match self.vendor {
            None => Some(ResultCode(self.code)),
            Some(_) => None,
        }
    }

    /// The class. Experimental codes follow the same convention (§7.7).
    pub const fn class(self) -> ResultClass {
        ResultCode(self.code).class()
    }

    /// Whether the code is 2xxx.
    pub const fn is_success(self) -> bool {
        ResultCode(self.code).is_success()
    }

    pub(crate) fn experimental_result(self) -> Option<ExperimentalResult> {
        let result = ExperimentalResult::builder().vendor_id(self.vendor?);
        Some(result.experimental_result_code(self.code).build())
    }

    /// For a grammar that requires Result-Code even beside an Experimental-Result.
    pub(crate) fn nearest_result_code(self) -> ResultCode {
        match self.result_code() {
            Some(code) => code,
            None if self.is_success() => ResultCode::SUCCESS,
            None => ResultCode::UNABLE_TO_COMPLY,
        }
    }
}

impl From<ResultCode> for Outcome {
    fn from(ResultCode(code): ResultCode) -> Self {
        Self { vendor: None, code }
    }
}

impl From<&ExperimentalResult> for Outcome {
    fn from(result: &ExperimentalResult) -> Self {
        Self::experimental(result.vendor_id, result.experimental_result_code)
    }
}

impl PartialEq<ResultCode> for Outcome {
    fn eq(&self, other: &ResultCode) -> bool {
        self.result_code() == Some(*other)
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.vendor {
            None => ResultCode(self.code).fmt(f),
            Some(vendor) => write!(f, "{} of vendor {vendor}", self.code),
        }
    }
}
