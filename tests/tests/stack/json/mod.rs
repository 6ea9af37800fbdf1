//! Messages by a loaded dictionary, and their JSON form.

mod captures;
mod drafts;
mod views;
mod written;

use std::sync::LazyLock;

use diameter_runtime::DecodeOptions;
use diameter_runtime::dynamic::{Dictionary, Loader, MessageView};
use diameter_tests::wire;

const TORTURE: u32 = 16_777_999;
const WIDE: u32 = 16_777_214;

static DICTIONARY: LazyLock<Dictionary> = LazyLock::new(|| {
    let loader = Loader::new().root("credit-control");
    loader.root(crate::properties::TORTURE).load().unwrap()
});

fn inspect(bytes: &[u8]) -> MessageView<'_> {
    MessageView::inspect(&DICTIONARY, bytes, &DecodeOptions::strict()).unwrap()
}

/// An AVP of the vendor Example. The V bit is added to `flags`.
fn example(code: u32, flags: u8, data: &[u8]) -> Vec<u8> {
    wire::avp(
        code,
        0x80 | flags,
        &[&32473_u32.to_be_bytes(), data].concat(),
    )
}

/// A Device-Watchdog-Request that ends with these AVPs.
fn dwr(avps: &[Vec<u8>]) -> Vec<u8> {
    let origin = [wire::text(264, "a"), wire::text(296, "b")];
    wire::message(0x80, 280, 0, &[&origin, avps].concat())
}
