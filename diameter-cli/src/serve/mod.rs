//! `diameter serve`.

mod answers;
mod config;
mod log;
mod radius;
mod service;
mod setup;
mod source;

use std::io;
use std::path::PathBuf;

use self::setup::Plan;
use self::source::Source;
use crate::console::{Console, Failure, Printable};

/// Runs the node that a configuration file describes
#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  diameter serve server.toml
  diameter serve server.toml --check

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
}

pub(crate) fn run(args: &Args, console: &Console) -> Result<(), Failure> {
    let source = Source::read(&args.config, console)?;
    let plan = setup::plan(&source.parse()?, &source, console)?;
    if args.check {
        console.print(format_args!("{}: no faults\n", Printable(source.name())));
        return Ok(());
    }
    log::to_stderr(args.log);
    let fault = |error| Failure::Problem(format!("cannot start: {error}"));
    let runtime = tokio::runtime::Runtime::new().map_err(fault)?;
    let outcome = runtime.block_on(async { serve(plan, Signals::new().map_err(fault)?).await });
    // A name lookup cannot be cancelled, and must not hold up the exit.
    runtime.shutdown_background();
    outcome
}

async fn serve(plan: Plan, mut signals: Signals) -> Result<(), Failure> {
    let Plan {
        mut builder,
        mut services,
    } = plan;
    for service in &mut services {
        builder = service.open(builder).await?;
    }
    let node = builder
        .start()
        .await
        .map_err(|error| Failure::Problem(error.to_string()))?;
    for endpoint in node.endpoints() {
        tracing::info!("listening at {endpoint}");
    }
    for service in &mut services {
        service.start(node.clone()).await?;
    }
    tracing::info!("{} has started", node.origin().host());
    signals.next().await;
    tracing::info!("draining; a second signal stops at once");
    let stop = async {
        for service in &mut services {
            service.drain().await;
        }
        node.shutdown().await;
        for service in services.iter_mut().rev() {
            service.close().await;
        }
    };
    tokio::select! {
        () = stop => tracing::info!("stopped"),
        () = signals.next() => return Err(Failure::Problem("stopped before the drain had ended".into())),
    }
    Ok(())
}

/// The requests to stop. They are caught from the moment that this is made.
#[cfg(unix)]
struct Signals([tokio::signal::unix::Signal; 2]);

#[cfg(unix)]
impl Signals {
    fn new() -> io::Result<Self> {
        use tokio::signal::unix::{SignalKind, signal};
        Ok(Self([
            signal(SignalKind::terminate())?,
            signal(SignalKind::interrupt())?,
        ]))
    }

    async fn next(&mut self) {
        let [terminate, interrupt] = &mut self.0;
        tokio::select! {
            _ = terminate.recv() => {}
            _ = interrupt.recv() => {}
        }
    }
}

#[cfg(windows)]
struct Signals(tokio::signal::windows::CtrlC);

#[cfg(windows)]
impl Signals {
    fn new() -> io::Result<Self> {
        tokio::signal::windows::ctrl_c().map(Self)
    }

    async fn next(&mut self) {
        self.0.recv().await;
    }
}
