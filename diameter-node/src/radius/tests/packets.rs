//! What is dropped, and what nothing may do.

use diameter_runtime::{DecodeOptions, Deviation};
use fastrand::Rng;

use super::super::client::Clients;
use super::super::{Radius, attributes::Format};
use super::*;

fn dropped(bytes: &[u8], client: Client) -> Option<Dropped> {
    Packet::verify(bytes, &client).err()
}

#[test]
fn a_wrong_secret_or_a_changed_octet_is_found() {
    for request in [access_request, accounting_request].map(|it| it(1, &[(USER_NAME, b"nemo")])) {
        assert_eq!(dropped(&request, client()), None);
        let other = Client::new(SOURCE, "other").require_message_authenticator(false);
        assert_eq!(dropped(&request, other), Some(Dropped::WrongSecret));
        for at in 0..request.len() {
            let mut changed = request.clone();
            changed[at] ^= 1;
            assert!(dropped(&changed, client()).is_some(), "octet {at}");
        }
    }
}

#[test]
fn only_a_lenient_client_may_leave_out_the_message_authenticator_and_never_for_eap() {
    let missing = Some(Dropped::NoMessageAuthenticator);
    let plain = unsigned(ACCESS_REQUEST, 1, &[(USER_NAME, b"nemo")]);
    assert_eq!(dropped(&plain, client()), missing);
    assert_eq!(dropped(&plain, lenient()), None);
    let eap = unsigned(ACCESS_REQUEST, 1, &[(EAP_MESSAGE, b"")]);
    assert_eq!(dropped(&eap, lenient()), missing);
}

#[test]
fn padding_is_ignored_and_wrong_lengths_are_not() {
    let request = access_request(1, &[]);
    assert_eq!(dropped(&[&request[..], &[9; 7]].concat(), client()), None);
    let mut one_octet = unsigned(ACCESS_REQUEST, 1, &[(USER_NAME, b"")]);
    one_octet[21] = 1;
    for faulty in [
        &request[..request.len() - 1],
        &one_octet,
        &unsigned(ACCESS_REQUEST, 1, &[(CLASS, &[0; 253][..]); 16]),
        &unsigned(ACCESS_REQUEST, 1, &[(MESSAGE_AUTHENTICATOR, b"short")]),
        &access_request(1, &[(MESSAGE_AUTHENTICATOR, &[0; 16])]),
    ] {
        assert!(matches!(
            dropped(faulty, lenient()),
            Some(Dropped::Malformed(_))
        ));
    }
    let accept = unsigned(ACCESS_ACCEPT, 1, &[]);
    assert_eq!(dropped(&accept, lenient()), Some(Dropped::UnsupportedCode));
}

#[test]
fn the_client_with_the_longest_prefix_applies() {
    let listed = [
        ("10.0.0.0/8", "wide"),
        ("10.1.0.0/16", "narrow"),
        ("2001:db8::1", "six"),
    ];
    let clients =
        Clients::new(listed.map(|(address, secret)| Client::new(address, secret))).unwrap();
    for (source, expected) in [
        ("10.2.0.1", Some("wide")),
        ("10.1.0.1", Some("narrow")),
        ("::ffff:10.1.0.1", Some("narrow")),
        ("2001:db8::1", Some("six")),
        ("2001:db8::2", None),
        ("11.0.0.1", None),
    ] {
        let found = clients.find(source.parse().unwrap());
        assert_eq!(
            found.map(|it| &*it.secret),
            expected.map(str::as_bytes),
            "{source}"
        );
    }
}

#[test]
fn a_faulty_setting_is_named_and_no_secret_is_shown() {
    let radius = || Radius::new().listen(([127, 0, 0, 1], 1812));
    for (radius, expected) in [
        (Radius::new(), "no address"),
        (
            radius().listen(([127, 0, 0, 1], 1812)),
            "127.0.0.1:1812 is listed twice",
        ),
        (radius().default_realm("a b"), "not a domain name"),
        (
            radius().accounting_application(0),
            "no accounting application",
        ),
        (
            radius().client(Client::new("xyzzy", "10.0.0.1")),
            "not an IP address",
        ),
        (
            radius().client(Client::new("10.0.0.1/8", SECRET)),
            "write 10.0.0.1 or 10.0.0.0/8",
        ),
        (radius().client(Client::new("10.0.0.1", "")), "is empty"),
        (
            radius().client(client()).client(lenient()),
            "192.0.2.7/32 is listed twice",
        ),
    ] {
        let shown = format!("{} {radius:?}", radius.check().unwrap_err());
        assert!(shown.contains(expected), "{shown}");
        assert!(
            !shown.contains("xyzzy") && !shown.contains("120, 121"),
            "{shown}"
        );
    }
}

fn random_value(random: &mut Rng, kind: u8) -> Vec<u8> {
    let length = match (Format::of(kind), random.u8(..8)) {
        (_, 0) => random.usize(..=253),
        (Some(Format::Fixed(length)), 2..) => length,
        _ => random.choice([0, 1, 4, 4, 16, 17, 19]).unwrap(),
    };
    let mut value: Vec<_> = (0..length).map(|_| random.u8(..)).collect();
    match (kind, random.bool()) {
        (STATE | CLASS, true) => {
            let starts = ["Diameter/", "Diameter/a/b/c", "Diameter-Home/1/a/b"];
            value.truncate(random.usize(..4));
            value.splice(..0, random.choice(starts).unwrap().bytes());
        }
        (VENDOR_SPECIFIC, true) if length >= 6 => {
            value[..6].copy_from_slice(&[0, 0, 1, 55, random.u8(..20), length as u8 - 4]);
        }
        (_, true) => value.iter_mut().take(3).for_each(|it| *it &= 1),
        _ => {}
    }
    value
}

/// Only an enumeration's values are the server's to judge.
fn assert_valid<C: Command>(request: &Message) {
    let options = DecodeOptions::strict().tolerate(Deviation::UnlistedValue);
    if let Err(error) = C::decode_with(&request.to_bytes().unwrap(), &options) {
        panic!("{error}: {request:?}");
    }
}

#[test]
fn each_attribute_alone_or_twice_has_the_flags_and_the_type_of_the_dictionaries() {
    for kind in (0..=255).filter(|it| *it != MESSAGE_AUTHENTICATOR) {
        for (length, count) in [0, 1, 4, 8, 16, 17]
            .into_iter()
            .flat_map(|it| [(it, 1), (it, 2)])
        {
            let value = vec![0xff; length];
            let attributes = vec![(kind, &value[..]); count];
            let with = |first: Attribute<'static>| [&[first], &attributes[..]].concat();
            if let Ok(request) = access(&access_request(1, &with((EAP_MESSAGE, b"")))) {
                assert_valid::<eap::Der>(&request);
            }
            if let (Ok(request), false) =
                (access(&access_request(1, &attributes)), kind == EAP_MESSAGE)
            {
                assert_valid::<nasreq::Aar>(&request);
            }
            let start = accounting_request(1, &with((ACCT_STATUS_TYPE, &[0, 0, 0, 1])));
            assert_valid::<nasreq::Acr>(&account(&start).unwrap());
        }
    }
}

#[test]
fn any_authentic_request_becomes_a_valid_one_and_any_answer_a_whole_reply() {
    let (mut random, mut replies) = (Rng::with_seed(2865), 0);
    for _ in 0..3000 {
        let kinds: Vec<_> = (0..random.u8(..14))
            .map(|_| random.u8(..104))
            .filter(|it| *it != 80)
            .collect();
        let owned: Vec<_> = kinds
            .iter()
            .map(|kind| random_value(&mut random, *kind))
            .collect();
        let mut attributes: Vec<_> = kinds
            .into_iter()
            .zip(owned.iter().map(Vec::as_slice))
            .collect();
        let bytes = access_request(1, &attributes);
        let status = int(random.u32(..10));
        attributes.insert(0, (ACCT_STATUS_TYPE, &status));
        let record = accounting_request(1, &attributes);
        assert_valid::<nasreq::Acr>(&account(&record).unwrap());
        translator().after_stop(&verified(&record));

        let Ok(request) = access(&bytes) else {
            continue;
        };
        match request.header.application {
            EAP => assert_valid::<eap::Der>(&request),
            _ => assert_valid::<nasreq::Aar>(&request),
        }
        let mut answer = answer(
            &request,
            random.choice([1001, 2001, 2001, 4001]).unwrap(),
            &[],
        );
        for _ in 0..random.u8(..6) {
            let special = random
                .choice([26, 27, 272, 291, 400, 401, 462, 463, 464])
                .unwrap();
            let code = if random.bool() {
                special
            } else {
                random.u32(..104)
            };
            let (vendor, data) = (
                (random.u8(..4) == 0).then_some(MICROSOFT),
                random_value(&mut random, code as u8),
            );
            let data = data.repeat(random.choice([1, 1, 1, 20]).unwrap());
            answer
                .avps
                .push_data(code, vendor, AvpFlags::MANDATORY, &data)
                .unwrap();
        }
        let verdict = Verdict::of(&request, &answer).unwrap();
        if let Ok(reply) = verdict.reply(&verified(&bytes), random.u16(..)) {
            assert!(reply.len() <= 4096 && Attributes(&reply[20..]).are_whole());
            assert_eq!((reply[20], values(&reply, 80).len()), (80, 1));
            replies += 1;
        }
    }
    assert!(replies > 1000, "{replies}");
}

#[test]
fn no_damaged_packet_panics() {
    let (mut random, mut translated) = (Rng::with_seed(2866), 0);
    let vendor = hex("00000137 0b 04 6162");
    let tunnel = [1; 19];
    let attributes: [Attribute<'_>; 4] = [
        (2, &[7; 16]),
        (24, b"Diameter/a/b/c"),
        (26, &vendor),
        (69, &tunnel),
    ];
    let sound = unsigned(ACCESS_REQUEST, 1, &attributes);
    for _ in 0..20_000 {
        let mut bytes = sound.clone();
        for _ in 0..random.u8(1..5) {
            bytes[random.usize(..sound.len())] = random.u8(..);
        }
        bytes.truncate(random.usize(..sound.len() * 4));
        if let Ok(packet) = Packet::verify(&bytes, &lenient()) {
            translated += usize::from(translator().access(&packet, SOURCE, SESSION).is_ok());
        }
    }
    assert!((1000..19_000).contains(&translated), "{translated}");
}
