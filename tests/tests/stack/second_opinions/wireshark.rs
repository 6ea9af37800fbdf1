//! Names, codes, vendors, types and values, against the dictionary of Wireshark 4.0.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fs;
use std::path::Path;

use diameter_dict::{Avp, DataType, Loader, OctetFormat};
use diameter_tests::settled;
use roxmltree::{Document, Node};

const FOLDER: &str = "/usr/share/wireshark/diameter";

#[test]
#[ignore = "needs the dictionary of Wireshark 4.0"]
fn each_avp_is_as_in_wireshark_or_the_spec_says_why_not() {
    let (ours, theirs) = (Loader::new().all_bundled().load().unwrap(), definitions());
    let mut differences = Vec::new();
    for avp in ours.avps() {
        let found = match theirs.get(&(avp.vendor(), avp.code())) {
            // Wireshark defines a few codes twice.
            Some(candidates) => candidates
                .iter()
                .map(|theirs| compare(avp, theirs))
                .min_by_key(Vec::len)
                .unwrap(),
            None => vec!["absent".to_owned()],
        };
        let line = |what| format!("{}:{} {}: {what}", avp.vendor(), avp.code(), avp.name());
        differences.extend(found.into_iter().map(line));
    }
    let values: usize = ours.avps().map(|avp| avp.values().len()).sum();
    println!("{} AVPs, {values} values", ours.avps().len());
    settled::assert_exactly(differences, include_str!("wireshark.txt"));
}

struct Definition {
    name: String,
    data_type: String,
    values: BTreeMap<i64, String>,
}

fn compare(ours: Avp<'_>, theirs: &Definition) -> Vec<String> {
    let mut found = Vec::new();
    if letters(ours.name()) != letters(&theirs.name) {
        found.push(format!("named {}", theirs.name));
    }
    if !same_type(ours, theirs) {
        found.push(format!("{}, not {}", ours.data_type(), theirs.data_type));
    }
    if ours.values().is_empty() && ours.data_type() != DataType::Enumerated {
        return found;
    }
    let is_placeholder =
        |name: &str| ["unassigned", "reserved", "undefined", "void"].contains(&&*letters(name));
    let only_theirs = theirs
        .values
        .iter()
        .filter(|(number, name)| ours.value_name(**number).is_none() && !is_placeholder(name));
    let only_theirs = ranges(only_theirs.map(|(number, _)| *number));
    let numbers = ours.values().iter().map(|value| value.number());
    let only_ours = ranges(numbers.filter(|number| !theirs.values.contains_key(number)));
    found.extend(only_ours.map(|numbers| format!("only we have {numbers}")));
    found.extend(only_theirs.map(|numbers| format!("only Wireshark has {numbers}")));
    for (number, their_name) in &theirs.values {
        let mut names = ours
            .values()
            .iter()
            .filter(|value| value.number() == *number);
        if let Some(name) = ours.value_name(*number)
            && !names.any(|value| letters(value.name()) == letters(their_name))
        {
            found.push(format!("{number} is {name}, not {their_name}"));
        }
    }
    found
}

fn same_type(ours: Avp<'_>, theirs: &Definition) -> bool {
    match (ours.data_type(), &*theirs.data_type) {
        // Wireshark tells by the length whether an address has a family.
        (DataType::Address, "IPAddress") => true,
        (DataType::OctetString, "IPAddress") => ours.octet_format() == Some(OctetFormat::IpAddress),
        // Its own types, which choose how a value is shown.
        (DataType::Unsigned32, "AppId" | "VendorId") => true,
        (DataType::OctetString, "OctetStringOrUTF8") => true,
        (ours, theirs) => ours.name().eq_ignore_ascii_case(theirs),
    }
}

/// A name without its letter case and punctuation.
fn letters(name: &str) -> String {
    name.to_lowercase()
        .replace(|letter: char| !letter.is_alphanumeric(), "")
}

/// `1-3 7`, unless there is no number.
fn ranges(numbers: impl Iterator<Item = i64>) -> Option<String> {
    let numbers = Vec::from_iter(BTreeSet::from_iter(numbers));
    let runs = numbers.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    });
    runs.reduce(|all, run| format!("{all} {run}"))
}

/// By vendor and code.
fn definitions() -> HashMap<(u32, u32), Vec<Definition>> {
    let xml = with_entities(Path::new(FOLDER));
    let document = Document::parse(&xml).unwrap();
    let all = |tag| {
        document
            .descendants()
            .filter(move |node| node.has_tag_name(tag))
    };
    let code = |node: Node| {
        node.attribute("code")
            .unwrap()
            .trim()
            .parse::<i64>()
            .unwrap()
    };
    let vendors: HashMap<_, _> = all("vendor")
        .map(|vendor| (vendor.attribute("vendor-id"), code(vendor)))
        .collect();

    let mut definitions = HashMap::<_, Vec<_>>::new();
    for avp in all("avp") {
        let name = |node: Node| node.attribute("name").unwrap().trim().to_owned();
        let values = avp.children().filter(|node| node.has_tag_name("enum"));
        let data_type = avp.children().find_map(|node| node.attribute("type-name"));
        let vendor = vendors.get(&avp.attribute("vendor-id")).map_or(0, |id| *id);
        definitions
            .entry((vendor as u32, code(avp) as u32))
            .or_default()
            .push(Definition {
                name: name(avp),
                data_type: data_type.unwrap_or("Grouped").to_owned(),
                values: values.map(|value| (code(value), name(value))).collect(),
            });
    }
    definitions
}

/// `dictionary.xml`, with the text of each file that it includes.
fn with_entities(folder: &Path) -> String {
    let read = |file: &str| {
        String::from_utf8_lossy(&fs::read(folder.join(file)).expect(file)).into_owned()
    };
    let main = read("dictionary.xml");
    let (doctype, body) = main.split_once("]>").unwrap();
    let mut xml = body.to_owned();
    for entity in doctype.split("<!ENTITY").skip(1) {
        let words = Vec::from_iter(entity.split_whitespace());
        let text = read(words[2].split('"').nth(1).unwrap());
        xml = xml.replace(
            &format!("&{};", words[0]),
            &text.replace("<?xml ", "<?included "),
        );
    }
    xml
}
