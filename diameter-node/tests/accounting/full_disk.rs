//! On a file system of 2 MiB, in a mount namespace of the test's own.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, thread};

use crate::common::*;

const DISK: &str = "DIAMETER_SMALL_DISK";

/// Gives the disk's folder, or runs the calling test again where there is one and gives `None`.
fn small_disk() -> Option<PathBuf> {
    if let Some(folder) = env::var_os(DISK) {
        return Some(folder.into());
    }
    let folder = TempDir::new().unwrap();
    let script = format!(r#"mount -t tmpfs -o size=2m none "${DISK}" && exec "$0" "$@""#);
    let mut again = Command::new("unshare");
    again.args(["--map-root-user", "--mount", "sh", "-c", &script]);
    again
        .arg(env::current_exe().unwrap())
        .env(DISK, folder.path());
    again.args([thread::current().name().unwrap(), "--exact", "--ignored"]);
    let printed = diameter_tests::peers::run(&mut again).unwrap_or_else(|error| panic!("{error}"));
    assert!(printed.contains("1 passed"), "{printed}");
    None
}

/// Gives the file that takes all the room.
fn fill(disk: &Path) -> PathBuf {
    let ballast = disk.join("ballast");
    fs::write(&ballast, vec![1; 3 << 20]).unwrap_err();
    ballast
}

#[tokio::test]
#[ignore = "needs unshare"]
async fn a_full_disk_is_answered_with_4002_until_there_is_room() {
    let Some(disk) = small_disk() else { return };
    let database = Database::open(&sqlite_url(&disk)).await.unwrap();
    let (_node, mut wire) = serve(Server::new(database.clone())).await;
    assert_eq!(offer(&mut wire, "s", START, 0).await, 2001);
    let ballast = fill(&disk);
    // Too long for the pages that the files have already.
    let mut long = request("lost", EVENT, 0);
    long.acct_session_id = Some(vec![0; 200_000].into());
    for _ in 0..3 {
        assert_eq!(result(&wire.ask(&long).await), 4002);
    }
    fs::remove_file(ballast).unwrap();
    assert_eq!(offer(&mut wire, "s", STOP, 1).await, 2001);
    assert_eq!(keys(&read(&database, Query::new()).await), "s/0 s/1");
}

#[tokio::test(start_paused = true)]
#[ignore = "needs unshare"]
async fn a_spool_on_a_full_disk_accepts_nothing_it_cannot_keep_and_still_delivers() {
    let Some(disk) = small_disk() else { return };
    let rig = Rig::new().await;
    let client = Client::open(&rig.node, Spool::new(disk.join("spool")))
        .await
        .unwrap();
    client.event(&usage("kept")).await.unwrap();
    let ballast = fill(&disk);
    client.event(&usage("lost")).await.unwrap_err();
    let mut wire = rig.server().await;
    assert_eq!(take(&mut wire, 1).await, "kept/0T");
    let direct = usage("direct");
    let (accepted, seen) = tokio::join!(client.event(&direct), take(&mut wire, 1));
    assert_eq!((accepted.is_ok(), seen.as_str()), (true, "direct/0"));
    sleep(secs(60)).await;
    wire.assert_idle().await;

    drop(wire);
    fs::remove_file(ballast).unwrap();
    client.flush().await;
    client.event(&usage("later")).await.unwrap();
    assert_eq!(client.spooled(), 1);
}
