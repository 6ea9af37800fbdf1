//! A NAS whose every packet the test writes, and the servers' own types to judge the result.
//!
//! The CLI's tests check the cryptography against `radclient`.

mod access;
mod accounting;
mod packets;
mod replies;
mod sockets;

use std::net::{IpAddr, Ipv4Addr};

use diameter_runtime::base::ResultCode;
use diameter_runtime::raw::RawMessage;
use diameter_runtime::{AvpFlags, Command, Message, Origin};

use super::Client;
use super::answer::Verdict;
use super::codes::*;
use super::packet::{Attributes, Dropped, Packet, hmac, md5};
use super::record::Numbering;
use super::request::Translator;

diameter_runtime::dictionary!("nasreq");
diameter_runtime::dictionary!("eap");

/// That of the examples in RFC 2865 §7.
const SECRET: &[u8] = b"xyzzy5461";
const SOURCE: IpAddr = IpAddr::V4(Ipv4Addr::new(192, 0, 2, 7));
const SESSION: &str = "agent.example.net;1;1";

type Attribute<'a> = (u8, &'a [u8]);

fn hex(text: &str) -> Vec<u8> {
    let digits = text.replace(' ', "");
    let octet = |at| u8::from_str_radix(&digits[at..at + 2], 16).unwrap();
    (0..digits.len()).step_by(2).map(octet).collect()
}

fn int(number: u32) -> [u8; 4] {
    number.to_be_bytes()
}

fn unsigned(code: u8, id: u8, attributes: &[Attribute<'_>]) -> Vec<u8> {
    let mut bytes = vec![code, id, 0, 0];
    bytes.extend([if code == ACCESS_REQUEST { id } else { 0 }; 16]);
    for (kind, value) in attributes {
        bytes.extend([*kind, value.len() as u8 + 2]);
        bytes.extend(*value);
    }
    let length = bytes.len() as u16;
    bytes[2..4].copy_from_slice(&length.to_be_bytes());
    bytes
}

fn access_request(id: u8, attributes: &[Attribute<'_>]) -> Vec<u8> {
    let attributes = [attributes, &[(MESSAGE_AUTHENTICATOR, &[0; 16])]].concat();
    let mut bytes = unsigned(ACCESS_REQUEST, id, &attributes);
    let signature = hmac(SECRET, &bytes);
    *bytes.last_chunk_mut().unwrap() = signature;
    bytes
}

fn accounting_request(id: u8, attributes: &[Attribute<'_>]) -> Vec<u8> {
    let mut bytes = unsigned(ACCOUNTING_REQUEST, id, attributes);
    let authenticator = md5([&bytes[..], SECRET]);
    bytes[4..20].copy_from_slice(&authenticator);
    bytes
}

fn client() -> Client {
    Client::new(SOURCE, SECRET)
}

fn lenient() -> Client {
    client().require_message_authenticator(false)
}

fn verified(bytes: &[u8]) -> Packet {
    Packet::verify(bytes, &lenient()).unwrap()
}

fn translator() -> Translator {
    Translator {
        origin: Origin::new("agent.example.net", "example.net"),
        default_realm: "example.org".into(),
        accounting_application: NASREQ,
    }
}

fn access(bytes: &[u8]) -> Result<Message, Dropped> {
    translator().access(&verified(bytes), SOURCE, SESSION)
}

fn account(bytes: &[u8]) -> Option<Message> {
    let packet = verified(bytes);
    let record = Numbering::new("example.net").record(&packet, SOURCE, 0)?;
    Some(translator().accounting(&packet, SOURCE, &record).unwrap())
}

/// Decodes strictly.
#[track_caller]
fn typed<C: Command>(message: &Message) -> C {
    C::decode(&message.to_bytes().unwrap()).unwrap()
}

/// The data of each AVP of no vendor with this code.
fn data(message: &Message, code: u32) -> Vec<&[u8]> {
    let found = message
        .avps
        .iter()
        .filter(|avp| (avp.code(), avp.vendor()) == (code, None));
    found.map(|avp| avp.data()).collect()
}

/// The answer of aaa.example.org, with AVPs that have the M bit.
fn answer(request: &Message, result: u32, avps: &[(u32, &[u8])]) -> Message {
    let (bytes, server) = (
        request.to_bytes().unwrap(),
        Origin::new("aaa.example.org", "example.org"),
    );
    let mut answer = RawMessage::parse(&bytes)
        .unwrap()
        .answer(&server, ResultCode(result))
        .unwrap();
    for (code, data) in avps {
        answer
            .avps
            .push_data(*code, None, AvpFlags::MANDATORY, data)
            .unwrap();
    }
    answer
}

fn values(reply: &[u8], kind: u8) -> Vec<&[u8]> {
    Attributes(&reply[20..])
        .filter(|it| it.0 == kind)
        .map(|it| it.1)
        .collect()
}
