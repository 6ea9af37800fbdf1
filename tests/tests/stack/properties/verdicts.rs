//! The typed codec, the run-time one and JSON, held against each other.

use std::collections::HashSet;

use diameter_runtime::dynamic::{Draft, MessageView};
use diameter_runtime::raw::RawMessage;
use diameter_runtime::{DecodeOptions, Deviation, Header, Origin, Problem};
use fastrand::Rng;

use super::for_all;
use super::generate::{Message, shuffle};
use super::mutate::mutant;
use super::subjects::{Decoder, Subject};

const STRICT: DecodeOptions = DecodeOptions::strict();

const DEVIATIONS: [Deviation; 11] = [
    Deviation::HeaderBits,
    Deviation::AvpBits,
    Deviation::UnsupportedAvp,
    Deviation::UnlistedValue,
    Deviation::InvalidValue,
    Deviation::MissingAvp,
    Deviation::AvpNotAllowed,
    Deviation::MisplacedAvp,
    Deviation::RepeatedAvp,
    Deviation::DataLength,
    Deviation::MissingPadding,
];

#[test]
fn a_valid_message_in_any_order_survives_its_struct() {
    for_all(500, |subject, rng| {
        let mut message = Message::valid(subject, rng);
        let ordered = message.bytes();
        shuffle(&mut message.avps, rng);
        let bytes = message.bytes();

        let view = MessageView::decode(&subject.dictionary, &bytes).unwrap();
        let typed = decoder(subject, &bytes).unwrap()(&bytes, &STRICT).unwrap();
        assert_eq!(typed.bytes.unwrap(), ordered, "{view:?}");
    });
}

#[test]
fn typed_and_run_time_decoding_give_the_same_verdict() {
    let (mut seen, mut accepted) = (HashSet::new(), 0);
    for_all(2500, |subject, rng| {
        let bytes = mutant(subject, rng);
        let Some(typed) = decoder(subject, &bytes) else {
            return;
        };
        let mut compare = |options: &DecodeOptions| {
            let loaded = MessageView::decode_with(&subject.dictionary, &bytes, options);
            let loaded = loaded.map(|view| view.problems().to_vec());
            let typed = typed(&bytes, options).map(|typed| typed.problems);
            assert_eq!(
                typed,
                loaded,
                "{options:?} on {:?}",
                inspect(subject, &bytes)
            );
            accepted += usize::from(loaded.as_ref().is_ok_and(Vec::is_empty));
            loaded.unwrap_or_else(|error| vec![error.problem().clone()])
        };
        compare(&STRICT);
        compare(&limited(rng));
        let found = compare(&DecodeOptions::tolerant());
        let kinds: HashSet<_> = found.iter().filter_map(Problem::deviation).collect();
        for kind in kinds.iter().copied().chain(rng.choice(DEVIATIONS)) {
            compare(&STRICT.tolerate(kind));
            compare(&DecodeOptions::tolerant().refuse(kind));
        }
        seen.extend(kinds);
    });
    assert_eq!(seen, HashSet::from(DEVIATIONS), "the mutants miss a kind");
    assert!(accepted > 0);
}

#[test]
fn inspecting_finds_the_problem_that_decoding_refuses_and_none_if_it_accepts() {
    for_all(1000, |subject, rng| {
        let (bytes, options) = (mutant(subject, rng), limited(rng));
        let decoded = MessageView::decode_with(&subject.dictionary, &bytes, &options);
        match (
            MessageView::inspect(&subject.dictionary, &bytes, &options),
            decoded,
        ) {
            (Ok(view), Ok(_)) => assert_eq!(view.problems(), []),
            (Ok(view), Err(error)) => {
                assert!(
                    view.problems().contains(error.problem()),
                    "{error} {view:?}"
                );
            }
            (Err(_), decoded) => assert!(bytes.len() < 20 && decoded.is_err()),
        }
    });
}

#[test]
fn no_decoder_panics_on_any_input() {
    for_all(500, |subject, rng| {
        let mut bytes = mutant(subject, rng);
        if rng.u8(..8) == 0 {
            let start = rng.choice([0, 20]).unwrap().min(bytes.len());
            rng.fill(&mut bytes[start..]);
        }
        let framed = RawMessage::parse(&bytes).is_ok();
        for exchange in &subject.exchanges {
            for decode in [exchange.request, exchange.reply] {
                assert!(decode(&bytes, &DecodeOptions::tolerant()).is_err() || framed);
            }
        }
        let shown = format!("{:?}", inspect(subject, &bytes));
        assert_eq!(shown == "None", bytes.len() < 20);
    });
}

#[test]
fn the_answer_to_any_refused_request_is_a_valid_reply() {
    let origin = Origin::new("b.example.net", "example.net");
    for_all(1500, |subject, rng| {
        let bytes = mutant(subject, rng);
        let Err(error) = MessageView::decode_with(&subject.dictionary, &bytes, &limited(rng))
        else {
            return;
        };
        let Some(request) = Header::peek(&bytes).filter(Header::is_request) else {
            return assert_eq!(error.answer(&origin), None);
        };
        let answer = error.answer(&origin).unwrap().to_bytes().unwrap();
        let exchange = subject.exchange(request).unwrap_or(&subject.exchanges[0]);
        let view = MessageView::decode(&subject.dictionary, &answer)
            .unwrap_or_else(|fault| panic!("{fault} in {:?}", inspect(subject, &answer)));
        if view.header().is_error() || subject.exchange(request).is_some() {
            (exchange.reply)(&answer, &STRICT).unwrap();
        }
        let result = view.get("Result-Code").unwrap().raw().value();
        assert_eq!(result, Ok(error.result_code()));
        assert_eq!(view.header().end_to_end, request.end_to_end);
    });
}

#[test]
fn any_message_comes_back_from_json_with_the_same_bytes() {
    for_all(1000, |subject, rng| {
        let (bytes, dictionary) = (mutant(subject, rng), &subject.dictionary);
        let options = STRICT.max_depth(rng.choice([32, 32, 256]).unwrap());
        let Ok(view) = MessageView::inspect(dictionary, &bytes, &options) else {
            return;
        };
        let json = view.to_json();
        let draft = Draft::from_json(&json).unwrap();
        let expected = Ok(bytes.clone().into());
        assert_eq!(draft.to_bytes_unchecked(dictionary), expected, "{json}");
        assert_eq!(
            draft.to_bytes_with(dictionary, &options),
            expected,
            "{json}"
        );
    });
}

#[test]
fn spoilt_json_is_refused_or_gives_a_message() {
    const TOKENS: [&str; 10] = [
        "null",
        "[]",
        "{}",
        "-1",
        "1e99",
        "\"\"",
        "\"V\"",
        "true",
        "[[0]]",
        "{\"hex\":0}",
    ];
    for_all(500, |subject, rng| {
        let bytes = Message::valid(subject, rng).bytes();
        let mut json = serde_json::to_value(inspect(subject, &bytes)).unwrap();
        let mut place = &mut json;
        while place.as_array().is_some_and(|list| !list.is_empty()) || place.is_object() {
            place = match place {
                serde_json::Value::Array(list) => rng.choice(list).unwrap(),
                object if object.get("avps").is_some() && rng.u8(..4) > 0 => &mut object["avps"],
                object => rng.choice(object.as_object_mut().unwrap()).unwrap().1,
            };
        }
        *place = rng.choice(TOKENS).unwrap().parse().unwrap();
        let draft = Draft::from_json(&json.to_string()).unwrap();
        if let Ok(bytes) = draft.to_bytes(&subject.dictionary) {
            MessageView::decode(&subject.dictionary, &bytes).unwrap();
        }
    });
}

/// The typed decoder for a message's header, if the subject has one.
fn decoder(subject: &Subject, bytes: &[u8]) -> Option<Decoder> {
    let Some(header) = Header::peek(bytes) else {
        return Some(subject.exchanges[0].request);
    };
    let exchange = subject.exchange(header)?;
    Some(match header.is_request() {
        true => exchange.request,
        false => exchange.reply,
    })
}

fn inspect<'a>(subject: &'a Subject, bytes: &'a [u8]) -> Option<MessageView<'a>> {
    MessageView::inspect(&subject.dictionary, bytes, &STRICT).ok()
}

/// Strict, and at times with a limit that the message may be past.
fn limited(rng: &mut Rng) -> DecodeOptions {
    match rng.u8(..8) {
        0 => STRICT.max_message_length(rng.usize(..600)),
        1 | 2 => STRICT.max_depth(rng.usize(..4)),
        _ => STRICT,
    }
}
