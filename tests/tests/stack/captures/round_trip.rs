//! Each captured message goes through every struct that is made for it, and back.

use diameter_apps::{base, credit_control, cx, gx, gy, rx, s6a};
use diameter_dict::Dictionary;
use diameter_runtime::dynamic::{AvpValue, AvpViews, MessageView};
use diameter_runtime::raw::RawMessage;
use diameter_runtime::{Avps, Command, DecodeOptions, Deviation};

use super::{BUNDLED, MESSAGES};

/// Tries the structs of a module on all messages, and gives the indices of those that they match.
macro_rules! through {
    ($dictionary:literal, $module:ident: $($command:ident),*) => {{
        let dictionary = Dictionary::load($dictionary).unwrap();
        [$(round_trips::<$module::$command>(&dictionary, |message| &message.other)),*].concat()
    }};
}

#[test]
#[ignore = "needs DIAMETER_CORPUS and tshark"]
fn every_message_goes_through_its_struct_and_back_with_no_avp_lost() {
    let by_gy = through!("gy", gy: Ccr, Cca);
    assert_eq!(through!("credit-control", credit_control: Ccr, Cca), by_gy);
    let mut matched = [
        by_gy,
        through!("base", base: Cer, Cea, Dwr, Dwa, Dpr, Dpa),
        through!("cx", cx: Uar, Uaa, Sar, Saa, Lir, Lia, Mar, Maa),
        through!("gx", gx: Ccr, Cca, Rar, Raa),
        through!("rx", rx: Aar, Aaa),
        through!("s6a", s6a: Air, Aia, Ulr, Ula, Pur, Pua),
    ]
    .concat();
    matched.sort_unstable();
    assert_eq!(matched, Vec::from_iter(0..MESSAGES.len()));

    // The base protocol's own, which serve any application, keep the AVPs of Gx as others.
    through!("base", base: Rar, Raa);
}

fn round_trips<C: Command>(dictionary: &Dictionary, other: fn(&C) -> &Avps) -> Vec<usize> {
    let mut matched = Vec::new();
    for (index, (capture, bytes)) in MESSAGES.iter().enumerate() {
        if C::matches(&RawMessage::parse(bytes).unwrap().header()) {
            let place = format!("{} in {capture}, message {index} of all", C::NAME);
            round_trip(dictionary, bytes, other, &place);
            matched.push(index);
        }
    }
    assert!(!matched.is_empty(), "no capture has a {}", C::NAME);
    matched
}

fn round_trip<C: Command>(
    dictionary: &Dictionary,
    bytes: &[u8],
    other: fn(&C) -> &Avps,
    place: &str,
) {
    let tolerant = DecodeOptions::tolerant();
    let typed = C::decode_with(bytes, &tolerant).expect(place);
    let view = MessageView::decode_with(dictionary, bytes, &tolerant).expect(place);

    assert_eq!(typed.problems, view.problems(), "{place}");
    assert_eq!(
        C::decode(bytes).err().map(|error| error.to_string()),
        MessageView::decode(dictionary, bytes)
            .err()
            .map(|error| error.to_string()),
        "{place}"
    );

    // Keeping everything as raw octets would lose nothing either, so see that the fields are used.
    let grammar = view.command().expect(place).grammar();
    for avp in other(&typed.message).iter() {
        let has_field = grammar.rule(avp.code(), avp.vendor().unwrap_or(0));
        let is_faulty = |name| {
            view.problems()
                .iter()
                .any(|problem| problem.avp() == Some(name))
        };
        assert!(
            has_field.is_none_or(|rule| is_faulty(rule.avp().name())),
            "{place}: {avp:?}"
        );
    }

    let written = typed.message.to_bytes().expect(place);
    let [before, after] =
        [bytes, &written].map(|bytes| MessageView::inspect(&BUNDLED, bytes, &tolerant).unwrap());
    assert_eq!(before.header(), after.header(), "{place}");
    // A required field cannot be empty, so a tolerated gap is written back as a placeholder.
    let missing = view
        .problems()
        .iter()
        .filter(|problem| problem.deviation() == Some(Deviation::MissingAvp));
    let missing = Vec::from_iter(missing.map(|problem| Vec::from_iter(problem.path())));
    assert_eq!(
        content(before.avps(), &[], &[]),
        content(after.avps(), &[], &missing),
        "{place}"
    );
}

/// An AVP, but for its M bit and its place among other kinds: a struct writes those by its grammar.
#[derive(Debug, PartialEq)]
struct Content<'a> {
    key: (Option<u32>, u32),
    data: &'a [u8],
    members: Vec<Self>,
}

fn content<'a>(avps: AvpViews<'a>, parents: &[&str], left_out: &[Vec<&str>]) -> Vec<Content<'a>> {
    assert!(avps.unreadable().is_none());
    let mut all = Vec::new();
    for avp in avps {
        let path = [parents, &[avp.name().unwrap_or_default()]].concat();
        let (raw, is_group) = (avp.raw(), avp.value() == Ok(AvpValue::Grouped));
        if !left_out.contains(&path) {
            all.push(Content {
                key: (raw.vendor(), raw.code()),
                data: if is_group { &[] } else { raw.data() },
                members: content(avp.members(), &path, left_out),
            });
        }
    }
    all.sort_by_key(|avp| avp.key);
    all
}
