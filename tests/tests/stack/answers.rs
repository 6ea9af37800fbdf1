//! What an answer takes from its request: RFC 6733 §6.2 and §7.

use diameter_runtime::base::*;
use diameter_runtime::{
    Answer, Avps, Command, DecodeOptions, Header, OctetString, Outcome, Reply, Request,
};
use diameter_tests::wire::{avp, message, number, text};

use crate::samples::{aca, acr, acr_avps, ccr, cer, contains, credit_control, server};

fn proxies() -> Vec<Vec<u8>> {
    let info = |host| avp(284, 0x40, &[text(280, host), text(33, "state")].concat());
    vec![info("p2.example.net"), info("p1.example.net")]
}

/// The ACA for `acr(&proxies())`.
fn expected_aca() -> Vec<u8> {
    let own = [
        text(263, "a.example.net;1;1"), // Session-Id
        number(268, 2001),              // Result-Code
        text(264, "b.example.org"),     // Origin-Host
        text(296, "example.org"),       // Origin-Realm
        number(480, 2),                 // Accounting-Record-Type
        number(485, 5),                 // Accounting-Record-Number
    ];
    message(0x40, 271, 3, &[&own[..], &proxies()].concat())
}

#[test]
fn an_answer_has_the_requests_identifiers_session_and_proxy_info() {
    let mut wire = acr(&proxies());
    wire[4] |= 0x10; // The T bit is not for answers.
    let answer = Acr::decode(&wire)
        .unwrap()
        .answer(&server(), ResultCode::SUCCESS)
        .build();
    assert_eq!(answer.to_bytes().unwrap(), expected_aca());
    assert_eq!(answer.outcome().unwrap(), ResultCode::SUCCESS);
}

#[test]
fn a_hand_written_request_gets_the_same_answer() {
    #[derive(Command)]
    #[diameter(code = 271, application = 3, request, proxiable, answer = Aca)]
    struct Few {
        header: Header,
        #[avp(SessionId)]
        session: String,
        other: Avps,
    }

    let answer = Few::decode(&acr(&proxies()))
        .unwrap()
        .answer(&server(), ResultCode::SUCCESS)
        .build();
    assert_eq!(answer.to_bytes().unwrap(), expected_aca());
}

#[test]
fn an_echoed_avp_is_found_in_an_optional_field_or_a_list() {
    #[derive(Command)]
    #[diameter(code = 271, application = 3, request, proxiable, answer = Aca)]
    struct Loose {
        header: Header,
        kind: Vec<AccountingRecordType>,
        #[avp(AccountingRecordNumber)]
        number: Option<u32>,
        other: Avps,
    }

    let request = Loose::decode(&acr(&proxies())).unwrap();
    let answer = request.answer(&server(), ResultCode::SUCCESS).build();
    assert_eq!(answer.to_bytes().unwrap(), expected_aca());
}

#[test]
fn of_a_repeated_avp_the_one_that_the_handler_saw_is_echoed() {
    let wire = acr(&[proxies(), vec![number(485, 6)]].concat());
    let request = Acr::decode_with(&wire, &DecodeOptions::tolerant())
        .unwrap()
        .message;
    let answer = request.answer(&server(), ResultCode::SUCCESS).build();
    assert_eq!(answer.to_bytes().unwrap(), expected_aca());
}

#[test]
fn base_avps_that_are_given_by_their_codes_are_answered_once() {
    #[derive(Command)]
    #[diameter(code = 271, application = 3, request, proxiable, answer = Out)]
    struct In {
        header: Header,
        #[avp(code = 263, must = "M")]
        session: Option<String>,
        #[avp(code = 284, must = "M")]
        proxies: Vec<OctetString>,
        other: Avps,
    }

    #[derive(Command)]
    #[diameter(code = 271, application = 3, proxiable)]
    struct Out {
        header: Header,
        #[avp(code = 263, must = "M")]
        session: String,
        #[avp(code = 268, must = "M")]
        result: u32,
        #[avp(code = 264, must = "M")]
        host: String,
        #[avp(code = 296, must = "M")]
        realm: String,
        #[avp(code = 480, must = "M", echo)]
        kind: i32,
        #[avp(code = 485, must = "M", echo)]
        number: u32,
        other: Avps,
    }

    let request = In::decode(&acr(&proxies())).unwrap();
    let answer = request.answer(&server(), ResultCode::SUCCESS).build();
    assert_eq!(answer.to_bytes().unwrap(), expected_aca());
}

#[test]
fn proxy_info_returns_where_no_grammar_names_it() {
    let request = Dwr::decode(&message(
        0x80,
        280,
        0,
        &[&acr_avps()[1..3], &proxies()].concat(),
    ))
    .unwrap();
    let answer = request.answer(&server(), ResultCode::SUCCESS).build();
    assert!(answer.to_bytes().unwrap().ends_with(&proxies().concat()));
}

#[test]
fn a_cca_echoes_the_type_and_number_of_its_request() {
    let request = credit_control::Ccr::decode(&ccr(&[])).unwrap();
    let answer = request
        .answer(&server(), ResultCode::CREDIT_LIMIT_REACHED)
        .build();
    assert_eq!(
        (
            answer.auth_application_id,
            answer.cc_request_type.0,
            answer.result_code.0
        ),
        (4, 1, 4012)
    );
}

#[test]
fn a_protocol_error_has_the_e_bit() {
    let request = Acr::decode(&acr(&proxies())).unwrap();
    let own = request
        .answer(&server(), ResultCode::TOO_BUSY)
        .build()
        .to_bytes();
    let general = request
        .error_answer(&server(), ResultCode::TOO_BUSY)
        .build()
        .to_bytes();
    for wire in [own.unwrap(), general.unwrap()] {
        assert_eq!(wire[4..20], message(0x60, 271, 3, &[])[4..]);
        let error = Reply::<Aca>::decode(&wire)
            .unwrap()
            .into_answer()
            .unwrap_err();
        assert_eq!((error.result_code.0, error.proxy_info.len()), (3004, 2));
        assert_eq!(error.session_id.unwrap(), "a.example.net;1;1");
    }
}

#[test]
fn an_experimental_result_is_written_and_read_back() {
    let outcome = Outcome::experimental(10415, 5001);
    let wire = Acr::decode(&acr(&[]))
        .unwrap()
        .answer(&server(), outcome)
        .build()
        .to_bytes()
        .unwrap();
    assert!(contains(
        &wire,
        &avp(297, 0x40, &[number(266, 10415), number(298, 5001)].concat())
    ));
    let answer = Aca::decode(&wire).unwrap();
    assert_eq!(
        (answer.outcome(), answer.result_code.0),
        (Some(outcome), 5012)
    );
}

#[test]
fn a_bad_request_gets_its_own_answer_with_failed_avp() {
    let error = Acr::decode(&acr(&[proxies(), vec![number(9001, 1)]].concat())).unwrap_err();
    let answer = Aca::decode(&error.answer(&server()).unwrap().to_bytes().unwrap()).unwrap();
    assert_eq!(
        (
            answer.header.flags.bits(),
            answer.header.hop_by_hop,
            answer.header.end_to_end
        ),
        (0x40, 7, 9)
    );
    assert_eq!(
        (answer.result_code.0, answer.accounting_record_number),
        (5001, 5)
    );
    assert_eq!(answer.failed_avp.unwrap().other.as_bytes(), number(9001, 1));
    assert_eq!(
        Vec::from_iter(answer.proxy_info.iter().map(|info| &*info.proxy_host)),
        ["p2.example.net", "p1.example.net"]
    );
    assert!(answer.error_message.unwrap().starts_with("AVP 9001: "));
}

/// RFC 6733 §7.1.5
#[test]
fn the_error_grammar_serves_where_the_commands_own_cannot() {
    let no_record_number = Acr::decode(&message(0xc0, 271, 3, &acr_avps()[..5])).unwrap_err();
    let needs_our_address = Cer::decode(&cer(&[number(266, 1)])).unwrap_err();
    let protocol_error = Acr::decode(&message(0xe0, 271, 3, &acr_avps())).unwrap_err();
    for (error, code) in [
        (no_record_number, 5005),
        (needs_our_address, 5009),
        (protocol_error, 3008),
    ] {
        let wire = error.answer(&server()).unwrap().to_bytes().unwrap();
        assert_eq!(ErrorAnswer::decode(&wire).unwrap().result_code.0, code);
    }
}

/// RFC 6733 §7.2
#[test]
fn a_bad_answer_gets_no_answer() {
    assert_eq!(
        Aca::decode(&aca(&[number(485, 6)]))
            .unwrap_err()
            .answer(&server()),
        None
    );
}

#[test]
fn an_answer_with_the_e_bit_echoes_nothing_that_the_error_grammar_does_not_name() {
    let wire = acr(&proxies());
    let request = diameter_runtime::raw::RawMessage::parse(&wire).unwrap();
    let answer = request.answer_as::<Acr>(&server(), ResultCode::TOO_BUSY);
    let own = [
        text(263, "a.example.net;1;1"), // Session-Id
        number(268, 3004),              // Result-Code
        text(264, "b.example.org"),     // Origin-Host
        text(296, "example.org"),       // Origin-Realm
    ];
    assert_eq!(
        answer.unwrap().to_bytes().unwrap(),
        message(0x60, 271, 3, &[&own[..], &proxies()].concat())
    );
}
