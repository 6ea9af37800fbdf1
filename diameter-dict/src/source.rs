//! The text of every file that was read, and places in it.

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, Read};
use std::ops::{Deref, Range};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use crate::diagnostic::Place;
use crate::text;

/// The largest file that is read.
pub(crate) const MAX_FILE: usize = 16 << 20;
/// The most text, and the most files, that one load takes in.
const MAX_TOTAL: usize = 64 << 20;
const MAX_FILES: usize = 1024;

/// All the files of one load.
#[derive(Debug, Default)]
pub(crate) struct Sources {
    files: Vec<Source>,
    by_path: HashMap<PathBuf, SourceId>,
    total: usize,
}

impl Sources {
    /// Reads and decodes a file. A file that was read before keeps its id.
    pub(crate) fn open(&mut self, path: &Path) -> Result<SourceId, OpenError> {
        // A pipe has no canonical path, and is read all the same.
        let identity = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        if let Some(&id) = self.by_path.get(&identity) {
            return Ok(id);
        }
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(MAX_FILE as u64 + 1).read_to_end(&mut bytes))
            .map_err(OpenError::Io)?;
        let id = self.add(&path.to_string_lossy(), &bytes)?;
        self.files[id.index()].path = Some(path.to_owned());
        self.by_path.insert(identity, id);
        Ok(id)
    }

    /// Decodes text that is no file. Diagnostics call it `name`.
    pub(crate) fn add(&mut self, name: &str, bytes: &[u8]) -> Result<SourceId, OpenError> {
        if bytes.len() > MAX_FILE {
            return Err(OpenError::TooLarge);
        }
        if self.total + bytes.len() > MAX_TOTAL || self.files.len() >= MAX_FILES {
            return Err(OpenError::TooMany);
        }
        self.total += bytes.len();
        let id = SourceId(self.files.len() as u32);
        let decoded = text::decode(bytes);
        self.files.push(Source {
            name: name.to_owned(),
            path: None,
            text: decoded.text.into(),
            undecodable: decoded.fault.map(|(at, why)| (id.span(at..at + 1), why)),
            line_starts: OnceLock::new(),
        });
        Ok(id)
    }

    pub(crate) fn get(&self, id: SourceId) -> &Source {
        &self.files[id.index()]
    }

    /// The files that were read from disk.
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().filter_map(|file| file.path.as_deref())
    }

    pub(crate) fn place(&self, span: Span) -> Place {
        let source = self.get(span.source);
        let (line, before, _) = source.line_at(span.start());
        Place::new(&source.name, line, before.chars().count() + 1)
    }
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum OpenError {
    #[error(transparent)]
    Io(io::Error),
    #[error("it is larger than {} MiB", MAX_FILE >> 20)]
    TooLarge,
    #[error("one load takes at most {MAX_FILES} files and {} MiB", MAX_TOTAL >> 20)]
    TooMany,
}

/// One decoded file. Its lines end in `\n` alone.
#[derive(Debug)]
pub(crate) struct Source {
    pub(crate) name: String,
    pub(crate) path: Option<PathBuf>,
    /// Shared, so that a reader can hold it while it opens other files.
    pub(crate) text: Arc<str>,
    /// The first bytes that the file's encoding does not allow, and what is wrong with them.
    pub(crate) undecodable: Option<(Span, String)>,
    line_starts: OnceLock<Vec<u32>>,
}

impl Source {
    /// The number of the line that holds `offset`, and that line's text before and from it.
    pub(crate) fn line_at(&self, offset: usize) -> (usize, &str, &str) {
        let starts = self.line_starts.get_or_init(|| {
            let after_breaks = self.text.match_indices('\n').map(|(at, _)| at as u32 + 1);
            std::iter::once(0).chain(after_breaks).collect()
        });
        let offset = self.text.floor_char_boundary(offset);
        let line = starts.partition_point(|&start| start as usize <= offset);
        let start = starts[line - 1] as usize;
        let end = starts
            .get(line)
            .map_or(self.text.len(), |&next| next as usize - 1);
        (line, &self.text[start..offset], &self.text[offset..end])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct SourceId(u32);

impl SourceId {
    /// A range of bytes in this source's decoded text.
    pub(crate) fn span(self, range: Range<usize>) -> Span {
        Span {
            source: self,
            start: range.start as u32,
            end: range.end as u32,
        }
    }

    fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Span {
    pub(crate) source: SourceId,
    start: u32,
    end: u32,
}

impl Span {
    /// `value`, as found at this place.
    pub(crate) fn with<T>(self, value: T) -> Spanned<T> {
        Spanned { value, span: self }
    }

    pub(crate) fn start(self) -> usize {
        self.start as usize
    }

    pub(crate) fn end(self) -> usize {
        self.end as usize
    }
}

/// A value and where it was written.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spanned<T> {
    pub(crate) value: T,
    pub(crate) span: Span,
}

impl<T> Deref for Spanned<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}
