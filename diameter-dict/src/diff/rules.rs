//! Changes to the grammar of a group or a command.

use std::collections::HashMap;

use super::Differ;
use super::avps::m_bit_breaks;
use crate::generate::api::Api;
use crate::model::{Grammar, Occurs, Position, Rule};

impl Differ<'_> {
    pub(super) fn grammar(&mut self, old: Grammar<'_>, new: Grammar<'_>) {
        let mut unpaired: HashMap<_, _> = new
            .rules()
            .map(|rule| (rule.avp().data.original, rule))
            .collect();
        let (old_fields, new_fields) = (Api::field_names(old), Api::field_names(new));
        let mut fixed = Vec::new();
        for was in old.rules() {
            let successor = self.successors.get(&was.avp().data.original);
            let Some(is) = successor.and_then(|id| unpaired.remove(id)) else {
                let is_missed =
                    was.min() > 0 || (new.other().is_none() && !was.data.is_forbidden());
                self.note(format!("rule {was} removed"))
                    .wire(is_missed)
                    .api(!was.data.is_forbidden());
                continue;
            };
            self.rule(was, is);
            // A name that follows from the AVP's own has been reported with the AVP.
            if let (Some(old_field), Some(new_field)) =
                (old_fields.get(&was.index()), new_fields.get(&is.index()))
                && old_field != new_field
                && Api::plain_field(was.avp()) == Api::plain_field(is.avp())
            {
                self.note(format!("rule {is} has another field"))
                    .rust(old_field, new_field);
            }
            if was.position() == is.position() && is.position() != Position::Anywhere {
                fixed.push(is.index());
            }
        }
        if !fixed.is_sorted() {
            self.note("the fixed AVPs are in another order").wire(true);
        }
        for rule in new
            .rules()
            .filter(|rule| unpaired.contains_key(&rule.avp().data.original))
        {
            let narrows = old.other().is_some()
                && (rule.data.is_forbidden() || rule.position() != Position::Anywhere);
            self.note(format!("rule {rule} added"))
                .wire(rule.min() > 0 || narrows)
                .api(rule.min() > 0);
        }
        self.others(old.other(), new.other());
    }

    fn rule(&mut self, was: Rule<'_>, is: Rule<'_>) {
        let (old_bounds, new_bounds) = ((was.min(), was.max()), (is.min(), is.max()));
        if old_bounds != new_bounds || was.position() != is.position() {
            let moved = match (was.position(), is.position()) {
                (Position::Leading, Position::Trailing) => ", at the end",
                (Position::Trailing, Position::Leading) => ", at the start",
                _ => "",
            };
            let change = self.note(format!("rule {was} is now {is}{moved}"));
            change.wire(narrows(old_bounds, new_bounds) || was.position() != is.position());
            // The builder asks for what is required, even in a list.
            change.api(was.min() == 0 && is.min() > 0);
            match (was.data.is_forbidden(), is.data.is_forbidden()) {
                (false, false) => _ = change.rust(&Api::field_shape(was), &Api::field_shape(is)),
                (was_forbidden, _) => _ = change.api(!was_forbidden),
            }
        }
        let name = is.avp().name();
        let follows_its_avp = |rule: Rule<'_>| rule.m_bit() == rule.avp().data.m_bit;
        if !(follows_its_avp(was) && follows_its_avp(is))
            && let Some(change) = self.compare(&format!("M bit of {name}"), was.m_bit(), is.m_bit())
        {
            change.wire(m_bit_breaks(was.m_bit(), is.m_bit()));
        }
        match (was.is_echoed(), is.is_echoed()) {
            (true, false) => {
                _ = self
                    .note(format!("{name} is no longer copied from the request"))
                    .api(true)
            }
            (false, true) => _ = self.note(format!("{name} is now copied from the request")),
            _ => {}
        }
    }

    fn others(&mut self, old: Option<Occurs>, new: Option<Occurs>) {
        let [was, is] =
            [old, new].map(|other| other.map_or((0, Some(0)), |other| (other.min(), other.max())));
        let shown = |bounds| match bounds {
            (_, Some(0)) => "none".to_owned(),
            (0, None) => "any".to_owned(),
            (min, None) => format!("at least {min}"),
            (min, Some(max)) => format!("{min} to {max}"),
        };
        if let Some(change) = self.compare("the number of other AVPs", shown(was), shown(is)) {
            // A group that cannot be empty has no `Default`.
            change.wire(narrows(was, is)).api(was.0 == 0 && is.0 > 0);
        }
    }
}

fn narrows((old_min, old_max): (u32, Option<u32>), (min, max): (u32, Option<u32>)) -> bool {
    min > old_min || max.is_some_and(|max| old_max.is_none_or(|old_max| max < old_max))
}
