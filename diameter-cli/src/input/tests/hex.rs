use proptest::prelude::*;

use super::build::*;
use super::{read, read_in_steps, seeded};

fn spelt(bytes: &[u8], each: impl Fn(u8) -> String, between: &str) -> String {
    bytes
        .iter()
        .copied()
        .map(each)
        .collect::<Vec<_>>()
        .join(between)
}

fn hex(bytes: &[u8], between: &str) -> String {
    spelt(bytes, |byte| format!("{byte:02x}"), between)
}

fn words(bytes: &[u8], size: usize, between: &str) -> String {
    bytes
        .chunks(size)
        .map(|word| hex(word, ""))
        .collect::<Vec<_>>()
        .join(between)
}

/// The layouts of Wireshark (copied, and followed), tshark, `hexdump -C`, xxd, tcpdump and od.
fn dumps(bytes: &[u8]) -> Vec<String> {
    let rows = |layout: &dyn Fn(usize, &[u8], String) -> String| {
        let text = |row| {
            spelt(
                row,
                |byte| {
                    if (32..127).contains(&byte) {
                        byte.into()
                    } else {
                        '.'
                    }
                    .into()
                },
                "",
            )
        };
        bytes
            .chunks(16)
            .enumerate()
            .map(|(index, row)| layout(index * 16, row, text(row)) + "\n")
            .collect::<String>()
    };
    let halves = |row: &[u8]| {
        row.chunks(8)
            .map(|half| hex(half, " "))
            .collect::<Vec<_>>()
            .join("  ")
    };
    vec![
        rows(&|at, row, text| format!("{at:04x}   {:47}   {text}", hex(row, " "))),
        rows(&|at, row, text| format!("    {at:08X}  {:48}   {text}", halves(row))),
        rows(&|at, row, text| format!("{at:04x}  {:47}  {text}", hex(row, " "))),
        rows(&|at, row, text| format!("{at:08x}  {:48}  |{text}|", halves(row)))
            + &format!("{:08x}\n", bytes.len()),
        rows(&|at, row, text| format!("{at:08x}: {:39}  {text}", words(row, 2, " "))),
        rows(&|at, row, text| format!("\t0x{at:04x}:  {:39}  {text}", words(row, 2, " "))),
        rows(&|at, row, _| format!("{at:06x} {}", hex(row, " ")))
            + &format!("{:06x}\n", bytes.len()),
        rows(&|at, row, _| format!("{at:07o} {}", hex(row, " ")))
            + &format!("{:07o}\n", bytes.len()),
        rows(&|at, row, _| format!("{at:07} {}", hex(row, " "))) + &format!("{:07}\n", bytes.len()),
    ]
}

#[test]
fn every_usual_spelling_is_read() {
    let [a, b] = messages();
    let spellings: [fn(&[u8]) -> String; 13] = [
        |m| format!("```text\n{}\n```", hex(m, "")),
        |m| hex(m, ""),
        |m| hex(m, " ").to_uppercase(),
        |m| hex(m, ":"),
        |m| hex(m, "-"),
        |m| hex(m, "\u{a0}"),
        |m| format!("0x{}", hex(m, "")),
        |m| {
            format!(
                "{{ {} }}; // a request",
                spelt(m, |byte| format!("{byte:#x}"), ", ")
            )
        },
        |m| spelt(m, |byte| format!("0X{byte:02X}"), ""),
        |m| format!("\"{}\"", spelt(m, |byte| format!("\\x{byte:02x}"), "")),
        |m| words(m, 4, " "),
        |m| words(m, 4, " # a word\n"),
        |m| {
            hex(m, "")
                .as_bytes()
                .chunks(75)
                .map(String::from_utf8_lossy)
                .collect::<Vec<_>>()
                .join("\n")
        },
    ];
    for spell in spellings {
        read(format!("{}\n\n{}", spell(&a), spell(&b))).is(&[&a, &b], &[]);
    }
}

#[test]
fn encodings_and_line_ends_make_no_difference() {
    let [a, b] = messages();
    for line_end in ["\n", "\r\n", "\r"] {
        for mark in ["", "\u{feff}"] {
            let text = format!(
                "{mark}# \u{1f4e6}{line_end}{}{line_end}{}{line_end}",
                hex(&a, " "),
                hex(&b, "")
            );
            let wide =
                |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
            for file in [
                text.clone().into_bytes(),
                wide(u16::to_le_bytes),
                wide(u16::to_be_bytes),
            ] {
                assert_eq!(read_in_steps(&file, 1).is(&[&a, &b], &[]).frames(), [2, 3]);
            }
        }
    }
}

#[test]
fn a_line_may_be_of_any_length() {
    let large = message_of(9, &[avp(25, &vec![0xab; 400_000])]);
    for text in [
        format!(" {}", hex(&large, "")),
        spelt(&large, |byte| format!("{byte:#04x}"), ","),
    ] {
        read(text).is(&[&large], &[]);
    }
}

#[test]
fn a_dump_of_a_whole_frame_gives_its_message() {
    let [a] = messages();
    let frame = ethernet(&sent(0, &a));
    for text in dumps(&frame).into_iter().chain([hex(&frame, "")]) {
        assert_eq!(
            read(text).is(&[&a], &[]).places[0].to_string(),
            "line 1, 192.0.2.1:40000 -> 192.0.2.2:5000"
        );
    }
}

#[test]
fn a_star_repeats_the_row_before_it() {
    let message = message_of(9, &[avp(25, &[0; 68])]);
    let dumps = dumps(&message);
    for dump in [3, 6, 7, 8].map(|layout| &dumps[layout]) {
        let rows: Vec<_> = dump.lines().collect();
        read([rows[0], rows[1], rows[2], "*", rows[6]].join("\n")).is(&[&message], &[]);
        read([rows[0], "*", "ffffffff"].join("\n")).is(&[], &["line 3, column 1: `*` stands for"]);
    }
}

#[test]
fn a_dump_of_swapped_words_is_refused_with_advice() {
    read("0000000 0001 4000 0080 1801").is(&[], &["line 1, column 1: this dump has words in"]);
}

#[test]
fn a_dump_whose_blanks_were_collapsed_is_read() {
    let [a] = messages();
    let collapse = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ") + "\n";
    for dump in dumps(&a) {
        read(dump.lines().map(collapse).collect::<String>()).is(&[&a], &[]);
    }
}

#[test]
fn a_fault_has_its_line_and_column_and_hides_nothing() {
    let [a, b, c] = messages();
    let good = hex(&b, " ");
    let cases = [
        (
            good.replacen("80", "8o", 1),
            "line 2, column 14: `o` is not a hex digit",
        ),
        (
            good.replacen("80", "8", 1),
            "line 2, column 13: an odd number of hex digits",
        ),
        (
            good.replacen("80", "\u{202e}", 1),
            "line 2, column 13: `\\u{202e}` is not",
        ),
        (
            hex(&b, "")[..127].to_owned(),
            "line 2, column 127: an odd number of hex digits",
        ),
        (
            hex(&b[..60], ""),
            "line 2: a message of 64 bytes is cut off after 60",
        ),
        (
            dumps(&b)[0].replacen("80", "8g", 1),
            "line 2, column 21: `g` is not a hex digit",
        ),
    ];
    for (bad, problem) in cases {
        read([hex(&a, ""), bad, hex(&c, "")].join("\n")).is(&[&a, &c], &[problem]);
    }
}

#[test]
fn a_message_after_other_words_on_its_line_is_found() {
    let [a] = messages();
    read(format!("sent: {}", hex(&a, ""))).is(&[&a], &["line 1, column 1: `s` is not a hex digit"]);
}

#[test]
fn prose_does_not_flood_the_terminal() {
    assert_eq!(read("this is not hex\n".repeat(500)).problems.len(), 11);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_dumps_text_column_is_never_taken_for_data(data in "[3a |.#]{0,40}|3{0,40}|(ab ){0,14}") {
        let ([a], message) = (messages(), message_of(9, &[avp(25, data.as_bytes())]));
        for (first, second) in dumps(&message).into_iter().zip(dumps(&a)) {
            read(first + &second).is(&[&message, &a], &[]);
        }
    }

    #[test]
    fn any_text_gives_only_messages_as_long_as_they_say(text in r"(0000|0010|01000014|0x|\\x| 00|[01a :*/#é\n\r|x]){0,80}") {
        for message in read(text).messages {
            prop_assert_eq!(&with_length(&message, message.len()), &message);
        }
    }
}
