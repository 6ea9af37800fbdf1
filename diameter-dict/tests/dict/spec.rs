//! Dictionaries from the text of a spec.

use diameter_dict::{Avp, DataType, FlagRule, NamedValue};

use crate::*;

const SPEC: &str = include_str!("samples/plans-spec.txt");
const APPLICATION: u32 = 16777999;

const RFC: &str = "\
Request for Comments: 9999

                     Diameter Tickets Application

1.  Advertising

   Nodes include the value of 77 in the Auth-Application-Id AVP.

2.  Ticket-Request (TIR) Command

      <TIR> ::= < Diameter Header: 999, REQ >
                { Ticket-Kind }
                [ Ticket-Number-Of-The-Day ]

3.  AVPs

                                                +---------------+
                              AVP   Section     |    |     |MUST|
   Attribute Name             Code  Defined     |MUST| MAY |NOT |
   ---------------------------------------------|----+-----+----|
   Ticket-Kind                9001  3.1         |    |  M  |  V |
   Ticket-Number              9002  3.2         | M  |     |  V |
     -Of-The-Day                                |    |     |    |

3.1.  Ticket-Kind AVP

   The Ticket-Kind AVP (AVP Code 9001) [RFC0001] is of type Enumerated.

   SINGLE     1

Example                      Standards Track                    [Page 2]
\x0c
RFC 9999                        Tickets                     January 2026

   Round trip 2

   OTHER      0xFFFFFFFF

3.2.  Ticket-Number-Of-The-Day AVP

   The Ticket-Number-Of-The-Day AVP (AVP Code 9002) is of type
   Unsigned64.

4.  Result-Code AVP Values

   DIAMETER_TICKET_EXPIRED     5999
";

/// Converts, and loads the XML as a user would next: with no warning.
#[track_caller]
fn convert(text: impl Into<Vec<u8>>) -> (Dictionary, Vec<String>) {
    let converted = Loader::new().text("spec.txt", text).convert().unwrap();
    let dictionary = Loader::new().text("a.xml", converted.xml()).load().unwrap();
    assert!(
        dictionary.warnings().is_empty(),
        "{}",
        dictionary.warnings()
    );
    (dictionary, summary(converted.warnings()))
}

/// Asserts that this edit of the sample gives one warning, on the line that has `place`.
#[track_caller]
fn flagged(from: &str, to: &str, place: &str, message: &str) -> Dictionary {
    assert!(SPEC.contains(from));
    let text = SPEC.replacen(from, to, 1);
    let line = text.lines().position(|line| line.contains(place)).unwrap() + 1;
    let (dictionary, warnings) = convert(text);
    let expected =
        |warning: &String| warning.starts_with(&format!("{line}:")) && warning.contains(message);
    assert!(
        warnings.len() == 1 && expected(&warnings[0]),
        "{warnings:#?}"
    );
    dictionary
}

fn row(avp: Option<Avp<'_>>) -> (&str, DataType, FlagRule) {
    let avp = avp.unwrap();
    (avp.name(), avp.data_type(), avp.m_bit())
}

fn named(list: &[NamedValue]) -> Vec<(&str, i64)> {
    list.iter().map(|it| (it.name(), it.number())).collect()
}

#[test]
fn table_rows_are_read_across_pages_and_wrapped_cells() {
    let (dictionary, warnings) = convert(SPEC);
    assert_eq!(warnings, [""; 0]);
    assert_eq!(
        [1, 2, 3, 4, 5].map(|code| row(dictionary.avp(code, 32473))),
        [
            ("Plan-Name", DataType::Utf8String, FlagRule::MustNot),
            ("Plan-Tier", DataType::Enumerated, FlagRule::Must),
            ("Plan-Of-The-Subscriber", DataType::Grouped, FlagRule::May),
            ("Plan-Flags", DataType::Unsigned32, FlagRule::MustNot),
            ("Plan-Limit", DataType::Unsigned32, FlagRule::Must),
        ]
    );
    assert_eq!(
        dictionary.avp(1, 32473).unwrap().spec(),
        Some("3GPP TS 99.901 V1.2.0")
    );
}

#[test]
fn values_and_bits_are_told_from_the_prose_around_them() {
    let (dictionary, _) = convert(SPEC);
    let (tier, flags) = (dictionary.avp(2, 32473), dictionary.avp(4, 32473));
    assert_eq!(
        named(tier.unwrap().values()),
        [("BASIC", 0), ("GOLD_AND_SILVER", 2)]
    );
    assert_eq!(
        named(flags.unwrap().bits()),
        [("Roaming-Allowed", 0), ("Shared with a family", 2)]
    );
}

#[test]
fn every_way_to_print_a_list_of_values_is_read() {
    for list in [
        "   -   One way (1),\n   -   Back (2).",
        "   1 One way\n   2 Back",
        "   1 (One way):\n\n      This value is cheap.\n\n   2 (Back):",
        "   a) 1: One way\n   b) 2: Back",
        "     1   | One way - cheap\n     2   | Back",
        "   \"One way\" 1\n   \"Back\"    2",
        "One way (1)Back (2)",
    ] {
        let (dictionary, _) = convert(format!(
            "The Trip AVP (AVP Code 9001) is of type Enumerated:\n\n{list}"
        ));
        let values = dictionary.avp(9001, 0).unwrap().values();
        assert_eq!(named(values), [("One way", 1), ("Back", 2)], "{list}");
    }
}

#[test]
fn bits_that_are_listed_as_masks_get_their_numbers() {
    let text = "The Extras AVP (AVP Code 9001) is of type Unsigned64 and holds a bit mask.\n\n   MEAL (0x0000000000000001)\n\n   BED (0x0000010000000000)";
    let (dictionary, _) = convert(text);
    assert_eq!(
        named(dictionary.avp(9001, 0).unwrap().bits()),
        [("MEAL", 0), ("BED", 40)]
    );
}

#[test]
fn commands_get_their_application_and_short_names_and_import_what_they_use() {
    let (dictionary, _) = convert(SPEC);
    let request = dictionary.command(APPLICATION, 16777214, true).unwrap();
    assert_eq!(
        (request.name(), request.short_name()),
        ("Plan-Request", Some("PLR"))
    );
    assert_eq!(request.answer().unwrap().short_name(), Some("PLA"));
    assert_eq!(request.application().name(), "Pl");
    assert_eq!(
        rules(request.grammar()),
        "< Session-Id > { Origin-Host } 1*3 { Plan-Of-The-Subscriber } [ User-Equipment-Info ] \
         [ Rating-Group ] [ Requested-Service-Unit ]"
    );
}

#[test]
fn what_a_spec_changes_in_re_used_avps_becomes_overrides() {
    let (dictionary, _) = convert(SPEC);
    let request = dictionary.command(APPLICATION, 16777214, true).unwrap();
    let rule = |name| request.grammar().rule_named(name).unwrap();
    assert_eq!(rule("User-Equipment-Info").m_bit(), FlagRule::Must);
    assert_eq!(rule("Rating-Group").m_bit(), FlagRule::MustNot);
    assert_eq!(
        rules(rule("Requested-Service-Unit").avp().grammar().unwrap()),
        "{ CC-Time }"
    );
    assert!(request.application().ignores_m_bit_mismatch());
}

#[test]
fn a_vendors_result_codes_are_experimental() {
    let (dictionary, _) = convert(SPEC);
    let mut results: Vec<_> = dictionary
        .experimental_results()
        .map(|it| (it.code(), it.name()))
        .collect();
    results.sort();
    assert_eq!(
        results,
        [
            (4901, "DIAMETER_ERROR_PLAN_NOT_AVAILABLE"),
            (5901, "DIAMETER_ERROR_PLAN_UNKNOWN")
        ]
    );
}

#[test]
fn an_rfc_is_read_with_its_bordered_tables_and_its_result_codes() {
    let (dictionary, warnings) = convert(RFC.replace("trip 2", "trip  2"));
    assert_eq!(warnings, [""; 0]);
    assert_eq!(
        row(dictionary.avp(9001, 0)),
        ("Ticket-Kind", DataType::Enumerated, FlagRule::May)
    );
    assert_eq!(
        row(dictionary.avp(9002, 0)),
        (
            "Ticket-Number-Of-The-Day",
            DataType::Unsigned64,
            FlagRule::Must
        )
    );
    let mut values = named(dictionary.avp(9001, 0).unwrap().values());
    values.sort();
    assert_eq!(values, [("OTHER", -1), ("Round trip", 2), ("SINGLE", 1)]);
    let request = dictionary.command(77, 999, true).unwrap();
    assert_eq!(
        (request.name(), request.short_name()),
        ("Ticket-Request", Some("TIR"))
    );
    assert_eq!(request.application().name(), "Tickets");
    assert_eq!(
        dictionary.avp(268, 0).unwrap().value_name(5999),
        Some("DIAMETER_TICKET_EXPIRED")
    );
}

#[test]
fn a_line_that_may_be_a_value_is_not_dropped_in_silence() {
    let (_, warnings) = convert(RFC);
    assert_eq!(warnings, ["35:4 this may name the value 2; it is left out"]);
}

#[test]
fn a_table_saved_with_tabs_is_read() {
    let text = "3GPP TS 99.901 V1.2.0 (2026-01)\n5.1\tGeneral\n\
        Attribute Name\tAVP Code\tClause defined\tValue Type\tMust\tMay\tShould not\tMust not\n\
        Plan-Name\t9001\t5.2\tUTF8String\tV\t\t\tM\n\
        Plan-Note\t9002\t5.3\tUTF8String\tV\tM\t\t\n\
        Plan-Limit\t9003\t5.4\tUnsigned32\tM, V\t\t\t\n";
    let (dictionary, warnings) = convert(text);
    assert_eq!(warnings, [""; 0]);
    let m_bits = [9001, 9002, 9003].map(|code| dictionary.avp(code, 10415).unwrap().m_bit());
    assert_eq!(m_bits, [FlagRule::MustNot, FlagRule::May, FlagRule::Must]);
}

#[test]
fn text_as_windows_saves_it_reads_the_same() {
    let xml = |text: Vec<u8>| {
        Loader::new()
            .text("a.txt", text)
            .convert()
            .unwrap()
            .xml()
            .to_owned()
    };
    let saved = format!(
        "\u{feff}{}",
        SPEC.replace('\n', "\r\n")
            .replace("Plan-Tier", "Plan\u{2011}Tier")
    );
    assert_eq!(
        xml(saved.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        xml(SPEC.into())
    );
}

#[test]
fn a_code_that_differs_is_flagged_and_outvoted() {
    let dictionary = flagged(
        "header: 3 ",
        "header: 33 ",
        "header: 33",
        "is 33 in the CCF header but 3 in the table",
    );
    assert!(dictionary.avp(3, 32473).is_some());
}

#[test]
fn a_type_that_differs_is_flagged_and_the_definitions_is_taken() {
    let dictionary = flagged(
        "Unsigned32  M,V",
        "Float32     M,V",
        "Float32",
        "Float32 in the table",
    );
    assert_eq!(
        dictionary.avp(5, 32473).unwrap().data_type(),
        DataType::Unsigned32
    );
}

#[test]
fn a_vendor_that_differs_is_flagged() {
    flagged(
        "3 32473>",
        "3 10415>",
        "3 10415>",
        "10415 in the CCF header; 32473 is taken",
    );
}

#[test]
fn a_rule_for_an_avp_that_nobody_defines_is_flagged_and_left_out() {
    let dictionary = flagged(
        "[ Plan-Limit ]",
        "[ Plan-Colour ]",
        "Plan-Colour",
        "defined neither here nor",
    );
    let group = dictionary.avp(3, 32473).unwrap().grammar().unwrap();
    assert_eq!(rules(group), "{ Plan-Name } [ Plan-Tier ] [ Plan-Flags ]");
}

#[test]
fn a_damaged_grammar_is_flagged() {
    flagged(
        "[ Plan-Tier ]",
        "Plan-Tier ]",
        "Plan-Tier ]",
        "lacks its `[`",
    );
    flagged("[ Plan-Tier ]", "…", "…", "printed in part");
    flagged(
        "[ Plan-Flags ]",
        "and then",
        "[ Plan-Limit ]",
        "text breaks off the grammar",
    );
    flagged(
        "[ Plan-Flags ]",
        "[ plan-name ]",
        "[ plan-name ]",
        "in this grammar already",
    );
    let dictionary = flagged(
        "16777214, PXY",
        "16777214, REQ, PXY",
        "< Plan-Answer",
        "taken to be an answer",
    );
    assert!(dictionary.command(APPLICATION, 16777214, false).is_some());
}

#[test]
fn a_listed_command_without_a_grammar_is_flagged() {
    flagged(
        "< Plan-Answer > ::=",
        "See above.",
        "PLA ",
        "no grammar of PLA",
    );
}

#[test]
fn an_avp_that_cannot_be_settled_is_flagged() {
    let add = |text: &str| format!("{text}\n\n5.3.7   Req");
    let (title, unlisted) = ("5.3.7   Req", "5.3.8   Plan-Age\nThe Plan-Age AVP");
    flagged(
        title,
        &add(&format!("{unlisted} is of type Time.")),
        "Plan-Age AVP",
        "its code was not found",
    );
    flagged(
        title,
        &add(&format!("{unlisted} (AVP code 9009) is of type Date.")),
        "Plan-Age AVP",
        "its type was not found",
    );
    flagged(
        title,
        &add(&format!("{unlisted} (AVP code 9009) is of type Time.")),
        "Plan-Age AVP",
        "no flag rules",
    );
    flagged(
        "        1      Reserved  ",
        "        1-7    Options   ",
        "Options",
        "table of bits could not be read",
    );
}

#[test]
fn text_that_defines_nothing_is_an_error() {
    let faults = Loader::new()
        .text("a.txt", "Request for Comments: 1\n\nHost Software")
        .convert()
        .unwrap_err();
    assert_eq!(
        summary(&faults),
        ["1:1 this text defines no AVP and no command"]
    );
}

#[test]
fn whatever_is_made_of_a_damaged_spec_loads() {
    let mut random = fastrand::Rng::with_seed(29272);
    let mut converted = 0;
    for round in 0..12 {
        let mut words: Vec<_> = [SPEC, RFC][round % 2]
            .split_inclusive([' ', '\n'])
            .collect();
        let filled: Vec<_> = (8..words.len()).filter(|&at| words[at] != " ").collect();
        for _ in 0..40 {
            let [a, b] = [(); 2].map(|()| *random.choice(&filled).unwrap());
            words[a] = *random
                .choice(&[words[b], words[b], "", "é\t", "4294967296 "])
                .unwrap();
        }
        if let Ok(xml) = Loader::new().text("a.txt", words.concat()).convert() {
            Loader::new().text("a.xml", xml.xml()).load().unwrap();
            converted += 1;
        }
    }
    assert!(converted > 8);
}

#[test]
fn a_respelt_value_of_an_imported_avp_gains_no_name_by_conversion() {
    let spec = "3GPP TS 32.299 V12.6.0 (2014-09)

7.2.1   Access-Transfer-Type AVP

The Access-Transfer-Type AVP (AVP code 2710) is of type Enumerated. The following values are defined:

   0 Respelt Transfer
   1 CS to PS Transfer

7.2.2   Plan AVP

The Plan AVP (AVP code 9000) is of type Grouped.

   Plan ::= < AVP Header: 9000 10415 >
            [ Access-Transfer-Type ]
            [ Access-Network-Information ]
";
    let names = |loader: &Loader| {
        let dictionary = loader.load().unwrap();
        let values = dictionary.avp(2710, 10415).unwrap().values();
        Vec::from_iter(values.iter().map(|value| value.name().to_owned()))
    };
    let loader = Loader::new().text("a.txt", spec);
    let converted = Loader::new().text("a.xml", loader.convert().unwrap().xml());
    assert_eq!(names(&loader)[0], "PS to CS Transfer");
    assert_eq!(names(&converted), names(&loader));
}
