//! The result code, path and Failed-AVP of each fault: RFC 6733 §7.

use diameter_runtime::base::*;
use diameter_runtime::{Avps, Command, DecodeOptions, Deviation, Grouped, Header};
use diameter_tests::wire::{avp, hex, message, number, text};

use crate::samples::{acr, acr_avps, ccr, cer, contains, credit_control, plans};

/// The result code, the path and the content of Failed-AVP.
fn verdict<T: Command>(wire: &[u8]) -> (u32, String, Vec<u8>) {
    let error = T::decode(wire).err().expect("the message is refused");
    let problem = error.problem();
    (
        error.result_code().0,
        Vec::from_iter(problem.path()).join("/"),
        problem.failed_avp().as_bytes().into(),
    )
}

fn acr_with(index: usize, replacement: &[Vec<u8>]) -> Vec<u8> {
    let mut avps = acr_avps();
    avps.splice(index..=index, replacement.iter().cloned());
    message(0xc0, 271, 3, &avps)
}

#[test]
fn a_short_unsigned32_is_5014() {
    let short = hex("000001e5 4000000a 00010000");
    let wire = acr_with(5, std::slice::from_ref(&short));
    assert_eq!(
        verdict::<Acr>(&wire),
        (5014, "Accounting-Record-Number".into(), short.clone())
    );

    let without_a_rule = cer(std::slice::from_ref(&short));
    assert_eq!(
        verdict::<Cer>(&without_a_rule),
        (5014, "Accounting-Record-Number".into(), short)
    );
}

#[test]
fn an_impossible_avp_length_is_5014_with_the_header_and_zeros() {
    for (bad, failed) in [
        ("00000116 40000000 00000001", "00000116 4000000c 00000000"),
        ("00000116 40000007 00000001", "00000116 4000000c 00000000"),
        ("00000116 4000000d 00000001", "00000116 4000000c 00000000"),
        ("00000116 c000000b 00007ed9", "00000116 c000000c 00007ed9"),
        ("00000116 c0000008", "00000116 c000000c 00000000"),
        ("00000116", "00000116 0000000c 00000000"),
    ] {
        let wire = acr(&[hex(bad)]);
        let (code, _, failed_avp) = verdict::<Acr>(&wire);
        assert_eq!((code, failed_avp), (5014, hex(failed)), "{bad}");
        assert!(Acr::decode_with(&wire, &DecodeOptions::tolerant()).is_err());
    }
}

#[test]
fn a_length_past_the_end_of_its_group_is_5014() {
    let wire = acr(&[
        avp(284, 0x40, &hex("00000118 40000014 61626364")),
        text(1, "enough follows"),
    ]);
    let failed = avp(284, 0x40, &hex("00000118 40000009 00000000"));
    assert_eq!(
        verdict::<Acr>(&wire),
        (5014, "Proxy-Info/Proxy-Host".into(), failed)
    );
}

#[test]
fn a_missing_avp_is_5005_with_an_example() {
    assert_eq!(
        verdict::<Acr>(&acr_with(2, &[])),
        (
            5005,
            "Origin-Realm".into(),
            hex("00000128 40000009 00000000")
        )
    );
    assert_eq!(verdict::<Acr>(&acr_with(5, &[])).2, number(485, 0));

    let wire = message(
        0xc0,
        16_777_214,
        16_777_999,
        &[&acr_avps()[..4], &[hex("00000003 c000000c 00007ed9")]].concat(),
    );
    let failed = hex("00000003 c0000018 00007ed9 00000001 8000000c 00007ed9");
    assert_eq!(
        verdict::<plans::Plr>(&wire),
        (5005, "Plan/Plan-Name".into(), failed)
    );
}

#[test]
fn a_repeated_avp_is_5009_with_the_first_one_too_many() {
    let wire = acr(&[text(296, "second"), text(296, "third")]);
    assert_eq!(
        verdict::<Acr>(&wire),
        (5009, "Origin-Realm".into(), text(296, "second"))
    );
}

#[test]
fn an_unknown_avp_with_the_m_bit_is_5001() {
    assert_eq!(
        verdict::<Acr>(&acr(&[number(9001, 1)])),
        (5001, "AVP 9001".into(), number(9001, 1))
    );
    let vendors = hex("00000108 c000000d 00007ed9 61000000");
    let wire = acr(std::slice::from_ref(&vendors));
    assert_eq!(
        verdict::<Acr>(&wire),
        (5001, "AVP 264 of vendor 32473".into(), vendors)
    );
}

#[test]
fn an_unlisted_value_and_invalid_text_are_5004() {
    let unlisted = acr_with(4, &[number(480, 99)]);
    assert_eq!(
        verdict::<Acr>(&unlisted),
        (5004, "Accounting-Record-Type".into(), number(480, 99))
    );
    let invalid = avp(1, 0x40, b"\xc3\x28");
    assert_eq!(
        verdict::<Acr>(&acr(std::slice::from_ref(&invalid))),
        (5004, "User-Name".into(), invalid)
    );
}

#[test]
fn a_bad_header_gets_its_own_code() {
    let spoilt = |at: usize, octet: u8| {
        let mut wire = acr(&[]);
        wire[at] = octet;
        verdict::<Acr>(&wire).0
    };
    assert_eq!(spoilt(4, 0xe0), 3008, "the E bit");
    assert_eq!(spoilt(4, 0x80), 3008, "no P bit");
    assert_eq!(spoilt(0, 2), 5011, "version 2");
    assert_eq!(spoilt(2, 1), 5015, "longer than the input");
    assert_eq!(spoilt(7, 0), 3001, "another command");
    assert_eq!(
        verdict::<credit_control::Ccr>(&message(0xc0, 272, 16_777_238, &[])).0,
        3007
    );
    assert_eq!(
        verdict::<Acr>(&acr(&[vec![0]])).0,
        5015,
        "not a multiple of 4"
    );
    assert_eq!(verdict::<Acr>(&[]).0, 5015);
}

/// RFC 6733 §6.11
#[test]
fn vendor_specific_application_id_names_exactly_one_application() {
    let with = |ids: &[Vec<u8>]| {
        cer(&[avp(
            260,
            0x40,
            &[&[number(266, 10415)], ids].concat().concat(),
        )])
    };
    let name = "Vendor-Specific-Application-Id".to_owned();
    let examples = avp(260, 0x40, &[number(258, 0), number(259, 0)].concat());
    assert_eq!(verdict::<Cer>(&with(&[])), (5005, name.clone(), examples));
    let both = [number(258, 4), number(259, 3)];
    assert_eq!(
        verdict::<Cer>(&with(&both)),
        (5009, name, avp(260, 0x40, &both.concat()))
    );
}

#[test]
fn each_deviation_is_tolerated_on_its_own_and_reported() {
    let mut second = acr_avps();
    second.swap(0, 1);
    let unpadded = avp(
        284,
        0x40,
        &[text(280, "host"), hex("00000021 40000009 61")].concat(),
    );
    let closed = avp(
        443,
        0x40,
        &[number(450, 0), text(444, "1"), text(1, "alice")].concat(),
    );
    let cases = [
        (
            Deviation::HeaderBits,
            3008,
            message(0x80, 271, 3, &acr_avps()),
        ),
        (Deviation::AvpBits, 3009, acr(&[avp(1, 0, b"alice")])),
        (Deviation::UnsupportedAvp, 5001, acr(&[number(9001, 1)])),
        (Deviation::UnlistedValue, 5004, acr(&[number(483, 99)])),
        (Deviation::InvalidValue, 5004, acr(&[avp(1, 0x40, b"\xff")])),
        (Deviation::MissingAvp, 5005, acr_with(5, &[])),
        (Deviation::AvpNotAllowed, 5008, ccr(&[closed])),
        (
            Deviation::MisplacedAvp,
            5008,
            message(0xc0, 271, 3, &second),
        ),
        (Deviation::RepeatedAvp, 5009, acr(&[number(485, 6)])),
        (Deviation::DataLength, 5014, acr(&[avp(85, 0x40, b"ab")])),
        (Deviation::MissingPadding, 5014, acr(&[unpadded])),
    ];
    for (deviation, code, wire) in cases {
        let decode = |options| match deviation {
            Deviation::AvpNotAllowed => {
                credit_control::Ccr::decode_with(&wire, &options).map(|decoded| decoded.problems)
            }
            _ => Acr::decode_with(&wire, &options).map(|decoded| decoded.problems),
        };
        let refused = decode(DecodeOptions::tolerant().refuse(deviation)).unwrap_err();
        assert_eq!(
            (refused.result_code().0, refused.problem().deviation()),
            (code, Some(deviation))
        );
        assert_eq!(
            decode(DecodeOptions::strict().tolerate(deviation)).unwrap(),
            [refused.problem().clone()]
        );
    }
}

#[test]
fn a_session_id_that_was_second_is_written_first() {
    let mut second = acr_avps();
    second.swap(0, 1);
    let decoded =
        Acr::decode_with(&message(0xc0, 271, 3, &second), &DecodeOptions::tolerant()).unwrap();
    assert_eq!(decoded.message.to_bytes().unwrap(), acr(&[]));
}

#[test]
fn what_is_tolerated_is_not_lost() {
    let odd = [avp(1, 0x40, b"\xff"), number(485, 6), avp(85, 0x40, b"ab")];
    let decoded = Acr::decode_with(&acr(&odd), &DecodeOptions::tolerant()).unwrap();
    assert_eq!(
        (
            &decoded.message.user_name,
            decoded.message.accounting_record_number
        ),
        (&None, 5)
    );
    assert!(contains(
        &decoded.message.to_bytes().unwrap(),
        &odd.concat()
    ));
}

#[test]
fn reports_are_bounded_but_leave_out_no_kind() {
    let mut faults = vec![number(9001, 1); 10_000];
    faults.push(number(485, 6));
    let problems = Acr::decode_with(&acr(&faults), &DecodeOptions::tolerant())
        .unwrap()
        .problems;
    assert_eq!(problems.len(), 101);
    assert_eq!(problems[100].deviation(), Some(Deviation::RepeatedAvp));
}

#[test]
fn a_message_over_the_limit_is_5015_until_the_limit_is_raised() {
    let filler = |total: usize| acr(&[avp(9001, 0, &vec![0; total - acr(&[]).len() - 8])]);
    assert!(Acr::decode(&filler(1 << 20)).is_ok());
    let over = filler((1 << 20) + 4);
    assert_eq!(verdict::<Acr>(&over).0, 5015);
    assert!(Acr::decode_with(&over, &DecodeOptions::strict().max_message_length(2 << 20)).is_ok());
}

#[test]
fn groups_deeper_than_the_limit_are_5012_until_the_limit_is_raised() {
    #[derive(Clone, Debug, Grouped)]
    #[diameter(code = 9001)]
    struct Nest {
        inner: Option<Box<Nest>>,
    }

    #[derive(Debug, Command)]
    #[diameter(code = 1, application = 0, request)]
    struct Deep {
        header: Header,
        nest: Nest,
        other: Avps,
    }

    let nested = |levels: u32| {
        let headers = (1..=levels)
            .rev()
            .map(|level| [9001, 8 * level].map(u32::to_be_bytes).concat());
        message(0x80, 1, 0, &Vec::from_iter(headers))
    };
    assert_eq!(
        Deep::decode(&nested(32)).unwrap().to_bytes().unwrap(),
        nested(32)
    );
    assert_eq!(verdict::<Deep>(&nested(33)).0, 5012);
    assert!(Deep::decode_with(&nested(33), &DecodeOptions::strict().max_depth(33)).is_ok());
    let unlimited = DecodeOptions::tolerant().max_depth(usize::MAX);
    assert_eq!(
        Deep::decode_with(&nested(100_000), &unlimited)
            .unwrap_err()
            .result_code()
            .0,
        5012
    );
}
