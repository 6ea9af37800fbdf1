//! Rust names.

use diameter_dict::Generator;

use crate::*;

fn generate(body: &str) -> diameter_dict::Generated {
    Generator::new()
        .text("test.xml", wrap(body))
        .generate()
        .unwrap()
}

#[test]
fn an_avps_name_gives_its_type_and_its_field() {
    let names = [
        ("QoS-Information", "QosInformation", "qos_information"),
        (
            "Framed-IPv6-Prefix",
            "FramedIpv6Prefix",
            "framed_ipv6_prefix",
        ),
        ("3GPP-IMSI", "TgppImsi", "tgpp_imsi"),
        ("3GPP2-BSID", "Tgpp2Bsid", "tgpp2_bsid"),
        ("5QI", "FiveQi", "five_qi"),
        ("Type", "Type", "r#type"),
        ("Self", "SelfAvp", "self_avp"),
        ("Other", "Other", "other_avp"),
        ("Result", "ResultAvp", "result"),
        ("QoS-Rule/Base_2", "QosRuleBase2", "qos_rule_base_2"),
    ];
    let avp = |(code, (name, ..)): (u32, (&str, _, _))| {
        format!(r#"<avp name="{name}" code="{code}" vendor="1" type="Time"/>"#)
    };
    let rules: String = names
        .iter()
        .map(|(name, ..)| format!("{{ {name} }}"))
        .collect();
    let generated =
        generate(&((1..).zip(names).map(avp).collect::<String>() + &group("G", 9000, &rules)));
    for (_, marker, field) in names {
        let expected = format!("#[avp({marker})]\n        pub {field}: rt::Time,");
        assert!(generated.source().contains(&expected), "{expected}");
    }
}

#[test]
fn of_two_names_that_differ_in_case_the_later_gets_its_numbers_and_a_warning() {
    let avps = r#"<avp name="Plan-ID" code="1" vendor="7" type="Time"/>
<avp name="Plan-Id" code="2" vendor="7" type="Time"/>"#;
    let generated = generate(avps);
    assert_eq!(
        summary(generated.warnings()),
        ["3:12 `Plan-Id` is `PlanIdV7C2` in Rust, as `PlanId` is taken"]
    );

    let pinned = generate(&avps.replace(r#"code="2""#, r#"code="2" rust-name="OtherPlanId""#));
    assert!(pinned.warnings().is_empty() && pinned.source().contains("pub struct OtherPlanId;"));
}

#[test]
fn a_dictionarys_name_gives_a_module_name() {
    for (name, module) in [
        ("My Plans", "my_plans"),
        ("3gpp-x", "tgpp_x"),
        ("mod", "mod_dictionary"),
        ("../..", "dictionary"),
    ] {
        let xml = format!(r#"<dictionary name="{name}" format="1"/>"#);
        assert_eq!(
            Generator::new()
                .text("a.xml", xml)
                .generate()
                .unwrap()
                .name(),
            module
        );
    }
}

#[test]
fn a_roots_public_names_do_not_depend_on_the_other_roots() {
    let module = |generator: Generator| {
        let generated = generator
            .text("plans.xml", PLANS)
            .modules("apps")
            .generate()
            .unwrap();
        let text = generated
            .source()
            .split_once("pub mod plans {")
            .unwrap()
            .1
            .split_once("\n}")
            .unwrap()
            .0;
        // What stands before `as` is a private name.
        let words: Vec<_> = text
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty())
            .collect();
        let public = words.windows(2).filter(|pair| !pair.contains(&"as"));
        public.map(|pair| pair[0].to_owned()).collect::<Vec<_>>()
    };
    let rival = wrap(r#"<avp name="Plan-Name" code="1" vendor="7" type="Time"/>"#);
    assert_eq!(
        module(Generator::new().text("rival.xml", rival)),
        module(Generator::new())
    );
}
