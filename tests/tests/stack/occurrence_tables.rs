//! The generated base grammars against the tables of RFC 6733 §10, cell by cell.
//!
//! A struct's bounds are found by decoding messages with 0, 1 and 2 of each AVP.

use std::collections::BTreeSet;
use std::fs;

use diameter_dict::{Avp, DataType, Dictionary, FlagRule};
use diameter_runtime::base::*;
use diameter_runtime::{Command, DecodeOptions, Deviation};
use diameter_tests::{corpus, wire};

/// The cells where §10 and the command's own CCF disagree: command, AVP, table, CCF.
const CONTRADICTIONS: &[(&str, &str, &str, &str)] = &[
    ("CER", "Inband-Security-Id", "0", "0+"),     // §5.3.1
    ("CEA", "Inband-Security-Id", "0", "0+"),     // §5.3.2
    ("ACA", "Error-Reporting-Host", "0+", "0-1"), // §9.7.2
    // These have no rule in §8.3.1 and §9.7, and pass under `* [ AVP ]`.
    ("RAR", "Acct-Interim-Interval", "0-1", "0"),
    ("RAR", "Accounting-Realtime-Required", "0-1", "0"),
    ("ACR", "Class", "0+", "0"),
    ("ACA", "Class", "0+", "0"),
];

#[test]
#[ignore = "needs DIAMETER_CORPUS"]
fn the_base_grammars_agree_with_the_occurrence_tables() {
    let base = Dictionary::load("base").unwrap();
    let cells = cells(&fs::read_to_string(corpus::path("specs/rfc/rfc6733.txt")).unwrap());
    assert_eq!(cells.len(), 39 * 12 + 24 * 2);

    macro_rules! probe {
        ($command:expr, $avp:expr; $($short:ident)*) => {
            match $command {
                $(name if name.eq_ignore_ascii_case(stringify!($short)) => bounds::<$short>($avp, |message| message.other.is_empty()),)*
                name => panic!("no struct for {name}"),
            }
        };
    }
    let mut differences = BTreeSet::new();
    for (command, name, table) in &cells {
        let avp = base
            .avp_named(name)
            .unwrap_or_else(|| panic!("no AVP {name}"));
        let ours = probe!(command, avp; Cer Cea Dpr Dpa Dwr Dwa Rar Raa Asr Asa Str Sta Acr Aca);
        if ours != table {
            differences.insert((&**command, &**name, &**table, ours));
        }
    }
    assert_eq!(differences, CONTRADICTIONS.iter().copied().collect());
}

/// The bounds of an AVP in the tables' notation. `0` is an AVP that has no field.
fn bounds<T: Command>(avp: Avp<'_>, all_in_fields: fn(&T) -> bool) -> &'static str {
    let decode = |count| {
        let request = T::NAME.ends_with("Request");
        let wire = wire::message(
            u8::from(request) << 7,
            T::CODE,
            T::APPLICATION,
            &vec![sample(avp); count],
        );
        T::decode_with(&wire, &DecodeOptions::tolerant()).unwrap()
    };
    let missing = decode(0).problems.iter().any(|problem| {
        problem.deviation() == Some(Deviation::MissingAvp) && problem.avp() == Some(avp.name())
    });
    match (
        missing,
        all_in_fields(&decode(1).message),
        all_in_fields(&decode(2).message),
    ) {
        (_, false, _) => "0",
        (false, _, false) => "0-1",
        (false, _, true) => "0+",
        (true, _, false) => "1",
        (true, _, true) => "1+",
    }
}

fn sample(avp: Avp<'_>) -> Vec<u8> {
    let data: &[u8] = match avp.data_type() {
        DataType::Grouped => b"",
        DataType::Address => &[0, 1, 127, 0, 0, 1],
        DataType::Unsigned64 => &[0; 8],
        DataType::DiameterUri => b"aaa://host",
        _ => b"host",
    };
    wire::avp(
        avp.code(),
        if avp.m_bit() == FlagRule::Must {
            0x40
        } else {
            0
        },
        data,
    )
}

/// Each command, AVP and cell. A long name goes on in a row of empty cells.
fn cells(rfc: &str) -> Vec<(String, String, String)> {
    let section = rfc
        .lines()
        .skip_while(|line| !line.starts_with("10.1."))
        .take_while(|line| !line.starts_with("11."));
    let (mut commands, mut cells) = (Vec::new(), Vec::<(String, String, String)>::new());
    for line in section {
        let columns = Vec::from_iter(line.trim().trim_end_matches('|').split('|').map(str::trim));
        match columns[..] {
            [_] | ["", ..] | [] => {}
            ["Attribute Name", ..] => commands = columns[1..].to_vec(),
            [rest, "", ..] => cells
                .iter_mut()
                .rev()
                .take(commands.len())
                .for_each(|cell| cell.1 += rest),
            [name, ..] => {
                let row = commands.iter().zip(&columns[1..]);
                cells.extend(
                    row.map(|(command, cell)| (command.to_string(), name.into(), cell.to_string())),
                );
            }
        }
    }
    cells
}
