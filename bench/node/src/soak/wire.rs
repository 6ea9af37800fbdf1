//! A TCP forwarder whose connections can be cut, also in the middle of a message.

use std::io;
use std::net::{Shutdown, TcpListener, TcpStream};
use std::sync::{Arc, Mutex, Weak};
use std::thread;

use super::Host;

pub(super) struct Wire {
    streams: Arc<Mutex<Vec<Weak<TcpStream>>>>,
}

impl Wire {
    /// Its threads last as long as the process.
    pub(super) fn to(host: Host) -> io::Result<Self> {
        let (listener, streams) = (TcpListener::bind(host.wire())?, Arc::default());
        let wire = Self { streams };
        let streams = wire.streams.clone();
        thread::spawn(move || {
            for near in listener.incoming().flatten() {
                // While the host is down, the caller is hung up on.
                if let Ok(far) = TcpStream::connect(host.address()) {
                    let (near, far) = (Arc::new(near), Arc::new(far));
                    let ends = [&near, &far].map(Arc::downgrade);
                    streams.lock().expect("no holder panics").extend(ends);
                    forward(near.clone(), far.clone());
                    forward(far, near);
                }
            }
        });
        Ok(wire)
    }

    /// False if it had no connection.
    pub(super) fn cut(&self) -> bool {
        let streams = std::mem::take(&mut *self.streams.lock().expect("no holder panics"));
        let open = Vec::from_iter(streams.iter().filter_map(Weak::upgrade));
        for stream in &open {
            _ = stream.shutdown(Shutdown::Both);
        }
        !open.is_empty()
    }
}

fn forward(from: Arc<TcpStream>, to: Arc<TcpStream>) {
    _ = to.set_nodelay(true);
    thread::spawn(move || {
        _ = io::copy(
            &mut io::BufReader::with_capacity(1 << 16, &*from),
            &mut &*to,
        );
        _ = to.shutdown(Shutdown::Both);
    });
}
