//! How faults are shown.

use crate::*;

#[test]
fn a_fault_shows_its_place_its_line_and_a_suggestion() {
    let error = try_load(&group("G", 9000, "\n\t{ Orign-Host }\n")).unwrap_err();
    let expected = "\
error: no AVP is named `Orign-Host`
 --> test.xml:3:4
  |
3 |  { Orign-Host }
  |    ^^^^^^^^^^ did you mean `Origin-Host`?";
    assert_eq!(error.to_string(), expected);
}

#[test]
fn every_misspelt_and_missing_part_is_reported_at_once_and_only_once() {
    let body = r#"<avp name="A" cdoe="1" type="Time"/>
<apv name="B"><value/></apv>
<avp name="C" type="Unsinged32"/> stray
<avp name="D" code="x" type="Enumerated"><valu/><value code="1"/></avp>
"#;
    let error = try_load(&(body.to_owned() + &group("G", 9000, "[ A ] [ C ] [ D ]"))).unwrap_err();
    assert_eq!(
        summary(&error),
        [
            "2:15 <avp> has no attribute `cdoe`",
            "3:2 <dictionary> holds no <apv>",
            "4:2 <avp> lacks the attribute `code`",
            "4:21 `type` cannot be `Unsinged32`",
            "4:35 <dictionary> holds no text",
            "5:21 `code` must be a whole number of 32 bits, not `x`",
            "5:43 <avp> holds no <valu>",
            "5:50 <value> lacks the attribute `name`",
        ]
    );
    for likely in ["code", "avp", "Unsigned32", "value"] {
        assert!(
            error
                .to_string()
                .contains(&format!("did you mean `{likely}`?")),
            "{likely}"
        );
    }
}

#[test]
fn a_grammar_outside_cdata_gets_that_advice() {
    let error = try_load(
        "<avp name='G' code='1' type='Grouped'><ccf>\nG ::= < AVP Header: 1 ></ccf></avp>",
    )
    .unwrap_err();
    let fault = error.iter().next().unwrap();
    assert_eq!(
        (fault.place().unwrap().line(), fault.help()),
        (3, Some("put a grammar between <![CDATA[ and ]]>"))
    );
}

#[test]
fn a_newer_format_is_refused_as_a_whole() {
    let error = Loader::new()
        .text(
            "a.xml",
            r#"<dictionary name="a" format="2"><novel/></dictionary>"#,
        )
        .load()
        .unwrap_err();
    assert_eq!(
        summary(&error),
        ["1:30 this version reads format 1, not format `2`"]
    );
}

#[test]
fn control_and_direction_characters_never_reach_the_terminal() {
    let error = try_load("<avp name=\"A\u{202e}\u{9b}31m\" code=\"9000\" type=\"Time\"/>")
        .unwrap_err()
        .to_string();
    assert!(error.contains(r"A\u{202e}\u{9b}31m"), "{error}");
    assert!(!error.contains(['\u{202e}', '\u{9b}']));
}

#[test]
fn of_a_very_long_line_only_the_fault_is_shown() {
    let error = try_load(&format!("{0}<oops/>{0}", "<!-- é -->".repeat(1000))).unwrap_err();
    assert_eq!(summary(&error), ["2:10002 <dictionary> holds no <oops>"]);
    assert!(error.to_string().len() < 600 && error.to_string().contains("--><oops/><!--"));
}
