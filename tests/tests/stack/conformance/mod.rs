//! Holds `docs/conformance.md` against the tests that it names, and against RFC 6733.

mod rules;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use diameter_tests::corpus;

const PAGE: &str = include_str!("../../../../docs/conformance.md");
/// What stands in place of a test. A departure must also give its reason.
const MARKS: [&str; 5] = [
    "**Departs**",
    "**Application**",
    "**Operator**",
    "**Specification**",
    "**No rule**",
];

struct Row {
    section: &'static str,
    count: usize,
    evidence: &'static str,
}

impl Row {
    /// The code spans that are in snake case. A method is written with its type.
    fn tests(&self) -> impl Iterator<Item = &'static str> {
        let is_snake = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '_';
        let spans = self.evidence.split('`').skip(1).step_by(2);
        spans.filter(move |span| span.chars().all(is_snake))
    }
}

fn rows() -> Vec<Row> {
    let (_, tables) = PAGE.split_once("\n## ").unwrap();
    let lines = tables
        .lines()
        .filter(|line| line.starts_with("| ") && !line.starts_with("| Section"));
    let row = |line: &'static str| match Vec::from_iter(line.split('|').map(str::trim))[..] {
        ["", section, count, _, evidence, ""] => Row {
            section,
            count: count.parse().expect(line),
            evidence,
        },
        _ => panic!("not four cells: {line}"),
    };
    lines.map(row).collect()
}

#[test]
fn each_row_has_a_mark_or_a_test_and_each_test_exists() {
    let mut tests = BTreeSet::new();
    collect_tests(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join(".."),
        &mut tests,
    );
    let mut absent = BTreeSet::new();
    for row in rows() {
        let is_marked = MARKS.iter().any(|mark| row.evidence.starts_with(mark));
        assert!(
            is_marked && row.evidence != MARKS[0] || row.tests().next().is_some(),
            "a row of §{} has no test and no reason",
            row.section
        );
        absent.extend(row.tests().filter(|name| !tests.contains(*name)));
    }
    assert!(
        absent.is_empty(),
        "docs/conformance.md names tests that are gone: {absent:#?}"
    );
}

#[test]
#[ignore = "needs DIAMETER_CORPUS"]
fn the_counts_are_those_of_each_section_of_the_rfc() {
    let rfc = fs::read_to_string(corpus::path("specs/rfc/rfc6733.txt")).unwrap();
    // For each section, its key words in the RFC and on the page.
    let mut counts = BTreeMap::<_, (usize, usize)>::new();
    let mut section = "";
    for line in rfc.lines() {
        section = heading(line).unwrap_or(section);
        let words = line.split(|c: char| !c.is_ascii_alphabetic());
        let key_words = words.filter(|word| matches!(*word, "MUST" | "REQUIRED" | "SHALL"));
        counts.entry(section).or_default().0 += key_words.count();
    }
    for row in rows() {
        counts.get_mut(row.section).expect(row.section).1 += row.count;
    }
    counts.retain(|_, (theirs, ours)| theirs != ours);
    assert!(counts.is_empty(), "in the RFC, and on the page: {counts:?}");
}

/// The number of a section, or the letter of an appendix. Only headings start in the first column.
fn heading(line: &str) -> Option<&str> {
    let (number, _) = line.trim_start_matches("Appendix ").split_once(". ")?;
    (!number.contains(' ')).then_some(number)
}

fn collect_tests(folder: &Path, tests: &mut BTreeSet<String>) {
    for entry in fs::read_dir(folder).unwrap() {
        let entry = entry.unwrap();
        let (path, name) = (entry.path(), entry.file_name());
        if path.extension().is_some_and(|extension| extension == "rs") {
            tests.extend(tests_in(&fs::read_to_string(path).unwrap()).map(String::from));
        } else if entry.file_type().unwrap().is_dir()
            && name != "target"
            && !name.to_string_lossy().starts_with('.')
        {
            collect_tests(&path, tests);
        }
    }
}

/// The functions under a test's attribute, and the names that a macro is given to make tests of.
fn tests_in(source: &str) -> impl Iterator<Item = &str> {
    let (mut is_test, mut is_listed) = (false, false);
    source.lines().map(str::trim).filter_map(move |line| {
        is_test |= line == "#[test]" || line.starts_with("#[tokio::test");
        is_listed &= !line.starts_with([')', '}']);
        let rest = match line.split_once("fn ") {
            Some((_, rest)) if std::mem::take(&mut is_test) => Some(rest),
            _ => is_listed.then_some(line),
        };
        is_listed |= ["suite!(", "suite! {", "rows! {"]
            .iter()
            .any(|start| line.ends_with(start));
        rest?.split(['(', ',', ':']).next()
    })
}
