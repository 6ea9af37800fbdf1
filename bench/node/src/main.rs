//! `cargo xtask bench node`, `relay`, `accounting`, `sessions`, `soak` and `scaling`.
//! docs/performance.md has the method.

mod accounting;
mod memory;
mod plain;
mod relay;
mod scaling;
mod servers;
mod sessions;
mod soak;
mod speed;

use std::path::PathBuf;
use std::process::{Command, ExitCode};
use std::{env, fs};

use diameter_node::runtime::Request;
use diameter_node::runtime::base::{Acr, ResultCode};
use diameter_node::{Context, Node, Peer};
use diameter_tests::peers::Process;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    let arguments = Vec::from_iter(env::args().skip(1));
    let outcome = match Vec::from_iter(arguments.iter().map(String::as_str))[..] {
        ["accounting"] => accounting::measure(),
        [name @ ("node" | "relay" | "sessions" | "soak" | "scaling")] => enter_namespace(name),
        ["measure", name] => measure(name),
        ["serve-relay", port, routes] => relay::serve(port, routes),
        ["serve-sessions", port, kind] => sessions::serve(port, kind),
        ["soak-client", results] => soak::client::run(results),
        ["soak-server", number] => soak::server::serve(number),
        ["scaling-avps", work, file, times] => scaling::avps::work(work, file, times),
        ["serve", port] => serve(port),
        _ => Err("usage: cargo xtask bench node".into()),
    };
    outcome.map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

/// Our server, as a user would write it.
#[tokio::main]
async fn serve(port: &str) -> Result<()> {
    let node = Node::builder("server.example.org", "example.org")
        .listen(format!("127.0.0.1:{port}"))
        .realm("*")
        .peer(Peer::new("*"))
        .handle(async |acr: Acr, cx: Context| acr.answer(cx.origin(), ResultCode::SUCCESS).build())
        .start()
        .await?;
    node.stopped().await;
    Ok(())
}

/// freeDiameter binds every address, so all runs where there is only loopback.
fn enter_namespace(name: &str) -> Result<()> {
    let script = r#"ip link set lo up && ulimit -n "$(ulimit -Hn)" && exec "$0" measure "$1""#;
    let status = Command::new("unshare")
        .args(["--net", "--map-root-user", "sh", "-c", script])
        .arg(env::current_exe()?)
        .arg(name)
        .status()
        .map_err(|error| format!("cannot run unshare: {error}"))?;
    status
        .success()
        .then_some(())
        .ok_or("the node's benchmark failed".into())
}

fn measure(name: &str) -> Result<()> {
    let addresses = output(Command::new("ip").args(["-brief", "address", "show", "up"]))?;
    if addresses.lines().any(|line| !line.starts_with("lo ")) {
        return Err("this must run in a network namespace of its own".into());
    }
    let bench = Bench::new()?;
    match name {
        "relay" => relay::measure(&bench),
        "sessions" => sessions::measure(&bench),
        "soak" => soak::measure(&bench),
        "scaling" => scaling::measure(&bench),
        _ => {
            speed::measure(&bench)?;
            memory::idle_peers(&bench)?;
            memory::deaf_peer(&bench)
        }
    }
}

/// Where the programs are, and the cores that they get.
struct Bench {
    diameter: PathBuf,
    scratch: PathBuf,
    server_cores: Vec<String>,
    generator_cores: Vec<String>,
}

impl Bench {
    fn new() -> Result<Self> {
        let program = env::current_exe()?;
        let scratch = program.with_file_name("bench-node-files");
        fs::create_dir_all(&scratch)?;
        let mut cores = Vec::new();
        for range in status_field(std::process::id(), "Cpus_allowed_list")?.split(',') {
            let (first, last) = range.split_once('-').unwrap_or((range, range));
            cores.extend((first.parse::<u32>()?..=last.parse()?).map(|core| core.to_string()));
        }
        // No more than a core for each connection, which is all that any of them could use.
        let each = (cores.len() / 2).min(speed::CONNECTIONS);
        if each == 0 {
            return Err("the server and the load generator need a core each".into());
        }
        Ok(Self {
            diameter: program.with_file_name("diameter"),
            scratch,
            server_cores: cores[..each].to_vec(),
            generator_cores: cores[cores.len() - each..].to_vec(),
        })
    }

    /// Runs the program that is given as the first argument on these cores alone.
    fn pinned(&self, cores: &[String]) -> Command {
        let mut command = Command::new("taskset");
        command
            .current_dir(&self.scratch)
            .args(["--cpu-list", &cores.join(",")]);
        command
    }

    /// Runs `diameter serve` with a file of the scratch folder, and waits until `host` listens.
    fn serve(&self, file: &str, host: &str) -> Result<Process> {
        let mut command = Command::new(&self.diameter);
        let mut node = Process::start(command.current_dir(&self.scratch).args(["serve", file]))?;
        node.expect(&format!("{host} has started"))?;
        Ok(node)
    }
}

fn signal(process: &Process, name: &str) -> Result<()> {
    output(Command::new("sh").args(["-c", &format!("kill -{name} {}", process.id())])).map(drop)
}

/// What a command prints, if it succeeds.
fn output(command: &mut Command) -> Result<String> {
    let output = command
        .output()
        .map_err(|error| format!("cannot run {:?}: {error}", command.get_program()))?;
    let [stdout, stderr] =
        [&output.stdout, &output.stderr].map(|text| String::from_utf8_lossy(text));
    match output.status.success() {
        true => Ok(stdout.into_owned()),
        false => Err(format!("{command:?} failed:\n{stdout}{stderr}").into()),
    }
}

/// The upper one, of an even number.
fn median(figures: impl IntoIterator<Item = f64>) -> f64 {
    let mut figures = Vec::from_iter(figures);
    figures.sort_by(f64::total_cmp);
    figures[figures.len() / 2]
}

fn status_field(process: u32, name: &str) -> Result<String> {
    let status = fs::read_to_string(format!("/proc/{process}/status"))?;
    let value = status
        .lines()
        .find_map(|line| line.strip_prefix(name)?.strip_prefix(':'));
    Ok(value
        .ok_or(format!("process {process} has no {name}"))?
        .trim()
        .to_owned())
}

/// A field that is an amount of memory.
fn status_bytes(process: u32, name: &str) -> Result<f64> {
    Ok(status_field(process, name)?
        .trim_end_matches(" kB")
        .parse::<f64>()?
        * 1024.0)
}
