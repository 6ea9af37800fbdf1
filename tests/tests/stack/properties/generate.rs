//! Valid messages from a dictionary's grammars, written without the code under test.

use diameter_dict::{Avp, DataType, Dictionary, FlagRule, Grammar, Position, Rule};
use fastrand::Rng;

use super::subjects::Subject;

pub(super) const V: u8 = 0x80;
pub(super) const M: u8 = 0x40;
const SESSION_ID: u32 = 263;
const VENDOR_SPECIFIC_APPLICATION_ID: u32 = 260;

pub(super) struct Message {
    pub(super) flags: u8,
    pub(super) code: u32,
    pub(super) application: u32,
    pub(super) avps: Vec<Node>,
}

#[derive(Clone)]
pub(super) struct Node {
    pub(super) code: u32,
    pub(super) flags: u8,
    pub(super) vendor: u32,
    pub(super) data: Vec<u8>,
    pub(super) members: Option<Vec<Node>>,
    /// Added to the length field.
    pub(super) length_error: i32,
    /// Fills the padding, which is left out without it.
    pub(super) padding: Option<u8>,
    /// The rule, if the AVP may stand anywhere.
    free: Option<usize>,
}

impl Message {
    /// A request, an answer or an error answer, with its AVPs in the order of its grammar.
    pub(super) fn valid(subject: &Subject, rng: &mut Rng) -> Self {
        let exchange = rng.choice(&subject.exchanges).unwrap();
        let (dictionary, request) = (&subject.dictionary, rng.u8(..3) > 0);
        let command = dictionary.command(exchange.application, exchange.code, request);
        let command = command.unwrap();
        let error = !request && rng.u8(..4) == 0;
        let grammar = match error {
            true => dictionary.error_answer(),
            false => command.grammar(),
        };
        let [r, p, e] = [request, command.is_proxiable(), error].map(u8::from);
        let density = rng.f32();
        let mut generator = Generator::new(dictionary, exchange.application, rng);
        generator.density = density * density;
        Self {
            flags: r << 7 | p << 6 | e << 5,
            code: exchange.code,
            application: exchange.application,
            avps: generator.sequence(grammar, 0),
        }
    }

    pub(super) fn bytes(&self) -> Vec<u8> {
        let avps: Vec<_> = self.avps.iter().map(Node::bytes).collect();
        diameter_tests::wire::message(self.flags, self.code, self.application, &avps)
    }
}

impl Node {
    fn new(code: u32, vendor: u32, flags: u8) -> Self {
        Self {
            code,
            flags: flags | if vendor == 0 { 0 } else { V },
            vendor,
            data: Vec::new(),
            members: None,
            length_error: 0,
            padding: Some(0),
            free: None,
        }
    }

    fn bytes(&self) -> Vec<u8> {
        let mut bytes = [self.code.to_be_bytes(), [0; 4]].concat();
        if self.flags & V != 0 {
            bytes.extend(self.vendor.to_be_bytes());
        }
        bytes.extend(self.members.iter().flatten().flat_map(Self::bytes));
        bytes.extend(&self.data);
        let length = (bytes.len() as u32).saturating_add_signed(self.length_error);
        bytes[4..8].copy_from_slice(&(u32::from(self.flags) << 24 | length).to_be_bytes());
        if let Some(fill) = self.padding {
            bytes.resize(bytes.len().next_multiple_of(4), fill);
        }
        bytes
    }
}

/// Moves AVPs about as their grammar allows, and keeps those of one rule in their order.
pub(super) fn shuffle(avps: &mut [Node], rng: &mut Rng) {
    for _ in 0..avps.len().saturating_sub(1) * 8 {
        let at = rng.usize(1..avps.len());
        if matches!((avps[at - 1].free, avps[at].free), (Some(a), Some(b)) if a != b) {
            avps.swap(at - 1, at);
        }
    }
    for members in avps.iter_mut().filter_map(|avp| avp.members.as_mut()) {
        shuffle(members, rng);
    }
}

pub(super) struct Generator<'a> {
    dictionary: &'a Dictionary,
    application: u32,
    rng: &'a mut Rng,
    /// How likely an optional AVP is.
    density: f32,
}

impl<'a> Generator<'a> {
    pub(super) fn new(dictionary: &'a Dictionary, application: u32, rng: &'a mut Rng) -> Self {
        Self {
            dictionary,
            application,
            rng,
            density: 0.2,
        }
    }

    /// Any AVP of the dictionary, valid in itself.
    pub(super) fn known(&mut self) -> Node {
        let avp = self.rng.choice(self.dictionary.avps()).unwrap();
        let application = self.dictionary.application(self.application);
        let own = application.and_then(|it| it.avp(avp.code(), avp.vendor()));
        self.avp(own.unwrap_or(avp), 2)
    }

    pub(super) fn unknown(&mut self) -> Node {
        let vendor = self.rng.choice([0, 32473, u32::MAX]).unwrap();
        let mut node = Node::new(self.rng.u32(70_000..), vendor, 0);
        node.data = octets(self.rng);
        node
    }

    fn sequence(&mut self, grammar: Grammar<'_>, depth: usize) -> Vec<Node> {
        let mut rules: Vec<_> = grammar.rules().collect();
        let free = |rule: &Rule<'_>| rule.position() == Position::Anywhere;
        let trailing = |rule: &Rule<'_>| rule.position() == Position::Trailing;
        rules.sort_by_key(|rule| (trailing(rule), free(rule)));
        let (mut avps, mut last) = (Vec::new(), Vec::new());
        for rule in rules {
            for _ in 0..self.count(rule.min(), rule.max(), depth) {
                let mut node = self.avp(rule.avp(), depth);
                node.free = free(&rule).then_some(rule.index());
                if trailing(&rule) {
                    &mut last
                } else {
                    &mut avps
                }
                .push(node);
            }
        }
        let other = grammar.other();
        for _ in 0..other.map_or(0, |it| self.count(it.min(), it.max(), depth)) {
            let mut node = self.unknown();
            if depth < 2 && self.rng.bool() {
                let known = self.known();
                let (code, vendor) = (known.code, known.vendor);
                let understood = self.dictionary.avp(code, vendor).unwrap().is_understood();
                if understood && grammar.rule(code, vendor).is_none() && code != SESSION_ID {
                    node = known;
                    // It is kept as octets, so the order inside it stays too.
                    node.data = node.members.take().map_or(node.data, |members| {
                        members.iter().flat_map(Node::bytes).collect()
                    });
                }
            }
            node.free = Some(usize::MAX);
            avps.push(node);
        }
        avps.extend(last);
        avps
    }

    fn count(&mut self, min: u32, max: Option<u32>, depth: usize) -> u32 {
        match depth < 4 && self.rng.f32() < self.density {
            true => (min + self.rng.u32(1..=2)).min(max.unwrap_or(u32::MAX)),
            false => min,
        }
    }

    fn avp(&mut self, avp: Avp<'_>, depth: usize) -> Node {
        let flags = if avp.m_bit() == FlagRule::Must { M } else { 0 };
        let mut node = Node::new(avp.code(), avp.vendor(), flags);
        match avp.grammar() {
            // RFC 6733 §6.11 asks for more than its grammar can say.
            Some(_) if (avp.code(), avp.vendor()) == (VENDOR_SPECIFIC_APPLICATION_ID, 0) => {
                let codes = [266, self.rng.u32(258..=259)];
                let members = codes.map(|code| self.dictionary.avp(code, 0).unwrap());
                node.members = Some(members.map(|member| self.avp(member, depth)).into());
            }
            Some(grammar) => node.members = Some(self.sequence(grammar, depth + 1)),
            None => node.data = data(avp, self.rng),
        }
        node
    }
}

fn data(avp: Avp<'_>, rng: &mut Rng) -> Vec<u8> {
    let mut text = |samples: &[&str]| rng.choice(samples).unwrap().as_bytes().to_vec();
    match avp.data_type() {
        DataType::DiameterUri => text(&[
            "aaa://h.example.net",
            "AAAS://H.example.net:1813;transport=SCTP;protocol=diameter",
        ]),
        DataType::IpFilterRule => text(&[
            "permit in ip from any to assigned",
            "deny  out 6 from 192.0.2.0/24 80,1000-2000 to !2001:db8::1 established",
        ]),
        DataType::QosFilterRule => text(&["tag in ip from any to any DSCP 46"]),
        DataType::DiameterIdentity => (0..=length(rng)).map(|_| rng.u8(..128)).collect(),
        DataType::Utf8String => {
            let top = rng.choice(['\x7f', '\u{7ff}', char::MAX]).unwrap();
            let text: String = (0..length(rng)).map(|_| rng.char(..=top)).collect();
            text.into_bytes()
        }
        DataType::Address => match rng.u8(..4) {
            0 => [vec![0, 1], number(4, rng)].concat(),
            1 => [vec![0, 2], number(16, rng)].concat(),
            2 => b"\x00\x084670".into(),
            _ => [vec![0, rng.u8(3..10)], octets(rng)].concat(),
        },
        DataType::Enumerated if !avp.values().is_empty() => {
            let value = rng.choice(avp.values()).unwrap().number() as i32;
            value.to_be_bytes().into()
        }
        DataType::Integer64 | DataType::Unsigned64 | DataType::Float64 => number(8, rng),
        DataType::OctetString => octets(rng),
        _ => number(4, rng),
    }
}

/// Often at an edge: 0, the largest, the sign bit alone, an infinity or a NaN.
fn number(length: usize, rng: &mut Rng) -> Vec<u8> {
    let mut octets = vec![0; length];
    match rng.u8(..8) {
        0 => {}
        1 => octets.fill(0xff),
        2 => octets[0] = 0x80,
        3 => octets[..2].copy_from_slice(&[0x7f, if length == 4 { 0x80 } else { 0xf0 }]),
        4 => octets[length - 1] = rng.u8(..8),
        _ => rng.fill(&mut octets),
    }
    octets
}

pub(super) fn octets(rng: &mut Rng) -> Vec<u8> {
    (0..length(rng)).map(|_| rng.u8(..)).collect()
}

/// Mostly short, and at times about the size that a string holds inline.
fn length(rng: &mut Rng) -> usize {
    match rng.u8(..6) {
        0 => rng.usize(44..52),
        _ => rng.usize(..10),
    }
}
