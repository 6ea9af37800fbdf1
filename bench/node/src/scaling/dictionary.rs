//! `diameter dict` on one large dictionary.

use std::fs;

use super::{Case, Job, run, timed};
use crate::{Bench, Result};

const N: usize = 1000;

pub(super) const CASES: &[Case] = &[
    Case {
        name: "`dict check`",
        n: N,
        prepare: |bench, size| job(bench, "check", 0, mixed(size, "Text")),
    },
    Case {
        name: "`dict check`, a misspelt name in each grammar",
        n: N,
        prepare: |bench, size| job(bench, "check", 1, mixed(size, "Txet")),
    },
    Case {
        name: "`dict generate`",
        n: N / 4,
        prepare: |bench, size| job(bench, "generate", 0, mixed(size, "Text")),
    },
    Case {
        name: "`dict generate`, all values of one enumeration",
        n: N,
        prepare: |bench, size| job(bench, "generate", 0, enumeration(0, size)),
    },
];

/// Of each ten definitions, seven are plain AVPs, and the others an enumeration, a group and a
/// request with its answer. The grammars call the first AVP `text`.
fn mixed(size: usize, text: &str) -> String {
    let (mut avps, mut commands) = (String::new(), String::new());
    for ten in (0..size).step_by(10) {
        let names = ["Text", "Count", "Total", "Data", "Moment", "Place", "Host"];
        let types = "UTF8String Unsigned32 Unsigned64 OctetString Time Address DiameterIdentity";
        let mut rules = format!("[ Kind-{ten} ]");
        for ((code, name), data) in (ten + 2..).zip(names).zip(types.split(' ')) {
            avps += &avp(&format!("{name}-{ten}"), code, data, "");
            rules += &format!(" [ {}-{ten} ]", name.replace("Text", text));
        }
        avps += &enumeration(ten, 4);
        let grammar = format!("Group-{ten} ::= < AVP Header: {} 32473 > {rules}", ten + 9);
        avps += &avp(&format!("Group-{ten}"), ten + 9, "Grouped", &ccf(&grammar));
        for (kind, bits, own) in [
            ("Request", "REQ, PXY", "Destination-Realm"),
            ("Answer", "PXY", "Result-Code"),
        ] {
            let grammar = format!(
                "<Do-{ten}-{kind}> ::= < Diameter Header: {}, {bits} > < Session-Id > {{ Origin-Host }} \
                 {{ Origin-Realm }} {{ {own} }} * [ Group-{ten} ] [ {text}-{ten} ] * [ AVP ]",
                1000 + ten
            );
            commands += &format!("<command>{}</command>\n", ccf(&grammar));
        }
    }
    format!(
        "{avps}<application name='Large' id='16777999' kind='auth' vendor='Example'>\n{commands}</application>"
    )
}

fn enumeration(ten: usize, values: usize) -> String {
    let values = (0..values).map(|code| format!("<value name='VALUE_{code}' code='{code}'/>\n"));
    avp(
        &format!("Kind-{ten}"),
        ten + 1,
        "Enumerated",
        &String::from_iter(values),
    )
}

fn avp(name: &str, code: usize, data: &str, body: &str) -> String {
    format!(
        "<avp name='{name}' code='{code}' vendor='Example' type='{data}' must='V M'>{body}</avp>\n"
    )
}

fn ccf(grammar: &str) -> String {
    format!("<ccf><![CDATA[{grammar}]]></ccf>")
}

fn job<'a>(bench: &'a Bench, verb: &str, status: i32, definitions: String) -> Result<Job<'a>> {
    let text = format!(
        "<dictionary name='large' format='1'>\n<vendor name='Example' id='32473'/>\n{definitions}</dictionary>"
    );
    fs::write(bench.scratch.join("large.xml"), text)?;
    let line = format!("dict {verb} large.xml");
    Ok(Box::new(move || {
        run(&mut timed(bench, &bench.diameter, &line), status)
    }))
}
