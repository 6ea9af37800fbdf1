//! What changed between two dictionaries, and what that breaks.

mod applications;
mod avps;
mod pairing;
mod rules;

use std::collections::HashMap;
use std::fmt;

use crate::generate::api::Api;
use crate::model::Dictionary;
use crate::model::data::AvpId;
use crate::text::printable;

/// Every change from `old` to `new`: to AVPs first, then to applications and their commands.
///
/// Of a dictionary with several roots, the first is compared.
///
/// ```
/// use diameter_dict::{Loader, diff};
///
/// let load = |data_type: &str| {
///     let avp = format!(r#"<avp name="Plan-Id" code="1" vendor="32473" type="{data_type}"/>"#);
///     let xml = format!(r#"<dictionary name="plans" format="1">{avp}</dictionary>"#);
///     Loader::new().text("plans.xml", xml).load()
/// };
/// let changes = diff(&load("Unsigned32")?, &load("Unsigned64")?);
/// assert!(changes[0].breaks_wire() && changes[0].breaks_api());
/// # Ok::<(), diameter_dict::Diagnostics>(())
/// ```
pub fn diff(old: &Dictionary, new: &Dictionary) -> Vec<Change> {
    let mut differ = Differ {
        old: Api::new(old),
        new: Api::new(new),
        successors: HashMap::new(),
        subject: String::new(),
        changes: Vec::new(),
    };
    differ.name();
    differ.avps();
    differ.applications();
    differ.results();
    differ.changes
}

/// One difference between two dictionaries. `Display` says what it is, in one line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    subject: String,
    text: String,
    wire: bool,
    api: bool,
}

impl Change {
    /// Whether peers can fail to understand each other when only one has the new dictionary.
    ///
    /// That is so if a message that was valid is now refused or means something else, or if an
    /// unchanged program now sends what the old dictionary refuses. Something new and optional
    /// breaks nothing, though only a peer that knows it can use it.
    pub fn breaks_wire(&self) -> bool {
        self.wire
    }

    /// Whether a program that uses the old dictionary's generated code can fail to compile.
    pub fn breaks_api(&self) -> bool {
        self.api
    }

    fn wire(&mut self, breaks: bool) -> &mut Self {
        self.wire |= breaks;
        self
    }

    fn api(&mut self, breaks: bool) -> &mut Self {
        self.api |= breaks;
        self
    }

    /// Breaks the API if something that a program names is not what it was.
    fn rust(&mut self, old: &str, new: &str) -> &mut Self {
        if old != new {
            self.text += &format!("; in Rust `{old}` is now `{new}`");
        }
        self.api(old != new)
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", printable(&self.subject), printable(&self.text))
    }
}

struct Differ<'a> {
    old: Api<'a>,
    new: Api<'a>,
    /// What each old AVP is in the new dictionary.
    successors: HashMap<AvpId, AvpId>,
    /// What is being compared.
    subject: String,
    changes: Vec<Change>,
}

impl Differ<'_> {
    /// Notes a change that breaks nothing, until the caller says otherwise.
    fn note(&mut self, text: impl Into<String>) -> &mut Change {
        self.changes.push_mut(Change {
            subject: self.subject.clone(),
            text: text.into(),
            wire: false,
            api: false,
        })
    }

    /// Notes a property that differs.
    fn compare<T: PartialEq + fmt::Display>(
        &mut self,
        what: &str,
        old: T,
        new: T,
    ) -> Option<&mut Change> {
        (old != new).then(|| self.note(format!("{what} was {old}, is {new}")))
    }

    /// Notes a new name, or a new Rust name for the same one.
    fn rename(&mut self, [old, new]: [&str; 2], [old_rust, new_rust]: [&str; 2]) {
        if old != new {
            self.note(format!("was named {old}"))
                .rust(old_rust, new_rust);
        } else if old_rust != new_rust {
            self.note("has another Rust name").rust(old_rust, new_rust);
        }
    }

    fn name(&mut self) {
        let models = [self.old.model(), self.new.model()];
        // Two versions cannot share a file's name, and another stack's dictionary has no other.
        if models.iter().all(|model| is_named_after_its_file(model)) {
            return;
        }
        let names = models.map(|model| model.names().next().unwrap_or(""));
        self.subject = format!("dictionary {}", names[1]);
        self.rename(names, [&self.old.module(), &self.new.module()]);
    }
}

fn is_named_after_its_file(model: &Dictionary) -> bool {
    let stem = model
        .files()
        .next()
        .and_then(|file| file.file_stem()?.to_str());
    stem.is_some() && stem == model.names().next()
}
