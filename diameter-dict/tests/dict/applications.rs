//! Commands, overrides and `<extend>`.

use diameter_dict::FlagRule;

use crate::*;

/// Two applications with command 272. `Gx` changes the M bit of Class and the grammar of Inner.
fn two_applications() -> String {
    let request = |more| {
        command(&format!(
            "<CC-Request> ::= < Diameter Header: 272, REQ > [ Outer ] {more}"
        ))
    };
    let overrides = r#"<override name="Class" must-not="M"/><override name="Inner"><ccf>{ Class }</ccf></override>"#;
    group("Outer", 9000, "[ Inner ]")
        + &group("Inner", 9001, "[ Class ] [ User-Name ]")
        + &application("Gx", 16777238, &(request("[ Class ]") + overrides))
        + &application("Gy", 4, &request("{ User-Name }"))
}

fn inner(dictionary: &Dictionary, application: u32) -> diameter_dict::Grammar<'_> {
    let outer = dictionary
        .command(application, 272, true)
        .unwrap()
        .grammar()
        .rule(9000, 0)
        .unwrap();
    outer
        .avp()
        .grammar()
        .unwrap()
        .rule(9001, 0)
        .unwrap()
        .avp()
        .grammar()
        .unwrap()
}

#[test]
fn the_application_id_chooses_between_grammars_of_one_command() {
    let dictionary = load(&two_applications());
    let grammar = |application| {
        dictionary
            .command(application, 272, true)
            .map(|command| rules(command.grammar()))
    };
    assert_eq!(grammar(16777238).unwrap(), "[ Outer ] [ Class ]");
    assert_eq!(grammar(4).unwrap(), "[ Outer ] { User-Name }");
    assert_eq!(grammar(5), None);
    let gx = dictionary.application(16777238).unwrap();
    assert_eq!(
        gx.command_named("cc-request").unwrap().application().id(),
        16777238
    );
}

#[test]
fn an_override_reaches_into_groups_and_stays_in_its_application() {
    let dictionary = load(&two_applications());
    let (gx, gy) = (inner(&dictionary, 16777238), inner(&dictionary, 4));
    assert_eq!(
        (rules(gx).as_str(), rules(gy).as_str()),
        ("{ Class }", "[ Class ] [ User-Name ]")
    );
    assert_eq!(
        [gx, gy].map(|grammar| grammar.rule(25, 0).unwrap().m_bit()),
        [FlagRule::MustNot, FlagRule::Must]
    );
    assert_eq!(
        dictionary
            .application(16777238)
            .unwrap()
            .avp(25, 0)
            .unwrap()
            .m_bit(),
        FlagRule::MustNot
    );
    assert_eq!(dictionary.avp(25, 0).unwrap().m_bit(), FlagRule::Must);
}

#[test]
fn a_command_for_any_application_serves_those_that_lack_it() {
    let dictionary = load(&application(
        "X",
        99,
        &command("<My-RAR> ::= < Diameter Header: 258, REQ >"),
    ));
    let name = |application, code| {
        dictionary
            .command(application, code, true)
            .map(|command| command.name())
    };
    assert_eq!(
        [name(99, 258), name(98, 258), name(98, 257)],
        [Some("My-RAR"), Some("Re-Auth-Request"), None]
    );
}

#[test]
fn an_importer_replaces_an_application_command_by_command() {
    let own = command("<Credit-Control-Request> ::= < Diameter Header: 272, REQ > { Class }")
        + r#"<override name="CC-Request-Number" may="M"/>"#;
    let dictionary = load(&format!(
        r#"<import name="credit-control"/>{}"#,
        application("Mine", 4, &own)
    ));
    let request = dictionary.command_named("CCR").unwrap();
    assert_eq!(rules(request.grammar()), "{ Class }");
    assert_eq!(
        request
            .answer()
            .unwrap()
            .grammar()
            .rule(415, 0)
            .unwrap()
            .m_bit(),
        FlagRule::May
    );
    assert_eq!(dictionary.application(4).unwrap().name(), "Mine");
}

#[test]
fn a_group_that_is_defined_again_differs_only_in_that_files_applications() {
    let request = command("<R> ::= < Diameter Header: 1, REQ > [ Subscription-Id ]");
    let dictionary = load(&format!(
        r#"<import name="credit-control"/>{}{}"#,
        group("Subscription-Id", 443, "[ Class ]"),
        application("X", 99, &request)
    ));
    let grammar = |id| {
        rules(
            dictionary
                .application(id)
                .unwrap()
                .avp(443, 0)
                .unwrap()
                .grammar()
                .unwrap(),
        )
    };
    assert_eq!(
        [grammar(99), grammar(4)],
        [
            "[ Class ]",
            "{ Subscription-Id-Type } { Subscription-Id-Data }"
        ]
    );
    assert!(
        dictionary
            .warnings()
            .to_string()
            .contains("defined again with another grammar")
    );
}

#[test]
fn an_answer_echoes_what_both_it_and_its_request_require() {
    let dictionary = Dictionary::load("credit-control").unwrap();
    let echoed = |name| {
        let rules = dictionary.command_named(name).unwrap().grammar().rules();
        rules
            .filter(|rule| rule.is_echoed())
            .map(|rule| rule.avp().name())
            .collect::<Vec<_>>()
    };
    assert_eq!(
        echoed("CCA"),
        [
            "Auth-Application-Id",
            "CC-Request-Type",
            "CC-Request-Number"
        ]
    );
    assert!(echoed("CCR").is_empty());
}

#[test]
fn extend_adds_to_commands_enumerations_and_every_variant_of_a_group() {
    let dictionary = load(
        &(two_applications()
            + r#"<extend name="Inner"><ccf>*[ Route-Record ]</ccf></extend>
             <extend name="Inner" application="Gy"><ccf>[ Proxy-State ]</ccf></extend>
             <extend name="DWR"><ccf>[ Outer ]</ccf></extend>
             <extend name="Disconnect-Cause"><value name="BORED" code="9"/></extend>"#),
    );
    assert_eq!(
        rules(inner(&dictionary, 16777238)),
        "{ Class } * [ Route-Record ]"
    );
    assert_eq!(
        rules(inner(&dictionary, 4)),
        "[ Class ] [ User-Name ] * [ Route-Record ] [ Proxy-State ]"
    );
    assert!(rules(dictionary.command(0, 280, true).unwrap().grammar()).ends_with("[ Outer ]"));
    assert_eq!(dictionary.avp(273, 0).unwrap().value_name(9), Some("BORED"));
}

#[test]
fn an_experimental_result_is_named_by_application_vendor_and_code() {
    let result = |name| format!(r#"<experimental-result name="{name}" code="5001" vendor="7"/>"#);
    let dictionary = load(&(result("ANY") + &application("X", 99, &result("OWN"))));
    let name = |application, vendor| {
        dictionary
            .experimental_result(application, vendor, 5001)
            .map(|found| found.name())
    };
    assert_eq!(
        [name(99, 7), name(98, 7), name(99, 8)],
        [Some("OWN"), Some("ANY"), None]
    );
}

#[test]
fn each_kind_of_faulty_application_or_extension_is_named() {
    let within = |body: &str| application("X", 99, body);
    let header = |rest: &str| command(&format!("<R> ::= < Diameter Header: {rest} >"));
    let extend = |name: &str, ccf: &str| {
        format!(r#"<extend name="{name}"><ccf><![CDATA[{ccf}]]></ccf></extend>"#)
    };
    for (body, message) in [
        (
            within(&header("1, REQ, 98")),
            "the header says application 98",
        ),
        (
            within(&header("1, REQ, ERR")),
            "a request cannot have `ERR`",
        ),
        (within(&header("16777216")), "at most 16777215"),
        (
            within(&(header("1") + &header("1, PXY"))),
            "two answers with code 1",
        ),
        (
            within(&(header("1") + &header("2"))),
            "two commands named `R`",
        ),
        (within(&command("[ Class ]")), "not a grammar for <command>"),
        (within("<command/>"), "lacks its <ccf>"),
        (within("") + &within(""), "application 99 is defined twice"),
        (
            within(r#"<override name="Class"><ccf>[ Class ]</ccf></override>"#),
            "has no grammar",
        ),
        (extend("Proxy-Info", "[ Class ]"), "cannot be changed"),
        (extend("DWR", "< Class >"), "cannot add a fixed rule"),
        (
            extend("DWR", "[ Origin-Host ]"),
            "already lists `Origin-Host`, with other bounds",
        ),
        (
            extend("Acounting-Request", "[ Class ]"),
            "no command, is named `Acounting-Request`",
        ),
        (
            two_applications() + &extend("CC-Request", "[ Class ]"),
            "both `Gx` and `Gy` have",
        ),
    ] {
        assert_fault(&body, message);
    }
}
