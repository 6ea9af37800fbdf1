//! The `--dict` option: which dictionaries a command works with.

use std::path::{Path, PathBuf};

use diameter_dict::{Application, Diagnostics, Dictionary, Loader, Severity};

use crate::console::{self, Console, Failure};

/// What cannot be read twice is held in memory, so it needs a limit.
const MAX_PIPED: u64 = 64 << 20;
/// How the place of a bundled definition begins.
const BUNDLED: &str = "<bundled>/";

#[derive(clap::Args)]
pub(crate) struct Dictionaries {
    /// A file to load on top of the bundled dictionaries, or the name of a bundled one to load in
    /// place of them all; may be repeated
    #[arg(long = "dict", value_name = "NAME_OR_FILE")]
    chosen: Vec<PathBuf>,
}

impl Dictionaries {
    /// As if each were given with `--dict`, where a file's path is relative to `folder`.
    pub(crate) fn within<'a>(folder: &Path, chosen: impl Iterator<Item = &'a str>) -> Self {
        let resolve = |name| match diameter_dictionaries::find(name) {
            Some(_) => PathBuf::from(name),
            None => folder.join(name),
        };
        Self {
            chosen: chosen.map(resolve).collect(),
        }
    }

    pub(crate) fn load(&self, console: &Console) -> Result<Dictionary, Failure> {
        let (mut named, mut files) = (Vec::new(), Vec::new());
        for path in &self.chosen {
            match path
                .to_str()
                .filter(|name| diameter_dictionaries::find(name).is_some())
            {
                Some(name) => named.push(name),
                None => files.push(Source::open(path, console)?),
            }
        }
        let all: Vec<_> = diameter_dictionaries::names().collect();
        let bundled = if named.is_empty() { &all } else { &named };
        if files.is_empty() {
            return Ok(with_bundled(Loader::new(), bundled).load()?);
        }
        let own = Own {
            alone: Source::add_all(&files, Loader::new()).load()?,
            files,
        };
        if !own.alone.warnings().is_empty() {
            console.warning("your dictionary has warnings, which `diameter dict check` shows");
        }
        let faults = match own.beside(bundled) {
            Err(faults) if named.is_empty() => faults,
            result => return Ok(result?),
        };
        let left_out = contradicted(&faults);
        let Some(first) = left_out.first() else {
            return Err(faults.into());
        };
        console.warning(format_args!(
            "left out the bundled dictionaries that yours contradicts: {}; add `--dict {first}` to see where",
            left_out.join(", "),
        ));
        let kept: Vec<_> = all
            .into_iter()
            .filter(|name| !left_out.contains(name))
            .collect();
        Ok(own.beside(&kept)?)
    }
}

/// A dictionary that the user names: bundled, a file, a pipe, or `-` for standard input.
pub(crate) enum Source {
    NameOrFile(PathBuf),
    Text(String, Vec<u8>),
}

impl Source {
    pub(crate) fn open(path: &Path, console: &Console) -> Result<Self, Failure> {
        let is_pipe = path
            .metadata()
            .is_ok_and(|it| !it.is_file() && !it.is_dir());
        if !is_pipe && !console::is_stdin(path) {
            return Ok(Self::NameOrFile(path.to_owned()));
        }
        let content = console.read(path, MAX_PIPED)?;
        Ok(Self::Text(console::name(path), content))
    }

    pub(crate) fn add_to(&self, loader: Loader) -> Loader {
        match self {
            Self::NameOrFile(path) => loader.root(path),
            Self::Text(name, content) => loader.text(name, content.clone()),
        }
    }

    fn add_all(sources: &[Self], loader: Loader) -> Loader {
        sources
            .iter()
            .fold(loader, |loader, source| source.add_to(loader))
    }
}

/// The user's files, which are sound by themselves.
struct Own {
    files: Vec<Source>,
    alone: Dictionary,
}

impl Own {
    /// The first definition of an AVP wins, and the last of a command. So the user's files go
    /// first, unless that would cost them an application.
    fn beside(&self, bundled: &[&str]) -> Result<Dictionary, Diagnostics> {
        let first = with_bundled(Source::add_all(&self.files, Loader::new()), bundled).load()?;
        let is_bundled =
            |application: Application<'_>| application.place().file().starts_with(BUNDLED);
        let mut own = self
            .alone
            .applications()
            .filter(|application| !is_bundled(*application));
        if !own.any(|application| first.application(application.id()).is_none_or(is_bundled)) {
            return Ok(first);
        }
        Source::add_all(&self.files, with_bundled(Loader::new(), bundled)).load()
    }
}

/// The bundled dictionaries in which errors lie, and then all that import them.
fn contradicted(faults: &Diagnostics) -> Vec<&'static str> {
    let errors = || {
        faults
            .iter()
            .filter(|fault| fault.severity() == Severity::Error)
    };
    let has_error = |name: &&str| {
        let file = format!("{BUNDLED}{name}.xml");
        errors().any(|fault| fault.place().is_some_and(|place| place.file() == file))
    };
    let mut found: Vec<_> = diameter_dictionaries::names().filter(has_error).collect();
    let mut next = 0;
    while let Some(imported) = found.get(next) {
        let import = format!(r#"<import name="{imported}""#);
        let imports = |name: &&str| {
            diameter_dictionaries::find(name).is_some_and(|xml| xml.contains(&import))
        };
        let importers: Vec<_> = diameter_dictionaries::names()
            .filter(|name| !found.contains(name))
            .filter(imports)
            .collect();
        found.extend(importers);
        next += 1;
    }
    found
}

fn with_bundled(loader: Loader, names: &[&str]) -> Loader {
    names.iter().fold(loader, Loader::root)
}
