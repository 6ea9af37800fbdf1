//! What strict decoding finds in real traffic is what the specs forbid.

use std::collections::BTreeMap;

use diameter_runtime::DecodeOptions;
use diameter_runtime::dynamic::MessageView;
use diameter_tests::settled;

use super::{BUNDLED, MESSAGES};

#[test]
#[ignore = "needs DIAMETER_CORPUS and tshark"]
fn each_problem_in_the_captures_is_confirmed_by_a_spec() {
    let mut counts = BTreeMap::<_, usize>::new();
    for (capture, bytes) in MESSAGES.iter() {
        let message = MessageView::inspect(&BUNDLED, bytes, &DecodeOptions::strict()).unwrap();
        let refused = MessageView::decode(&BUNDLED, bytes).is_err();
        assert_eq!(refused, !message.problems().is_empty(), "{message:?}");

        let command = message.command().expect("every command is bundled");
        let (application, name) = (command.application().name(), command.short_name().unwrap());
        for problem in message.problems() {
            let path = Vec::from_iter(problem.path()).join("/");
            let (code, text) = (problem.result_code().0, problem.text());
            let line = format!("{capture} {application} {name} {code} {path}: {text}");
            *counts.entry(line).or_default() += 1;
        }
    }
    let lines = counts
        .iter()
        .map(|(line, count)| format!("{line} (x{count})"));
    settled::assert_exactly(lines, include_str!("problems.txt"));
}
