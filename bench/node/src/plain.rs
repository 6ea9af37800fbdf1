//! A peer that is only a socket, so that there can be thousands, and they can misbehave.

use std::io::Write;
use std::net::TcpStream;
use std::time::Duration;

use diameter_node::runtime::base::ResultCode;
use diameter_node::runtime::raw::RawMessage;
use diameter_node::runtime::{Framer, Message};
use diameter_tests::wire::{avp, message, number, text};

use crate::Result;

pub(crate) struct Plain(pub(crate) TcpStream);

impl Plain {
    pub(crate) fn connect(address: &str, host: &str) -> Result<Self> {
        let mut peer = Self::new(TcpStream::connect(address)?)?;
        peer.send(&message(0x80, 257, 0, &capabilities(host)))?;
        peer.expect_success()?;
        Ok(peer)
    }

    /// Answers the CER of a node that has connected.
    pub(crate) fn accept(stream: TcpStream, host: &str) -> Result<Self> {
        let mut peer = Self::new(stream)?;
        peer.answer(&capabilities(host))?;
        Ok(peer)
    }

    pub(crate) fn send(&mut self, message: &[u8]) -> Result<()> {
        Ok(self.0.write_all(message)?)
    }

    /// Answers the next request with success and these AVPs.
    pub(crate) fn answer(&mut self, avps: &[Vec<u8>]) -> Result<()> {
        let header = self.receive()?.header;
        let avps = [number(268, 2001), avps.concat()];
        let mut answer = message(
            header.flags.bits() & 0x40,
            header.code,
            header.application,
            &avps,
        );
        let identifiers = [header.hop_by_hop, header.end_to_end].map(u32::to_be_bytes);
        answer[12..20].copy_from_slice(identifiers.as_flattened());
        self.send(&answer)
    }

    pub(crate) fn expect_success(&mut self) -> Result<()> {
        let answer = self.receive()?;
        match answer.avps.get::<ResultCode>()? {
            Some(ResultCode::SUCCESS) => Ok(()),
            _ => Err(format!("a success was due, but this came: {answer:?}").into()),
        }
    }

    fn new(stream: TcpStream) -> Result<Self> {
        stream.set_read_timeout(Some(Duration::from_secs(10)))?;
        stream.set_nodelay(true)?;
        Ok(Self(stream))
    }

    fn receive(&mut self) -> Result<Message> {
        let frame = Framer::new().read(&self.0)?.ok_or("the node hung up")?;
        Ok(RawMessage::parse(&frame)?.into())
    }
}

/// A START record from `host` to `realm`, with `more` after its AVPs.
pub(crate) fn acr(host: &str, realm: &str, more: Option<Vec<u8>>) -> Vec<u8> {
    let avps = [
        text(263, &format!("{host};1;1")), // Session-Id
        origin(host),
        text(283, realm), // Destination-Realm
        number(480, 2),   // Accounting-Record-Type
        number(485, 0),   // Accounting-Record-Number
        more.unwrap_or_default(),
    ];
    message(0xc0, 271, 3, &avps)
}

/// Origin-Host and Origin-Realm.
pub(crate) fn origin(host: &str) -> Vec<u8> {
    let (_, realm) = host.split_once('.').unwrap_or_default();
    [text(264, host), text(296, realm)].concat()
}

fn capabilities(host: &str) -> [Vec<u8>; 5] {
    [
        origin(host),
        avp(257, 0x40, &[0, 1, 127, 0, 0, 1]), // Host-IP-Address
        number(266, 0),                        // Vendor-Id
        avp(269, 0, b"bench"),                 // Product-Name
        number(259, 3),                        // Acct-Application-Id
    ]
}
