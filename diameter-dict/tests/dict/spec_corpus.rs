//! How much of a real spec is read with no edit, against the bundled dictionaries.

use std::collections::BTreeSet;
use std::path::Path;

use diameter_dict::{Avp, FlagRule, Grammar, NamedValue};
use roxmltree::Node;

use crate::*;

/// A spec as converted, beside the bundled dictionaries that were settled against it.
struct Comparison {
    text: String,
    xml: String,
    converted: Dictionary,
    warnings: Diagnostics,
    settled: Dictionary,
    compared: usize,
    /// Each of these has been found among the warnings.
    wrong: Vec<String>,
    /// Right but for values that the spec leaves to a registry, which a warning says too.
    incomplete: Vec<String>,
}

impl Comparison {
    fn new(spec: &str, bundled: &[&str]) -> Self {
        let corpus = std::env::var("DIAMETER_CORPUS").expect("DIAMETER_CORPUS is not set");
        let path = Path::new(&corpus).join("specs").join(spec);
        let xml = Loader::new().root(&path).convert().unwrap();
        let converted = Loader::new().text("a.xml", xml.xml()).load().unwrap();
        assert!(converted.warnings().is_empty(), "{}", converted.warnings());
        Self {
            text: std::fs::read_to_string(path).unwrap(),
            xml: xml.xml().to_owned(),
            converted,
            warnings: xml.warnings().clone(),
            settled: bundled
                .iter()
                .fold(Loader::new(), Loader::root)
                .load()
                .unwrap(),
            compared: 0,
            wrong: Vec::new(),
            incomplete: Vec::new(),
        }
    }

    fn avps(mut self, defined_here: impl Fn(Avp<'_>) -> bool) -> Self {
        // The XML is read as text: in a loaded dictionary an import could stand in for what was missed.
        let xml = self.xml.clone();
        let tree = roxmltree::Document::parse(&xml).unwrap();
        for settled in self.settled.avps().filter(|&avp| defined_here(avp)) {
            self.compared += 1;
            let same = tree
                .root_element()
                .children()
                .find(|&avp| agrees(avp, settled));
            let list = match same.map(|avp| written(avp, "code")) {
                Some(values) if values == numbers(settled.values()) => continue,
                Some(values) if values.is_subset(&numbers(settled.values())) => {
                    &mut self.incomplete
                }
                _ => &mut self.wrong,
            };
            let quoted = format!("`{}`", settled.name());
            assert!(
                self.warnings
                    .iter()
                    .any(|it| it.message().contains(&quoted)),
                "{quoted} is not flagged"
            );
            list.push(settled.name().to_owned());
        }
        self
    }

    fn commands(mut self, application: u32) -> Self {
        for settled in self.settled.application(application).unwrap().commands() {
            self.compared += 1;
            let converted = self
                .converted
                .command(application, settled.code(), settled.is_request())
                .unwrap();
            assert_eq!(converted.short_name(), settled.short_name());
            assert_eq!(converted.is_proxiable(), settled.is_proxiable());
            if shape(converted.grammar()) != shape(settled.grammar()) {
                let heading = |it: &diameter_dict::Diagnostic| {
                    let above: Vec<_> =
                        self.text.lines().take(it.place().unwrap().line()).collect();
                    above.into_iter().rfind(|line| line.contains("::="))
                };
                let flagged = self
                    .warnings
                    .iter()
                    .filter_map(heading)
                    .any(|line| line.contains(converted.name()));
                assert!(flagged, "{} is not flagged", settled.name());
                self.wrong.push(settled.short_name().unwrap().to_owned());
            }
        }
        self
    }

    #[track_caller]
    fn assert(self, compared: usize, incomplete: usize) {
        println!(
            "{} compared; wrong: {:?}; incomplete: {:?}",
            self.compared, self.wrong, self.incomplete
        );
        assert_eq!(
            (self.compared, self.incomplete.len()),
            (compared, incomplete)
        );
        assert!(self.wrong.len() * 100 <= self.compared * 5);
    }
}

/// In all but its values.
fn agrees(avp: Node<'_, '_>, settled: Avp<'_>) -> bool {
    let attribute = |name| avp.attribute(name).unwrap_or("0");
    let m_bit = [FlagRule::Must, FlagRule::MustNot]
        .into_iter()
        .find(|rule| attribute(rule.name()).contains('M'));
    let ccf = avp.children().find(|child| child.has_tag_name("ccf"));
    let words = |ccf: &str| {
        ccf.split_once('>')
            .unwrap()
            .1
            .split_whitespace()
            .collect::<String>()
            .to_lowercase()
    };
    attribute("name").eq_ignore_ascii_case(settled.name())
        && attribute("code") == settled.code().to_string()
        && attribute("vendor") == settled.vendor().to_string()
        && attribute("type") == settled.data_type().name()
        && m_bit.unwrap_or(FlagRule::May) == settled.m_bit()
        && written(avp, "number") == numbers(settled.bits())
        && ccf.map(|ccf| words(ccf.text().unwrap()))
            == settled.grammar().map(|it| words(&it.to_string()))
}

/// The numbers of an element's values or bits.
fn written(avp: Node<'_, '_>, attribute: &str) -> BTreeSet<i64> {
    let numbers = avp
        .children()
        .filter_map(|child| child.attribute(attribute));
    numbers.map(|number| number.parse().unwrap()).collect()
}

fn shape(grammar: Grammar<'_>) -> String {
    let rules = grammar.rules().map(|rule| {
        (
            rule.avp().code(),
            rule.avp().vendor(),
            rule.min(),
            rule.max(),
            rule.position(),
        )
    });
    format!("{:?} {:?}", rules.collect::<Vec<_>>(), grammar.other())
}

fn numbers(list: &[NamedValue]) -> BTreeSet<i64> {
    list.iter().map(NamedValue::number).collect()
}

#[test]
#[ignore = "needs the corpus in DIAMETER_CORPUS"]
fn rfc_8506_is_read_to_95_percent_and_the_rest_is_flagged() {
    Comparison::new("rfc/rfc8506.txt", &["credit-control"])
        .avps(|avp| avp.dictionary_name() == "credit-control")
        .commands(4)
        .assert(70, 0);
}

#[test]
#[ignore = "needs the corpus in DIAMETER_CORPUS"]
fn rfc_7155_is_read_to_95_percent_and_the_rest_is_flagged() {
    // Its grammars use these, but only RFC 4005 defines them.
    let borrowed = [
        "NAS-Identifier",
        "NAS-IP-Address",
        "NAS-IPv6-Address",
        "Origin-AAA-Protocol",
        "State",
    ];
    Comparison::new("rfc/rfc7155.txt", &["nasreq"])
        .avps(|avp| avp.dictionary_name() == "nasreq-avps" && !borrowed.contains(&avp.name()))
        .commands(1)
        .assert(87, 12);
}

#[test]
#[ignore = "needs the corpus in DIAMETER_CORPUS"]
fn ts_29_272_is_read_to_95_percent_and_the_rest_is_flagged() {
    Comparison::new("3gpp/ts29.272-s6a-v18.6.txt", &["s6a", "s13"])
        .avps(|avp| avp.vendor() == 10415 && matches!(avp.code(), 1400..1500 | 1600..1800))
        .commands(16777251)
        .commands(16777252)
        .assert(236, 0);
}
