//! `serve --check`.

use crate::peers::{ACCOUNTING, NODE};
use crate::{Folder, run};

/// Each case is keys for `[node]`, tables for the end, and how the error goes on from the file's name.
#[test]
fn a_fault_is_given_with_line_column_and_cause() {
    let answer = |keys: &str| format!("[[answer]]\n{keys}");
    let str_with = |avps: &str| {
        answer(&format!(
            "command = 'STR'\napplication = 3\nresult = 2001\navps = {avps}"
        ))
    };
    for (keys, tables, expected) in [
        ("wachdog = '30s'", "", "6:1: unknown key `wachdog`"),
        ("watchdog = 30", "", "6:12: expected a time with its unit"),
        (
            "reconnect = '0s'",
            "",
            "6:13: expected a time with its unit",
        ),
        ("max_in_flight = 0", "", "6:17: invalid value"),
        (
            "max_peers = '5'",
            "",
            "6:13: invalid type: string \"5\", expected a whole number above zero, without quotes",
        ),
        ("max_message_length = '1GiB'", "", "6:22: expected a size"),
        (
            "realms = 'a'",
            "",
            "6:10: invalid type: string \"a\", expected a list in square brackets",
        ),
        (
            "realms = ['é', 'b']",
            "",
            "6:11: \"é\" cannot be a host or a realm",
        ),
        (
            "tolerate = ['avp-bits', 'x']",
            "",
            "6:25: no deviation is named `x`",
        ),
        (
            "applications = ['gq']",
            "",
            "6:17: no application is named `gq`",
        ),
        (
            "",
            &answer("command = 'STR'\nresult = 2001"),
            "14:11: `STR` is in none of the applications",
        ),
        ("origin_host = 'b'", "", "6:1: duplicate key"),
        ("product_name = 'é' x", "", "6:20: "),
        ("", "[nod]", "13:2: unknown key `nod`"),
        ("", "[tls]\nca = 'a'", "13:1: missing key `certificate`"),
        ("", "[[peer]]", "13:1: a peer needs `host`"),
        (
            "",
            "[[peer]]\nhost = '*.Example.NET'",
            "14:8: the peer \"*.Example.NET\" is listed twice",
        ),
        (
            "",
            "[[peer]]\nhost = 'a*b'",
            "14:8: the peer \"a*b\" is not a host name",
        ),
        (
            "",
            "[[peer]]\nhost = 'a'\nrequire_tls = true",
            "14:8: this peer requires TLS",
        ),
        (
            "",
            "[[peer]]\nconnect = '127.0.0.1:x'",
            "14:11: \"127.0.0.1:x\" is not an address",
        ),
        (
            "",
            "[[peer]]\nconnect = 'tls://127.0.0.1'",
            "14:11: tls://127.0.0.1:5868 cannot be used",
        ),
        (
            "",
            &answer("command = 'ACA'\nresult = 2001"),
            "14:11: no request is named `ACA`",
        ),
        (
            "",
            &answer("command = 'DWR'\nresult = 2001"),
            "14:11: the node itself answers `DWR`",
        ),
        (
            "",
            &answer("command = 271\nresult = 2001"),
            "14:11: Accounting-Request of application 3 has an answer already",
        ),
        (
            "",
            &answer("command = 'ACR'\napplication = 3\nresult = 200"),
            "16:10: `200` is no result",
        ),
        (
            "",
            &str_with("{ Usr-Name = 'a' }"),
            "17:8: in application 3: Session-Termination-Answer: no AVP is named `Usr-Name`",
        ),
        (
            "",
            &str_with("{ User-Name = ['a', 'b'] }"),
            "17:8: in application 3: User-Name",
        ),
        (
            "",
            &str_with("'{\"User-Name\": '"),
            "17:8: in application 3: invalid JSON",
        ),
    ] {
        run(
            "serve - --check",
            format!("{NODE}{keys}{ACCOUNTING}{tables}"),
        )
        .complains(&format!("error: <stdin>:{expected}"))
        .exits(1);
    }
}

#[test]
fn a_node_that_could_do_nothing_is_refused() {
    run("serve - --check", "")
        .exits(1)
        .complains("1:1: missing key `node`");
    run("serve - --check", NODE)
        .exits(1)
        .complains("the node has no application");
    let deaf = NODE.replace("listen", "# listen");
    run("serve - --check", deaf + ACCOUNTING)
        .exits(1)
        .complains("neither listen nor connect");
}

#[test]
fn an_answer_that_would_lack_a_required_avp_is_refused() {
    let plans = r#"<dictionary name="plans" format="1"><extend name="Accounting-Answer"><ccf>{ Class }</ccf></extend></dictionary>"#;
    let config = NODE.replace(r#""base""#, r#""base", "plans.xml""#) + ACCOUNTING;
    let folder = Folder::with(&[("plans.xml", plans)]);
    folder
        .run("serve - --check", &config)
        .exits(1)
        .complains("Class: the AVP is required, but missing (5005 MISSING_AVP); add it to `avps`");
    folder
        .run("serve - --check", config + "avps.Class = 'gold'")
        .exits(0);
}

#[test]
fn a_file_reads_alike_however_it_was_saved() {
    let utf16 = |text: &str| Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    for (text, status, said) in [("", 0, ""), ("  é = 1", 1, "<stdin>:13:3: ")] {
        let text = format!("{NODE}# é{ACCOUNTING}{text}");
        let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        for saved in [
            utf16(&windows),
            utf16(&text),
            windows.into(),
            text.replace('\n', "\r").into(),
        ] {
            run("serve - --check", saved).exits(status).complains(said);
        }
    }
    run("serve - --check", b"[node]\n# caf\xe9")
        .exits(1)
        .complains("2:6: the text is not UTF-8");
}

#[test]
fn a_file_that_is_named_and_absent_exits_with_2() {
    let tls = "[tls]\nca = 'ca.pem'\ncertificate = 'absent.pem'\nkey = 'a.key'";
    Folder::with(&[])
        .run("serve - --check", format!("{NODE}{ACCOUNTING}{tls}"))
        .exits(2)
        .complains("<stdin>:15:15: cannot read `./absent.pem`");
}

#[test]
fn the_configuration_in_the_help_is_valid() {
    let help = run("serve --help", "");
    let config = &help.text()[help.text().find("[node]").unwrap()..];
    assert_eq!(run("serve - --check", config).exits(0).stderr, "");
}

#[test]
fn a_character_that_only_looks_right_is_named() {
    run("serve - --check", format!("```toml\n{NODE}```"))
        .complains("1:1: the text starts with ```");
    for (line, said) in [
        ("watchdog\u{a0}= '30s'", "U+00A0"),
        ("watchdog = “30s”", "U+201C"),
    ] {
        run("serve - --check", format!("{NODE}{line}"))
            .exits(1)
            .complains(said);
    }
}

#[test]
fn two_listeners_on_one_port_are_refused() {
    let check = |listen: &str, tables: &str| {
        let node = NODE.replace("listen", &format!("listen = [{listen}]\n# "));
        run("serve - --check", format!("{node}{ACCOUNTING}{tables}"))
    };
    let admin = |address: &str| format!("[admin]\nlisten = '{address}'");
    let radius = |listen: &str| {
        format!("[radius]\nlisten = [{listen}]\nclient = [{{ address = '::1', secret = 'a' }}]")
    };
    for (listen, tables, said) in [
        (
            "'127.0.0.1'",
            admin("localhost:3868"),
            "15:10: `node.listen` has 127.0.0.1:3868",
        ),
        (
            "'0.0.0.0'",
            admin("127.0.0.1:3868"),
            "15:10: `node.listen` has 0.0.0.0:3868",
        ),
        (
            "'[::1]:7', 'tcp://[::]:7'",
            String::new(),
            "`node.listen` has [::1]:7",
        ),
        (
            "'[::1]'",
            radius("'0.0.0.0:7', '127.0.0.1:7'"),
            "`radius.listen` has 0.0.0.0:7",
        ),
    ] {
        check(listen, &tables).exits(1).complains(said);
    }
    for (listen, tables) in [
        ("'127.0.0.1'", admin("127.0.0.2:3868")),
        ("'127.0.0.1:0'", admin("127.0.0.1:0")),
        ("'127.0.0.1'", radius("'127.0.0.1:3868'")),
    ] {
        check(listen, &tables).exits(0);
    }
}
