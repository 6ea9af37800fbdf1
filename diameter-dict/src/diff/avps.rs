//! Changes to AVPs: their numbers, names, types, flags and values.

use super::Differ;
use super::pairing::{Pair, pair};
use crate::generate::api::Api;
use crate::model::{Avp, NamedValue};
use crate::terms::{DataType, FlagRule, OctetFormat};

impl<'a> Differ<'a> {
    pub(super) fn avps(&mut self) {
        let all = |api: &Api<'a>| {
            let model = api.model();
            api.avps().into_iter().map(move |id| Avp::new(model, id))
        };
        let pairs = pair(all(&self.old), all(&self.new), Avp::name, |avp| {
            (avp.code(), avp.vendor())
        });
        for pair in &pairs {
            if let Pair::Both(old, new) = pair {
                self.successors.insert(old.data.original, new.data.original);
            }
        }
        for pair in pairs {
            let (Pair::Removed(avp) | Pair::Both(_, avp) | Pair::Added(avp)) = pair;
            self.subject = format!("AVP {}", avp.name());
            match pair {
                // An unknown AVP is refused only with its M bit set (RFC 6733 §4.1).
                Pair::Removed(old) => {
                    _ = self
                        .note("removed")
                        .wire(old.m_bit() != FlagRule::MustNot)
                        .api(true)
                }
                Pair::Added(new) => {
                    _ = self.note(format!("added, {} {}", new.data_type(), numbers(new)))
                }
                Pair::Both(old, new) => self.avp(old, new),
            }
        }
    }

    fn avp(&mut self, old: Avp<'a>, new: Avp<'a>) {
        let (old_id, new_id) = (old.data.original, new.data.original);
        if let Some(change) = self.compare("code", numbers(old), numbers(new)) {
            change.wire(true);
        }
        let mut rust = [self.old.avp_type(old_id), self.new.avp_type(new_id)].map(str::to_owned);
        if rust[0] == rust[1] {
            rust = [old, new].map(Api::plain_field);
        }
        self.rename([old.name(), new.name()], [&rust[0], &rust[1]]);
        self.data_type(old, new);
        if let Some(change) = self.compare("M bit", old.m_bit(), new.m_bit()) {
            change.wire(m_bit_breaks(old.m_bit(), new.m_bit()));
        }
        self.values(old, new);
        self.unnamed_values(old, new);
        if let (Some(old), Some(new)) = (old.grammar(), new.grammar()) {
            self.grammar(old, new);
        }
    }

    fn data_type(&mut self, old: Avp<'_>, new: Avp<'_>) {
        let (was, is) = (
            self.old.value_type(old.data.original),
            self.new.value_type(new.data.original),
        );
        let own = self.new.avp_type(new.data.original).to_owned();
        if let Some(change) = self.compare("type", type_name(old), type_name(new)) {
            change.wire(!includes(new.data_type(), old.data_type()));
            change.rust(&was.replace("Self", &own), &is.replace("Self", &own));
        }
    }

    fn unnamed_values(&mut self, old: Avp<'_>, new: Avp<'_>) {
        let shown = |avp: Avp<'_>| match &avp.data.unnamed[..] {
            [] => "none".into(),
            ranges => crate::text::ranges(ranges),
        };
        if let Some(change) = self.compare("range of unnamed values", shown(old), shown(new)) {
            // The first number to be refused starts an old range, or follows what is allowed now.
            let named = new.values().iter().map(|value| value.number() as i32);
            let ends = named.chain(new.unnamed_values().map(|range| *range.end()));
            let starts = old.unnamed_values().map(|range| *range.start());
            let mut edges = starts.chain(ends.filter_map(|end| end.checked_add(1)));
            let was_unnamed = |number| old.unnamed_values().any(|range| range.contains(&number));
            change.wire(edges.any(|number| was_unnamed(number) && !new.allows(number)));
        }
    }

    fn values(&mut self, old: Avp<'a>, new: Avp<'a>) {
        let constants = [old, new].map(Api::constants);
        let listed = |avp: Avp<'a>, side: usize| {
            avp.values()
                .iter()
                .chain(avp.bits())
                .zip(constants[side].iter().map(String::as_str))
        };
        let is_mask = !old.bits().is_empty() || !new.bits().is_empty();
        let noun = if is_mask { "bit" } else { "value" };
        let shown = |value: &NamedValue| format!("{noun} {} ({})", value.name(), value.number());
        // An Enumerated that lists values refuses others (RFC 6733 §7.1.5, 5004).
        let is_closed =
            |avp: Avp<'_>| avp.data_type() == DataType::Enumerated && !avp.values().is_empty();
        let name = |(value, _): (&'a NamedValue, &str)| value.name();
        for pair in pair(listed(old, 0), listed(new, 1), name, |(value, _)| {
            value.number()
        }) {
            match pair {
                Pair::Added((value, _)) => {
                    let closes = old.data_type() == DataType::Enumerated
                        && !is_closed(old)
                        && is_closed(new);
                    self.note(format!("{} added", shown(value))).wire(closes);
                }
                Pair::Removed((value, _)) => {
                    let is_refused = is_closed(new) && !new.allows(value.number() as i32);
                    self.note(format!("{} removed", shown(value)))
                        .wire(is_refused)
                        .api(true);
                }
                Pair::Both((was, old_rust), (is, new_rust))
                    if was != is || old_rust != new_rust =>
                {
                    self.note(format!("{} is now {}", shown(was), shown(is)))
                        .wire(was.number() != is.number())
                        .rust(old_rust, new_rust);
                }
                Pair::Both(..) => {}
            }
        }
    }
}

fn numbers(avp: Avp<'_>) -> String {
    match avp.vendor() {
        0 => avp.code().to_string(),
        vendor => format!("{} of vendor {vendor}", avp.code()),
    }
}

/// The type with all else that decides the Rust type.
fn type_name(avp: Avp<'_>) -> String {
    let data_type = avp.data_type();
    match avp.octet_format().map(OctetFormat::name) {
        Some(format) => format!("{data_type} as {format}"),
        None if !avp.bits().is_empty() => format!("{data_type} with bits"),
        None if !avp.values().is_empty() && data_type != DataType::Enumerated => {
            format!("{data_type} with values")
        }
        None => data_type.to_string(),
    }
}

/// Whether every value of `narrow` is, in the same octets, a value of `wide` (RFC 6733 §4.3).
fn includes(wide: DataType, narrow: DataType) -> bool {
    use DataType::*;
    let is_text = matches!(
        narrow,
        Utf8String | DiameterIdentity | DiameterUri | IpFilterRule | QosFilterRule
    );
    match wide {
        _ if wide == narrow => true,
        OctetString => is_text || matches!(narrow, Address | Time),
        Utf8String => is_text,
        Integer32 => narrow == Enumerated,
        _ => false,
    }
}

/// `may` is written clear, so only `must-not` can become it unseen.
pub(super) fn m_bit_breaks(old: FlagRule, new: FlagRule) -> bool {
    old != new && (old, new) != (FlagRule::MustNot, FlagRule::May)
}
