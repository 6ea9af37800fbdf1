//! Real captures, against tshark.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use serde_json::Value;

use crate::{Run, binary, run};

pub(crate) fn captures() -> Vec<PathBuf> {
    let corpus = env::var_os("DIAMETER_CORPUS").expect("DIAMETER_CORPUS names the corpus");
    let entries = fs::read_dir(Path::new(&corpus).join("captures")).unwrap();
    let captures: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    assert!(!captures.is_empty());
    captures
}

/// Each message's frame, time, source port and hex.
pub(crate) fn tshark(capture: &Path) -> Vec<(u64, String, String, String)> {
    let options = "-d tcp.port==3870-3871,diameter -Y diameter -T json -x --no-duplicate-keys";
    let mut tshark = Command::new("tshark");
    let output = tshark
        .arg("-r")
        .arg(capture)
        .args(options.split(' '))
        .args(["-j", "diameter frame tcp sctp"])
        .output()
        .expect("tshark is installed");
    let mut messages = Vec::new();
    for packet in serde_json::from_slice::<Vec<Value>>(&output.stdout).unwrap() {
        let layers = &packet["_source"]["layers"];
        let text = |value: &Value| value.as_str().unwrap().to_owned();
        let frame = text(&layers["frame"]["frame.number"]).parse().unwrap();
        let time = text(&layers["frame"]["frame.time_epoch"]);
        let port = layers["tcp"]
            .get("tcp.srcport")
            .unwrap_or(&layers["sctp"]["sctp.srcport"]);
        let raw = &layers["diameter_raw"];
        let raws = if raw[0].is_array() {
            raw.as_array().unwrap()
        } else {
            std::slice::from_ref(raw)
        };
        messages.extend(
            raws.iter()
                .map(|raw| (frame, time.clone(), text(port), text(&raw[0]))),
        );
    }
    messages
}

fn decode(capture: &Path, format: &str) -> Run {
    Run::of(binary().arg("decode").arg(capture).arg(format), &[])
}

#[test]
#[ignore = "needs the corpus and tshark"]
fn decode_finds_the_messages_that_tshark_finds() {
    for capture in captures() {
        let (json, hex) = (decode(&capture, "--json"), decode(&capture, "--hex"));
        let describe = |(message, hex): (Value, &str)| {
            let time = humantime::parse_rfc3339(message["time"].as_str().unwrap()).unwrap();
            let time = time.duration_since(std::time::UNIX_EPOCH).unwrap();
            let time = format!("{}.{:09}", time.as_secs(), time.subsec_nanos());
            let (_, port) = message["source"]
                .as_str()
                .unwrap()
                .rsplit_once(':')
                .unwrap();
            (
                message["frame"].as_u64().unwrap(),
                time,
                port.to_owned(),
                hex.to_owned(),
            )
        };
        let found: Vec<_> = json
            .json()
            .into_iter()
            .zip(hex.lines())
            .map(describe)
            .collect();
        assert!(!found.is_empty());
        assert_eq!(found, tshark(&capture), "{capture:?}");
        // The captures are whole, so no complaint may name a frame.
        assert!(!json.stderr.contains(": frame "), "{}", json.stderr);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn decode_then_encode_gives_the_same_bytes() {
    for capture in captures() {
        let hex = decode(&capture, "--hex");
        let encoded = run("encode - --hex", decode(&capture, "--json").stdout).exits(0);
        assert!(!hex.stdout.is_empty());
        assert_eq!(encoded.lines(), hex.lines(), "{capture:?}");
    }
}
