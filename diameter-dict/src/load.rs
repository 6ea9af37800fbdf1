//! Finds and reads the dictionaries that the caller names, and all that they import.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use crate::diagnostic::Diagnostics;
use crate::document::{Document, Import, ImportTarget, Take};
use crate::model::Dictionary;
use crate::report::Report;
use crate::source::{SourceId, Sources, Span};
use crate::{native, read, resolve, text};

/// The folder that bundled dictionaries are said to be in.
pub(crate) const BUNDLED: &str = "<bundled>/";
const MAX_IMPORT_DEPTH: usize = 64;

/// Loads several dictionaries as one.
///
/// Where two define the same command, the importer wins, and else the one that was added later.
///
/// ```
/// use diameter_dict::Loader;
///
/// let plans = r#"<dictionary name="plans" format="1">
///   <avp name="Plan-Name" code="1" vendor="32473" type="UTF8String"/>
/// </dictionary>"#;
/// let dictionary = Loader::new().root("credit-control").text("plans.xml", plans).load()?;
/// assert_eq!(dictionary.avp(1, 32473).unwrap().name(), "Plan-Name");
/// # Ok::<(), diameter_dict::Diagnostics>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Loader {
    roots: Vec<Input>,
}

#[derive(Clone, Debug)]
enum Input {
    NameOrFile(PathBuf),
    Text(String, Vec<u8>),
}

impl Loader {
    /// A loader that, given nothing more, loads the base protocol.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a bundled dictionary by its name, or else a file. `./gx` is always a file.
    pub fn root(mut self, name_or_file: impl AsRef<Path>) -> Self {
        self.roots
            .push(Input::NameOrFile(name_or_file.as_ref().to_owned()));
        self
    }

    /// Adds every bundled dictionary.
    pub fn all_bundled(self) -> Self {
        diameter_dictionaries::names().fold(self, Self::root)
    }

    /// Adds the content of a file. Diagnostics call it `name`, and its imports are found beside that.
    pub fn text(mut self, name: impl Into<String>, content: impl Into<Vec<u8>>) -> Self {
        self.roots.push(Input::Text(name.into(), content.into()));
        self
    }

    /// Reads, resolves and checks. The error holds every fault that was found.
    pub fn load(&self) -> Result<Dictionary, Diagnostics> {
        self.run().map(|(dictionary, _)| dictionary)
    }

    /// Loads, and writes the dictionary that was added last as native XML.
    pub fn convert(&self) -> Result<Converted, Diagnostics> {
        let (dictionary, last) = self.run()?;
        match native::write(&last) {
            Ok(xml) => Ok(Converted {
                xml,
                warnings: dictionary.warnings,
            }),
            Err(error) => {
                let mut report = Report::default();
                report.general_error(format!("cannot write XML: {error}"));
                Err(report.finish(&dictionary.sources))
            }
        }
    }

    /// The dictionary, and its last root's document as the resolver left it.
    fn run(&self) -> Result<(Dictionary, Document), Diagnostics> {
        let mut load = Load::default();
        let base = load.bundled("base");
        let mut roots = Vec::new();
        let mut last = base;
        for input in &self.roots {
            last = load.root(input);
            roots.extend(last.filter(|root| !roots.contains(root)));
        }
        if self.roots.is_empty() {
            roots.extend(base);
        }
        let Load {
            sources,
            mut report,
            mut files,
            ..
        } = load;
        let mut dictionary = resolve::resolve(&mut files, &roots, &mut report);
        let failed = report.has_errors();
        let diagnostics = report.finish(&sources);
        let Some(last) = last.filter(|_| !failed) else {
            return Err(diagnostics);
        };
        dictionary.sources = sources;
        dictionary.warnings = diagnostics;
        Ok((dictionary, files.swap_remove(last).document))
    }
}

/// A dictionary in the native format, from [`Loader::convert`].
#[derive(Clone, Debug)]
pub struct Converted {
    xml: String,
    warnings: Diagnostics,
}

impl Converted {
    /// The whole file.
    pub fn xml(&self) -> &str {
        &self.xml
    }

    /// What was repaired or left out.
    pub fn warnings(&self) -> &Diagnostics {
        &self.warnings
    }
}

/// A document with its imports found. Each file comes after all that it imports.
pub(crate) struct File {
    pub(crate) document: Document,
    pub(crate) imports: Vec<(usize, Take)>,
    /// An import failed, so a name that is not found may be no fault of this file.
    pub(crate) incomplete: bool,
}

#[derive(Default)]
struct Load {
    sources: Sources,
    report: Report,
    files: Vec<File>,
    bundled: HashMap<String, SourceId>,
    /// None for a source that could not be used.
    done: HashMap<SourceId, Option<usize>>,
    /// The chain of imports being followed.
    open: Vec<SourceId>,
}

impl Load {
    fn root(&mut self, input: &Input) -> Option<usize> {
        let (name, source) = match input {
            Input::Text(name, content) => (name.clone(), self.sources.add(name, content)),
            Input::NameOrFile(path) => {
                let name = path.to_string_lossy().into_owned();
                if diameter_dictionaries::find(&name).is_some() {
                    return self.bundled(&name);
                }
                (name, self.sources.open(path))
            }
        };
        let error = match source {
            Ok(source) => return self.file(source),
            Err(error) => error,
        };
        let fault = self
            .report
            .general_error(format!("cannot read `{name}`: {error}"));
        fault.unreadable = true;
        if let Some(likely) = text::closest(&name, diameter_dictionaries::names()) {
            fault.help(format!("did you mean the bundled `{likely}`?"));
        } else if !name.contains(['.', '/', '\\']) {
            fault.help(bundled_names());
        }
        None
    }

    fn bundled(&mut self, name: &str) -> Option<usize> {
        let name = name.to_ascii_lowercase();
        if let Some(&source) = self.bundled.get(&name) {
            return self.file(source);
        }
        let xml = diameter_dictionaries::find(&name)?;
        match self
            .sources
            .add(&format!("{BUNDLED}{name}.xml"), xml.as_bytes())
        {
            Ok(source) => {
                self.bundled.insert(name, source);
                self.file(source)
            }
            Err(error) => {
                self.report
                    .general_error(format!("cannot read `{name}`: {error}"));
                None
            }
        }
    }

    fn file(&mut self, source: SourceId) -> Option<usize> {
        if let Some(&index) = self.done.get(&source) {
            return index;
        }
        // The entry also ends a cycle among bundled files, which `import` does not look for.
        self.done.insert(source, None);
        let mut document = self.read(source)?;
        let lenient = document.lenient;
        let (mut imports, mut incomplete) = (Vec::new(), false);
        self.open.push(source);
        document.imports.retain(|import| {
            self.report.lenient = lenient;
            let index = self.import(import, source);
            incomplete |= index.map_or(!lenient, |index| self.files[index].incomplete);
            imports.extend(index.map(|index| (index, import.take)));
            index.is_some()
        });
        self.open.pop();
        imports.extend((!self.files.is_empty()).then_some((resolve::BASE, Take::All)));
        self.done.insert(source, Some(self.files.len()));
        self.files.push(File {
            document,
            imports,
            incomplete,
        });
        Some(self.files.len() - 1)
    }

    fn read(&mut self, source: SourceId) -> Option<Document> {
        let file = self.sources.get(source);
        let undecodable = file.undecodable.clone();
        if file.text.trim().is_empty() {
            let (span, why) =
                undecodable.unwrap_or((source.span(0..0), "the file is empty".to_owned()));
            self.report.error(span, why);
            return None;
        }
        self.report.lenient = false;
        let document = read::read(source, &mut self.sources, &mut self.report);
        self.report.lenient = document.as_ref().is_some_and(|document| document.lenient);
        if let Some((span, why)) = undecodable {
            self.report.flaw(span, why);
        }
        document
    }

    fn import(&mut self, import: &Import, importer: SourceId) -> Option<usize> {
        let span = import.target.span;
        let name = match &*import.target {
            ImportTarget::File(file) => return self.import_file(file, span, importer),
            ImportTarget::Bundled(name) if diameter_dictionaries::find(name).is_some() => {
                return self.bundled(name);
            }
            ImportTarget::Bundled(name) => name,
        };
        let message = format!("no bundled dictionary is named `{name}`");
        let fault = self
            .report
            .unknown(span, message, name, diameter_dictionaries::names());
        match name.contains(['.', '/']) {
            true => fault.help("a file is imported with `file=`"),
            false => fault.help(bundled_names()),
        };
        None
    }

    fn import_file(&mut self, file: &str, span: Span, importer: SourceId) -> Option<usize> {
        let importer = self.sources.get(importer);
        let beside = importer
            .path
            .as_deref()
            .unwrap_or(Path::new(&importer.name));
        let path = beside
            .parent()
            .unwrap_or(Path::new(""))
            .join(file.replace('\\', "/"));
        let opened = match path.metadata() {
            // Reading a pipe or a terminal could wait for ever.
            Ok(metadata) if !metadata.is_file() => Err("it is not a file".to_owned()),
            _ => self.sources.open(&path).map_err(|error| error.to_string()),
        };
        let source = match opened {
            Ok(source) => source,
            Err(why) => {
                self.report
                    .flaw(span, format!("cannot read `{}`: {why}", path.display()));
                return None;
            }
        };
        if let Some(start) = self.open.iter().position(|&open| open == source) {
            let cycle = self.open[start..].iter().chain([&source]);
            let names: Vec<_> = cycle
                .map(|&id| self.sources.get(id).name.as_str())
                .collect();
            let fault = self.report.flaw(
                span,
                format!("the imports form a cycle: {}", names.join(" -> ")),
            );
            fault.help("move what both need to a third file");
            return None;
        }
        if self.open.len() >= MAX_IMPORT_DEPTH {
            self.report.flaw(
                span,
                format!("imports nest more than {MAX_IMPORT_DEPTH} deep"),
            );
            return None;
        }
        self.file(source)
    }
}

fn bundled_names() -> String {
    let names: Vec<_> = diameter_dictionaries::names().collect();
    format!("the bundled dictionaries are {}", names.join(", "))
}
