//! Containers, links and IP.

use proptest::prelude::*;

use super::build::*;
use super::{Found, Position, read, read_in_steps, seeded};

fn times(found: &Found) -> Vec<String> {
    let time = |position| match position {
        Position::Frame(_, Some(time)) => time.to_string(),
        _ => String::new(),
    };
    found
        .places
        .iter()
        .map(|place| time(place.position))
        .collect()
}

#[test]
fn pcap_is_read_in_both_byte_orders_and_resolutions() {
    let [a] = messages();
    for order in [Order::Little, Order::Big] {
        for (magic, time) in [
            (0xa1b2_c3d4, "2001-09-09T01:46:40.000005Z"),
            (0xa1b2_3c4d, "2001-09-09T01:46:40.000000005Z"),
        ] {
            let found = read_in_steps(&order.pcap(magic, RAW, 999, &[sent(0, &a)]), 1);
            assert_eq!(times(found.is(&[&a], &[])), [time]);
            assert_eq!(
                found.places[0].to_string(),
                "frame 1, 192.0.2.1:40000 -> 192.0.2.2:5000"
            );
        }
    }
}

fn two_sections([a, b, c, d]: &[Vec<u8>; 4]) -> Vec<u8> {
    let (little, big) = (Order::Little, Order::Big);
    [
        little.section(),
        little.interface(ETHERNET, 9, 0),
        little.interface(RAW, 3, 0),
        little.packet(1, 1500, &sent(0, a)),
        little.block(4, &[0], &[]),
        little.packet(0, 1500, &ethernet(&sent(64, b))),
        big.section(),
        big.interface(RAW, 0x80 | 10, 60),
        big.packet(0, 1024 + 256, &sent(128, c)),
        big.block(3, &[104], &sent(192, d)),
    ]
    .concat()
}

#[test]
fn each_pcapng_section_and_interface_has_its_own_order_link_and_clock() {
    let messages = messages();
    let found = read(two_sections(&messages));
    assert_eq!(found.is(&messages.each_ref(), &[]).frames(), [1, 2, 3, 4]);
    assert_eq!(
        times(&found),
        [
            "1970-01-01T00:00:01.500000Z",
            "1970-01-01T00:00:00.000001500Z",
            "1970-01-01T00:01:01.250000Z",
            ""
        ]
    );
}

#[test]
fn a_pcapng_section_of_another_major_version_is_not_guessed_at() {
    let mut file = two_sections(&messages());
    file[14] = 2;
    assert_eq!(read(file.clone()).places.len(), 4);
    file[12] = 2;
    read(file).is(
        &[],
        &["offset 0: the capture is damaged (a section is not of pcapng 1)"],
    );
}

#[test]
fn every_link_and_tunnel_leads_to_the_message() {
    let [a] = messages();
    let packet = sent(0, &a);
    let behind = |header: &[&[u8]]| [&header.concat()[..], &packet].concat();
    let frames = [
        (ETHERNET, ethernet(&packet)),
        (ETHERNET, [ethernet(&packet), vec![1; 6]].concat()),
        (
            ETHERNET,
            behind(&[
                &[2; 12],
                &[0x88, 0xa8, 0, 1, 0x81, 0, 0, 2, 0x81, 0, 0, 3, 8, 0],
            ]),
        ),
        (
            ETHERNET,
            behind(&[&[2; 12], &[0x88, 0x47, 0, 1, 0, 64, 0, 2, 1, 64]]),
        ),
        (113, behind(&[&[0; 14], &[8, 0]])),
        (276, behind(&[&[8, 0], &[0; 18]])),
        (0, behind(&[&[2, 0, 0, 0]])),
        (108, behind(&[&[0, 0, 0, 2]])),
        (228, packet.clone()),
        (RAW, ipv6(4, &packet)),
        (RAW, ipv4(47, &behind(&[&[0x20, 0, 8, 0], &[9; 4]]))),
        (
            RAW,
            ipv4(47, &behind(&[&[0x10, 0, 0x88, 0xbe], &[9; 24], &[8, 0]])),
        ),
        (
            RAW,
            ipv4(17, &behind(&[&[9, 9, 0x12, 0xb5], &[0; 24], &[8, 0]])),
        ),
    ];
    for (link, frame) in frames {
        read(Order::Little.pcap(0xa1b2_c3d4, link, 999, &[frame])).is(&[&a], &[]);
    }
}

#[test]
fn an_unknown_link_is_reported_once() {
    let file = Order::Big.pcap(0xa1b2_c3d4, 105, 999, &[vec![0; 50], vec![0; 50]]);
    read(file).is(&[], &["frame 1: link type 105 is not supported"]);
}

#[test]
fn ipv6_extension_headers_are_passed() {
    let [a] = messages();
    let headers = [[60, 0, 0, 0, 0, 0, 0, 0], [6, 1, 0, 0, 0, 0, 0, 0], [0; 8]].concat();
    let found = read(capture(&[ipv6(
        0,
        &[&headers, &sent(0, &a)[20..]].concat(),
    )]));
    assert_eq!(
        found.is(&[&a], &[]).places[0].to_string(),
        "frame 1, [2001:db8::1]:40000 -> [2001:db8::2]:5000"
    );
}

#[test]
fn a_length_left_zero_by_segmentation_offload_means_the_whole_frame() {
    let [a] = messages();
    read(capture(&[with_byte(&sent(0, &a), 3, 0)])).is(&[&a], &[]);
    read(capture(&[with_byte(&ipv6(6, &sent(0, &a)[20..]), 5, 0)])).is(&[&a], &[]);
}

#[test]
fn ip_fragments_are_joined_in_any_order_even_when_seen_twice() {
    let [a] = messages();
    let segment = &sent(0, &a)[20..];
    let v4 = |from: usize, to: usize| {
        let packet = with_byte(&ipv4(6, &segment[from..to]), 7, from as u8 / 8);
        with_byte(&packet, 6, if to < 84 { 0x20 } else { 0 })
    };
    let v6 = |from: usize, to: usize| {
        ipv6(
            44,
            &[
                &[6, 0, 0, from as u8 | u8::from(to < 84), 0, 0, 0, 9],
                &segment[from..to],
            ]
            .concat(),
        )
    };
    for part in [&v4 as &dyn Fn(usize, usize) -> Vec<u8>, &v6] {
        let packets = [
            part(64, 84),
            part(64, 84),
            part(0, 32),
            part(32, 64),
            part(0, 32),
        ];
        assert_eq!(read(capture(&packets)).is(&[&a], &[]).frames(), [4]);
        read(capture(&[part(0, 72)]))
            .is(&[], &["frame 1: a message of 64 bytes is cut off after 52"]);
    }
}

#[test]
fn a_capture_that_is_cut_off_gives_what_came_before() {
    let [a, b] = messages();
    let file = capture(&[sent(0, &a), sent(64, &b)]);
    for end in 145..file.len() {
        read(&file[..end]).is(&[&a], &["offset 144: the capture is cut off after frame 1"]);
    }
    read(&file[..10]).is(
        &[],
        &["offset 0: the capture is cut off before its first frame"],
    );
}

#[test]
fn a_record_of_an_impossible_length_is_refused() {
    let [a] = messages();
    let file = [capture(&[sent(0, &a)]), vec![0xff; 16]].concat();
    read(file).is(
        &[&a],
        &["offset 144: the capture is damaged (a record claims"],
    );
}

#[test]
fn a_packet_of_an_unknown_interface_does_not_hide_the_next() {
    let ([a], order) = (messages(), Order::Little);
    let file = [
        order.section(),
        order.interface(RAW, 6, 0),
        order.packet(1, 0, &[]),
        order.packet(0, 0, &sent(0, &a)),
    ];
    read(file.concat()).is(&[&a], &["frame 1: the capture does not describe"]);
}

#[test]
fn exported_pdus_give_their_messages_and_addresses() {
    let [a, b, c] = messages();
    let tagged = |tags: &[(u8, &[u8])], pdu: &[u8]| {
        let tag = |(tag, value): &(u8, &[u8])| [&[0, *tag, 0, value.len() as u8], *value].concat();
        [
            tags.iter().flat_map(tag).collect(),
            vec![0; 4],
            pdu.to_vec(),
        ]
        .concat()
    };
    let addressed: [(u8, &[u8]); 5] = [
        (12, b"diameter"),
        (20, &[192, 0, 2, 7]),
        (21, &[192, 0, 2, 8]),
        (25, &[0, 0, 0, 9]),
        (26, &[0, 0, 0x16, 0xec]),
    ];
    let frames = [
        tagged(&addressed, &a),
        tagged(&[(12, b"sip\0")], b"BYE"),
        tagged(&[(12, b"ip\0\0")], &sent(0, &b)),
        tagged(&[(14, b"tcp.port")], &a),
        tagged(&addressed[..1], &a[..60]),
        tagged(&addressed[..1], &c),
    ];
    let found = read(Order::Little.pcap(0xa1b2_c3d4, 252, 999, &frames));
    let problems = [
        "frame 4: PDUs that name no",
        "frame 5: a message of 64 bytes is cut off",
    ];
    found.is(&[&a, &b, &c], &problems);
    assert_eq!(
        found.places[0].to_string(),
        "frame 1, 192.0.2.7:9 -> 192.0.2.8:5868"
    );
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    let mut encoder = flate2::read::GzEncoder::new(bytes, flate2::Compression::fast());
    std::io::copy(&mut encoder, &mut packed).unwrap();
    packed
}

#[test]
fn gzip_is_unpacked_even_in_several_members() {
    let [a, b] = messages();
    for file in [capture(&[sent(0, &a), sent(64, &b)]), [&a[..], &b].concat()] {
        let (first, second) = file.split_at(70);
        read_in_steps(&[gzip(first), gzip(second)].concat(), 1).is(&[&a, &b], &[]);
    }
}

#[test]
fn gzip_that_is_cut_off_is_an_error_after_its_messages() {
    let ([a], mut found) = (messages(), Found::default());
    let file = gzip(&capture(&[sent(0, &a)]));
    let error = crate::input::read(&file[..file.len() - 4], 99, &mut found).unwrap_err();
    assert_eq!(error.to_string(), "its gzip stream is cut off");
    found.is(&[&a], &[]);
}

#[test]
fn other_compression_is_named_with_the_tool_that_undoes_it() {
    for (file, tool) in [
        (b"BZh9".to_vec(), "bzip2 -dc"),
        (gzip(&gzip(b"00")), "gzip -dc"),
    ] {
        let error = crate::input::read(&file[..], 99, &mut Found::default()).unwrap_err();
        assert!(error.to_string().contains(tool), "{error}");
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn a_damaged_file_gives_only_messages_as_long_as_they_say(
        kind in 0..4usize,
        changes in prop::collection::vec((any::<prop::sample::Index>(), prop_oneof![0..4u8, any::<u8>()]), 1..12),
    ) {
        let all @ [a, b, c, _] = &messages();
        let fragment = |tsn, flags, data| sctp(1, &[chunk(0, flags, &[tsn, 0, 46], data)]);
        let mut file = match kind {
            0 => two_sections(all),
            1 => capture(&[syn(0), sent(90, &b[26..]), answered(0, 90, c), sent(0, a), sent(64, &b[..30])]),
            2 => capture(&[fragment(1, 2, &a[..30]), fragment(3, 1, &a[40..]), fragment(2, 0, &a[30..40]), fragment(4, 3, b)]),
            _ => all.concat(),
        };
        for (index, byte) in changes {
            *index.get_mut(&mut file) = byte;
        }
        for message in read(&file).messages {
            prop_assert!(message.len() >= 20);
            prop_assert_eq!(&with_length(&message, message.len()), &message);
        }
    }
}
