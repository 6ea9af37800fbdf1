//! From a realm to its hosts: NAPTR, then SRV, then A and AAAA. RFC 6733 §5.2 and RFC 6408 §5.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::net::IpAddr;
use std::time::Duration;

use futures_util::future::join_all;

use super::dns::{Dns, Kind, Record, is_domain};
use super::service::{Protocol, Service};
use crate::transport::Endpoint;

/// A zone may be hostile, so only the best are taken: of a realm's hosts, of the records at each
/// step, and of the addresses of each family.
pub(super) const MAX_HOSTS: usize = 8;
const MAX_LEADS: usize = 16;
const MAX_ADDRESSES: usize = 4;
/// NAPTR records may lead to others, and so round in a circle.
const MAX_NAPTR_DEPTH: usize = 3;

/// In seconds: the bounds of any TTL, and the most for a result that lacks something.
const SHORTEST_TTL: u32 = 1;
const LONGEST_TTL: u32 = 86_400;
const LONGEST_NEGATIVE_TTL: u32 = 300;
const DEFAULT_NEGATIVE_TTL: u32 = 30;
const FAILURE_TTL: u32 = 5;

/// A server or an agent of a realm.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Host {
    pub(super) name: String,
    /// Counted from 0, over the NAPTR's order and preference and the SRV's priority.
    pub(super) priority: u32,
    pub(super) weight: u16,
    /// In the order in which to try them.
    pub(super) endpoints: Vec<Endpoint>,
    /// The realm, and each domain on the way from it. §5.2 wants the certificate valid for them.
    pub(super) domains: BTreeSet<String>,
}

#[derive(Debug)]
pub(super) struct Findings {
    /// The best first.
    pub(super) hosts: Vec<Host>,
    pub(super) ttl: Duration,
    /// Why a question got no answer, if one did not.
    pub(super) failure: Option<String>,
}

pub(super) async fn search(
    dns: &dyn Dns,
    realm: &str,
    application: u32,
    protocols: &[Protocol],
) -> Findings {
    let mut search = Search {
        dns,
        application,
        ttl: LONGEST_TTL,
        negative_ttl: None,
        failure: None,
    };
    let start = Lead {
        name: realm.into(),
        rank: Vec::new(),
        weight: 1,
        protocols: protocols.to_vec(),
        port: None,
        domains: BTreeSet::from([realm.into()]),
    };
    let (services, mut targets) = match search.naptr(&start).await {
        Some(found) => found,
        None if search.failure.is_some() => Default::default(),
        None => (start.well_known_services(), Vec::new()),
    };
    targets.extend(search.srv(services).await);
    let hosts = search.addresses(targets).await;
    let ttl = match (&search.failure, hosts.is_empty()) {
        (Some(_), true) => FAILURE_TTL,
        (Some(_), false) => DEFAULT_NEGATIVE_TTL,
        (None, true) => search
            .negative_ttl
            .unwrap_or(DEFAULT_NEGATIVE_TTL)
            .min(LONGEST_NEGATIVE_TTL),
        (None, false) => LONGEST_TTL,
    };
    Findings {
        hosts,
        ttl: Duration::from_secs(ttl.min(search.ttl).max(SHORTEST_TTL).into()),
        failure: search.failure,
    }
}

/// A name to ask for next, and what the records on the way to it have said.
#[derive(Clone)]
struct Lead {
    name: String,
    /// Lower is better, number by number.
    rank: Vec<u16>,
    weight: u16,
    protocols: Vec<Protocol>,
    port: Option<u16>,
    domains: BTreeSet<String>,
}

impl Lead {
    fn to(&self, name: &str, rank: &[u16]) -> Self {
        let mut next = self.clone();
        next.name = name.into();
        next.rank.extend(rank);
        // No certificate names the labels of a service, as in `_diameter._tcp.example.org`.
        let labels = name.split('.').skip_while(|label| label.starts_with('_'));
        next.domains.insert(labels.collect::<Vec<_>>().join("."));
        next
    }

    /// §5.2, step 3.
    fn well_known_services(&self) -> Vec<Self> {
        let services = self.protocols.iter().zip(0..).map(|(protocol, rank)| Self {
            protocols: vec![*protocol],
            ..self.to(&format!("{}.{}", protocol.srv, self.name), &[rank])
        });
        services.collect()
    }
}

struct Search<'a> {
    dns: &'a dyn Dns,
    application: u32,
    /// The least of the records that were read, and of the answers that had none.
    ttl: u32,
    negative_ttl: Option<u32>,
    failure: Option<String>,
}

impl Search<'_> {
    /// The names that have SRV records, and those that have addresses. `None` if the realm has no
    /// NAPTR record for Diameter.
    async fn naptr(&mut self, realm: &Lead) -> Option<(Vec<Lead>, Vec<Lead>)> {
        let (mut services, mut targets, mut leads) = (Vec::new(), Vec::new(), vec![realm.clone()]);
        let mut knows_diameter = false;
        for _ in 0..MAX_NAPTR_DEPTH {
            let asked = best(std::mem::take(&mut leads));
            for (lead, records) in asked.iter().zip(self.ask(&asked, Kind::Naptr).await) {
                let offers: Vec<_> = records
                    .iter()
                    .filter_map(|record| offer(lead, record))
                    .collect();
                knows_diameter |= !offers.is_empty();
                // RFC 6408 §5: where any record names an application, only those count.
                let extended = offers
                    .iter()
                    .any(|(service, ..)| service.application.is_some());
                for (service, flags, mut next) in offers {
                    next.protocols.retain(|it| service.protocols.contains(it));
                    if next.protocols.is_empty() || extended && !service.names(self.application) {
                        continue;
                    }
                    match flags {
                        "s" => services.push(next),
                        "a" => targets.push(next),
                        "" => leads.push(next),
                        _ => {}
                    }
                }
            }
        }
        knows_diameter.then_some((services, targets))
    }

    async fn srv(&mut self, services: Vec<Lead>) -> Vec<Lead> {
        let (services, mut targets) = (best(services), Vec::new());
        for (lead, records) in services.iter().zip(self.ask(&services, Kind::Srv).await) {
            for record in records {
                // RFC 2782: the target "." says that there is no such service.
                if let Record::Srv {
                    priority,
                    weight,
                    port: port @ 1..,
                    target,
                } = record
                {
                    targets.push(Lead {
                        weight,
                        port: Some(port),
                        ..lead.to(&target, &[priority])
                    });
                }
            }
        }
        targets
    }

    async fn addresses(&mut self, targets: Vec<Lead>) -> Vec<Host> {
        let targets = best(targets);
        let mut named: Vec<Lead> = Vec::new();
        for target in &targets {
            if named.iter().all(|other| other.name != target.name) {
                named.push(target.clone());
            }
        }
        let questions = named
            .iter()
            .flat_map(|lead| [(lead, Kind::A), (lead, Kind::Aaaa)]);
        let answers = self.ask_each(questions).await;

        let (mut hosts, mut ranks) = (Vec::new(), Vec::new());
        for (first, families) in named.iter().zip(answers.chunks(2)) {
            let addresses = families
                .iter()
                .flat_map(|records| records.iter().filter_map(address).take(MAX_ADDRESSES));
            let (mut endpoints, mut domains) = (Vec::new(), BTreeSet::new());
            for lead in targets.iter().filter(|lead| lead.name == first.name) {
                domains.extend(lead.domains.iter().cloned());
                for protocol in &lead.protocols {
                    let port = lead.port.unwrap_or(protocol.port);
                    for address in addresses.clone() {
                        let endpoint = Endpoint::new(protocol.scheme, address.to_string(), port);
                        if !endpoints.contains(&endpoint) {
                            endpoints.push(endpoint);
                        }
                    }
                }
            }
            if !endpoints.is_empty() && hosts.len() < MAX_HOSTS {
                if ranks.last() != Some(&&first.rank) {
                    ranks.push(&first.rank);
                }
                let (name, priority) = (first.name.clone(), ranks.len() as u32 - 1);
                hosts.push(Host {
                    name,
                    priority,
                    weight: first.weight,
                    endpoints,
                    domains,
                });
            }
        }
        hosts
    }

    async fn ask(&mut self, leads: &[Lead], kind: Kind) -> Vec<Vec<Record>> {
        self.ask_each(leads.iter().map(|lead| (lead, kind))).await
    }

    /// Asks side by side. A question that fails has no records.
    async fn ask_each<'a>(
        &mut self,
        questions: impl Iterator<Item = (&'a Lead, Kind)>,
    ) -> Vec<Vec<Record>> {
        let dns = self.dns;
        let asked: Vec<_> = questions
            .map(|(lead, kind)| dns.ask(&lead.name, kind))
            .collect();
        let answers = join_all(asked).await.into_iter().map(|answer| {
            let answer = answer.unwrap_or_else(|failure| {
                self.failure.get_or_insert(failure);
                Default::default()
            });
            match (answer.ttl, answer.records.is_empty()) {
                (Some(ttl), false) => self.ttl = self.ttl.min(ttl),
                (Some(ttl), true) => {
                    self.negative_ttl = Some(self.negative_ttl.unwrap_or(ttl).min(ttl))
                }
                (None, _) => {}
            }
            answer.records
        });
        answers.collect()
    }
}

/// What a NAPTR record for Diameter offers, its flags, and where it leads.
fn offer<'a>(lead: &Lead, record: &'a Record) -> Option<(Service, &'a str, Lead)> {
    let Record::Naptr {
        order,
        preference,
        flags,
        service,
        replacement,
    } = record
    else {
        return None;
    };
    Some((
        Service::parse(service)?,
        flags,
        lead.to(replacement, &[*order, *preference]),
    ))
}

fn address(record: &Record) -> Option<IpAddr> {
    let Record::Address(address) = record else {
        return None;
    };
    Some(address.to_canonical()).filter(|it| !it.is_unspecified() && !it.is_multicast())
}

/// Sorted by name in the end, since a server may shuffle its records.
fn best(mut leads: Vec<Lead>) -> Vec<Lead> {
    leads.retain(|lead| is_domain(&lead.name));
    leads.sort_by(|a, b| {
        (&a.rank, Reverse(a.weight), &a.name).cmp(&(&b.rank, Reverse(b.weight), &b.name))
    });
    leads.truncate(MAX_LEADS);
    leads
}
