//! Lists of findings, each with the reason that settles it.

use std::collections::BTreeSet;

/// Asserts that `list` has all that was `found`, and nothing else.
///
/// The list is paragraphs: lines that start with `#` give a reason, and the rest are its findings.
/// A finding may end in a remark of its own, after `  # `.
#[track_caller]
pub fn assert_exactly(found: impl IntoIterator<Item = String>, list: &str) {
    let mut listed = BTreeSet::new();
    let mut has_reason = false;
    for line in list.lines() {
        if line.is_empty() || line.starts_with('#') {
            has_reason = !line.is_empty();
            continue;
        }
        let line = line.split_once("  # ").map_or(line, |(finding, _)| finding);
        assert!(has_reason, "no reason is given for `{line}`");
        assert!(listed.insert(line.to_owned()), "`{line}` is listed twice");
    }
    let found = BTreeSet::from_iter(found);
    let new = found.difference(&listed).map(|line| ("not listed", line));
    let stale = listed.difference(&found).map(|line| ("stale", line));
    let report: String = new
        .chain(stale)
        .map(|(fault, line)| format!("\n{fault}: {line}"))
        .collect();
    assert!(report.is_empty(), "{report}");
}
