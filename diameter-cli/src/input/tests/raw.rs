//! Messages back to back, and recovery from damage.

use std::io::Read;

use super::build::*;
use super::{read, read_in_steps, read_limited};

#[test]
fn a_stream_may_be_cut_at_any_byte() {
    let [a, b] = messages();
    let (bare, holding) = (message_of(9, &[]), message_of(8, &[avp(25, &a)]));
    for step in 1..100 {
        let found = read_in_steps(&[&a[..], &bare, &holding, &b].concat(), step);
        assert_eq!(
            found.is(&[&a, &bare, &holding, &b], &[]).frames(),
            [0, 64, 84, 176]
        );
    }
}

#[test]
fn an_empty_file_has_no_messages_and_no_problems() {
    read([]).is(&[], &[]);
}

#[test]
fn a_faulty_message_is_delivered_and_hides_nothing() {
    let [a, b, c] = messages();
    let unpadded = with_length(&b[..63], 63);
    let bare = with_byte(&message_of(9, &[]), 0, 2);
    for faulty in [
        with_byte(&b, 0, 2),
        with_byte(&b, 4, 0xff),
        with_byte(&b, 27, 0),
        with_byte(&b, 26, 9),
        unpadded,
        bare,
    ] {
        for step in [1, 999] {
            read_in_steps(&[&faulty[..], &a, &faulty, &c].concat(), step)
                .is(&[&faulty, &a, &faulty, &c], &[]);
        }
    }
}

#[test]
fn a_false_message_length_hides_nothing() {
    let [a, b, c] = messages();
    let cases = [
        (0, "offset 0: a message's length is 0, less than"),
        (
            72,
            "offset 0: a message's length is 72, but the next message begins after 64 bytes",
        ),
        (128, "offset 0: a message's length is 128, but"),
        (9000, "offset 0: a message's length is 9000, but"),
        (
            0xff_fffc,
            "offset 0: a message of 16777212 bytes is past the limit of 1048576",
        ),
    ];
    for (length, problem) in cases {
        for step in [7, 999] {
            read_in_steps(&[&with_length(&a, length)[..], &b, &c].concat(), step)
                .is(&[&b, &c], &[problem]);
        }
    }
}

#[test]
fn bytes_that_are_no_message_are_counted() {
    let [a, b] = messages();
    read([&a[30..], &b, &a[..50]].concat()).is(
        &[&b],
        &[
            "offset 0: skipped 34 bytes",
            "offset 98: a message of 64 bytes is cut off after 50",
        ],
    );
    read(&a[..7]).is(&[], &["offset 0: a message is cut off after 7 bytes"]);
}

#[test]
fn the_size_limit_is_exact_and_each_message_past_it_is_reported() {
    let [a, b] = messages();
    let large = message_of(9, &[avp(25, &[0; 40])]);
    let file = [&a[..], &large, &large, &b].concat();
    read_limited(&file[..], 68).is(&[&a, &large, &large, &b], &[]);
    read_limited(&file[..], 67).is(
        &[&a, &b],
        &[
            "offset 64: a message of 68 bytes is past the limit of 67",
            "offset 132: ",
        ],
    );
}

#[test]
fn a_message_past_the_limit_is_never_held() {
    let large = message_of(9, &[avp(25, &vec![0; 4 << 20])]);
    let mut framer = crate::input::Framer::new(1 << 20, None);
    let mut found = super::Found::default();
    framer.expect_diameter();
    framer.align();
    for piece in large.chunks(1000) {
        framer.push(piece, super::Position::Line(1), &mut found);
        assert!(framer.held() < 4096);
    }
    found.is(
        &[],
        &["line 1: a message of 4194332 bytes is past the limit"],
    );
}

/// Each header's AVPs run on for nearly 1 MiB. Following them all would take 10⁹ steps.
#[test]
fn a_file_of_near_misses_is_searched_to_its_end() {
    let [a] = messages();
    let misses = avp(25, &with_length(&message_of(0, &[]), 1_000_000)).repeat(70_000);
    let input = [0; 40]
        .chain(&misses[..])
        .chain(&[0; 100_000][..])
        .chain(&a[..]);
    read_limited(input, 1 << 20).is(&[&a], &["offset 0: skipped 2060040 bytes"]);
}
