//! IPFilterRule and QoSFilterRule.

#![no_main]

use diameter_fuzz::{assert_printable, mutate, mutator, seeds};
use diameter_runtime::types::filter::QosAction;
use diameter_runtime::{IpFilterRule, QosFilterRule, Value};

libfuzzer_sys::fuzz_target!(init: seed(), |data: &[u8]| {
    ip(data);
    qos(data);
});
mutator!(mutate::text);

/// The strings in the parser, which are its keywords, and in its tests.
fn seed() {
    for file in seeds::ours("diameter-runtime/src/types/filter") {
        seeds::write("filter", file.split(|it| *it == b'"').skip(1).step_by(2));
    }
}

fn ip(data: &[u8]) {
    let rule = IpFilterRule::decode(data);
    // A rule in upper case is read by the parser, and never by the fast path for plain ones.
    let parsed = IpFilterRule::decode(&data.to_ascii_uppercase());
    assert_eq!(rule.is_ok(), parsed.is_ok());
    let rule = match rule {
        Ok(rule) => rule,
        Err(error) => return assert_printable(&error.to_string()),
    };
    assert!(data.is_ascii() && rule.as_str().as_bytes() == data);
    let parts = |rule: &IpFilterRule| (rule.action(), rule.flow(), rule.options());
    let (action, flow, options) = parts(&rule);
    let bare = IpFilterRule::new(action, &flow).unwrap();
    let built = options
        .into_iter()
        .try_fold(bare, IpFilterRule::with_option);
    assert_eq!(parts(&built.unwrap()), parts(&rule));
}

fn qos(data: &[u8]) {
    let rule = match QosFilterRule::decode(data) {
        Ok(rule) => rule,
        Err(error) => return assert_printable(&error.to_string()),
    };
    assert!(data.is_ascii() && rule.as_str().as_bytes() == data);
    let (flow, dscp, metering) = (rule.flow(), rule.dscp(), rule.metering());
    let built = match rule.action() {
        QosAction::Tag => QosFilterRule::tag(&flow, dscp.unwrap()),
        QosAction::Meter => QosFilterRule::meter(&flow, metering.unwrap()),
    };
    let built = built.unwrap();
    assert_eq!(built.flow(), flow);
    match rule.action() {
        QosAction::Tag => assert_eq!(built.dscp(), dscp),
        QosAction::Meter => assert_eq!(built.metering(), metering),
    }
}
