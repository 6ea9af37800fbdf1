//! AVPs, seen through a dictionary.

use std::borrow::Cow;
use std::fmt;
use std::iter::FusedIterator;

use diameter_dict as dict;

use super::schema::{Scope, data_type};
use super::{AvpValue, label};
use crate::base::{ExperimentalResult, ExperimentalResultCode, VendorId};
use crate::raw::{AvpLengthError, RawAvp, RawAvps};
use crate::validate::Definition;
use crate::{DataType, ValueError};

/// One AVP of a [`MessageView`](super::MessageView), with what the dictionary says of it.
#[derive(Clone, Copy)]
pub struct AvpView<'a> {
    raw: RawAvp<'a>,
    definition: Option<dict::Avp<'a>>,
    context: Context<'a>,
}

/// What the AVPs of one sequence share.
#[derive(Clone, Copy)]
struct Context<'a> {
    scope: Scope<'a>,
    levels_left: usize,
    /// The Vendor-Id of the Experimental-Result that holds them.
    result_vendor: Option<u32>,
}

impl<'a> AvpView<'a> {
    /// The name, unless the dictionary lacks the AVP.
    pub fn name(&self) -> Option<&'a str> {
        self.definition.map(dict::Avp::name)
    }

    /// The definition, with the overrides of the message's application.
    pub fn definition(&self) -> Option<dict::Avp<'a>> {
        self.definition
    }

    /// The code, vendor, flags and data.
    pub fn raw(&self) -> RawAvp<'a> {
        self.raw
    }

    /// The data, read as its type. That of an unknown AVP is an OctetString, and so is that of a
    /// group past the limit of depth.
    pub fn value(&self) -> Result<AvpValue<'a>, ValueError> {
        AvpValue::read(self.data_type(), self.raw.data())
    }

    /// What the value means: the name of a number or of an experimental result, the names of the
    /// bits that are set, or the digits, PLMN or IP address that an OctetString holds.
    pub fn label(&self) -> Option<Cow<'a, str>> {
        let Context { scope, .. } = self.context;
        let result = || {
            let vendor = self.context.result_vendor?;
            let code = self.raw.value().ok()?;
            scope.dictionary.experimental_result(scope.id, vendor, code)
        };
        match self.raw.is::<ExperimentalResultCode>().then(result) {
            Some(Some(result)) => Some(result.name().into()),
            _ => label::of(self.definition?, self.raw.data()),
        }
    }

    /// The members, if the value is [`AvpValue::Grouped`]. Any other AVP has none.
    pub fn members(&self) -> AvpViews<'a> {
        if self.data_type() != DataType::Grouped {
            return AvpViews::new(self.context.scope, RawAvps::new(&[]), 0);
        }
        let Context { scope, .. } = self.context;
        let mut members = AvpViews::new(scope, self.raw.members(), self.context.levels_left - 1);
        if self.raw.is::<ExperimentalResult>() {
            let vendor = self.raw.members().first::<VendorId>();
            members.context.result_vendor = vendor.and_then(|vendor| vendor.value().ok());
        }
        members
    }

    /// The first member at a path of names, such as `Used-Service-Unit/CC-Time`.
    pub fn get(&self, path: &str) -> Option<Self> {
        self.members().get(path)
    }

    fn data_type(&self) -> DataType {
        match self.definition.map(data_type) {
            Some(DataType::Grouped) if self.context.levels_left == 0 => DataType::OctetString,
            defined => defined.unwrap_or(DataType::OctetString),
        }
    }
}

impl fmt::Debug for AvpView<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Some(name), Ok(value)) = (self.name(), self.value()) else {
            return self.raw.fmt(f);
        };
        write!(f, "{name}: ")?;
        match value {
            AvpValue::Grouped => self.members().fmt(f),
            value => write!(f, "{value:?}"),
        }
    }
}

/// An iterator over the AVPs of a message or a group. It ends before one whose length is invalid.
#[derive(Clone)]
pub struct AvpViews<'a> {
    rest: RawAvps<'a>,
    unreadable: Option<AvpLengthError<'a>>,
    context: Context<'a>,
}

impl<'a> AvpViews<'a> {
    pub(super) fn new(scope: Scope<'a>, avps: RawAvps<'a>, levels_left: usize) -> Self {
        Self {
            rest: avps,
            unreadable: None,
            context: Context {
                scope,
                levels_left,
                result_vendor: None,
            },
        }
    }

    /// Those that are called `Name` or `Vendor:Name`, in any letter case.
    pub fn named(self, name: &str) -> impl Iterator<Item = AvpView<'a>> {
        let key = self.context.scope.avp_named(name).map(|avp| avp.key());
        // Vendors may share a name, and then it stands for each of their AVPs.
        self.filter(move |avp| Some(avp.raw.key()) == key || avp.name() == Some(name))
    }

    /// The AVP of invalid length that ends the sequence, with all the octets after it.
    pub fn unreadable(&self) -> Option<AvpLengthError<'a>> {
        self.unreadable
            .or_else(|| self.rest.clone().find_map(Result::err))
    }

    pub(super) fn get(self, path: &str) -> Option<AvpView<'a>> {
        match path.split_once('/') {
            Some((group, rest)) => self.named(group).find_map(|group| group.get(rest)),
            None => self.named(path).next(),
        }
    }
}

impl<'a> Iterator for AvpViews<'a> {
    type Item = AvpView<'a>;

    fn next(&mut self) -> Option<AvpView<'a>> {
        let next = self.rest.next()?;
        let raw = next.map_err(|error| self.unreadable = Some(error)).ok()?;
        Some(AvpView {
            raw,
            definition: self.context.scope.avp(raw.key()),
            context: self.context,
        })
    }
}

impl FusedIterator for AvpViews<'_> {}

impl fmt::Debug for AvpViews<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list()
            .entries(self.clone())
            .entries(self.unreadable())
            .finish()
    }
}
