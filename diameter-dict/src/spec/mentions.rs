//! The sentences that give an Application-Id.

use std::collections::BTreeMap;

use super::name;
use super::outline::Clause;
use super::page::{self, Word};

/// Vendor-specific Application-Ids start here (RFC 6733 §11.3).
pub(super) const FIRST_VENDOR_ID: u32 = 0x0100_0000;

pub(super) struct Mention<'a> {
    clause: &'a str,
    pub(super) id: u32,
    pub(super) name: Option<String>,
    /// The offset at which the sentence ends.
    pub(super) end: usize,
}

pub(super) fn mentions<'a>(clause: &Clause<'_, 'a>, words: &[Word]) -> Vec<Mention<'a>> {
    let opening = application_name(&words[..words.len().min(200)]);
    let mention = |id, sentence: &[Word]| Mention {
        clause: clause.number,
        id,
        name: application_name(sentence).or_else(|| opening.clone()),
        end: page::span(sentence).end,
    };
    let sentences = words.split_inclusive(|word| word.text.ends_with('.'));
    let mut found: Vec<_> = sentences
        .filter_map(|it| Some(mention(application_id(it)?, it)))
        .collect();
    if matches!(clause.title, [a, b] if a.is("Application") && b.is("Identifier")) {
        // The entry for IANA's registry.
        let entry = |line: &page::Line| Some(mention(line.first().number()?, &line.words));
        found.extend(clause.body.iter().find_map(entry));
    }
    found
}

/// The ids that a command in this clause may have, the likeliest first.
///
/// A vendor's spec gives each application a chapter; an RFC names its own most often.
pub(super) fn likely_ids(mentions: &[Mention], clause: &str) -> Vec<u32> {
    let nearness = |mention: &Mention| {
        let parts = mention.clause.split('.').zip(clause.split('.'));
        parts
            .take_while(|(a, b)| a == b && mention.id >= FIRST_VENDOR_ID)
            .count()
    };
    let best = mentions.iter().map(nearness).max();
    let mut counts = BTreeMap::<u32, usize>::new();
    for mention in mentions.iter().filter(|it| Some(nearness(it)) == best) {
        *counts.entry(mention.id).or_default() += 1;
    }
    let mut ids: Vec<_> = counts.keys().copied().collect();
    ids.sort_by_key(|id| std::cmp::Reverse(counts[id]));
    ids
}

/// The X of an RFC titled "Diameter X Application".
pub(super) fn title(front: &Clause) -> Option<String> {
    front
        .body
        .iter()
        .take(40)
        .find_map(|line| match &line.words[..] {
            [a, name @ .., b] if a.text == "Diameter" && b.text == "Application" => {
                Some(name::of(name))
            }
            _ => None,
        })
}

fn application_id(sentence: &[Word]) -> Option<u32> {
    let number = |word: &Word| {
        let reference = word.text.contains('[');
        page::digits(word.bare().trim_start_matches("to")).filter(|_| !reference)
    };
    let is_id = |(word, next): (&Word, &Word)| {
        word.is_any(&["Application-Id", "Auth-Application-Id"])
            || (word.is("application") && next.is_any(&["Id", "identifier"]))
    };
    let named = sentence.iter().zip(sentence.iter().skip(1)).any(is_id);
    let valued = |id| {
        sentence
            .windows(2)
            .any(|pair| pair[0].is("value") && number(&pair[1]) == Some(id))
    };
    let vendors = sentence
        .iter()
        .filter_map(number)
        .find(|id| (FIRST_VENDOR_ID..u32::MAX).contains(id));
    if let Some(id) = vendors {
        return (named || valued(id)).then_some(id);
    }
    // RFCs speak of base accounting's in passing.
    let named = named && !sentence.iter().any(|word| word.is("accounting"));
    let leads = ["value", "of", "to", "is", "Application-Id", "one"];
    let led = sentence
        .windows(2)
        .filter(|pair| named && pair[0].is_any(&leads));
    led.filter_map(|pair| number(&pair[1])).next()
}

/// The word before "interface", "reference point" or "Application": `S6a` in "the S6a/S6d interface".
fn application_name(sentence: &[Word]) -> Option<String> {
    sentence.windows(3).find_map(|words| {
        let named = words[0].is_any(&["the", "Diameter"])
            && words[1].text.starts_with(char::is_uppercase)
            && !words[1].is_any(&["Diameter", "Base"])
            && words[2].is_any(&["interface", "reference", "application"]);
        named.then(|| name::join(words[1].text.split('/').take(1)))
    })
}
