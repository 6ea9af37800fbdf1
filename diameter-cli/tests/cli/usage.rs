use std::io::{BufRead, BufReader, Write};

use crate::{DWR, Folder, binary, bytes, decode, run};

#[test]
fn every_help_has_an_example() {
    let mut commands = vec![String::new()];
    while let Some(command) = commands.pop() {
        let help = run(&format!("{command} --help"), "")
            .exits(0)
            .prints("Example")
            .prints(&format!("  diameter{command} "));
        let listed = help
            .text()
            .lines()
            .skip_while(|line| *line != "Commands:")
            .skip(1);
        let names = listed.map_while(|line| line.split_whitespace().next());
        commands.extend(
            names
                .filter(|name| *name != "help")
                .map(|name| format!("{command} {name}")),
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn bash_completes_commands_and_options() {
    let script = run("completions bash", "").exits(0).text().to_owned();
    for (before, start, expected) in [
        ("diameter", "ser", "serve\n"),
        ("decode", "--tol", "--tolerant\n"),
    ] {
        let words = format!("diameter {} {start}", before.replace("diameter", ""));
        let line = format!(
            "{script}\nCOMP_WORDS=({words}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
             _diameter diameter {start} {before}; echo \"${{COMPREPLY[@]}}\""
        );
        let output = std::process::Command::new("bash")
            .args(["-c", &line])
            .output()
            .unwrap();
        assert_eq!(
            String::from_utf8_lossy(&output.stdout),
            expected,
            "{output:?}"
        );
    }
}

#[test]
fn wrong_usage_exits_with_2() {
    for line in [
        "",
        "decode",
        "decode - --json --hex",
        "decode - --max-size 1x",
        "encode - --max-depth 257",
    ] {
        run(line, "").exits(2);
    }
}

#[test]
fn a_file_that_cannot_be_read_exits_with_2_and_is_named() {
    let folder = Folder::with(&[]);
    for command in [
        "decode",
        "encode",
        "dict check",
        "dict generate",
        "decode - --dict",
    ] {
        folder
            .run(&format!("{command} absent.txt"), "")
            .exits(2)
            .complains("cannot read `absent.txt`");
        folder
            .run(&format!("{command} ."), "")
            .exits(2)
            .complains("cannot read `.`");
    }
}

#[test]
fn a_live_capture_is_shown_before_it_ends() {
    let mut child = binary().args(["decode", "-", "--hex"]).spawn().unwrap();
    child
        .stdin
        .as_mut()
        .unwrap()
        .write_all(&decode::capture())
        .unwrap();
    let line = BufReader::new(child.stdout.take().unwrap()).lines().next();
    assert_eq!(line.unwrap().unwrap(), DWR);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_an_endless_run_quietly() {
    let mut child = binary().args(["decode", "-"]).spawn().unwrap();
    drop(child.stdout.take());
    while child.stdin.as_mut().unwrap().write_all(&bytes(DWR)).is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (output.status.code(), &output.stderr[..]),
        (Some(0), &[][..])
    );
}
