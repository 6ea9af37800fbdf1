//! Answers, as the NAS gets them.

use diameter_runtime::Avps;

use super::*;

const PAP: &[Attribute<'_>] = &[(USER_NAME, b"nemo")];
const EAP_START: &[Attribute<'_>] = &[(EAP_MESSAGE, b"")];

fn try_reply(
    attributes: &[Attribute<'_>],
    write: impl FnOnce(&Message) -> Message,
) -> Result<Vec<u8>, String> {
    let bytes = access_request(9, attributes);
    let request = access(&bytes).unwrap();
    let answer = write(&request);
    Verdict::of(&request, &answer)
        .ok_or("silence")?
        .reply(&verified(&bytes), 0)
}

fn reply(attributes: &[Attribute<'_>], result: u32, avps: &[(u32, &[u8])]) -> Vec<u8> {
    try_reply(attributes, |request| answer(request, result, avps)).unwrap()
}

#[test]
fn only_success_accepts_and_a_failure_to_deliver_is_silence() {
    for (result, code) in [
        (2001, 2),
        (1001, 11),
        (2002, 3),
        (4001, 3),
        (5003, 3),
        (0, 3),
    ] {
        assert_eq!(reply(PAP, result, &[])[..2], [code, 9], "{result}");
    }
    for result in [3002, 3003, 3004] {
        assert_eq!(
            try_reply(PAP, |it| answer(it, result, &[])),
            Err("silence".into())
        );
    }
}

#[test]
fn each_reply_starts_with_a_message_authenticator_and_returns_the_proxy_states_in_order() {
    for result in [1001, 2001, 4001] {
        let reply = reply(
            &[(33, b"b"), (1, b"nemo"), (33, b"a")],
            result,
            &[(33, b"x"), (80, b"x")],
        );
        assert_eq!(
            (&reply[20..22], values(&reply, 80).len()),
            (&[80, 18][..], 1)
        );
        assert_eq!(values(&reply, 33), [b"b", b"a"]);
    }
}

#[test]
fn a_reject_grants_nothing() {
    let reply = reply(
        PAP,
        4001,
        &[
            (18, b"no"),
            (8, &[10, 0, 0, 1]),
            (25, b"c"),
            (464, &[1; 64]),
        ],
    );
    assert_eq!(reply[38..], *b"\x12\x04no");
}

#[test]
fn a_reject_of_an_eap_response_has_the_servers_payload_or_else_a_failure() {
    let response: &[Attribute<'_>] = &[(EAP_MESSAGE, b"\x02\x07\x00\x09\x01nemo")];
    assert_eq!(values(&reply(response, 4001, &[]), 79), [[4, 7, 0, 4]]);
    let own = reply(response, 4001, &[(462, &[4, 8, 0, 4])]);
    assert_eq!(values(&own, 79), [[4, 8, 0, 4]]);
    // A start has no identifier to answer.
    assert!(values(&reply(EAP_START, 4001, &[]), 79).is_empty());
}

#[test]
fn an_accept_of_eap_has_the_servers_name_for_the_user_or_else_that_of_the_request() {
    let request = [PAP, EAP_START].concat();
    assert_eq!(values(&reply(&request, 2001, &[]), 1), [b"nemo"]);
    let renamed = reply(&request, 2001, &[(1, b"mopsy")]);
    assert_eq!(values(&renamed, 1), [b"mopsy"]);
    assert!(values(&reply(PAP, 2001, &[]), 1).is_empty());
}

#[test]
fn a_challenge_has_the_state_of_rfc_4005_and_the_time_to_answer() {
    let state = b"Diameter/aaa.example.org/example.org/agent.example.net;1;1";
    let plain = reply(PAP, 1001, &[(272, &int(30)), (27, &int(99)), (76, &int(1))]);
    assert_eq!(values(&plain, 24), [state]);
    assert_eq!(
        (values(&plain, 27), values(&plain, 76)),
        (vec![&int(30)[..]], vec![&int(1)[..]])
    );
    let with_own = reply(PAP, 1001, &[(24, b"own")]);
    assert_eq!(values(&with_own, 24), [[&state[..], b"\0own"].concat()]);
}

#[test]
fn an_accept_has_the_servers_classes_and_ours() {
    let ours: [&[u8]; 3] = [
        b"gold",
        b"Diameter/agent.example.net;1;1",
        b"Diameter-Home/1/aaa.example.org/example.org",
    ];
    assert_eq!(values(&reply(PAP, 2001, &[(25, b"gold")]), 25), ours);
    assert_eq!(
        values(&reply(PAP, 2001, &[(25, b"gold"), (277, &int(1))]), 25),
        ours[..2]
    );
}

#[test]
fn the_timers_become_a_session_timeout_and_a_termination_action() {
    for (timeout, lifetime, expected, asks_again) in [
        (Some(600), None, Some(600), false),
        (None, Some(60), Some(60), true),
        (Some(600), Some(60), Some(60), true),
        (Some(60), Some(600), Some(60), false),
        (Some(0), None, None, false),
        (Some(0), Some(60), Some(60), true),
        (None, Some(u32::MAX), None, false),
        (None, Some(0), Some(1), true),
    ] {
        let given = [(27, timeout.map(int)), (291, lifetime.map(int))];
        let avps: Vec<_> = given
            .iter()
            .filter_map(|(code, it)| Some((*code, &it.as_ref()?[..])))
            .collect();
        let reply = reply(PAP, 2001, &avps);
        assert_eq!(
            values(&reply, 27),
            expected.map(int).as_slice(),
            "{given:?}"
        );
        assert_eq!(
            values(&reply, 29),
            asks_again.then_some(int(1)).as_slice(),
            "{given:?}"
        );
        assert_eq!(values(&reply, 24).len(), usize::from(asks_again));
    }
}

#[test]
fn long_values_are_split_where_radius_allows() {
    let lengths = |reply: &[u8], kind| {
        values(reply, kind)
            .iter()
            .map(|it| it.len())
            .collect::<Vec<_>>()
    };
    let eap = reply(EAP_START, 1001, &[(462, &[1; 600]), (18, b"not with EAP")]);
    assert_eq!(
        (lengths(&eap, 79), lengths(&eap, 18)),
        (vec![253, 253, 94], vec![])
    );
    let text = "é".repeat(200);
    assert_eq!(
        lengths(&reply(PAP, 2001, &[(18, text.as_bytes())]), 18),
        [252, 148]
    );
    let rules = reply(
        PAP,
        2001,
        &[(400, b"deny in ip from any to any"), (400, b"permit")],
    );
    assert_eq!(values(&rules, 92), [b"deny in ip from any to any\0permit"]);
}

#[test]
fn a_reissued_payload_comes_with_error_cause_202() {
    let reply = reply(EAP_START, 1001, &[(463, b"again")]);
    assert_eq!(
        (values(&reply, 79), values(&reply, 101)),
        (vec![&b"again"[..]], vec![&int(202)[..]])
    );
}

#[test]
fn the_two_keys_have_different_salts_with_the_high_bit() {
    let key: Vec<u8> = (0..64).collect();
    let (reply, request) = (
        reply(EAP_START, 2001, &[(464, &key)]),
        verified(&access_request(9, EAP_START)),
    );
    let [receive, send] = values(&reply, 26)[..] else {
        panic!()
    };
    assert_ne!(receive[6..8], send[6..8]);
    for (value, kind, half) in [(receive, 17, &key[..32]), (send, 16, &key[32..])] {
        assert_eq!(
            (&value[..6], value[6] >> 7),
            (&[0, 0, 1, 55, kind, 52][..], 1)
        );
        assert_eq!(
            request.reveal(&value[6..8], &value[8..]).unwrap(),
            [&[32], half, &[0; 15]].concat()
        );
    }
}

#[test]
fn one_tunnel_has_no_tag_and_several_are_numbered() {
    let mut vlan = Avps::new();
    for (code, data) in [
        (64, &int(13)[..]),
        (65, &int(6)),
        (66, b""),
        (67, b""),
        (81, b"42"),
    ] {
        vlan.push_data(code, None, AvpFlags::MANDATORY, data)
            .unwrap();
    }
    let one = reply(PAP, 2001, &[(401, vlan.as_bytes())]);
    assert_eq!(one[38..54], hex("4006 0000000d 4106 00000006 5104 3432"));
    let two = reply(PAP, 2001, &[(401, vlan.as_bytes()); 2]);
    assert_eq!(values(&two, 64), [[1, 0, 0, 13], [2, 0, 0, 13]]);
    assert_eq!(values(&two, 81), [b"\x0142", b"\x0242"]);
}

#[test]
fn terms_that_radius_cannot_carry_fail_an_accept_unless_they_are_optional() {
    let (m, none) = (AvpFlags::MANDATORY, AvpFlags::NONE);
    for (code, vendor, flags, length, is_fit) in [
        (1, Some(32473), m, 247, true),
        (1, Some(32473), m, 248, false),
        (1, Some(32473), none, 248, true),
        (256, Some(32473), m, 4, false),
        (256, Some(32473), none, 4, true),
        (9999, None, m, 4, false),
        (407, None, none, 4, false),
        (11, None, m, 254, false),
        (27, None, m, 3, false),
        (8, None, m, 6, false),
        (24, None, m, 200, false),
        (18, None, m, 4000, false),
    ] {
        let reply = try_reply(PAP, |request| {
            let mut answer = answer(request, 2001, &[]);
            answer
                .avps
                .push_data(code, vendor, flags, &vec![b'a'; length])
                .unwrap();
            answer
        });
        assert_eq!(reply.is_ok(), is_fit, "{code} of {length}");
    }
}
