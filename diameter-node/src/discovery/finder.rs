//! Gives the router a realm's discovered peers: looks them up, connects to them and renews them.

use std::cmp::Reverse;
use std::sync::{Arc, Weak};
use std::time::Duration;

use diameter_runtime::base::ResultCode;
use metrics::counter;
use parking_lot::Mutex;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio::time::{Instant, sleep, sleep_until};

use super::Discovery;
use super::dial::Dialer;
use super::directory::{Directory, Key, Member};
use super::dns::{Resolver, is_domain};
use super::search::{Findings, search};
use super::service::Protocol;
use crate::capabilities::rejected;
use crate::entry::Entry;
use crate::link::Link;
use crate::names::matches;
use crate::node::Core;
use crate::routing::bindings::Session;
use crate::routing::envelope::Envelope;
use crate::routing::router::{Choice, Hop, Query, score};
use crate::settings::Settings;
use crate::transport::Proof;
use crate::{ConfigError, Peer, Reason, lease};

/// How long a request waits for a host that is connecting, before the next is tried as well.
const PATIENCE: Duration = Duration::from_secs(2);
/// The most by which a renewal starts before the expiry, and by which links wait for it after.
const MARGIN: Duration = Duration::from_secs(5);

/// Lock order: the directory, then the peer table.
pub(crate) struct Finder {
    terms: Discovery,
    core: Weak<Core>,
    protocols: Vec<Protocol>,
    resolver: Resolver,
    lookups: Arc<Semaphore>,
    directory: Mutex<Directory>,
    /// The entries that we have added to the peer table.
    dialed: Mutex<Vec<Weak<Entry>>>,
}

enum Standing {
    Open(Hop),
    Connecting,
    Unusable,
}

impl Finder {
    pub(crate) fn install(core: &Arc<Core>) -> Result<(), ConfigError> {
        let Settings {
            discovery: Some(terms),
            transports,
            ..
        } = &core.settings
        else {
            return Ok(());
        };
        let resolver = Resolver::new(&terms.name_servers)
            .map_err(|error| ConfigError::new(format!("discovery has no name server: {error}")))?;
        let ours = |protocol: &Protocol| transports.contains_key(protocol.scheme);
        core.finder.get_or_init(|| Self {
            terms: terms.clone(),
            core: Arc::downgrade(core),
            protocols: Protocol::ALL.into_iter().filter(ours).collect(),
            resolver,
            lookups: Arc::new(Semaphore::new(terms.max_lookups)),
            directory: Mutex::new(Directory::new(terms.max_realms)),
            dialed: Mutex::default(),
        });
        Ok(())
    }

    /// Notes that the request's realm is in use, however its peer was chosen.
    pub(crate) fn touch(&self, envelope: &Envelope<'_>) {
        if let Some(key) = self.key(envelope)
            && let Some(realm) = self.directory.lock().realms.get_mut(&key)
        {
            realm.used = Instant::now();
        }
    }

    /// A listed peer of the realm comes first, then a discovered one, then the rest of the peer
    /// table. `known` is what the table has. `is_peer` says that the Destination-Host is down.
    pub(crate) fn choose(&self, query: &Query<'_>, is_peer: bool, known: Choice) -> Choice {
        if let (Choice::Hop(Hop { link, .. }), Some(realm)) = (&known, query.envelope.realm)
            && realm.eq_ignore_ascii_case(link.capabilities.realm.as_bytes())
            && (link.permit.dial.is_some() || link.permit.exact_host().is_some())
        {
            return known;
        }
        match (self.find(query, is_peer), known) {
            (Some(Choice::None(ours)), Choice::None(theirs)) => Choice::None(ours.or(theirs)),
            (Some(Choice::None(_)) | None, known) => known,
            (Some(found), _) => found,
        }
    }

    /// `None` if the realm is not one to look up.
    fn find(&self, query: &Query<'_>, is_peer: bool) -> Option<Choice> {
        let (key, now) = (self.key(query.envelope)?, Instant::now());
        let core = self.core.upgrade()?;
        let mut directory = self.directory.lock();
        let Some(realm) = directory.realms.get_mut(&key) else {
            return Some(self.begin(&core, &mut directory, key, now));
        };
        if realm.expiry <= now {
            return Some(Choice::Soon);
        }

        let lot = Session::of(query.envelope).map_or_else(|| core.random(), |session| session.0);
        let wanted = query.envelope.host.unwrap_or_default();
        let is_named = |member: &Member| wanted.eq_ignore_ascii_case(member.host.name.as_bytes());
        // Its neighbours cannot stand in for a host that is down, but a relay may know a way.
        let is_fixed = is_peer || realm.members.iter().any(is_named);
        let mut members = Vec::from_iter(&mut realm.members);
        members.sort_by_cached_key(|it| {
            (
                !is_named(it),
                it.server.priority,
                Reverse(score(&it.server, lot, false)),
            )
        });

        let (mut is_soon, mut reason) = (false, None);
        for member in members {
            match self.standing(&core, member, realm.expiry, now) {
                Standing::Open(hop) => {
                    let fits = !is_fixed || is_named(member) || hop.link.capabilities.is_relay();
                    if fits && query.allows(&hop) {
                        return Some(Choice::Hop(hop));
                    }
                }
                Standing::Connecting => {
                    let is_fresh = member.attempt.is_some_and(|start| now < start + PATIENCE);
                    if is_fresh && member.failure.is_none() {
                        return Some(Choice::Soon);
                    }
                    is_soon = true;
                }
                Standing::Unusable => reason = reason.or_else(|| member.failure.clone()),
            }
        }
        Some(if is_soon {
            Choice::Soon
        } else {
            Choice::None(reason)
        })
    }

    fn key(&self, envelope: &Envelope<'_>) -> Option<Key> {
        let realm = envelope.realm?;
        let is_allowed = self
            .terms
            .realms
            .iter()
            .any(|pattern| matches(pattern, realm));
        let realm = str::from_utf8(realm)
            .ok()
            .filter(|realm| is_allowed && is_domain(realm))?;
        Some((realm.into(), envelope.application()))
    }

    fn begin(&self, core: &Core, directory: &mut Directory, key: Key, now: Instant) -> Choice {
        if let Some(reason) = directory.absence(&key, now) {
            return Choice::None(Some(reason.clone()));
        } else if core.is_draining() && core.handling.count() == 0 {
            return Choice::None(None);
        }
        match self.lookups.clone().try_acquire_owned() {
            Ok(turn) if directory.make_room(now) => {
                let keeper = tokio::spawn(keep(self.core.clone(), key.clone(), turn));
                directory.begin(key, keeper.abort_handle(), now);
                Choice::Soon
            }
            outcome => {
                count("refused");
                let limit = if outcome.is_ok() { "realms" } else { "lookups" };
                Choice::None(Some(Reason::Discovery(format!(
                    "the limit of {limit} is reached"
                ))))
            }
        }
    }

    /// Starts to connect to the host if it has no entry, at most once in Tc.
    fn standing(
        &self,
        core: &Arc<Core>,
        member: &mut Member,
        expiry: Instant,
        now: Instant,
    ) -> Standing {
        let known = core.table.read().get(&member.server.host).cloned();
        let Some(entry) = known.filter(|entry| entry.is_live()) else {
            if member
                .attempt
                .is_some_and(|last| now < last + core.settings.timers.reconnect)
            {
                return Standing::Unusable;
            }
            return match self.connect(core, member, expiry - now, now) {
                Ok(()) => Standing::Connecting,
                Err(error) => {
                    member.failure = Some(Reason::Discovery(error.to_string()));
                    Standing::Unusable
                }
            };
        };
        // Another realm may have brought it, with a shorter TTL.
        if member.leased.replace(entry.number()) != Some(entry.number()) {
            prolong(core, member, expiry);
        }
        match Hop::of(&entry) {
            Some(hop) if self.is_proven(member, &hop.link) => {
                member.failure = None;
                Standing::Open(hop)
            }
            Some(_) => Standing::Unusable,
            None if entry.is_starting() => Standing::Connecting,
            None => {
                member.failure = Some(entry.with_status(|status| status.reason));
                Standing::Unusable
            }
        }
    }

    fn connect(
        &self,
        core: &Arc<Core>,
        member: &mut Member,
        time: Duration,
        now: Instant,
    ) -> Result<(), ConfigError> {
        let mut dialed = self.dialed.lock();
        dialed.retain(|entry| entry.upgrade().is_some_and(|entry| entry.is_live()));
        if dialed.len() >= self.terms.max_peers {
            return Err(ConfigError::new("the limit of peers is reached"));
        }
        member.attempt = Some(now);
        let host = member.host.clone();
        let peer = Peer::new(&host.name)
            .connect(&host.endpoints[0])
            .require_tls(self.terms.require_tls);
        let dialer = Arc::new(Dialer {
            core: self.core.clone(),
            host,
        });
        dialed.push(Arc::downgrade(&lease::take_by(
            core,
            peer,
            time,
            Some(dialer),
        )?));
        let core = self.core.clone();
        tokio::spawn(async move {
            sleep(PATIENCE).await;
            core.upgrade().inspect(|core| core.change.notify_waiters());
        });
        Ok(())
    }

    /// §5.2. It is judged here and not on connecting, since one link may serve many realms, and
    /// may have been made by the peer or for a listed one.
    fn is_proven(&self, member: &mut Member, link: &Arc<Link>) -> bool {
        let has_expired = link.proof.get().is_some_and(Proof::has_expired);
        if member.verdict.0.as_ptr() != Arc::as_ptr(link) || member.verdict.1 && has_expired {
            let name = &member.host.name;
            let fault = match link.proof.get() {
                None => self
                    .terms
                    .require_tls
                    .then(|| format!("the link to {name} has no TLS")),
                Some(_) if has_expired => Some(format!("the certificate of {name} has expired")),
                Some(proof) => {
                    let mut domains = member
                        .host
                        .domains
                        .iter()
                        .filter(|_| self.terms.verify_realm);
                    let missing = domains.find(|domain| !(proof.names)(domain));
                    missing.map(|domain| {
                        format!("the certificate of {name} has no subjectAltName for {domain:?}")
                    })
                }
            };
            member.verdict = (Arc::downgrade(link), fault.is_none());
            if let Some(fault) = fault {
                tracing::warn!("a discovered peer is not used: {fault}");
                member.failure = Some(rejected(ResultCode::UNKNOWN_PEER, fault));
            }
        }
        member.verdict.1
    }

    /// Returns when the findings expire, or `None` if the realm has been removed.
    fn publish(&self, core: &Core, key: &Key, findings: Findings) -> Option<Instant> {
        let (realm, application, now) = (&key.0, key.1, Instant::now());
        let (mut directory, expiry) = (self.directory.lock(), now + findings.ttl);
        tracing::debug!(%realm, application, hosts = findings.hosts.len(), findings.failure, "looked up a realm");
        if !findings.hosts.is_empty() {
            count("found");
            directory.found(key, findings.hosts, expiry);
            directory
                .realms
                .get(key)?
                .members
                .iter()
                .for_each(|member| prolong(core, member, expiry));
            return Some(expiry);
        }
        let cause = match findings.failure {
            Some(failure) => {
                count("failed");
                // What is known holds for the rest of its time.
                if let Some(known) = directory.realms.get(key).filter(|known| now < known.expiry) {
                    return Some(known.expiry);
                }
                format!("{realm} could not be looked up: {failure}")
            }
            None => {
                count("none");
                format!("{realm} has no host for the application {application} and our transports")
            }
        };
        directory.not_found(key, Reason::Discovery(cause), expiry);
        None
    }

    /// Whether the realm has had a request `since`. Its links then outlast a renewal that is late.
    fn prepare_renewal(&self, core: &Core, key: &Key, since: Instant) -> bool {
        let directory = self.directory.lock();
        let realm = directory
            .realms
            .get(key)
            .filter(|realm| realm.used >= since);
        realm
            .inspect(|realm| {
                realm
                    .members
                    .iter()
                    .for_each(|member| prolong(core, member, realm.expiry + MARGIN))
            })
            .is_some()
    }
}

/// Looks a realm up, and again before it expires for as long as it is used.
async fn keep(weak: Weak<Core>, key: Key, turn: OwnedSemaphorePermit) -> Option<()> {
    let mut turn = Some(turn);
    loop {
        let core = weak.upgrade()?;
        let finder = core.finder.get()?;
        let permit = match turn.take() {
            Some(turn) => turn,
            None => finder.lookups.clone().acquire_owned().await.ok()?,
        };
        let realm = key.0.to_ascii_lowercase();
        let findings = search(&finder.resolver, &realm, key.1, &finder.protocols).await;
        let (since, has_failed) = (Instant::now(), findings.hosts.is_empty());
        drop(permit);
        let expiry = finder.publish(&core, &key, findings);
        core.change.notify_waiters();
        drop(core);

        let expiry = expiry?;
        let lead = if has_failed {
            Duration::ZERO
        } else {
            MARGIN.min((expiry - since) / 4)
        };
        for moment in [expiry - lead, expiry] {
            sleep_until(moment).await;
            let core = weak.upgrade()?;
            let finder = core.finder.get()?;
            if finder.prepare_renewal(&core, &key, since) {
                break;
            } else if moment == expiry {
                finder.directory.lock().realms.remove(&key);
                core.change.notify_waiters();
                return None;
            }
        }
    }
}

/// Keeps the host in the peer table `until`, if it is there by a lease.
fn prolong(core: &Core, member: &Member, until: Instant) {
    core.table
        .write()
        .renew(&Peer::new(&member.host.name), until);
}

fn count(outcome: &'static str) {
    counter!("diameter_lookups_total", "outcome" => outcome).increment(1);
}
