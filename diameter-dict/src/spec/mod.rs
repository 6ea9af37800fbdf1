//! Reads a dictionary out of an RFC, or out of a 3GPP or ETSI spec saved as text.
//!
//! The text is cut into lines and clauses. Tables, definitions and grammars are read apart from one
//! another and then compared. Whatever is guessed or left out is a warning at its place.

mod applications;
mod avps;
mod bundled;
mod claims;
mod commands;
mod contents;
mod definition;
mod flags;
mod grammar;
mod link;
mod mentions;
mod name;
mod outline;
mod page;
mod results;
mod table;
mod values;

use std::collections::HashMap;
use std::ops::Range;

use crate::ccf::Head;
use crate::document::{Command, Document, ExperimentalResult, Extend, Group, Vendor, VendorRef};
use crate::report::Report;
use crate::source::{SourceId, Span};
use applications::Applications;
use bundled::Bundled;
use claims::Claims;
use outline::Identity;
use values::Named;

/// Whether this is a spec, or a piece of one, as against a dictionary in any format.
pub(crate) fn is_spec(text: &str) -> bool {
    let defines = |line: &str| line.contains("AVP") && line.contains(" is of type");
    // The comments of an Erlang dictionary may cite a spec as its title page does.
    let directive = |line: &str| line.starts_with('@');
    (outline::identity(text).is_some() || text.lines().any(defines)) && !text.lines().any(directive)
}

/// None if the text defines nothing, which has been reported.
pub(crate) fn read(source: SourceId, text: &str, report: &mut Report) -> Option<Document> {
    report.lenient = true;
    let mut doubts = Doubts {
        source,
        report,
        aliases: HashMap::new(),
    };
    let identity = outline::identity(text).unwrap_or_default();
    let lines = page::lines(text);
    let clauses = outline::clauses(&lines);

    let mut claims = Claims::default();
    for clause in &clauses {
        table::rows(clause, &mut doubts)
            .into_iter()
            .for_each(|row| claims.add_row(row));
    }
    let mut applications = Applications::default();
    for clause in &clauses {
        let (mut groups, mut commands) = (Vec::new(), Vec::new());
        for ccf in grammar::grammars(clause, &mut doubts) {
            match ccf.head {
                Head::Group(header) => groups.push(Group {
                    header: Some(header),
                    rules: ccf.rules,
                }),
                Head::Command(command) => commands.push(Command {
                    rules: ccf.rules,
                    ..command
                }),
                _ => {}
            }
        }
        claims.add_clause(clause, groups, &mut doubts);
        applications.add_clause(clause, commands, &mut doubts);
    }

    let bundled = Bundled::beside(&identity);
    let mut document = document(&identity, source);
    let changes;
    (document.avps, changes) = avps::settle(claims, identity.vendor, &bundled, &mut doubts);
    document.applications = applications.settle(identity.vendor, changes, &bundled, &mut doubts);
    if document.avps.is_empty() && document.applications.is_empty() {
        let fault = doubts.report.error(
            document.name.span,
            "this text defines no AVP and no command",
        );
        fault.help(
            "a table of AVPs, a sentence \"The X AVP (AVP Code n) is of type T\" or CCF is needed",
        );
        return None;
    }
    add_results(
        &mut document,
        results::results(&clauses),
        identity.vendor,
        &bundled,
        &mut doubts,
    );
    link::link(&mut document, &bundled, &mut doubts);
    Some(document)
}

/// What could not be settled.
struct Doubts<'r> {
    source: SourceId,
    report: &'r mut Report,
    /// By the key of a name that the spec also calls an AVP, the name that was taken.
    aliases: HashMap<String, String>,
}

impl Doubts<'_> {
    fn add(&mut self, span: Range<usize>, message: impl Into<String>) {
        self.report.warning(self.source.span(span), message);
    }
}

fn range(span: Span) -> Range<usize> {
    span.start()..span.end()
}

fn document(identity: &Identity, source: SourceId) -> Document {
    let at = source.span(0..0);
    let name = match name::key(identity.document.trim_start_matches("3GPP")) {
        name if name.is_empty() => "spec".to_owned(),
        name => name,
    };
    let mut document = Document::new(at.with(name));
    document.lenient = true;
    document.spec = identity.title();
    if let Some((owner, _)) = identity
        .document
        .split_once(' ')
        .filter(|_| identity.vendor != 0)
    {
        document.vendors.push(Vendor {
            name: at.with(owner.to_owned()),
            id: at.with(identity.vendor),
        });
    }
    document
}

/// A vendor's result codes are experimental; an RFC's are values of Result-Code.
fn add_results(
    document: &mut Document,
    mut results: Vec<Named>,
    vendor: u32,
    bundled: &Bundled,
    doubts: &mut Doubts,
) {
    if let Some(own) = document
        .avps
        .iter_mut()
        .find(|avp| *avp.name == "Result-Code" && vendor == 0)
    {
        own.values = contents::spanned(results, doubts);
        return;
    }
    let base = bundled.named("Result-Code");
    let base = base.first().map_or(&[][..], |known| &known.avp.values);
    results.retain(|result| {
        !base.iter().any(|value| {
            *value.number == result.number && (vendor == 0 || *value.name == result.name)
        })
    });
    let values = contents::spanned(results, doubts);
    if vendor != 0 {
        document
            .experimental_results
            .extend(values.into_iter().map(|value| ExperimentalResult {
                code: value.number.span.with(*value.number as u32),
                vendor: value.number.span.with(VendorRef::Id(vendor)),
                name: value.name,
            }));
    } else if let Some(first) = values.first() {
        let name = first.name.span.with("Result-Code".to_owned());
        document.extends.push(Extend {
            name,
            vendor: None,
            application: None,
            rules: Vec::new(),
            values,
            bits: Vec::new(),
        });
    }
}
