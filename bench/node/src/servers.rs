//! Starts each accounting server, and reads what it uses.

use std::fs::{self, File};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, thread};

use crate::{Bench, Result, output, status_bytes};

/// Linux reports CPU time in hundredths of a second, whatever its own tick.
const TICKS_A_SECOND: f64 = 100.0;

pub(crate) struct Server {
    pub(crate) name: &'static str,
    pub(crate) address: String,
    child: Child,
}

impl Server {
    pub(crate) fn ours(bench: &Bench) -> Result<Self> {
        let program = env::current_exe()?;
        Self::start(
            bench,
            "This project",
            3868,
            &[&program.to_string_lossy(), "serve", "3868"],
        )
    }

    pub(crate) fn free_diameter(bench: &Bench) -> Result<Self> {
        extension(bench, "server", include_str!("../peers/server.c"))?;
        fs::write(
            bench.scratch.join("server.conf"),
            include_str!("../peers/server.conf"),
        )?;
        Self::start_free_diameter(bench, "server", "server.example.org", 3869)
    }

    /// `role` names its configuration and its certificate.
    pub(crate) fn start_free_diameter(
        bench: &Bench,
        role: &str,
        host: &str,
        port: u16,
    ) -> Result<Self> {
        extension(bench, "loopback", include_str!("../peers/loopback.c"))?;
        let files = format!("-keyout {role}-key.pem -out {role}-certificate.pem");
        prepare(
            bench,
            &format!("openssl req -x509 -newkey rsa:2048 -nodes -subj /CN={host} {files}"),
        )?;
        let line = ["freeDiameterd", "-qqq", "-c", &format!("{role}.conf")];
        Self::start(bench, "freeDiameter", port, &line)
    }

    pub(crate) fn erlang(bench: &Bench) -> Result<Self> {
        fs::write(
            bench.scratch.join("server.erl"),
            include_str!("../peers/server.erl"),
        )?;
        prepare(bench, "erlc server.erl")?;
        Self::start_erlang(bench, "server", 3870)
    }

    /// Our server beside the load generator, so that a relay has its cores to itself.
    pub(crate) fn backend(bench: &Bench) -> Result<Self> {
        let (program, cores) = (env::current_exe()?, bench.generator_cores.join(","));
        let line = [
            "taskset",
            "--cpu-list",
            &cores,
            &program.to_string_lossy(),
            "serve",
            "3868",
        ];
        Self::start(bench, "The server", 3868, &line)
    }

    pub(crate) fn start_erlang(bench: &Bench, module: &str, port: u16) -> Result<Self> {
        // Schedulers that spin while idle would be charged for it.
        let line =
            format!("erl +sbwt none +sbwtdcpu none +sbwtdio none -noinput -s {module} start");
        Self::start(
            bench,
            "Erlang's diameter",
            port,
            &Vec::from_iter(line.split(' ')),
        )
    }

    pub(crate) fn cpu_seconds(&self) -> Result<f64> {
        let stat = fs::read_to_string(format!("/proc/{}/stat", self.child.id()))?;
        // utime and stime, counted from the end of the program's name.
        let fields = stat
            .rsplit(')')
            .next()
            .unwrap_or_default()
            .split_whitespace();
        let ticks: std::result::Result<f64, _> =
            fields.skip(11).take(2).map(str::parse::<f64>).sum();
        Ok(ticks? / TICKS_A_SECOND)
    }

    /// Its resident memory, in bytes.
    pub(crate) fn memory(&self) -> Result<f64> {
        status_bytes(self.child.id(), "VmRSS")
    }

    pub(crate) fn start(
        bench: &Bench,
        name: &'static str,
        port: u16,
        line: &[&str],
    ) -> Result<Self> {
        let path = bench.scratch.join(format!("{port}.log"));
        let log = File::create(&path)?;
        let mut command = bench.pinned(&bench.server_cores);
        let child = command
            .args(line)
            .stdin(Stdio::null())
            .stdout(log.try_clone()?)
            .stderr(log)
            .spawn()?;
        let mut server = Self {
            name,
            address: format!("127.0.0.1:{port}"),
            child,
        };
        let start = Instant::now();
        while TcpStream::connect(&server.address).is_err() {
            if server.child.try_wait()?.is_some() || start.elapsed() > Duration::from_secs(30) {
                return Err(format!("{name} did not start:\n{}", fs::read_to_string(path)?).into());
            }
            thread::sleep(Duration::from_millis(50));
        }
        Ok(server)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

/// Compiles an extension of freeDiameter.
fn extension(bench: &Bench, name: &str, source: &str) -> Result<()> {
    fs::write(bench.scratch.join(format!("{name}.c")), source)?;
    prepare(
        bench,
        &format!("cc -O2 -shared -fPIC {name}.c -o {name}.fdx -lfdcore -lfdproto"),
    )
}

pub(crate) fn prepare(bench: &Bench, line: &str) -> Result<()> {
    let mut words = line.split(' ');
    output(
        Command::new(words.next().unwrap_or_default())
            .args(words)
            .current_dir(&bench.scratch),
    )
    .map(drop)
}
