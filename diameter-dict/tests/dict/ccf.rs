//! The Command Code Format, as specs print it.

use diameter_dict::Position;

use crate::*;

fn group_rules(ccf: &str) -> String {
    rules(
        load(&group("My-Group", 9000, ccf))
            .avp(9000, 0)
            .unwrap()
            .grammar()
            .unwrap(),
    )
}

#[test]
fn qualifiers_have_the_bounds_of_rfc_6733_section_3_2() {
    for (rule, min, max) in [
        ("< Class >", 1, Some(1)),
        ("{ Class }", 1, Some(1)),
        ("[ Class ]", 0, Some(1)),
        ("*{ Class }", 1, None),
        ("*[ Class ]", 0, None),
        ("*< Class >", 0, None),
        ("1* [ Class ]", 1, None),
        ("0*1{ Class }", 0, Some(1)),
        ("0*1< Class >", 0, Some(1)),
        ("2*5 [Class]", 2, Some(5)),
        ("* 4 [ Class ]", 0, Some(4)),
        ("*4{ Class }", 1, Some(4)),
        ("0*0 [ Class ]", 0, Some(0)),
        ("[ *Class]", 0, None),
    ] {
        let dictionary = load(&group("G", 9000, rule));
        let found = dictionary
            .avp(9000, 0)
            .unwrap()
            .grammar()
            .unwrap()
            .rule(25, 0)
            .unwrap();
        assert_eq!((found.min(), found.max()), (min, max), "{rule}");
    }
}

#[test]
fn a_least_number_above_the_greatest_is_an_error() {
    assert_fault(
        &group("G", 9000, "3*2 [ Class ] [ User-Name ]"),
        "at least 3 and at most 2",
    );
}

#[test]
fn a_group_header_is_read_in_each_printed_form() {
    for header in [
        "My-Group ::= < AVP Header: 9000 10415 >",
        "My-Group::= <AVP header:9000 10415>",
        "<My-Group>:: = < AVP Header : 9000, 10415>",
        "< My-Group > ::=<AVP Header: 9000, Vendor-Id: 10415>",
        "My-Group ::= < AVP-Header: 9000 Vendor ID: 10415 >",
        "My Group ::= < AVP Header: 9000 >",
        "My\u{2011}Group\u{a0}::=\n <\u{a0}AVP Header: 9000\n 10415 >>",
    ] {
        let avp = group("My-Group", 9000, &format!("{header}\n{{ Class }}"))
            .replace("type=", r#"vendor="10415" type="#);
        let dictionary = load(&avp);
        assert_eq!(
            rules(dictionary.avp(9000, 10415).unwrap().grammar().unwrap()),
            "{ Class }",
            "{header}"
        );
        if header.contains("10415") {
            assert_fault(
                &avp.replacen("10415", "7", 1).replace(">>", ">"),
                "says vendor 10415",
            );
        }
    }
}

#[test]
fn a_command_header_is_read_in_each_printed_form() {
    for (header, request, proxiable, error) in [
        (
            "<X-Message> ::= < Diameter Header: 7, REQ, PXY >",
            true,
            true,
            false,
        ),
        (
            "X-Message ::= <Diameter-Header: 7, REQ>",
            true,
            false,
            false,
        ),
        (
            "< X -Message> ::=< Diameter Header: 7, PXY, 99>",
            false,
            true,
            false,
        ),
        (
            "< X-Message > ::= < Diameter Header: 7, REQ, PXY, >",
            true,
            true,
            false,
        ),
        (
            "<X-Message> ::= < \"Diameter-Header: 7, REQ, 99 >",
            true,
            false,
            false,
        ),
        (
            "<X-Message> ::= < Diameter Header: 7, ERR [PXY] >",
            false,
            true,
            true,
        ),
        (
            "<X-Message> ::= < diameter header: 7, pxy,\n Application-Id: 99 >",
            false,
            true,
            false,
        ),
        (
            "<X-Message> ::= < Diameter Header: 7 >",
            false,
            false,
            false,
        ),
    ] {
        let dictionary = load(&application("X", 99, &command(header)));
        let found = dictionary.command(99, 7, request).unwrap();
        assert_eq!(
            (found.name(), found.is_proxiable(), found.is_error()),
            ("X-Message", proxiable, error),
            "{header}"
        );
    }
}

#[test]
fn page_breaks_and_comments_between_rules_are_skipped() {
    for between in [
        "\n\nAuthor, et al.     Standards Track     [Page 38]\n\u{c}\nRFC 9999     An Application     October 2012\n",
        "\n   ETSI\n\u{c}3GPP TS 29.999 version 18.6.0 Release 18    74    ETSI TS 129 999 V18.6.0 (2025-06)\n",
        "\n   3GPP\nRelease 15     30     3GPP TS 29.999 V15.0.0 (2018-06)\n",
        "\n   ETSI\n   12    ETSI ES 283 999 V3.2.1 (2018-01)\n",
        " ; a remark with { Brackets }\n  ; and more\n",
    ] {
        assert_eq!(
            group_rules(&format!("{{ Class }}{between} 1*[ User-Name ]")),
            "{ Class } 1* { User-Name }"
        );
    }
}

#[test]
fn names_survive_odd_dashes_line_breaks_and_letter_case() {
    for name in [
        "User\u{2013}Name",
        "User\u{ad}Name",
        "User-\n   Name",
        "User Name",
        "user-NAME",
        "\u{200b}User-Name",
    ] {
        assert_eq!(group_rules(&format!("[ {name} ]")), "[ User-Name ]");
    }
}

#[test]
fn fixed_rules_stand_at_either_end() {
    let dictionary = load(&group(
        "G",
        9000,
        "< Session-Id > 0*1< Class > [ User-Name ] *[ AVP ] < Proxy-State >",
    ));
    let grammar = dictionary.avp(9000, 0).unwrap().grammar().unwrap();
    let positions: Vec<_> = grammar.rules().map(|rule| rule.position()).collect();
    assert_eq!(
        positions,
        [
            Position::Leading,
            Position::Leading,
            Position::Anywhere,
            Position::Trailing
        ]
    );
    assert!(
        grammar
            .to_string()
            .ends_with("   * [ AVP ]\n     < Proxy-State >")
    );
}

#[test]
fn the_rule_for_any_avp_opens_a_grammar_within_its_bounds() {
    let other = |avp: &str| {
        let dictionary = load(avp);
        dictionary
            .avp(9000, 0)
            .unwrap()
            .grammar()
            .unwrap()
            .other()
            .map(|other| (other.min(), other.max()))
    };
    assert_eq!(other(&group("G", 9000, "[ Class ]")), None);
    assert_eq!(other(&group("G", 9000, "2* { AVP }")), Some((2, None)));
    assert_eq!(
        other(r#"<avp name="G" code="9000" type="Grouped"/>"#),
        Some((0, None))
    );
}

#[test]
fn the_parser_goes_on_after_a_faulty_line() {
    let ccf = "\nG ::= < AVP Header: TBD >\n{ Class ]\nprose\n2 [ Class ]\n[ Nobody ]\n[ User-Name\n99999999999* [ Class ]";
    assert_eq!(
        faults(&group("G", 9000, ccf)),
        [
            "3:21 expected the AVP's code, found `TBD`",
            "4:9 expected `}`, found `]`",
            "5:1 expected a rule such as `{ Name }`, `[ Name ]` or `< Name >`, found `prose`",
            "6:3 expected `*` after the least number of occurrences, found `[`",
            "7:3 no AVP is named `Nobody`",
            "8:12 expected `]` before the end of the line",
            "9:1 99999999999 does not fit in 32 bits",
        ]
    );
}

#[test]
fn a_grammar_may_be_escaped_instead_of_in_cdata() {
    let avp = "<avp name='G' code='9000' type='Grouped'><ccf>\n&lt; Class &#x3e; <!-- ] --> [ Nobody ]</ccf></avp>";
    assert_eq!(faults(avp), ["3:32 no AVP is named `Nobody`"]);
}
