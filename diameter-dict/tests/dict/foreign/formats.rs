//! What each of the XML formats says.

use diameter_dict::{DataType, FlagRule, OctetFormat};

use super::*;

#[test]
fn wireshark_types_follow_their_typedefns() {
    let dictionary = load(WIRESHARK);
    let name = dictionary.avp(1, EXAMPLE).unwrap();
    assert_eq!(
        (name.data_type(), name.m_bit()),
        (DataType::Utf8String, FlagRule::MustNot)
    );
    assert_warnings(
        &dictionary,
        &[
            "9:20 no application is given for `Plan-Audit-Request`",
            "`Unused` names both 1 and 2",
        ],
    );
    let tier = dictionary.avp(2, EXAMPLE).unwrap();
    assert_eq!(
        [0, 1, 2].map(|number| tier.value_name(number).unwrap()),
        ["Basic & free", "Unused", "Unused (2)"]
    );
}

#[test]
fn a_typedefn_that_is_its_own_parent_gives_octets() {
    let dictionary =
        load(&WIRESHARK.replace("type-parent=\"UTF8String\"", "type-parent=\"Title\""));
    assert_eq!(
        dictionary.avp(1, EXAMPLE).unwrap().data_type(),
        DataType::OctetString
    );
    assert!(
        dictionary
            .warnings()
            .to_string()
            .contains("no type is named `Title`")
    );
}

#[test]
fn an_ip_address_is_bare_octets_in_the_codes_of_radius() {
    let dictionary = load(WIRESHARK);
    assert_eq!(
        dictionary.avp(255, EXAMPLE).unwrap().octet_format(),
        Some(OctetFormat::IpAddress)
    );
    assert_eq!(
        dictionary.avp(256, EXAMPLE).unwrap().data_type(),
        DataType::Address
    );
}

#[test]
fn wireshark_commands_are_open_in_any_application_and_those_of_base_keep_their_grammars() {
    let dictionary = load(WIRESHARK);
    for (application, code, name) in [
        (PLANS, PLAN, "Plan-Answer"),
        (7, PLAN, "Plan-Answer"),
        (7, PLAN + 1, "Plan-Audit-Answer"),
    ] {
        let command = dictionary.command(application, code, false).unwrap();
        assert_eq!(
            (command.name(), rules(command.grammar()).as_str()),
            (name, "")
        );
        assert!(command.is_proxiable() && command.grammar().other().is_some());
    }
    let watchdog = dictionary.command(0, 280, true).unwrap();
    assert_eq!(
        rules(watchdog.grammar()),
        "{ Origin-Host } { Origin-Realm } [ Origin-State-Id ]"
    );
    assert_eq!(
        group(&dictionary, "Plan"),
        "* [ Plan-Name ] * [ Plan-Tier ]"
    );
}

#[test]
fn a_base_avp_keeps_its_type_and_gains_the_files_values() {
    let dictionary = load(WIRESHARK);
    let result = dictionary.avp(268, 0).unwrap();
    assert_eq!(
        (result.data_type(), result.value_name(4999)),
        (DataType::Unsigned32, Some("PLAN_EXPIRED"))
    );
}

#[test]
fn go_diameter_rules_become_an_open_grammar_with_session_id_first() {
    let dictionary = load(GO_DIAMETER);
    assert_warnings(&dictionary, &[]);
    let request = dictionary.command_named("PLR").unwrap();
    assert_eq!(request.answer().unwrap().name(), "Plan-Answer");
    assert_eq!(
        rules(request.grammar()),
        "< Session-Id > { Origin-Host } 2*3 { Plan } * [ Route-Record ]"
    );
    assert!(request.grammar().other().is_some());
    assert_eq!(
        (request.application().id(), request.application().vendor()),
        (PLANS, EXAMPLE)
    );
    assert_eq!(group(&dictionary, "Plan"), "{ Plan-Name } [ Plan-Tier ]");
    let avp = |code| dictionary.avp(code, EXAMPLE).unwrap();
    assert_eq!(
        [1, 2, 4].map(|code| avp(code).m_bit()),
        [FlagRule::MustNot, FlagRule::Must, FlagRule::May]
    );
    assert_eq!(avp(2).value_name(1), Some("GOLD"));
    assert_eq!(avp(4).octet_format(), Some(OctetFormat::IpAddress));
}

#[test]
fn each_flaw_is_a_warning_at_its_place_and_the_rest_is_read() {
    let flawed = GO_DIAMETER
        .replace("must-not=", "must_not=")
        .replace("\"UTF8String\"", "\"UTF8Strin\"")
        .replace("code=\"0\"", "code=\"zero\"")
        .replace("code=\"4\"", "")
        .replace("</application>", "<note/>stray</application>");
    let dictionary = load(&flawed);
    let warnings = [
        "16:53 <avp> has no attribute `must_not`",
        "17:19 no type is named `UTF8Strin`, so `Plan-Name` is an OctetString",
        "21:21 `zero` is no number that fits here, so `BASIC` is left out",
        "31:6 `Plan-Gateway` has no `code`, and is left out",
        "32:4 <note> does not belong here",
        "32:10 this text means nothing here",
    ];
    assert_warnings(&dictionary, &warnings);
    assert_eq!(group(&dictionary, "Plan"), "{ Plan-Name } [ Plan-Tier ]");
}

#[test]
fn jdiameter_multiplicities_and_indexes_become_rules() {
    let dictionary = load(JDIAMETER);
    assert_warnings(
        &dictionary,
        &["no AVP is named `Subscriber`, so this rule goes by its code, 1"],
    );
    let request = dictionary.command(PLANS, PLAN, true).unwrap();
    assert_eq!(
        rules(request.grammar()),
        "< Session-Id > 1* { Plan } [ User-Name ] 0*0 [ Result-Code ]"
    );
    assert_eq!(
        group(&dictionary, "Plan"),
        "{ Plan-Name } 0*4 [ Plan-Tier ]"
    );
    let tier = dictionary.avp(2, EXAMPLE).unwrap();
    assert_eq!(
        (tier.data_type(), tier.value_name(1)),
        (DataType::Unsigned32, Some("Gold"))
    );
}

#[test]
fn where_a_jdiameter_rules_name_and_code_disagree_the_name_counts() {
    let dictionary = load(&JDIAMETER.replace("code=\"3\" vendor=", "code=\"2\" vendor="));
    assert_warnings(
        &dictionary,
        &[
            "`Plan` is AVP 3 of vendor 32473, and not AVP 2",
            "`Subscriber`",
        ],
    );
}

#[test]
fn seagull_fields_become_avps_and_open_commands() {
    let dictionary = load(SEAGULL);
    assert_warnings(&dictionary, &[]);
    let octets = dictionary.avp(5, EXAMPLE).unwrap();
    assert_eq!(
        (octets.data_type(), octets.m_bit()),
        (DataType::Unsigned64, FlagRule::Must)
    );
    assert!(
        dictionary
            .avp(3, EXAMPLE)
            .unwrap()
            .grammar()
            .unwrap()
            .other()
            .is_some()
    );
    assert_eq!(
        dictionary.avp(263, 0).unwrap().data_type(),
        DataType::Utf8String
    );
    let request = dictionary.command(PLANS, PLAN, true).unwrap();
    assert!(request.is_proxiable() && request.answer().unwrap().name() == "PLA");
    assert!(
        dictionary
            .command_named("CER")
            .unwrap()
            .grammar()
            .rule_named("Product-Name")
            .is_some()
    );
}
