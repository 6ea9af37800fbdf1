//! Facts of the bundled 3GPP dictionaries, as their specs give them.

use diameter_dict::{FlagRule, OctetFormat};

use crate::*;

const VENDOR: u32 = 10415;

#[test]
fn each_application_has_its_id_and_its_commands_in_pairs() {
    let all = Loader::new().all_bundled().load().unwrap();
    for (file, id, requests) in [
        ("gx", 16777238, "CCR RAR"),
        ("gy", 4, "CCR RAR"),
        ("rf", 3, "ACR"),
        ("rx", 16777236, "AAR ASR RAR STR"),
        ("s6a", 16777251, "AIR CLR DSR IDR NOR PUR RSR ULR"),
        ("s13", 16777252, "ECR"),
        ("cx", 16777216, "LIR MAR PPR RTR SAR UAR"),
        ("sh", 16777217, "PNR PUR SNR UDR"),
        ("swx", 16777265, "MAR PPR RTR SAR"),
        ("swm", 16777264, "AAR ASR DER RAR STR"),
        ("s6b", 16777272, "AAR ASR DER RAR STR"),
        ("slg", 16777255, "LRR PLR"),
        ("slh", 16777291, "RIR"),
        ("sgd", 16777313, "OFR TFR"),
        ("sgd", 16777312, "ALR RDR SRR"),
    ] {
        let application = all.application(id).unwrap();
        let answered = application
            .commands()
            .filter(|it| it.is_request() && it.answer().is_some());
        let mut found: Vec<_> = answered.map(|it| it.short_name().unwrap()).collect();
        found.sort_unstable();
        assert_eq!(
            (application.dictionary_name(), &*found.join(" ")),
            (file, requests)
        );
    }
}

#[test]
fn an_application_understands_base_and_what_it_reaches_but_not_all_of_3gpp() {
    let gx = Dictionary::load("gx").unwrap();
    let understood = |name| gx.avp_named(name).unwrap().is_understood();
    assert!(understood("Vendor-Specific-Application-Id") && understood("Monitoring-Time"));
    assert!(!understood("ULR-Flags"));
}

#[test]
fn an_override_holds_for_its_own_application_alone() {
    let both = Loader::new()
        .root("gx")
        .root("gy")
        .root("s6a")
        .load()
        .unwrap();
    let rat_type = |id, code| {
        both.command(id, code, true)
            .unwrap()
            .grammar()
            .rule(1032, VENDOR)
            .unwrap()
            .m_bit()
    };
    assert_eq!(rat_type(16777251, 316), FlagRule::Must);
    assert_eq!(rat_type(16777238, 272), FlagRule::MustNot);

    let used = |id| {
        both.application(id)
            .unwrap()
            .avp(446, 0)
            .unwrap()
            .grammar()
            .unwrap()
    };
    assert!(used(4).rule_named("Reporting-Reason").is_some());
    assert!(used(16777238).rule_named("Reporting-Reason").is_none());
}

#[test]
fn octet_strings_say_what_they_hold() {
    let shared = Dictionary::load("3gpp").unwrap();
    let formats =
        [701, 1407, 6].map(|code| shared.avp(code, VENDOR).unwrap().octet_format().unwrap());
    assert_eq!(
        formats,
        [
            OctetFormat::Tbcd,
            OctetFormat::PlmnId,
            OctetFormat::IpAddress
        ]
    );
}

#[test]
fn cx_and_sh_each_have_their_own_user_data() {
    let both = Loader::new().root("cx").root("sh").load().unwrap();
    let code = |id, code| {
        let answer = both.command(id, code, false).unwrap();
        answer
            .grammar()
            .rule_named("User-Data")
            .unwrap()
            .avp()
            .code()
    };
    assert_eq!((code(16777216, 301), code(16777217, 306)), (606, 702));
}
