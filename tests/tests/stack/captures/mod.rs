//! Real traffic, from the corpus.

mod round_trip;
mod strictness;
mod tshark;

use std::sync::LazyLock;

use diameter_dict::{Dictionary, Loader};
use diameter_tests::corpus;

static BUNDLED: LazyLock<Dictionary> =
    LazyLock::new(|| Loader::new().all_bundled().load().unwrap());

/// Each message, with the name of its capture.
static MESSAGES: LazyLock<Vec<(String, Vec<u8>)>> = LazyLock::new(|| {
    let of = |capture: String| {
        let messages = corpus::messages(&capture).into_iter();
        messages.map(move |message| (capture.clone(), message))
    };
    corpus::captures().into_iter().flat_map(of).collect()
});
