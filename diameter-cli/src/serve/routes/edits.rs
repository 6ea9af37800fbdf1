//! A proxy's `request` and `answer`: AVPs to remove, replace and add.

use diameter_node::{Context, Refusal};
use diameter_runtime::base::ResultCode;
use diameter_runtime::raw::RawAvps;
use diameter_runtime::{Avps, Message};
use toml::Spanned;

use super::names::{Id, Names, id};
use super::table::{self, Table, Values};
use crate::console::Failure;

const SESSION_ID: Id = (263, 0);

pub(super) struct Proxy {
    request: Vec<Edit>,
    answer: Vec<Edit>,
}

impl Proxy {
    pub(super) fn new(table: &Table, names: &mut Names<'_>) -> Result<Self, Failure> {
        let mut read = |table: &Option<Spanned<table::Edits>>| match table {
            Some(table) => edits(table.get_ref(), names),
            None => Ok(Vec::new()),
        };
        Ok(Self {
            request: read(&table.request)?,
            answer: read(&table.answer)?,
        })
    }

    pub(super) fn is_idle(&self) -> bool {
        self.request.is_empty() && self.answer.is_empty()
    }

    /// What cannot be edited is not passed on, since it might hold what was to be removed.
    pub(super) async fn pass(&self, mut request: Message, cx: Context) -> Result<Message, Refusal> {
        apply(&self.request, &mut request).ok_or_else(|| {
            Refusal::new(
                ResultCode::UNABLE_TO_COMPLY,
                "the request cannot be edited: an AVP's length is invalid",
            )
        })?;
        let mut answer = cx.forward_untyped(&request).await?;
        apply(&self.answer, &mut answer).ok_or_else(|| {
            Refusal::new(
                ResultCode::UNABLE_TO_COMPLY,
                "the answer cannot be edited: an AVP's length is invalid",
            )
        })?;
        Ok(answer)
    }
}

struct Edit {
    /// From the top down to the group that is edited.
    groups: Vec<Id>,
    change: Change,
}

enum Change {
    Remove(Id),
    /// With this data.
    Replace(Id, Vec<u8>),
    Add(Avps),
}

fn edits(table: &table::Edits, names: &mut Names<'_>) -> Result<Vec<Edit>, Failure> {
    let mut edits = Vec::new();
    let mut push = |path: &[Id], change| {
        let groups = path[..path.len() - 1].into();
        edits.push(Edit { groups, change });
    };
    for name in &table.remove.0 {
        let path = names.path(&name.get_ref().0, name.span())?;
        push(&path, Change::Remove(path[path.len() - 1]));
    }
    for (values, adds) in [(&table.replace, false), (&table.add, true)] {
        for (name, value) in as_written(values) {
            let path = names.path(name.get_ref(), name.span())?;
            let leaf = path[path.len() - 1];
            if adds && path == [SESSION_ID] {
                let cause = "Session-Id must come first, so it can be replaced but not added";
                return Err(names.fault(name.span(), cause));
            }
            let change = match adds {
                true => Change::Add(names.avps(leaf, value, name.span())?),
                false => Change::Replace(leaf, names.data(leaf, value, name.span())?),
            };
            push(&path, change);
        }
    }
    Ok(edits)
}

fn as_written(values: &Values) -> Vec<(&Spanned<String>, &toml::Value)> {
    let mut values = Vec::from_iter(values);
    values.sort_by_key(|(name, _)| name.span().start);
    values
}

/// `None` if an AVP on the way has an invalid length, or would get one.
fn apply(edits: &[Edit], message: &mut Message) -> Option<()> {
    for Edit { groups, change } in edits {
        message.avps = edited(RawAvps::new(message.avps.as_bytes()), groups, change)?;
    }
    Some(())
}

fn edited(avps: RawAvps<'_>, groups: &[Id], change: &Change) -> Option<Avps> {
    let mut out = Avps::new();
    for avp in avps {
        let avp = avp.ok()?;
        let mut with = |data: &[u8]| {
            out.push_data(avp.code(), avp.vendor(), avp.flags(), data)
                .ok()
        };
        match (groups, change) {
            ([group, inner @ ..], _) if *group == id(&avp) => {
                with(edited(avp.members(), inner, change)?.as_bytes())?;
            }
            ([], Change::Remove(wanted)) if *wanted == id(&avp) => {}
            ([], Change::Replace(wanted, data)) if *wanted == id(&avp) => with(data)?,
            _ => out.push_raw(avp),
        }
    }
    if let ([], Change::Add(more)) = (groups, change) {
        out.extend(more.iter());
    }
    Some(out)
}
