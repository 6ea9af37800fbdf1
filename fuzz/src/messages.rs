//! Valid messages to start from.

#[allow(dead_code)]
#[path = "../../tests/tests/stack/properties/generate.rs"]
mod generate;

use std::collections::HashSet;

use diameter_dict::Dictionary;
use diameter_runtime::raw::RawMessage;
use fastrand::Rng;

use self::subjects::{Exchange, Subject};
use crate::seeds;

/// The property tests' dictionary, with every shape of grammar and every data type.
pub const TORTURE: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/../tests/tests/stack/properties/torture.xml"
);

/// Requests, answers and error answers of a dictionary's commands.
pub fn generated(dictionary: &str, count: u64) -> Vec<Vec<u8>> {
    let dictionary = Dictionary::load(dictionary).unwrap();
    let exchanges = dictionary.commands().map(|command| Exchange {
        application: command.application().id(),
        code: command.code(),
    });
    let subject = Subject {
        exchanges: exchanges.collect(),
        dictionary,
    };
    let valid = |seed| generate::Message::valid(&subject, &mut Rng::with_seed(seed)).bytes();
    (0..count).map(valid).filter(|it| it.len() < 4096).collect()
}

/// One message of each command and length that lies in one piece in the public captures.
pub fn captured() -> Vec<Vec<u8>> {
    let (mut found, mut seen) = (Vec::new(), HashSet::new());
    for capture in seeds::public("captures") {
        for at in 0..capture.len() {
            if let [1, 0, high, low, ..] = capture[at..]
                && let Some(bytes) = capture[at..].get(..u16::from_be_bytes([high, low]).into())
                && RawMessage::parse(bytes).is_ok_and(|message| message.check().is_ok())
                && seen.insert(bytes[..12].to_vec())
            {
                found.push(bytes.to_vec());
            }
        }
    }
    found
}

/// What `generate` asks for.
mod subjects {
    pub(super) struct Subject {
        pub(super) dictionary: diameter_dict::Dictionary,
        pub(super) exchanges: Vec<Exchange>,
    }

    pub(super) struct Exchange {
        pub(super) application: u32,
        pub(super) code: u32,
    }
}
