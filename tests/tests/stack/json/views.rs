//! Reading a message by a loaded dictionary.

use diameter_runtime::dynamic::{AvpValue, MessageView};
use diameter_runtime::{DecodeOptions, Deviation, Origin};
use diameter_tests::wire::{avp, hex, message, number, text};

use super::{DICTIONARY, TORTURE, WIDE, dwr, example, inspect};

fn problems(bytes: &[u8]) -> Vec<(u32, String)> {
    let view = inspect(bytes);
    let problems = view.problems().iter();
    problems
        .map(|it| (it.result_code().0, Vec::from_iter(it.path()).join("/")))
        .collect()
}

#[test]
fn an_unknown_application_is_3007_and_an_unknown_command_3001() {
    for (code, application, expected) in [(280, 77, 3007), (999, 4, 3001), (280, 4, 3001)] {
        let bytes = message(0xc0, code, application, &[text(263, "s;1")]);
        let error = MessageView::decode(&DICTIONARY, &bytes).unwrap_err();
        assert_eq!(error.result_code().0, expected);

        let answer = error.answer(&Origin::new("b", "c")).unwrap();
        assert!(answer.header.is_error());
        let answer = answer.to_bytes().unwrap();
        let answer = MessageView::decode(&DICTIONARY, &answer).unwrap();
        assert_eq!(answer.avps().next().unwrap().raw().data(), b"s;1");
    }
}

#[test]
fn the_avps_of_an_unknown_command_are_named_and_their_values_checked() {
    let avps = [text(264, "a"), avp(278, 0x40, &[1]), avp(70_000, 0x40, &[])];
    let bytes = message(0x80, 999, 77, &avps);
    let names = Vec::from_iter(inspect(&bytes).avps().map(|avp| avp.name()));
    assert_eq!(names, [Some("Origin-Host"), Some("Origin-State-Id"), None]);
    let expected = [(3007, "".into()), (5014, "Origin-State-Id".into())];
    assert_eq!(problems(&bytes), expected);
}

#[test]
fn inspecting_goes_on_after_a_group_that_cannot_be_read() {
    let broken = avp(
        284,
        0x40,
        &[text(280, "p"), hex("00000021 40000007")].concat(),
    );
    let bytes = dwr(&[broken.clone(), avp(278, 0x40, &[1]), broken]);
    let member = (5014, "Proxy-Info/Proxy-State".to_owned());
    let value = (5014, "Origin-State-Id".to_owned());
    assert_eq!(problems(&bytes), [value, member.clone(), member]);

    let members = inspect(&bytes).get("Proxy-Info").unwrap().members();
    assert_eq!(members.unreadable().unwrap().offset(), 64);
    assert_eq!(members.count(), 1);
}

#[test]
fn a_tolerated_deviation_is_reported_beside_the_message() {
    let bytes = dwr(&[text(264, "again")]);
    assert!(MessageView::decode(&DICTIONARY, &bytes).is_err());
    let options = DecodeOptions::strict().tolerate(Deviation::RepeatedAvp);
    let view = MessageView::decode_with(&DICTIONARY, &bytes, &options).unwrap();
    assert_eq!(view.problems()[0].result_code().0, 5009);
    assert_eq!(view.avps().named("origin-host").count(), 2);
}

#[test]
fn a_path_finds_the_first_group_that_has_the_member() {
    let trees = [
        example(102, 0, &[]),
        example(102, 0, &example(15, 0x40, &[0, 0, 0, 1])),
    ];
    let bytes = dwr(&trees);
    let view = inspect(&bytes);
    let tier = view.get("Tree/Example:Tier").unwrap();
    assert_eq!(tier.value(), Ok(AvpValue::Enumerated(1)));
    assert!(view.get("Tree/Note").is_none() && view.get("Origin-Host/Tier").is_none());
}

#[test]
fn a_label_says_what_a_value_means() {
    for (code, data, expected) in [
        (15, "ffffffff", Some("NONE")),
        (15, "00000009", None),
        (18, "00000001", Some("LOW")),
        (19, "00000085", Some("FIRST | THIRD | 0x80")),
        (19, "00000002", None),
        (20, "80000000 00000000", Some("TOP")),
        (21, "6407f1", Some("46701")),
        (21, "ff07", None),
        (22, "42f010", Some("240-01")),
        (23, "c0000201", Some("192.0.2.1")),
        (23, "c000", None),
    ] {
        let bytes = dwr(&[example(code, 0, &hex(data))]);
        let avp = inspect(&bytes).avps().last().unwrap();
        assert_eq!(avp.label().as_deref(), expected, "{avp:?}");
    }
}

#[test]
fn an_experimental_result_is_named_by_its_vendor_and_application() {
    for (application, vendor, expected) in [
        (TORTURE, 32473, Some("DIAMETER_ERROR_TOO_WIDE")),
        (TORTURE, 99999, None),
        (TORTURE - 1, 32473, None),
    ] {
        let result = avp(
            297,
            0x40,
            &[number(298, 5999), number(266, vendor)].concat(),
        );
        let bytes = message(0x40, WIDE, application, &[result]);
        let code = inspect(&bytes).get("Experimental-Result/Experimental-Result-Code");
        assert_eq!(code.unwrap().label().as_deref(), expected);
    }
}

#[test]
fn a_group_past_the_limit_of_depth_is_shown_as_octets() {
    let bytes = dwr(&[(0..5000).fold(Vec::new(), |inner, _| example(102, 0, &inner))]);
    let view = inspect(&bytes);
    let trees = std::iter::successors(view.get("Tree"), |tree| tree.get("Tree"));
    let values = Vec::from_iter(trees.map(|tree| tree.value().unwrap()));
    assert_eq!(values[..32], [const { AvpValue::Grouped }; 32]);
    assert!(matches!(values[32..], [AvpValue::OctetString(_)]));
    assert_eq!(problems(&bytes)[0].0, 5012);
}
