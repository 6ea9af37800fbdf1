//! Grammars as text, laid out as the RFC does.

use std::fmt;

/// One rule. `Display` prints it without padding.
pub(crate) struct RuleText {
    pub(crate) name: String,
    pub(crate) fixed: bool,
    pub(crate) min: u32,
    pub(crate) max: Option<u32>,
}

impl RuleText {
    fn qualifier(&self) -> String {
        match (self.min, self.max) {
            (1, Some(1)) => String::new(),
            (0, Some(1)) if !self.fixed => String::new(),
            (0, None) => "*".to_owned(),
            (min, None) => format!("{min}*"),
            (min, Some(max)) => format!("{min}*{max}"),
        }
    }

    fn body(&self) -> String {
        match (self.fixed, self.min) {
            (true, _) => format!("< {} >", self.name),
            (false, 0) => format!("[ {} ]", self.name),
            (false, _) => format!("{{ {} }}", self.name),
        }
    }
}

impl fmt::Display for RuleText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(format!("{} {}", self.qualifier(), self.body()).trim_start())
    }
}

/// A header, if there is one, and a line for each rule with the brackets in one column.
pub(crate) fn grammar(header: Option<String>, rules: impl Iterator<Item = RuleText>) -> String {
    let rules = rules.map(|rule| format!("{:>4} {}", rule.qualifier(), rule.body()));
    header
        .into_iter()
        .chain(rules)
        .collect::<Vec<_>>()
        .join("\n")
}

pub(crate) fn group_header(name: &str, code: u32, vendor: u32) -> String {
    match vendor {
        0 => format!("{name} ::= < AVP Header: {code} >"),
        _ => format!("{name} ::= < AVP Header: {code} {vendor} >"),
    }
}

/// `flags` are the R, P and E bits.
pub(crate) fn command_header(
    name: &str,
    code: u32,
    flags: [bool; 3],
    application: Option<u32>,
) -> String {
    let set = [", REQ", ", PXY", ", ERR"]
        .into_iter()
        .zip(flags)
        .filter(|&(_, set)| set);
    let flags: String = set.map(|(word, _)| word).collect();
    let application = application.map_or(String::new(), |id| format!(", {id}"));
    format!("<{name}> ::= < Diameter Header: {code}{flags}{application} >")
}

pub(crate) fn error_header(name: &str) -> String {
    format!("<{name}> ::= < Diameter Header: code, ERR [, PXY] >")
}
