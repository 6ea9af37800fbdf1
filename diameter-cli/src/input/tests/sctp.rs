use proptest::prelude::*;

use super::build::*;
use super::{read, read_limited, seeded};

const WHOLE: u8 = 3;
const FIRST: u8 = 2;
const LAST: u8 = 1;

fn data(flags: u8, tsn: u32, stream: u32, bytes: &[u8]) -> Vec<u8> {
    chunk(0, flags, &[tsn, stream << 16, 0], bytes)
}

fn one_chunk_each(chunks: &[Vec<u8>]) -> Vec<u8> {
    capture(
        &chunks
            .chunks(1)
            .map(|chunk| sctp(7, chunk))
            .collect::<Vec<_>>(),
    )
}

#[test]
fn bundled_chunks_of_several_streams_are_all_read() {
    let [a, b, c] = messages();
    let sack = chunk(3, 0, &[0, 0, 0], &[]);
    let packet = sctp(
        7,
        &[
            sack,
            data(WHOLE, 1, 0, &a),
            data(WHOLE, 2, 5, &[&b[..], &c].concat()),
        ],
    );
    read(capture(&[packet])).is(&[&a, &b, &c], &[]);
}

#[test]
fn a_retransmission_counts_once_even_on_another_path() {
    let [a] = messages();
    let packet = sctp(7, &[data(WHOLE, 1, 0, &a)]);
    read(capture(&[
        packet.clone(),
        with_byte(&packet, 19, 3),
        packet,
    ]))
    .is(&[&a], &[]);
}

#[test]
fn a_new_association_may_use_the_same_ports_and_numbers() {
    let [a] = messages();
    let chunks = [data(WHOLE, 1, 0, &a)];
    let mut init = sctp(0, &[chunk(1, 0, &[7, 0, 0, 0], &[])]);
    init[20..24].rotate_left(2);
    read(capture(&[
        sctp(7, &chunks),
        sctp(8, &chunks),
        init,
        sctp(7, &chunks),
    ]))
    .is(&[&a, &a, &a], &[]);
}

#[test]
fn interleaved_fragments_are_joined() {
    let [a, b] = messages();
    let part = |flags, tsn, stream: u32, last_word, bytes| {
        chunk(64, flags, &[tsn, stream << 16, 0, last_word], bytes)
    };
    let chunks = [
        part(FIRST, 1, 0, 46, &a[..9]),
        part(FIRST, 2, 1, 46, &b[..9]),
        part(LAST, 3, 1, 1, &b[9..]),
        part(LAST, 4, 0, 1, &a[9..]),
    ];
    assert_eq!(
        read(one_chunk_each(&chunks)).is(&[&b, &a], &[]).frames(),
        [3, 4]
    );
}

#[test]
fn a_lost_chunk_is_reported_and_the_rest_is_found() {
    let [a, b, c] = messages();
    let chunks = [
        data(WHOLE, 1, 0, &a),
        data(LAST, 3, 0, &b[30..]),
        data(WHOLE, 4, 0, &c),
    ];
    read(one_chunk_each(&chunks)).is(
        &[&a, &c],
        &[
            "frame 2: the capture lacks the chunk with TSN 2",
            "frame 2: skipped 34 bytes",
        ],
    );
}

#[test]
fn diameters_protocol_identifier_makes_a_faulty_message_count() {
    let faulty = with_byte(&message(2), 27, 0);
    read(one_chunk_each(&[chunk(0, WHOLE, &[1, 0, 46], &faulty)])).is(&[&faulty], &[]);
    read(one_chunk_each(&[chunk(0, WHOLE, &[1, 0, 18], &faulty)])).is(&[], &[]);
}

#[test]
fn a_short_snap_length_is_reported() {
    let [a, b] = messages();
    let file = Order::Little.pcap(
        0xa1b2_c3d4,
        RAW,
        150,
        &[sctp(7, &[data(WHOLE, 1, 0, &a), data(WHOLE, 2, 0, &b)])],
    );
    read(file).is(&[&a], &["frame 1: the capture lacks the last 42 bytes"]);
}

#[test]
fn fragments_past_the_limit_are_refused_at_the_first() {
    let ([a], large) = (messages(), message_of(9, &[avp(25, &[0; 400])]));
    let chunks = [
        data(WHOLE, 1, 0, &a),
        data(FIRST, 2, 0, &large[..40]),
        data(LAST, 3, 0, &large[40..]),
        data(WHOLE, 4, 0, &a),
    ];
    read_limited(&one_chunk_each(&chunks)[..], 100)
        .is(&[&a, &a], &["frame 2: a message is past the limit of 100"]);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn fragments_may_come_twice_and_in_any_order_as_numbers_wrap(
        first in u32::MAX - 12..,
        order in Just((0..12).chain(3..8).collect::<Vec<u32>>()).prop_shuffle(),
    ) {
        let messages = messages::<3>();
        let stream = messages.concat();
        let fragment = |&index: &u32| {
            data([FIRST, 0, 0, LAST][index as usize % 4], first.wrapping_add(index), index / 4, &stream[index as usize * 16..][..16])
        };
        let mut found = read(one_chunk_each(&order.iter().map(fragment).collect::<Vec<_>>()));
        found.messages.sort();
        found.is(&messages.each_ref(), &[]);
    }
}
