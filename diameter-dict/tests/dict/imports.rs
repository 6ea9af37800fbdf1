//! Imports, and what a root understands.

use crate::*;

const TIME: &str = r#"<avp name="Deep" code="9000" type="Time"/>"#;

#[test]
fn imports_are_transitive_and_a_shared_one_is_no_clash() {
    let a = r#"<import name="base"/><import file="sub/b.xml"/><import file="./c.xml"/>"#.to_owned()
        + &group("G", 9001, "{ Deep }");
    let folder = folder(&[
        ("a.xml", &a),
        (
            "sub/b.xml",
            r#"<import name="base"/><import file="..\c.xml"/>"#,
        ),
        ("c.xml", TIME),
    ]);
    let dictionary = Dictionary::load(folder.path().join("a.xml")).unwrap();
    assert!(dictionary.warnings().is_empty());
    assert_eq!(dictionary.files().count(), 3);

    std::fs::write(
        folder.path().join("a.xml"),
        wrap(&a.replace(r#"<import file="./c.xml"/>"#, "")),
    )
    .unwrap();
    let dictionary = Dictionary::load(folder.path().join("a.xml")).unwrap();
    assert_eq!(
        rules(dictionary.avp(9001, 0).unwrap().grammar().unwrap()),
        "{ Deep }"
    );
}

#[test]
fn one_avp_with_two_types_is_an_error_that_shows_both() {
    let folder = folder(&[
        ("a.xml", r#"<import file="b.xml"/><import file="c.xml"/>"#),
        ("b.xml", TIME),
        ("c.xml", &TIME.replace("Time", "Address")),
    ]);
    let error = Dictionary::load(folder.path().join("a.xml"))
        .unwrap_err()
        .to_string();
    for part in [
        "AVP 9000 is defined as both Time and Address",
        "b.xml:2:12",
        "c.xml:2:36",
    ] {
        assert!(error.contains(part), "{error}");
    }
}

#[test]
fn one_avp_in_two_files_with_one_type_is_one_avp() {
    let a = r#"<import file="b.xml"/><import file="c.xml"/>"#.to_owned()
        + &group("G", 9001, "{ Deep }");
    let folder = folder(&[("a.xml", &a), ("b.xml", TIME), ("c.xml", TIME)]);
    let dictionary = Dictionary::load(folder.path().join("a.xml")).unwrap();
    assert_eq!(
        dictionary.avps().filter(|avp| avp.name() == "Deep").count(),
        1
    );
}

#[test]
fn a_root_does_not_see_the_names_of_another_root() {
    let loader = Loader::new()
        .text("a.xml", wrap(TIME))
        .text("b.xml", wrap(&group("G", 9001, "{ Deep }")));
    assert!(
        loader
            .load()
            .unwrap_err()
            .to_string()
            .contains("import `test`, which defines it")
    );
}

#[test]
fn an_import_cycle_is_an_error_that_shows_the_chain() {
    let folder = folder(&[
        ("a.xml", r#"<import file="b.xml"/>"#),
        ("b.xml", r#"<import file="a.xml"/>"#),
    ]);
    let error = Dictionary::load(folder.path().join("a.xml"))
        .unwrap_err()
        .to_string();
    let error = error.replace(
        &format!("{}{}", folder.path().display(), std::path::MAIN_SEPARATOR),
        "",
    );
    assert!(error.contains("cycle: a.xml -> b.xml -> a.xml"), "{error}");
}

#[test]
fn a_failed_import_is_one_error_and_not_one_for_each_of_its_names() {
    let uses = group("G", 9001, "{ CC-Time }");
    assert_fault(
        &format!(r#"<import file="absent.xml"/>{uses}"#),
        "cannot read `absent.xml`",
    );
    assert_fault(&format!(r#"<import file="."/>{uses}"#), "it is not a file");
    let error = try_load(&format!(r#"<import name="credit-contrl"/>{uses}"#)).unwrap_err();
    let helps: Vec<_> = error.iter().map(|fault| fault.help()).collect();
    assert_eq!(helps, [Some("did you mean `credit-control`?")]);
}

#[test]
fn a_root_that_cannot_be_read_is_told_from_a_faulty_one() {
    assert!(Dictionary::load("absent.xml").unwrap_err().is_unreadable());
    assert!(
        !try_load(r#"<import file="absent.xml"/>"#)
            .unwrap_err()
            .is_unreadable()
    );
}

#[test]
fn take_used_brings_only_what_the_importers_grammars_reach() {
    let import = |take| {
        format!(r#"<import name="credit-control" take="{take}"/>"#)
            + &group("G", 9001, "[ Subscription-Id ]")
    };
    let facts = |dictionary: Dictionary| {
        let understood = |name| dictionary.avp_named(name).unwrap().is_understood();
        (
            understood("Subscription-Id-Data"),
            understood("CC-Time"),
            understood("Class"),
            dictionary.command(4, 272, true).is_some(),
        )
    };
    assert_eq!(facts(load(&import("used"))), (true, false, true, false));
    assert_eq!(facts(load(&import("all"))), (true, true, true, true));
}
