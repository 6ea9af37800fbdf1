use proptest::prelude::*;

use super::build::*;
use super::{read, read_limited, seeded};

#[test]
fn a_message_has_the_frame_that_completes_it() {
    let [a, b, c] = messages();
    let packets = [
        sent(0, &[&a, &b[..10]].concat()),
        sent(74, &b[10..30]),
        sent(94, &[&b[30..], &c].concat()),
    ];
    assert_eq!(
        read(capture(&packets)).is(&[&a, &b, &c], &[]).frames(),
        [1, 3, 3]
    );
}

#[test]
fn a_packet_seen_twice_counts_once() {
    let [a, b] = messages();
    let packets = [syn(0), sent(0, &a), answered(0, 64, &b)].map(|packet| [packet.clone(), packet]);
    assert_eq!(
        read(capture(&packets.concat())).is(&[&a, &b], &[]).frames(),
        [3, 5]
    );
}

#[test]
fn ports_may_be_used_again() {
    let [a, b, c] = messages();
    let packets = [
        syn(500),
        sent(500, &a),
        syn(100),
        sent(100, &b),
        syn(100),
        sent(100, &c),
    ];
    read(capture(&packets)).is(&[&a, &b, &c], &[]);
    read(capture(&[sent(1 << 30, &a), sent(0, &b)]))
        .is(&[&a, &b], &["frame 2: the sequence numbers jump"]);
}

#[test]
fn a_capture_may_start_at_any_byte_of_a_message() {
    let [a, b, c] = messages();
    for start in 1..64 {
        let packets = [
            sent(0, &[&a[start..], &b[..9]].concat()),
            sent(73 - start as u32, &[&b[9..], &c].concat()),
        ];
        read(capture(&packets)).is(
            &[&b, &c],
            &[&format!("frame 1: skipped {} byte", 64 - start)],
        );
    }
}

#[test]
fn a_lost_segment_is_reported_and_the_rest_is_found() {
    let [a, b, c, d] = messages();
    let mut packets = vec![
        sent(0, &[&a, &b[..10]].concat()),
        sent(94, &[&b[30..], &c].concat()),
    ];
    let problem = "frame 2: the capture lacks 20 bytes of the stream";
    read(capture(&packets)).is(&[&a, &c], &[problem]);
    // The acknowledgment shows that waiting is in vain, so the answer keeps its place.
    packets.push(answered(0, 192, &d));
    assert_eq!(
        read(capture(&packets))
            .is(&[&a, &c, &d], &[problem])
            .frames(),
        [1, 2, 3]
    );
}

#[test]
fn a_lost_last_segment_shows_by_its_acknowledgment_and_a_fin_does_not() {
    let [a] = messages();
    read(capture(&[sent(0, &a), answered(0, 128, &[])]))
        .is(&[&a], &["frame 2: the capture lacks the end"]);
    read(capture(&[sent(0, &a), answered(0, 65, &[])])).is(&[&a], &[]);
}

#[test]
fn a_segment_from_before_the_first_one_seen_is_still_read() {
    let [a, b] = messages();
    read(capture(&[sent(64, &b), sent(0, &a), sent(0, &a)])).is(&[&b, &a], &[]);
}

#[test]
fn a_keep_alive_is_not_data() {
    let [a] = messages();
    read(capture(&[sent(9, &[0]), sent(10, &a), sent(73, &[0])])).is(&[&a], &[]);
}

#[test]
fn a_short_snap_length_costs_only_the_messages_that_it_cuts() {
    let [a, b, c] = messages();
    let file = Order::Little.pcap(
        0xa1b2_c3d4,
        RAW,
        110,
        &[sent(0, &[&a[..], &b].concat()), sent(128, &c)],
    );
    read(file).is(&[&a, &c], &["frame 1: the capture lacks the last 58 bytes"]);
    let headers_only = Order::Little.pcap(0xa1b2_c3d4, RAW, 60, &[sent(0, &a)]);
    read(headers_only).is(&[], &["frame 1: the capture lacks the last 44 bytes"]);
}

#[test]
fn a_faulty_message_in_a_diameter_stream_is_delivered_at_once() {
    let [a, b, c] = messages();
    for faulty in [
        with_byte(&b, 0, 2),
        with_byte(&b, 27, 7),
        with_byte(&b, 25, 1),
    ] {
        let packets = [sent(0, &a), sent(64, &faulty), answered(0, 128, &c)];
        read(capture(&packets)).is(&[&a, &faulty, &c], &[]);
        let on_3868 = [
            ipv4(6, &tcp((9, 3868), 0, 0, SYN, &[])),
            ipv4(6, &tcp((9, 3868), 1, 0, 0, &faulty)),
        ];
        read(capture(&on_3868)).is(&[&faulty], &[]);
    }
}

#[test]
fn a_message_past_the_limit_is_reported_on_any_port() {
    let [a] = messages();
    read_limited(&capture(&[sent(0, &a)])[..], 60)
        .is(&[], &["frame 1: a message of 64 bytes is past the limit"]);
}

#[test]
fn a_hole_is_not_waited_for_without_bound() {
    let [a, b] = messages();
    let large = message_of(9, &[avp(25, &[0; 59_972])]);
    let mut packets = vec![sent(0, &a)];
    packets.extend((0..80).map(|index| sent(100 + index * 60_000, &large)));
    packets.push(ipv4(6, &tcp((1, 2), 0, 0, 0, &b)));
    let found = read(capture(&packets));
    assert_eq!(found.frames(), Vec::from_iter(1..=82));
    assert_eq!(found.problems.len(), 1);
}

#[test]
fn a_flood_of_other_connections_does_not_push_out_a_diameter_one() {
    let [a, b] = messages();
    let mut packets = vec![sent(0, &[&a, &b[..30]].concat())];
    packets.extend((0..40_000).map(|port| ipv4(6, &tcp((port, 80), 0, 0, SYN, &[]))));
    packets.push(sent(94, &b[30..]));
    read(capture(&packets)).is(&[&a, &b], &[]);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn segments_may_be_split_repeated_overlapping_and_out_of_order_as_numbers_wrap(
        first in prop_oneof![any::<u32>(), u32::MAX - 256..],
        pieces in (1..90usize, prop::collection::vec((0..256usize, 1..99usize), 0..8)).prop_flat_map(|(step, repeats)| {
            Just((0..256).step_by(step).map(|at| (at, step)).chain(repeats).collect::<Vec<_>>()).prop_shuffle()
        }),
    ) {
        let messages = messages::<4>();
        let stream = messages.concat();
        let mut packets = vec![syn(first)];
        packets.extend(pieces.iter().map(|&(at, length)| sent(first.wrapping_add(at as u32), &stream[at..(at + length).min(256)])));
        read(capture(&packets)).is(&messages.each_ref(), &[]);
    }

    #[test]
    fn other_protocols_give_neither_messages_nor_problems(
        segments in prop::collection::vec((0..3u32, prop::collection::vec(prop_oneof![0..2u8, Just(32), any::<u8>()], 1..300)), 1..9),
    ) {
        let (mut packets, mut sequence) = (vec![syn(0)], 0);
        for (tsn, (lost, data)) in (0..).zip(segments) {
            packets.push(sent(sequence, &data));
            packets.push(sctp(1, &[chunk(0, 3, &[tsn + lost, 0, 3], &data)]));
            sequence += lost + data.len() as u32;
        }
        read(capture(&packets)).is(&[], &[]);
    }
}
