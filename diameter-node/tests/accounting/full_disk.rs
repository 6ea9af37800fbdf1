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
    for _ in 0..3 {
        assert_eq!(offer(&mut wire, "lost", EVENT, 0).await, 4002);
    }
    fs::remove_file(ballast).unwrap();
    assert_eq!(offer(&mut wire, "s", STOP, 1).await, 2001);
    assert_eq!(keys(&read(&database, Query::new()).await), "s/0 s/1");
}
