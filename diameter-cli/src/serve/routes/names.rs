//! Turns the names and values of AVPs into codes and octets, so that a route needs no dictionary
//! once it runs.

use std::collections::HashMap;
use std::ops::Range;

use diameter_dict::{DataType, Dictionary};
use diameter_runtime::dynamic::Draft;
use diameter_runtime::raw::{RawAvp, RawMessage};
use diameter_runtime::{Avps, Message};
use serde::Deserialize;

use crate::applications;
use crate::console::Failure;
use crate::serve::setup::Setup;

/// An AVP's code and vendor.
pub(super) type Id = (u32, u32);

/// As deep as a condition may look.
const MAX_DEPTH: usize = 16;

pub(super) fn id(avp: &RawAvp<'_>) -> Id {
    (avp.code(), avp.vendor().unwrap_or(0))
}

pub(super) struct Names<'a> {
    pub(super) setup: &'a Setup<'a>,
    /// Of the route at hand. It may change an AVP's M bit, and the names of its values.
    pub(super) application: Option<u32>,
    paths: HashMap<(Option<u32>, String), Vec<Id>>,
    applications: HashMap<String, u32>,
}

impl<'a> Names<'a> {
    pub(super) fn new(setup: &'a Setup<'a>) -> Self {
        Self {
            setup,
            application: None,
            paths: HashMap::new(),
            applications: HashMap::new(),
        }
    }

    pub(super) fn fault(&self, span: Range<usize>, cause: impl std::fmt::Display) -> Failure {
        self.setup.source.fault(span, cause)
    }

    pub(super) fn application_named(
        &mut self,
        name: &str,
        span: Range<usize>,
    ) -> Result<u32, Failure> {
        if let Some(id) = name.parse().ok().or(self.applications.get(name).copied()) {
            return Ok(id);
        }
        let application = applications::named(self.setup.dictionary()?, name);
        let id = application.map_err(|cause| self.fault(span, cause))?.id();
        self.applications.insert(name.into(), id);
        Ok(id)
    }

    /// Reads `Group/Member`, where each part is a name, `CODE` or `VENDOR:CODE`. It is never empty.
    pub(super) fn path(&mut self, text: &str, span: Range<usize>) -> Result<Vec<Id>, Failure> {
        let key = (self.application, text.to_owned());
        if let Some(path) = self.paths.get(&key) {
            return Ok(path.clone());
        }
        let (dictionary, mut path) = (self.setup.dictionary()?, Vec::<Id>::new());
        for name in text.split('/') {
            let outer = path
                .last()
                .and_then(|&(code, vendor)| dictionary.avp(code, vendor));
            if let Some(outer) = outer.filter(|it| it.data_type() != DataType::Grouped) {
                return Err(self.fault(span, format_args!("{} is not a group", outer.name())));
            } else if path.len() == MAX_DEPTH {
                return Err(self.fault(span, format_args!("a path has at most {MAX_DEPTH} AVPs")));
            }
            let member = outer.and_then(|it| it.grammar()?.rule_named(name.trim()));
            match member.map(|rule| rule.avp()) {
                Some(avp) => path.push((avp.code(), avp.vendor())),
                None => {
                    let empty = self.write(
                        dictionary,
                        Draft::deserialize(message(None)).map(|it| it.avp(name.trim(), b"")),
                    );
                    let empty = empty.map_err(|cause| self.fault(span.clone(), cause))?;
                    path.extend(empty.iter().map(|avp| id(&avp)));
                }
            }
        }
        self.paths.insert(key, path.clone());
        Ok(path)
    }

    /// One AVP for the value, or for each of a list. It is in the short form of JSON.
    pub(super) fn avps(
        &self,
        (code, vendor): Id,
        value: &toml::Value,
        span: Range<usize>,
    ) -> Result<Avps, Failure> {
        let avps = toml::Table::from_iter([(format!("{vendor}:{code}"), value.clone())]);
        let written = self.write(
            self.setup.dictionary()?,
            Draft::deserialize(message(Some(avps))),
        );
        written.map_err(|cause| self.fault(span, cause))
    }

    /// The data of one AVP with this value.
    pub(super) fn data(
        &self,
        avp: Id,
        value: &toml::Value,
        span: Range<usize>,
    ) -> Result<Vec<u8>, Failure> {
        let avps = self.avps(avp, value, span.clone())?;
        match Vec::from_iter(avps.iter())[..] {
            [only] => Ok(only.data().into()),
            _ => Err(self.fault(span, "expected one value, not a list")),
        }
    }

    fn write(
        &self,
        dictionary: &Dictionary,
        draft: Result<Draft, toml::de::Error>,
    ) -> Result<Avps, String> {
        let draft = draft.map_err(|error| error.message().to_owned())?;
        let bytes = draft
            .application(self.application.unwrap_or(0))
            .to_bytes_unchecked(dictionary);
        // The command is only a wrapping, and not worth naming.
        let bytes = bytes.map_err(|error| {
            let cause = error.to_string();
            cause
                .trim_start_matches("command 0")
                .trim_start_matches(['/', ':', ' '])
                .to_owned()
        })?;
        Ok(Message::from(RawMessage::parse(&bytes).map_err(|error| error.to_string())?).avps)
    }
}

fn message(avps: Option<toml::Table>) -> toml::Table {
    let avps = avps.map(|avps| ("avps".into(), avps.into()));
    toml::Table::from_iter([("code".into(), 0.into())].into_iter().chain(avps))
}
