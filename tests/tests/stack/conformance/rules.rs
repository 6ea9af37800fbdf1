//! The rules of RFC 6733 for messages that no test of a single feature shows.

use std::fs;

use diameter_dict::{Dictionary, FlagRule};
use diameter_runtime::base::*;
use diameter_runtime::{Command, Header, OctetString};
use diameter_tests::corpus;
use diameter_tests::wire::{avp, hex, message, number, text};

use crate::samples::{acr, acr_avps, ccr, credit_control, server};

/// The result code, and the content of Failed-AVP.
fn verdict<T: Command>(wire: &[u8]) -> (u32, Vec<u8>) {
    let error = T::decode(wire).err().expect("the message is refused");
    let failed = error.problem().failed_avp().as_bytes().into();
    (error.result_code().0, failed)
}

/// §4.1 and §4.2
#[test]
fn each_basic_format_has_its_length_and_byte_order() {
    #[derive(Command)]
    #[diameter(code = 1, application = 0, request)]
    struct Formats {
        header: Header,
        #[avp(code = 9001)]
        octets: OctetString,
        #[avp(code = 9002)]
        integer32: i32,
        #[avp(code = 9003)]
        integer64: i64,
        #[avp(code = 9004)]
        unsigned32: u32,
        #[avp(code = 9005)]
        unsigned64: u64,
        #[avp(code = 9006)]
        float32: f32,
        #[avp(code = 9007)]
        float64: f64,
        #[avp(code = 1, vendor = 32473)]
        vendors_octets: OctetString,
        #[avp(code = 2, vendor = 32473)]
        vendors_32: u32,
        #[avp(code = 3, vendor = 32473)]
        vendors_64: u64,
    }
    let avps = [
        "00002329 00000008",
        "0000232a 0000000c fffffffe",
        "0000232b 00000010 ffffffff fffffffd",
        "0000232c 0000000c 00000102",
        "0000232d 00000010 00000001 00000002",
        "0000232e 0000000c 3fc00000",
        "0000232f 00000010 c0040000 00000000",
        "00000001 8000000c 00007ed9",
        "00000002 80000010 00007ed9 00000003",
        "00000003 80000014 00007ed9 00000000 00000004",
    ];
    let wire = message(0x80, 1, 0, &avps.map(hex));
    let it = Formats::decode(&wire).unwrap();
    assert_eq!((it.integer32, it.integer64), (-2, -3));
    assert_eq!((it.unsigned32, it.unsigned64), (0x102, 0x1_0000_0002));
    assert_eq!((it.float32, it.float64), (1.5, -2.5));
    assert_eq!((it.vendors_32, it.vendors_64), (3, 4));
    assert_eq!(it.to_bytes().unwrap(), wire);
}

/// §4.1.1
#[test]
fn the_vendor_0_is_written_as_no_vendor() {
    #[derive(Command)]
    #[diameter(code = 1, application = 0, request)]
    struct Zero {
        header: Header,
        #[avp(code = 9001, vendor = 0)]
        number: u32,
    }
    let wire = Zero::builder().number(1u32).build().to_bytes().unwrap();
    assert_eq!(wire[20..], hex("00002329 0000000c 00000001"));
}

/// §4.3.1
#[test]
fn text_takes_all_of_unicode_and_nothing_beyond() {
    let name = "\u{1}\u{7f}\u{80}\u{7ff}\u{800}\u{ffff}\u{10000}\u{10ffff}";
    let decoded = Acr::decode(&acr(&[text(1, name)])).unwrap();
    assert_eq!(decoded.user_name.as_deref(), Some(name));
    // U+110000 and U+7FFFFFFF, as UTF-8 was before RFC 3629.
    for beyond in ["f4908080", "fdbfbfbfbfbf"] {
        let name = avp(1, 0x40, &hex(beyond));
        assert_eq!(
            verdict::<Acr>(&acr(std::slice::from_ref(&name))),
            (5004, name)
        );
    }
}

#[test]
#[ignore = "needs DIAMETER_CORPUS"]
fn the_base_avps_have_the_flags_of_section_4_5() {
    let rfc = fs::read_to_string(corpus::path("specs/rfc/rfc6733.txt")).unwrap();
    let (_, section) = rfc.split_once("\n4.5.").unwrap();
    let (section, _) = section.split_once("\n5.").unwrap();
    let base = Dictionary::load("base").unwrap();
    let (mut m_bit, mut checked) = (None, 0);
    for line in section.lines() {
        let [left, must, must_not, _] = Vec::from_iter(line.split('|').map(str::trim))[..] else {
            continue;
        };
        // One AVP has its flags on the line above its code.
        m_bit = match (must, must_not) {
            ("M", "V") => Some(FlagRule::Must),
            ("", "V,M") => Some(FlagRule::MustNot),
            _ => m_bit,
        };
        if let Some(code) = left.split_whitespace().find_map(|word| word.parse().ok()) {
            assert_eq!(base.avp(code, 0).map(|avp| avp.m_bit()), m_bit, "{line}");
            checked += 1;
        }
    }
    assert_eq!(checked, 49);
}

/// §3.2 and §7.1.5
#[test]
fn a_forbidden_avp_is_5008_with_its_copy() {
    diameter_runtime::dictionary!("tests/stack/conformance/forbidding.xml");
    let name = text(1, "alice");
    let wire = message(0x80, 16_777_214, 16_777_999, std::slice::from_ref(&name));
    assert_eq!(
        verdict::<forbidding::NamelessRequest>(&wire),
        (5008, name.clone())
    );

    // Subscription-Id has no place for other AVPs.
    let group = avp(
        443,
        0x40,
        &[number(450, 0), text(444, "1"), name.clone()].concat(),
    );
    assert_eq!(
        verdict::<credit_control::Ccr>(&ccr(&[group])),
        (5008, avp(443, 0x40, &name))
    );
}

/// §7
#[test]
fn of_several_faults_only_the_first_is_reported() {
    let (unknown, repeated) = (number(9001, 1), number(485, 6));
    for (faults, code) in [([&unknown, &repeated], 5001), ([&repeated, &unknown], 5009)] {
        assert_eq!(
            verdict::<Acr>(&acr(&faults.map(Vec::clone))),
            (code, faults[0].clone())
        );
    }
}

/// §6.2
#[test]
fn an_invalid_session_id_or_proxy_info_is_returned_only_in_failed_avp() {
    let answer = |wire: &[u8]| {
        Acr::decode(wire)
            .unwrap_err()
            .answer(&server())
            .unwrap()
            .avps
    };
    let failed = |avps: &diameter_runtime::Avps| avps.get::<FailedAvp>().unwrap().unwrap().other;

    let mut avps = acr_avps();
    avps[0] = avp(263, 0x40, b"\xff");
    let returned = answer(&message(0xc0, 271, 3, &avps));
    assert_eq!(returned.get::<SessionId>(), Ok(None));
    assert_eq!(failed(&returned).as_bytes(), avps[0]);

    let info = |host| avp(284, 0x40, &[text(280, host), text(33, "state")].concat());
    let returned = answer(&acr(&[info("é"), info("p.example.net")]));
    let kept = returned.iter().filter(|avp| avp.is::<ProxyInfo>());
    assert_eq!(
        Vec::from_iter(kept.map(|avp| avp.as_bytes())),
        [info("p.example.net")]
    );
    assert_eq!(
        failed(&returned).as_bytes(),
        avp(284, 0x40, &text(280, "é"))
    );
}
