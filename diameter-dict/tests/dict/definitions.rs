//! AVPs, their values, and their clashes.

use diameter_dict::{DataType, FlagRule};

use crate::*;

#[test]
fn a_grammar_that_names_an_undefined_avp_is_an_error_at_that_name() {
    assert_eq!(
        faults(&group("G", 9000, "\n  { Nobody }")),
        ["3:5 no AVP is named `Nobody`"]
    );
}

#[test]
fn two_vendors_may_use_one_code() {
    let dictionary = load(
        r#"<avp name="A" code="264" vendor="1" type="Time"/>
           <avp name="B" code="264" vendor="2" type="Float32"/>"#,
    );
    let name = |vendor| dictionary.avp(264, vendor).map(|avp| avp.name());
    assert_eq!(
        [0, 1, 2, 3].map(name),
        [Some("Origin-Host"), Some("A"), Some("B"), None]
    );
}

#[test]
fn two_vendors_may_use_one_name_and_a_grammar_says_which() {
    let avps = r#"<vendor name="Acme" id="1"/>
        <avp name="Quota" code="7" vendor="Acme" type="Time"/><avp name="Quota" code="8" vendor="2" type="Time"/>"#;
    let dictionary = load(&(avps.to_owned() + &group("G", 9000, "{ Acme:Quota } [ 2:Quota ]")));
    let grammar = dictionary.avp(9000, 0).unwrap().grammar().unwrap();
    assert_eq!(
        grammar
            .rules()
            .map(|rule| rule.avp().code())
            .collect::<Vec<_>>(),
        [7, 8]
    );
    assert_eq!(dictionary.avp_named("acme:quota").unwrap().code(), 7);
    assert_eq!(grammar.rule_named("2:Quota").unwrap().index(), 1);

    let error = try_load(&(avps.to_owned() + &group("G", 9000, "{ Quota }"))).unwrap_err();
    assert!(
        error.to_string().contains("write `1:Quota` or `2:Quota`"),
        "{error}"
    );
}

#[test]
fn a_files_own_name_shadows_an_imported_one() {
    let own = r#"<avp name="Class" code="7" vendor="1" type="Time"/>"#;
    let dictionary = load(&(own.to_owned() + &group("G", 9000, "[ Class ] [ IETF:Class ]")));
    assert_eq!(
        rules(dictionary.avp(9000, 0).unwrap().grammar().unwrap()),
        "[ 1:Class ] [ 0:Class ]"
    );
}

#[test]
fn the_v_bit_must_agree_with_the_vendor() {
    assert_fault(
        r#"<avp name="A" code="1" vendor="1" type="Time" must-not="V"/>"#,
        "V bit must be set",
    );
    assert_fault(
        r#"<avp name="A" code="9000" type="Time" must="M,V"/>"#,
        "V bit cannot be set",
    );
}

#[test]
fn flags_and_types_are_read_in_any_case() {
    for (flags, m_bit) in [
        (r#"must="v, m" may="P""#, FlagRule::Must),
        (r#"must-not="M""#, FlagRule::MustNot),
        ("", FlagRule::May),
    ] {
        let dictionary = load(&format!(
            r#"<avp name="A" code=" 0x10 " vendor="1" type="diamident" {flags}/>"#
        ));
        let avp = dictionary.avp(16, 1).unwrap();
        assert_eq!(
            (avp.m_bit(), avp.data_type()),
            (m_bit, DataType::DiameterIdentity)
        );
    }
}

#[test]
fn two_values_may_share_a_number() {
    let dictionary = load(
        r#"<avp name="E" code="9000" type="Enumerated"><value name="5G" code="-1"/><value name="NR" code="-1"/></avp>"#,
    );
    let avp = dictionary.avp(9000, 0).unwrap();
    assert_eq!(
        (avp.value_name(-1), avp.value_named("nr")),
        (Some("5G"), Some(-1))
    );
}

#[test]
fn a_group_may_hold_itself_but_not_require_itself() {
    load(&(group("A", 9000, "{ B }") + &group("B", 9001, "[ A ] *[ B ]")));
    assert_fault(&group("A", 9000, "1*{ A }"), "`A` requires itself");
    assert_fault(
        &(group("A", 9000, "{ B }") + &group("B", 9001, "< A >")),
        "`B` requires itself through `A`",
    );
}

#[test]
fn each_kind_of_faulty_definition_is_named() {
    let time = |rest: &str| format!(r#"<avp name="A" code="9000" type="Time" {rest}"#);
    for (body, message) in [
        (
            time(r#"must="M" must-not="M"/>"#),
            "under both `must` and `must-not`",
        ),
        (time(r#"must="X"/>"#), "not a list of flags"),
        (time(r#"as="tbcd"/>"#), "`as` is for an OctetString"),
        (time(r#"echo="yes"/>"#), "`echo` cannot be `yes`"),
        (time(r#"vendor="Acme"/>"#), "no vendor is named `Acme`"),
        (
            time(r#"rust-name="A; fn x() {}"/>"#),
            "not the name of a Rust type",
        ),
        (time("><ccf>[ Class ]</ccf></avp>"), "must be Grouped"),
        (
            time(r#"><value name="X" code="1"/></avp>"#),
            "cannot have named values",
        ),
        (
            time(r#"><bit name="X" number="32"/></avp>"#).replace("Time", "Unsigned32"),
            "32 is not from 0 to 31",
        ),
        (
            time(r#"><value name="X" code="4294967295"/></avp>"#).replace("Time", "Enumerated"),
            "is not from -2147483648",
        ),
        (
            time("/>").replace("9000", "4294967296"),
            "must be from 0 to 4294967295",
        ),
        (
            time("/>").replace("\"A\"", "\"A]B\""),
            "a grammar cannot hold the name",
        ),
        (time("/>").replace("\"A\"", "\"AVP\""), "means any AVP"),
        (
            time("/>") + &time("/>").replace("\"A\"", "\"B\""),
            "AVP 9000 is both `A` and `B`",
        ),
        (
            time("/>") + &time("/>").replace("9000", "9001"),
            "`A` names both AVP 9000 and AVP 9001",
        ),
        (
            group("G", 9000, "H ::= < AVP Header: 9000 >"),
            "this is the grammar of `H`",
        ),
        (
            group("G", 9000, "G ::= < AVP Header: 9001 >"),
            "the header says code 9001",
        ),
        (
            group("G", 9000, "G ::= < Diameter Header: 9000 >"),
            "not a grammar for <avp>",
        ),
        (group("G", 9000, "[ Class ] { Class }"), "listed twice"),
        (
            r#"<vendor name="V" id="1"/><vendor name="v" id="2"/>"#.to_owned(),
            "has two ids",
        ),
    ] {
        assert_fault(&body, message);
    }
}

#[test]
fn an_enumerated_allows_its_named_and_its_unnamed_values() {
    let avp = |kind: &str, unnamed: &str| {
        format!(
            r#"<avp name="A" code="9000" type="{kind}" unnamed="{unnamed}"><value name="X" code="1"/></avp>"#
        )
    };
    let dictionary = load(&avp("Enumerated", "7 - 8, 3"));
    let allowed = (-1..10).filter(|number| dictionary.avp(9000, 0).unwrap().allows(*number));
    assert_eq!(Vec::from_iter(allowed), [1, 3, 7, 8]);
    for faulty in ["", "8-7", "1,", "-1", "1-2-3", "0-2147483648"] {
        assert_fault(&avp("Enumerated", faulty), "`unnamed` cannot be");
    }
    assert_fault(&avp("Unsigned32", "7"), "`unnamed` is for an Enumerated");
}
