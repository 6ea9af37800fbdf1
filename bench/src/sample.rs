//! The real messages that are measured.

use std::env;

use diameter_runtime::DecodeOptions;
use diameter_runtime::Header;
use diameter_runtime::dynamic::{AvpValue, AvpViews, Dictionary, MessageView};
use diameter_tests::corpus;

use crate::Result;
use crate::tree::{self, Node};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Dwr,
    Cer,
    S6aUla,
    /// Without the one AVP that is faulty. The corpus has no other of any size that conforms.
    GxCca,
    GyCcr,
    /// As captured. It is decoded tolerantly, and shows what the validator costs.
    FaultyGxCca,
}

/// Each kind's name, dictionary, Application-ID, Command Code and R bit.
const KINDS: [(Kind, &str, &str, u32, u32, bool); 6] = [
    (Kind::Dwr, "DWR", "base", 0, 280, true),
    (Kind::Cer, "CER", "base", 0, 257, true),
    (Kind::S6aUla, "S6a ULA", "s6a", 16_777_251, 316, false),
    (Kind::GxCca, "Gx CCA", "gx", 16_777_238, 272, false),
    (Kind::GyCcr, "Gy CCR", "gy", 4, 272, true),
    (
        Kind::FaultyGxCca,
        "Gx CCA, faulty",
        "gx",
        16_777_238,
        272,
        false,
    ),
];

pub struct Sample {
    pub kind: Kind,
    pub name: &'static str,
    pub bytes: Vec<u8>,
    pub(crate) header: Header,
    pub(crate) avps: Vec<Node>,
    dictionary: Dictionary,
}

impl Sample {
    /// The largest message of each kind in the corpus.
    pub fn all() -> Result<Vec<Self>> {
        if env::var_os("DIAMETER_CORPUS").is_none() {
            return Err("set DIAMETER_CORPUS to the folder that holds `captures/`".into());
        }
        let captures = corpus::captures();
        let messages = Vec::from_iter(captures.iter().flat_map(|name| corpus::messages(name)));
        let mut samples = Vec::new();
        for (kind, name, dictionary, application, code, request) in KINDS {
            let dictionary = Dictionary::load(dictionary).map_err(|error| error.to_string())?;
            let (header, bytes) = messages
                .iter()
                .filter_map(|bytes| Some((Header::peek(bytes)?, bytes)))
                .filter(|(header, _)| header.application == application && header.code == code)
                .filter(|(header, _)| header.is_request() == request)
                .max_by_key(|(_, bytes)| bytes.len())
                .ok_or_else(|| format!("the corpus has no {name}"))?;
            let mut bytes = bytes.clone();
            if kind == Kind::GxCca {
                let view = MessageView::inspect(&dictionary, &bytes, &DecodeOptions::tolerant())?;
                bytes = without_redirect_server(&bytes[..Header::LENGTH], 1, view.avps());
            }
            samples.push(Self {
                kind,
                name,
                header,
                avps: read(&dictionary, &bytes)?,
                bytes,
                dictionary,
            });
        }
        Ok(samples)
    }

    /// How many AVPs there are, at any depth.
    pub fn count(&self) -> usize {
        tree::flatten(&self.avps).len()
    }

    /// How many of them are groups.
    pub fn groups(&self) -> usize {
        let all = tree::flatten(&self.avps);
        all.iter().filter(|avp| avp.is_group()).count()
    }

    /// Fails unless `written` has this message's AVPs.
    pub(crate) fn check(&self, by: &str, written: &[u8]) -> Result<()> {
        // A peer may have been given another header, which would select other definitions.
        let mut message = written.to_vec();
        let header = 4..Header::LENGTH;
        message
            .get_mut(header.clone())
            .ok_or_else(|| format!("{by} wrote no {}", self.name))?
            .copy_from_slice(&self.bytes[header]);
        match tree::difference(&self.avps, &read(&self.dictionary, &message)?) {
            Some(path) => Err(format!("{by} changed {path} of the {}", self.name).into()),
            None => Ok(()),
        }
    }
}

/// A message or a group anew, from its header, whose length field is at `length_at`, and its AVPs.
fn without_redirect_server(header: &[u8], length_at: usize, avps: AvpViews<'_>) -> Vec<u8> {
    let mut out = header.to_vec();
    for avp in avps.filter(|avp| avp.name() != Some("Redirect-Server")) {
        let whole = avp.raw().as_bytes();
        if matches!(avp.value(), Ok(AvpValue::Grouped)) {
            let header = &whole[..whole.len() - avp.raw().data().len()];
            out.extend(without_redirect_server(header, 5, avp.members()));
        } else {
            out.extend(whole);
        }
    }
    let length = (out.len() as u32).to_be_bytes();
    out[length_at..][..3].copy_from_slice(&length[1..]);
    out
}

fn read(dictionary: &Dictionary, bytes: &[u8]) -> Result<Vec<Node>> {
    tree::read(MessageView::inspect(dictionary, bytes, &DecodeOptions::tolerant())?.avps())
}
