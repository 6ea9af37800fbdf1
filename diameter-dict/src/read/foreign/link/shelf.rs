//! The definitions of one file, ready to be looked up.

use std::collections::HashMap;

use crate::document::Avp;
use crate::read::foreign::draft::{self, Draft, Key};
use crate::source::{SourceId, Span};

pub(super) struct Shelf {
    pub(super) source: SourceId,
    pub(super) avps: Vec<Avp>,
    pub(super) rule_keys: HashMap<Span, Key>,
    by_key: HashMap<Key, usize>,
    by_name: HashMap<String, Vec<usize>>,
}

impl Shelf {
    /// Each rule looks at all who share its name, so there must be few.
    const MAX_NAMESAKES: usize = 64;

    /// Takes the AVPs out of `draft`.
    pub(super) fn new(draft: &mut Draft) -> Self {
        let avps = std::mem::take(&mut draft.avps);
        let (mut by_key, mut by_name) = (HashMap::new(), HashMap::<_, Vec<_>>::new());
        for (index, avp) in avps.iter().enumerate() {
            by_key.entry(draft::key(avp)).or_insert(index);
            let namesakes = by_name.entry(folded(&avp.name)).or_default();
            namesakes.extend((namesakes.len() < Self::MAX_NAMESAKES).then_some(index));
        }
        let rule_keys = std::mem::take(&mut draft.keys);
        Self {
            source: draft.source,
            avps,
            rule_keys,
            by_key,
            by_name,
        }
    }

    pub(super) fn numbered(&self, key: Key) -> Option<&Avp> {
        self.by_key.get(&key).map(|&index| &self.avps[index])
    }

    /// The first that is spelt as `name` and is of `vendor`, or the nearest to that; and another
    /// AVP that is as near.
    pub(super) fn named(&self, name: &str, vendor: u32) -> Option<(&Avp, Option<&Avp>)> {
        let all = self
            .by_name
            .get(&folded(name))?
            .iter()
            .map(|&index| &self.avps[index]);
        let distance = |avp: &&Avp| (*avp.name != name, draft::key(avp).1 != vendor);
        let best = all.clone().min_by_key(distance)?;
        let mut others = all.filter(|other| draft::key(other).1 != draft::key(best).1);
        Some((
            best,
            others.find(|other| distance(other) == distance(&best)),
        ))
    }
}

/// A name without its case and punctuation, which files do not keep to.
pub(super) fn folded(name: &str) -> String {
    let letters = name.chars().filter(|c| c.is_alphanumeric());
    letters.flat_map(char::to_lowercase).collect()
}
