use std::fs;
use std::path::Path;

use super::NODE;
use crate::Folder;

/// What a sample may leave out, behind [`NODE`].
const REST: &str = "applications = [3]\n";

#[test]
#[ignore = "needs openssl"]
fn each_configuration_in_the_manual_is_valid() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let pages = fs::read_dir(root.join("docs"))
        .unwrap()
        .map(|it| it.unwrap().path());
    let folder = Folder::with(&[]);
    folder.certify(&["agent.example.net"]);
    let mut checked = 0;
    for page in pages
        .filter(|it| it.is_file())
        .chain([root.join("README.md")])
    {
        let text = fs::read_to_string(&page).unwrap();
        let samples = text
            .split("```toml\n")
            .skip(1)
            .map(|it| it.split("```").next().unwrap());
        for sample in
            samples.filter(|it| !it.contains("dependencies]") && !it.starts_with("diameter-"))
        {
            let config = complete(sample);
            let run = folder.run("serve - --check", &config);
            assert_eq!(
                run.status,
                Some(0),
                "{}: {}{config}",
                page.display(),
                run.stderr
            );
            checked += 1;
        }
    }
    assert!(checked >= 8, "{checked}");
}

/// Puts a part of a configuration into a whole one, and names the test's certificates in it.
fn complete(sample: &str) -> String {
    let mut config = String::new();
    for line in sample.lines() {
        config += match line.split([' ', '=']).next() {
            Some("certificate") => "certificate = 'agent.example.net.pem'",
            Some("key") if line.contains(".key") || line.contains(".pem") => {
                "key = 'agent.example.net.key'"
            }
            Some("ca") => "ca = 'ca.pem'",
            _ => line,
        };
        config += "\n";
    }
    if !config.contains("[node]") {
        let anyone = if config.contains("host = \"*\"") {
            ""
        } else {
            super::ANYONE
        };
        config = format!("{NODE}{REST}{anyone}{config}");
    }
    config
}
