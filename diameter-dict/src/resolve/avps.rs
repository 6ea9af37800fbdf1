//! The definitions of AVPs, and their clashes.

use super::Resolver;
use crate::document::{Avp, Group, GroupHeader, Name, Rule, Value, VendorRef};
use crate::model::NamedValue;
use crate::model::data::{AvpData, AvpId, Declaration, MAX_NAME, ValueList, folded};
use crate::source::Spanned;
use crate::terms::{DataType, FlagRule};

/// Each use of a name looks at all who share it.
const MAX_NAMESAKES: usize = 256;

impl Resolver<'_> {
    /// Declares all of a file's AVPs before it reads their grammars, which may look ahead.
    pub(super) fn avps(&mut self, avps: &mut Vec<Avp>) {
        let first_new = self.model.avps.len();
        let mut ids = Vec::new();
        avps.retain_mut(|avp| {
            let id = self.declare(avp);
            ids.extend(id);
            id.is_some()
        });
        for (avp, id) in avps.iter_mut().zip(ids) {
            if *avp.data_type == DataType::Grouped {
                self.define_group(avp, id, id >= first_new);
            }
        }
    }

    fn declare(&mut self, avp: &mut Avp) -> Option<AvpId> {
        self.check_name(&mut avp.name);
        if avp.name.eq_ignore_ascii_case("AVP") {
            self.report.flaw(
                avp.name.span,
                "in a grammar `AVP` means any AVP, so none can have that name",
            );
            return None;
        }
        self.check_options(avp);
        let Some(vendor) = self.optional_vendor(&mut avp.vendor) else {
            self.left_out.insert(avp.name.to_ascii_lowercase());
            return None;
        };
        self.check_v_bit(&mut avp.v_bit, &avp.name, vendor);
        let earlier = self.model.index.avps.get(&(*avp.code, vendor)).copied();
        self.check_namesakes(avp, vendor, earlier)?;
        let id = earlier.unwrap_or_else(|| self.add(avp, vendor));
        let alias = earlier.is_some() && !self.may_define_again(avp, id);
        let declarations = self
            .model
            .index
            .avp_names
            .entry(avp.name.to_ascii_lowercase())
            .or_default();
        if !declarations
            .iter()
            .any(|other| other.avp == id && other.file == self.file && *other.name == *avp.name)
        {
            let m_bit = if alias {
                self.model.avps[id].m_bit
            } else {
                avp.m_bit
            };
            declarations.push(Declaration {
                name: avp.name.clone(),
                file: self.file,
                avp: id,
                m_bit,
                alias,
            });
        }
        if alias {
            return None;
        }
        self.add_values(id, &mut avp.values, &mut avp.bits);
        let data = &mut self.model.avps[id];
        if let Some(unnamed) = &avp.unnamed {
            data.unnamed.extend(unnamed.iter().cloned());
            data.unnamed.sort_by_key(|it| it.clone().into_inner());
            data.unnamed.dedup();
        }
        if earlier.is_none() {
            data.values.own = data.values.list.len();
            data.bits.own = data.bits.list.len();
        }
        Some(id)
    }

    fn add(&mut self, avp: &Avp, vendor: u32) -> AvpId {
        let id = self.model.avps.len();
        self.model.index.avps.insert((*avp.code, vendor), id);
        self.model.avps.push(AvpData {
            name: avp.name.clone(),
            file: self.file,
            code: *avp.code,
            vendor,
            data_type: *avp.data_type,
            m_bit: avp.m_bit,
            format: avp.format.map(|format| *format),
            echo: avp.echo,
            rust_name: avp.rust_name.as_deref().cloned(),
            values: ValueList::default(),
            unnamed: Vec::new(),
            bits: ValueList::default(),
            grammar: None,
            original: id,
            application: None,
            understood: false,
        });
        id
    }

    fn check_options(&mut self, avp: &mut Avp) {
        let (name, data_type) = (&*avp.name, *avp.data_type);
        if let Some(format) = avp.format.take_if(|_| data_type != DataType::OctetString) {
            self.report.flaw(
                format.span,
                format!("`as` is for an OctetString, and `{name}` is {data_type}"),
            );
        }
        if let Some(unnamed) = avp.unnamed.take_if(|_| data_type != DataType::Enumerated) {
            self.report.flaw(
                unnamed.span,
                format!("`unnamed` is for an Enumerated, and `{name}` is {data_type}"),
            );
        }
        if avp
            .group
            .take_if(|_| data_type != DataType::Grouped)
            .is_some()
        {
            self.report.flaw(
                avp.data_type.span,
                format!("`{name}` has a grammar, so its type must be Grouped"),
            );
        }
        let is_type_name = |name: &str| {
            name.len() <= MAX_NAME
                && name.starts_with(|c: char| c.is_ascii_uppercase())
                && name.bytes().all(|b| b.is_ascii_alphanumeric())
        };
        if let Some(rust_name) = avp.rust_name.take_if(|name| !is_type_name(name)) {
            let fault = self.report.flaw(
                rust_name.span,
                format!("`{}` is not the name of a Rust type", *rust_name),
            );
            fault.help("use letters and digits, a capital first, as in `PlanName`");
        }
    }

    /// The V bit follows the vendor, so a rule for it can only agree or contradict.
    pub(super) fn check_v_bit(
        &mut self,
        v_bit: &mut Option<Spanned<FlagRule>>,
        name: &str,
        vendor: u32,
    ) {
        let wrong = if vendor == 0 {
            FlagRule::Must
        } else {
            FlagRule::MustNot
        };
        let Some(rule) = v_bit.take_if(|rule| **rule == wrong) else {
            return;
        };
        match vendor {
            0 => self
                .report
                .flaw(
                    rule.span,
                    format!("`{name}` has no vendor, so its V bit cannot be set"),
                )
                .help("add `vendor`, or remove V here"),
            _ => self
                .report
                .flaw(
                    rule.span,
                    format!("`{name}` has vendor {vendor}, so its V bit must be set"),
                )
                .help("remove V here, or remove `vendor`"),
        };
    }

    /// Within a file, a vendor's name for an AVP must mean one AVP.
    fn check_namesakes(
        &mut self,
        avp: &mut Avp,
        vendor: u32,
        earlier: Option<AvpId>,
    ) -> Option<()> {
        let namesakes =
            folded(&self.model.index.avp_names, &avp.name).map_or(&[][..], Vec::as_slice);
        if namesakes.len() >= MAX_NAMESAKES {
            self.report.flaw(
                avp.name.span,
                format!("more than {MAX_NAMESAKES} AVPs are named `{}`", *avp.name),
            );
            return None;
        }
        let clash = namesakes.iter().find(|other| {
            other.file == self.file
                && *other.name == *avp.name
                && Some(other.avp) != earlier
                && self.model.avps[other.avp].vendor == vendor
        });
        let Some(other) = clash else { return Some(()) };
        let message = format!(
            "`{}` names both AVP {} and AVP {}",
            *avp.name, self.model.avps[other.avp].code, *avp.code
        );
        let suffix = format!("-{}", *avp.code);
        avp.name
            .value
            .truncate(avp.name.floor_char_boundary(MAX_NAME - suffix.len()));
        avp.name.value.push_str(&suffix);
        let fault = self
            .report
            .flaw(avp.name.span, message)
            .also(other.name.span, "the first is here");
        fault.help(format!("this one could be `{}`", *avp.name));
        Some(())
    }

    /// Whether a second definition of a code and vendor agrees with the first.
    fn may_define_again(&mut self, avp: &Avp, id: AvpId) -> bool {
        let first = &self.model.avps[id];
        let of_vendor = if first.vendor == 0 {
            String::new()
        } else {
            format!(" of vendor {}", first.vendor)
        };
        let what = format!("AVP {}{of_vendor}", first.code);
        let fault = if first.data_type != *avp.data_type {
            let message = format!(
                "{what} is defined as both {} and {}",
                first.data_type, *avp.data_type
            );
            match self.lenient[first.file] {
                true => self.report.warning(avp.data_type.span, message),
                false => self.report.flaw(avp.data_type.span, message),
            }
        } else if first.file != self.file {
            return true;
        } else if *first.name == *avp.name {
            let fault = self
                .report
                .warning(avp.name.span, format!("`{}` is defined twice", *avp.name));
            fault.help("this definition is ignored")
        } else {
            self.report.flaw(
                avp.code.span,
                format!("{what} is both `{}` and `{}`", *first.name, *avp.name),
            )
        };
        fault.also(
            first.name.span,
            format!("first defined here, as {}", first.data_type),
        );
        false
    }

    pub(super) fn add_values(&mut self, id: AvpId, values: &mut Vec<Value>, bits: &mut Vec<Value>) {
        let avp = &self.model.avps[id];
        let (value_range, bit_range) = match avp.data_type {
            DataType::Enumerated | DataType::Integer32 => {
                (Some((i32::MIN.into(), i32::MAX.into())), None)
            }
            DataType::Unsigned32
                if avp.bits.list.is_empty() && avp.values.list.len() + values.len() > 0 =>
            {
                (Some((0, u32::MAX.into())), None)
            }
            DataType::Unsigned32 => (None, Some((0, 31))),
            DataType::Unsigned64 => (None, Some((0, 63))),
            _ => (None, None),
        };
        let help = "values are for an Enumerated, an Integer32 or an Unsigned32, bits for an Unsigned32 or an Unsigned64, and no AVP has both";
        for (named, range, is_bits) in [(values, value_range, false), (bits, bit_range, true)] {
            if let Some(range) = range {
                named.retain_mut(|value| self.add_value(id, value, range, is_bits));
            } else if let Some(first) = named.drain(..).next() {
                let avp = &self.model.avps[id];
                let message = format!(
                    "`{}`, of type {}, cannot have named {}",
                    *avp.name,
                    avp.data_type,
                    if is_bits { "bits" } else { "values" }
                );
                self.report.flaw(first.name.span, message).help(help);
            }
        }
    }

    fn add_value(
        &mut self,
        id: AvpId,
        value: &mut Value,
        (min, max): (i64, i64),
        is_bit: bool,
    ) -> bool {
        self.check_label(&mut value.name);
        if !(min..=max).contains(&*value.number) {
            let fault = self.report.flaw(
                value.number.span,
                format!("{} is not from {min} to {max}", *value.number),
            );
            let Some(unsigned) = u32::try_from(*value.number).ok().filter(|_| min < 0) else {
                return false;
            };
            value.number.value = unsigned.cast_signed().into();
            fault.help(format!(
                "an {} is signed: these bits are {}",
                self.model.avps[id].data_type, *value.number
            ));
        }
        let avp = &mut self.model.avps[id];
        let named = if is_bit {
            &mut avp.bits
        } else {
            &mut avp.values
        };
        let (number, index) = (*value.number, named.list.len());
        // A second definition of the AVP spells the same values in its own way. The first
        // spelling stands, also in the converted XML, where another would be one more name.
        if avp.file != self.file
            && self.report.lenient
            && let Some(first) = named.name_of(number)
        {
            if named.named(&value.name).map(NamedValue::number) != Some(number) {
                value.name.value = first.to_owned();
            }
            return true;
        }
        match named.named(&value.name).map(NamedValue::number) {
            Some(other) if other == number => return true,
            Some(other) => {
                let lenient = self.report.lenient;
                let fault = self.report.warning(
                    value.name.span,
                    format!("`{}` names both {other} and {number}", *value.name),
                );
                let renamed = format!("{} ({number})", *value.name);
                if lenient && renamed.len() <= MAX_NAME {
                    fault.help(format!("this one is `{renamed}`"));
                    value.name.value = renamed;
                }
            }
            None => {}
        }
        named.by_number.entry(number).or_insert(index);
        named
            .by_name
            .entry(value.name.to_ascii_lowercase())
            .or_insert(index);
        named.list.push(NamedValue {
            name: value.name.value.clone(),
            number,
        });
        true
    }

    fn define_group(&mut self, avp: &mut Avp, id: AvpId, is_first: bool) {
        if !is_first && avp.group.is_none() {
            return;
        }
        let grammar = match &mut avp.group {
            Some(group) => {
                self.check_header(group, &avp.name, id);
                self.grammar(&mut group.rules)
            }
            None => self.grammar(&mut vec![Rule::any(avp.name.span)]),
        };
        let data = &mut self.model.avps[id];
        let Some(first) = &data.grammar else {
            data.grammar = Some(grammar);
            return;
        };
        if super::grammar::is_same(first, &grammar) {
            return;
        }
        if !self.report.lenient {
            let fault = self.report.warning(
                avp.name.span,
                format!("`{}` is defined again with another grammar", *avp.name),
            );
            fault
                .also(data.name.span, "first defined here")
                .help(match data.is_sealed() {
                    true => "this one is ignored",
                    false => {
                        "this one holds only in the applications of this file and its importers"
                    }
                });
        }
        match data.is_sealed() {
            true => avp.group = None,
            false => self.redefinitions.push((id, self.file, grammar)),
        }
    }

    /// Checks a group's header against its AVP, and leaves a right one.
    pub(super) fn check_header(&mut self, group: &mut Group, name: &Name, id: AvpId) {
        let (code, vendor) = (self.model.avps[id].code, self.model.avps[id].vendor);
        let right = GroupHeader {
            name: name.clone(),
            code: name.span.with(code),
            vendor: Some(name.span.with(VendorRef::Id(vendor))),
        };
        let Some(mut header) = group.header.replace(right) else {
            return;
        };
        let letters = |name: &str| {
            name.replace(|c: char| !c.is_alphanumeric(), "")
                .to_lowercase()
        };
        if *header.name != **name && letters(&header.name) != letters(name) {
            let message = format!(
                "this is the grammar of `{}`, but its AVP is `{}`",
                *header.name, **name
            );
            self.report
                .flaw(header.name.span, message)
                .also(name.span, "the AVP is here");
        }
        if *header.code != code {
            let message = format!(
                "the header says code {}, but `{}` has code {code}",
                *header.code, **name
            );
            self.report
                .flaw(header.code.span, message)
                .also(name.span, "the AVP is here");
        }
        // Most 3GPP headers leave the vendor out.
        if let Some(said) = &mut header.vendor
            && let Some(id) = self.vendor(said).filter(|&id| id != vendor)
        {
            let message = format!(
                "the header says vendor {id}, but `{}` has vendor {vendor}",
                **name
            );
            self.report
                .flaw(said.span, message)
                .also(name.span, "the AVP is here");
        }
    }
}
