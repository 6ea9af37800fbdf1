//! The dictionaries of other stacks.

mod erlang;
mod formats;
mod includes;
mod linking;

use std::fs;

use diameter_dict::{Dictionary, Loader, Severity};

use crate::mutation::mutate;
use crate::{rules, summary};

const WIRESHARK: &str = include_str!("../samples/wireshark.xml");
const GO_DIAMETER: &str = include_str!("../samples/go-diameter.xml");
const JDIAMETER: &str = include_str!("../samples/jdiameter.xml");
const SEAGULL: &str = include_str!("../samples/seagull.xml");
const ERLANG: &str = include_str!("../samples/erlang.dia");
const SAMPLES: [&str; 5] = [WIRESHARK, GO_DIAMETER, JDIAMETER, SEAGULL, ERLANG];

const EXAMPLE: u32 = 32473;
const PLANS: u32 = 16_777_999;
const PLAN: u32 = 16_777_214;

/// Loads the first of `files`, and checks that its converted form needs none of them.
#[track_caller]
fn load_among(files: &[(&str, &str)]) -> Dictionary {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    let loader = Loader::new().root(folder.path().join(files[0].0));
    let dictionary = loader.load().unwrap();
    let converted = loader.convert().unwrap();
    let native = Loader::new()
        .text("native.xml", converted.xml())
        .load()
        .unwrap();
    assert_eq!(summary(native.warnings()), [""; 0]);
    #[cfg(feature = "generate")]
    assert_eq!(diameter_dict::diff(&dictionary, &native), []);
    dictionary
}

/// The name says nothing of the format.
#[track_caller]
fn load(content: &str) -> Dictionary {
    load_among(&[("plans", content)])
}

fn group(dictionary: &Dictionary, name: &str) -> String {
    rules(dictionary.avp_named(name).unwrap().grammar().unwrap())
}

/// Asserts that the warnings, as `line:column message`, have these texts one by one.
#[track_caller]
fn assert_warnings(dictionary: &Dictionary, texts: &[&str]) {
    let found = summary(dictionary.warnings());
    let agree = found
        .iter()
        .zip(texts)
        .all(|(found, text)| found.contains(text));
    assert!(agree && found.len() == texts.len(), "{found:#?}");
}

#[test]
fn a_file_reads_the_same_however_it_is_saved() {
    let convert = |bytes: Vec<u8>| {
        Loader::new()
            .text("plans", bytes)
            .convert()
            .unwrap()
            .xml()
            .to_owned()
    };
    for sample in SAMPLES {
        let windows = format!("\u{feff}{}", sample.replace('\n', "\r\n"));
        let utf16 = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(convert(windows.into()), convert(sample.into()));
        assert_eq!(convert(utf16), convert(sample.into()));
    }
}

#[test]
fn an_unknown_format_is_named_with_its_file_and_cause() {
    let cases = [
        ("{\"avps\": []}", "this is not XML"),
        ("<?xml version=\"1.0\"?>\n<html/>", "begins with <html>"),
        ("<protocol name=\"sip\"/>", "begins with <protocol>"),
    ];
    for (content, cause) in cases {
        let error = Loader::new()
            .text("odd.txt", content)
            .load()
            .unwrap_err()
            .to_string();
        assert!(
            ["unknown format", cause, "odd.txt:"]
                .iter()
                .all(|text| error.contains(text)),
            "{error}"
        );
    }
}

#[test]
fn a_file_that_is_cut_short_is_refused() {
    let cut = &GO_DIAMETER[..GO_DIAMETER.find("<avp").unwrap()];
    let error = Loader::new().text("cut.xml", cut).load().unwrap_err();
    assert_eq!(
        summary(&error),
        ["15:15 this is not well-formed XML: it ends inside an element"]
    );
}

#[test]
fn a_damaged_file_converts_to_a_sound_one_or_is_refused_with_a_place() {
    let folder = tempfile::tempdir().unwrap();
    let name = folder.path().join("plans").display().to_string();
    let (mut loaded, mut refused) = (0, 0);
    for seed in 0..150 {
        let mut random = fastrand::Rng::with_seed(seed);
        let content = mutate(&mut random, SAMPLES[seed as usize % SAMPLES.len()]);
        match Loader::new().text(&name, content.clone()).convert() {
            Ok(converted) => {
                let native = Loader::new().text("native.xml", converted.xml()).load();
                assert!(native.is_ok(), "seed {seed}: {native:?}");
                #[cfg(feature = "generate")]
                diameter_dict::Generator::new()
                    .text(&name, content)
                    .generate()
                    .unwrap();
                loaded += 1;
            }
            Err(faults) => {
                let mut errors = faults
                    .iter()
                    .filter(|fault| fault.severity() == Severity::Error);
                assert!(
                    errors.next().is_some_and(|error| error.place().is_some()),
                    "seed {seed}"
                );
                refused += 1;
            }
        }
    }
    assert!(
        loaded > 25 && refused > 25,
        "{loaded} loaded, {refused} refused"
    );
}
