//! `[overload]` and `default_priority`. docs/overload.md describes each key.

use std::num::NonZeroU32;
use std::ops::Range;

use diameter_node::runtime::Application;
use diameter_node::{Builder, Node, Overload};
use serde::Deserialize;
use toml::Spanned;

use super::config::{Config, List, Period};
use super::service::{Service, Step};
use super::setup::Setup;
use crate::console::Failure;

/// The one key of the table that a reload applies.
pub(super) const RELOADED: &str = "overload.reduction";

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "the table `[overload]`")]
pub(super) struct Table {
    #[serde(default)]
    trust: List<String>,
    #[serde(default)]
    trust_agents: List<String>,
    #[serde(default)]
    report_to: List<String>,
    capacity: Option<NonZeroU32>,
    reduction: Option<Spanned<i64>>,
    validity: Option<Spanned<Period>>,
    realm_reports: Option<bool>,
}

pub(super) fn set_up(setup: &mut Setup<'_>, mut builder: Builder) -> Result<Builder, Failure> {
    let Setup { config, source, .. } = *setup;
    if let Some(priority) = &config.node.get_ref().default_priority {
        let cause = "expected a priority from 0, the most urgent, to 15";
        let priority = up_to(15, priority).ok_or_else(|| source.fault(priority.span(), cause))?;
        builder = builder.default_priority(priority);
    }
    let Some(table) = &config.overload else {
        return Ok(builder);
    };
    // The node's errors have no place, so each value is tried by itself.
    let try_out = |span: Range<usize>, overload: Overload| {
        let trial = Node::builder("host", "realm").application(Application::RELAY);
        trial
            .overload(overload)
            .check()
            .map_err(|error| source.fault(span, error))
    };
    for name in [&table.trust, &table.trust_agents, &table.report_to]
        .into_iter()
        .flat_map(|list| &list.0)
    {
        try_out(name.span(), Overload::new().trust(name.get_ref()))?;
    }

    let mut overload = table.trust.values().fold(Overload::new(), Overload::trust);
    overload = table
        .trust_agents
        .values()
        .fold(overload, Overload::trust_agent);
    overload = table.report_to.values().fold(overload, Overload::report_to);
    overload = table
        .capacity
        .into_iter()
        .map(u32::from)
        .fold(overload, Overload::capacity);
    overload = table
        .realm_reports
        .into_iter()
        .fold(overload, Overload::realm_reports);
    if let Some(validity) = &table.validity {
        overload = overload.validity(validity.get_ref().0);
        try_out(validity.span(), overload.clone())?;
    }
    if let Some(percent) = table
        .reduction
        .as_ref()
        .filter(|it| up_to(100, it).is_none())
    {
        return Err(source.fault(percent.span(), "expected a percentage from 0 to 100"));
    }
    setup.services.push(Box::new(Reduction::of(config)));
    Ok(builder.overload(overload))
}

/// The percentage that a configuration asks for.
pub(super) struct Reduction(u8);

impl Reduction {
    pub(super) fn of(config: &Config) -> Self {
        let percent = config
            .overload
            .as_ref()
            .and_then(|table| table.reduction.as_ref());
        Self(percent.and_then(|percent| up_to(100, percent)).unwrap_or(0))
    }

    pub(super) fn apply(&self, node: &Node) {
        // It fails where the table is new, and a reload tells of that by itself.
        _ = node.set_reduction(self.0);
    }
}

impl Service for Reduction {
    fn start(&mut self, node: Node) -> Step<'_, Result<(), Failure>> {
        self.apply(&node);
        Box::pin(async { Ok(()) })
    }
}

fn up_to(most: u8, number: &Spanned<i64>) -> Option<u8> {
    u8::try_from(*number.get_ref())
        .ok()
        .filter(|number| *number <= most)
}
