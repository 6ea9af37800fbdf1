//! Which definitions get a Rust type here, which the runtime already has, and which the user supplies.

use std::collections::HashMap;

use crate::model::Dictionary;
use crate::model::data::{AvpData, AvpId, CommandId};
use crate::report::Report;
use crate::resolve::BASE;
use crate::terms::DataType;
use crate::text::closest;

/// Session-Id, Origin-Host, Result-Code, Proxy-Info, Origin-Realm and Experimental-Result, which
/// the derives know by their Rust names.
pub(super) const KNOWN_TO_DERIVES: [u32; 6] = [263, 264, 268, 284, 296, 297];
/// Auth-Application-Id and Acct-Application-Id.
pub(super) const APPLICATION_IDS: [u32; 2] = [258, 259];

pub(super) struct Types<'a> {
    pub(super) dictionary: &'a Dictionary,
    /// The base protocol itself is being generated, so the runtime has nothing yet.
    pub(super) standalone: bool,
    pub(super) mapped: HashMap<AvpId, syn::Path>,
    in_runtime: Vec<bool>,
}

impl<'a> Types<'a> {
    pub(super) fn new(
        dictionary: &'a Dictionary,
        mappings: &[(String, String)],
        modules: bool,
        report: &mut Report,
    ) -> Self {
        let mut mapped = HashMap::new();
        for (name, path) in mappings {
            match mapping(dictionary, name, path) {
                Ok(mapping) => mapped.extend([mapping]),
                Err(why) => {
                    report.general_error(format!("cannot map `{name}` to `{path}`: {why}"));
                }
            }
        }
        let standalone = !modules && mapped.is_empty() && dictionary.files.len() == 1;
        let untouched =
            |(id, avp)| !standalone && is_untouched_base(avp) && !mapped.contains_key(&id);
        let mut in_runtime: Vec<_> = dictionary.avps.iter().enumerate().map(untouched).collect();
        let holds_touched = |in_runtime: &[bool], id: AvpId| {
            let avp = &dictionary.avps[id];
            in_runtime[id]
                && !avp.is_sealed()
                && avp.rules().iter().any(|rule| !in_runtime[rule.avp])
        };
        while let Some(id) = (0..in_runtime.len()).find(|&id| holds_touched(&in_runtime, id)) {
            in_runtime[id] = false;
        }
        Self {
            dictionary,
            standalone,
            mapped,
            in_runtime,
        }
    }

    pub(super) fn runtime_has_avp(&self, id: AvpId) -> bool {
        self.in_runtime[id]
    }

    /// A request names its answer's type, so the two are generated together or not at all.
    pub(super) fn runtime_has_command(&self, id: CommandId) -> bool {
        let model = self.dictionary;
        let untouched = |id: CommandId| {
            let command = &model.commands[id];
            model.applications[command.application].file == BASE
                && !command.grammar.extended
                && command
                    .grammar
                    .rules
                    .iter()
                    .all(|rule| self.in_runtime[rule.avp])
        };
        !self.standalone && untouched(id) && model.commands[id].partner.is_none_or(untouched)
    }
}

/// An Unsigned32 with added names keeps its type, as it accepts any number already.
fn is_untouched_base(avp: &AvpData) -> bool {
    let more_values = avp.data_type == DataType::Enumerated
        && (avp.values.list.len() > avp.values.own || !avp.unnamed.is_empty());
    let more_rules = avp.grammar.as_ref().is_some_and(|grammar| grammar.extended);
    avp.file == BASE && avp.application.is_none() && !more_values && !more_rules
}

fn mapping(dictionary: &Dictionary, name: &str, path: &str) -> Result<(AvpId, syn::Path), String> {
    let Some(avp) = dictionary.avp_named(name) else {
        let likely = closest(name, dictionary.avps().map(|avp| avp.name()));
        return Err(format!(
            "no AVP has that name{}",
            likely.map_or(String::new(), |likely| format!(
                "; did you mean `{likely}`?"
            ))
        ));
    };
    let id = avp.data.original;
    if dictionary
        .declarations(name)
        .any(|(other, inexact)| !inexact && other.avp != id)
    {
        return Err(format!(
            "two AVPs have that name; say which, as in `{}:{}`",
            avp.vendor(),
            avp.name()
        ));
    }
    if avp.data_type() == DataType::Grouped {
        return Err("a Grouped AVP has a struct of its own".to_owned());
    }
    let in_sealed = dictionary
        .avps
        .iter()
        .filter(|group| group.is_sealed())
        .flat_map(AvpData::rules)
        .any(|rule| rule.avp == id);
    let known = KNOWN_TO_DERIVES.contains(&avp.code()) || APPLICATION_IDS.contains(&avp.code());
    if in_sealed || (avp.vendor() == 0 && known) {
        return Err("the stack itself reads and writes this AVP".to_owned());
    }
    let path: syn::Path = syn::parse_str(path).map_err(|_| "that is not the path of a type")?;
    if path.segments.len() < 2
        || path.segments[0].ident == "self"
        || path.segments[0].ident == "super"
    {
        return Err("give the whole path, as in `crate::Name`".to_owned());
    }
    Ok((id, path))
}
