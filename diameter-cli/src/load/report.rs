//! What a run came to, for people and as JSON.

use std::collections::BTreeMap;
use std::fmt;

use diameter_dict::Dictionary;
use serde::Serialize;

use super::Args;
use super::generator::Tally;
use crate::client;
use crate::console::{Console, Failure};
use crate::printable::Printable;

#[derive(Serialize)]
pub(super) struct Report {
    count: u64,
    answered: u64,
    succeeded: u64,
    not_sent: u64,
    seconds: f64,
    answers_per_second: f64,
    closed_loop: bool,
    rate: Option<f64>,
    connections: u16,
    in_flight: u32,
    results: BTreeMap<String, u64>,
    errors: BTreeMap<String, u64>,
    latency_ms: Option<Latency>,
    /// Of the results.
    #[serde(skip)]
    names: BTreeMap<String, String>,
}

#[derive(Serialize)]
struct Latency {
    min: f64,
    p50: f64,
    p90: f64,
    p99: f64,
    p999: f64,
    max: f64,
}

impl Report {
    pub(super) fn new(args: &Args, tally: &Tally, dictionary: &Dictionary) -> Self {
        let (mut results, mut names) = (BTreeMap::new(), BTreeMap::new());
        for &(outcome, application, count) in &tally.results {
            let (code, name) = client::describe(outcome, application, dictionary);
            names.extend(name.map(|name| (code.clone(), name.to_owned())));
            results.insert(code, count);
        }
        let errors = tally
            .errors
            .iter()
            .map(|(text, count)| (Printable(text).to_string(), *count));
        let at = |quantile| tally.latency.value_at_quantile(quantile) as f64 / 1e6;
        Self {
            count: args.count,
            answered: tally.answered,
            succeeded: tally.succeeded,
            not_sent: args.count - tally.ended,
            seconds: tally.elapsed.as_secs_f64(),
            answers_per_second: answers_per_second(tally),
            closed_loop: args.rate.is_none(),
            rate: args.rate,
            connections: args.connections,
            in_flight: args.in_flight(),
            results,
            errors: errors.collect(),
            latency_ms: (!tally.latency.is_empty()).then(|| Latency {
                min: at(0.0),
                p50: at(0.5),
                p90: at(0.9),
                p99: at(0.99),
                p999: at(0.999),
                max: at(1.0),
            }),
            names,
        }
    }

    pub(super) fn print(&self, as_json: bool, console: &Console) {
        if as_json {
            let json = serde_json::to_string(self).expect("every key is text");
            console.print(format_args!("{json}\n"));
        } else {
            console.print(self);
        }
        console.flush();
    }

    pub(super) fn verdict(&self) -> Result<(), Failure> {
        match self.count - self.succeeded {
            0 => Ok(()),
            failed => Err(Failure::Problem(format!(
                "{failed} of {} requests were not answered with success",
                self.count
            ))),
        }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            count,
            answered,
            seconds,
            answers_per_second,
            ..
        } = self;
        writeln!(
            f,
            "{answered} of {count} requests answered in {seconds:.3} s: {answers_per_second:.0} a second\n"
        )?;
        for (code, count) in &self.results {
            match self.names.get(code) {
                Some(name) => writeln!(f, "{count:>10}  {code} ({})", Printable(name))?,
                None => writeln!(f, "{count:>10}  {code}")?,
            }
        }
        for (error, count) in &self.errors {
            writeln!(f, "{count:>10}  {error}")?;
        }
        if self.not_sent > 0 {
            writeln!(f, "{:>10}  not sent", self.not_sent)?;
        }
        let Some(Latency {
            min,
            p50,
            p90,
            p99,
            p999,
            max,
        }) = &self.latency_ms
        else {
            return Ok(());
        };
        writeln!(
            f,
            "\nlatency in ms: min {min:.3}, p50 {p50:.3}, p90 {p90:.3}, p99 {p99:.3}, p99.9 {p999:.3}, max {max:.3}"
        )?;
        match self.rate {
            Some(rate) => writeln!(
                f,
                "Open loop at {rate} a second: latency counts from when each request was due."
            ),
            None => writeln!(
                f,
                "Closed loop with {} in flight: a slow peer also slows the sending, so this latency hides its stalls. --rate shows them.",
                u64::from(self.in_flight) * u64::from(self.connections)
            ),
        }
    }
}

pub(super) fn progress(tally: &Tally, count: u64) -> String {
    let (ended, failed) = (tally.ended, tally.ended - tally.succeeded);
    format!(
        "{ended} of {count} ({}%), {:.0} a second, {failed} failed",
        ended * 100 / count,
        answers_per_second(tally)
    )
}

fn answers_per_second(tally: &Tally) -> f64 {
    tally.answered as f64 / tally.elapsed.as_secs_f64().max(1e-9)
}
