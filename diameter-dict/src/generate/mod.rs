//! Rust source from a checked dictionary: documented structs with the runtime's derives.

pub(crate) mod api;
mod avps;
mod docs;
mod layout;
mod names;
mod scope;
mod spelling;
mod structs;
mod types;

use std::path::{Path, PathBuf};
use std::{env, fs, process};

use crate::diagnostic::Diagnostics;
use crate::load::Loader;
use crate::report::Report;
use crate::text::printable;
use types::Types;

/// In a `build.rs`, compiles a file or a bundled dictionary to `$OUT_DIR/NAME.rs`, where `NAME` is
/// the dictionary's name in snake case.
///
/// The build reruns when the file or one that it imports changes.
///
/// ```no_run
/// diameter_dict::compile("plans.xml");
/// ```
///
/// The crate then gets `pub mod plans` from `diameter_runtime::include_dictionary!(plans);`.
///
/// If the dictionary has faults, this prints them and ends the process, which fails the build.
pub fn compile(name_or_file: impl AsRef<Path>) {
    Generator::new().root(name_or_file).compile();
}

/// Compiles dictionaries to Rust, with more choices than [`compile`] has.
///
/// ```
/// let generated = diameter_dict::Generator::new()
///     .root("credit-control")
///     .map("Service-Context-Id", "crate::ServiceContext")
///     .generate()?;
/// assert_eq!(generated.name(), "credit_control");
/// assert!(generated.source().contains("pub service_context_id: crate::ServiceContext,"));
/// # Ok::<(), diameter_dict::Diagnostics>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Generator {
    loader: Loader,
    mappings: Vec<(String, String)>,
    modules: Option<String>,
}

impl Generator {
    /// A generator with no dictionary yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a bundled dictionary by its name, or else a file.
    ///
    /// Several roots get a module each, as with [`modules("dictionaries")`](Self::modules).
    pub fn root(mut self, name_or_file: impl AsRef<Path>) -> Self {
        self.loader = self.loader.root(name_or_file);
        self
    }

    /// Adds the content of a file. Diagnostics call it `name`, and its imports are found beside that.
    pub fn text(mut self, name: impl Into<String>, content: impl Into<Vec<u8>>) -> Self {
        self.loader = self.loader.text(name, content);
        self
    }

    /// Gives the AVP called `Name` or `Vendor:Name` a type of your own, such as `crate::Imsi`.
    ///
    /// The type implements the runtime's `Value`, and `Clone`, `Debug` and `PartialEq`.
    pub fn map(mut self, avp: impl Into<String>, path: impl Into<String>) -> Self {
        self.mappings.push((avp.into(), path.into()));
        self
    }

    /// Calls the output `name`, and gives each root a public module in it, however many there are.
    ///
    /// An AVP that several roots share is one Rust type.
    pub fn modules(mut self, name: impl Into<String>) -> Self {
        self.modules = Some(name.into());
        self
    }

    /// Loads, checks and generates, and writes no file.
    pub fn generate(&self) -> Result<Generated, Diagnostics> {
        let dictionary = self.loader.load()?;
        let roots: Vec<_> = dictionary.names().collect();
        let modules = self
            .modules
            .as_deref()
            .or((roots.len() > 1).then_some("dictionaries"));
        let mut report = Report::default();
        let types = Types::new(&dictionary, &self.mappings, modules.is_some(), &mut report);
        let source = match modules {
            Some(_) => layout::several(&types, &mut report),
            None => layout::single(&types, &mut report),
        };
        let failed = report.has_errors();
        let mut warnings = dictionary.warnings.clone();
        warnings.append(report.finish(&dictionary.sources));
        if failed {
            return Err(warnings);
        }
        Ok(Generated {
            name: spelling::module(modules.unwrap_or(roots[0]), "dictionary"),
            source,
            files: dictionary.files().map(Path::to_owned).collect(),
            warnings,
        })
    }

    /// In a `build.rs`, writes `$OUT_DIR/NAME.rs` as [`compile`] does, or fails the build.
    pub fn compile(&self) {
        if let Err(error) = self.write() {
            // A panic would bury the faults under a backtrace.
            eprintln!("{error}");
            process::exit(1);
        }
    }

    fn write(&self) -> Result<(), String> {
        let folder = env::var_os("OUT_DIR")
            .ok_or("error: OUT_DIR is not set; call `compile` from a build.rs")?;
        let generated = self.generate().map_err(|faults| faults.to_string())?;
        if generated.files.is_empty() {
            // With no such line, Cargo would run the script after each change in the package.
            println!("cargo::rerun-if-changed=Cargo.toml");
        }
        for file in generated.files() {
            println!(
                "cargo::rerun-if-changed={}",
                printable(&file.to_string_lossy())
            );
        }
        for line in generated.warnings.to_string().lines() {
            println!(
                "cargo::warning={}",
                line.strip_prefix("warning: ").unwrap_or(line)
            );
        }
        let path = Path::new(&folder).join(format!("{}.rs", generated.name));
        fs::write(&path, generated.source)
            .map_err(|error| format!("error: cannot write `{}`: {error}", path.display()))
    }
}

/// The output of a [`Generator`].
#[derive(Clone, Debug)]
pub struct Generated {
    name: String,
    source: String,
    files: Vec<PathBuf>,
    warnings: Diagnostics,
}

impl Generated {
    /// A name for the module: an identifier in snake case, and never a keyword.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The contents of the module, fit for `include!`.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// Every file that was read from disk.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(PathBuf::as_path)
    }

    /// What was doubtful, repaired or renamed.
    pub fn warnings(&self) -> &Diagnostics {
        &self.warnings
    }
}
