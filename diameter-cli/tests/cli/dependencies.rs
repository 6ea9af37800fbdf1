//! What it takes to build the binary, and so the node with all its default parts.

use std::process::Command;

#[test]
fn only_the_feature_dtls_needs_a_c_library() {
    assert_eq!(bindings(""), [""; 0]);
    assert_eq!(bindings("dtls"), ["openssl-sys"]);
}

/// The crates that bind a library which they do not bring along, by the custom of `-sys`.
fn bindings(features: &str) -> Vec<String> {
    let output = Command::new(env!("CARGO"))
        .args(["tree", "--package", "diameter-cli", "--edges", "no-dev"])
        .args([
            "--target",
            "x86_64-unknown-linux-gnu",
            "--features",
            features,
        ])
        .args(["--prefix", "none", "--format", "{p} {f}"])
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");
    let tree = String::from_utf8(output.stdout).unwrap();
    let foreign = tree.lines().filter(|line| !line.contains("bundled"));
    let names = foreign.filter_map(|line| line.split(' ').next());
    // That one only describes the kernel.
    let names = names.filter(|name| name.ends_with("-sys") && *name != "linux-raw-sys");
    let mut names = Vec::from_iter(names.map(String::from));
    names.dedup();
    names
}
