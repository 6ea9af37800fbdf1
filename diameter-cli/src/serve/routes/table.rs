//! What a `[[route]]` may say.

use std::collections::BTreeMap;
use std::fmt;
use std::num::NonZeroU32;

use diameter_runtime::base::RedirectHostUsage;
use serde::Deserialize;
use serde::de::{self, Deserializer, MapAccess, Visitor};
use toml::Spanned;

use crate::serve::config::{List, Parser, Period, Word, choose};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table `[[route]]`")]
pub(in crate::serve) struct Table {
    pub(super) realm: Spanned<String>,
    pub(super) application: Option<Spanned<Word>>,
    pub(super) imsi: Option<Spanned<List<Word>>>,
    #[serde(default, rename = "match")]
    pub(super) matches: List<Match>,
    #[serde(default)]
    pub(super) action: Action,
    pub(super) peers: Option<Spanned<List<Target>>>,
    pub(super) through: Option<Spanned<List<String>>>,
    pub(super) redirect: Option<Spanned<Redirect>>,
    pub(super) request: Option<Spanned<Edits>>,
    pub(super) answer: Option<Spanned<Edits>>,
}

impl Table {
    /// Whether its requests go to whichever peer the node has or finds for their realm.
    pub(in crate::serve) fn names_no_peers(&self) -> bool {
        let has_peers = self
            .peers
            .as_ref()
            .is_some_and(|it| !it.get_ref().0.is_empty());
        !has_peers && !matches!(self.action, Action::Local | Action::Redirect)
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Action {
    Local,
    #[default]
    Relay,
    Proxy,
    Redirect,
    Send,
}

impl<'de> Deserialize<'de> for Action {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        const NAMES: [(&str, Action); 5] = [
            ("local", Action::Local),
            ("relay", Action::Relay),
            ("proxy", Action::Proxy),
            ("redirect", Action::Redirect),
            ("send", Action::Send),
        ];
        deserializer.deserialize_any(Parser(|word| choose("action", word, &NAMES)))
    }
}

/// Values by the name or path of their AVP.
pub(super) type Values = BTreeMap<Spanned<String>, toml::Value>;

#[derive(Deserialize)]
#[serde(
    deny_unknown_fields,
    expecting = "a table such as { avp = \"User-Name\", prefix = \"00101\" }"
)]
pub(super) struct Match {
    pub(super) avp: Spanned<Word>,
    pub(super) equals: Option<Spanned<toml::Value>>,
    pub(super) prefix: Option<Spanned<toml::Value>>,
    #[serde(default)]
    pub(super) beside: Values,
}

#[derive(Deserialize)]
#[serde(
    deny_unknown_fields,
    expecting = "a table with `remove`, `replace` or `add`"
)]
pub(super) struct Edits {
    #[serde(default)]
    pub(super) remove: List<Word>,
    #[serde(default)]
    pub(super) replace: Values,
    #[serde(default)]
    pub(super) add: Values,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table with `hosts` or `realms`")]
pub(super) struct Redirect {
    #[serde(default)]
    pub(super) hosts: List<String>,
    #[serde(default)]
    pub(super) realms: List<String>,
    pub(super) usage: Option<Usage>,
    pub(super) max_cache_time: Option<Spanned<Period>>,
}

pub(super) struct Usage(pub(super) RedirectHostUsage);

impl<'de> Deserialize<'de> for Usage {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        const NAMES: [(&str, RedirectHostUsage); 7] = [
            ("dont-cache", RedirectHostUsage::DONT_CACHE),
            ("all-session", RedirectHostUsage::ALL_SESSION),
            ("all-realm", RedirectHostUsage::ALL_REALM),
            (
                "realm-and-application",
                RedirectHostUsage::REALM_AND_APPLICATION,
            ),
            ("all-application", RedirectHostUsage::ALL_APPLICATION),
            ("all-host", RedirectHostUsage::ALL_HOST),
            ("all-user", RedirectHostUsage::ALL_USER),
        ];
        deserializer.deserialize_any(Parser(|word| choose("usage", word, &NAMES).map(Self)))
    }
}

/// A peer's name, or a table that has it.
pub(super) struct Target(pub(super) Ranked);

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Ranked {
    pub(super) host: String,
    pub(super) priority: Option<u32>,
    pub(super) weight: Option<NonZeroU32>,
}

impl<'de> Deserialize<'de> for Target {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(TargetVisitor).map(Self)
    }
}

struct TargetVisitor;

impl<'de> Visitor<'de> for TargetVisitor {
    type Value = Ranked;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a peer's name, or a table with `host`, `priority` and `weight`")
    }

    fn visit_str<E: de::Error>(self, host: &str) -> Result<Ranked, E> {
        Ok(Ranked {
            host: host.into(),
            priority: None,
            weight: None,
        })
    }

    fn visit_map<A: MapAccess<'de>>(self, keys: A) -> Result<Ranked, A::Error> {
        Ranked::deserialize(de::value::MapAccessDeserializer::new(keys))
    }
}
