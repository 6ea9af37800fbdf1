//! Erlang's `.dia` files.

use diameter_dict::FlagRule;

use super::*;

#[test]
fn every_section_is_read() {
    let dictionary = load(ERLANG);
    assert_warnings(
        &dictionary,
        &[
            "18:15 the Erlang code of `plans_codec`",
            "19:9 the Erlang code",
        ],
    );
    let request = dictionary.command(PLANS, PLAN, true).unwrap();
    assert_eq!(
        (request.application().name(), request.application().vendor()),
        ("plans", EXAMPLE)
    );
    assert_eq!(rules(request.grammar()), "< Session-Id > 1*3 { Plan }");
    let answer = request.answer().unwrap().grammar();
    assert_eq!(rules(answer), "< Session-Id > { Result-Code }");
    assert!(request.grammar().other().is_some() && answer.other().is_none());
    assert_eq!(group(&dictionary, "Plan"), "{ Plan-Name } [ Plan-Tier ]");

    let avp = |name| dictionary.avp_named(name).unwrap();
    assert_eq!(
        ["Plan-Name", "Plan-Region", "Plan-Note"].map(|name| avp(name).vendor()),
        [EXAMPLE, 10415, 0]
    );
    assert_eq!(
        [avp("Plan-Name").m_bit(), avp("Plan-Tier").m_bit()],
        [FlagRule::May, FlagRule::Must]
    );
    assert_eq!(avp("Plan-Tier").value_name(16), Some("24K GOLD"));
    assert_eq!(avp("Result-Code").value_name(4999), Some("PLAN_EXPIRED"));
    assert_eq!(
        dictionary
            .experimental_result(PLANS, EXAMPLE, 5001)
            .unwrap()
            .name(),
        "ERROR_NO_PLAN"
    );
    assert!(dictionary.avp_named("Plan-Late").is_none());
}

#[test]
fn a_module_is_found_by_its_name_and_gives_its_avps_but_not_its_messages() {
    let heir = "@inherits diameter_gen_plans\n@enum Plan-Tier SILVER 5";
    let decoy = "@name other\n@avp_types Decoy 9009 Time -";
    let dictionary = load_among(&[
        ("heir.dia", heir),
        ("diameter_gen_plans.dia", decoy),
        ("x.dia", ERLANG),
    ]);
    let tier = dictionary.avp(2, EXAMPLE).unwrap();
    assert_eq!(
        (tier.value_name(0), tier.value_name(5)),
        (Some("BASIC"), Some("SILVER"))
    );
    assert!(dictionary.avp_named("Plan-Note").is_some() && dictionary.avp_named("Decoy").is_none());
    assert!(dictionary.application(PLANS).is_none());
}

#[test]
fn a_list_after_inherits_takes_those_avps_and_their_members() {
    let heir = "@inherits diameter_gen_plans Plan\n@avp_vendor_id 7 Plan-Name";
    let dictionary = load_among(&[("heir.dia", heir), ("x.dia", ERLANG)]);
    assert_eq!(group(&dictionary, "Plan"), "{ Plan-Name } [ Plan-Tier ]");
    assert_eq!(dictionary.avp_named("Plan-Name").unwrap().vendor(), 7);
    assert!(dictionary.avp_named("Plan-Note").is_none());
}

#[test]
fn erlangs_own_modules_are_the_bundled_ones() {
    let dictionary = load(
        "@inherits common\n@inherits diameter_gen_base_rfc3588\n@inherits diameter_gen_doic_rfc7683",
    );
    assert_warnings(&dictionary, &[]);
    // RFC 7683 §7.3
    assert!(
        dictionary
            .avp(623, 0)
            .unwrap()
            .grammar()
            .unwrap()
            .rule_named("OC-Report-Type")
            .is_some()
    );
}

#[test]
fn a_missing_module_and_a_cycle_are_named() {
    let dictionary = load_among(&[
        (
            "a.dia",
            "@inherits gone\n@inherits b\n@avp_types A 9001 Grouped -\n@grouped A ::= <AVP Header: 9001> [B] {Lost}",
        ),
        ("b.dia", "@inherits a\n@avp_types B 9002 Time -"),
    ]);
    let warnings = [
        "1:11 cannot inherit `gone`: no .dia file",
        "so `A` loses this rule",
        "1:11 cannot inherit `a`: the files form a cycle",
    ];
    assert_warnings(&dictionary, &warnings);
    assert_eq!(group(&dictionary, "A"), "[ B ]");
    assert!(
        dictionary
            .avp(9001, 0)
            .unwrap()
            .grammar()
            .unwrap()
            .other()
            .is_some()
    );
}

#[test]
fn a_faulty_line_costs_only_itself() {
    let dictionary = load(
        "@avp_types\nA 9001 Time\nB Time M\nC 9003 Enumerated M\n@enum C\nONE\nTWO 2\n@extra 1\n\
         @grouped\nD ::= < AVP Header: 9004 > [ A ]",
    );
    let warnings = [
        "2:1 `A` needs flags",
        "3:1 expected `Name Code Type Flags`",
        "6:1 expected `Name Number`",
        "8:1 no section is named `@extra`",
        "10:1 this grammar of `D` is left out",
    ];
    assert_warnings(&dictionary, &warnings);
    assert_eq!(dictionary.avp(9003, 0).unwrap().value_name(2), Some("TWO"));
}

#[test]
fn a_command_of_a_bundled_application_gets_its_long_name() {
    let dictionary =
        load("@id 4\n@messages\nCCR ::= < Diameter Header: 272, REQ, PXY > < Session-Id >");
    assert_eq!(
        dictionary.command_named("CCR").unwrap().name(),
        "Credit-Control-Request"
    );
}
