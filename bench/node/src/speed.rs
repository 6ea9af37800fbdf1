//! Throughput and latency, by `diameter load`.

use std::fs;

use serde_json::Value;

use crate::servers::Server;
use crate::{Bench, Result, output};

pub(crate) const CONNECTIONS: usize = 4;
pub(crate) const IN_FLIGHT: usize = 64;
const ROUNDS: usize = 5;
/// The length of a run.
pub(crate) const SECONDS: f64 = 2.0;

pub(crate) const ACR: &str = r#"{"command": "ACR", "avps": {"Accounting-Record-Type": "EVENT_RECORD", "Accounting-Record-Number": 0,
    "Acct-Application-Id": 3, "User-Name": "alice@example.net", "Event-Timestamp": "2030-01-01T00:00:00Z"}}"#;

pub(crate) fn measure(bench: &Bench) -> Result<()> {
    fs::write(bench.scratch.join("acr.json"), ACR)?;
    let servers = [
        Server::ours(bench)?,
        Server::free_diameter(bench)?,
        Server::erlang(bench)?,
    ];
    let mut generator = Generator::new(bench);
    let loads = servers.each_ref().map(|server| (server, "acr.json"));
    let counts = generator.warm_up(loads)?.map(|rate| rate * SECONDS);
    let full = generator.rounds(loads, counts, None, ROUNDS)?;
    let slowest = full
        .iter()
        .map(|run| run.per_second)
        .fold(f64::MAX, f64::min);
    let rate = (slowest / 200.0).ceil() * 100.0;
    let paced = generator.rounds(loads, [rate * SECONDS; 3], Some(rate), ROUNDS)?;

    println!(
        "\nCores for the server: {}, and as many for the load. {CONNECTIONS} connections; {IN_FLIGHT} requests in flight on each at full load.\n",
        bench.server_cores.len()
    );
    println!(
        "| server | requests a second | for each CPU second | p99 at full load | p50 at {rate} a second | p99 at {rate} a second |"
    );
    println!("|---|--:|--:|--:|--:|--:|");
    for ((server, full), paced) in servers.iter().zip(&full).zip(&paced) {
        println!(
            "| {} | {:.0} | {:.0} | {:.2} ms | {:.2} ms | {:.2} ms |",
            server.name, full.per_second, full.per_cpu_second, full.p99, paced.p50, paced.p99
        );
    }
    let lead = |figure: fn(&Run) -> f64| figure(&full[0]) / figure(&full[1]).max(figure(&full[2]));
    println!(
        "\nAgainst the better of the two: {:.1} times the requests a second, and {:.1} times as many for each CPU second.",
        lead(|run| run.per_second),
        lead(|run| run.per_cpu_second)
    );
    Ok(())
}

pub(crate) struct Run {
    pub(crate) per_second: f64,
    pub(crate) per_cpu_second: f64,
    /// Its CPU time for a request, over that of the first server in the same round.
    pub(crate) beside_first: f64,
    p50: f64,
    p99: f64,
}

struct Round {
    per_second: f64,
    per_cpu_second: f64,
    p50: f64,
    p99: f64,
}

/// A server, and the file of the requests for it.
type Load<'a> = (&'a Server, &'a str);

pub(crate) struct Generator<'a> {
    bench: &'a Bench,
    runs: u32,
}

impl<'a> Generator<'a> {
    pub(crate) fn new(bench: &'a Bench) -> Self {
        Self { bench, runs: 0 }
    }

    /// Two runs warm each server up, and tell its requests a second.
    pub(crate) fn warm_up<const N: usize>(&mut self, loads: [Load<'_>; N]) -> Result<[f64; N]> {
        let mut rates = [5000.0; N];
        for (load, rate) in loads.into_iter().zip(&mut rates) {
            for _ in 0..2 {
                *rate = self.run(load, *rate, None)?.per_second;
            }
        }
        Ok(rates)
    }

    /// The servers take turns, and each figure is its median.
    pub(crate) fn rounds<const N: usize>(
        &mut self,
        loads: [Load<'_>; N],
        counts: [f64; N],
        rate: Option<f64>,
        rounds: usize,
    ) -> Result<[Run; N]> {
        let mut runs = [const { Vec::new() }; N];
        for _ in 0..rounds {
            for ((load, count), runs) in loads.into_iter().zip(counts).zip(&mut runs) {
                runs.push(self.run(load, count, rate)?);
            }
        }
        Ok(runs.each_ref().map(|own| {
            let median = |figure: fn(&Round) -> f64| crate::median(own.iter().map(figure));
            let pairs = runs[0].iter().zip(own);
            Run {
                per_second: median(|run| run.per_second),
                per_cpu_second: median(|run| run.per_cpu_second),
                beside_first: crate::median(
                    pairs.map(|(first, own)| first.per_cpu_second / own.per_cpu_second),
                ),
                p50: median(|run| run.p50),
                p99: median(|run| run.p99),
            }
        }))
    }

    /// It fails unless each request is answered with success.
    fn run(&mut self, (server, file): Load<'_>, count: f64, rate: Option<f64>) -> Result<Round> {
        // A name that came back would be on probation: RFC 3539's REOPEN.
        self.runs += 1;
        let (bench, run, count) = (self.bench, self.runs, count.round());
        let pace = rate.map_or(format!("--in-flight {IN_FLIGHT}"), |rate| {
            format!("--rate {rate}")
        });
        let line = format!(
            "load {} {file} --dict base --origin-host run{run}.example.net --origin-realm example.net --json \
             --count {count} --connections {CONNECTIONS} --threads {} {pace}",
            server.address,
            bench.generator_cores.len(),
        );
        let before = server.cpu_seconds()?;
        let report = output(
            bench
                .pinned(&bench.generator_cores)
                .arg(&bench.diameter)
                .args(line.split(' ')),
        )?;
        let cpu_seconds = server.cpu_seconds()? - before;
        let report: Value = serde_json::from_str(&report)?;
        let figure = |path| {
            report
                .pointer(path)
                .and_then(Value::as_f64)
                .ok_or(format!("no {path} in {report}"))
        };
        Ok(Round {
            per_second: figure("/answers_per_second")?,
            per_cpu_second: count / cpu_seconds,
            p50: figure("/latency_ms/p50")?,
            p99: figure("/latency_ms/p99")?,
        })
    }
}
