//! A PostgreSQL of one's own, in a temporary folder and on a loopback port.

use std::fs;
use std::os::unix::fs::{MetadataExt, chown};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::thread::sleep;
use std::time::{Duration, Instant};

use tempfile::TempDir;

use crate::peers::PATIENCE;

/// Whom it runs as in place of root, which it refuses.
const NOBODY: u32 = 65534;

/// It runs until this is dropped. Each method panics if it fails.
#[derive(Debug)]
pub struct Postgres {
    folder: TempDir,
    is_root: bool,
    port: u16,
    password: String,
    server: Option<Child>,
}

impl Postgres {
    /// Makes a cluster, and starts it.
    pub fn new() -> Self {
        let folder = TempDir::new().unwrap();
        let mut this = Self {
            is_root: folder.path().metadata().unwrap().uid() == 0,
            folder,
            port: crate::port::lasting(),
            password: format!("{:032x}", fastrand::u128(..)),
            server: None,
        };
        this.write("password", &this.password);
        this.give(this.folder.path());
        let options = "--no-sync --username=aaa --pwfile=password --auth=scram-sha-256 \
                       --encoding=UTF8 --locale=C data";
        run(this.command("initdb").args(options.split(' ')));
        this.start();
        this
    }

    /// Its URL, with the password.
    pub fn url(&self) -> String {
        let Self { password, port, .. } = self;
        format!("postgres://aaa:{password}@127.0.0.1:{port}/postgres")
    }

    /// The password in [`url`](Self::url).
    pub fn password(&self) -> &str {
        &self.password
    }

    /// Writes a file that only the server may read, and gives its path.
    pub fn write(&self, name: &str, content: &str) -> PathBuf {
        let path = self.folder.path().join(name);
        fs::write(&path, content).unwrap();
        fs::set_permissions(&path, std::os::unix::fs::PermissionsExt::from_mode(0o600)).unwrap();
        self.give(&path);
        path
    }

    /// Runs statements with `psql`, and gives the rows.
    pub fn sql(&self, statements: &str) -> String {
        let mut psql = self.command("psql");
        psql.args(["--no-psqlrc", "--quiet", "--no-align", "--tuples-only"]);
        run(psql.args(["--command", statements, &self.url()]))
    }

    /// Ends it as a crash would, with no checkpoint.
    pub fn crash(&mut self) {
        if let Some(mut server) = self.server.take() {
            let mut signal = self.command("pg_ctl");
            signal.args(["kill", "QUIT", &server.id().to_string()]);
            if !signal.status().is_ok_and(|status| status.success()) {
                _ = server.kill();
            }
            _ = server.wait();
        }
    }

    /// Starts it again, and waits until it takes connections.
    pub fn start(&mut self) {
        let (port, log) = (self.port.to_string(), self.folder.path().join("log"));
        let mut postgres = self.command("postgres");
        postgres.args(["-D", "data", "-h", "127.0.0.1", "-p", &port, "-k", ""]);
        let server = postgres.stderr(fs::File::create(&log).unwrap()).spawn();
        let mut probe = self.command("pg_isready");
        probe.args(["--quiet", "-h", "127.0.0.1", "-p", &port, "-U", "aaa"]);
        let server = self.server.insert(server.unwrap());
        let deadline = Instant::now() + PATIENCE;
        while !probe.status().unwrap().success() {
            let may_come = server.try_wait().unwrap().is_none() && Instant::now() < deadline;
            assert!(may_come, "{}", fs::read_to_string(&log).unwrap());
            sleep(Duration::from_millis(20));
        }
    }

    fn give(&self, path: &Path) {
        if self.is_root {
            chown(path, Some(NOBODY), Some(NOBODY)).unwrap();
        }
    }

    fn command(&self, program: &str) -> Command {
        // Debian keeps the server's programs out of the PATH.
        let versions = fs::read_dir("/usr/lib/postgresql").into_iter().flatten();
        let paths = versions.flatten().map(|it| it.path().join("bin"));
        let folder = paths.filter(|it| it.join("postgres").exists()).max();
        let mut command = Command::new(folder.unwrap_or_default().join(program));
        command
            .current_dir(&self.folder)
            .env("HOME", self.folder.path());
        if self.is_root {
            command.uid(NOBODY).gid(NOBODY);
        }
        command
    }
}

impl Default for Postgres {
    fn default() -> Self {
        Self::new()
    }
}

impl Drop for Postgres {
    fn drop(&mut self) {
        self.crash();
    }
}

fn run(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| {
        panic!(
            "cannot run {:?}: {error}; apt-get install postgresql",
            command.get_program()
        )
    });
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8_lossy(&output.stdout).trim().into()
}
