//! Finds each AVP of a draft in the dictionary, and writes it.

use diameter_dict::{Avp, FlagRule, Grammar, Rule};

use super::fault::{Fault, quoted};
use super::node::{Field, Node, Pairs};
use super::{AVP_RESERVED, data};
use crate::AvpFlags;
use crate::avp::{key_on_wire, split_key};
use crate::dynamic::schema::Scope;
use crate::header::MAX_24_BITS;
use crate::raw::padded;
use crate::validate::Definition;

/// As deep as a decoder can be told to go.
const MAX_DEPTH: usize = 256;

#[rustfmt::skip]
const KEYS: [&str; 11] = [
    "name", "code", "vendor", "flags", "reserved", "value", "label", "hex", "avps", "rest",
    "padding",
];

/// One entry of `avps`.
#[derive(Clone, Copy)]
pub(super) enum Item<'a> {
    /// Of a list: an object with [`KEYS`].
    Listed(&'a Node),
    /// Of an object: a name and its value, or a list of them.
    Named(&'a str, &'a Node),
}

impl<'a> Item<'a> {
    pub(super) fn all(avps: &'a Node) -> Result<Vec<Self>, Fault> {
        match avps {
            Node::List(list) => Ok(list.iter().map(Self::Listed).collect()),
            Node::Object(pairs) => Ok(pairs.iter().map(Self::named).collect()),
            _ => Err(avps.is_not("an object or a list of AVPs")),
        }
    }

    pub(super) fn named((name, value): &'a (String, Node)) -> Self {
        Self::Named(name, value)
    }

    /// §8.8. Many tools sort an object's keys, whereas a list is in the order that was meant.
    pub(super) fn session_id_first(items: &mut [Self]) {
        let is_it = |item: &Self| matches!(item, Self::Named(name, _) if name.eq_ignore_ascii_case("Session-Id"));
        if let Some(at) = items.iter().position(is_it) {
            items[..=at].rotate_right(1);
        }
    }
}

/// Which AVP is meant.
#[derive(Clone, Copy)]
struct Target<'a> {
    code: u32,
    vendor: Option<u32>,
    definition: Option<Avp<'a>>,
}

impl<'a> Target<'a> {
    fn of(definition: Avp<'a>) -> Self {
        let (code, vendor) = split_key(definition.key());
        Self {
            code,
            vendor,
            definition: Some(definition),
        }
    }

    fn name(&self) -> String {
        match (self.definition, self.vendor) {
            (Some(definition), _) => definition.name().into(),
            (None, None) => format!("AVP {}", self.code),
            (None, Some(vendor)) => format!("AVP {} of vendor {vendor}", self.code),
        }
    }
}

pub(super) struct AvpWriter<'a> {
    out: &'a mut Vec<u8>,
    scope: Scope<'a>,
    checked: bool,
    depth: usize,
}

impl<'a> AvpWriter<'a> {
    pub(super) fn new(out: &'a mut Vec<u8>, scope: Scope<'a>, checked: bool) -> Self {
        Self {
            out,
            scope,
            checked,
            depth: 0,
        }
    }

    pub(super) fn sequence(
        &mut self,
        grammar: Option<Grammar<'a>>,
        items: &[Item<'_>],
    ) -> Result<(), Fault> {
        for (index, item) in items.iter().enumerate() {
            let placed = |fault: Fault| fault.within(format_args!("avps[{index}]"));
            match *item {
                Item::Named(name, node) => self.named(self.by_name(grammar, name)?, node)?,
                Item::Listed(Node::Object(object)) => {
                    let fields = Field::all(object, KEYS).map_err(placed)?;
                    let target = self.identify(grammar, &fields).map_err(placed)?;
                    self.in_full(target, &fields)
                        .map_err(|fault| fault.within(target.name()))?;
                }
                Item::Listed(node) => return Err(placed(node.is_not("an object"))),
            }
        }
        Ok(())
    }

    /// The grammar's own AVP of that name, before any other vendor's.
    fn defined(&self, grammar: Option<Grammar<'a>>, name: &str) -> Option<Avp<'a>> {
        let rule = grammar.and_then(|grammar| grammar.rule_named(name));
        rule.map(Rule::avp).or_else(|| self.scope.avp_named(name))
    }

    fn by_name(&self, grammar: Option<Grammar<'a>>, name: &str) -> Result<Target<'a>, Fault> {
        let numbered = || {
            let (vendor, code) = name.split_once(':').unwrap_or(("0", name));
            let vendor = Some(vendor.parse().ok()?).filter(|vendor| *vendor != 0);
            Some(self.by_code(grammar, code.parse().ok()?, vendor))
        };
        let defined = self.defined(grammar, name).map(Target::of);
        defined.or_else(numbered).ok_or_else(|| {
            let ruled = grammar.into_iter().flat_map(Grammar::rules).map(Rule::avp);
            let known = ruled.chain(self.scope.dictionary.avps());
            Fault::unknown("AVP", name, known.map(Avp::name))
        })
    }

    fn by_code(&self, grammar: Option<Grammar<'a>>, code: u32, vendor: Option<u32>) -> Target<'a> {
        let ruled = |avp: Avp<'a>| grammar?.rule(avp.code(), avp.vendor()).map(Rule::avp);
        let definition = self.scope.avp(key_on_wire(code, vendor));
        Target {
            code,
            vendor,
            definition: definition.map(|avp| ruled(avp).unwrap_or(avp)),
        }
    }

    /// The numbers decide. A name may be unknown beside them, but not that of another AVP.
    fn identify(
        &self,
        grammar: Option<Grammar<'a>>,
        [name, code, vendor, ..]: &[Field<'_>; KEYS.len()],
    ) -> Result<Target<'a>, Fault> {
        let name = name.read(Node::text)?;
        let code = code.read(|node| node.unsigned(32))?;
        let vendor = vendor.read(|node| node.unsigned(32))?;
        let (code, name) = match (code, name) {
            (None, None) => return Err(Fault::new("`name` or `code` is required")),
            (Some(code), None) => return Ok(self.by_code(grammar, code, vendor)),
            (Some(code), Some(name)) => (code, name),
            (None, Some(name)) => {
                let vendors = vendor.and_then(|id| self.defined(grammar, &format!("{id}:{name}")));
                let named =
                    vendors.map_or_else(|| self.by_name(grammar, name), |it| Ok(Target::of(it)));
                (named?.code, name)
            }
        };
        let coded = self.by_code(grammar, code, vendor);
        if coded.definition.is_some_and(|avp| avp.name() == name) {
            return Ok(coded);
        }
        match self.defined(grammar, name).map(Target::of) {
            Some(named)
                if named.code == code && vendor.is_none_or(|id| Some(id) == named.vendor) =>
            {
                Ok(named)
            }
            // As people write "no vendor". Only an AVP without a name gets the V bit for it.
            Some(named) if (named.code, named.vendor, vendor) == (code, None, Some(0)) => Ok(named),
            Some(named) => Err(Fault::new(format!(
                "{} has the code {} and the vendor {}, not {code} and {}",
                quoted(name),
                named.code,
                named.vendor.unwrap_or(0),
                vendor.unwrap_or(0),
            ))),
            None => Ok(coded),
        }
    }

    /// A name's value, or its list of values.
    fn named(&mut self, target: Target<'a>, node: &Node) -> Result<(), Fault> {
        match node {
            Node::List(list) if !data::is_list_of_bits(target.definition, list) => {
                list.iter().enumerate().try_for_each(|(index, node)| {
                    self.in_short(target, node)
                        .map_err(|fault| fault.within(format_args!("{}[{index}]", target.name())))
                })
            }
            _ => self
                .in_short(target, node)
                .map_err(|fault| fault.within(target.name())),
        }
    }

    fn in_short(&mut self, target: Target<'a>, node: &Node) -> Result<(), Fault> {
        if let Node::Object(object) = node
            && !holds_members(target, object)
        {
            let fields @ [name, code, vendor, ..] = Field::all(object, KEYS)?;
            if name.node.or(code.node).or(vendor.node).is_some() {
                return Err(Fault::new(
                    "`name`, `code` and `vendor` belong in a list of AVPs",
                ));
            }
            return self.in_full(target, &fields);
        }
        let start = self.head(target, default_flags(target));
        self.value(target, node)?;
        self.finish(start, None)
    }

    fn in_full(
        &mut self,
        target: Target<'a>,
        fields: &[Field<'_>; KEYS.len()],
    ) -> Result<(), Fault> {
        let [.., flags, reserved, value, label, hex, avps, rest, padding] = *fields;
        let flags = flags.read(|node| node.flags("VMP"))?;
        let flags = flags.map_or(default_flags(target), AvpFlags::from_bits);
        if flags.contains(AvpFlags::VENDOR) && target.vendor.is_none() {
            return Err(Fault::new("V needs a `vendor`").within("flags"));
        }
        let reserved = reserved.read(|node| node.reserved(AVP_RESERVED))?;
        let start = self.head(target, flags | AvpFlags::from_bits(reserved.unwrap_or(0)));

        match (value.node, hex.read(Node::hex)?, avps.node, label.node) {
            (Some(node), None, None, _) | (None, None, None, Some(node)) => {
                self.value(target, node)?;
            }
            (None, Some(octets), None, _) => self.out.extend(octets),
            (None, None, Some(members), _) => self.members(target, members)?,
            _ => return Err(Fault::new("give one of `value`, `avps` and `hex`")),
        }
        self.out.extend(rest.read(Node::hex)?.unwrap_or_default());
        self.finish(start, padding.read(Node::hex)?)
    }

    fn value(&mut self, target: Target<'a>, node: &Node) -> Result<(), Fault> {
        match (node, target.definition) {
            (Node::Octets(octets), _) => self.out.extend_from_slice(octets),
            (Node::Text(text), None) => self.out.extend_from_slice(text.as_bytes()),
            (Node::Object(_), None) => self.members(target, node)?,
            (_, None) => return Err(node.is_not("text or `hex`, as the AVP's type is unknown")),
            (_, Some(avp)) if avp.grammar().is_some() => self.members(target, node)?,
            (_, Some(avp)) => {
                let start = self.out.len();
                data::write(self.scope, avp, node, self.out)?;
                if self.checked {
                    avp.check(&self.out[start..])?;
                }
            }
        }
        Ok(())
    }

    fn members(&mut self, target: Target<'a>, members: &Node) -> Result<(), Fault> {
        let grammar = target.definition.and_then(Avp::grammar);
        if let Some(avp) = target.definition.filter(|_| grammar.is_none()) {
            let cause = format!("the type is {}, which holds no AVPs", avp.data_type());
            return Err(Fault::new(cause));
        }
        if self.depth == MAX_DEPTH {
            return Err(Fault::new(format!(
                "groups are nested deeper than {MAX_DEPTH}"
            )));
        }
        self.depth += 1;
        self.sequence(grammar, &Item::all(members)?)?;
        self.depth -= 1;
        Ok(())
    }

    /// Writes a header whose length is still to come, and tells where it starts.
    fn head(&mut self, target: Target<'_>, mut flags: AvpFlags) -> usize {
        let start = self.out.len();
        flags.set(AvpFlags::VENDOR, target.vendor.is_some());
        let words = [target.code, u32::from(flags.bits()) << 24];
        let words = words.into_iter().chain(target.vendor);
        self.out.extend(words.flat_map(u32::to_be_bytes));
        start
    }

    fn finish(&mut self, start: usize, padding: Option<Vec<u8>>) -> Result<(), Fault> {
        let length = self.out.len() - start;
        self.out[start + 5..start + 8].copy_from_slice(&fits_24_bits(length)?.to_be_bytes()[1..]);
        let room = padded(length) - length;
        match padding {
            None => self.out.extend_from_slice(&[0; 3][..room]),
            Some(padding) if padding.len() <= room => self.out.extend(padding),
            Some(padding) => {
                let cause = format!("there is room for {room} octets, not {}", padding.len());
                return Err(Fault::new(cause).within("padding"));
            }
        }
        Ok(())
    }
}

pub(super) fn fits_24_bits(length: usize) -> Result<u32, Fault> {
    u32::try_from(length)
        .ok()
        .filter(|length| *length <= MAX_24_BITS)
        .ok_or_else(|| Fault::new(format!("{length} octets do not fit in a length of 24 bits")))
}

fn default_flags(target: Target<'_>) -> AvpFlags {
    match target.definition.map(Avp::m_bit) {
        Some(FlagRule::Must) => AvpFlags::MANDATORY,
        _ => AvpFlags::NONE,
    }
}

/// Whether an object is a group's members by name, and not one AVP with [`KEYS`].
fn holds_members(target: Target<'_>, object: &Pairs) -> bool {
    let grammar = target.definition.and_then(Avp::grammar);
    let is_member = |key| grammar.is_some_and(|grammar| grammar.rule_named(key).is_some());
    let is_content = |key: &str| ["hex", "avps", "value"].contains(&key);
    (grammar.is_some() || target.definition.is_none())
        && !object
            .iter()
            .any(|(key, _)| is_content(key) && !is_member(key))
}
