//! `cargo xtask bench soak`: a client, two relays and three servers, among faults.

pub(crate) mod client;
mod network;
pub(crate) mod server;
mod wire;

use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Instant;
use std::{env, fs, thread};

use diameter_tests::peers::Process;

use self::network::{Fault, Network};
use crate::{Bench, Result, status_bytes};

const REQUESTS: u64 = 10_000_000;
const SEED: u64 = 6733;
const RELAYS: usize = 2;
const SERVERS: usize = 3;
/// Less than the default, so that the tables of sessions are full by the third tenth.
const ROUTED_SESSIONS: usize = 50_000;
/// By then each kind of fault has also made the buffers as large as they get.
const SETTLED_TENTHS: usize = 4;
/// Half an octet for each remaining request. The allocator alone makes it wander by half of this.
const MOST_GROWTH: f64 = 3e6;

/// A relay or a server.
#[derive(Clone, Copy)]
enum Host {
    Relay(usize),
    Server(usize),
}

impl Host {
    fn name(self) -> String {
        match self {
            Self::Relay(number) => format!("relay{number}.example.com"),
            Self::Server(number) => format!("server{number}.example.org"),
        }
    }

    fn address(self) -> String {
        format!("127.0.0.1:{}", self.port())
    }

    /// Where the others reach it: a [`wire::Wire`] to its address.
    fn wire(self) -> String {
        format!("127.0.0.1:{}", self.port() + 100)
    }

    fn port(self) -> usize {
        match self {
            Self::Relay(number) => 3870 + number,
            Self::Server(number) => 3880 + number,
        }
    }
}

pub(crate) fn measure(bench: &Bench) -> Result<()> {
    let mut network = Network::start(bench)?;
    let results = bench.scratch.join("soak-results.md");
    let mut command = Command::new(env::current_exe()?);
    let mut client = Process::start(command.arg("soak-client").arg(&results))?;
    client.expect("ready")?;
    let watched = [vec![("client".into(), client.id())], network.survivors()].concat();

    let (start, is_over) = (Instant::now(), AtomicBool::new(false));
    let (memory, faults) = thread::scope(|scope| {
        let faults = scope.spawn(|| network.suffer(&is_over).map_err(|error| error.to_string()));
        let memory = watch(&mut client, &watched);
        is_over.store(true, Relaxed);
        (memory, faults.join())
    });
    let (faults, memory) = (faults.map_err(|_| "a fault panicked")??, memory?);
    let seconds = start.elapsed().as_secs_f64();
    client.expect("done")?;

    println!("\n{}", fs::read_to_string(results)?);
    println!("| fault | times |\n|---|--:|");
    for (fault, times) in Fault::ALL.iter().zip(faults) {
        println!("| {} | {times} |", fault.description());
    }
    if faults.contains(&0) {
        return Err("the requests ended before each fault had happened".into());
    }
    println!(
        "\n{REQUESTS} requests in {seconds:.0} s. Each got one answer, with the result that was due."
    );
    judge(&watched, &memory)
}

/// The memory of each process at each tenth.
fn watch(client: &mut Process, watched: &[(String, u32)]) -> Result<Vec<Vec<f64>>> {
    let names = String::from_iter(watched.iter().map(|(name, _)| format!(" {name} |")));
    println!(
        "\n| memory after |{names}\n|--:|{}",
        "--:|".repeat(watched.len())
    );
    let row = |tenth| {
        client.expect("a tenth")?;
        let sizes = watched.iter().map(|(_, id)| status_bytes(*id, "VmRSS"));
        let sizes = sizes.collect::<Result<Vec<_>>>()?;
        let cells = sizes.iter().map(|size| format!(" {:.1} MB |", size / 1e6));
        println!("| {} |{}", tenth * REQUESTS / 10, String::from_iter(cells));
        Ok(sizes)
    };
    (1..=10).map(row).collect()
}

fn judge(watched: &[(String, u32)], memory: &[Vec<f64>]) -> Result<()> {
    let (early, late) = memory.split_at(SETTLED_TENTHS);
    let mut most = f64::MIN;
    for (column, (name, _)) in watched.iter().enumerate() {
        let peak = |rows: &[Vec<f64>]| rows.iter().map(|row| row[column]).fold(0.0, f64::max);
        let growth = peak(late) - peak(early);
        if growth > MOST_GROWTH {
            return Err(format!("the memory of {name} grew by {:.1} MB", growth / 1e6).into());
        }
        most = most.max(growth);
    }
    println!(
        "After the first {SETTLED_TENTHS} tenths, no process grew by more than {:.2} MB (limit: {} MB).",
        most / 1e6,
        MOST_GROWTH / 1e6
    );
    Ok(())
}
