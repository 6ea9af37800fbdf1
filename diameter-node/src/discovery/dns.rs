//! The records that discovery reads, and the resolver that fetches them.

use std::net::{IpAddr, SocketAddr};
use std::time::Duration;

use futures_util::future::BoxFuture;
use hickory_resolver::TokioResolver;
use hickory_resolver::config::{NameServerConfig, ResolveHosts, ResolverConfig};
use hickory_resolver::net::runtime::TokioRuntimeProvider;
use hickory_resolver::net::{DnsError, NetError};
use hickory_resolver::proto::op::ResponseCode;
use hickory_resolver::proto::rr::{Name, RData, RecordType};

/// The time for one try, and for a question with its second try.
const TRY: Duration = Duration::from_secs(2);
const QUESTION: Duration = Duration::from_secs(5);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Naptr,
    Srv,
    A,
    Aaaa,
}

/// Names are in lower case, with no dot at the end.
#[derive(Clone, Debug)]
pub(super) enum Record {
    Naptr {
        order: u16,
        preference: u16,
        flags: String,
        service: String,
        replacement: String,
    },
    Srv {
        priority: u16,
        weight: u16,
        port: u16,
        target: String,
    },
    Address(IpAddr),
}

/// What a name has of one kind, which may be nothing.
#[derive(Clone, Debug, Default)]
pub(super) struct Records {
    pub(super) records: Vec<Record>,
    /// In seconds. An answer with no records need not have one.
    pub(super) ttl: Option<u32>,
}

pub(super) trait Dns: Send + Sync + 'static {
    /// An error means that nothing was learned, not that there is no record.
    fn ask<'a>(&'a self, name: &'a str, kind: Kind) -> BoxFuture<'a, Result<Records, String>>;
}

pub(super) struct Resolver(TokioResolver);

impl Resolver {
    /// With no servers, it takes those of the system.
    pub(super) fn new(servers: &[SocketAddr]) -> Result<Self, NetError> {
        let provider = TokioRuntimeProvider::default();
        let mut builder = if servers.is_empty() {
            TokioResolver::builder(provider)?
        } else {
            let servers = servers.iter().map(|address| {
                let mut server = NameServerConfig::udp_and_tcp(address.ip());
                server
                    .connections
                    .iter_mut()
                    .for_each(|it| it.port = address.port());
                server
            });
            TokioResolver::builder_with_config(
                ResolverConfig::from_name_servers(servers.collect()),
                provider,
            )
        };
        let options = builder.options_mut();
        // What is found is kept by realm, and a refresh must reach the server.
        options.cache_size = 0;
        options.use_hosts_file = ResolveHosts::Never;
        // The TTL of an alias counts too.
        options.preserve_intermediates = true;
        (options.timeout, options.attempts) = (TRY, 1);
        builder.build().map(Self)
    }

    async fn lookup(&self, name: &str, kind: Kind) -> Result<Records, NetError> {
        let kind = match kind {
            Kind::Naptr => RecordType::NAPTR,
            Kind::Srv => RecordType::SRV,
            Kind::A => RecordType::A,
            Kind::Aaaa => RecordType::AAAA,
        };
        // The dot keeps the system's search list out of it.
        match self
            .0
            .lookup(Name::from_ascii(format!("{name}."))?, kind)
            .await
        {
            Ok(lookup) => {
                let answers = lookup.answers().iter();
                let wanted = answers.clone().filter(|it| it.record_type() == kind);
                Ok(Records {
                    records: wanted.filter_map(|it| record(&it.data)).collect(),
                    ttl: answers.map(|it| it.ttl).min(),
                })
            }
            Err(NetError::Dns(DnsError::NoRecordsFound(none)))
                if matches!(
                    none.response_code,
                    ResponseCode::NoError | ResponseCode::NXDomain
                ) =>
            {
                Ok(Records {
                    records: Vec::new(),
                    ttl: none.negative_ttl,
                })
            }
            Err(error) => Err(error),
        }
    }
}

impl Dns for Resolver {
    fn ask<'a>(&'a self, name: &'a str, kind: Kind) -> BoxFuture<'a, Result<Records, String>> {
        Box::pin(async move {
            match tokio::time::timeout(QUESTION, self.lookup(name, kind)).await {
                Ok(outcome) => outcome.map_err(|error| error.to_string()),
                Err(_) => Err("no name server answered".into()),
            }
        })
    }
}

fn record(data: &RData) -> Option<Record> {
    let text = |octets: &[u8]| String::from_utf8_lossy(octets).to_ascii_lowercase();
    let name = |name: &Name| name.to_ascii().trim_end_matches('.').to_ascii_lowercase();
    Some(match data {
        // RFC 6408 §5: the regular expression is empty.
        RData::NAPTR(naptr) if naptr.regexp.is_empty() => Record::Naptr {
            order: naptr.order,
            preference: naptr.preference,
            flags: text(&naptr.flags),
            service: text(&naptr.services),
            replacement: name(&naptr.replacement),
        },
        RData::SRV(srv) => Record::Srv {
            priority: srv.priority,
            weight: srv.weight,
            port: srv.port,
            target: name(&srv.target),
        },
        RData::A(address) => Record::Address(address.0.into()),
        RData::AAAA(address) => Record::Address(address.0.into()),
        _ => return None,
    })
}

/// Whether `name` can be asked for, and can stand in a log as it is.
pub(super) fn is_domain(name: &str) -> bool {
    let is_label = |label: &str| {
        (1..=63).contains(&label.len())
            && label
                .bytes()
                .all(|octet| octet.is_ascii_alphanumeric() || b"-_".contains(&octet))
    };
    name.len() <= 253 && name.split('.').all(is_label)
}
