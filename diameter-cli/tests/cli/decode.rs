use serde_json::json;

use crate::{DWR, Folder, PLANS, bytes, dwr_with, with_base};

/// A pcap of raw IP whose one packet holds the watchdog request.
pub(crate) fn capture() -> Vec<u8> {
    let headers = concat!(
        "a1b2c3d40002000400000000000000000000ffff00000065", // the file's header
        "3b9aca00000000050000006800000068", // at 1,000,000,000 s and 5 µs, 104 bytes
        "450000680000000040060000c0000201c0000202", // IPv4
        "9c400f1c00000001000000005008ffff00000000", // TCP, 40000 to 3868
    );
    bytes(&format!("{headers}{DWR}"))
}

#[test]
fn the_tree_shows_place_header_and_avps() {
    let expected = [
        "frame 1, 192.0.2.1:40000 -> 192.0.2.2:3868, 2001-09-09T01:46:40.000005Z",
        "Device-Watchdog-Request (280) [R], application 0 (Common), hop-by-hop 0x00000001, end-to-end 0x00000002",
        "  Origin-Host (264) [M] = \"a.example.net\"",
        "  Origin-Realm (296) [M] = \"example.net\"",
    ];
    assert_eq!(with_base("decode -", capture()).exits(0).lines(), expected);
}

#[test]
fn the_tree_shows_what_values_mean() {
    let message = dwr_with(concat!(
        "00000111 4000000c 00000001",          // Disconnect-Cause
        "00000006 8000001c 00007ed9",          // Plan, which holds
        "00000002 8000000f 00007ed9 6407f100", // Plan-Phone
        "00000003 8000000f 00007ed9 00f11000", // Plan-Network
        "00000004 80000010 00007ed9 c0000201", // Plan-Gateway
        "00000005 80000010 00007ed9 00000005", // Plan-Flags
        "00000063 8000000f 00007ed9 61626300", // unknown
    ));
    let tree = Folder::with(&[("plans.xml", PLANS)])
        .run("decode - --dict base --dict plans.xml", message)
        .exits(0);
    let expected = [
        "  Disconnect-Cause (273) [M] = 1 (BUSY)",
        "  Plan (32473:6) [V]",
        "    Plan-Phone (32473:2) [V] = 0x6407f1 (46701)",
        "  Plan-Network (32473:3) [V] = 0x00f110 (001-01)",
        "  Plan-Gateway (32473:4) [V] = 0xc0000201 (192.0.2.1)",
        "  Plan-Flags (32473:5) [V] = 5 (ROAMING | SHARED)",
        "  Unknown (32473:99) [V] = 0x616263 (\"abc\")",
    ];
    assert_eq!(tree.lines()[4..], expected);
}

#[test]
fn json_from_a_capture_has_its_place() {
    let expected = json!({
        "command": "Device-Watchdog-Request", "code": 280, "application": 0, "flags": "R",
        "hop_by_hop": 1, "end_to_end": 2,
        "avps": [
            {"name": "Origin-Host", "code": 264, "flags": "M", "value": "a.example.net"},
            {"name": "Origin-Realm", "code": 296, "flags": "M", "value": "example.net"},
        ],
        "problems": [],
        "frame": 1, "time": "2001-09-09T01:46:40.000005Z",
        "source": "192.0.2.1:40000", "destination": "192.0.2.2:3868",
    });
    assert_eq!(
        with_base("decode - --json", capture()).exits(0).json(),
        [expected]
    );
}

#[test]
fn a_capture_raw_bytes_and_hex_give_the_same_message() {
    for input in [capture(), bytes(DWR), DWR.to_uppercase().into()] {
        assert_eq!(with_base("decode - --hex", input).exits(0).lines(), [DWR]);
    }
}

#[test]
fn a_problem_is_reported_in_every_format_and_hides_nothing() {
    // An Origin-State-Id of two octets.
    let input = format!("{}\n{DWR}", dwr_with("00000116 4000000a 00010000"));
    with_base("decode -", &input)
        .exits(1)
        .prints("0x0001 (invalid)\n  ! problem: Origin-State-Id: ")
        .prints("\n\nline 2\n");
    assert_eq!(
        with_base("decode - --hex", &input)
            .exits(1)
            .complains("line 1: Origin-State-Id: ")
            .lines()
            .len(),
        2
    );
    let json = with_base("decode - --json", &input)
        .exits(1)
        .complains("problems in 1 of 2 messages")
        .json();
    assert_eq!(json[0]["problems"][0]["result_code"], 5014);
    assert_eq!(json[1]["problems"], json!([]));
}

#[test]
fn tolerant_passes_a_deviation_but_not_an_unreadable_message() {
    let repeated = dwr_with("00000108 40000009 61000000");
    with_base("decode -", &repeated).exits(1);
    with_base("decode - --tolerant", &repeated)
        .exits(0)
        .prints("! tolerated: Origin-Host: ");
    with_base("decode - --tolerant --json", &repeated)
        .exits(0)
        .prints(r#""result_code":5009"#);
    with_base("decode - --tolerant", dwr_with("00000108 40000007"))
        .exits(1)
        .prints("unreadable: 0x0000010840000007");
}

#[test]
fn a_fault_of_the_input_goes_to_standard_error_with_its_place() {
    let folder = Folder::with(&[("log.txt", &format!("01 0z\n{DWR}"))]);
    let run = folder.run("decode log.txt --hex", "").exits(1);
    assert_eq!(
        run.stderr,
        "error: log.txt: line 1, column 5: `z` is not a hex digit\n"
    );
    assert_eq!(run.lines(), [DWR]);
}

#[test]
fn an_input_without_messages_says_so() {
    assert!(
        with_base("decode -", "")
            .exits(0)
            .complains("no Diameter message")
            .stdout
            .is_empty()
    );
}

#[test]
fn a_peers_text_cannot_steer_the_terminal() {
    // User-Name: ESC, LF, DEL, U+009B, U+202E, a quote and `é`.
    let message = dwr_with("00000001 40000013 1b0a7fc2 9be280ae 22c3a900");
    with_base("decode -", &message)
        .exits(0)
        .prints(r#"= "\u{1b}\n\u{7f}\u{9b}\u{202e}\"é""#);
    with_base("decode - --json", &message)
        .exits(0)
        .prints(r#""\u001b\n\u007f\u009b\u202e\"é""#);
}

#[test]
fn the_limits_have_flags() {
    with_base("decode - --max-size 63", DWR)
        .exits(1)
        .complains("past the limit of 63");
    with_base("decode - --max-size 64", DWR).exits(0);

    let large = bytes(&dwr_with(&format!(
        "0000ffff 00100008 {}",
        "00".repeat(1 << 20)
    )));
    with_base("decode - --hex", &large)
        .exits(1)
        .complains("past the limit of 1048576");
    with_base("decode - --hex --max-size 2MiB", &large).exits(0);

    let nested = dwr_with(
        &(0..33)
            .rev()
            .map(|inner| format!("00000006 8000{:04x} 00007ed9", 12 + 12 * inner))
            .collect::<String>(),
    );
    let folder = Folder::with(&[("plans.xml", PLANS)]);
    folder
        .run("decode - --dict base --dict plans.xml", &nested)
        .exits(1)
        .prints("UNABLE_TO_COMPLY");
    folder
        .run(
            "decode - --dict base --dict plans.xml --max-depth 33",
            &nested,
        )
        .exits(0);
}
