//! Strings are copied in whole blocks, which must not show at any length or place.

use std::hash::{BuildHasher, RandomState};

use diameter_runtime::base::{Acr, HostIpAddress};
use diameter_runtime::bytes::BytesMut;
use diameter_runtime::{
    Address, Avps, Command, DecodeOptions, DiameterIdentity, OctetString, Utf8String,
};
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

#[test]
fn a_new_string_is_the_empty_one() {
    let (new, empty, state) = (Utf8String::new(), Utf8String::from(""), RandomState::new());
    assert_eq!(new.clone(), empty);
    assert_eq!(state.hash_one(&new), state.hash_one(&empty));

    let mut request = Acr::decode(&acr(&[])).unwrap();
    request.user_name = Some(new);
    assert_eq!(request.to_bytes().unwrap(), acr(&[text(1, "")]));
    request.origin_host = DiameterIdentity::new();
    let error = request.to_bytes().unwrap_err().to_string();
    assert!(error.contains("cannot be empty"), "{error}");
}

#[test]
fn an_address_of_any_length_is_compared_and_written_by_its_octets() {
    let state = RandomState::new();
    for length in 1..=30 {
        let data = [&[0, 8], letters(length).as_bytes()].concat();
        let address = Address::new(8, &data[2..]).unwrap();
        let mut avps = Avps::new();
        avps.push::<HostIpAddress>(&address).unwrap();
        assert_eq!(avps.as_bytes(), avp(257, 0x40, &data));
        let read = avps.get::<HostIpAddress>().unwrap().unwrap();
        assert_eq!(read, address);
        assert_eq!(state.hash_one(&read), state.hash_one(&address));
        assert_ne!(read, Address::new(8, &data[2..=length]).unwrap());
    }
}
