//! What SIGHUP does: all of the new routes, peers, certificates and trace, or none.

use std::collections::BTreeSet;
use std::path::Path;

use diameter_node::runtime::Application;
use diameter_node::{Node, Tls};

use super::config::Config;
use super::source::Source;
use super::trace::Tracer;
use super::{overload, routes, setup};
use crate::console::{self, Console, Failure};

/// The tables that a reload applies.
const APPLIED: [&str; 4] = ["route", "peer", "tls", "trace"];

pub(super) struct Reloader<'a> {
    pub(super) path: &'a Path,
    pub(super) console: &'a Console,
    /// The node's own, which takes on newer certificates.
    pub(super) tls: Option<Tls>,
    /// The other tables, as they were at the start.
    pub(super) fixed: toml::Table,
    pub(super) is_relay: bool,
}

impl Reloader<'_> {
    /// It blocks, but not the links, which have threads of their own.
    pub(super) fn reload(&self, node: &Node, tracer: &mut Tracer) {
        let outcome = self.apply(node, tracer);
        let result = if outcome.is_ok() {
            "applied"
        } else {
            "refused"
        };
        metrics::counter!("diameter_reloads_total", "result" => result).increment(1);
        match outcome {
            Ok((peers, routes)) => tracing::info!(peers, routes, "reloaded the configuration"),
            Err(fault) => {
                tracing::error!("the old configuration stays, since the new one is faulty: {fault}")
            }
        }
    }

    /// Gives the number of the peers and of the routes.
    fn apply(&self, node: &Node, tracer: &mut Tracer) -> Result<(usize, usize), Failure> {
        let is_stream = self.path.metadata().is_ok_and(|it| !it.is_file());
        if is_stream || console::is_stdin(self.path) {
            let name = console::name(self.path);
            return Err(Failure::Usage(format!(
                "`{name}` is not a file, and cannot be read again"
            )));
        }
        let source = Source::read(self.path, self.console)?;
        let (config, fixed) = parse(&source)?;
        let plan = setup::plan(&config, &source, self.console)?;
        // The node has its applications, and checks the routes itself.
        let checked = plan.builder.application(Application::RELAY).check();
        checked.map_err(|error| source.fault(config.node.span(), error))?;

        let mut changed = changed_keys(&self.fixed, &fixed);
        changed.retain(|key| key != overload::RELOADED);
        if self.tls.is_some() != plan.tls.is_some() {
            changed.push("tls".into());
        }
        tracer.change(plan.trace, || {
            let applied = node.reconfigure(plan.peers, plan.routes);
            applied.map_err(|error| Failure::Problem(format!("{}: {error}", source.name())))?;
            if let Some((tls, newer)) = self.tls.as_ref().zip(plan.tls) {
                tls.replace(&newer);
            }
            Ok(())
        })?;
        overload::Reduction::of(&config).apply(node);
        if !changed.is_empty() {
            tracing::warn!(
                "a restart is needed for the change of `{}`",
                changed.join("`, `")
            );
        }
        if routes::make_a_relay(&config) && !self.is_relay {
            tracing::warn!("a restart is needed for the node to advertise the relay application");
        }
        Ok((config.peer.0.len(), config.route.0.len()))
    }
}

/// The configuration, and the tables of it that a reload leaves alone.
pub(super) fn parse(source: &Source) -> Result<(Config, toml::Table), Failure> {
    source.parse(|table| !APPLIED.contains(&table))
}

/// Names only, since a value may be a password.
fn changed_keys(old: &toml::Table, new: &toml::Table) -> Vec<String> {
    let mut changed = Vec::new();
    for key in BTreeSet::from_iter(old.keys().chain(new.keys())) {
        match (old.get(key), new.get(key)) {
            (Some(toml::Value::Table(old)), Some(toml::Value::Table(new))) => {
                changed.extend(
                    changed_keys(old, new)
                        .iter()
                        .map(|inner| format!("{key}.{inner}")),
                );
            }
            (old, new) if old != new => changed.push(key.clone()),
            _ => {}
        }
    }
    changed
}
