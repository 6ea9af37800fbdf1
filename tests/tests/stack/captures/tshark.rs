//! We read in the captures what tshark reads.

use std::collections::BTreeSet;

use diameter_dict::OctetFormat;
use diameter_runtime::dynamic::{AvpValue, AvpView, AvpViews, MessageView};
use diameter_runtime::{DecodeOptions, PlmnId};
use diameter_tests::{corpus, settled};
use roxmltree::{Document, Node};

use super::{BUNDLED, MESSAGES};

#[test]
#[ignore = "needs DIAMETER_CORPUS and tshark"]
fn each_avp_has_the_code_vendor_and_value_that_tshark_shows() {
    let mut comparison = Comparison::default();
    for capture in corpus::captures() {
        let output = corpus::tshark(&capture)
            .args(["-T", "pdml", "-J", "diameter"])
            .env("TZ", "UTC")
            .output();
        let pdml = String::from_utf8(output.unwrap().stdout).unwrap();
        let pdml = Document::parse(&pdml).unwrap();
        let is_message = |node: &Node| node.has_tag_name("proto") && name(*node) == "diameter";
        let theirs = Vec::from_iter(pdml.descendants().filter(is_message));
        let ours = Vec::from_iter(MESSAGES.iter().filter(|(name, _)| *name == capture));
        assert_eq!(ours.len(), theirs.len(), "{capture}");
        for ((_, bytes), theirs) in ours.into_iter().zip(theirs) {
            let ours = MessageView::inspect(&BUNDLED, bytes, &DecodeOptions::strict()).unwrap();
            comparison.sequence(ours.avps(), theirs);
        }
    }
    println!("{} AVPs in {} messages", comparison.avps, MESSAGES.len());
    assert!(comparison.avps > 10 * MESSAGES.len());
    settled::assert_exactly(comparison.differences, include_str!("tshark.txt"));
}

#[derive(Default)]
struct Comparison {
    avps: usize,
    differences: BTreeSet<String>,
}

impl Comparison {
    fn sequence(&mut self, ours: AvpViews<'_>, parent: Node) {
        let theirs = Vec::from_iter(
            parent
                .children()
                .filter(|node| name(*node) == "diameter.avp"),
        );
        assert_eq!(ours.clone().count(), theirs.len(), "{ours:?}");
        ours.zip(theirs)
            .for_each(|(ours, theirs)| self.avp(ours, theirs));
    }

    fn avp(&mut self, ours: AvpView<'_>, theirs: Node) {
        let number = |field| shown(theirs, field).map(|number| number.parse::<u32>().unwrap());
        assert_eq!(Some(ours.raw().code()), number("diameter.avp.code"));
        assert_eq!(ours.raw().vendor(), number("diameter.avp.vendorId"));
        self.avps += 1;

        // `AVP: Origin-Host(264) l=32 ...`
        let title = theirs.attribute("showname").unwrap();
        let their_name = &title["AVP: ".len()..title.find('(').unwrap()];
        let our_name = ours.name().unwrap_or("Unknown");
        if !our_name.eq_ignore_ascii_case(their_name) {
            let (code, vendor) = (ours.raw().code(), ours.raw().vendor().unwrap_or(0));
            self.differences
                .insert(format!("{vendor}:{code} is {our_name}, not {their_name}"));
        }
        if ours.name().is_none() {
            return;
        }
        let field = format!("diameter.{their_name}");
        let Some(value) = theirs.children().find(|node| name(*node) == field) else {
            return assert!(
                ours.raw().data().is_empty(),
                "tshark shows no value: {title}"
            );
        };
        if ours.value() == Ok(AvpValue::Grouped) {
            return self.sequence(ours.members(), value);
        }
        for (ours, theirs) in readings(ours, theirs, value) {
            if ours != theirs {
                self.differences
                    .insert(format!("{our_name} holds {ours:?}, not {theirs:?}"));
            }
        }
    }
}

/// Pairs of our reading and tshark's: of the value, and of what an OctetString holds.
fn readings(ours: AvpView<'_>, avp: Node, field: Node) -> Vec<(String, String)> {
    let show = field.attribute("show").unwrap();
    let hex = field.attribute("value").unwrap();
    let ip = ["IPv4", "IPv6"]
        .iter()
        .find_map(|family| shown(avp, &format!("{}.{family}", name(field))));
    let Ok(value) = ours.value() else {
        return vec![("an invalid value".to_owned(), show.to_owned())];
    };
    // Where tshark has octets and we have text, or the reverse, only the octets can be compared.
    let theirs = match value {
        AvpValue::OctetString(_) => hex.to_owned(),
        AvpValue::Address(_) => match (ip, shown(avp, &format!("{}.addr_family", name(field)))) {
            (Some(ip), _) => ip.to_owned(),
            (None, family) => format!("{}:0x{}", family.unwrap(), &hex[4..]),
        },
        AvpValue::Time(_) => rfc_3339(show),
        _ => show.to_owned(),
    };
    let label = || ours.label().unwrap_or_default().into_owned();
    let held = match ours.definition().unwrap().octet_format() {
        Some(OctetFormat::IpAddress) => ip.map(|ip| (label(), ip.to_owned())),
        Some(OctetFormat::Tbcd) => {
            shown(avp, "e164.msisdn").map(|digits| (label(), digits.to_owned()))
        }
        Some(OctetFormat::PlmnId) => {
            let plmn: PlmnId = ours.raw().value().unwrap();
            let ours = [plmn.mcc(), plmn.mnc()]
                .map(|digits| digits.unwrap().parse::<u32>().unwrap().to_string());
            let theirs = ["e212.mcc", "e212.mnc"].map(|field| shown(avp, field).unwrap());
            Some((ours.join(" "), theirs.join(" ")))
        }
        _ => None,
    };
    [(value.to_string(), theirs)]
        .into_iter()
        .chain(held)
        .collect()
}

/// From `May  5, 2021 20:29:58.000000000 UTC`.
fn rfc_3339(time: &str) -> String {
    let words = Vec::from_iter(time.split([' ', ',', '.']).filter(|word| !word.is_empty()));
    let month = "JanFebMarAprMayJunJulAugSepOctNovDec"
        .find(words[0])
        .unwrap()
        / 3
        + 1;
    format!("{}-{month:02}-{:0>2}T{}Z", words[2], words[1], words[3])
}

fn shown<'a>(parent: Node<'a, '_>, field: &str) -> Option<&'a str> {
    // Not in the members of a group, whose own code and vendor have the same field names.
    let children = parent.children();
    let mut near = children.flat_map(|child| [child].into_iter().chain(child.children()));
    near.find(|node| name(*node) == field)?.attribute("show")
}

fn name<'a>(node: Node<'a, '_>) -> &'a str {
    node.attribute("name").unwrap_or_default()
}
