//! What is written, and what is read although it is unusual.

use diameter_runtime::base::*;
use diameter_runtime::bytes::BytesMut;
use diameter_runtime::raw::RawMessage;
use diameter_runtime::{AvpFlags, Avps, Command, Grouped, Header, Reply, Time};
use diameter_tests::wire::{avp, hex, message, number, text};

use crate::samples::{aca, acr, acr_avps, ccr, cer, contains, credit_control, plans};

#[test]
fn padding_is_zero_and_not_counted_in_avp_length() {
    let mut buffer = BytesMut::from(&[0xff; 256][..]);
    buffer.clear();
    let dwr = Dwr::builder().origin_host("a").origin_realm("bc").build();
    dwr.encode(&mut buffer).unwrap();
    let header = "0100002c 80000118 00000000 00000000 00000000";
    assert_eq!(
        buffer,
        hex(&format!(
            "{header} 00000108 40000009 61000000 00000128 4000000a 62630000"
        ))
    );
}

#[test]
fn strings_of_every_length_are_written_and_read() {
    for length in 0..130 {
        let name = "é".repeat(length / 2) + &"x".repeat(length % 2);
        for after in [vec![], vec![avp(25, 0x40, &[0xff; 64])]] {
            let wire = acr(&[vec![text(1, &name)], after].concat());
            let decoded = Acr::decode(&wire).unwrap();
            assert_eq!(decoded.user_name.as_deref(), Some(&*name));
            assert_eq!(decoded.to_bytes().unwrap(), wire);
        }
    }
}

#[test]
fn padding_that_is_not_zero_is_ignored() {
    let wire = message(
        0x80,
        280,
        0,
        &[
            hex("00000108 40000009 61ffffff"),
            text(296, &"r".repeat(60)),
        ],
    );
    let dwr = Dwr::decode(&wire).unwrap();
    assert_eq!(dwr.origin_host.as_str(), "a");
    assert!(contains(
        &dwr.to_bytes().unwrap(),
        &hex("00000108 40000009 61000000")
    ));
}

#[test]
fn what_failed_avp_holds_is_never_validated() {
    for failed in [
        "00000117 40000010 0000019f 40000008", // an empty Unsigned32
        "00000117 40000010 0000019f 40000000", // a length of 0
        "00000117 40000010 0000019f 400000ff", // a length past the end
        "00000117 40000008",                   // nothing
    ] {
        let wire = aca(&[hex(failed)]);
        let decoded = Aca::decode(&wire).unwrap();
        assert_eq!(
            decoded.failed_avp.as_ref().unwrap().other.as_bytes(),
            &hex(failed)[8..]
        );
        assert!(contains(&decoded.to_bytes().unwrap(), &hex(failed)));
    }
}

#[test]
fn two_failed_avps_are_accepted_and_kept() {
    let wire = aca(&[
        avp(279, 0x40, &number(485, 1)),
        avp(279, 0x40, &number(485, 2)),
    ]);
    let decoded = Aca::decode(&wire).unwrap();
    let second = decoded.other.get::<FailedAvp>().unwrap().unwrap();
    assert_eq!(
        decoded
            .failed_avp
            .unwrap()
            .other
            .get::<AccountingRecordNumber>(),
        Ok(Some(1))
    );
    assert_eq!(second.other.get::<AccountingRecordNumber>(), Ok(Some(2)));
}

#[test]
fn an_empty_group_is_present_and_written_back() {
    let wire = ccr(&[hex("000001b5 40000008")]);
    let decoded = credit_control::Ccr::decode(&wire).unwrap();
    assert_eq!(decoded.requested_service_unit, Some(Default::default()));
    assert_eq!(decoded.to_bytes().unwrap(), wire);
}

#[test]
fn unknown_avps_without_the_m_bit_are_kept_in_order() {
    let wire = acr(&[avp(9002, 0, b"second"), avp(9001, 0, b"first")]);
    let decoded = Acr::decode(&wire).unwrap();
    assert_eq!(
        Vec::from_iter(decoded.other.iter().map(|avp| avp.code())),
        [9002, 9001]
    );
    assert_eq!(decoded.to_bytes().unwrap(), wire);
}

#[test]
fn an_understood_avp_with_the_m_bit_is_accepted_without_a_rule() {
    let decoded = Acr::decode(&acr(&[text(25, "gold")])).unwrap();
    assert_eq!(decoded.other.get::<Class>().unwrap().unwrap(), "gold");
}

#[test]
fn an_answer_may_carry_unknown_avps_with_the_m_bit() {
    let decoded = Aca::decode(&aca(&[number(9001, 1), text(282, "relay.example.net")])).unwrap();
    assert_eq!(decoded.other.iter().count(), 2);
}

#[test]
fn a_group_without_the_m_bit_excuses_what_it_holds() {
    let unknown = number(9001, 1);
    assert!(Acr::decode(&acr(&[avp(9002, 0, &unknown)])).is_ok());

    // User-Equipment-Info, with its type and value
    let members = [avp(459, 0, &[0; 4]), avp(460, 0, b"imei"), unknown].concat();
    let decoded = credit_control::Ccr::decode(&ccr(&[avp(458, 0, &members)])).unwrap();
    assert_eq!(decoded.user_equipment_info.unwrap().other.iter().count(), 1);
    let refused = credit_control::Ccr::decode(&ccr(&[avp(458, 0x40, &members)])).unwrap_err();
    assert_eq!(refused.result_code(), ResultCode(5001));
}

#[test]
fn a_vendors_code_264_is_not_origin_host() {
    let wire = acr(&[hex("00000108 8000000d 00007ed9 61000000")]);
    let decoded = Acr::decode(&wire).unwrap();
    assert_eq!(decoded.origin_host, "a.example.net");
    assert_eq!(decoded.other.iter().next().unwrap().vendor(), Some(32473));
    assert_eq!(decoded.to_bytes().unwrap(), wire);
}

#[test]
fn the_v_bit_with_vendor_0_survives() {
    let odd = hex("00000108 c000000d 00000000 61000000");
    let wire = aca(std::slice::from_ref(&odd));
    let raw = RawMessage::parse(&wire)
        .unwrap()
        .avps()
        .last()
        .unwrap()
        .unwrap();
    assert_eq!((raw.vendor(), raw.data()), (Some(0), &b"a"[..]));
    assert!(
        Aca::decode(&wire)
            .unwrap()
            .to_bytes()
            .unwrap()
            .ends_with(&odd)
    );
}

#[test]
fn an_unlisted_value_is_kept_in_an_answer_or_without_the_m_bit() {
    let answer = Aca::decode(&aca(&[number(483, 99)])).unwrap();
    assert_eq!(
        answer.accounting_realtime_required,
        Some(AccountingRealtimeRequired(99))
    );
    assert!(contains(&answer.to_bytes().unwrap(), &number(483, 99)));

    // User-Equipment-Info-Type, whose M bit is free
    let info = avp(
        458,
        0x40,
        &[avp(459, 0, &[0, 0, 0, 99]), avp(460, 0, b"imei")].concat(),
    );
    let request = credit_control::Ccr::decode(&ccr(&[info])).unwrap();
    assert_eq!(
        request
            .user_equipment_info
            .unwrap()
            .user_equipment_info_type
            .0,
        99
    );
}

#[test]
fn an_error_answer_is_read_by_the_error_grammar() {
    let wire = message(
        0x60,
        271,
        3,
        &[
            text(264, "relay"),
            text(296, "example.net"),
            number(268, 3002),
        ],
    );
    let error = Reply::<Aca>::decode(&wire)
        .unwrap()
        .into_answer()
        .unwrap_err();
    assert_eq!(error.result_code, ResultCode::UNABLE_TO_DELIVER);
    assert_eq!(
        error.to_string(),
        r#""relay" answered 3002 UNABLE_TO_DELIVER"#
    );
    assert_eq!(error.to_bytes().unwrap(), wire);
}

#[test]
fn p_and_reserved_bits_and_identifiers_of_0_are_accepted() {
    let mut avps = acr_avps();
    avps[1] = avp(264, 0x7f, b"a.example.net");
    let mut wire = message(0xcf, 271, 3, &avps);
    wire[12..20].fill(0);
    let decoded = Acr::decode(&wire).unwrap();
    assert_eq!(
        (decoded.header.hop_by_hop, decoded.header.end_to_end),
        (0, 0)
    );

    let raw = RawMessage::parse(&wire).unwrap();
    assert_eq!(raw.header().flags.bits(), 0xcf);
    assert_eq!(
        raw.avps().first::<OriginHost>().unwrap().flags().bits(),
        0x7f
    );
}

#[test]
fn a_cer_of_rfc_3588_may_have_two_vendor_ids() {
    let members = [
        number(266, 10415),
        number(266, 13019),
        number(258, 16_777_251),
    ];
    let decoded = Cer::decode(&cer(&[avp(260, 0x40, &members.concat())])).unwrap();
    let application = &decoded.vendor_specific_application_id[0];
    assert_eq!(
        (application.vendor_id, application.other.get::<VendorId>()),
        (10415, Ok(Some(13019)))
    );
}

#[test]
fn e2e_sequence_of_rfc_3588_is_understood() {
    assert!(Acr::decode(&acr(&[avp(300, 0x60, &avp(9001, 0, b"nonce"))])).is_ok());
}

#[test]
fn session_commands_serve_any_application() {
    let str = Str::builder()
        .session_id("a;1;1")
        .origin_host("a")
        .origin_realm("r")
        .destination_realm("r")
        .auth_application_id(4)
        .termination_cause(TerminationCause(1))
        .build();
    let wire = str.to_bytes().unwrap();
    assert_eq!(wire[8..12], [0, 0, 0, 4]);
    assert_eq!(Str::decode(&wire).unwrap(), str);
}

#[test]
fn session_id_is_written_first_even_without_a_field() {
    let mut dwr = Dwr::builder().origin_host("a").origin_realm("r").build();
    dwr.other.push::<Class>("c").unwrap();
    dwr.other.push::<SessionId>("s").unwrap();
    let expected = [
        text(263, "s"),
        text(264, "a"),
        text(296, "r"),
        text(25, "c"),
    ];
    assert_eq!(dwr.to_bytes().unwrap()[20..], expected.concat());
}

#[test]
fn a_failed_encode_names_the_place_and_writes_nothing() {
    let plan = plans::Plan::builder().plan_name("gold").build();
    let good = plans::Plr::builder()
        .session_id("s")
        .origin_host("a")
        .origin_realm("r")
        .destination_realm("r")
        .plan(plan.clone())
        .build();
    let refusal = |spoil: &dyn Fn(&mut plans::Plr)| {
        let (mut request, mut buffer) = (good.clone(), BytesMut::from("before"));
        spoil(&mut request);
        let error = request.encode(&mut buffer).unwrap_err();
        assert_eq!(buffer, "before");
        error.to_string()
    };
    assert_eq!(
        refusal(&|request| request.plan.clear()),
        "Plan-Request/Plan: there are 0, but the grammar requires at least 1"
    );
    assert_eq!(
        refusal(&|request| request.plan = vec![plan.clone(); 4].into()),
        "Plan-Request/Plan: there are 4, but the grammar allows at most 3"
    );
    assert!(
        refusal(&|request| request.origin_host = "".into())
            .starts_with("Plan-Request/Origin-Host: ")
    );
    let huge = "x".repeat(1 << 24);
    assert!(
        refusal(&|request| request.plan[0].plan_name = (&huge).into())
            .starts_with("Plan-Request/Plan/Plan-Name: ")
    );
    let half = plans::Plan::builder().plan_name(&huge[..1 << 23]).build();
    assert!(
        refusal(&|request| request.plan = vec![half.clone(); 2].into())
            .starts_with("Plan-Request: ")
    );
}

#[test]
fn a_date_outside_the_range_is_an_error_on_encode() {
    let mut request = Acr::decode(&acr(&[])).unwrap();
    request.event_timestamp = Some("2105-01-01T00:00:00Z".parse::<Time>().unwrap());
    assert!(
        request
            .to_bytes()
            .unwrap_err()
            .to_string()
            .contains("Event-Timestamp")
    );
}

/// RFC 6733 §4.4.1
#[test]
fn the_example_avp_has_496_octets() {
    #[derive(Clone, Debug, PartialEq, Grouped)]
    #[diameter(name = "Example-AVP", code = 999_999)]
    struct ExampleAvp {
        #[avp(OriginHost)]
        origin_host: String,
        #[avp(SessionId, min = 1)]
        session_id: Vec<String>,
        other: Avps,
    }

    // The RFC gives these two 223 and 137 octets with their headers.
    let mut other = Avps::new();
    other
        .push_data(8341, None, AvpFlags::NONE, &[0x21; 215])
        .unwrap();
    other
        .push_data(15930, None, AvpFlags::NONE, &[0xfe; 129])
        .unwrap();
    let example = ExampleAvp::builder()
        .origin_host("example.com")
        .session_id("grump.example.com:33041;23432;893;0AF3B81")
        .session_id("grump.example.com:33054;23561;2358;0AF3B82")
        .other(&other)
        .build();
    let mut avps = Avps::new();
    avps.push::<ExampleAvp>(example.clone()).unwrap();

    assert_eq!(avps.as_bytes().len(), 496);
    assert_eq!(avps.as_bytes()[..8], hex("000f423f 000001f0"));
    let members = avps.iter().next().unwrap().members().flatten();
    let layout =
        Vec::from_iter(members.map(|avp| (avp.offset(), avp.code(), avp.data().len() + 8)));
    assert_eq!(
        layout,
        [
            (8, 264, 19),
            (28, 263, 49),
            (80, 263, 50),
            (132, 8341, 223),
            (356, 15930, 137)
        ]
    );
    assert_eq!(avps.get::<ExampleAvp>(), Ok(Some(example)));
}

#[test]
fn a_hand_written_struct_reads_only_what_it_cares_for() {
    #[derive(Command)]
    #[diameter(code = 271, application = 3, request, proxiable)]
    struct Few {
        header: Header,
        #[avp(AccountingRecordNumber)]
        number: u32,
        kind: AccountingRecordType,
    }

    let few = Few::decode(&acr(&[number(9001, 1)])).unwrap();
    assert_eq!(
        (few.header.hop_by_hop, few.number, few.kind),
        (7, 5, AccountingRecordType::START_RECORD)
    );
}

#[test]
fn identities_compare_and_hash_without_case() {
    use diameter_runtime::DiameterIdentity;
    let long = "Host.".repeat(20);
    let names = std::collections::HashSet::from([DiameterIdentity::from(&long)]);
    assert!(names.contains(&long.to_uppercase().into()));
    assert!(!names.contains(&long[1..].into()));
    assert!(["a", "B", "c"].map(DiameterIdentity::from).is_sorted());
}

#[test]
fn result_codes_have_the_classes_of_section_7_1() {
    use ResultClass::*;
    let classes =
        [0, 1001, 2002, 3002, 4012, 5001, 6000, 20010].map(|code| ResultCode(code).class());
    let failure = PermanentFailure;
    assert_eq!(
        classes,
        [
            failure,
            Informational,
            Success,
            ProtocolError,
            TransientFailure,
            failure,
            failure,
            failure
        ]
    );
}
