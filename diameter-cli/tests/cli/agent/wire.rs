//! A peer that owes nothing to the node, and messages laid out by RFC 6733 §3 and §4.1.

use std::io::Write;
use std::net::TcpStream;
use std::sync::atomic::{AtomicU32, Ordering};

use diameter_runtime::raw::{RawAvp, RawMessage};

use super::CLIENT;
use crate::peers::read_message;

pub(super) const USER_NAME: u32 = 1;
pub(super) const CLASS: u32 = 25;
pub(super) const ORIGIN_HOST: u32 = 264;
pub(super) const RESULT_CODE: u32 = 268;
pub(super) const ROUTE_RECORD: u32 = 282;

/// An AVP with the M bit and no vendor.
pub(super) fn avp(code: u32, data: impl AsRef<[u8]>) -> Vec<u8> {
    let data = data.as_ref();
    let length = (0x40 << 24 | (8 + data.len() as u32)).to_be_bytes();
    let mut avp = [&code.to_be_bytes(), &length, data].concat();
    avp.resize(avp.len().next_multiple_of(4), 0);
    avp
}

pub(super) fn number(code: u32, value: u32) -> Vec<u8> {
    avp(code, value.to_be_bytes())
}

/// A Subscription-Id. The kind 0 is a telephone number, and 1 an IMSI.
pub(super) fn subscription(kind: u32, data: &str) -> Vec<u8> {
    avp(443, [number(450, kind), avp(444, data)].concat())
}

/// `words` are the flags with the command code, the application, and both identifiers.
pub(super) fn message(words: [u32; 4], avps: &[u8]) -> Vec<u8> {
    let first = (1 << 24 | (20 + avps.len() as u32)).to_be_bytes();
    [&first, words.map(u32::to_be_bytes).as_flattened(), avps].concat()
}

/// A valid ACR of a new session, with `more` at its end.
pub(super) fn acr(realm: &str, more: &[Vec<u8>]) -> Vec<u8> {
    static NEXT: AtomicU32 = AtomicU32::new(1);
    numbered_acr(NEXT.fetch_add(1, Ordering::Relaxed), realm, more)
}

/// `id` is in both identifiers, the Session-Id and the record's number.
pub(super) fn numbered_acr(id: u32, realm: &str, more: &[Vec<u8>]) -> Vec<u8> {
    let avps = [
        avp(263, format!("{CLIENT};1;{id}")),
        avp(ORIGIN_HOST, CLIENT),
        avp(296, "example.net"),
        avp(283, realm),
        number(480, 1),
        number(485, id),
        more.concat(),
    ];
    message([0xc0 << 24 | 271, 3, id, id], &avps.concat())
}

pub(super) fn word(message: &[u8], index: usize) -> u32 {
    u32::from_be_bytes(message.as_chunks().0[index])
}

pub(super) fn command(message: &[u8]) -> u32 {
    word(message, 1) & 0xff_ffff
}

/// The data of each AVP with this code at the top level.
pub(super) fn all(message: &[u8], code: u32) -> Vec<&[u8]> {
    let avps = RawMessage::parse(message)
        .unwrap()
        .avps()
        .map(Result::unwrap);
    let is_it = |avp: &RawAvp<'_>| avp.code() == code && avp.vendor().is_none();
    avps.filter(is_it).map(|avp| avp.data()).collect()
}

pub(super) fn result(answer: &[u8]) -> u32 {
    word(all(answer, RESULT_CODE)[0], 0)
}

pub(super) struct Wire {
    pub(super) stream: TcpStream,
    host: String,
}

impl Wire {
    /// Its realm is what follows the first dot of `host`.
    pub(super) fn connect(address: &str, host: &str) -> Self {
        let (wire, result) = Self::greet(address, host, "test");
        assert_eq!(result, 2001);
        wire
    }

    /// Sends a CER with the relay application, and gives the CEA's result.
    pub(super) fn greet(address: &str, host: &str, product: &str) -> (Self, u32) {
        let stream = TcpStream::connect(address.trim_start_matches("tcp://")).unwrap();
        stream.set_nodelay(true).unwrap();
        let mut wire = Self {
            stream,
            host: host.into(),
        };
        let mut product = avp(269, product);
        product[4] = 0;
        let address = avp(257, [0, 1, 127, 0, 0, 1]);
        let avps = [
            wire.origin(),
            address,
            number(266, 0),
            product,
            number(258, u32::MAX),
        ];
        let result = result(&wire.ask(&message([0x80 << 24 | 257, 0, 0, 0], &avps.concat())));
        (wire, result)
    }

    pub(super) fn send(&mut self, message: &[u8]) {
        self.stream.write_all(message).unwrap();
    }

    /// The next message that is not a DWR, which it answers. `None` at the end of the link.
    pub(super) fn next(&mut self) -> Option<Vec<u8>> {
        loop {
            let message = read_message(&mut self.stream)?;
            if word(&message, 1) != 0x80 << 24 | 280 {
                return Some(message);
            }
            self.answer(&message, &[]);
        }
    }

    #[track_caller]
    pub(super) fn read(&mut self) -> Vec<u8> {
        self.next().expect("a message comes")
    }

    #[track_caller]
    pub(super) fn ask(&mut self, request: &[u8]) -> Vec<u8> {
        self.send(request);
        self.read()
    }

    /// Answers with DIAMETER_SUCCESS, and gives the answer.
    pub(super) fn answer(&mut self, request: &[u8], more: &[Vec<u8>]) -> Vec<u8> {
        let [flags, application, hop, end] = [1, 2, 3, 4].map(|index| word(request, index));
        let session = all(request, 263).first().map(|id| avp(263, id));
        let avps = [
            session.unwrap_or_default(),
            number(RESULT_CODE, 2001),
            self.origin(),
            more.concat(),
        ];
        let answer = message([flags & 0x40ff_ffff, application, hop, end], &avps.concat());
        self.send(&answer);
        answer
    }

    /// Asserts that a request reaches `server` and that its answer comes back. Gives it as it arrived.
    #[track_caller]
    pub(super) fn reaches(&mut self, server: &mut Self, request: &[u8]) -> Vec<u8> {
        self.send(request);
        let arrived = server.read();
        assert_eq!(word(&arrived, 4), word(request, 4));
        server.answer(&arrived, &[]);
        assert_eq!(all(&self.read(), ORIGIN_HOST), [server.host.as_bytes()]);
        arrived
    }

    /// Answers each request until the link ends.
    pub(super) fn serve(mut self) {
        std::thread::spawn(move || {
            while let Some(request) = self.next() {
                self.answer(&request, &[]);
            }
        });
    }

    /// The first label of the host that answers, or the result if it is a failure.
    pub(super) fn answerer(&mut self, request: &[u8]) -> String {
        let answer = self.ask(request);
        let host = str::from_utf8(all(&answer, ORIGIN_HOST)[0]).unwrap();
        match result(&answer) {
            2001 => host.split('.').next().unwrap().into(),
            failure => failure.to_string(),
        }
    }

    fn origin(&self) -> Vec<u8> {
        let realm = self.host.split_once('.').map_or("example.net", |it| it.1);
        [avp(ORIGIN_HOST, &self.host), avp(296, realm)].concat()
    }
}
