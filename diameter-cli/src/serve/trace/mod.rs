//! `[trace]`: each message, in the clear, in a pcapng file.

mod pcapng;
mod secrets;

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, PoisonError, RwLock, mpsc};
use std::thread;
use std::time::Duration;

use diameter_node::{Builder, Tapped};
use serde::{Deserialize, Deserializer};
use toml::Spanned;

use super::config::Parser;
use super::source::Source;
use crate::console::Failure;
use crate::limits;

const DEFAULT_SIZE: u64 = 100 << 20;
/// What may wait for the disk. Past it, messages are left out and no link waits.
const MAX_QUEUED: usize = 16 << 20;
/// How long the writer lets packets gather, so that it is not woken for each.
const PAUSE: Duration = Duration::from_millis(20);
/// How long an exit waits for the disk.
const PATIENCE: Duration = Duration::from_secs(10);

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "the table `[trace]`")]
pub(super) struct Table {
    file: Spanned<PathBuf>,
    #[serde(default, deserialize_with = "size")]
    max_size: Option<u64>,
    #[serde(default)]
    secrets: bool,
}

fn size<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<u64>, D::Error> {
    deserializer.deserialize_any(Parser(|text| {
        let size = limits::octets(text).filter(|size| *size >= 1024);
        size.map(Some)
            .ok_or_else(|| "expected a size of 1KiB or more, such as 100MiB or 2GiB".into())
    }))
}

#[derive(Clone, PartialEq)]
pub(super) struct Settings {
    path: PathBuf,
    max_size: u64,
    secrets: bool,
}

impl Settings {
    pub(super) fn new(table: &Table, source: &Source) -> Result<Self, Failure> {
        let path = source.folder().join(table.file.get_ref());
        let fault = |cause: String| Err(source.fault(table.file.span(), cause));
        match path
            .parent()
            .filter(|_| path.file_name().is_some() && !path.is_dir())
        {
            None => fault(format!(
                "`{}` is a folder; name a file in it",
                path.display()
            )),
            Some(folder) if !folder.is_dir() => {
                fault(format!("there is no folder `{}`", folder.display()))
            }
            Some(_) => Ok(Self {
                path,
                max_size: table.max_size.unwrap_or(DEFAULT_SIZE),
                secrets: table.secrets,
            }),
        }
    }
}

/// Starts and ends traces while the node runs.
#[derive(Default)]
pub(super) struct Tracer {
    tap: Arc<Tap>,
    settings: Option<Settings>,
    /// Disconnects when the writer has ended.
    written: Option<mpsc::Receiver<()>>,
}

impl Tracer {
    pub(super) fn attach(&self, builder: Builder) -> Builder {
        let tap = self.tap.clone();
        builder.tap(move |tapped| tap.record(tapped))
    }

    /// Goes over to the `wanted` trace if it differs, provided that its file can be made and that
    /// `commit` succeeds.
    pub(super) fn change(
        &mut self,
        wanted: Option<Settings>,
        commit: impl FnOnce() -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        if wanted == self.settings {
            return commit();
        }
        let writer = wanted.as_ref().map(|settings| {
            Writer::create(settings).map_err(|error| {
                Failure::Problem(format!(
                    "cannot write `{}`: {error}",
                    settings.path.display()
                ))
            })
        });
        let writer = writer.transpose()?;
        commit().inspect_err(|_| writer.iter().for_each(|it| _ = fs::remove_file(&it.path)))?;
        self.end();
        if let Some((writer, settings)) = writer.zip(wanted.as_ref()) {
            tracing::warn!(
                "tracing to `{}`, which will hold subscribers' data",
                writer.path.display()
            );
            let (queue, written) = writer.spawn(settings.secrets);
            self.tap.set(Some(queue));
            self.written = Some(written);
        }
        self.settings = wanted;
        Ok(())
    }

    /// Waits until what was recorded is in the file.
    pub(super) fn end(&mut self) {
        self.tap.set(None);
        if let Some(written) = self.written.take() {
            _ = written.recv_timeout(PATIENCE);
        }
    }
}

#[derive(Default)]
struct Tap {
    /// Spares the links the lock while there is no trace.
    is_on: AtomicBool,
    queue: RwLock<Option<Queue>>,
}

struct Queue {
    packets: mpsc::Sender<Vec<u8>>,
    load: Arc<Load>,
    secrets: bool,
}

#[derive(Default)]
struct Load {
    queued: AtomicUsize,
    left_out: AtomicUsize,
    has_ended: AtomicBool,
}

impl Tap {
    fn set(&self, queue: Option<Queue>) {
        self.is_on.store(queue.is_some(), Ordering::Relaxed);
        *self.queue.write().unwrap_or_else(PoisonError::into_inner) = queue;
    }

    fn record(&self, tapped: &Tapped<'_>) {
        if self.is_on.load(Ordering::Relaxed)
            && let Some(queue) = &*self.queue.read().unwrap_or_else(PoisonError::into_inner)
            && !queue.load.has_ended.load(Ordering::Relaxed)
        {
            queue.push(pcapng::packet(tapped, |message| {
                if !queue.secrets {
                    secrets::mask(message);
                }
            }));
        }
    }
}

impl Queue {
    fn push(&self, packet: Vec<u8>) {
        if self.load.queued.load(Ordering::Relaxed) >= MAX_QUEUED {
            self.load.left_out.fetch_add(1, Ordering::Relaxed);
            return metrics::counter!("diameter_trace_dropped_total").increment(1);
        }
        self.load.queued.fetch_add(packet.len(), Ordering::Relaxed);
        _ = self.packets.send(packet);
    }
}

struct Writer {
    file: File,
    path: PathBuf,
    /// Of the whole blocks in the file.
    size: u64,
    max_size: u64,
}

impl Writer {
    /// Takes the first free name of `trace.pcapng`, `trace-1.pcapng` and so on.
    fn create(settings: &Settings) -> io::Result<Self> {
        let mut options = File::options();
        options.write(true).create_new(true);
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        let (mut path, mut number) = (settings.path.clone(), 0);
        let file = loop {
            match options.open(&path) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => number += 1,
                opened => break opened?,
            }
            path = numbered(&settings.path, number);
        };
        let mut writer = Self {
            file,
            path,
            size: 0,
            max_size: settings.max_size,
        };
        writer.append(&pcapng::header())?;
        Ok(writer)
    }

    fn spawn(mut self, secrets: bool) -> (Queue, mpsc::Receiver<()>) {
        let ((packets, receiver), (writing, written)) = (mpsc::channel(), mpsc::channel());
        let load = Arc::<Load>::default();
        let queue = Queue {
            packets,
            load: load.clone(),
            secrets,
        };
        thread::spawn(move || {
            let outcome = self.run(&receiver, &load);
            load.has_ended.store(true, Ordering::Relaxed);
            let (path, left_out) = (self.path.display(), load.left_out.load(Ordering::Relaxed));
            match outcome {
                Ok(()) => tracing::info!(left_out, "the trace `{path}` is complete"),
                Err(error) => tracing::warn!(left_out, "the trace `{path}` has ended: {error}"),
            }
            drop(writing);
        });
        (queue, written)
    }

    fn run(&mut self, packets: &mpsc::Receiver<Vec<u8>>, load: &Load) -> io::Result<()> {
        let mut batch = Vec::new();
        while let Ok(first) = packets.recv() {
            batch.clear();
            for packet in [first].into_iter().chain(packets.try_iter()) {
                if self.size + (batch.len() + packet.len()) as u64 > self.max_size {
                    self.append(&batch)?;
                    return Err(io::Error::other("it has reached its `max_size`"));
                }
                batch.extend(packet);
            }
            self.append(&batch)?;
            load.queued.fetch_sub(batch.len(), Ordering::Relaxed);
            thread::sleep(PAUSE);
        }
        Ok(())
    }

    fn append(&mut self, blocks: &[u8]) -> io::Result<()> {
        // A full disk must not leave half a block, which would make the file look damaged.
        let written = self.file.write_all(blocks);
        written.inspect_err(|_| _ = self.file.set_len(self.size))?;
        self.size += blocks.len() as u64;
        Ok(())
    }
}

fn numbered(path: &Path, number: u64) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number}"));
    if let Some(extension) = path.extension() {
        name.push(".");
        name.push(extension);
    }
    path.with_file_name(name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_disk_that_takes_nothing_costs_packets_and_neither_time_nor_memory() {
        let (packets, unread) = mpsc::channel();
        let queue = Queue {
            packets,
            load: Arc::default(),
            secrets: false,
        };
        (0..20).for_each(|_| queue.push(vec![0; 1 << 20]));
        assert_eq!(unread.try_iter().count(), 16);
        assert_eq!(queue.load.left_out.load(Ordering::Relaxed), 4);
    }
}
