//! Access-Requests, as a typed server reads them.

use super::*;

#[test]
fn the_pap_example_of_rfc_2865_has_its_password_in_the_clear() {
    let request = access(&hex(
        "01 00 0038 0f403f9473978057bd83d5cb98f4227a 0106 6e656d6f \
         0212 0dbe708d93d413ce3196e43f782a0aee 0406 c0a80110 0506 00000003",
    ));
    let aar: nasreq::Aar = typed(&request.unwrap());
    assert_eq!(aar.user_name.unwrap(), "nemo");
    assert_eq!(aar.user_password.unwrap().as_bytes(), b"arctangent");
    assert_eq!(aar.nas_ip_address.unwrap().as_bytes(), [192, 168, 1, 16]);
    assert_eq!((aar.nas_port, aar.auth_request_type.0), (Some(3), 3));
    assert_eq!(aar.origin_aaa_protocol.unwrap().0, 1);
    assert!(aar.session_id == SESSION && aar.destination_realm == "example.org");
    assert!(aar.other.is_empty());
}

#[test]
fn the_chap_example_of_rfc_2865_has_the_authenticator_as_its_challenge() {
    let request = access(&hex(
        "01 01 0047 2aee86f08d0d55969ca5978e0d3367a2 0108 666c6f707379 \
         0313 16 e97557c316185895f293ff6344077275 0406 c0a80110 0506 00000014 \
         0606 00000002 0706 00000001",
    ));
    let aar: nasreq::Aar = typed(&request.unwrap());
    let chap = aar.chap_auth.unwrap();
    assert_eq!(
        (chap.chap_algorithm.0, chap.chap_ident.as_bytes()),
        (5, &[22][..])
    );
    assert_eq!(
        chap.chap_response.as_ref().unwrap().as_bytes(),
        hex("e97557c316185895f293ff6344077275")
    );
    assert_eq!(
        aar.chap_challenge.unwrap().as_bytes(),
        hex("2aee86f08d0d55969ca5978e0d3367a2")
    );

    let own = access(&access_request(1, &[(3, &[1; 17]), (60, b"challenge")])).unwrap();
    assert_eq!(data(&own, 60), [b"challenge"]);
}

#[test]
fn credentials_that_are_ambiguous_or_of_a_wrong_length_are_dropped() {
    let faulty: [&[Attribute<'_>]; 6] = [
        &[(2, &[1; 15])],
        &[(2, &[1; 144])],
        &[(3, &[1; 16])],
        &[(2, &[1; 16]), (2, &[1; 16])],
        &[(2, &[1; 16]), (3, &[1; 17])],
        &[(2, &[1; 16]), (79, b"x")],
    ];
    for attributes in faulty {
        assert!(
            access(&access_request(1, attributes)).is_err(),
            "{attributes:?}"
        );
    }
}

#[test]
fn eap_messages_are_joined_and_an_empty_one_is_a_start() {
    let der: eap::Der = typed(
        &access(&access_request(
            1,
            &[(79, &[1; 253]), (79, &[2; 7]), (102, &[0])],
        ))
        .unwrap(),
    );
    assert_eq!(
        der.eap_payload.as_bytes(),
        [&[1; 253][..], &[2; 7]].concat()
    );
    assert_eq!(der.eap_key_name.unwrap().as_bytes(), b"");
    assert_eq!(der.auth_application_id, 5);
    let der: eap::Der = typed(&access(&access_request(1, &[(79, b"")])).unwrap());
    assert_eq!(der.eap_payload.as_bytes(), b"");
}

#[test]
fn the_realm_is_what_follows_the_last_at_sign_if_that_is_a_name() {
    for (name, realm) in [
        ("a@b@roam.example", "roam.example"),
        ("nemo", "example.org"),
        ("nemo@", "example.org"),
        ("nemo@a\nb", "example.org"),
    ] {
        let request = access(&access_request(1, &[(1, name.as_bytes())])).unwrap();
        assert_eq!(data(&request, 283), [realm.as_bytes()]);
    }
}

#[test]
fn our_state_names_the_session_and_the_server_and_any_other_is_passed_on() {
    let request = access(&access_request(
        1,
        &[(24, b"Diameter/h.example/r.example/n;1/2\0a\0b")],
    ));
    let aar: nasreq::Aar = typed(&request.unwrap());
    assert!(aar.session_id == "n;1/2" && aar.destination_realm == "r.example");
    assert_eq!(aar.destination_host.unwrap(), "h.example");
    assert_eq!(aar.state.unwrap().as_bytes(), b"a\0b");

    let aar: nasreq::Aar = typed(&access(&access_request(1, &[(24, b"Diameter/x")])).unwrap());
    assert!(aar.session_id == SESSION && aar.destination_host.is_none());
    assert_eq!(aar.state.unwrap().as_bytes(), b"Diameter/x");
}

#[test]
fn a_vendors_attributes_and_unknown_ones_go_without_the_m_bit() {
    let (two, torn) = (
        hex("00007ed9 01 03 61 02 04 6263"),
        hex("00007ed9 03 09 61"),
    );
    let request = access(&access_request(
        1,
        &[(26, &two), (26, &torn), (89, b"cui"), (33, b"hop")],
    ));
    let aar: nasreq::Aar = typed(&request.unwrap());
    let expected = "00000001 8000000d 00007ed9 61000000 00000002 8000000e 00007ed9 62630000 00000059 0000000b 63756900";
    assert_eq!(aar.other.as_bytes(), hex(expected));
}

#[test]
fn tunnel_attributes_are_grouped_by_their_tags() {
    let attributes: [Attribute<'_>; 7] = [
        (64, &[1, 0, 0, 3]),
        (64, &[0, 0, 0, 13]),
        (65, &[1, 0, 0, 1]),
        (65, &[0, 0, 0, 6]),
        (67, b"\x01lns.example"),
        (81, b"42"),
        (83, &[1, 0, 1, 0]),
    ];
    let aar: nasreq::Aar = typed(&access(&access_request(1, &attributes)).unwrap());
    let [vlan, l2tp] = &aar.tunneling[..] else {
        panic!("{:?}", aar.tunneling)
    };
    assert_eq!((vlan.tunnel_type.0, vlan.tunnel_medium_type.0), (13, 6));
    assert_eq!(
        vlan.tunnel_private_group_id.as_ref().unwrap().as_bytes(),
        b"42"
    );
    assert_eq!((l2tp.tunnel_type.0, l2tp.tunnel_preference), (3, Some(256)));
    assert_eq!(l2tp.tunnel_server_endpoint, "lns.example");
}

#[test]
fn a_nameless_nas_is_named_by_its_source_and_binary_text_is_escaped() {
    let aar: nasreq::Aar =
        typed(&access(&access_request(1, &[(31, b"a\xff"), (6, &int(17))])).unwrap());
    assert_eq!(aar.nas_ip_address.unwrap().ip(), Some(SOURCE));
    assert_eq!(aar.calling_station_id.unwrap(), r"a\xff");
    assert_eq!(aar.auth_request_type.0, 2);
}
