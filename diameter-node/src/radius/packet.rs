//! RADIUS on the wire: RFC 2865 §3 and §5, RFC 2866 §3, and RFC 3579 §3.2.

use hmac::{Hmac, KeyInit, Mac};
use md5::{Digest, Md5};
use subtle::ConstantTimeEq;

use super::Client;
use super::codes::*;

pub(super) const MAX_LENGTH: usize = 4096;
pub(super) const MAX_VALUE: usize = 253;
const HEADER: usize = 20;
const BLOCK: usize = 16;

/// Why a packet gets no reply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dropped {
    UnknownClient,
    Malformed(&'static str),
    UnsupportedCode,
    WrongSecret,
    NoMessageAuthenticator,
    Overload,
    NoAnswer,
    NotRecorded,
}

/// A request from a listed client, whose lengths and authenticators have been checked.
///
/// It has no `Debug`, since it holds the secret.
pub(super) struct Packet {
    bytes: Vec<u8>,
    client: Client,
}

impl Packet {
    pub(super) fn verify(datagram: &[u8], client: &Client) -> Result<Self, Dropped> {
        let [code, _, high, low, ..] = *datagram else {
            return Err(Dropped::Malformed("it is shorter than a header"));
        };
        // What follows the stated length is padding.
        let bytes = datagram
            .get(..u16::from_be_bytes([high, low]).into())
            .filter(|bytes| (HEADER..=MAX_LENGTH).contains(&bytes.len()))
            .ok_or(Dropped::Malformed("its Length is wrong"))?;
        if ![ACCESS_REQUEST, ACCOUNTING_REQUEST].contains(&code) {
            return Err(Dropped::UnsupportedCode);
        } else if !Attributes(&bytes[HEADER..]).are_whole() {
            return Err(Dropped::Malformed("an attribute's Length is wrong"));
        }
        let packet = Self {
            bytes: bytes.to_vec(),
            client: client.clone(),
        };
        packet.authenticate().map(|()| packet)
    }

    fn authenticate(&self) -> Result<(), Dropped> {
        let (mut signed, secret) = (self.bytes.clone(), &*self.client.secret);
        if self.is_accounting() {
            signed[4..HEADER].fill(0);
            if !bool::from(md5([&signed[..], secret]).ct_eq(self.authenticator())) {
                return Err(Dropped::WrongSecret);
            }
        }
        let mut given = self.all(MESSAGE_AUTHENTICATOR);
        match (given.next(), given.next()) {
            (Some(value), None) if value.len() == BLOCK => {
                let before = self
                    .attributes()
                    .take_while(|it| it.0 != MESSAGE_AUTHENTICATOR);
                let at = HEADER + before.map(|it| it.1.len() + 2).sum::<usize>() + 2;
                signed[at..at + BLOCK].fill(0);
                let is_right = bool::from(hmac(secret, &signed).ct_eq(value));
                is_right.then_some(()).ok_or(Dropped::WrongSecret)
            }
            (Some(_), _) => Err(Dropped::Malformed(
                "its Message-Authenticator is not one of 16 octets",
            )),
            (None, _) if self.is_accounting() => Ok(()),
            (None, _) if self.client.requires_message_authenticator || self.is_eap() => {
                Err(Dropped::NoMessageAuthenticator)
            }
            (None, _) => Ok(()),
        }
    }

    pub(super) fn is_accounting(&self) -> bool {
        self.bytes[0] == ACCOUNTING_REQUEST
    }

    pub(super) fn is_eap(&self) -> bool {
        !self.is_accounting() && self.first(EAP_MESSAGE).is_some()
    }

    pub(super) fn authenticator(&self) -> &[u8] {
        &self.bytes[4..HEADER]
    }

    /// The same for a retransmission, and for nothing else.
    pub(super) fn digest(&self) -> [u8; BLOCK] {
        md5([&self.bytes[..]])
    }

    pub(super) fn attributes(&self) -> Attributes<'_> {
        Attributes(&self.bytes[HEADER..])
    }

    pub(super) fn all(&self, kind: u8) -> impl Iterator<Item = &[u8]> {
        self.attributes()
            .filter(move |it| it.0 == kind)
            .map(|it| it.1)
    }

    pub(super) fn first(&self, kind: u8) -> Option<&[u8]> {
        self.all(kind).next()
    }

    pub(super) fn integer(&self, kind: u8) -> Option<u32> {
        self.first(kind)?.try_into().ok().map(u32::from_be_bytes)
    }

    /// Decrypts a value by RFC 2865 §5.2, or with a salt by RFC 2868 §3.5. The padding stays.
    pub(super) fn reveal(&self, salt: &[u8], hidden: &[u8]) -> Option<Vec<u8>> {
        if hidden.is_empty() || !hidden.len().is_multiple_of(BLOCK) {
            return None;
        }
        let mut key = md5([&self.client.secret, self.authenticator(), salt]);
        let mut plain = Vec::with_capacity(hidden.len());
        for block in hidden.chunks(BLOCK) {
            plain.extend(block.iter().zip(key).map(|(a, b)| a ^ b));
            key = md5([&self.client.secret, block]);
        }
        Some(plain)
    }

    /// The inverse of [`reveal`](Self::reveal).
    pub(super) fn hide(&self, salt: &[u8], plain: &[u8]) -> Vec<u8> {
        let mut key = md5([&self.client.secret, self.authenticator(), salt]);
        let mut hidden = plain.to_vec();
        hidden.resize(plain.len().next_multiple_of(BLOCK), 0);
        for block in hidden.chunks_mut(BLOCK) {
            block.iter_mut().zip(key).for_each(|(a, b)| *a ^= b);
            key = md5([&self.client.secret, &*block]);
        }
        hidden
    }
}

/// Walks types and values, until one has a wrong length. A vendor's have the same layout.
#[derive(Clone)]
pub(super) struct Attributes<'a>(pub(super) &'a [u8]);

impl Attributes<'_> {
    pub(super) fn are_whole(mut self) -> bool {
        self.by_ref().for_each(drop);
        self.0.is_empty()
    }
}

impl<'a> Iterator for Attributes<'a> {
    type Item = (u8, &'a [u8]);

    fn next(&mut self) -> Option<Self::Item> {
        let length = usize::from(*self.0.get(1)?);
        let attribute = (self.0[0], self.0.get(2..length)?);
        self.0 = &self.0[length..];
        Some(attribute)
    }
}

/// Why an answer has no RADIUS form. It names no value, so it may be logged.
pub(super) type Unfit = String;

/// A reply that is being written.
pub(super) struct Reply<'a> {
    pub(super) request: &'a Packet,
    bytes: Vec<u8>,
    salt: u16,
}

impl<'a> Reply<'a> {
    /// `salt` is any number, from which the salts of hidden values count up.
    pub(super) fn new(code: u8, request: &'a Packet, salt: u16) -> Self {
        let mut bytes = request.bytes[..HEADER].to_vec();
        bytes[0] = code;
        // First, so that no chosen prefix can forge the MD5 of the reply (CVE-2024-3596). No RFC
        // says how to compute one for an Accounting-Response, and clients would refuse a wrong one.
        if !request.is_accounting() {
            bytes.extend([MESSAGE_AUTHENTICATOR, 2 + BLOCK as u8]);
            bytes.extend([0; BLOCK]);
        }
        Self {
            request,
            bytes,
            salt,
        }
    }

    /// RFC 2865 §5: an empty value is left out.
    pub(super) fn push(&mut self, kind: u8, value: &[u8]) -> Result<(), Unfit> {
        if value.len() > MAX_VALUE {
            return Err(format!(
                "attribute {kind} would be longer than {MAX_VALUE} octets"
            ));
        }
        self.push_in_parts(kind, value);
        Ok(())
    }

    pub(super) fn push_in_parts(&mut self, kind: u8, value: &[u8]) {
        for part in value.chunks(MAX_VALUE) {
            self.bytes.extend([kind, part.len() as u8 + 2]);
            self.bytes.extend(part);
        }
    }

    pub(super) fn push_vendor(&mut self, vendor: u32, kind: u8, value: &[u8]) -> Result<(), Unfit> {
        if value.len() > MAX_VALUE - 6 {
            return Err(format!(
                "AVP {kind} of vendor {vendor} is too long for an attribute"
            ));
        }
        let head = [kind, value.len() as u8 + 2];
        self.push(
            VENDOR_SPECIFIC,
            &[&vendor.to_be_bytes(), &head[..], value].concat(),
        )
    }

    /// Ends the exchange, if the request has an EAP Response: RFC 3579 §2.2. The NAS may not make
    /// up this packet, and without it the user's device waits for its timeout.
    pub(super) fn push_eap_failure(&mut self) {
        const RESPONSE: u8 = 2;
        const FAILURE: u8 = 4;
        if let Some(&[RESPONSE, identifier, ..]) = self.request.first(EAP_MESSAGE) {
            self.push_in_parts(EAP_MESSAGE, &[FAILURE, identifier, 0, 4]);
        }
    }

    /// A new salt, and the value hidden with its length: RFC 2548 §2.4.2 and RFC 2868 §3.5.
    ///
    /// A value whose length overflows its octet is also too long to be pushed.
    pub(super) fn salted(&mut self, value: &[u8]) -> Vec<u8> {
        self.salt = self.salt.wrapping_add(1);
        let salt = (self.salt | 0x8000).to_be_bytes();
        let hidden = self
            .request
            .hide(&salt, &[&[value.len() as u8], value].concat());
        [&salt[..], &hidden].concat()
    }

    /// Adds the request's Proxy-States, and signs.
    pub(super) fn finish(mut self) -> Result<Vec<u8>, Unfit> {
        let request = self.request;
        request
            .all(PROXY_STATE)
            .for_each(|it| self.push_in_parts(PROXY_STATE, it));
        let (mut bytes, secret) = (self.bytes, &*request.client.secret);
        if bytes.len() > MAX_LENGTH {
            return Err(format!(
                "the reply would be longer than {MAX_LENGTH} octets"
            ));
        }
        let length = bytes.len() as u16;
        bytes[2..4].copy_from_slice(&length.to_be_bytes());
        if !request.is_accounting() {
            let signature = hmac(secret, &bytes);
            bytes[HEADER + 2..][..BLOCK].copy_from_slice(&signature);
        }
        let authenticator = md5([&bytes[..], secret]);
        bytes[4..HEADER].copy_from_slice(&authenticator);
        Ok(bytes)
    }
}

pub(super) fn md5<'a>(parts: impl IntoIterator<Item = &'a [u8]>) -> [u8; BLOCK] {
    parts
        .into_iter()
        .fold(Md5::new(), Md5::chain_update)
        .finalize()
        .into()
}

pub(super) fn hmac(secret: &[u8], bytes: &[u8]) -> [u8; BLOCK] {
    let mac = Hmac::<Md5>::new_from_slice(secret).expect("HMAC takes a key of any length");
    mac.chain_update(bytes).finalize().into_bytes().into()
}
