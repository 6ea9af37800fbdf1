//! `diameter serve`.

mod accounting;
mod admin;
mod answers;
mod config;
mod discovery;
mod duplicates;
mod log;
mod overload;
mod ports;
mod radius;
mod reload;
mod routes;
mod secret;
mod service;
mod setup;
mod signals;
mod source;
mod trace;

use std::path::PathBuf;

use diameter_node::{Builder, Node};

use self::reload::Reloader;
use self::service::Service;
use self::setup::Plan;
use self::signals::{Reloads, Stops};
use self::source::Source;
use self::trace::Tracer;
use crate::console::{Console, Failure};
use crate::printable::Printable;

/// Runs the server or agent that a configuration file describes
#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  diameter serve server.toml
  diameter serve server.toml --check
  diameter serve agent.toml --log-format json

SIGHUP reloads the routes, peers, certificates and trace. SIGTERM drains and stops.

A server.toml that answers accounting requests, and stores nothing:
  [node]
  origin_host = "aaa.example.org"
  origin_realm = "example.org"
  listen = ["tcp://127.0.0.1:3868"]
  applications = ["accounting"]

  [[peer]]
  host = "*.example.net"

  [[answer]]
  command = "ACR"
  result = 2001"#)]
pub(crate) struct Args {
    /// A TOML file; - is standard input
    config: PathBuf,
    /// Check the configuration and the files that it names, without listening or connecting
    #[arg(long)]
    check: bool,
    /// What is logged on standard error: error, warn, info, or debug, which may show what requests hold
    #[arg(long, value_name = "LEVEL", default_value = "info")]
    log: tracing::Level,
    /// The form of a line of the log
    #[arg(long, value_name = "FORMAT", default_value = "text")]
    log_format: log::Format,
}

pub(crate) fn run(args: &Args, console: &Console) -> Result<(), Failure> {
    log::to_stderr(args.log, args.log_format);
    if args.log_format == log::Format::Json {
        console.complain_to_log();
    }
    if args.check {
        load(args, console)?;
        let name = crate::console::name(&args.config);
        console.print(format_args!("{}: no faults\n", Printable(&name)));
        return Ok(());
    }
    let runtime = tokio::runtime::Runtime::new().map_err(cannot_start)?;
    let outcome = runtime.block_on(serve(args, console));
    // A name lookup cannot be cancelled, and must not hold up the exit.
    runtime.shutdown_background();
    outcome
}

fn load<'a>(args: &'a Args, console: &'a Console) -> Result<(Plan, Reloader<'a>), Failure> {
    let source = Source::read(&args.config, console)?;
    let (config, fixed) = reload::parse(&source)?;
    let plan = setup::plan(&config, &source, console)?.complete(&config, &source)?;
    let reloader = Reloader {
        path: &args.config,
        console,
        tls: plan.tls.clone(),
        fixed,
        is_relay: routes::make_a_relay(&config),
    };
    Ok((plan, reloader))
}

async fn serve(args: &Args, console: &Console) -> Result<(), Failure> {
    // Uncaught, it would end a daemon that is still reading its file.
    let mut reloads = Reloads::new().map_err(cannot_start)?;
    let (plan, reloader) = load(args, console)?;
    let mut stops = Stops::new().map_err(cannot_start)?;

    let _queue = log::Queue::start().map_err(cannot_start)?;
    let (mut services, mut tracer) = (plan.services, Tracer::default());
    tracer.change(plan.trace, || Ok(()))?;
    let node = tokio::select! {
        biased;
        node = start(tracer.attach(plan.builder), &mut services) => node?,
        () = stops.next() => return Err(Failure::Problem("stopped before the node had started".into())),
    };
    console.complain_to_log();
    loop {
        tokio::select! {
            biased;
            () = stops.next() => break,
            () = reloads.next() => reloader.reload(&node, &mut tracer),
        }
    }

    tracing::info!("draining; a second signal stops at once");
    let outcome = tokio::select! {
        () = stop(&node, &mut services) => Ok(()),
        () = stops.next() => Err(Failure::Problem("stopped before the drain had ended".into())),
    };
    tracer.end();
    outcome.inspect(|()| tracing::info!("stopped"))
}

async fn start(mut builder: Builder, services: &mut [Box<dyn Service>]) -> Result<Node, Failure> {
    for service in &mut *services {
        builder = service.open(builder).await?;
    }
    let node = builder.start().await;
    let node = node.map_err(|error| Failure::Problem(error.to_string()))?;
    for endpoint in node.endpoints() {
        tracing::info!("listening at {endpoint}");
    }
    for service in services {
        service.start(node.clone()).await?;
    }
    tracing::info!("{} has started", node.origin().host());
    Ok(node)
}

async fn stop(node: &Node, services: &mut [Box<dyn Service>]) {
    for service in &mut *services {
        service.drain().await;
    }
    node.shutdown().await;
    for service in services.iter_mut().rev() {
        service.close().await;
    }
}

fn cannot_start(error: std::io::Error) -> Failure {
    Failure::Problem(format!("cannot start: {error}"))
}
