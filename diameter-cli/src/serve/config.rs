//! What a configuration may say. docs/configuration.md describes each key.

use std::fmt;
use std::marker::PhantomData;
use std::net::IpAddr;
use std::num::{NonZeroU32, NonZeroUsize};
use std::path::PathBuf;
use std::time::Duration;

use diameter_node::routing::Follow;
use diameter_runtime::{DecodeOptions, Deviation};
use serde::Deserialize;
use serde::de::{self, Deserializer, SeqAccess, Visitor};
use toml::Spanned;

use crate::limits::{parse_period, parse_size};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Config {
    pub(super) node: Spanned<Node>,
    pub(super) tls: Option<Spanned<Tls>>,
    pub(super) accounting: Option<Spanned<super::accounting::Table>>,
    #[serde(default)]
    pub(super) peer: Tables<Peer>,
    #[serde(default)]
    pub(super) route: Tables<super::routes::Table>,
    pub(super) discovery: Option<Spanned<super::discovery::Table>>,
    pub(super) overload: Option<super::overload::Table>,
    pub(super) duplicates: Option<super::duplicates::Table>,
    pub(super) admin: Option<super::admin::Table>,
    pub(super) trace: Option<super::trace::Table>,
    #[serde(default)]
    pub(super) answer: Tables<Answer>,
    pub(super) radius: Option<Spanned<super::radius::Table>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "the table `[node]`")]
pub(super) struct Node {
    pub(super) origin_host: Spanned<String>,
    pub(super) origin_realm: Spanned<String>,
    #[serde(default)]
    pub(super) listen: List<String>,
    #[serde(default)]
    pub(super) realms: List<String>,
    #[serde(default)]
    pub(super) applications: List<Word>,
    #[serde(default)]
    pub(super) dictionaries: List<String>,
    #[serde(default)]
    pub(super) tolerate: List<Tolerated>,

    pub(super) vendor_id: Option<u32>,
    pub(super) product_name: Option<String>,
    pub(super) firmware_revision: Option<u32>,
    pub(super) origin_state_id: Option<u32>,
    #[serde(default)]
    pub(super) supported_vendors: List<u32>,
    #[serde(default)]
    pub(super) host_ip_addresses: List<IpAddr>,

    pub(super) watchdog: Option<Spanned<Period>>,
    pub(super) reconnect: Option<Period>,
    pub(super) handshake_timeout: Option<Period>,
    pub(super) drain_timeout: Option<Period>,
    pub(super) request_timeout: Option<Period>,
    pub(super) strict_reopen: Option<bool>,
    pub(super) default_priority: Option<Spanned<i64>>,
    pub(super) follow_redirects: Option<Following>,

    pub(super) max_message_length: Option<Size>,
    pub(super) max_in_flight: Option<NonZeroUsize>,
    pub(super) max_handlers: Option<NonZeroUsize>,
    pub(super) max_handshakes: Option<NonZeroUsize>,
    pub(super) max_peers: Option<NonZeroUsize>,
    pub(super) max_routed_sessions: Option<usize>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "the table `[tls]`")]
pub(super) struct Tls {
    pub(super) ca: Spanned<PathBuf>,
    pub(super) certificate: Spanned<PathBuf>,
    pub(super) key: Spanned<PathBuf>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table `[[peer]]`")]
pub(super) struct Peer {
    pub(super) host: Option<Spanned<String>>,
    pub(super) connect: Option<Spanned<String>>,
    pub(super) require_tls: Option<bool>,
    pub(super) rate_limit: Option<NonZeroU32>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table `[[answer]]`")]
pub(super) struct Answer {
    pub(super) command: Spanned<Word>,
    pub(super) application: Option<Spanned<Word>>,
    pub(super) result: Spanned<Word>,
    pub(super) avps: Option<Spanned<toml::Value>>,
}

/// A name or a number.
pub(super) struct Word(pub(super) String);

impl<'de> Deserialize<'de> for Word {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Parser(|word| Ok(Self(word.into()))))
    }
}

pub(super) struct Period(pub(super) Duration);

impl<'de> Deserialize<'de> for Period {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Parser(parse_period)).map(Self)
    }
}

pub(super) struct Size(pub(super) usize);

impl<'de> Deserialize<'de> for Size {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Parser(parse_size)).map(Self)
    }
}

/// One kind of deviation, or all.
pub(super) struct Tolerated(Option<Deviation>);

impl Tolerated {
    const NAMES: [(&str, Option<Deviation>); 12] = [
        ("all", None),
        ("header-bits", Some(Deviation::HeaderBits)),
        ("avp-bits", Some(Deviation::AvpBits)),
        ("unsupported-avp", Some(Deviation::UnsupportedAvp)),
        ("unlisted-value", Some(Deviation::UnlistedValue)),
        ("invalid-value", Some(Deviation::InvalidValue)),
        ("missing-avp", Some(Deviation::MissingAvp)),
        ("avp-not-allowed", Some(Deviation::AvpNotAllowed)),
        ("misplaced-avp", Some(Deviation::MisplacedAvp)),
        ("repeated-avp", Some(Deviation::RepeatedAvp)),
        ("data-length", Some(Deviation::DataLength)),
        ("missing-padding", Some(Deviation::MissingPadding)),
    ];

    pub(super) fn add_to(&self, options: DecodeOptions) -> DecodeOptions {
        self.0.map_or(DecodeOptions::tolerant(), |deviation| {
            options.tolerate(deviation)
        })
    }
}

impl<'de> Deserialize<'de> for Tolerated {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Parser(|word| {
            choose("deviation", word, &Self::NAMES).map(Self)
        }))
    }
}

pub(super) struct Following(pub(super) Follow);

impl<'de> Deserialize<'de> for Following {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        const NAMES: [(&str, Follow); 3] = [
            ("anywhere", Follow::Anywhere),
            ("to-peers", Follow::ToPeers),
            ("never", Follow::Never),
        ];
        deserializer.deserialize_any(Parser(|word| choose("choice", word, &NAMES).map(Self)))
    }
}

/// Looks a word up, in any case and with `_` for `-`.
pub(super) fn choose<T: Copy>(kind: &str, word: &str, names: &[(&str, T)]) -> Result<T, String> {
    let wanted = word.to_ascii_lowercase().replace('_', "-");
    let found = names.iter().find(|(name, _)| *name == wanted);
    found.map(|(_, value)| *value).ok_or_else(|| {
        let names = Vec::from_iter(names.iter().map(|(name, _)| *name)).join(", ");
        format!("no {kind} is named `{word}`; there are {names}")
    })
}

/// Reads text or a number. Only an error that a visitor raises is given the value's place.
pub(super) struct Parser<T>(pub(super) fn(&str) -> Result<T, String>);

impl<T> Visitor<'_> for Parser<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("text or a whole number")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        (self.0)(text.trim()).map_err(E::custom)
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<T, E> {
        self.visit_str(&number.to_string())
    }
}

/// Values in square brackets.
pub(super) type List<T> = Many<T, false>;
/// Tables under double square brackets.
pub(super) type Tables<T> = Many<T, true>;

/// A `Vec` whose items know their places, and whose error says how to write one.
pub(super) struct Many<T, const TABLES: bool>(pub(super) Vec<Spanned<T>>);

impl<T, const TABLES: bool> Many<T, TABLES> {
    pub(super) fn values(&self) -> impl Iterator<Item = &T> {
        self.0.iter().map(Spanned::get_ref)
    }
}

impl<T, const TABLES: bool> Default for Many<T, TABLES> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<'de, T: Deserialize<'de>, const TABLES: bool> Deserialize<'de> for Many<T, TABLES> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(ManyVisitor(PhantomData))
    }
}

struct ManyVisitor<T, const TABLES: bool>(PhantomData<T>);

impl<'de, T: Deserialize<'de>, const TABLES: bool> Visitor<'de> for ManyVisitor<T, TABLES> {
    type Value = Many<T, TABLES>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match TABLES {
            true => "tables whose name stands in double square brackets",
            false => "a list in square brackets",
        })
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Self::Value, A::Error> {
        Vec::deserialize(de::value::SeqAccessDeserializer::new(items)).map(Many)
    }
}
