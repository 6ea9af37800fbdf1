//! What an open session takes in memory, and what a request costs among few and among many.

mod load;
mod server;

use std::env;

use diameter_apps::Application;
use diameter_apps::base::AuthRequestType;
use diameter_apps::nasreq::Aar;
use diameter_node::Node;
use diameter_node::session::{Client, ClientSession};

use self::load::{Load, Step};
use self::server::REDIS_PORT;
pub(crate) use self::server::serve;
use crate::servers::Server;
use crate::{Bench, Result, median, status_bytes};

const FEW: u32 = 1000;
const MANY: u32 = 1_000_000;
/// The sessions that are ended before they are opened again.
const GROUP: usize = 500;
const ROUNDS: usize = 5;
/// The requests of one run, without Redis and with it.
const REQUESTS: [usize; 2] = [200_000, 20_000];
const TARGET_BYTES: f64 = 500.0;

pub(crate) fn measure(bench: &Bench) -> Result<()> {
    let line = format!("redis-server --bind 127.0.0.1 --port {REDIS_PORT} --save ");
    let redis = Server::start(bench, "Redis", REDIS_PORT, &Vec::from_iter(line.split(' ')))?;
    // First, while this process has no freed memory to use again.
    let client = client_bytes_for_each(&start(bench, "A plain handler", 3867, "plain")?.address)?;
    let mut cases = Vec::new();
    for (port, (name, kind, sessions)) in (3868..).zip([
        ("A plain handler", "plain", 0),
        ("Sessions in memory", "memory", FEW),
        ("Sessions in memory", "memory", MANY),
        ("… and the duplicate cache", "duplicates", FEW),
        ("Sessions in Redis", "redis", FEW),
        ("Sessions in Redis", "redis", MANY / 10),
    ]) {
        let server = start(bench, name, port, kind)?;
        cases.push(Case::open(
            server,
            (kind == "redis").then_some(&redis),
            sessions,
        )?);
    }
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..ROUNDS {
        for case in &mut cases {
            case.round(&mut random)?;
        }
    }

    println!("\n| server | open sessions | a re-auth | an end or an opening |\n|---|--:|--:|--:|");
    for case in &cases {
        let (name, [renew, replace]) = (case.server.name, case.costs());
        println!(
            "| {name} | {} | {renew:.2} µs | {replace:.2} µs |",
            case.sessions
        );
    }
    let [few, many] = [cases[1].costs(), cases[2].costs()];
    println!(
        "\nWith {} times the sessions in memory, a re-auth costs {:.2} times as much, and an end or an opening {:.2} times.",
        MANY / FEW,
        many[0] / few[0],
        many[1] / few[1]
    );

    println!(
        "\n| kept by | open sessions | bytes for each | under {TARGET_BYTES} |\n|---|--:|--:|---|"
    );
    for (name, sessions, bytes) in [
        ("A server, in memory", MANY, cases[2].bytes_for_each()?),
        ("A client", MANY, client),
        ("Redis", cases[5].sessions, cases[5].bytes_for_each()?),
    ] {
        let verdict = if bytes < TARGET_BYTES {
            "met"
        } else {
            "missed"
        };
        println!("| {name} | {sessions} | {bytes:.0} | {verdict} |");
    }
    Ok(())
}

fn start(bench: &Bench, name: &'static str, port: u16, kind: &str) -> Result<Server> {
    let program = env::current_exe()?;
    let line = [
        &program.to_string_lossy(),
        "serve-sessions",
        &port.to_string(),
        kind,
    ];
    Server::start(bench, name, port, &line)
}

/// A server with its sessions, and its runs so far.
struct Case<'a> {
    server: Server,
    redis: Option<&'a Server>,
    load: Load,
    sessions: u32,
    memory_before: f64,
    /// Microseconds of CPU for a re-auth, and for an end or an opening.
    runs: Vec<[f64; 2]>,
}

impl<'a> Case<'a> {
    fn open(server: Server, redis: Option<&'a Server>, sessions: u32) -> Result<Self> {
        let mut load = Load::connect(&server.address)?;
        let memory_before = redis.unwrap_or(&server).memory()?;
        load.run(Step::Open, &Vec::from_iter(0..sessions))?;
        Ok(Self {
            server,
            redis,
            load,
            sessions,
            memory_before,
            runs: Vec::new(),
        })
    }

    /// Sessions are drawn at random, which is the worst for the processor's caches.
    fn round(&mut self, random: &mut fastrand::Rng) -> Result<()> {
        let requests = REQUESTS[usize::from(self.redis.is_some())];
        let mut numbers = Vec::from_iter(0..self.sessions.max(FEW));
        random.shuffle(&mut numbers);
        let mut groups = numbers.chunks(GROUP).cycle();
        let mut costs = [0.0; 2];
        for (cost, steps) in costs
            .iter_mut()
            .zip([&[Step::Renew][..], &[Step::End, Step::Open]])
        {
            let before = self.cpu_seconds()?;
            for group in groups.by_ref().take(requests / GROUP / steps.len()) {
                for step in steps {
                    self.load.run(*step, group)?;
                }
            }
            *cost = (self.cpu_seconds()? - before) * 1e6 / requests as f64;
        }
        self.runs.push(costs);
        Ok(())
    }

    fn cpu_seconds(&self) -> Result<f64> {
        Ok(self.server.cpu_seconds()? + self.redis.map_or(Ok(0.0), Server::cpu_seconds)?)
    }

    /// The medians.
    fn costs(&self) -> [f64; 2] {
        [0, 1].map(|index| median(self.runs.iter().map(|run| run[index])))
    }

    fn bytes_for_each(&self) -> Result<f64> {
        let memory = self.redis.unwrap_or(&self.server).memory()?;
        Ok((memory - self.memory_before) / f64::from(self.sessions))
    }
}

/// Opens sessions from this process, with a server that keeps none.
#[tokio::main(flavor = "current_thread")]
async fn client_bytes_for_each(address: &str) -> Result<f64> {
    const TASKS: u32 = 250;
    let memory = || status_bytes(std::process::id(), "VmRSS");
    let client = Client::builder(Application::of::<Aar>()).build();
    let node = Node::builder("gateway.example.com", "example.com").connect(address);
    let _node = node.session_client(&client).start().await?;
    let before = memory()?;
    let tasks =
        Vec::from_iter((0..TASKS).map(|_| tokio::spawn(open(client.clone(), MANY / TASKS))));
    for task in tasks {
        // Dropping them would send a million STRs.
        std::mem::forget(task.await??);
    }
    if client.count() != MANY as usize {
        return Err("the client has lost sessions".into());
    }
    Ok((memory()? - before) / f64::from(MANY))
}

async fn open(
    client: Client,
    count: u32,
) -> std::result::Result<Vec<ClientSession>, diameter_node::session::Error> {
    let mut sessions = Vec::with_capacity(count as usize);
    for _ in 0..count {
        let session = client.session(())?;
        let kind = AuthRequestType::AUTHORIZE_AUTHENTICATE;
        session
            .send(load::aar(session.id(), session.origin(), kind))
            .await?;
        sessions.push(session);
    }
    Ok(sessions)
}
