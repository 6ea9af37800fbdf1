//! A command's input, output, complaints and exit status.

use std::cell::{Cell, RefCell};
use std::fmt::{self, Display};
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::ExitCode;

use diameter_dict::Diagnostics;
use diameter_runtime::dynamic::AvpValue;

use crate::printable::Printable;

const BUFFER: usize = 1 << 16;

/// Why a command stopped before its end.
pub(crate) enum Failure {
    /// Wrong usage, or a file that cannot be read.
    Usage(String),
    /// A fault of the input or of a peer that leaves nothing to do.
    Problem(String),
    Dictionary(Diagnostics),
}

impl Failure {
    pub(crate) fn unreadable(path: &Path, error: &io::Error) -> Self {
        Self::Usage(format!("cannot read `{}`: {error}", name(path)))
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Usage(text) | Self::Problem(text) => f.write_str(text),
            Self::Dictionary(diagnostics) => diagnostics.fmt(f),
        }
    }
}

impl From<Diagnostics> for Failure {
    fn from(diagnostics: Diagnostics) -> Self {
        Self::Dictionary(diagnostics)
    }
}

/// Buffers standard output, and writes it out whenever the command complains or waits for input.
pub(crate) struct Console {
    buffer: RefCell<Vec<u8>>,
    write_error: RefCell<Option<io::Error>>,
    has_problems: Cell<bool>,
    logs: Cell<bool>,
}

impl Console {
    pub(crate) fn new() -> Self {
        Self {
            buffer: RefCell::default(),
            write_error: RefCell::default(),
            has_problems: Cell::new(false),
            logs: Cell::new(false),
        }
    }

    /// From now on, complaints are lines of the log, in its format.
    pub(crate) fn complain_to_log(&self) {
        self.logs.set(true);
    }

    /// Opens a file, or standard input for `-`. Reading fails once nobody takes the output.
    pub(crate) fn open(&self, path: &Path) -> Result<impl Read + '_, Failure> {
        let input: Box<dyn Read> = match is_stdin(path) {
            true => Box::new(io::stdin().lock()),
            false => Box::new(File::open(path).map_err(|error| Failure::unreadable(path, &error))?),
        };
        Ok(Input {
            input,
            console: self,
        })
    }

    /// Reads a whole input of no more than `limit` bytes.
    pub(crate) fn read(&self, path: &Path, limit: u64) -> Result<Vec<u8>, Failure> {
        let mut content = Vec::new();
        match self.open(path)?.take(limit + 1).read_to_end(&mut content) {
            Ok(length) if length as u64 <= limit => Ok(content),
            Ok(_) => Err(io::Error::other(format!(
                "it is longer than {} MiB",
                limit >> 20
            ))),
            Err(error) => Err(error),
        }
        .map_err(|error| Failure::unreadable(path, &error))
    }

    /// Lets `write` append to standard output.
    pub(crate) fn write<T>(&self, write: impl FnOnce(&mut Vec<u8>) -> T) -> T {
        let result = write(&mut self.buffer.borrow_mut());
        if self.buffer.borrow().len() >= BUFFER {
            self.flush();
        }
        result
    }

    pub(crate) fn print(&self, text: impl Display) {
        self.write(|out| append(out, format_args!("{text}")));
    }

    /// Whether nobody takes the output any more.
    pub(crate) fn is_closed(&self) -> bool {
        self.write_error.borrow().is_some()
    }

    pub(crate) fn hex_line(&self, bytes: &[u8]) {
        self.print(format_args!("{}\n", AvpValue::OctetString(bytes)));
    }

    /// Reports a problem of the input, after which the command goes on.
    pub(crate) fn problem(&self, text: impl Display) {
        self.note_problem();
        self.complain("error", text);
    }

    /// Takes note of a problem that the output itself shows.
    pub(crate) fn note_problem(&self) {
        self.has_problems.set(true);
    }

    pub(crate) fn warning(&self, text: impl Display) {
        self.complain("warning", text);
    }

    pub(crate) fn diagnostics(&self, diagnostics: &Diagnostics) {
        if self.logs.get() {
            tracing::error!("{diagnostics}");
        } else if !diagnostics.is_empty() {
            self.to_stderr(&format!("{}\n", diagnostics.to_string().trim_end()));
        }
    }

    pub(crate) fn finish(self, outcome: Result<(), Failure>) -> ExitCode {
        self.flush();
        let outcome = match self.write_error.take() {
            // Whoever closed the pipe has what they wanted.
            Some(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            Some(error) => Err(Failure::Usage(format!("cannot write the output: {error}"))),
            None => outcome,
        };
        ExitCode::from(match outcome {
            Ok(()) => u8::from(self.has_problems.get()),
            Err(Failure::Usage(text)) => {
                self.complain("error", text);
                2
            }
            Err(Failure::Problem(text)) => {
                self.complain("error", text);
                1
            }
            Err(Failure::Dictionary(diagnostics)) => {
                self.diagnostics(&diagnostics);
                1 + u8::from(diagnostics.is_unreadable())
            }
        })
    }

    fn complain(&self, severity: &str, text: impl Display) {
        match (self.logs.get(), severity) {
            (true, "warning") => tracing::warn!("{text}"),
            (true, _) => tracing::error!("{text}"),
            (false, _) => {
                self.to_stderr(&format!("{severity}: {}\n", Printable(&text.to_string())))
            }
        }
    }

    fn to_stderr(&self, text: &str) {
        self.flush();
        if self.write_error.borrow().is_none() {
            // There is nowhere left to report that this failed.
            let _ = io::stderr().write_all(text.as_bytes());
        }
    }

    pub(crate) fn flush(&self) {
        let (mut buffer, mut error) = (self.buffer.borrow_mut(), self.write_error.borrow_mut());
        if error.is_none() && !buffer.is_empty() {
            let mut stdout = io::stdout().lock();
            *error = stdout
                .write_all(&buffer)
                .and_then(|()| stdout.flush())
                .err();
        }
        buffer.clear();
    }
}

struct Input<'a> {
    input: Box<dyn Read>,
    console: &'a Console,
}

impl Read for Input<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        // A live capture may be silent for long, and what it brought so far should show.
        self.console.flush();
        match *self.console.write_error.borrow() {
            Some(_) => Err(io::ErrorKind::BrokenPipe.into()),
            None => self.input.read(out),
        }
    }
}

pub(crate) fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What messages call an input.
pub(crate) fn name(path: &Path) -> String {
    if is_stdin(path) {
        "<stdin>".to_owned()
    } else {
        path.display().to_string()
    }
}

pub(crate) fn append(out: &mut Vec<u8>, text: fmt::Arguments<'_>) {
    out.write_fmt(text).expect("a Vec takes any write");
}
