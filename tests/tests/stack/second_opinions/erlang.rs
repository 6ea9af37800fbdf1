//! Grammars, against the `.dia` files of the corpus. The order of rules is not compared.

use std::collections::{BTreeMap, HashMap};
use std::fs;

use diameter_dict::{Dictionary, Grammar, Loader, Position};
use diameter_tests::{corpus, settled};

/// Each file, and our dictionary for the same application. We have none for STa.
const FILES: [(&str, Option<&str>); 12] = [
    ("ietf", None),
    ("etsi", None),
    ("3gpp", None),
    ("nas_application_rfc7155", Some("nasreq")),
    ("eap_application_rfc4072", Some("eap")),
    ("cc_application_rfc4006", Some("credit-control")),
    ("3gpp_gx_application", Some("gx")),
    ("3gpp_ro_application", Some("gy")),
    ("3gpp_s6a_application", Some("s6a")),
    ("3gpp_s6b_application", Some("s6b")),
    ("3gpp_swm_application", Some("swm")),
    ("3gpp_swx_application", Some("swx")),
];

#[test]
#[ignore = "needs DIAMETER_CORPUS"]
fn each_grammar_is_as_in_the_dia_files_or_the_spec_says_why_not() {
    let all = Loader::new().all_bundled().load().unwrap();
    let files = FILES.map(|(name, _)| Dia::read(name));
    let (mut compared, mut differences) = (0, Vec::new());
    for (dia, (file, bundled)) in files.iter().zip(FILES) {
        let own = bundled.map(|name| Dictionary::load(name).unwrap());
        let application = own.as_ref().map(|own| own.application(dia.id).unwrap());
        // Rules are compared by code and vendor. The corpus lacks the base protocol's file.
        let key = |name: &str| {
            let defined = [dia]
                .into_iter()
                .chain(&files)
                .find_map(|dia| dia.avps.get(name));
            defined
                .copied()
                .or_else(|| all.avp_named(name).map(|avp| (avp.code(), avp.vendor())))
        };
        for theirs in &dia.grammars {
            let ours = match theirs.command {
                Some((code, request)) => {
                    let own = own.as_ref().unwrap();
                    own.command(dia.id, code, request)
                        .map(|command| command.grammar())
                }
                None => {
                    let (code, vendor) = key(&theirs.name).unwrap();
                    let variant = application.and_then(|application| application.avp(code, vendor));
                    variant
                        .or(all.avp(code, vendor))
                        .and_then(|avp| avp.grammar())
                }
            };
            let found = match ours {
                Some(ours) => compare(ours, theirs, key),
                None => vec!["not bundled".to_owned()],
            };
            compared += usize::from(ours.is_some());
            differences.extend(
                found
                    .iter()
                    .map(|what| format!("{file} {}: {what}", theirs.name)),
            );
        }
    }
    println!("{compared} grammars");
    settled::assert_exactly(differences, include_str!("erlang.txt"));
}

fn compare(
    ours: Grammar<'_>,
    theirs: &Ccf,
    key: impl Fn(&str) -> Option<(u32, u32)>,
) -> Vec<String> {
    const ANY: (u32, u32) = (0, 0);
    let mut unmatched = BTreeMap::new();
    for rule in ours.rules() {
        let (avp, fixed) = (rule.avp(), rule.position() != Position::Anywhere);
        let rule = Rule::new(avp.name(), rule.min(), rule.max(), fixed);
        unmatched.insert((avp.code(), avp.vendor()), rule);
    }
    unmatched.extend(
        ours.other()
            .map(|any| (ANY, Rule::new("AVP", any.min(), any.max(), false))),
    );

    let (mut found, mut only_theirs) = (Vec::new(), Vec::new());
    for rule in &theirs.rules {
        let key = if rule.name == "AVP" {
            Some(ANY)
        } else {
            key(&rule.name)
        };
        match key.and_then(|key| unmatched.remove(&key)) {
            Some(ours) if ours.bounds == rule.bounds => {}
            Some(ours) => found.push(format!(
                "{} is {}, not {}",
                ours.name, ours.bounds, rule.bounds
            )),
            None => only_theirs.push(&*rule.name),
        }
    }
    let only_ours = unmatched.values().map(|rule| &*rule.name).collect();
    for (whose, mut names) in [("we have", only_ours), ("they have", only_theirs)] {
        names.sort_unstable();
        if !names.is_empty() {
            found.push(format!("only {whose} {}", names.join(" ")));
        }
    }
    found
}

struct Rule {
    name: String,
    /// `0..1`, `1..`, `1..1 fixed`
    bounds: String,
}

impl Rule {
    fn new(name: &str, min: u32, max: Option<u32>, fixed: bool) -> Self {
        let max = max.map(|max| max.to_string()).unwrap_or_default();
        Self {
            name: name.to_owned(),
            bounds: format!("{min}..{max}{}", if fixed { " fixed" } else { "" }),
        }
    }

    /// From `1*3{` and `Name`, by RFC 6733 §3.2.
    fn parse(opening: &str, name: &str) -> Self {
        let (qualifier, bracket) = opening.split_at(opening.len() - 1);
        let (min, max) = match qualifier.split_once('*') {
            Some((min, max)) => (
                min.parse().unwrap_or((bracket == "{").into()),
                max.parse().ok(),
            ),
            None => ((bracket != "[").into(), Some(1)),
        };
        Self::new(name, min, max, bracket == "<")
    }
}

struct Ccf {
    name: String,
    /// The code and the R bit.
    command: Option<(u32, bool)>,
    rules: Vec<Rule>,
}

#[derive(Default)]
struct Dia {
    id: u32,
    /// Code and vendor, by name.
    avps: HashMap<String, (u32, u32)>,
    grammars: Vec<Ccf>,
}

impl Dia {
    fn read(name: &str) -> Self {
        let text =
            fs::read_to_string(corpus::path(&format!("dictionaries/erlang/{name}.dia"))).unwrap();
        let lines = text.lines().map(|line| line.split(';').next().unwrap());
        let text = Vec::from_iter(lines).join("\n");
        let (mut dia, mut vendor) = (Self::default(), 0);
        for section in text.split('@') {
            match Vec::from_iter(section.split_whitespace())[..] {
                ["id", id] => dia.id = id.parse().unwrap(),
                ["vendor", id, _] => vendor = id.parse().unwrap(),
                ["avp_types", ref table @ ..] => {
                    for row in table.chunks(4) {
                        let vendor = if row[3].contains('V') { vendor } else { 0 };
                        dia.avps
                            .insert(row[0].to_owned(), (row[1].parse().unwrap(), vendor));
                    }
                }
                ["messages" | "grouped", ref words @ ..] => {
                    dia.grammars.extend(grammars(&words.join(" ")))
                }
                ["avp_vendor_id", ..] => panic!("{name}: this test does not read @avp_vendor_id"),
                _ => {}
            }
        }
        dia
    }
}

fn grammars(text: &str) -> Vec<Ccf> {
    let mut grammars = Vec::<Ccf>::new();
    let text = text.replace(' ', "");
    let mut items = text.split_terminator(['>', '}', ']']).peekable();
    while let Some(mut item) = items.next() {
        // `<Name>::=<Header>` is two items.
        let mut name = None;
        if items.peek().is_some_and(|next| next.starts_with("::=")) {
            (name, item) = (Some(&item[1..]), items.next().unwrap());
        }
        if let Some((plain_name, header)) = item.split_once("::=") {
            let (kind, fields) = header.split_once(':').unwrap();
            let code = || fields.split(',').next().unwrap().parse().unwrap();
            grammars.push(Ccf {
                name: name.unwrap_or(plain_name).to_owned(),
                command: kind
                    .contains("Diameter")
                    .then(|| (code(), fields.contains("REQ"))),
                rules: Vec::new(),
            });
        } else {
            let (opening, name) = item.split_at(item.find(['<', '{', '[']).unwrap() + 1);
            grammars
                .last_mut()
                .unwrap()
                .rules
                .push(Rule::parse(opening, name));
        }
    }
    grammars
}
