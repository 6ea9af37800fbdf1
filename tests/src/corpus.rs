//! The public specs, dictionaries and captures in the folder that `DIAMETER_CORPUS` names.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use serde_json::Value;

use crate::wire::hex;

/// A file or folder of the corpus. Panics without one, so that a test cannot pass by its absence.
pub fn path(relative: &str) -> PathBuf {
    let corpus = env::var_os("DIAMETER_CORPUS").expect("DIAMETER_CORPUS names the corpus");
    PathBuf::from(corpus).join(relative)
}

/// The file names of the captures, in order.
pub fn captures() -> Vec<String> {
    let entries = fs::read_dir(path("captures")).expect("the corpus has captures");
    let mut names: Vec<String> = entries
        .flatten()
        .map(|entry| entry.file_name().to_string_lossy().into())
        .collect();
    names.sort();
    names
}

/// tshark, set to read the Diameter messages of a capture.
pub fn tshark(capture: &str) -> Command {
    let mut tshark = Command::new("tshark");
    tshark.arg("-r").arg(path("captures").join(capture));
    tshark.args([
        "-d",
        "tcp.port==3870,diameter",
        "-d",
        "tcp.port==3871,diameter",
        "-Y",
        "diameter",
    ]);
    tshark
}

/// The messages that tshark finds in a capture.
pub fn messages(capture: &str) -> Vec<Vec<u8>> {
    let json = ["-T", "json", "-x", "--no-duplicate-keys", "-j", "diameter"];
    let output = tshark(capture)
        .args(json)
        .output()
        .expect("tshark is installed");
    let frames: Vec<Value> = serde_json::from_slice(&output.stdout).expect("tshark writes JSON");
    let mut messages = Vec::new();
    for frame in &frames {
        let raw = &frame["_source"]["layers"]["diameter_raw"];
        match raw[0].as_str() {
            Some(only) => messages.push(hex(only)),
            None => {
                let bundled = raw.as_array().into_iter().flatten();
                messages.extend(bundled.filter_map(|message| message[0].as_str()).map(hex));
            }
        }
    }
    assert!(!messages.is_empty(), "tshark finds no message in {capture}");
    messages
}
