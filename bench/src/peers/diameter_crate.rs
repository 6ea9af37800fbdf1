//! The crate `diameter`, with a dictionary of just the AVPs in the message.

use std::hint::black_box;
use std::io::Cursor;
use std::sync::Arc;

use diameter::avp::AvpType;
use diameter::dictionary::{AvpDefinition, Dictionary};
use diameter::{ApplicationId, CommandCode, DiameterMessage};

use super::written_out::{self, Values};
use crate::tree::{self, Data, Leaf, Node};
use crate::{Job, Kind, Result, Sample, Side, Work};

const NAME: &str = "crate `diameter`";

pub(crate) fn jobs(sample: &Sample) -> Result<Vec<Job<'_>>> {
    let dictionary = Arc::new(dictionary(&sample.avps));
    let mut bytes = sample.bytes.clone();
    if sample.kind == Kind::S6aUla {
        // It refuses S6a's command and application, and reads the same AVPs under another header.
        bytes[5..8].copy_from_slice(&(CommandCode::CreditControl as u32).to_be_bytes()[1..]);
        bytes[8..12].copy_from_slice(&(ApplicationId::CreditControl as u32).to_be_bytes());
    }
    let decode = {
        let dictionary = Arc::clone(&dictionary);
        move || {
            let mut input = Cursor::new(black_box(&bytes[..]));
            DiameterMessage::decode_from(&mut input, Arc::clone(&dictionary))
        }
    };
    let message = decode()?;
    let (code, application) = (message.get_command_code(), message.get_application_id());
    let (fill, values) = (written_out::of(sample.kind), Values::of(&sample.avps));
    let build = move || {
        let (header, dictionary) = (sample.header, &dictionary);
        let mut message = DiameterMessage::new(
            code,
            application,
            header.flags.bits(),
            header.hop_by_hop,
            header.end_to_end,
            Arc::clone(dictionary),
        );
        fill(&mut message, black_box(&values), dictionary);
        message
    };
    for message in [&message, &build()] {
        let mut out = Vec::new();
        message.encode_to(&mut out)?;
        sample.check(NAME, &out)?;
    }

    let side = Side::Peer(NAME);
    let (mut built, mut encoded) = (Vec::new(), Vec::new());
    Ok(vec![
        Job::new(side, Work::Decode, move || {
            black_box(&decode());
        }),
        Job::new(side, Work::Build, move || encode(&build(), &mut built)),
        Job::new(side, Work::Encode, move || encode(&message, &mut encoded)),
    ])
}

fn encode(message: &DiameterMessage, out: &mut Vec<u8>) {
    out.clear();
    black_box(black_box(message).encode_to(out).is_ok());
    black_box(out);
}

fn dictionary(avps: &[Node]) -> Dictionary {
    let mut dictionary = Dictionary::new(&[]);
    for node in tree::flatten(avps) {
        let avp_type = match &node.data {
            Data::Group(_) => AvpType::Grouped,
            Data::Leaf(Leaf::Integer32(_)) => AvpType::Integer32,
            Data::Leaf(Leaf::Unsigned32(_)) => AvpType::Unsigned32,
            Data::Leaf(Leaf::Unsigned64(_)) => AvpType::Unsigned64,
            Data::Leaf(Leaf::Ipv4(_)) => AvpType::Address,
            Data::Leaf(Leaf::Time(_)) => AvpType::Time,
            Data::Leaf(Leaf::Text(_)) => AvpType::UTF8String,
            Data::Leaf(Leaf::Octets(_)) => AvpType::OctetString,
        };
        dictionary.add_avp(AvpDefinition {
            code: node.code,
            vendor_id: node.vendor,
            name: String::new(),
            avp_type,
            m_flag: false,
        });
    }
    dictionary
}
