//! The JSON that a message is written as. Each case also comes back with the same bytes.

use diameter_runtime::dynamic::Draft;
use diameter_tests::wire::{avp, hex, message, number, text};
use serde_json::{Value, json};

use super::{DICTIONARY, dwr, example, inspect};

fn written(bytes: &[u8]) -> Value {
    let json = inspect(bytes).to_json();
    let back = Draft::from_json(&json).unwrap().to_bytes(&DICTIONARY);
    assert_eq!(back.unwrap(), bytes, "{json}");
    json.parse().unwrap()
}

fn entry(avp: Vec<u8>) -> Value {
    written(&dwr(&[avp]))["avps"][2].take()
}

#[test]
fn a_message_has_its_header_its_avps_in_wire_order_and_its_problems() {
    let avps = [
        text(263, "a.example.net;1;1"),
        number(480, 2),
        number(55, 0),
        avp(284, 0x40, &[]),
        example(77, 0, &[0, 0xff]),
    ];
    let json = inspect(&message(0xc0, 271, 3, &avps)).to_json();
    let expected = concat!(
        r#"{"command":"Accounting-Request","code":271,"application":3,"flags":"RP","#,
        r#""hop_by_hop":7,"end_to_end":9,"avps":["#,
        r#"{"name":"Session-Id","code":263,"flags":"M","value":"a.example.net;1;1"},"#,
        r#"{"name":"Accounting-Record-Type","code":480,"flags":"M","value":2,"label":"START_RECORD"},"#,
        r#"{"name":"Event-Timestamp","code":55,"flags":"M","value":"2036-02-07T06:28:16Z"},"#,
        r#"{"name":"Proxy-Info","code":284,"flags":"M","avps":[]},"#,
        r#"{"code":77,"vendor":32473,"flags":"V","hex":"00ff"}],"#,
        r#""problems":[{"result_code":5005,"avp":"Proxy-Host","text":"Proxy-Info/Proxy-Host: "#,
    );
    assert_eq!(&json[..expected.len()], expected);
    assert_eq!(written(&dwr(&[]))["problems"], json!([]));
}

#[test]
fn a_value_is_written_as_json_holds_it_and_else_as_hex() {
    for (code, data, key, expected) in [
        (1, "00 80 ff 00", "hex", json!("0080ff00")),
        (3, "80000000 00000000", "value", json!(i64::MIN)),
        (4, "0001", "hex", json!("0001")),
        (5, "ffffffff ffffffff", "value", json!(u64::MAX)),
        (6, "3dcccccd", "value", json!(0.1)),
        (6, "80000000", "value", json!(-0.0)),
        // 7.038531e-26, whose short form is another number once it has been through a Float64.
        (
            6,
            "15ae43fd",
            "value",
            json!(f64::from(f32::from_bits(0x15ae_43fd))),
        ),
        (6, "7fc00001", "hex", json!("7fc00001")),
        (7, "fff00000 00000000", "hex", json!("fff0000000000000")),
        (8, "0001 c0000201", "value", json!("192.0.2.1")),
        (8, "0008 34363730", "value", json!("+4670")),
        (9, "83aa7e80", "value", json!("1970-01-01T00:00:00Z")),
        (9, "7fffffff", "value", json!("2104-02-26T09:42:23Z")),
        (10, "00 22 c3a5", "value", json!("\0\"å")),
        (10, "c3", "hex", json!("c3")),
        (15, "00000009", "value", json!(9)),
        (21, "6407f1", "hex", json!("6407f1")),
    ] {
        let entry = entry(example(code, 0, &hex(data)));
        assert_eq!(entry[key], expected, "{entry}");
        assert!(entry.get("hex").is_none() || entry.get("value").is_none());
    }
}

#[test]
fn what_is_odd_about_an_avp_gets_a_key_of_its_own() {
    for (avp, expected) in [
        (
            "00000019 65000009 61ffffff",
            json!({"name": "Class", "code": 25, "flags": "MP", "reserved": 5, "hex": "61", "padding": "ffffff"}),
        ),
        (
            "00000108 c000000d 00000000 61000000",
            json!({"code": 264, "vendor": 0, "flags": "VM", "hex": "61"}),
        ),
        (
            "00000108 8000000d 00007ed9 61000000",
            json!({"code": 264, "vendor": 32473, "flags": "V", "hex": "61"}),
        ),
        (
            "00000117 40000011 00000019 40000009 61000000",
            json!({"name": "Failed-AVP", "code": 279, "flags": "M", "avps": [
                {"name": "Class", "code": 25, "flags": "M", "hex": "61", "padding": ""}]}),
        ),
        (
            "00000117 40000010 00000019 40000007",
            json!({"name": "Failed-AVP", "code": 279, "flags": "M", "avps": [], "rest": "0000001940000007"}),
        ),
    ] {
        assert_eq!(entry(hex(avp)), expected);
    }
}

#[test]
fn what_is_odd_about_a_header_gets_a_key_of_its_own() {
    let mut json = written(&hex("02000099 130003e7 0000004d 00000000 00000000 abcd"));
    assert_eq!(json["problems"].take()[0]["result_code"], 5011);
    let expected = json!({
        "code": 999, "application": 77, "flags": "T", "reserved": 3, "hop_by_hop": 0,
        "end_to_end": 0, "version": 2, "length": 153, "avps": [], "rest": "abcd", "problems": null,
    });
    assert_eq!(json, expected);
}
