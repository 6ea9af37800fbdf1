//! The place of a problem: its path, and the content of Failed-AVP (RFC 6733 §7.5).

use super::{Definition, Rule};
use crate::avp::{Key, key_on_wire, split_key};
use crate::base::{AcctApplicationId, AuthApplicationId, ResultCode};
use crate::raw::{AvpLengthError, RawAvp, RawAvps};
use crate::{Avp, AvpFlags, AvpInfo, Avps, MBit, Problem};

/// A longer AVP is given as its header alone, so that a peer can take the answer, and so that the
/// reports of one message stay small.
const MAX_COPIED: usize = 16 * 1024;

/// The AVP at fault. Without a name, the fault is that of the group or the message around it.
#[derive(Default)]
pub(super) struct Culprit {
    name: Option<String>,
    offset: Option<usize>,
    avps: Avps,
}

impl Culprit {
    /// A copy of the AVP.
    pub(super) fn present<D: Definition>(definition: Option<D>, avp: RawAvp<'_>) -> Self {
        let header = (avp.code(), avp.vendor(), avp.flags());
        let mut culprit = Self::example(definition, header, Some(avp.offset()));
        if avp.as_bytes().len() <= MAX_COPIED {
            culprit.avps = Avps::from_iter([avp]);
        }
        culprit
    }

    /// A group's header alone.
    pub(super) fn emptied<D: Definition>(definition: D, avp: RawAvp<'_>) -> Self {
        Self::example(
            Some(definition),
            (avp.code(), avp.vendor(), avp.flags()),
            Some(avp.offset()),
        )
    }

    /// An example of the AVP that a rule lacks.
    pub(super) fn absent<D: Definition>(rule: Rule<D>) -> Self {
        let (code, vendor) = split_key(rule.avp.key());
        let mut flags = AvpFlags::NONE;
        flags.set(AvpFlags::MANDATORY, rule.m_bit == MBit::Must);
        Self::example(Some(rule.avp), (code, vendor, flags), None)
    }

    /// The header of an AVP of invalid length, with a length that lets the answer be read.
    pub(super) fn unreadable<D: Definition>(
        error: AvpLengthError<'_>,
        find: impl Fn(Key) -> Option<D>,
    ) -> Self {
        let header @ (code, vendor, _) = error.header();
        Self::example(
            find(key_on_wire(code, vendor)),
            header,
            Some(error.offset()),
        )
    }

    /// Members of a group that are at fault together.
    pub(super) fn members(avps: Avps) -> Self {
        Self {
            avps: avps
                .iter()
                .take(2)
                .filter(|avp| avp.as_bytes().len() <= MAX_COPIED)
                .collect(),
            ..Self::default()
        }
    }

    /// Gives `problem` its place, inside these groups.
    pub(super) fn blame<D: Definition>(
        self,
        problem: Problem,
        groups: &[(D, RawAvp<'_>)],
    ) -> Problem {
        let names = groups
            .iter()
            .map(|(definition, _)| definition.name().to_owned());
        let offset = self
            .offset
            .or(groups.last().map(|(_, group)| group.offset()));
        let failed_avp = groups.iter().rfold(self.avps, |members, (_, group)| {
            single(
                (group.code(), group.vendor(), group.flags()),
                members.as_bytes(),
            )
        });
        problem.at(
            names.chain(self.name).collect(),
            offset.unwrap_or(0),
            failed_avp,
        )
    }

    /// An AVP with this header, whose data is the shortest of its type and all zeros.
    fn example<D: Definition>(
        definition: Option<D>,
        header: AvpHeader,
        offset: Option<usize>,
    ) -> Self {
        let name = match (definition, header) {
            (Some(definition), _) => definition.name().to_owned(),
            (None, (code, None, _)) => format!("AVP {code}"),
            (None, (code, Some(vendor), _)) => format!("AVP {code} of vendor {vendor}"),
        };
        let length = definition.map_or(0, |definition| definition.data_type().minimum_length());
        Self {
            name: Some(name),
            offset,
            avps: single(header, &vec![0; length]),
        }
    }
}

/// Checks the lengths of AVPs that have no definitions.
pub(crate) fn lengths(mut avps: RawAvps<'_>) -> Result<(), Problem> {
    let Some(error) = avps.find_map(Result::err) else {
        return Ok(());
    };
    let problem = Problem::fatal(ResultCode::INVALID_AVP_LENGTH, error.to_string());
    Err(Culprit::unreadable::<&AvpInfo>(error, |_| None).blame::<&AvpInfo>(problem, &[]))
}

/// §6.11 asks for an example of each.
pub(super) fn application_id_examples() -> Culprit {
    let mut avps = Avps::new();
    for code in [AuthApplicationId::CODE, AcctApplicationId::CODE] {
        avps.extend(single((code, None, AvpFlags::MANDATORY), &[0; 4]).iter());
    }
    Culprit::members(avps)
}

type AvpHeader = (u32, Option<u32>, AvpFlags);

/// `MAX_COPIED` keeps the length far below 24 bits.
fn single((code, vendor, flags): AvpHeader, data: &[u8]) -> Avps {
    let mut avps = Avps::new();
    _ = avps.push_data(code, vendor, flags, data);
    avps
}
