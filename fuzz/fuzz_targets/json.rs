//! JSON as `diameter encode` reads it. An input that starts with the octet 1 is a message instead.

#![no_main]

#[path = "../../diameter-cli/src/encode/split.rs"]
mod split;

use std::sync::LazyLock;

use diameter_fuzz::messages::{self, TORTURE};
use diameter_fuzz::{assert_printable, mutate, mutator, seeds};
use diameter_runtime::DecodeOptions;
use diameter_runtime::dynamic::{Dictionary, Draft, Loader, MessageView};
use serde_json::Value;
use split::Item;

static DICTIONARY: LazyLock<Dictionary> = LazyLock::new(|| {
    let loader = Loader::new().root("gx").root("s6a").root(TORTURE);
    loader.load().unwrap()
});

libfuzzer_sys::fuzz_target!(init: seed(), |data: &[u8]| match data {
    [1, ..] => survives_json(data),
    _ => check_text(data),
});
mutator!(|data, rng| match data {
    [1, ..] => mutate::message(data, rng),
    _ => mutate::text(data, rng),
});

fn seed() {
    let all = [messages::generated(TORTURE, 100), messages::captured()].concat();
    seeds::write("json", &all);
    let written = all.iter().filter_map(|bytes| json_of(bytes));
    seeds::write("json", written.filter(|json| json.len() < 4096));
    // What a person types.
    seeds::write(
        "json",
        seeds::between(&seeds::ours("docs"), "```json", "```"),
    );
    let tests = seeds::ours("tests/tests/stack/json");
    for piece in seeds::between(&tests, "r#\"", "\"#") {
        let framed = format!(r#"{{"command": "WDR", "avps": {piece}}}"#);
        let member = format!(r#"{{"command": "ULR", "avps": {{{piece}}}}}"#);
        seeds::write("json", [piece, framed, member]);
    }
}

fn check_text(text: &[u8]) {
    let mut objects = Vec::new();
    let found = |_, item: Item<'_>| match item {
        Item::Object(object) => objects.push(object.to_vec()),
        Item::TooLong | Item::NotAnObject => objects.push(Vec::new()),
    };
    split::split(text, 1 << 20, found).unwrap();
    if let Ok(whole @ Value::Object(_)) = serde_json::from_slice(text) {
        assert_eq!(objects.len(), 1);
        assert_eq!(serde_json::from_slice::<Value>(&objects[0]).unwrap(), whole);
    }
    for json in objects.iter().filter_map(|it| str::from_utf8(it).ok()) {
        check_object(json);
    }
}

fn check_object(json: &str) {
    let draft = match Draft::from_json(json) {
        Ok(draft) => draft,
        Err(error) => return assert_printable(&error.to_string()),
    };
    let unchecked = draft.to_bytes_unchecked(&DICTIONARY);
    match draft.to_bytes(&DICTIONARY) {
        Ok(bytes) => {
            assert_eq!(unchecked.as_ref(), Ok(&bytes));
            // A problem that is listed is let through, and its key may be spelt with an escape.
            if !json.contains("result_code") && !json.contains('\\') {
                MessageView::decode(&DICTIONARY, &bytes).unwrap();
            }
        }
        Err(error) => assert_printable(&error.to_string()),
    }
    if let Ok(bytes) = unchecked {
        survives_json(&bytes);
    }
}

fn survives_json(bytes: &[u8]) {
    let Some(json) = json_of(bytes) else {
        return assert!(bytes.len() < 20);
    };
    let written = Draft::from_json(&json).and_then(|draft| draft.to_bytes(&DICTIONARY));
    assert_eq!(written.as_deref(), Ok(bytes), "{json}");
}

fn json_of(bytes: &[u8]) -> Option<String> {
    let view = MessageView::inspect(&DICTIONARY, bytes, &DecodeOptions::strict());
    Some(view.ok()?.to_json())
}
