//! JSON to a draft.

use std::fmt;

use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::EncodeError;
use crate::dynamic::Draft;
use crate::dynamic::draft::node::{Node, Pairs};

/// Where serde_json stops too. Other formats may have no limit of their own.
const MAX_NESTING: usize = 128;

impl Draft {
    /// Reads one message as [`MessageView::to_json`](crate::dynamic::MessageView::to_json) writes
    /// it, or as a person would type it.
    ///
    /// ```
    /// use diameter_runtime::dynamic::{Dictionary, Draft};
    ///
    /// let json = r#"{"command": "DWR", "avps": {"Origin-Host": "a", "Origin-Realm": "b"}}"#;
    /// let bytes = Draft::from_json(json)?.to_bytes(&Dictionary::load("base")?)?;
    /// assert_eq!(bytes.len(), 44);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_json(json: &str) -> Result<Self, EncodeError> {
        serde_json::from_str(json.trim_start_matches('\u{feff}'))
            .map_err(|error| EncodeError::new("JSON", &error))
    }
}

/// Takes any object. Its keys and values are judged when the draft is written.
impl<'de> Deserialize<'de> for Draft {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Message)
    }
}

struct Message;

impl<'de> Visitor<'de> for Message {
    type Value = Draft;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a message, which is an object with `command` and `avps`")
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Draft, A::Error> {
        Ok(Draft {
            keys: Levels(MAX_NESTING).pairs(map)?,
            added: Vec::new(),
        })
    }
}

/// Reads a node that may nest so deep.
#[derive(Clone, Copy)]
struct Levels(usize);

impl Levels {
    fn inner<E: de::Error>(self) -> Result<Self, E> {
        let left = self.0.checked_sub(1).map(Self);
        left.ok_or_else(|| E::custom(format!("values are nested deeper than {MAX_NESTING}")))
    }

    fn pairs<'de, A: MapAccess<'de>>(self, mut map: A) -> Result<Pairs, A::Error> {
        let (inner, mut pairs) = (self.inner()?, Vec::new());
        while let Some(key) = map.next_key()? {
            pairs.push((key, map.next_value_seed(inner)?));
        }
        Ok(pairs)
    }
}

impl<'de> DeserializeSeed<'de> for Levels {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Levels {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value")
    }

    fn visit_unit<E>(self) -> Result<Node, E> {
        Ok(Node::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Node, E> {
        Ok(Node::Bool(value))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Node, E> {
        Ok(Node::Integer(number.into()))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Node, E> {
        Ok(Node::Integer(number.into()))
    }

    fn visit_f64<E>(self, number: f64) -> Result<Node, E> {
        Ok(Node::Float(number))
    }

    fn visit_str<E>(self, text: &str) -> Result<Node, E> {
        Ok(Node::Text(text.into()))
    }

    fn visit_bytes<E>(self, octets: &[u8]) -> Result<Node, E> {
        Ok(Node::Octets(octets.into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Node, A::Error> {
        let (inner, mut list) = (self.inner()?, Vec::new());
        while let Some(node) = seq.next_element_seed(inner)? {
            list.push(node);
        }
        Ok(Node::List(list))
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Node, A::Error> {
        self.pairs(map).map(Node::Object)
    }
}
