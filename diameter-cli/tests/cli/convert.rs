//! `dict convert` and `dict diff`.

use crate::{Folder, PLANS, dwr_with, run};

const DIA: &str =
    "@vendor 32473 Example\n@avp_types\nPlan-Name 1 UTF8String V\nPlan-Age 2 Years V\n";

#[test]
fn convert_prints_native_xml_and_warns_with_a_place() {
    let converted = Folder::with(&[("plans.dia", DIA)])
        .run("dict convert plans.dia", "")
        .exits(0)
        .prints(r#"<avp name="Plan-Name" code="1" type="UTF8String" vendor="Example""#)
        .complains("plans.dia:4:12");
    assert_eq!(run("dict check -", converted.text()).exits(0).stderr, "");
}

#[test]
fn another_stacks_dictionary_serves_to_decode() {
    let message = dwr_with("00000001 80000010 00007ed9 676f6c64"); // Plan-Name "gold"
    let decoded = Folder::with(&[("plans.dia", DIA)])
        .run("decode - --json --dict plans.dia", message)
        .exits(0);
    assert_eq!(decoded.json()[0]["avps"][2]["value"], "gold");
}

#[test]
fn convert_prints_nothing_for_a_file_that_it_cannot_use() {
    let folder = Folder::with(&[("notes.txt", "shopping list")]);
    let unknown = folder.run("dict convert notes.txt", "").exits(1);
    assert_eq!(
        unknown
            .complains("unknown format")
            .complains("notes.txt:1:1")
            .text(),
        ""
    );
    folder
        .run("dict convert gone.xml", "")
        .exits(2)
        .complains("gone.xml");
}

#[test]
fn diff_exits_with_1_only_if_something_breaks() {
    let folder = Folder::with(&[("plans.xml", PLANS)]);
    let diff = |from, to| folder.run("dict diff plans.xml -", PLANS.replace(from, to));
    assert_eq!(diff("\n", "\n\n").exits(0).lines(), ["no changes"]);
    assert_eq!(
        diff("[ Plan-Name ]", "[ Plan-Name ] [ Plan-Phone ]")
            .exits(0)
            .lines(),
        [
            "compatible           AVP Plan: rule [ Plan-Phone ] added",
            "1 change, compatible"
        ]
    );
    diff("code=\"2\"", "code=\"20\"")
        .exits(1)
        .prints("breaks wire          AVP Plan-Phone: code was 2");
    diff("ROAMING", "ABROAD")
        .exits(1)
        .prints("breaks API           AVP Plan-Flags: bit ROAMING (0) is now bit ABROAD (0)")
        .prints("1 change: 0 breaking the wire, 1 breaking the Rust API");
}

#[test]
fn diff_needs_two_dictionaries() {
    run("dict diff - -", PLANS).exits(2).complains("only one");
    run("dict diff base gone.xml", "")
        .exits(2)
        .complains("gone.xml");
}
