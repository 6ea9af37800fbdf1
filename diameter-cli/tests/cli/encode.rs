use crate::{DWR, bytes, dwr_with, with_base};

const TYPED: &str = r#"{"command": "DWR", "hop_by_hop": 1, "end_to_end": 2, "avps": {"Origin-Host": "a.example.net", "Origin-Realm": "example.net"}}"#;
const NO_REALM: &str = r#"{"command": "DWR", "avps": {"Origin-Host": "a"}}"#;

#[test]
fn what_a_person_types_becomes_bytes_or_hex() {
    assert_eq!(with_base("encode -", TYPED).exits(0).stdout, bytes(DWR));
    assert_eq!(with_base("encode - --hex", TYPED).exits(0).lines(), [DWR]);
}

#[test]
fn json_may_be_lines_indented_or_an_array_in_any_encoding() {
    let indented = TYPED.replace('{', "{\r\n  ").replace(", ", ",\r\n  ");
    let array = format!("\u{feff}[\r\n{indented},\r\n{indented}\r\n]");
    let inputs = [
        format!("{TYPED}\n\n{TYPED}\n").into_bytes(),
        format!("```json\n{indented}\n{indented}\n```").into_bytes(),
        array.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        array.into_bytes(),
    ];
    for input in inputs {
        assert_eq!(
            with_base("encode - --hex", input).exits(0).lines(),
            [DWR, DWR]
        );
    }
}

#[test]
fn an_empty_file_is_remarked_on() {
    with_base("encode -", "")
        .exits(0)
        .complains("no message was found");
}

#[test]
fn a_bad_line_has_its_place_and_hides_nothing() {
    let misspelt = TYPED.replace("Origin-Host", "Orign-Host");
    let input = [
        TYPED,
        r#"{"command": "DWR", "avps": ["#,
        TYPED,
        r#"  {"é": DWR}"#,
        "hello",
        &misspelt,
        NO_REALM,
        TYPED,
    ]
    .join("\n");
    let run = with_base("encode - --hex", input)
        .exits(1)
        .complains("<stdin>: line 2, column 28: invalid JSON: the object is not closed")
        .complains("line 4, column 9: invalid JSON: expected value\n")
        .complains("line 5, column 1: expected a message")
        .complains("did you mean `Origin-Host`?")
        .complains("line 7, column 1: Device-Watchdog-Request/Origin-Realm: ");
    assert_eq!(run.lines(), [DWR; 3]);
    assert_eq!(run.stderr.lines().count(), 5);
}

#[test]
fn unchecked_writes_a_message_that_breaks_its_grammar_but_not_one_past_the_limit() {
    let expected = "0100002080000118000000000000000000000000000001084000000961000000";
    assert_eq!(
        with_base("encode - --hex --unchecked", NO_REALM)
            .exits(0)
            .lines(),
        [expected]
    );
    with_base("encode - --unchecked --max-size 31", NO_REALM)
        .exits(1)
        .complains("past the limit of 31");
}

#[test]
fn what_decode_printed_is_written_back_with_all_its_faults() {
    let messages = [
        DWR.to_owned(),
        format!("02{}", &DWR[2..]),              // version 2
        DWR.replacen("80000118", "af000118", 1), // the E bit and reserved bits
        DWR.replacen("80000118", "8000ffff", 1), // an unknown command
        dwr_with("00000108 40000009 61ffffff"),  // a second Origin-Host, padded with ones
        dwr_with("00000116 4000000a 00010000"),  // an Unsigned32 of two octets
        dwr_with("00000001 4000000a ff1b0000"),  // a UTF8String that is none
        dwr_with("00000001 4000000b e280ae00"),  // U+202E, which the JSON escapes
        dwr_with("0000ffff 4000ffff 00000000"),  // an AVP that is longer than the message
        dwr_with("0000ffff 00000009 00"),        // a length that is no multiple of 4
    ];
    for decode in ["decode - --json", "decode - --json --tolerant"] {
        let json = with_base(decode, messages.join("\n")).exits(1);
        assert_eq!(
            with_base("encode - --hex", json.stdout).exits(0).lines(),
            messages
        );
    }
}

#[test]
fn listed_problems_excuse_no_new_one() {
    let json = with_base("decode - --json", dwr_with("00000116 4000000a 00010000")).exits(1);
    let edited = json.text().replace(
        r#"{"name":"Origin-Realm","code":296,"flags":"M","value":"example.net"},"#,
        "",
    );
    assert!(
        with_base("encode -", edited)
            .exits(1)
            .complains("Origin-Realm")
            .stdout
            .is_empty()
    );
}
