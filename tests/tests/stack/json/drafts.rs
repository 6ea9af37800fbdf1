//! Messages as a person types them, or builds them by names.

use std::net::Ipv4Addr;

use diameter_runtime::bytes::Bytes;
use diameter_runtime::dynamic::{Draft, DraftGroup};
use diameter_runtime::types::Time;
use diameter_runtime::{CommandFlags, DecodeOptions, Deviation, Header};
use diameter_tests::wire::{avp, hex, message, number, text};

use super::{DICTIONARY, TORTURE, dwr, example};

fn unchecked(json: &str) -> Bytes {
    let draft = Draft::from_json(json).unwrap();
    draft.to_bytes_unchecked(&DICTIONARY).unwrap()
}

fn refusal(json: &str) -> String {
    let written = Draft::from_json(json).and_then(|draft| draft.to_bytes(&DICTIONARY));
    written.expect_err(json).to_string()
}

/// A DWR whose `avps` end with these keys.
fn dwr_with(avps: &str) -> String {
    format!(r#"{{"command": "DWR", "avps": {{"Origin-Host": "a", "Origin-Realm": "b", {avps}}}}}"#)
}

#[test]
fn names_alone_make_a_message() {
    let json = r#"{"command": "dwr", "hop_by_hop": "0x7", "End_To_End": 9, "frame": 1,
        "avps": {"origin-host": "a", "Origin-Realm": "b"}}"#;
    let draft = Draft::from_json(&format!("\u{feff}{json}")).unwrap();
    assert_eq!(draft.to_bytes(&DICTIONARY).unwrap(), dwr(&[]));
}

#[test]
fn an_object_keeps_its_order_and_repeats_but_for_session_id() {
    let json = r#"{"command": "STR", "avps":
        {"Class": "b", "User-Name": "u", "Class": ["a", "c"], "Session-Id": "s", "Proxy-Info": []}}"#;
    let expected = [
        text(263, "s"),
        text(25, "b"),
        text(1, "u"),
        text(25, "a"),
        text(25, "c"),
    ];
    assert_eq!(unchecked(json)[20..], expected.concat());

    let json = r#"{"command": "STR", "avps":
        [{"name": "Class", "value": "b"}, {"code": 263, "value": "s"}]}"#;
    assert_eq!(
        unchecked(json)[20..],
        [text(25, "b"), text(263, "s")].concat()
    );
}

#[test]
fn a_value_may_be_typed_in_several_ways() {
    let tier = example(15, 0x40, &[0, 0, 0, 1]);
    for (typed, expected) in [
        (r#""Tier": "gold""#, tier.clone()),
        (r#""Tier": "1""#, tier.clone()),
        (r#""Tier": 1.0"#, tier.clone()),
        (r#""Example:Tier": {"label": "GOLD"}"#, tier.clone()),
        (r#""32473:15": "GOLD""#, tier.clone()),
        (
            r#""Tier": {"value": 1, "flags": "v"}"#,
            example(15, 0, &[0, 0, 0, 1]),
        ),
        (r#""Tree": {"Tier": 1}"#, example(102, 0, &tier)),
        (
            r#""Tree": [{}, {"hex": ""}]"#,
            example(102, 0, &[]).repeat(2),
        ),
        (
            r#""Mask": "FIRST | third | 0x80""#,
            example(19, 0x40, &[0, 0, 0, 0x85]),
        ),
        (
            r#""Mask": ["FIRST", "THIRD", 8]"#,
            example(19, 0x40, &[0, 0, 0, 13]),
        ),
        (
            r#""Mask": [1, 1]"#,
            example(19, 0x40, &[0, 0, 0, 1]).repeat(2),
        ),
        (
            r#""Total": "18446744073709551615""#,
            example(5, 0x40, &[0xff; 8]),
        ),
        (r#""Small": -2"#, example(2, 0, &hex("fffffffe"))),
        (r#""Single": "-inf""#, example(6, 0, &hex("ff800000"))),
        (r#""Double": 1"#, example(7, 0, &hex("3ff00000 00000000"))),
        (r#""Octets": "00""#, example(1, 0x40, b"00")),
        (
            r#""Octets": {"hex": "0x00:Ff 01"}"#,
            example(1, 0x40, &[0, 0xff, 1]),
        ),
        (r#""Number": "+46701""#, example(21, 0, &hex("6407f1"))),
        (r#""Network": "240-01""#, example(22, 0, &hex("42f010"))),
        (
            r#""Bare-Ip": "192.0.2.1""#,
            example(23, 0, &hex("c0000201")),
        ),
        (
            r#""When": "1970-01-01T01:00:00+01:00""#,
            example(9, 0x40, &hex("83aa7e80")),
        ),
        (r#""Result-Code": "SUCCESS""#, number(268, 2001)),
        (
            r#""Experimental-Result-Code": "ERROR_TOO_WIDE""#,
            number(298, 5999),
        ),
        (
            r#""70000": {"hex": "01", "flags": "M"}"#,
            avp(70_000, 0x40, &[1]),
        ),
    ] {
        assert_eq!(unchecked(&dwr_with(typed))[44..], expected, "{typed}");
    }
}

#[test]
fn an_application_that_is_left_out_follows_from_the_avps() {
    let narrow = TORTURE - 1;
    for (keys, expected) in [
        (r#""command": "WDR", "application": "torture""#, TORTURE),
        (r#""command": "RAR", "application": "credit-control""#, 4),
        (r#""command": "Wide-Request""#, narrow),
        (
            r#""command": "WDR", "avps": {"Auth-Application-Id": 16777999}"#,
            TORTURE,
        ),
        (r#""command": "WDR", "avps": {"Plain": {}}"#, TORTURE),
        (
            r#""command": "STR", "avps": {"Auth-Application-Id": 77}"#,
            77,
        ),
        (
            r#""command": "ASR", "avps": {"Vendor-Specific-Application-Id": {"Auth-Application-Id": 4}}"#,
            4,
        ),
        (r#""command": "CER", "avps": {"Auth-Application-Id": 4}"#, 0),
        (r#""command": "ACR""#, 3),
        (r#""code": 272"#, 4),
    ] {
        let header = Header::peek(&unchecked(&format!("{{{keys}}}"))).unwrap();
        assert_eq!(header.application, expected, "{keys}");
    }
}

#[test]
fn an_application_s_override_decides_the_m_bit() {
    let json = r#"{"command": "WDR", "application": "Narrow", "avps": {"Tier": 0}}"#;
    assert_eq!(unchecked(json)[20..], example(15, 0, &[0; 4]));
}

#[test]
fn a_protocol_error_gets_the_e_bit_and_follows_the_error_grammar() {
    let json = r#"{"command": "CCA", "avps": {"Result-Code": 3002, "Origin-Host": "a", "Origin-Realm": "b"}}"#;
    let bytes = Draft::from_json(json).unwrap().to_bytes(&DICTIONARY);
    assert_eq!(bytes.unwrap()[4], 0x60);
}

#[test]
fn a_faulty_value_is_refused_with_its_path_and_cause() {
    for (typed, expected) in [
        (
            r#""Tree": {"Teir": 1}"#,
            "Tree: no AVP is named `Teir`; did you mean `Tier`?",
        ),
        (
            r#""Tier": "GOLF""#,
            "Tier: no value is named `GOLF`; did you mean `GOLD`?",
        ),
        (
            r#""Mask": ["FIRSTT"]"#,
            "Mask: no bit is named `FIRSTT`; did you mean `FIRST`?",
        ),
        (
            r#""Count": [1, -1]"#,
            "Count[1]: expected a whole number from 0 to 4294967295, found the number -1",
        ),
        (r#""Count": 1.5"#, "Count: expected a whole number"),
        (
            r#""Total": 18446744073709551616"#,
            "Total: expected a whole number",
        ),
        (
            r#""Single": 1e39"#,
            "Single: expected a number that a Float32 holds",
        ),
        (r#""Note": 5"#, "Note: expected text, found the number 5"),
        (r#""Note": null"#, "Note: expected text, found null"),
        (
            r#""Note": {"avps": []}"#,
            "Note: the type is UTF8String, which holds no AVPs",
        ),
        (
            r#""Note": {"hex": "0"}"#,
            "Note/hex: the number of hex digits is odd",
        ),
        (
            r#""Note": {"hex": "", "value": ""}"#,
            "Note: give one of `value`, `avps` and `hex`",
        ),
        (
            r#""Note": {"valeu": ""}"#,
            "Note: no key is named `valeu`; did you mean `value`?",
        ),
        (
            r#""Class": {"hex": "", "flags": "V"}"#,
            "Class/flags: V needs a `vendor`",
        ),
        (
            r#""Class": {"hex": "", "padding": "00"}"#,
            "Class/padding: there is room for 0 octets",
        ),
        (
            r#""Tree": "x""#,
            "Tree: expected an object or a list of AVPs, found `x`",
        ),
        (r#""Who": """#, "Who: a DiameterIdentity cannot be empty"),
        (
            r#""When": "2200-01-01T00:00:00Z""#,
            "When: 2200-01-01T00:00:00Z is outside the range",
        ),
        (r#""Tier": 9"#, "Tier: 9 is not one of the AVP's values"),
        (
            r#""Closed": {}"#,
            "Closed/Tier: the AVP is required, but missing",
        ),
        (
            r#""Tree": {"\u001b[2J\u202e": 1}"#,
            r"Tree: no AVP is named `\u{1b}[2J\u{202e}`",
        ),
    ] {
        let refusal = refusal(&dwr_with(typed));
        let expected = format!("Device-Watchdog-Request/{expected}");
        assert!(refusal.starts_with(&expected), "{refusal}");
    }
}

#[test]
fn a_faulty_message_is_refused_with_its_cause() {
    for (json, expected) in [
        ("[]", "expected a message"),
        ("{}", "`command` or `code` is required"),
        (
            r#"{"comand": "DWR"}"#,
            "no key is named `comand`; did you mean `command`?",
        ),
        (r#"{"code": 1, "code": 1}"#, "`code` is given twice"),
        (
            r#"{"command": "Acounting-Request"}"#,
            "did you mean `Accounting-Request`?",
        ),
        (
            r#"{"command": "DWR", "code": 257}"#,
            "`DWR` has the code 280, not 257",
        ),
        (
            r#"{"code": 16777216}"#,
            "code: expected a whole number from 0 to 16777215",
        ),
        (
            r#"{"command": "DWR", "flags": "T"}"#,
            "flags: a request needs R",
        ),
        (
            r#"{"command": "DWR", "flags": "RX"}"#,
            "some of the letters RPET",
        ),
        (
            r#"{"command": "WDR", "application": "Narow"}"#,
            "did you mean `Narrow`?",
        ),
        (
            r#"{"command": "DWR", "application": 77}"#,
            "no application 77",
        ),
        (
            r#"{"command": "DWR"}"#,
            "; Origin-Realm: the AVP is required",
        ),
        (
            r#"{"command": "DWR", "avps": [{"hex": ""}]}"#,
            "avps[0]: `name` or `code` is required",
        ),
        (
            r#"{"command": "DWR", "avps": [{"name": "Class", "code": 1, "hex": ""}]}"#,
            "avps[0]: `Class` has the code 25",
        ),
        (&format!(r#"{{"avps": {}"#, "[".repeat(100_000)), "JSON: "),
    ] {
        let refusal = refusal(json);
        assert!(refusal.contains(expected), "{refusal}");
    }
}

#[test]
fn only_the_problems_that_a_draft_lists_are_let_pass() {
    let listing = |avp| {
        let problems = format!(r#""problems": [{{"result_code": 5005, "avp": "{avp}"}}]"#);
        let json = format!(r#"{{"command": "DWR", "avps": {{"Origin-Host": "a"}}, {problems}}}"#);
        Draft::from_json(&json).unwrap().to_bytes(&DICTIONARY)
    };
    assert!(listing("Origin-Realm").is_ok());
    assert!(listing("Origin-Host").is_err());
}

#[test]
fn a_draft_is_built_by_names() {
    let proxy = DraftGroup::new()
        .avp("Proxy-Host", "p")
        .avp("Proxy-State", &[0xff]);
    let draft = Draft::new("ACR")
        .flags(CommandFlags::from_bits(0xd1))
        .hop_by_hop(7)
        .end_to_end(9)
        .avp("Host-IP-Address", Ipv4Addr::new(192, 0, 2, 1))
        .avp("Event-Timestamp", Time::from_unix(0))
        .avp("Proxy-Info", proxy)
        .avp("Session-Id", "s");
    let avps = [
        text(263, "s"),
        avp(257, 0x40, &hex("0001 c0000201")),
        number(55, 0x83aa_7e80),
        avp(
            284,
            0x40,
            &[text(280, "p"), avp(33, 0x40, &[0xff])].concat(),
        ),
    ];
    let options = DecodeOptions::strict().tolerate(Deviation::MissingAvp);
    let bytes = draft.to_bytes_with(&DICTIONARY, &options);
    assert_eq!(bytes.unwrap(), message(0xd1, 271, 3, &avps));
    assert!(draft.to_bytes(&DICTIONARY).is_err());
}

#[test]
fn a_draft_past_a_limit_is_refused() {
    let with_class = |octets| Draft::new("DWR").avp("Class", vec![0; octets]);
    let error = with_class(1 << 20).to_bytes(&DICTIONARY).unwrap_err();
    assert!(
        error.to_string().contains("the limit of 1048576"),
        "{error}"
    );
    let error = with_class(1 << 24).to_bytes_unchecked(&DICTIONARY);
    assert!(error.unwrap_err().to_string().contains("24 bits"));

    let tree = (0..300).fold(DraftGroup::new(), |it, _| DraftGroup::new().avp("Tree", it));
    let error = Draft::new("DWR")
        .avp("Tree", tree)
        .to_bytes_unchecked(&DICTIONARY);
    assert!(error.unwrap_err().to_string().ends_with("deeper than 256"));
}
