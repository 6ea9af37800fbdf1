//! Why a draft cannot be written, and where.

use std::fmt::Display;

use crate::{EncodeError, ValueError};

/// A cause, which gains its path as it is passed up.
pub(super) struct Fault {
    /// The innermost first.
    path: Vec<String>,
    cause: String,
}

impl Fault {
    #[cold]
    pub(super) fn new(cause: impl Display) -> Self {
        Self {
            path: Vec::new(),
            cause: cause.to_string(),
        }
    }

    /// Such as "no AVP is named `Orign-Host`; did you mean `Origin-Host`?".
    #[cold]
    pub(super) fn unknown<'a>(
        what: &str,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let mut cause = format!("no {what} is named {}", quoted(name));
        if let Some(meant) = closest(name, known) {
            cause += &format!("; did you mean {}?", quoted(meant));
        }
        Self::new(cause)
    }

    pub(super) fn within(mut self, place: impl Display) -> Self {
        self.path.push(place.to_string());
        self
    }
}

impl From<ValueError> for Fault {
    fn from(error: ValueError) -> Self {
        Self::new(error)
    }
}

impl From<Fault> for EncodeError {
    fn from(mut fault: Fault) -> Self {
        fault.path.reverse();
        match fault.path.is_empty() {
            true => Self::new("message", &fault.cause),
            false => Self::new(&fault.path.join("/"), &fault.cause),
        }
    }
}

/// The start of a user's text, safe for a terminal.
pub(super) fn quoted(text: &str) -> String {
    let mut rest = text.chars();
    let start: String = rest.by_ref().take(80).collect();
    let more = if rest.next().is_some() { "..." } else { "" };
    format!("`{}{more}`", start.escape_debug())
}

fn closest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name = name.to_ascii_lowercase();
    let allowed = (name.len() / 3).clamp(1, 4);
    let distance = |other: &str| strsim::osa_distance(&name, &other.to_ascii_lowercase());
    known
        .into_iter()
        .filter(|other| other.len().abs_diff(name.len()) <= allowed)
        .map(|other| (distance(other), other))
        .filter(|(distance, _)| *distance <= allowed)
        .min()
        .map(|(_, other)| other)
}
