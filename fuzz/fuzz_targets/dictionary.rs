//! A dictionary in any format, which is told from its content.
//!
//! What follows a line `=other=` is a second file, `other.xml` and `other.dia`, to be included.

#![no_main]

use std::collections::HashSet;
use std::fs;
use std::sync::LazyLock;

use diameter_dict::{Diagnostics, Generator, Loader, Severity};
use diameter_fuzz::{assert_printable, mutate, mutator, seeds};
use libfuzzer_sys::Corpus;
use syn::{Ident, Item};
use tempfile::TempDir;

const OTHER: &str = "\n=other=\n";
const LONGEST_SEED: usize = 8192;

static FOLDER: LazyLock<TempDir> = LazyLock::new(|| tempfile::tempdir().unwrap());

libfuzzer_sys::fuzz_target!(init: seed(), |data: &[u8]| -> Corpus {
    if may_leave_its_folder(data) {
        return Corpus::Reject;
    }
    check(data);
    Corpus::Keep
});
mutator!(mutate::text);

fn seed() {
    let sample = |name: &str| seeds::ours(&format!("diameter-dict/tests/dict/samples/{name}"));
    let write = |format: &str, files: Vec<Vec<u8>>| {
        let short = files.iter().filter(|file| file.len() <= LONGEST_SEED);
        seeds::write(&format!("dictionary/{format}"), short);
    };
    let including =
        |text: &str, name| vec![[text.as_bytes(), OTHER.as_bytes(), &sample(name)[0]].concat()];

    let torture = seeds::ours("tests/tests/stack/properties/torture.xml");
    write(
        "native",
        [sample("plans.xml"), sample("awkward.xml"), torture].concat(),
    );
    let roaming = String::from_utf8(sample("roaming.xml").concat()).unwrap();
    write(
        "native",
        including(&roaming.replace("plans.xml", "other.xml"), "plans.xml"),
    );

    write("wireshark", sample("wireshark.xml"));
    let entity =
        r#"<!DOCTYPE d [<!ENTITY a SYSTEM "other.xml">]><dictionary><base/>&a;</dictionary>"#;
    write("wireshark", including(entity, "wireshark.xml"));
    write("erlang", sample("erlang.dia"));
    let heir = "@id 5\n@inherits other Plan\n@avp_types\nA 9000 Grouped M\n\
                @grouped\nA ::= < AVP Header: 9000 > [ Plan ]";
    write("erlang", including(heir, "erlang.dia"));
    for format in ["go-diameter", "jdiameter", "seagull"] {
        write(format, sample(&format!("{format}.xml")));
    }
    for format in ["erlang", "go-diameter"] {
        write(format, seeds::public(&format!("dictionaries/{format}")));
    }

    write("spec", sample("plans-spec.txt"));
    for spec in seeds::public("specs") {
        let spec = String::from_utf8_lossy(&spec);
        let lines: Vec<_> = spec.split_inclusive('\n').collect();
        for mark in [
            "Attribute Name",
            "Diameter Header:",
            "type Enumerated",
            "bit mask",
            "DIAMETER_ERROR",
        ] {
            let pieces = lines.windows(40).filter(|lines| lines[8].contains(mark));
            let titled = pieces
                .take(1)
                .map(|piece| [&lines[..12], piece].concat().concat());
            write("spec", titled.map(String::into_bytes).collect());
        }
    }
}

/// Keeps the fuzzer from reading files that are not its own.
fn may_leave_its_folder(data: &[u8]) -> bool {
    data.windows(3).any(|it| match it {
        [b'"' | b'\'', b'/' | b'\\', next] => next.is_ascii_alphabetic() || b"./\\".contains(next),
        [b'.', b'.', b'/' | b'\\'] => true,
        _ => false,
    })
}

fn check(data: &[u8]) {
    let mark = data
        .windows(OTHER.len())
        .position(|it| it == OTHER.as_bytes());
    let text = &data[..mark.unwrap_or(data.len())];
    for name in ["other.xml", "other.dia"].map(|name| FOLDER.path().join(name)) {
        match mark {
            Some(at) => fs::write(name, &data[at + OTHER.len()..]).unwrap(),
            None => _ = fs::remove_file(name),
        }
    }
    let name = FOLDER.path().join("a.xml").display().to_string();

    let loader = Loader::new().text(&name, text);
    let converted = match loader.convert() {
        Ok(converted) => converted,
        Err(faults) => return check_faults(&faults, true),
    };
    check_faults(converted.warnings(), false);

    // Each check loads again, which is slow, so an input gets the one that its length picks.
    let (xml, again) = (converted.xml(), Loader::new().text(&name, converted.xml()));
    match data.len() % 3 {
        0 => assert_eq!(again.convert().expect(xml).xml(), xml),
        1 => {
            let changes = diameter_dict::diff(&loader.load().unwrap(), &again.load().expect(xml));
            assert!(changes.is_empty(), "{}\n{xml}", changes[0]);
        }
        _ => match Generator::new().text(&name, text).generate() {
            Ok(generated) => {
                syn::parse_str::<Ident>(generated.name()).unwrap();
                check_names(&syn::parse_file(generated.source()).unwrap().items);
            }
            Err(faults) => check_faults(&faults, true),
        },
    }
}

fn check_faults(faults: &Diagnostics, is_refusal: bool) {
    let has_error = faults.iter().any(|it| it.severity() == Severity::Error);
    assert_eq!(has_error, is_refusal, "{faults}");
    assert!(faults.iter().all(|it| it.place().is_some()), "{faults}");
    if !faults.is_empty() {
        assert_printable(&faults.to_string());
    }
}

/// No module has two types of one name, and no type two fields or constants.
fn check_names(items: &[Item]) {
    let mut seen = HashSet::new();
    let mut define = |name: String| assert!(seen.insert(name.clone()), "{name} is defined twice");
    for item in items {
        match item {
            Item::Mod(module) => {
                define(module.ident.to_string());
                check_names(&module.content.as_ref().unwrap().1);
            }
            Item::Type(alias) => define(alias.ident.to_string()),
            Item::Const(constant) => define(format!("const {}", constant.ident)),
            Item::Struct(it) => {
                define(it.ident.to_string());
                let fields = it.fields.iter().filter_map(|field| field.ident.as_ref());
                fields.for_each(|field| define(format!("{}.{field}", it.ident)));
            }
            Item::Impl(block) => {
                let syn::Type::Path(owner) = &*block.self_ty else {
                    continue;
                };
                let owner = &owner.path.segments.last().unwrap().ident;
                for item in &block.items {
                    if let syn::ImplItem::Const(constant) = item {
                        define(format!("{owner}::{}", constant.ident));
                    }
                }
            }
            _ => {}
        }
    }
}
