//! The search alone, in zones that are held in memory.

use std::collections::HashMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use futures_util::future::BoxFuture;

use super::dns::{Dns, Kind, Record, Records};
use super::search::{Findings, MAX_HOSTS, search};
use super::service::Protocol;

#[derive(Default)]
struct Zone {
    sets: HashMap<(String, Kind), Result<Records, String>>,
    negative_ttl: Option<u32>,
    questions: AtomicUsize,
}

impl Zone {
    /// Each line is a name, a TTL, a type and its data. `-` is empty, and `FAIL` has no answer.
    fn new(text: &str) -> Self {
        let mut zone = Self::default();
        for line in text.lines() {
            let words = Vec::from_iter(
                line.split_whitespace()
                    .map(|it| if it == "-" { "" } else { it }),
            );
            let number = |at: usize| words[at].parse().unwrap();
            let kind = match words[2] {
                "NAPTR" => Kind::Naptr,
                "SRV" => Kind::Srv,
                "A" => Kind::A,
                _ => Kind::Aaaa,
            };
            let set = zone
                .sets
                .entry((words[0].into(), kind))
                .or_insert(Ok(Records::default()));
            if words[3] == "FAIL" {
                *set = Err("no answer".into());
                continue;
            }
            let set = set.as_mut().unwrap();
            set.ttl = words[1].parse().ok();
            set.records.push(match kind {
                Kind::Naptr => Record::Naptr {
                    order: number(3),
                    preference: number(4),
                    flags: words[5].into(),
                    service: words[6].into(),
                    replacement: words[7].into(),
                },
                Kind::Srv => Record::Srv {
                    priority: number(3),
                    weight: number(4),
                    port: number(5),
                    target: words[6].into(),
                },
                _ => Record::Address(words[3].parse().unwrap()),
            });
        }
        zone
    }

    async fn search(&self, application: u32, schemes: &str) -> Findings {
        let ours = |protocol: &Protocol| schemes.split(' ').any(|it| it == protocol.scheme);
        search(
            self,
            "r.test",
            application,
            &Vec::from_iter(Protocol::ALL.into_iter().filter(ours)),
        )
        .await
    }

    /// Each host's priority, weight, name and endpoints.
    async fn hosts(&self, application: u32, schemes: &str) -> Vec<String> {
        let hosts = self.search(application, schemes).await.hosts.into_iter();
        Vec::from_iter(hosts.map(|host| {
            let endpoints = Vec::from_iter(host.endpoints.iter().map(ToString::to_string));
            format!(
                "{} {} {} {}",
                host.priority,
                host.weight,
                host.name,
                endpoints.join(" ")
            )
        }))
    }
}

impl Dns for Zone {
    fn ask<'a>(&'a self, name: &'a str, kind: Kind) -> BoxFuture<'a, Result<Records, String>> {
        self.questions.fetch_add(1, Relaxed);
        let none = Ok(Records {
            records: Vec::new(),
            ttl: self.negative_ttl,
        });
        Box::pin(std::future::ready(
            self.sets.get(&(name.into(), kind)).cloned().unwrap_or(none),
        ))
    }
}

const NONE: [&str; 0] = [];

#[tokio::test]
async fn records_that_name_applications_decide_alone() {
    // The shape of the first example in RFC 6408 §5.1.
    let zone = Zone::new(
        "r.test 60 NAPTR 50 50 s aaa:diameter.sctp _diameter._sctp.r.test
        r.test 60 NAPTR 50 50 s aaa+ap1:diameter.sctp _diameter._sctp.r.test
        r.test 60 NAPTR 50 50 s AAA+AP4:Diameter.SCTP _diameter._sctp.r.test
        _diameter._sctp.r.test 60 SRV 0 1 3868 one.r.test
        _diameter._sctp.r.test 60 SRV 0 2 3868 two.r.test
        _diameter._tcp.r.test 60 SRV 0 1 3868 one.r.test
        one.r.test 60 A 127.0.0.1
        two.r.test 60 AAAA ::1",
    );
    assert_eq!(
        zone.hosts(4, "tcp sctp").await,
        [
            "0 2 two.r.test sctp://[::1]:3868",
            "0 1 one.r.test sctp://127.0.0.1:3868"
        ]
    );
    assert_eq!(zone.hosts(3, "tcp sctp").await, NONE);
    assert_eq!(zone.hosts(4, "tcp").await, NONE);
}

#[tokio::test]
async fn each_tag_stands_for_its_transports_and_their_ports() {
    for (service, endpoints) in [
        ("aaa:diameter.tcp", "tcp://@:3868"),
        ("aaa:diameter.tls.tcp", "tls://@:5868"),
        ("aaa:diameter.dtls", "dtls://@:5868"),
        ("aaa:diameter.dtls.sctp", "dtls://@:5868"),
        (
            "aaa+ap4:x-other:diameter.sctp:diameter.tcp",
            "tcp://@:3868 sctp://@:3868",
        ),
        ("aaa+ap4294967295:diameter.tcp", "tcp://@:3868"),
        ("AAA+D2T", "tcp://@:3868"),
        ("AAA+D2S", "sctp://@:3868"),
        (
            "aaa",
            "tls://@:5868 dtls://@:5868 tcp://@:3868 sctp://@:3868",
        ),
        (
            "aaa+ap4",
            "tls://@:5868 dtls://@:5868 tcp://@:3868 sctp://@:3868",
        ),
        ("aaa:radius.tls.tcp", ""),
        ("aaa+ap4294967300", ""),
        ("SIP+D2T", ""),
    ] {
        let zone = Zone::new(&format!(
            "r.test 60 NAPTR 1 1 a {service} h.r.test\nh.r.test 60 A 127.0.0.1"
        ));
        let found = zone.hosts(4, "tls dtls tcp sctp").await.concat();
        assert_eq!(
            found.trim_start_matches("0 1 h.r.test "),
            endpoints.replace('@', "127.0.0.1"),
            "{service}"
        );
    }
}

#[tokio::test]
async fn hosts_rank_by_order_then_preference_then_priority() {
    let zone = Zone::new(
        "r.test 60 NAPTR 20 1 a AAA+D2T d.r.test
        r.test 60 NAPTR 10 9 a aaa:diameter.tcp c.r.test
        r.test 60 NAPTR 10 2 - aaa:diameter.tcp hosted.test
        hosted.test 60 NAPTR 99 99 s aaa _x._tcp.pool.test
        _x._tcp.pool.test 60 SRV 7 0 2 b.pool.test
        _x._tcp.pool.test 60 SRV 3 0 1 z.pool.test
        _x._tcp.pool.test 60 SRV 1 0 1 no-address.pool.test
        z.pool.test 60 A 127.0.0.1
        b.pool.test 60 A 127.0.0.2
        c.r.test 60 A 127.0.0.3
        d.r.test 60 A 127.0.0.4",
    );
    assert_eq!(
        zone.hosts(4, "tls tcp").await,
        [
            "0 0 z.pool.test tcp://127.0.0.1:1",
            "1 0 b.pool.test tcp://127.0.0.2:2",
            "2 1 c.r.test tcp://127.0.0.3:3868",
            "3 1 d.r.test tcp://127.0.0.4:3868"
        ]
    );
    let domains = zone.search(4, "tcp").await.hosts.remove(0).domains;
    assert_eq!(
        Vec::from_iter(domains),
        ["hosted.test", "pool.test", "r.test", "z.pool.test"]
    );
}

#[tokio::test]
async fn with_no_naptr_for_diameter_the_well_known_services_are_asked() {
    let services = "_diameter._tcp.r.test 60 SRV 0 1 1 h.r.test
        _diameters._tcp.r.test 60 SRV 9 1 2 h.r.test
        _diameter._sctp.r.test 60 SRV 0 0 0 -
        h.r.test 60 A 127.0.0.1
        h.r.test 60 A 0.0.0.0";
    let zone = Zone::new(&format!(
        "r.test 60 NAPTR 1 1 s SIP+D2T _sip._tcp.r.test\n{services}"
    ));
    assert_eq!(
        zone.hosts(4, "tls tcp sctp").await,
        ["0 1 h.r.test tls://127.0.0.1:2 tcp://127.0.0.1:1"]
    );
    assert_eq!(zone.hosts(4, "sctp").await, NONE);
    // Silence does not say that there is none.
    let zone = Zone::new(&format!("r.test 0 NAPTR FAIL\n{services}"));
    assert_eq!(zone.hosts(4, "tcp").await, NONE);
}

#[tokio::test]
async fn findings_last_as_long_as_their_shortest_record() {
    let chain = |naptr, srv, a| {
        format!(
            "r.test {naptr} NAPTR 1 1 s aaa _s.r.test\n_s.r.test {srv} SRV 0 0 1 h.r.test\nh.r.test {a} A 127.0.0.1"
        )
    };
    for (text, negative_ttl, expected) in [
        (chain(70, 80, 90), Some(5), 70),
        (chain(90, 70, 80), None, 70),
        (chain(90, 80, 70), None, 70),
        (chain(0, 80, 70), None, 1),
        (chain(u32::MAX, u32::MAX, u32::MAX), None, 86_400),
        (chain(90, 90, 90) + "\nh.r.test 0 AAAA FAIL", None, 30),
        (String::new(), None, 30),
        (String::new(), Some(60), 60),
        (String::new(), Some(86_400), 300),
        ("r.test 0 NAPTR FAIL".into(), Some(60), 5),
    ] {
        let zone = Zone {
            negative_ttl,
            ..Zone::new(&text)
        };
        assert_eq!(
            zone.search(4, "tcp").await.ttl.as_secs(),
            expected,
            "{text}"
        );
    }
}

#[tokio::test]
async fn a_zone_that_loops_and_fans_out_costs_a_bounded_search() {
    let lines = (0..100).map(|n| {
        let addresses = (1..20).map(|last| format!("\nh{n}.r.test 60 A 127.0.0.{last}"));
        format!(
            "r.test 60 NAPTR 1 {n} - aaa r.test\nr.test 60 NAPTR 1 {n} s aaa _s.r.test\n_s.r.test 60 SRV {n} 1 1 h{n}.r.test{}",
            String::from_iter(addresses)
        )
    });
    let zone = Zone::new(&Vec::from_iter(lines).join("\n"));
    let hosts = zone.search(4, "tcp").await.hosts;
    assert_eq!((hosts.len(), hosts[0].endpoints.len()), (MAX_HOSTS, 4));
    assert!(zone.questions.load(Relaxed) <= 81);
}
