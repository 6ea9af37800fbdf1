//! A RADIUS request to Diameter, and the answer back.
//!
//! The input is tried as a datagram. It is also read as a Diameter answer, whose AVPs with the P
//! bit are taken out and signed as the request, since no fuzzer can guess an authenticator.

#![no_main]
#![expect(dead_code, reason = "the sockets and their server are left out")]

#[path = "../../diameter-node/src/radius/answer.rs"]
mod answer;
#[path = "../../diameter-node/src/radius/attributes.rs"]
mod attributes;
#[path = "../../diameter-node/src/radius/client.rs"]
mod client;
#[path = "../../diameter-node/src/radius/codes.rs"]
mod codes;
#[path = "../../diameter-node/src/radius/packet.rs"]
mod packet;
#[path = "../../diameter-node/src/radius/recent.rs"]
mod recent;
#[path = "../../diameter-node/src/radius/record.rs"]
mod record;
#[path = "../../diameter-node/src/radius/request.rs"]
mod request;
#[path = "../../diameter-node/src/radius/state.rs"]
mod state;
#[path = "../../diameter-node/src/radius/tunnel.rs"]
mod tunnel;

use std::net::{IpAddr, Ipv4Addr};
use std::sync::LazyLock;

use answer::Verdict;
use client::Client;
use codes::*;
use diameter_fuzz::{assert_printable, mutate, mutator, seeds};
use diameter_runtime::base::TerminationCause;
use diameter_runtime::dynamic::{Dictionary, Loader, MessageView};
use diameter_runtime::raw::RawMessage;
use diameter_runtime::{DecodeOptions, Deviation, Message, Origin};
use diameter_tests::wire::{avp, message, number, text};
use packet::{Attributes, MAX_LENGTH, MAX_VALUE, Packet, hmac, md5};
use record::Numbering;
use request::Translator;

const SECRET: &[u8] = b"a secret";
const SOURCE: IpAddr = IpAddr::V4(Ipv4Addr::new(192, 0, 2, 7));
const P_BIT: u8 = 0x20;

static SERVERS: LazyLock<[Dictionary; 2]> =
    LazyLock::new(|| ["nasreq", "eap"].map(|name| Loader::new().root(name).load().unwrap()));

/// Stands for the node's.
struct ConfigError;

impl ConfigError {
    fn new(_: String) -> Self {
        Self
    }
}

libfuzzer_sys::fuzz_target!(init: seed(), |data: &[u8]| check(data));
mutator!(mutate::message);

fn seed() {
    let attribute = |kind: u8, value: &[u8]| avp(kind.into(), P_BIT, value);
    let requests = [
        vec![
            attribute(USER_NAME, b"alice@example.org"),
            attribute(USER_PASSWORD, &[7; 16]),
            attribute(PROXY_STATE, b"1"),
        ],
        vec![
            attribute(CHAP_PASSWORD, &[7; 17]),
            attribute(VENDOR_SPECIFIC, &[0, 0, 1, 55, 1, 3, 9]),
        ],
        vec![
            attribute(EAP_MESSAGE, &[2, 1, 0, 4]),
            attribute(STATE, b"Diameter/h.example.org/example.org/s;1\0x"),
        ],
        vec![
            attribute(TUNNEL_TYPE, &[1, 0, 0, 13]),
            attribute(TUNNEL_MEDIUM_TYPE, &[1, 0, 0, 6]),
            attribute(TUNNEL_PASSWORD, &[1; 19]),
        ],
        vec![
            attribute(ACCT_STATUS_TYPE, &[0, 0, 0, 2]),
            attribute(CLASS, b"Diameter/s;1"),
            attribute(CLASS, b"Diameter-Home/1/h.example.org/example.org"),
        ],
        vec![
            attribute(ACCT_STATUS_TYPE, &[0, 0, 0, 3]),
            attribute(ACCT_SESSION_TIME, &[0, 0, 0, 60]),
            attribute(ACCT_INPUT_OCTETS, &[1; 4]),
        ],
    ];
    let answers = [
        vec![
            number(27, 60),
            number(291, 30),
            text(25, "class"),
            text(18, "é"),
            text(24, "state"),
            number(272, 5),
        ],
        vec![
            text(EAP_PAYLOAD, "eap"),
            avp(EAP_MASTER_SESSION_KEY, 0x40, &[1; 64]),
            avp(16, 0xc0, &[0, 0, 1, 55, 1]),
        ],
        vec![
            text(NAS_FILTER_RULE, "deny in ip from any to any"),
            avp(
                TUNNELING,
                0x40,
                &[number(64, 13), text(69, "password")].concat(),
            ),
        ],
    ];
    for (request, answer) in requests
        .iter()
        .flat_map(|it| answers.iter().map(move |answer| (it, answer)))
    {
        for (flags, result) in [(0, 2001), (0, 1001), (0, 4001), (0x80, 2001)] {
            let start = vec![
                number(268, result),
                text(264, "h.example.org"),
                text(296, "example.org"),
            ];
            let avps = [start, request.clone(), answer.clone()].concat();
            seeds::write("radius", [message(flags, AA, NASREQ, &avps)]);
        }
    }
    let datagram = [&[ACCESS_REQUEST, 1, 0, 27][..], &[7; 16], b"\x01\x07alice"].concat();
    seeds::write("radius", [datagram]);
}

fn check(data: &[u8]) {
    let client = Client::new(SOURCE, SECRET);
    let lenient = client.clone().require_message_authenticator(false);
    if let Ok(packet) = Packet::verify(data, &lenient) {
        translate(&packet, None);
    }

    let Ok(raw) = RawMessage::parse(data) else {
        return;
    };
    let mut answer = Message::from(raw);
    let mut datagram = signed(&mut answer);
    let Ok(packet) = Packet::verify(&datagram, &client) else {
        return assert!(datagram.len() > MAX_LENGTH);
    };
    translate(&packet, Some(&answer));

    let bit = answer.header.hop_by_hop as usize % (8 * datagram.len());
    datagram[bit / 8] ^= 1 << (bit % 8);
    assert!(Packet::verify(&datagram, &client).is_err());
}

/// An Accounting-Request if the R bit is set, or else an Access-Request.
fn signed(answer: &mut Message) -> Vec<u8> {
    let is_accounting = answer.header.is_request();
    let mut bytes = vec![0; 20];
    bytes[0] = if is_accounting {
        ACCOUNTING_REQUEST
    } else {
        ACCESS_REQUEST
    };
    answer.avps.retain(|avp| {
        let (kind, is_attribute) = (avp.code() as u8, avp.as_bytes()[4] & P_BIT != 0);
        let value = &avp.data()[..avp.data().len().min(MAX_VALUE)];
        if is_attribute && kind != MESSAGE_AUTHENTICATOR {
            bytes.extend([&[kind, value.len() as u8 + 2], value].concat());
        }
        !is_attribute
    });
    if !is_accounting {
        bytes.extend([&[MESSAGE_AUTHENTICATOR, 18][..], &[0; 16]].concat());
    }
    let length = bytes.len() as u16;
    bytes[2..4].copy_from_slice(&length.to_be_bytes());
    let (signature, at) = match is_accounting {
        true => (md5([&bytes[..], SECRET]), 4),
        false => (hmac(SECRET, &bytes), bytes.len() - 16),
    };
    bytes[at..at + 16].copy_from_slice(&signature);
    bytes
}

fn translate(packet: &Packet, answer: Option<&Message>) {
    let translator = Translator {
        origin: Origin::new("agent.example.net", "example.net"),
        default_realm: "example.org".into(),
        accounting_application: NASREQ,
    };
    if packet.is_accounting() {
        if let Some(record) = Numbering::new("example.net").record(packet, SOURCE, 1 << 30) {
            assert_valid(&translator.accounting(packet, SOURCE, &record).unwrap());
            translator.after_stop(packet).inspect(assert_valid);
        }
        return;
    }
    let Ok(request) = translator.access(packet, SOURCE, "agent.example.net;1;1") else {
        return;
    };
    assert_valid(&request);
    let Some(verdict) = answer.and_then(|answer| Verdict::of(&request, answer)) else {
        return;
    };
    match verdict.reply(packet, 0) {
        Ok(reply) => check_reply(packet, reply),
        Err(cause) => {
            assert_printable(&cause);
            let cause = TerminationCause::DIAMETER_BAD_ANSWER;
            let termination = translator.termination(packet, &verdict.classes(), cause);
            termination.inspect(assert_valid);
        }
    }
}

/// A strict server takes it, unless the NAS has sent a value that the server does not know.
fn assert_valid(request: &Message) {
    let server = &SERVERS[usize::from(request.header.application == EAP)];
    let options = DecodeOptions::strict().tolerate(Deviation::UnlistedValue);
    MessageView::decode_with(server, &request.to_bytes().unwrap(), &options).unwrap();
}

/// RFC 2865 §3 and §5.33, and RFC 3579 §3.2.
fn check_reply(request: &Packet, reply: Vec<u8>) {
    assert!(reply.len() <= MAX_LENGTH);
    assert_eq!(reply[2..4], (reply.len() as u16).to_be_bytes());
    let attributes = Attributes(&reply[20..]);
    assert!(attributes.clone().are_whole());
    assert!(attributes.clone().all(|(_, value)| !value.is_empty()));
    let all = |kind| {
        attributes
            .clone()
            .filter(move |it| it.0 == kind)
            .map(|it| it.1)
    };
    assert!(all(PROXY_STATE).eq(request.all(PROXY_STATE).filter(|it| !it.is_empty())));
    assert!(all(STATE).count() <= 1 && all(SESSION_TIMEOUT).count() <= 1);

    let mut signed = [&reply[..4], request.authenticator(), &reply[20..]].concat();
    assert_eq!(md5([&signed[..], SECRET]), reply[4..20]);
    signed[22..38].fill(0);
    assert!(all(MESSAGE_AUTHENTICATOR).eq([hmac(SECRET, &signed)]));
}
