//! Builds `tests/user-crate` as a user would: outside the workspace, with its own manifest.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

#[test]
fn a_crate_outside_the_workspace_builds_and_its_mistakes_do_not() {
    let folder = tempfile::tempdir().unwrap();
    let user = folder.path();
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    copy(&workspace.join("tests/user-crate"), user);
    fs::copy(
        workspace.join("tests/plans.xml"),
        user.join("dictionaries/plans.xml"),
    )
    .unwrap();
    fs::copy(workspace.join("Cargo.lock"), user.join("Cargo.lock")).unwrap();
    replace(
        &user.join("Cargo.toml"),
        "../..",
        &workspace.to_string_lossy().replace('\\', "/"),
    );

    each_way_in_gives_the_same_bytes(user);
    each_mistake_is_an_error_at_its_line(user);
    a_change_to_an_imported_file_is_seen(user);
}

fn each_way_in_gives_the_same_bytes(user: &Path) {
    let output = cargo(user, &["run"]);
    assert_eq!(
        String::from_utf8_lossy(&output.stderr),
        "",
        "no error and no warning"
    );
    assert_eq!(
        String::from_utf8_lossy(&output.stdout).trim(),
        "all three agree"
    );
}

/// A line that ends in `//~ text` must get an error with that text.
fn each_mistake_is_an_error_at_its_line(user: &Path) {
    let mut checked = 0;
    for file in fs::read_dir(user.join("examples"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        let name = file.file_stem().unwrap().to_str().unwrap();
        let output = cargo(user, &["build", "--example", name]);
        let errors = String::from_utf8_lossy(&output.stderr).replace('\\', "/");
        for (index, line) in fs::read_to_string(&file).unwrap().lines().enumerate() {
            let Some((_, text)) = line.split_once("//~ ") else {
                continue;
            };
            let place = format!("--> examples/{name}.rs:{}:", index + 1);
            let found = errors
                .split("\nerror")
                .any(|error| error.contains(&place) && said(error).contains(text));
            assert!(found, "no `{text}` at {place}\n{errors}");
            checked += 1;
        }
    }
    assert!(checked > 10);
}

/// An error without the comments of the source lines that it quotes.
fn said(error: &str) -> String {
    error
        .lines()
        .filter_map(|line| line.split("//~").next())
        .collect()
}

fn a_change_to_an_imported_file_is_seen(user: &Path) {
    replace(
        &user.join("dictionaries/plans.xml"),
        "{ Plan-Name }",
        "{ Plan-Nmae }",
    );
    let errors = String::from_utf8_lossy(&cargo(user, &["build"]).stderr).into_owned();
    assert!(
        errors.contains("plans.xml:15:18") && errors.contains("did you mean `Plan-Name`?"),
        "{errors}"
    );
}

fn cargo(user: &Path, arguments: &[&str]) -> Output {
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .current_dir(user)
        .args(arguments)
        .args(["--quiet", "--offline", "--color=never"]);
    cargo.env(
        "CARGO_TARGET_DIR",
        Path::new(env!("CARGO_TARGET_TMPDIR")).join("user-crate"),
    );
    cargo.output().unwrap()
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        if entry.path().is_dir() {
            copy(&entry.path(), &to.join(entry.file_name()));
        } else {
            fs::write(to.join(entry.file_name()), fs::read(entry.path()).unwrap()).unwrap();
        }
    }
}

fn replace(file: &Path, old: &str, new: &str) {
    fs::write(file, fs::read_to_string(file).unwrap().replace(old, new)).unwrap();
}
