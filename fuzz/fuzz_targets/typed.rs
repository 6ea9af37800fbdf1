//! A message into its struct and out again, held against the run-time decoder.
//!
//! The End-to-End Identifier picks the dictionary, and the Hop-by-Hop Identifier all else.

#![no_main]

use std::fmt::Debug;
use std::sync::LazyLock;

use diameter_fuzz::messages::{self, TORTURE};
use diameter_fuzz::{assert_printable, mutate, mutator, seeds};
use diameter_runtime::base::{self, ResultCode};
use diameter_runtime::bytes::{Bytes, BytesMut};
use diameter_runtime::dynamic::{Dictionary, MessageView};
use diameter_runtime::raw::RawMessage;
use diameter_runtime::{
    Boxed, Command, CommandFlags, DecodeError, DecodeOptions, Header, List, Origin, Problem, Reply,
    Request,
};
use fastrand::Rng;

diameter_runtime::dictionary!("credit-control");
diameter_runtime::dictionary!("../tests/tests/stack/properties/torture.xml");

const NAMES: [&str; 3] = ["base", "credit-control", TORTURE];
static DICTIONARIES: LazyLock<[Dictionary; 3]> =
    LazyLock::new(|| NAMES.map(|name| Dictionary::load(name).unwrap()));

libfuzzer_sys::fuzz_target!(init: seed(), |bytes: &[u8]| {
    check(bytes);
});
mutator!(mutate::message);

fn seed() {
    for (index, name) in (0u32..).zip(NAMES) {
        let mut all = [messages::generated(name, 300), messages::captured()].concat();
        for message in &mut all {
            message[16..20].copy_from_slice(&index.to_be_bytes());
        }
        seeds::write("typed", all);
    }
}

fn check(bytes: &[u8]) -> Option<()> {
    let header = Header::peek(bytes)?;
    let index = header.end_to_end as usize % NAMES.len();
    let mut case = Case {
        bytes,
        header,
        dictionary: &DICTIONARIES[index],
        rng: Rng::with_seed(header.hop_by_hop.into()),
    };
    match index {
        0 => None
            .or_else(|| case.run::<base::Cer>(|cer, rng| stir(&mut cer.host_ip_address, rng)))
            .or_else(|| case.run::<base::Dwr>(|_, _| {}))
            .or_else(|| case.run::<base::Dpr>(|_, _| {}))
            .or_else(|| case.run::<base::Rar>(|rar, rng| stir(&mut rar.proxy_info, rng)))
            .or_else(|| case.run::<base::Str>(|str, rng| stir(&mut str.class, rng)))
            .or_else(|| case.run::<base::Asr>(|asr, rng| stir(&mut asr.route_record, rng)))
            .or_else(|| case.run::<base::Acr>(|_, _| {})),
        1 => case.run::<credit_control::Ccr>(|ccr, rng| {
            stir(&mut ccr.multiple_services_credit_control, rng);
            let unit = ccr.requested_service_unit.take().map(Boxed::into_inner);
            ccr.used_service_unit.clear();
            ccr.requested_service_unit = unit.map(Boxed::new);
        }),
        _ => None
            .or_else(|| {
                case.run::<torture::torture::Wdr>(|wdr, rng| {
                    stir(&mut wdr.closed, rng);
                    wdr.other.retain(|_| rng.bool());
                    wdr.session_id = "é".repeat(rng.usize(..60)).into();
                })
            })
            .or_else(|| case.run::<torture::torture::Fxr>(|fxr, rng| stir(&mut fxr.framed, rng)))
            .or_else(|| case.run::<torture::narrow::Wdr>(|wdr, rng| stir(&mut wdr.tree.tree, rng)))
            .or_else(|| case.run::<torture::Acr>(|_, _| {})),
    }
}

struct Case<'a> {
    bytes: &'a [u8],
    header: Header,
    dictionary: &'a Dictionary,
    rng: Rng,
}

impl Case<'_> {
    /// None if the message is neither an `R` nor its answer.
    fn run<R>(&mut self, change: fn(&mut R, &mut Rng)) -> Option<()>
    where
        R: Request<Answer: Clone + Debug> + Clone + Debug,
    {
        let mut as_request = self.header;
        as_request.flags = CommandFlags::REQUEST;
        R::matches(&as_request).then_some(())?;

        let mut options = [DecodeOptions::strict(), DecodeOptions::tolerant()];
        if self.rng.u8(..4) == 0 {
            options = options.map(|it| it.max_depth(self.rng.usize(..4)));
        }
        for options in options {
            let typed = match self.header.is_request() {
                true => self.request(&options, change),
                false => self.reply::<R>(&options),
            };
            let loaded = MessageView::decode_with(self.dictionary, self.bytes, &options);
            assert_eq!(typed, loaded.map(|view| view.problems().to_vec()));
            if let Err(error) = typed {
                self.refused::<R>(&error);
            }
        }
        Some(())
    }

    fn request<R: Request + Clone + Debug>(
        &mut self,
        options: &DecodeOptions,
        change: fn(&mut R, &mut Rng),
    ) -> Result<Vec<Problem>, DecodeError> {
        let decoded = R::decode_with(self.bytes, options)?;
        let mut request = self.survives(decoded.message, &decoded.problems);
        let answer = request.error_answer(&origin(), ResultCode::TOO_BUSY);
        if decoded.problems.is_empty() {
            Reply::<R::Answer>::decode(&self.encode(&answer.build()).unwrap()).unwrap();
        }
        change(&mut request, &mut self.rng);
        self.encode(&request);
        Ok(decoded.problems)
    }

    fn reply<R: Request<Answer: Clone + Debug>>(
        &mut self,
        options: &DecodeOptions,
    ) -> Result<Vec<Problem>, DecodeError> {
        let decoded = Reply::<R::Answer>::decode_with(self.bytes, options)?;
        _ = decoded.message.outcome();
        match decoded.message {
            Reply::Answer(answer) => drop(self.survives(answer, &decoded.problems)),
            Reply::Error(error) => drop(self.survives(*error, &decoded.problems)),
        }
        Ok(decoded.problems)
    }

    /// Returns a clone that has outlived the message.
    fn survives<C: Command + Clone + Debug>(&mut self, message: C, problems: &[Problem]) -> C {
        let (clone, bytes) = (message.clone(), self.encode(&message));
        drop(message);
        assert_eq!(self.encode(&clone), bytes);
        if self.rng.u8(..8) == 0 {
            assert_printable(&format!("{clone:?}"));
        }
        if problems.is_empty() {
            let bytes = bytes.expect("a valid message can be written");
            assert_eq!(C::decode(&bytes).unwrap().to_bytes().unwrap(), bytes);
        }
        clone
    }

    /// Appends to a buffer that has to grow at any point.
    fn encode(&mut self, message: &impl Command) -> Option<Bytes> {
        let mut out = BytesMut::with_capacity(self.rng.usize(..2 * self.bytes.len()));
        let before = vec![0xaa; self.rng.usize(..9)];
        out.extend_from_slice(&before);
        let written = message.encode(&mut out);
        assert_eq!(out.split_to(before.len()), before);
        match &written {
            Ok(()) => assert!(RawMessage::parse(&out).unwrap().avps().all(|it| it.is_ok())),
            Err(_) => assert!(out.is_empty()),
        }
        written.ok().map(|()| out.freeze())
    }

    fn refused<R: Request>(&self, error: &DecodeError) {
        assert_printable(&error.to_string());
        let answer = error.answer(&origin());
        assert_eq!(answer.is_some(), self.header.is_request());
        if let Some(answer) = answer {
            let reply = Reply::<R::Answer>::decode(&answer.to_bytes().unwrap());
            reply.unwrap_or_else(|fault| panic!("{fault} in the answer to {error}"));
        }
    }
}

fn origin() -> Origin {
    Origin::new("b.example.net", "example.net")
}

/// Changes a list, and a `Vec` in the same ways.
fn stir<T: Clone + Debug + PartialEq>(list: &mut List<T>, rng: &mut Rng) {
    let mut model = list.to_vec();
    for _ in 0..rng.usize(..8) {
        let Some(at) = rng.choice(0..model.len()) else {
            break;
        };
        let item = model[at].clone();
        match rng.u8(..7) {
            0 => assert_eq!(list.remove(at), model.remove(at)),
            1 => {
                list.insert(at, item.clone());
                model.insert(at, item);
            }
            2 => {
                list.extend(model.iter().take(20).cloned());
                model.extend_from_within(..model.len().min(20));
            }
            3 => {
                list.retain(|it| *it != item);
                model.retain(|it| *it != item);
            }
            4 => {
                list.dedup();
                model.dedup();
            }
            5 => {
                list.truncate(at);
                model.truncate(at);
            }
            _ => *list = std::mem::take(list).into_iter().collect(),
        }
    }
    assert_eq!(list.as_slice(), model);
}
