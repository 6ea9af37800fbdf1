//! The Command Code Format, by itself and as a spec has it between prose.

#![no_main]
#![expect(
    dead_code,
    unused_imports,
    reason = "the parser uses a part of each module"
)]

#[path = "../../diameter-dict/src/ccf/mod.rs"]
mod ccf;
#[path = "../../diameter-dict/src/diagnostic.rs"]
mod diagnostic;
#[path = "../../diameter-dict/src/document.rs"]
mod document;
#[path = "../../diameter-dict/src/report.rs"]
mod report;
#[path = "../../diameter-dict/src/source.rs"]
mod source;
#[path = "../../diameter-dict/src/terms.rs"]
mod terms;
#[path = "../../diameter-dict/src/text.rs"]
mod text;

use ccf::print::{self, RuleText};
use ccf::{Ccf, Excerpt, Head};
use diagnostic::Diagnostics;
use diameter_fuzz::{assert_printable, mutate, mutator, seeds};
use report::Report;
use source::Sources;

libfuzzer_sys::fuzz_target!(init: seed(), |data: &[u8]| {
    for parser in [ccf::parse, ccf::parse_leading] {
        let (first, _) = parse(parser, data);
        let text = printed(&first);
        let (again, faults) = parse(ccf::parse, text.as_bytes());
        assert!(faults.is_empty(), "{faults}");
        assert_eq!(printed(&again), text);
    }
});
mutator!(mutate::text);

fn seed() {
    let files = [
        seeds::ours("dictionaries/base.xml"),
        seeds::ours("diameter-dict/tests/dict/samples"),
        seeds::ours("tests/tests/stack/properties"),
    ];
    seeds::write("ccf", seeds::between(&files.concat(), "<![CDATA[", "]]>"));
    let tests = seeds::ours("diameter-dict/tests/dict/ccf.rs").concat();
    seeds::write("ccf", tests.split(|it| *it == b'"').skip(1).step_by(2));
    for spec in seeds::public("specs") {
        let lines: Vec<_> = spec.split_inclusive(|it| *it == b'\n').collect();
        let defines = |lines: &&[&[u8]]| lines[0].windows(3).any(|it| it == b"::=");
        let grammars = lines.windows(20).filter(defines).step_by(8);
        seeds::write("ccf", grammars.map(<[_]>::concat));
    }
}

fn parse(parser: fn(&Excerpt<'_>, &mut Report) -> Ccf, data: &[u8]) -> (Ccf, Diagnostics) {
    let (mut sources, mut report) = (Sources::default(), Report::default());
    let source = sources.add("a.ccf", data).unwrap();
    let text = &sources.get(source).text;
    let ccf = parser(&Excerpt::new(text, source, 0), &mut report);
    let spans = ccf.rules.iter().map(|rule| rule.name.span);
    for span in spans.chain([ccf.span]) {
        assert!(text.get(span.start()..span.end()).is_some());
    }
    let faults = report.finish(&sources);
    if !faults.is_empty() {
        assert_printable(&faults.to_string());
    }
    (ccf, faults)
}

fn printed(ccf: &Ccf) -> String {
    let header = match &ccf.head {
        Head::Absent | Head::Faulty => None,
        Head::Group(group) => Some(print::group_header(&group.name, *group.code, 0)),
        Head::Command(it) => {
            let flags = [it.request, it.proxiable, it.error];
            let application = it.application.map(|id| *id);
            Some(print::command_header(
                &it.name,
                *it.code,
                flags,
                application,
            ))
        }
        Head::ErrorAnswer(answer) => Some(print::error_header(&answer.name)),
    };
    let rules = ccf.rules.iter().map(|rule| RuleText {
        name: match &rule.vendor {
            Some(vendor) => format!("{}:{}", vendor.value, *rule.name),
            None => rule.name.value.clone(),
        },
        fixed: rule.fixed,
        min: rule.min,
        max: rule.max,
    });
    print::grammar(header, rules)
}
