//! `[duplicates]`: a repeated request gets its first answer. docs/sessions.md describes each key.

use diameter_node::session::store::{Redis, SessionStore};
use diameter_node::{Builder, Duplicates};
use serde::{Deserialize, Deserializer};
use toml::Spanned;

use super::config::{Parser, Period};
use super::service::{Service, Step};
use super::setup::Setup;
use crate::console::Failure;
use crate::limits;

pub(super) struct Table(Keys);

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Keys {
    store: Option<Spanned<String>>,
    prefix: Option<Spanned<String>>,
    window: Option<Period>,
    #[serde(default, deserialize_with = "size")]
    max_size: Option<usize>,
}

pub(super) fn set_up(setup: &mut Setup<'_>, builder: Builder) -> Result<Builder, Failure> {
    let (Some(Table(keys)), source) = (&setup.config.duplicates, setup.source) else {
        return Ok(builder);
    };
    let mut duplicates = Duplicates::new();
    if let Some(Period(window)) = keys.window {
        duplicates = duplicates.window(window);
    }
    if let Some(octets) = keys.max_size {
        duplicates = duplicates.max_size(octets);
    }
    let is_url = |it: &&Spanned<String>| !it.get_ref().trim().eq_ignore_ascii_case("memory");
    if let Some(url) = keys.store.as_ref().filter(is_url) {
        if !url.get_ref().contains(':') {
            return Err(source.fault(url.span(), "expected \"memory\" or a Redis URL"));
        }
        let mut redis =
            Redis::new(url.get_ref()).map_err(|error| source.fault(url.span(), error))?;
        if let Some(prefix) = &keys.prefix {
            redis = redis.prefix(prefix.get_ref());
        }
        setup.services.push(Box::new(Probe(redis.clone())));
        duplicates = duplicates.store(redis);
    } else if let Some(prefix) = &keys.prefix {
        return Err(source.fault(prefix.span(), "`prefix` needs a Redis URL in `store`"));
    }
    Ok(builder.duplicates(duplicates))
}

/// Has the store log a failure at the start, and not only at the first request. It may come back.
struct Probe(Redis);

impl Service for Probe {
    fn open(&mut self, builder: Builder) -> Step<'_, Result<Builder, Failure>> {
        Box::pin(async {
            _ = self.0.count().await;
            Ok(builder)
        })
    }
}

fn size<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<usize>, D::Error> {
    deserializer.deserialize_any(Parser(|text| {
        let size = limits::octets(text).and_then(|size| usize::try_from(size).ok());
        size.filter(|size| *size >= 4096)
            .map(Some)
            .ok_or_else(|| "expected a size of 4KiB or more, such as 64MiB".into())
    }))
}

impl<'de> Deserialize<'de> for Table {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        super::secret::table("duplicates", deserializer).map(Self)
    }
}
