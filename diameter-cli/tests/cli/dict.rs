use crate::{DWR, Folder, PLANS, dwr_with, run};

fn dictionary(content: &str) -> String {
    format!(r#"<dictionary name="mine" format="1">{content}</dictionary>"#)
}

#[test]
fn check_passes_a_file_standard_input_and_a_bundled_name() {
    let folder = Folder::with(&[("plans.xml", PLANS)]);
    folder
        .run("dict check plans.xml", "")
        .exits(0)
        .prints("plans.xml: no errors");
    folder.run("dict check -", PLANS).exits(0);
    folder.run("dict check credit-control", "").exits(0);
}

#[test]
fn every_command_gives_all_faults_of_a_dictionary_with_their_places() {
    let faulty = PLANS
        .replace("[ Plan-Name ]", "[ Plan-Nmae ]")
        .replace("Unsigned32", "Unsigned33");
    let folder = Folder::with(&[("plans.xml", &faulty)]);
    for line in [
        "dict check plans.xml",
        "dict generate plans.xml",
        "decode - --dict plans.xml",
    ] {
        let run = folder
            .run(line, DWR)
            .exits(1)
            .complains("plans.xml:6:")
            .complains("plans.xml:11:48");
        assert!(run.complains("did you mean `Plan-Name`?").stdout.is_empty());
    }
}

#[test]
fn generate_prints_rust() {
    run("dict generate -", PLANS)
        .exits(0)
        .prints("@generated")
        .prints("pub struct Plan {");
}

#[test]
fn show_finds_things_by_name_and_by_code() {
    let cases = [
        (
            "origin-host",
            "Origin-Host: AVP 264, DiameterIdentity, M bit set",
        ),
        ("273", "1  BUSY"),
        ("Proxy-Info", "{ Proxy-Host }"),
        ("dwr", "Device-Watchdog-Request (DWR): command 280"),
        ("5001", "DIAMETER_AVP_UNSUPPORTED: Result-Code 5001"),
        ("credit-control", "272  Credit-Control-Request (CCR)"),
    ];
    for (query, expected) in cases {
        run(&format!("dict show {query} --dict credit-control"), "")
            .exits(0)
            .prints(expected);
    }
    let of_vendor = run("dict show 32473:1 --dict -", PLANS)
        .exits(0)
        .prints("Plan-Name: AVP 1 of ");
    assert!(!of_vendor.text().contains("User-Name"));
    run("dict show Orign-Host", "")
        .exits(1)
        .complains("did you mean Origin-Host");
}

#[test]
fn a_file_adds_to_the_bundled_dictionaries_and_a_name_replaces_them() {
    let folder = Folder::with(&[("plans.xml", PLANS)]);
    folder
        .run("dict show CC-Time --dict plans.xml", "")
        .exits(0);
    folder
        .run("dict show CC-Time --dict plans.xml --dict base", "")
        .exits(1);
    folder
        .run("dict show Plan --dict plans.xml --dict base", "")
        .exits(0);
}

#[test]
fn a_users_avp_wins_over_a_bundled_one() {
    // RFC 8506 has AVP 420 as CC-Time, an Unsigned32.
    let message = dwr_with("000001a4 0000000c 61626364");
    let renamed = dictionary(r#"<avp name="Seconds" code="420" type="Unsigned32"/>"#);
    let retyped = dictionary(r#"<avp name="Note" code="420" type="UTF8String"/>"#);
    let folder = Folder::with(&[("renamed.xml", &renamed), ("retyped.xml", &retyped)]);
    assert_eq!(
        folder
            .run("decode - --dict renamed.xml", &message)
            .exits(0)
            .prints("Seconds (420)")
            .stderr,
        ""
    );
    folder
        .run("decode - --dict retyped.xml", &message)
        .exits(0)
        .prints(r#"Note (420) [] = "abcd""#)
        .complains("credit-control");
    folder
        .run("dict show EAP-Payload --dict retyped.xml", "")
        .exits(0);
    folder
        .run(
            "decode - --dict retyped.xml --dict credit-control",
            &message,
        )
        .exits(1)
        .complains("retyped.xml:1:");
}

#[test]
fn a_users_command_wins_over_a_bundled_one() {
    let mine = dictionary(
        r#"<application name="Mine" id="4" kind="auth"><command><ccf><![CDATA[
             <My-Request> ::= < Diameter Header: 272, REQ > { Origin-Host } { Origin-Realm }
           ]]></ccf></command></application>"#,
    );
    let message = DWR.replacen("8000011800000000", "8000011000000004", 1);
    Folder::with(&[("mine.xml", &mine)])
        .run("decode - --dict mine.xml", message)
        .exits(0)
        .prints("My-Request (272)");
}
