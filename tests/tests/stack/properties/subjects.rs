//! The dictionaries under test, each both compiled and loaded.

use std::sync::LazyLock;

use diameter_runtime::bytes::Bytes;
use diameter_runtime::dynamic::Dictionary;
use diameter_runtime::{
    Command, CommandFlags, DecodeError, DecodeOptions, EncodeError, Header, Problem, Reply,
    Request, base,
};

diameter_runtime::dictionary!("credit-control");
diameter_runtime::dictionary!("tests/stack/properties/torture.xml");

pub(super) struct Subject {
    pub(super) dictionary: Dictionary,
    pub(super) exchanges: Vec<Exchange>,
}

impl Subject {
    /// The structs that a program would choose for this header.
    pub(super) fn exchange(&self, mut header: Header) -> Option<&Exchange> {
        header.flags = CommandFlags::REQUEST;
        self.exchanges.iter().find(|it| (it.matches)(&header))
    }
}

/// A request's struct and its answer's.
pub(super) struct Exchange {
    pub(super) application: u32,
    pub(super) code: u32,
    matches: fn(&Header) -> bool,
    pub(super) request: Decoder,
    pub(super) reply: Decoder,
}

pub(super) type Decoder = fn(&[u8], &DecodeOptions) -> Result<Typed, DecodeError>;

/// What was tolerated in a message, and what its struct encodes to.
pub(super) struct Typed {
    pub(super) problems: Vec<Problem>,
    pub(super) bytes: Result<Bytes, EncodeError>,
}

fn exchange<R: Request>() -> Exchange {
    Exchange {
        application: R::APPLICATION,
        code: R::CODE,
        matches: R::matches,
        request: |bytes, options| {
            let decoded = R::decode_with(bytes, options)?;
            Ok(Typed {
                problems: decoded.problems,
                bytes: decoded.message.to_bytes(),
            })
        },
        reply: |bytes, options| {
            let decoded = Reply::<R::Answer>::decode_with(bytes, options)?;
            Ok(Typed {
                problems: decoded.problems,
                bytes: match decoded.message {
                    Reply::Answer(answer) => answer.to_bytes(),
                    Reply::Error(error) => error.to_bytes(),
                },
            })
        },
    }
}

pub(crate) const TORTURE: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/tests/stack/properties/torture.xml"
);

pub(super) static SUBJECTS: LazyLock<[Subject; 3]> = LazyLock::new(|| {
    let subject = |name, exchanges| Subject {
        dictionary: Dictionary::load(name).unwrap(),
        exchanges,
    };
    [
        subject(
            "base",
            vec![
                exchange::<base::Cer>(),
                exchange::<base::Dwr>(),
                exchange::<base::Dpr>(),
                exchange::<base::Rar>(),
                exchange::<base::Str>(),
                exchange::<base::Asr>(),
                exchange::<base::Acr>(),
            ],
        ),
        subject("credit-control", vec![exchange::<credit_control::Ccr>()]),
        subject(
            TORTURE,
            vec![
                exchange::<torture::torture::Wdr>(),
                exchange::<torture::torture::Fxr>(),
                exchange::<torture::narrow::Wdr>(),
                exchange::<torture::Acr>(),
            ],
        ),
    ]
});
