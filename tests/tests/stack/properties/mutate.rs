//! Ways to spoil a message.

use fastrand::Rng;

use super::generate::{Generator, M, Message, Node, V, octets};
use super::subjects::Subject;

/// A valid message after a few changes. Mostly there is one, so that no other can hide it.
pub(super) fn mutant(subject: &Subject, rng: &mut Rng) -> Vec<u8> {
    let mut message = Message::valid(subject, rng);
    let changes = rng.choice([1, 1, 1, 2, 5]).unwrap();
    let noisy = rng.u8(..8) == 0;
    for _ in 0..changes - usize::from(noisy) {
        if rng.u8(..12) == 0 {
            header(&mut message, rng);
            continue;
        }
        let mut generator = Generator::new(&subject.dictionary, message.application, rng);
        let extras = [generator.known(), generator.unknown()];
        sequence(&mut message.avps, extras, rng);
    }
    let mut bytes = message.bytes();
    if noisy {
        noise(&mut bytes, rng);
    }
    bytes
}

fn header(message: &mut Message, rng: &mut Rng) {
    match rng.u8(..8) {
        0 => message.code ^= 1 << rng.u8(..4),
        1 => message.application ^= 1 << rng.u8(..4),
        _ => message.flags ^= 1 << rng.u8(3..8),
    }
}

/// Changes this sequence, or one inside it.
fn sequence(avps: &mut Vec<Node>, extras: [Node; 2], rng: &mut Rng) {
    let groups: Vec<_> = (avps.iter_mut().filter_map(|avp| avp.members.as_mut())).collect();
    if let Some(members) = rng.choice(groups).filter(|_| rng.u8(..5) < 3) {
        return sequence(members, extras, rng);
    }
    let mut extra = rng.choice(extras).unwrap();
    let anywhere = rng.usize(..=avps.len());
    let Some(at) = rng.choice(0..avps.len()) else {
        return avps.push(extra);
    };
    match rng.u8(..12) {
        0 | 1 => drop(avps.remove(at)),
        2 => avps.insert(anywhere, avps[at].clone()),
        3 => avps.insert(at, avps[at].clone()),
        4 => {
            let moved = avps.remove(at);
            avps.insert(anywhere.min(avps.len()), moved);
        }
        5 => avps.insert(anywhere, extra),
        6 => {
            avp(&mut extra, rng);
            avps.insert(anywhere, extra);
        }
        _ => avp(&mut avps[at], rng),
    }
}

fn avp(avp: &mut Node, rng: &mut Rng) {
    match rng.u8(..14) {
        0..=2 => avp.flags ^= M,
        3 => avp.flags ^= 1 << rng.u8(..8),
        4 => (avp.flags, avp.vendor) = (avp.flags | V, rng.choice([0, 32473, 99999]).unwrap()),
        5 => avp.code ^= 1 << rng.u8(..5),
        6 => (avp.data, avp.members) = (octets(rng), None),
        7 => (avp.data, avp.members) = (Vec::new(), None),
        8 => avp.length_error = rng.choice([-99, -8, -4, -1, 1, 4, 8, 9999]).unwrap(),
        9 => avp.padding = rng.bool().then_some(0xff),
        10 if avp.members.is_some() => {
            for _ in 0..rng.choice([1, 2, 31, 32, 60]).unwrap() {
                avp.members = Some(vec![avp.clone()]);
            }
        }
        11 if avp.members.is_some() => {
            let last = avp.members.iter_mut().flatten().last();
            last.into_iter().for_each(|last| last.padding = None);
        }
        _ => match rng.choice(&mut avp.data) {
            Some(octet) => *octet ^= 1 << rng.u8(..8),
            None => avp.data = octets(rng),
        },
    }
}

/// Changes octets with no regard to what they are. Mostly the length field is then set right.
fn noise(bytes: &mut Vec<u8>, rng: &mut Rng) {
    for _ in 0..rng.usize(1..4) {
        let Some(at) = rng.choice(0..bytes.len()) else {
            return;
        };
        match rng.u8(..8) {
            0 => bytes.truncate(at),
            1 => drop(bytes.splice(at..at, octets(rng))),
            2 => drop(bytes.drain(at..bytes.len().min(at + 4))),
            3 => bytes[0] = rng.u8(..),
            _ => bytes[at] = rng.u8(..),
        }
    }
    let length = (bytes.len() as u32).to_be_bytes();
    if bytes.len() >= 4 && rng.u8(..8) > 0 {
        bytes[1..4].copy_from_slice(&length[1..]);
    }
}
