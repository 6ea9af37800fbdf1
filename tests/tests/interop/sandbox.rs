//! Gives each test a network namespace and a folder.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::{env, fs, io, thread};

use diameter_tests::peers::{self, Stack, namespace, run};

use crate::capture::Capture;

/// Our node's Origin-Host and Origin-Realm.
pub(crate) const HOST: &str = "node.example.net";
pub(crate) const REALM: &str = "example.net";
pub(crate) const PORT: u16 = 3868;

/// Set for the test that runs in the namespace.
const INSIDE: &str = "DIAMETER_INTEROP_INSIDE";
/// `prepare`, `run` or `judge`: the one part of a test to do, since a guest has no compiler and no
/// tshark. Unset, all are done.
const STAGE: &str = "DIAMETER_INTEROP_STAGE";
const PASSED: &str = "the test ran to its end";

pub(crate) struct Sandbox {
    /// The peers' programs, and the certificates.
    pub(crate) shared: PathBuf,
    /// Left for a look at the capture, until the next run.
    pub(crate) scratch: PathBuf,
}

/// Runs the calling test again in a namespace, and there calls `test`.
pub(crate) fn enter(test: impl AsyncFnOnce(Sandbox)) {
    enter_and_judge(test, |_| {});
}

/// As [`enter`], and then gives `judge` the capture that the test has made.
pub(crate) fn enter_and_judge(test: impl AsyncFnOnce(Sandbox), judge: impl FnOnce(&Capture)) {
    let name = thread::current().name().unwrap().to_owned();
    let shared = Path::new(env!("CARGO_TARGET_TMPDIR")).join("interop");
    let scratch = shared.join(name.replace(':', "_"));
    if env::var_os(INSIDE).is_some() {
        fs::create_dir(&scratch).unwrap();
        // The node runs on the worker, so the test may block.
        let mut runtime = tokio::runtime::Builder::new_multi_thread();
        let runtime = runtime.worker_threads(1).enable_all().build().unwrap();
        runtime.block_on(test(Sandbox { shared, scratch }));
        return println!("{PASSED}");
    }

    static PREPARED: LazyLock<io::Result<()>> =
        LazyLock::new(|| prepare(&Path::new(env!("CARGO_TARGET_TMPDIR")).join("interop")));
    let is_due = |stage| env::var_os(STAGE).is_none_or(|only| only == stage);
    if is_due("prepare")
        && let Err(error) = &*PREPARED
    {
        panic!("{error}");
    }
    if is_due("run") {
        let mut again = namespace::command(env::current_exe().unwrap());
        again.args([&name, "--exact", "--ignored", "--nocapture"]);
        let printed = run(again.env(INSIDE, "1")).unwrap_or_else(|error| panic!("{error}"));
        assert!(printed.contains(PASSED), "{printed}");
        print!("{printed}");
    }
    if is_due("judge") {
        judge(&Capture::finished(&scratch));
    }
}

fn prepare(folder: &Path) -> io::Result<()> {
    _ = fs::remove_dir_all(folder);
    fs::create_dir_all(folder)?;
    run(Command::new("dumpcap").arg("--version"))?;
    Stack::FreeDiameter.build(folder)?;
    Stack::Erlang.build(folder)?;

    // As docs/tls.md makes them, but for one key of RSA.
    let openssl = |name: &str, key: &str, rest: &str| {
        let arguments = format!(
            "req -x509 -noenc -days 365 -newkey {key} -keyout {name}.key -out {name}.pem {rest}"
        );
        let mut openssl = Command::new("openssl");
        run(openssl.args(arguments.split(' ')).current_dir(folder)).map(drop)
    };
    let leaf = |host| {
        format!(
            "-CA ca.pem -CAkey ca.key -subj /CN={host} \
             -addext subjectAltName=DNS:{host} -addext basicConstraints=CA:FALSE"
        )
    };
    let ecdsa = "ec -pkeyopt ec_paramgen_curve:P-256";
    openssl("ca", ecdsa, "-subj /CN=CA")?;
    openssl("node", ecdsa, &leaf(HOST))?;
    openssl("peer", "rsa:2048", &leaf(peers::HOST))
}
