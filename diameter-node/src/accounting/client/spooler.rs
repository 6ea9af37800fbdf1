//! Works on the spool's file off the runtime's threads. What is asked during one commit shares the next.

use std::mem;
use std::sync::Arc;

use parking_lot::Mutex;
use rustc_hash::FxHashSet;
use tokio::runtime::Handle;
use tokio::sync::{oneshot, watch};

use super::file::{Addition, Content, File, Id, LaneId};
use crate::accounting::{Record, StoreError};

pub(super) struct Spooler {
    runtime: Handle,
    queue: Mutex<Queue>,
    pub(super) content: watch::Sender<Content>,
}

struct Queue {
    work: Work,
    /// `None` while a thread has it.
    worker: Option<Worker>,
}

#[derive(Default)]
struct Work {
    is_due: bool,
    additions: Vec<Addition>,
    adders: Vec<oneshot::Sender<Option<Id>>>,
    removals: Vec<Id>,
    readings: Vec<Reading>,
}

struct Reading {
    lane: LaneId,
    after: Id,
    count: usize,
    reader: oneshot::Sender<Result<Vec<(Id, Record)>, StoreError>>,
}

impl Spooler {
    pub(super) fn new(file: File) -> Arc<Self> {
        Arc::new(Self {
            runtime: Handle::current(),
            content: watch::Sender::new(file.content),
            queue: Mutex::new(Queue {
                work: Work::default(),
                worker: Some(Worker {
                    file,
                    removals: Vec::new(),
                    is_short: false,
                }),
            }),
        })
    }

    /// Gives an id once the record is durable, or `None` if there is no room. Each reading that is
    /// asked for from now on sees it.
    pub(super) fn add(
        self: &Arc<Self>,
        addition: Addition,
    ) -> impl Future<Output = Option<Id>> + use<> {
        let (adder, id) = oneshot::channel();
        self.ask(|work| {
            work.additions.push(addition);
            work.adders.push(adder);
        });
        async { id.await.ok().flatten() }
    }

    pub(super) fn remove(self: &Arc<Self>, id: Id) {
        self.ask(|work| work.removals.push(id));
    }

    /// Tries again the removals that could not be written.
    pub(super) fn retry(self: &Arc<Self>) {
        self.ask(|_| {});
    }

    /// Up to `count` records of a lane, and none only if it has no more.
    pub(super) async fn read(
        self: &Arc<Self>,
        lane: LaneId,
        after: Id,
        count: usize,
    ) -> Result<Vec<(Id, Record)>, StoreError> {
        let (reader, records) = oneshot::channel();
        self.ask(|work| {
            work.readings.push(Reading {
                lane,
                after,
                count,
                reader,
            })
        });
        let gone = |error| {
            Err(StoreError::new(
                crate::accounting::StoreErrorKind::Unavailable,
                error,
            ))
        };
        records.await.unwrap_or_else(gone)
    }

    fn ask(self: &Arc<Self>, add: impl FnOnce(&mut Work)) {
        let mut queue = self.queue.lock();
        add(&mut queue.work);
        queue.work.is_due = true;
        let worker = queue.worker.take();
        drop(queue);
        if let Some(worker) = worker {
            let spooler = self.clone();
            self.runtime.spawn_blocking(move || spooler.run(worker));
        }
    }

    fn run(&self, mut worker: Worker) {
        loop {
            let mut queue = self.queue.lock();
            if !queue.work.is_due {
                queue.worker = Some(worker);
                return;
            }
            let work = mem::take(&mut queue.work);
            drop(queue);

            worker.removals.extend(work.removals);
            let ids = worker.commit(&work.additions);
            self.publish(worker.file.content);
            for (adder, id) in work.adders.into_iter().zip(ids) {
                _ = adder.send(id);
            }
            for reading in work.readings {
                let records = worker.read(&reading);
                _ = reading.reader.send(records);
            }
        }
    }

    fn publish(&self, content: Content) {
        self.content.send_replace(content);
        metrics::gauge!("diameter_accounting_spool_records").set(content.records as f64);
        metrics::gauge!("diameter_accounting_spool_bytes").set(content.size as f64);
    }
}

struct Worker {
    file: File,
    /// Those that are not written yet.
    removals: Vec<Id>,
    /// The last addition found no room, which has been logged.
    is_short: bool,
}

impl Worker {
    fn commit(&mut self, additions: &[Addition]) -> Vec<Option<Id>> {
        if self.removals.is_empty() && additions.is_empty() {
            return Vec::new();
        }
        let outcome = self.file.commit(&self.removals, additions);
        if outcome.is_ok() || self.file.commit(&self.removals, &[]).is_ok() {
            self.removals.clear();
        }
        let is_short = outcome.as_ref().map_or(true, |ids| ids.contains(&None));
        if !additions.is_empty() && mem::replace(&mut self.is_short, is_short) != is_short {
            match &outcome {
                Ok(_) if is_short => tracing::error!("the accounting spool is at its limit"),
                Ok(_) => tracing::info!("the accounting spool takes records again"),
                Err(error) => tracing::error!(?error, "the accounting spool cannot be written"),
            }
        }
        outcome.unwrap_or_default()
    }

    fn read(&mut self, reading: &Reading) -> Result<Vec<(Id, Record)>, StoreError> {
        let removed = FxHashSet::from_iter(self.removals.iter().copied());
        let (mut after, mut records) = (reading.after, Vec::new());
        while records.is_empty() {
            let rows = self.file.read(reading.lane, after, reading.count)?;
            let Some((last, _)) = rows.last() else { break };
            after = *last;
            for (id, record) in rows.into_iter().filter(|(id, _)| !removed.contains(id)) {
                if let Some(record) = record {
                    records.push((id, record));
                } else {
                    tracing::error!(
                        id,
                        "a record in the accounting spool is damaged, and is dropped"
                    );
                    super::count("damaged");
                    self.removals.push(id);
                }
            }
        }
        Ok(records)
    }
}
