//! Collects the faults of a load, so that the user sees them all at once.

use std::collections::HashSet;

use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::source::{Sources, Span};
use crate::text;

/// Faults of one severity past this number are counted and not kept.
const MAX_KEPT: usize = 1000;
/// A suggestion searches every name, so only the first faults get one.
const MAX_SUGGESTIONS: usize = 100;

#[derive(Debug, Default)]
pub(crate) struct Report {
    /// Whether the file at hand is a foreign one, whose flaws are warnings.
    pub(crate) lenient: bool,
    faults: Vec<Fault>,
    seen: HashSet<(Option<Span>, String)>,
    errors: usize,
    warnings: usize,
    suggestions: usize,
    /// Takes the help and notes of a fault that is not kept.
    discarded: Fault,
}

impl Report {
    /// A fault that the caller works around: an error, but in a lenient file a warning.
    pub(crate) fn flaw(&mut self, span: Span, message: impl Into<String>) -> &mut Fault {
        let severity = if self.lenient {
            Severity::Warning
        } else {
            Severity::Error
        };
        self.push(severity, Some(span), message.into())
    }

    /// A fault that fails the load, whatever the file.
    pub(crate) fn error(&mut self, span: Span, message: impl Into<String>) -> &mut Fault {
        self.push(Severity::Error, Some(span), message.into())
    }

    pub(crate) fn warning(&mut self, span: Span, message: impl Into<String>) -> &mut Fault {
        self.push(Severity::Warning, Some(span), message.into())
    }

    /// An error that lies in no file.
    pub(crate) fn general_error(&mut self, message: impl Into<String>) -> &mut Fault {
        self.push(Severity::Error, None, message.into())
    }

    /// A flaw for a name that is none of `known`, with the likeliest of those as help.
    pub(crate) fn unknown<'a>(
        &mut self,
        span: Span,
        message: impl Into<String>,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> &mut Fault {
        self.suggestions += 1;
        let likely = (self.suggestions <= MAX_SUGGESTIONS).then(|| text::closest(name, known));
        let fault = self.flaw(span, message);
        fault.help = likely
            .flatten()
            .map(|likely| format!("did you mean `{likely}`?"));
        fault
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// The faults in the order of their places.
    pub(crate) fn finish(mut self, sources: &Sources) -> Diagnostics {
        self.faults.sort_by_key(|fault| fault.span);
        let omitted = self.errors + self.warnings - self.faults.len();
        let list = self
            .faults
            .into_iter()
            .map(|fault| Diagnostic::new(fault, sources));
        Diagnostics::new(list.collect(), omitted)
    }

    fn push(&mut self, severity: Severity, span: Option<Span>, message: String) -> &mut Fault {
        let count = match severity {
            Severity::Error => &mut self.errors,
            Severity::Warning => &mut self.warnings,
        };
        let kept = *count < MAX_KEPT;
        let repeated = kept && !self.seen.insert((span, message.clone()));
        *count += usize::from(!repeated);
        if repeated || !kept {
            self.discarded = Fault::default();
            return &mut self.discarded;
        }
        self.faults.push_mut(Fault {
            severity,
            span,
            message,
            ..Fault::default()
        })
    }
}

#[derive(Debug, Default)]
pub(crate) struct Fault {
    pub(crate) severity: Severity,
    pub(crate) span: Option<Span>,
    pub(crate) message: String,
    pub(crate) help: Option<String>,
    pub(crate) others: Vec<(Span, String)>,
    /// A file that the caller named could not be read at all.
    pub(crate) unreadable: bool,
}

impl Fault {
    /// What to do about it, shown under the source line. The first help given stands.
    pub(crate) fn help(&mut self, help: impl Into<String>) -> &mut Self {
        self.help.get_or_insert_with(|| help.into());
        self
    }

    /// Another place that bears on it.
    pub(crate) fn also(&mut self, span: Span, label: impl Into<String>) -> &mut Self {
        self.others.push((span, label.into()));
        self
    }
}
