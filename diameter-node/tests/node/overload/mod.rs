//! Rate limits and RFC 7683, between nodes and scripted peers in memory.

mod agent;
mod endpoints;
mod limits;

use diameter_node::Overload;

use crate::support::*;

const HOME: &str = "example.com";
const S1: &str = "s1.example.com";
const S2: &str = "s2.example.com";
const S3: &str = "s3.example.com";

/// OC-Report-Type.
const HOST: u32 = 0;
const REALM: u32 = 1;

fn avp(code: u32, data: &[u8]) -> Vec<u8> {
    [
        &code.to_be_bytes(),
        &(8 + data.len() as u32).to_be_bytes(),
        data,
    ]
    .concat()
}

/// OC-Supported-Features, with OLR_DEFAULT_ALGO.
fn features() -> Vec<u8> {
    avp(621, &avp(622, &1u64.to_be_bytes()))
}

fn olr(sequence: u64, kind: u32, percent: u32, validity: u32) -> Vec<u8> {
    let numbers = [(626, kind), (627, percent), (625, validity)]
        .map(|(code, value)| avp(code, &value.to_be_bytes()));
    avp(
        623,
        &[avp(624, &sequence.to_be_bytes()), numbers.concat()].concat(),
    )
}

fn drmp(priority: u32) -> Vec<u8> {
    avp(301, &priority.to_be_bytes())
}

/// The message with more AVPs at its end.
fn with(message: &impl Command, avps: &[u8]) -> Vec<u8> {
    let mut bytes = [&message.to_bytes().unwrap(), avps].concat();
    let first = 1 << 24 | bytes.len() as u32;
    bytes[..4].copy_from_slice(&first.to_be_bytes());
    bytes
}

/// The AVPs of RFC 7683 in a message.
fn doic(message: &Message) -> Vec<u8> {
    let avps = message
        .avps
        .iter()
        .filter(|avp| matches!(avp.code(), 621 | 623));
    avps.flat_map(|avp| avp.as_bytes()).copied().collect()
}

/// The type, the percentage and the validity of a message's report.
fn report(message: &Message) -> Option<[u32; 3]> {
    let olr = message.avps.iter().find(|avp| avp.code() == 623)?;
    let member = |code| {
        olr.members()
            .flatten()
            .find(|avp| avp.code() == code)
            .unwrap()
    };
    Some([626, 627, 625].map(|code| member(code).value().unwrap()))
}

fn for_host(host: &str, mut acr: Acr) -> Acr {
    acr.destination_host = Some(host.into());
    acr
}

async fn ask(wire: &mut Wire, acr: &Acr, avps: &[u8]) -> Message {
    wire.write(&with(acr, avps)).await;
    wire.message().await
}

/// Answers the next request as `host`, with these AVPs, and gives the request.
async fn answer_as(wire: &mut Wire, host: &str, avps: &[u8]) -> Message {
    let frame = wire.read().await.unwrap();
    let acr = Acr::decode(&frame).unwrap();
    wire.write(&with(
        &acr.answer(&origin(host), ResultCode::SUCCESS).build(),
        avps,
    ))
    .await;
    untyped(&frame)
}

/// A server that reports to any peer.
async fn server(net: &Net, host: &str, overload: Overload) -> Node {
    let builder = net.node(host).listen(address(host)).peer(Peer::new("*"));
    builder
        .overload(overload.report_to("*"))
        .handle(account)
        .start()
        .await
        .unwrap()
}

#[track_caller]
fn assert_near(count: usize, expected: usize) {
    assert!(
        count.abs_diff(expected) <= expected / 6,
        "{count} is not near {expected}"
    );
}

#[test]
fn faulty_settings_are_refused() {
    let node = || Net::default().node(NODE);
    for (builder, cause) in [
        (
            node().overload(Overload::new().trust("a*")),
            "\"a*\" is not a host name",
        ),
        (node().overload(Overload::new().capacity(0)), "capacity"),
        (
            node().overload(Overload::new().validity(secs(86_401))),
            "validity",
        ),
        (
            node().overload(Overload::new().validity(Duration::from_millis(999))),
            "validity",
        ),
        (node().default_priority(16), "from 0 to 15"),
        (node().peer(Peer::new(A).rate_limit(0)), "rate limit of 0"),
    ] {
        let error = builder.check().unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
