//! The files that a foreign file names, or that lie beside it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::read::format::{self, Format, Stack};
use crate::source::{SourceId, Sources};

/// How deep includes and `@inherits` nest.
pub(super) const MAX_DEPTH: usize = 16;
/// How many files of a folder are looked into.
const MAX_SIBLINGS: usize = 512;
/// A larger file is taken for something else, so that it cannot use up the limit of the search.
const MAX_SIBLING_SIZE: u64 = 4 << 20;

pub(super) struct Sibling {
    pub(super) path: PathBuf,
    pub(super) text: Arc<str>,
}

/// Text that is no file is taken to lie where its name says.
pub(super) fn path_of(source: SourceId, sources: &Sources) -> PathBuf {
    let source = sources.get(source);
    source
        .path
        .clone()
        .unwrap_or_else(|| source.name.clone().into())
}

/// The other files of `stack` in the folder of `file`, by name.
pub(super) fn siblings(file: &Path, stack: Stack) -> Vec<Sibling> {
    let extension = if stack == Stack::Erlang { "dia" } else { "xml" };
    let folder = file.parent().unwrap_or(Path::new(""));
    let entries = Path::new(".").join(folder).read_dir().into_iter().flatten();
    let mut paths: Vec<_> = entries
        .flatten()
        .map(|entry| folder.join(entry.file_name()))
        .filter(|path| {
            path.extension()
                .is_some_and(|found| found.eq_ignore_ascii_case(extension))
        })
        .filter(|path| path.file_name() != file.file_name())
        .filter(|path| path.metadata().is_ok_and(|it| it.len() <= MAX_SIBLING_SIZE))
        .collect();
    paths.sort();
    let mut scratch = Sources::default();
    let mut siblings = Vec::new();
    for path in paths.into_iter().take(MAX_SIBLINGS) {
        let Ok(source) = open(&path, &mut scratch) else {
            continue;
        };
        let text = scratch.get(source).text.clone();
        if matches!(format::detect(&text), Format::Foreign(found) if found == stack) {
            siblings.push(Sibling { path, text });
        }
    }
    siblings
}

/// The error is the cause.
pub(super) fn open(path: &Path, sources: &mut Sources) -> Result<SourceId, String> {
    match path.metadata() {
        // Reading a pipe or a terminal could wait for ever.
        Ok(metadata) if !metadata.is_file() => Err("it is not a file".to_owned()),
        _ => sources.open(path).map_err(|error| error.to_string()),
    }
}

/// `a -> b -> a`, if `next` is in the `chain` of files being read.
pub(super) fn cycle(chain: &[SourceId], next: SourceId, sources: &Sources) -> Option<String> {
    let start = chain.iter().position(|&open| open == next)?;
    let cycle = chain[start..].iter().chain([&next]);
    let names: Vec<_> = cycle.map(|&id| sources.get(id).name.as_str()).collect();
    Some(names.join(" -> "))
}
