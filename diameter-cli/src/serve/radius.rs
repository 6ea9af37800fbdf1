//! `[radius]`: the translation agent. docs/radius.md describes each key.

use std::fmt;
use std::io::Read;
use std::net::SocketAddr;
use std::ops::Range;
use std::path::PathBuf;

use diameter_node::radius::{Client, Radius};
use diameter_node::{Builder, Node};
use serde::Deserialize;
use serde::de::{self, Deserializer, MapAccess, Unexpected, Visitor};
use toml::Spanned;

use super::config::{List, Tables};
use super::ports::Protocol;
use super::service::{Service, Step};
use super::setup::Setup;
use crate::console::Failure;
use crate::text;

const MAX_SECRET_FILE: u64 = 16 << 10;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "the table `[radius]`")]
pub(super) struct Table {
    listen: List<String>,
    default_realm: Option<Spanned<String>>,
    accounting_application: Option<Spanned<u32>>,
    #[serde(default)]
    client: Tables<ClientTable>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ClientKeys {
    address: Spanned<String>,
    secret: Option<Spanned<Secret>>,
    secret_file: Option<Spanned<PathBuf>>,
    require_message_authenticator: Option<bool>,
}

pub(super) fn set_up(setup: &mut Setup<'_>, builder: Builder) -> Result<Builder, Failure> {
    let (Some(spanned), source) = (&setup.config.radius, setup.source) else {
        return Ok(builder);
    };
    // The node's errors have no place, so each value is tried as it is added.
    let tried = |span: Range<usize>, radius: Radius| {
        let trial = Node::builder("host", "realm")
            .radius(radius.clone())
            .check();
        trial
            .map(|()| radius)
            .map_err(|error| source.fault(span, error))
    };
    let (table, mut radius) = (spanned.get_ref(), Radius::new());
    for text in &table.listen.0 {
        let address = text.get_ref().trim();
        let address = address
            .strip_prefix("udp://")
            .unwrap_or(address)
            .parse::<SocketAddr>();
        let cause = "expected an IP address and a port, as in \"192.0.2.1:1812\"";
        let address = address.map_err(|_| source.fault(text.span(), cause))?;
        radius = tried(text.span(), radius.listen(address))?;
        let ports = &mut setup.ports;
        ports.claim(Protocol::Udp, address, "radius.listen", text.span(), source)?;
    }
    radius = tried(spanned.span(), radius)?;
    if let Some(realm) = &table.default_realm {
        radius = tried(realm.span(), radius.default_realm(realm.get_ref().as_str()))?;
    }
    if let Some(id) = &table.accounting_application {
        radius = tried(id.span(), radius.accounting_application(*id.get_ref()))?;
    }

    let (bare, mut clients) = (radius.clone(), Vec::new());
    for table in &table.client.0 {
        let ClientTable(keys) = table.get_ref();
        let client = Client::new(keys.address.get_ref().trim(), secret(setup, table)?)
            .require_message_authenticator(keys.require_message_authenticator.unwrap_or(true));
        _ = tried(keys.address.span(), bare.clone().client(client.clone()))?;
        clients.push(client);
    }
    if clients.is_empty() {
        let cause = "every packet would be dropped; add a `[[radius.client]]`";
        return Err(source.fault(spanned.span(), cause));
    }
    let radius = clients.iter().cloned().fold(radius, Radius::client);
    let radius = tried(spanned.span(), radius)?;
    setup.services.push(Box::new(Agent));
    Ok(builder.radius(radius))
}

fn secret(setup: &Setup<'_>, table: &Spanned<ClientTable>) -> Result<Vec<u8>, Failure> {
    let (ClientTable(keys), source) = (table.get_ref(), setup.source);
    let (secret, span) = match (&keys.secret, &keys.secret_file) {
        (Some(secret), None) => match secret.get_ref() {
            Secret(Some(text)) => (text.clone().into_bytes(), secret.span()),
            Secret(None) => return Err(source.fault(secret.span(), "a secret stands in quotes")),
        },
        (None, Some(name)) => (read_secret(setup, name)?, name.span()),
        _ => {
            let cause = "a client needs either `secret` or `secret_file`";
            return Err(source.fault(table.span(), cause));
        }
    };
    if secret.trim_ascii() != secret {
        let place = source.place(span);
        let text = "the secret begins or ends with white space, which is taken as part of it";
        setup.console.warning(format_args!("{place}: {text}"));
    }
    Ok(secret)
}

/// The file's one line.
fn read_secret(setup: &Setup<'_>, name: &Spanned<PathBuf>) -> Result<Vec<u8>, Failure> {
    let (path, mut bytes) = (setup.source.folder().join(name.get_ref()), Vec::new());
    let place = setup.source.place(name.span());
    let unreadable = |error| {
        Failure::Usage(format!(
            "{place}: cannot read `{}`: {error}",
            path.display()
        ))
    };
    std::fs::File::open(&path)
        .and_then(|file| text::utf8(std::io::BufReader::new(file)))
        .and_then(|text| text.take(MAX_SECRET_FILE).read_to_end(&mut bytes))
        .map_err(unreadable)?;
    // The last is the end-of-file mark of DOS.
    let mut lines = bytes
        .split(|it| b"\r\n\x1a".contains(it))
        .filter(|it| !it.trim_ascii().is_empty());
    match (lines.next(), lines.next()) {
        (Some(line), None) if (bytes.len() as u64) < MAX_SECRET_FILE => Ok(line.to_vec()),
        _ => Err(Failure::Problem(format!(
            "{place}: `{}` must have one line, the secret",
            path.display()
        ))),
    }
}

struct Agent;

impl Service for Agent {
    fn start(&mut self, node: Node) -> Step<'_, Result<(), Failure>> {
        for address in node.radius_addresses() {
            tracing::info!("listening for RADIUS at {address}");
        }
        Box::pin(async { Ok(()) })
    }
}

/// None if the value is not text. Serde's own error would quote it.
struct Secret(Option<String>);

impl<'de> Deserialize<'de> for Secret {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Self(String::deserialize(deserializer).ok()))
    }
}

/// Text in place of the table may hold a secret too, so it is not quoted either.
struct ClientTable(ClientKeys);

impl<'de> Deserialize<'de> for ClientTable {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(ClientVisitor)
    }
}

struct ClientVisitor;

impl<'de> Visitor<'de> for ClientVisitor {
    type Value = ClientTable;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a table `[[radius.client]]`")
    }

    fn visit_str<E: de::Error>(self, _: &str) -> Result<ClientTable, E> {
        Err(E::invalid_type(Unexpected::Other("text"), &self))
    }

    fn visit_map<A: MapAccess<'de>>(self, keys: A) -> Result<ClientTable, A::Error> {
        ClientKeys::deserialize(de::value::MapAccessDeserializer::new(keys)).map(ClientTable)
    }
}
