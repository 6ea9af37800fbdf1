//! A Redis of the test's own, on a socket in a temporary folder.

use std::process::{Child, Command, Stdio};

use diameter_node::session::store::{Redis, SessionStore};
use tempfile::TempDir;

use crate::stores::eventually;

pub(crate) const PASSWORD: &str = "s3cr3t";

/// Killed with SIGKILL when it is dropped.
pub(crate) struct Process(pub(crate) Child);

impl Drop for Process {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

pub(crate) struct RedisServer {
    process: Option<Process>,
    folder: TempDir,
}

impl RedisServer {
    pub(crate) async fn start() -> Self {
        let mut server = Self {
            process: None,
            folder: TempDir::new().unwrap(),
        };
        server.revive().await;
        server
    }

    pub(crate) fn kill(&mut self) {
        self.process = None;
    }

    /// Starts it with what it last saved.
    pub(crate) async fn revive(&mut self) {
        let mut command = Command::new("redis-server");
        command.args([
            "--port",
            "0",
            "--unixsocket",
            "redis.sock",
            "--save",
            "",
            "--requirepass",
            PASSWORD,
        ]);
        let child = command
            .current_dir(&self.folder)
            .stdout(Stdio::null())
            .spawn();
        self.process = Some(Process(child.expect("redis-server is installed")));
        eventually(async || self.store().count().await.is_ok()).await;
    }

    pub(crate) fn url(&self) -> String {
        format!(
            "redis+unix://{}/redis.sock?pass={PASSWORD}",
            self.folder.path().display()
        )
    }

    pub(crate) fn store(&self) -> Redis {
        Redis::new(&self.url()).unwrap()
    }

    pub(crate) fn command<T: redis::FromRedisValue>(&self, words: &[&str]) -> T {
        let mut connection = redis::Client::open(self.url())
            .unwrap()
            .get_connection()
            .unwrap();
        redis::cmd(words[0])
            .arg(&words[1..])
            .query(&mut connection)
            .unwrap()
    }
}
