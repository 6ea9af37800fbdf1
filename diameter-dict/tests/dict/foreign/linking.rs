//! AVPs that a file uses and does not define, or defines at odds with others.

use diameter_dict::DataType;

use super::*;

fn go(avps: &[String]) -> String {
    format!(
        "<diameter><application id=\"4\">\n{}\n</application></diameter>",
        avps.join("\n")
    )
}

fn avp(name: &str, code: u32, vendor: u32, data_type: &str) -> String {
    format!(
        r#"<avp name="{name}" code="{code}" vendor-id="{vendor}"><data type="{data_type}"/></avp>"#
    )
}

fn holder(members: &[&str]) -> String {
    let rules: String = members
        .iter()
        .map(|name| format!(r#"<rule avp="{name}" max="1"/>"#))
        .collect();
    format!(
        r#"<avp name="Holder" code="99" vendor-id="{EXAMPLE}"><data type="Grouped">{rules}</data></avp>"#
    )
}

#[test]
fn a_member_comes_from_a_file_beside_it_or_else_from_a_bundled_one() {
    let own = go(&[holder(&["Plan", "Subscription-Id", "TGPP-IMSI", "Nowhere"])]);
    let dictionary = load_among(&[
        ("own.xml", &own),
        ("other.xml", JDIAMETER),
        ("plans.xml", GO_DIAMETER),
    ]);
    assert_eq!(
        group(&dictionary, "Holder"),
        "[ Plan ] [ Subscription-Id ] [ 3GPP-IMSI ]"
    );
    assert_eq!(group(&dictionary, "Plan"), "{ Plan-Name } [ Plan-Tier ]");
    assert_eq!(
        group(&dictionary, "Subscription-Id"),
        "{ Subscription-Id-Type } { Subscription-Id-Data }"
    );
    let warnings = [
        "plans.xml`: `Plan`",
        "the bundled dictionaries: `Subscription-Id`, `TGPP-IMSI`",
        "no AVP is named `Nowhere`, so `Holder` loses this rule",
    ];
    assert_warnings(&dictionary, &warnings);
}

#[test]
fn a_file_that_needs_no_other_reads_none() {
    let dictionary = load_among(&[("a.xml", GO_DIAMETER), ("b.xml", GO_DIAMETER)]);
    assert_eq!(dictionary.files().count(), 1);
}

#[test]
fn a_borrowed_group_holds_the_files_own_definition_of_a_member() {
    let dictionary = load(&go(&[
        holder(&["Subscription-Id"]),
        avp("Subscriber", 444, 0, "OctetString"),
    ]));
    assert_eq!(
        group(&dictionary, "Subscription-Id"),
        "{ Subscription-Id-Type } { Subscriber }"
    );
}

#[test]
fn a_name_that_two_vendors_use_means_that_of_the_groups_vendor() {
    let avps = [
        avp("Tier", 9001, 10415, "Time"),
        avp("Tier", 2, EXAMPLE, "Time"),
        holder(&["Tier"]),
    ];
    let dictionary = load(&go(&avps));
    assert_eq!(group(&dictionary, "Holder"), "[ 32473:Tier ]");
    assert_warnings(&dictionary, &[]);
}

#[test]
fn a_second_avp_with_the_same_code_or_name_is_reported() {
    let avps = [
        avp("A", 1, EXAMPLE, "Time"),
        avp("B", 1, EXAMPLE, "Float32"),
        avp("A", 2, EXAMPLE, "Time"),
        holder(&["B"]),
    ];
    let dictionary = load(&go(&avps));
    assert_warnings(
        &dictionary,
        &["`B` is left out: `A` has its code", "this one is `A-2`"],
    );
    assert_eq!(group(&dictionary, "Holder"), "[ A ]");
}

#[test]
fn a_base_avp_under_another_name_or_type_is_the_base_one() {
    let dictionary = load(&go(&[avp("Login", 1, 0, "Time"), holder(&["Login"])]));
    assert_warnings(
        &dictionary,
        &[
            "AVP 1 is `User-Name`",
            "keeps the base protocol's type UTF8String",
        ],
    );
    assert_eq!(group(&dictionary, "Holder"), "[ User-Name ]");
}

#[test]
fn an_address_that_its_rfc_gives_no_family_has_none() {
    // RFC 7155 §4.4.10.5.1
    let dictionary = load(&go(&[avp("Framed-IP-Address", 8, 0, "Address")]));
    assert_eq!(
        dictionary.avp(8, 0).unwrap().data_type(),
        DataType::OctetString
    );
    assert_warnings(&dictionary, &["with no family before it"]);
}

#[test]
fn a_vendor_that_the_v_bit_and_the_rfc_both_deny_is_dropped() {
    // RFC 5778 §6.2
    let flawed =
        avp("Service-Selection", 493, 10415, "UTF8String").replace("code=", "must-not=\"V\" code=");
    let dictionary = load(&go(&[flawed]));
    assert_eq!(
        dictionary.avp_named("Service-Selection").unwrap().vendor(),
        0
    );
    assert_warnings(&dictionary, &["contradicts its V bit"]);
}
