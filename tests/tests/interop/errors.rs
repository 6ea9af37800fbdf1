//! The answers that a well-behaved peer never asks for.

use std::io::{Read, Write};
use std::net::TcpStream;

use diameter_node::runtime::Request;
use diameter_node::runtime::base::{Acr, ResultCode};
use diameter_node::{Context, Node, Peer};
use diameter_tests::peers::{self, PATIENCE};
use diameter_tests::wire::{avp, message, number, text};

use crate::capture::Capture;
use crate::sandbox::{self, HOST, PORT, REALM};

const REQUEST: u8 = 0x80;
const PROXIABLE: u8 = 0x40;
const ERROR: u8 = 0x20;

#[test]
#[ignore = "needs freeDiameter, Erlang and tshark"]
fn tshark_finds_nothing_malformed_in_our_error_answers() {
    sandbox::enter(async |sandbox| {
        let capture = Capture::start(&sandbox.scratch);
        let _node = Node::builder(HOST, REALM)
            .listen(format!("tcp://127.0.0.1:{PORT}"))
            .peer(Peer::new(peers::HOST))
            .handshake_timeout(PATIENCE)
            .handle(|acr: Acr, cx: Context| async move {
                acr.answer(cx.origin(), ResultCode::SUCCESS).build()
            })
            .start()
            .await
            .unwrap();

        let tls = [number(259, 3), number(299, 1)];
        ask(&mut connect(), &cer("other.example.org", &[number(259, 3)]));
        ask(&mut connect(), &cer(peers::HOST, &[number(258, 4)]));
        ask(&mut connect(), &cer(peers::HOST, &tls));
        let mut link = connect();
        ask(&mut link, &cer(peers::HOST, &[number(259, 3)]));
        let (flags, kind, count) = (REQUEST | PROXIABLE, number(480, 1), number(485, 0));
        let valid = [kind.clone(), count.clone()];
        for request in [
            request(flags, 258, 3, REALM, &valid),
            request(flags, 271, 3, "example.com", &valid),
            request(flags, 271, 4, REALM, &valid),
            request(flags | ERROR, 271, 3, REALM, &valid),
            request(flags, 271, 3, REALM, &[number(480, 9), count.clone()]),
            request(flags, 271, 3, REALM, &valid[..1]),
            request(flags, 271, 3, REALM, &[kind.clone(), count.clone(), count]),
            // The AVP's length says 200 octets, past the end of the message.
            request(
                flags,
                271,
                3,
                REALM,
                &[kind, vec![0, 0, 1, 229, 0x40, 0, 0, 200, 0, 0, 0, 0]],
            ),
        ] {
            ask(&mut link, &request);
        }

        capture.catch_up();
        let ours = capture.dissect(&format!("tcp.srcport == {PORT}"));
        ours.assert_clean(&[
            "257 3010", "257 5010", "257 5017", "258 3001", "271 3003", "271 3007", "271 3008",
            "271 5004", "271 5005", "271 5009", "271 5014",
        ]);
        // The last request shows that tshark does complain.
        let theirs = capture.dissect(&format!("tcp.dstport == {PORT}"));
        assert!(!theirs.complaints.is_empty(), "{theirs:#?}");
    });
}

fn cer(host: &str, rest: &[Vec<u8>]) -> Vec<u8> {
    let first = [
        text(264, host),
        text(296, peers::REALM),
        avp(257, 0x40, &[0, 1, 127, 0, 0, 1]),
        number(266, 0),
        avp(269, 0, b"test"),
    ];
    message(REQUEST, 257, 0, &[&first, rest].concat())
}

fn request(flags: u8, code: u32, application: u32, realm: &str, rest: &[Vec<u8>]) -> Vec<u8> {
    let first = [
        text(263, "peer.example.org;1;1"),
        text(264, peers::HOST),
        text(296, peers::REALM),
        text(283, realm),
    ];
    message(flags, code, application, &[&first, rest].concat())
}

fn connect() -> TcpStream {
    let stream = TcpStream::connect(("127.0.0.1", PORT)).unwrap();
    stream.set_read_timeout(Some(PATIENCE)).unwrap();
    stream
}

/// Waits for the answer, which tshark will read.
fn ask(stream: &mut TcpStream, request: &[u8]) {
    stream.write_all(request).unwrap();
    let mut start = [0; 4];
    stream.read_exact(&mut start).unwrap();
    let length = u32::from_be_bytes(start) as usize & 0xff_ffff;
    stream.read_exact(&mut vec![0; length - 4]).unwrap();
}
