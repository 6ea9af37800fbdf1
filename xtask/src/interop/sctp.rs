//! Runs the tests in modules named `on_sctp`: directly if the kernel has SCTP, or else in a guest.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use serde_json::Value;

use super::guest;
use crate::process::{Result, failed, output};

pub(super) const FILTER: &str = "on_sctp::";
/// The test binaries that have such tests, by their folders, since two may have one name. The jobs
/// run side by side, each in a guest of its own.
const JOBS: [&[&str]; 2] = [
    &["diameter-node/tests/transports"],
    &["diameter-cli/tests/cli", INTEROP],
];
const INTEROP: &str = "tests/tests/interop";
/// More at once would outlast the peers' timers under emulation.
const THREADS: usize = 3;
/// Tells the tests of `interop` to do only a part of their work.
const STAGE: &str = "DIAMETER_INTEROP_STAGE";
/// Gives a program a network of its own. Busybox's shell would take its own `unshare`.
const NAMESPACE: &str =
    r#""$(which unshare)" --map-root-user --net sh -c 'ip link set lo up && exec "$0" "$@"'"#;
/// Several times what emulation takes.
const PATIENCE: Duration = Duration::from_secs(600);

pub(super) fn run(workspace: &Path) -> Result {
    let built = build(workspace)?;
    let find = |name: &str| {
        let found = built.iter().find(|(folder, _)| folder.ends_with(name));
        found
            .map(|(_, path)| path)
            .ok_or(format!("error: cargo did not build {name}"))
    };
    let mut scripts = Vec::new();
    for binaries in JOBS {
        let mut script = String::from("PATH=$PATH:/usr/sbin:/sbin\n");
        for name in binaries {
            script += &format!(
                "{STAGE}=run {NAMESPACE} {} {FILTER} --ignored --test-threads={THREADS}\n",
                guest::quoted(find(name)?),
            );
        }
        scripts.push(script);
    }
    let interop = find(INTEROP)?;
    let stage = |stage| {
        let mut tests = Command::new(interop);
        tests.args([FILTER, "--ignored"]).env(STAGE, stage);
        tests
    };

    // Not shown, since it would call tests passed that have not run.
    output(stage("prepare").arg("--nocapture"))?;
    if Path::new("/proc/net/sctp").exists() {
        watch_jobs(|job| {
            let mut shell = Command::new("sh");
            shell.args(["-c", &scripts[job]]);
            shell
        })?;
    } else {
        let target = interop
            .ancestors()
            .nth(3)
            .ok_or("error: no target folder")?;
        let programs = built.iter().map(|(_, path)| path.as_path());
        let guest = guest::Guest::new(target, programs, &target.join("tmp/interop"), &scripts)?;
        let outcome = watch_jobs(|job| guest.qemu(job));
        // The captures of a failure are wanted too.
        outcome.and((0..JOBS.len()).try_for_each(|job| guest.fetch_folder(job)))?;
    }
    println!("tshark reads the captures");
    watch(&mut stage("judge"), 1)
}

fn watch_jobs(command: impl Fn(usize) -> Command) -> Result {
    thread::scope(|scope| {
        let start = |(job, binaries): (usize, &[&str])| {
            let (mut command, count) = (command(job), binaries.len());
            scope.spawn(move || watch(&mut command, count).map_err(|error| error.to_string()))
        };
        for job in Vec::from_iter(JOBS.into_iter().enumerate().map(start)) {
            job.join().map_err(|_| "error: a job has panicked")??;
        }
        Ok(())
    })
}

/// Gives each program's source folder and path.
fn build(workspace: &Path) -> Result<Vec<(PathBuf, PathBuf)>> {
    let mut cargo = super::cargo_test(workspace);
    cargo.args(["--no-run", "--message-format=json-render-diagnostics"]);
    for folder in JOBS.concat() {
        cargo.arg("--test").args(Path::new(folder).file_name());
    }
    let program = |line| {
        let artifact: Value = serde_json::from_str(line).ok()?;
        let folder = Path::new(artifact["target"]["src_path"].as_str()?).parent()?;
        Some((folder.into(), artifact["executable"].as_str()?.into()))
    };
    let messages = output(cargo.stderr(Stdio::inherit()))?;
    Ok(messages.lines().filter_map(program).collect())
}

/// Shows what `command` prints, and fails unless that many test binaries pass in time.
fn watch(command: &mut Command, binaries: usize) -> Result {
    watch_for(command, binaries, PATIENCE)
}

fn watch_for(command: &mut Command, binaries: usize, patience: Duration) -> Result {
    let child = command.stdin(Stdio::null()).stdout(Stdio::piped()).spawn();
    let mut child = child.map_err(|error| failed(command, error))?;
    let printed = BufReader::new(child.stdout.take().ok_or("error: no output")?);
    let (sender, lines) = mpsc::channel();
    thread::spawn(move || {
        let mut lines = printed.split(b'\n').map_while(std::io::Result::ok);
        lines.try_for_each(|line| sender.send(String::from_utf8_lossy(&line).into_owned()))
    });
    let (deadline, mut passed) = (Instant::now() + patience, 0);
    let end = loop {
        match lines.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
            Ok(line) => {
                println!("{}", line.trim_end());
                let count = line.strip_prefix("test result: ok. ");
                passed += usize::from(count.is_some_and(|count| !count.starts_with("0 ")));
            }
            Err(end) => break end,
        }
    };
    _ = child.kill();
    child.wait()?;
    if end == RecvTimeoutError::Timeout {
        return Err(format!("error: the SCTP tests did not end in {patience:?}").into());
    } else if passed != binaries {
        let text = format!("only {passed} of {binaries} test binaries ran SCTP tests and passed");
        return Err(format!("error: {text}").into());
    }
    Ok(())
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    fn outcome(script: &str, patience: Duration) -> String {
        let outcome = watch_for(Command::new("sh").args(["-c", script]), 1, patience);
        outcome.map_or_else(|error| error.to_string(), |()| "passed".into())
    }

    #[test]
    fn a_run_passes_only_if_tests_ran_and_it_ended() {
        let passing = "echo 'test result: ok. 10 passed'";
        assert_eq!(outcome(passing, PATIENCE), "passed");
        for last in [
            "test result: ok. 0 passed",
            "test result: FAILED. 9 passed",
            "Kernel panic",
        ] {
            assert!(outcome(&format!("echo '{last}'"), PATIENCE).contains("only 0 of 1"));
        }
        let hanging = format!("{passing}; exec sleep 600");
        assert!(outcome(&hanging, Duration::from_millis(50)).contains("did not end"));
    }
}
