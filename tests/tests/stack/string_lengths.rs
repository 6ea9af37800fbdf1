//! Strings are copied in whole blocks, which must not show at any length or place.

use diameter_runtime::base::Acr;
use diameter_runtime::bytes::BytesMut;
use diameter_runtime::{Command, DecodeOptions, OctetString};
use diameter_tests::wire::{avp, text};

use crate::samples::acr;

fn letters(length: usize) -> String {
    ('a'..='z').cycle().take(length).collect()
}

/// An ACR that ends with this User-Name, and one that goes on with octets that are not zero.
fn with_user_name(name: &[u8]) -> [Vec<u8>; 2] {
    let name = avp(1, 0x40, name);
    [
        acr(std::slice::from_ref(&name)),
        acr(&[name, avp(9999, 0, &[0xff; 64])]),
    ]
}

#[test]
fn a_string_holds_the_octets_that_it_was_given() {
    for length in 0..=70 {
        let octets = Vec::from_iter((0..length).map(|at| 0xff - at));
        assert_eq!(OctetString::from(&octets[..]).as_bytes(), octets);
    }
}

#[test]
fn text_of_any_length_is_read_and_written_back() {
    for name in (0..=70).flat_map(|length| [letters(length), letters(length) + "é"]) {
        for wire in with_user_name(name.as_bytes()) {
            let request = Acr::decode(&wire).unwrap();
            assert_eq!(request.user_name.as_deref(), Some(&*name));
            assert_eq!(request.to_bytes().unwrap(), wire);
        }
    }
}

#[test]
fn an_octet_that_is_not_utf8_is_found_at_any_place() {
    for place in 0..70 {
        for wire in with_user_name(&[letters(place).as_bytes(), b"\xffz"].concat()) {
            assert!(Acr::decode(&wire).is_err(), "at {place}");
        }
    }
}

#[test]
fn a_required_field_keeps_nothing_of_invalid_text() {
    let mut wire = acr(&[]);
    // The first octet of Session-Id.
    wire[28] = 0xff;
    let decoded = Acr::decode_with(&wire, &DecodeOptions::tolerant()).unwrap();
    assert_eq!(decoded.message.session_id, "");
}

#[test]
fn the_buffer_may_run_out_at_any_octet() {
    let wire = acr(&[text(1, "abcde")]);
    let request = Acr::decode(&wire).unwrap();
    for capacity in 0..wire.len() + 64 {
        let mut buffer = BytesMut::with_capacity(capacity);
        request.encode(&mut buffer).unwrap();
        assert_eq!(buffer, wire, "from a capacity of {capacity}");
    }
}
