//! `diameter load`.

mod generator;
mod report;

use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::time::Duration;

use clap::value_parser;
use tokio::task::JoinSet;

use self::generator::{Generator, Lane};
use self::report::Report;
use crate::client::{self, Plan};
use crate::console::{self, Console, Failure};

/// Each request in flight is a task, so their number needs a limit.
const MAX_IN_FLIGHT: u64 = 1 << 20;

/// Sends many requests, and reports the rate, the results and the latency
///
/// The requests of the file are sent in turn, each time with a fresh Session-Id. The exit status is 1
/// unless each one is answered with success. Ctrl-C ends the run early, with its report.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  diameter load 127.0.0.1:3868 acr.json --origin-host nas.example.net --origin-realm example.net --count 100000
  diameter load 127.0.0.1:3868 acr.json --origin-host nas.example.net --origin-realm example.net \\
    --count 50000 --rate 5000 --connections 4 --json")]
pub(crate) struct Args {
    /// How many requests to send
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1..=1 << 40))]
    count: u64,
    /// Requests a second. Latency then counts from when a request was due; without it, each waits for an earlier answer
    #[arg(long, value_name = "R", value_parser = parse_rate)]
    rate: Option<f64>,
    /// The most unanswered requests on each connection [default: 64, or 1024 with --rate]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=MAX_IN_FLIGHT as i64))]
    in_flight: Option<u32>,
    /// With more than one, nas.example.net connects as nas-1.example.net, nas-2.example.net and so on
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u16).range(1..))]
    connections: u16,
    /// The threads that send
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u8).range(1..))]
    threads: u8,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    client: client::Args,
}

impl Args {
    fn in_flight(&self) -> u32 {
        self.in_flight
            .unwrap_or(if self.rate.is_some() { 1024 } else { 64 })
    }

    /// RFC 6733 §2.1 allows a host one connection to a peer, so each has a name of its own.
    fn host(&self, connection: u16) -> String {
        let host = &self.client.origin_host;
        let (label, domain) = host.split_at(host.find('.').unwrap_or(host.len()));
        match self.connections {
            1 => host.clone(),
            _ => format!("{label}-{connection}{domain}"),
        }
    }
}

pub(crate) fn run(args: &Args, console: &Console) -> Result<(), Failure> {
    if u64::from(args.in_flight()) * u64::from(args.connections) > MAX_IN_FLIGHT {
        return Err(Failure::Usage(format!(
            "--in-flight times --connections is past the limit of {MAX_IN_FLIGHT}"
        )));
    }
    let plan = Plan::new(&args.client, console)?;
    client::block_on(args.threads.into(), async {
        let mut lanes = Vec::new();
        let mut outcome = connect(args, &plan, &mut lanes).await;
        if outcome.is_ok() {
            let generator = generate(args, &lanes).await;
            let report = Report::new(args, &generator.tally(), &plan.dictionary);
            report.print(args.json, console);
            outcome = report.verdict();
        }
        let disconnect = |lane: Arc<Lane>| async move { lane.link.node.shutdown().await };
        JoinSet::from_iter(lanes.into_iter().map(disconnect))
            .join_all()
            .await;
        outcome
    })
}

async fn connect(args: &Args, plan: &Plan<'_>, lanes: &mut Vec<Arc<Lane>>) -> Result<(), Failure> {
    for connection in 1..=args.connections {
        let builder = plan
            .builder(&args.host(connection))
            .max_in_flight(args.in_flight() as usize);
        let link = plan.connect(builder).await?;
        let requests = plan.requests.iter().map(|request| {
            let message = match link.lacks(request) {
                Some(cause) => Err(cause),
                None => request.on(&link).map_err(|error| error.to_string()),
            };
            message.map_err(|cause| {
                format!(
                    "{}: {}: {cause}",
                    console::name(&args.client.file),
                    request.place
                )
            })
        });
        match requests.collect() {
            Ok(requests) => lanes.push(Arc::new(Lane::new(link, requests))),
            Err(cause) => {
                link.node.shutdown().await;
                return Err(Failure::Problem(cause));
            }
        }
    }
    Ok(())
}

async fn generate(args: &Args, lanes: &[Arc<Lane>]) -> Arc<Generator> {
    let generator = Generator::start(args.count, args.rate);
    // Lane by lane in turn, so that a schedule spreads over them evenly.
    let workers = (0..args.in_flight())
        .flat_map(|_| lanes)
        .take(args.count.try_into().unwrap_or(usize::MAX));
    let workers = JoinSet::from_iter(workers.map(|lane| generator.clone().work(lane.clone())));
    let (mut done, mut interrupt) = (
        Box::pin(workers.join_all()),
        Box::pin(tokio::signal::ctrl_c()),
    );
    let (on_terminal, mut stopping) = (io::stderr().is_terminal(), false);
    let mut ticks = tokio::time::interval(Duration::from_millis(200));
    // Progress that cannot be shown is no reason to stop.
    let show = |line: &str| _ = write!(io::stderr(), "\r{line}\x1b[K");
    loop {
        tokio::select! {
            _ = &mut done => break,
            _ = &mut interrupt, if !stopping => {
                stopping = true;
                generator.stop();
            }
            _ = ticks.tick(), if on_terminal => {
                let line = report::progress(&generator.tally(), args.count);
                show(&line);
            }
        }
    }
    if on_terminal {
        show("");
    }
    generator.stop();
    generator
}

fn parse_rate(text: &str) -> Result<f64, &'static str> {
    let rate = text
        .parse()
        .ok()
        .filter(|rate| (0.001..=1e9).contains(rate));
    rate.ok_or("expected requests a second, from 0.001 to 1000000000")
}
