//! The crate as its users see it.

mod applications;
mod bundled;
mod bundled_3gpp;
mod ccf;
mod definitions;
mod diagnostics;
#[cfg(feature = "generate")]
mod diff;
mod encodings;
mod foreign;
#[cfg(feature = "generate")]
mod generate;
mod imports;
mod limits;
mod mutation;
#[cfg(feature = "generate")]
mod naming;
mod spec;
mod spec_corpus;

use diameter_dict::{Diagnostics, Dictionary, Loader};

const PLANS: &str = include_str!("samples/plans.xml");
const AWKWARD: &str = include_str!("samples/awkward.xml");

/// A dictionary whose `body` starts on line 2.
fn wrap(body: &str) -> String {
    format!("<dictionary name=\"test\" format=\"1\">\n{body}\n</dictionary>")
}

fn try_load(body: &str) -> Result<Dictionary, Diagnostics> {
    Loader::new().text("test.xml", wrap(body)).load()
}

#[track_caller]
fn load(body: &str) -> Dictionary {
    try_load(body).unwrap()
}

/// Each diagnostic as `line:column message`.
fn summary(diagnostics: &Diagnostics) -> Vec<String> {
    let line = |found: &diameter_dict::Diagnostic| {
        let place = found.place().unwrap();
        format!("{}:{} {}", place.line(), place.column(), found.message())
    };
    diagnostics.iter().map(line).collect()
}

#[track_caller]
fn faults(body: &str) -> Vec<String> {
    summary(&try_load(body).unwrap_err())
}

/// Asserts that there is one fault, whose message has `text`.
#[track_caller]
fn assert_fault(body: &str, text: &str) {
    let faults = faults(body);
    assert!(faults.len() == 1 && faults[0].contains(text), "{faults:#?}");
}

/// A Grouped AVP with no vendor, all on one line.
fn group(name: &str, code: u32, ccf: &str) -> String {
    format!(r#"<avp name="{name}" code="{code}" type="Grouped"><ccf><![CDATA[{ccf}]]></ccf></avp>"#)
}

fn command(ccf: &str) -> String {
    format!("<command><ccf><![CDATA[{ccf}]]></ccf></command>")
}

fn application(name: &str, id: u32, body: &str) -> String {
    format!(r#"<application name="{name}" id="{id}" kind="auth">{body}</application>"#)
}

/// The rules that name an AVP, on one line.
fn rules(grammar: diameter_dict::Grammar<'_>) -> String {
    grammar
        .rules()
        .map(|rule| rule.to_string())
        .collect::<Vec<_>>()
        .join(" ")
}

/// A folder with these files, each given by its body.
fn folder(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, body) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, wrap(body)).unwrap();
    }
    folder
}
