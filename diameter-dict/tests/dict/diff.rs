//! What a change to a dictionary breaks.

use diameter_dict::diff;

use crate::*;

const OLD: &str = r#"
<avp name="Name" code="1" vendor="32473" type="UTF8String" must-not="M"/>
<avp name="Tier" code="2" vendor="32473" type="Enumerated" must="M">
  <value name="BASIC" code="0"/><value name="GOLD" code="1"/>
</avp>
<avp name="Count" code="4" vendor="32473" type="Unsigned32" must="M"/>
<avp name="Note" code="5" vendor="32473" type="Time" must-not="M"/>
<avp name="Plan" code="3" vendor="32473" type="Grouped"><ccf>{ Name } [ Tier ] 0*3 [ Class ] * [ AVP ]</ccf></avp>
<application name="Plans" id="16777999" kind="auth">
  <command short="PLR"><ccf><![CDATA[
    Plan-Request ::= < Diameter Header: 999, REQ, PXY > < Session-Id > [ Plan ] [ User-Name ]
  ]]></ccf></command>
</application>
<experimental-result name="NO_PLAN" code="5001" vendor="32473"/>"#;

/// Each change as its text, after `W` if it breaks the wire and `A` if it breaks the API.
fn changes(old: &str, new: &str) -> Vec<String> {
    let line = |change: &diameter_dict::Change| {
        let mark = |breaks, letter| if breaks { letter } else { '-' };
        format!(
            "{}{} {change}",
            mark(change.breaks_wire(), 'W'),
            mark(change.breaks_api(), 'A')
        )
    };
    diff(&load(old), &load(new)).iter().map(line).collect()
}

#[track_caller]
fn assert_edit(from: &str, to: &str, expected: &[&str]) {
    assert!(OLD.contains(from));
    assert_eq!(changes(OLD, &OLD.replace(from, to)), expected);
}

#[test]
fn the_order_of_definitions_and_of_loose_rules_is_no_change() {
    assert_edit("{ Name } [ Tier ]", "[ Tier ] { Name }", &[]);
    let (first, rest) = OLD.trim().split_once('\n').unwrap();
    assert_eq!(changes(OLD, &format!("{rest}{first}")), [""; 0]);
}

#[test]
fn what_is_new_and_optional_breaks_nothing() {
    let avp = r#"<avp name="Extra" code="9" vendor="32473" type="Time"/><application"#;
    assert_edit(
        "<application",
        avp,
        &["-- AVP Extra: added, Time 9 of vendor 32473"],
    );
    assert_edit(
        "[ Tier ]",
        "[ Tier ] [ Count ]",
        &["-- AVP Plan: rule [ Count ] added"],
    );
    assert_edit(
        "\"1\"/>\n",
        "\"1\"/><value name=\"TIN\" code=\"2\"/>",
        &["-- AVP Tier: value TIN (2) added"],
    );
    assert_edit(
        "0*3",
        "*",
        &["-- AVP Plan: rule 0*3 [ Class ] is now * [ Class ]"],
    );
}

#[test]
fn another_number_breaks_only_the_wire() {
    assert_edit(
        "code=\"4\"",
        "code=\"40\"",
        &["W- AVP Count: code was 4 of vendor 32473, is 40 of vendor 32473"],
    );
    assert_edit(
        "GOLD\" code=\"1",
        "GOLD\" code=\"7",
        &["W- AVP Tier: value GOLD (1) is now value GOLD (7)"],
    );
    assert_edit(
        ": 999,",
        ": 998,",
        &["W- command Plan-Request of Plans: code was 999, is 998"],
    );
    assert_edit(
        "16777999",
        "5",
        &["W- application Plans: id was 16777999, is 5"],
    );
    assert_edit(
        ", PXY",
        "",
        &["W- command Plan-Request of Plans: P bit was set, is clear"],
    );
}

#[test]
fn two_avps_that_swap_their_codes_are_not_renamed() {
    let swapped = OLD
        .replace("\"4\"", "\"x\"")
        .replace("\"5\"", "\"4\"")
        .replace("\"x\"", "\"5\"");
    let found = changes(OLD, &swapped);
    assert!(
        found.len() == 2 && found.iter().all(|change| change.starts_with("W- ")),
        "{found:?}"
    );
}

#[test]
fn another_name_breaks_the_api_only_if_rust_spells_it_otherwise() {
    assert_edit(
        "Tier",
        "Level",
        &["-A AVP Level: was named Tier; in Rust `Tier` is now `Level`"],
    );
    assert_edit("Tier", "TIER", &["-- AVP TIER: was named Tier"]);
    assert_edit(
        "GOLD",
        "Gold",
        &["-- AVP Tier: value GOLD (1) is now value Gold (1)"],
    );
    assert_edit(
        "name=\"Count\"",
        "name=\"Total\" rust-name=\"Count\"",
        &["-- AVP Total: was named Count"],
    );
    assert_edit(
        "\"Plans\"",
        "\"Offers\"",
        &["-A application Offers: was named Plans; in Rust `plans` is now `offers`"],
    );
    assert_edit(
        " short=\"PLR\"",
        "",
        &["-A command Plan-Request of Plans: short name was PLR, is none"],
    );
    assert_edit(
        "NO_PLAN",
        "DIAMETER_NO_PLAN",
        &["-- experimental result DIAMETER_NO_PLAN: was named NO_PLAN"],
    );
}

#[test]
fn an_added_avp_that_takes_anothers_rust_name_breaks_the_api() {
    let rival = r#"<avp name="COUNT" code="9" vendor="7" type="Time"/><avp name="Count""#;
    let expected = [
        "-A AVP Count: has another Rust name; in Rust `Count` is now `CountV32473C4`",
        "-- AVP COUNT: added, Time 9 of vendor 7",
    ];
    assert_edit("<avp name=\"Count\"", rival, &expected);
}

#[test]
fn another_type_breaks_the_wire_unless_it_holds_every_old_value() {
    assert_edit(
        "Unsigned32",
        "Unsigned64",
        &["WA AVP Count: type was Unsigned32, is Unsigned64; in Rust `u32` is now `u64`"],
    );
    let widened = "-A AVP Name: type was UTF8String, is OctetString; in Rust `Utf8String` is now `OctetString`";
    assert_edit("UTF8String", "OctetString", &[widened]);
}

#[test]
fn the_first_named_value_of_an_unsigned32_changes_its_rust_type() {
    let expected = [
        "-A AVP Count: type was Unsigned32, is Unsigned32 with values; in Rust `u32` is now `Count(u32)`",
        "-- AVP Count: value NONE (0) added",
    ];
    assert_edit(
        "must=\"M\"/>",
        "must=\"M\"><value name=\"NONE\" code=\"0\"/></avp>",
        &expected,
    );
}

#[test]
fn an_m_bit_breaks_the_wire_if_it_is_sent_or_checked_otherwise() {
    assert_edit(
        "32\" must=\"M\"",
        "32\"",
        &["W- AVP Count: M bit was must, is may"],
    );
    assert_edit(
        "String\" must-not=\"M\"",
        "String\"",
        &["-- AVP Name: M bit was must-not, is may"],
    );
}

#[test]
fn a_rule_breaks_the_api_by_its_fields_shape_and_the_wire_by_its_bounds() {
    assert_edit(
        "[ Tier ]",
        "{ Tier }",
        &["WA AVP Plan: rule [ Tier ] is now { Tier }; in Rust `Option<T>` is now `T`"],
    );
    assert_edit(
        "{ Name }",
        "[ Name ]",
        &["-A AVP Plan: rule { Name } is now [ Name ]; in Rust `T` is now `Option<T>`"],
    );
    assert_edit(
        "0*3",
        "0*2",
        &["W- AVP Plan: rule 0*3 [ Class ] is now 0*2 [ Class ]"],
    );
    assert_edit(
        "0*3",
        "1*3",
        &["WA AVP Plan: rule 0*3 [ Class ] is now 1*3 { Class }"],
    );
    assert_edit(
        "[ Tier ]",
        "[ Tier ] { Count }",
        &["WA AVP Plan: rule { Count } added"],
    );
    assert_edit(
        "[ Tier ]",
        "[ Tier ] 0*0 [ Count ]",
        &["W- AVP Plan: rule 0*0 [ Count ] added"],
    );
    assert_edit(
        " * [ AVP ]",
        "",
        &["W- AVP Plan: the number of other AVPs was any, is none"],
    );
}

#[test]
fn a_removal_breaks_the_wire_where_the_thing_is_now_refused() {
    assert_edit("[ Tier ]", "", &["-A AVP Plan: rule [ Tier ] removed"]);
    assert_edit(
        "[ User-Name ]",
        "",
        &["WA command Plan-Request of Plans: rule [ User-Name ] removed"],
    );
    assert_edit(
        "<value name=\"GOLD\" code=\"1\"/>",
        "",
        &["WA AVP Tier: value GOLD (1) removed"],
    );
    let without = |name: &str| {
        OLD.lines()
            .filter(|line| !line.contains(name))
            .collect::<String>()
    };
    assert_eq!(
        changes(OLD, &without("\"Count\"")),
        ["WA AVP Count: removed"]
    );
    assert_eq!(changes(OLD, &without("\"Note\"")), ["-A AVP Note: removed"]);
    let command = &OLD[OLD.find("<command").unwrap()..OLD.find("</application").unwrap()];
    assert_edit(command, "", &["WA command Plan-Request of Plans: removed"]);
}

#[test]
fn an_override_is_a_change_in_its_application_alone() {
    let overridden = r#"<override name="Name" must="M"/></application>"#;
    assert_edit(
        "</application>",
        overridden,
        &["W- AVP Plan in Plans: M bit of Name was must-not, is must"],
    );
}

#[test]
fn no_bundled_dictionary_differs_from_itself() {
    for name in ["base", "credit-control", "gx"] {
        let load = || Dictionary::load(name).unwrap();
        assert_eq!(diff(&load(), &load()), []);
    }
}

#[test]
fn unnamed_values_break_the_wire_if_one_is_now_refused() {
    let with = |ranges: &str| {
        OLD.replace(
            r#""Enumerated""#,
            &format!(r#""Enumerated" unnamed="{ranges}""#),
        )
    };
    for (old, new, marks) in [
        (OLD.into(), with("5-9"), "--"),
        (with("5-9"), OLD.into(), "W-"),
        (with("5-9"), with("5-6, 7-20"), "--"),
        (with("5-9"), with("5-6, 8-20"), "W-"),
        (with("0-9"), with("2-9"), "--"),
        (with("0-9"), with("3-9"), "W-"),
    ] {
        let changes = changes(&old, &new);
        assert!(
            matches!(&changes[..], [only] if only.starts_with(marks)),
            "{changes:?}"
        );
    }
}
