//! A network with latency, whose connections can be cut and whose hosts can freeze.

use std::sync::atomic::AtomicBool;

use diameter_node::transport::{Attempt, Connection, Endpoint, Listener, Memory, Transport};
use parking_lot::Mutex;
use tokio::io::{AsyncRead, AsyncWrite, duplex, split};
use tokio::task::AbortHandle;
use tokio::time::sleep_until;

use super::HOSTS;
use crate::support::*;

pub(super) struct Network {
    memory: Memory,
    random: Mutex<fastrand::Rng>,
    thaws: Mutex<[Instant; HOSTS.len()]>,
    cables: Mutex<Vec<Cable>>,
}

struct Cable {
    ends: [usize; 2],
    /// Nothing gets through, not even the end of the stream.
    dead: Arc<AtomicBool>,
    directions: [AbortHandle; 2],
}

impl Cable {
    fn is_gone(&self) -> bool {
        self.directions.iter().all(AbortHandle::is_finished)
    }
}

impl Network {
    pub(super) fn new(random: fastrand::Rng) -> Arc<Self> {
        Arc::new(Self {
            memory: Memory::new(),
            random: Mutex::new(random),
            thaws: Mutex::new([Instant::now(); HOSTS.len()]),
            cables: Mutex::default(),
        })
    }

    /// Ends the connections between two hosts, and both see it.
    pub(super) fn cut(&self, a: usize, b: usize) {
        self.each(a, b, |cable| {
            cable.directions.iter().for_each(AbortHandle::abort)
        });
    }

    /// Ends the connections between two hosts, and neither sees it.
    pub(super) fn swallow(&self, a: usize, b: usize) {
        self.each(a, b, |cable| cable.dead.store(true, SeqCst));
    }

    pub(super) fn freeze(&self, host: usize, time: Duration) {
        self.thaws.lock()[host] = Instant::now() + time;
    }

    /// The connections that either host still holds.
    pub(super) fn connections(&self, a: usize, b: usize) -> usize {
        let mut count = 0;
        self.each(a, b, |cable| count += usize::from(!cable.is_gone()));
        count
    }

    /// Whether no host is frozen or holds a dead connection.
    pub(super) fn is_quiet(&self) -> bool {
        let is_sound = |cable: &Cable| cable.is_gone() || !cable.dead.load(SeqCst);
        self.thaws
            .lock()
            .iter()
            .all(|thaw| thaw.elapsed() > secs(1))
            && self.cables.lock().iter().all(is_sound)
    }

    fn each(&self, a: usize, b: usize, visit: impl FnMut(&Cable)) {
        let cables = self.cables.lock();
        cables
            .iter()
            .filter(|cable| cable.ends == [a, b] || cable.ends == [b, a])
            .for_each(visit);
    }

    async fn delay(&self) {
        sleep_until(self.arrival()).await;
    }

    fn arrival(&self) -> Instant {
        Instant::now() + Duration::from_millis(self.random.lock().u64(..40))
    }

    async fn carry(
        self: Arc<Self>,
        ends: [usize; 2],
        dead: Arc<AtomicBool>,
        mut from: impl AsyncRead + Unpin,
        mut to: impl AsyncWrite + Unpin,
    ) {
        let mut buffer = [0; 512];
        loop {
            let most = self.random.lock().usize(1..=buffer.len());
            let read = from.read(&mut buffer[..most]).await.unwrap();
            let thaw = ends.map(|end| self.thaws.lock()[end]);
            sleep_until(self.arrival().max(thaw[0]).max(thaw[1])).await;
            match (read, dead.load(SeqCst)) {
                (0, true) => return,
                (0, false) => return to.shutdown().await.unwrap_or_default(),
                (_, true) => {}
                (_, false) => _ = to.write_all(&buffer[..read]).await,
            }
        }
    }
}

/// One host's way into the network.
pub(super) struct Port(pub(super) Arc<Network>, pub(super) usize);

impl Transport for Port {
    fn connect<'a>(&'a self, endpoint: &'a Endpoint) -> Attempt<'a, Connection> {
        let Self(network, host) = self;
        Box::pin(async move {
            network.delay().await;
            let far = split(network.memory.connect(endpoint).await?.into_stream());
            let (ours, near) = duplex(4096);
            let near = split(near);
            let ends = [
                *host,
                HOSTS
                    .iter()
                    .position(|name| name.eq_ignore_ascii_case(endpoint.host()))
                    .unwrap(),
            ];
            let dead = Arc::new(AtomicBool::new(false));
            let directions = [
                tokio::spawn(network.clone().carry(ends, dead.clone(), near.0, far.1))
                    .abort_handle(),
                tokio::spawn(network.clone().carry(ends, dead.clone(), far.0, near.1))
                    .abort_handle(),
            ];
            network.cables.lock().push(Cable {
                ends,
                dead,
                directions,
            });
            network.delay().await;
            Ok(Connection::new(ours, [], endpoint.clone()))
        })
    }

    fn listen<'a>(&'a self, endpoint: &'a Endpoint) -> Attempt<'a, Box<dyn Listener>> {
        self.0.memory.listen(endpoint)
    }
}
