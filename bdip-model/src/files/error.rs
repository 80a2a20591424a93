//! What reading and writing have to say: refusals and warnings, each with its place.

use std::collections::TryReserveError;
use std::fmt;
use std::io;
use std::path::{Path, PathBuf};

use super::excerpt::Excerpt;
use super::refusal::Refusal;
use crate::printable::Printable;

/// Why a file was refused, or could not be written.
///
/// ```
/// use bdip::files::{FileErrorKind, Reader};
///
/// let text = "Minimize\n 2,5 x\nEnd";
/// let error = Reader::new().parse(text).unwrap_err();
/// assert_eq!(error.kind(), FileErrorKind::Malformed);
/// assert_eq!(error.line(), Some(2));
/// assert!(error.to_string().contains("decimal comma"));
/// ```
pub struct FileError(Box<Details>);

struct Details {
    kind: FileErrorKind,
    cause: String,
    path: Option<PathBuf>,
    excerpt: Option<Excerpt>,
    io: Option<io::Error>,
}

/// The broad reason for a [`FileError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FileErrorKind {
    /// The operating system could not open, read or write the file.
    Io,
    /// The file breaks the rules of its format, or is cut short.
    Malformed,
    /// No longer returned: integer, binary and semi-continuous variables are read.
    Integer,
    /// The file holds something other than a linear program, or is of a kind that is not handled.
    Unsupported,
    /// The file is past one of the [`Limits`](super::Limits), or memory ran out.
    TooLarge,
    /// The model has a fault of its own, or a number that no file can hold; or a point is not feasible.
    Model,
}

impl FileError {
    pub(super) fn new(kind: FileErrorKind, cause: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, cause: cause.into(), path: None, excerpt: None, io: None }))
    }

    pub(super) fn io(action: &str, error: io::Error) -> Self {
        let mut this = Self::new(FileErrorKind::Io, format!("cannot {action}: {error}"));
        this.0.io = Some(error);
        this
    }

    pub(super) fn out_of_memory(_: TryReserveError) -> Self {
        Refusal::out_of_memory().located_in("")
    }

    pub(super) fn in_file(mut self, path: Option<&Path>) -> Self {
        self.0.path = path.map(Path::to_owned);
        self
    }

    pub(super) fn at(mut self, excerpt: Excerpt) -> Self {
        self.0.excerpt = Some(excerpt);
        self
    }

    /// The broad reason.
    #[must_use]
    pub fn kind(&self) -> FileErrorKind {
        self.0.kind
    }

    /// The cause alone, without its place.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.0.cause
    }

    /// The file, if it has a name.
    #[must_use]
    pub fn path(&self) -> Option<&Path> {
        self.0.path.as_deref()
    }

    /// The line at fault, counted from 1.
    #[must_use]
    pub fn line(&self) -> Option<usize> {
        self.0.excerpt.as_ref().map(|excerpt| excerpt.line)
    }

    /// What the operating system reported, for [`FileErrorKind::Io`].
    #[must_use]
    pub fn io_error(&self) -> Option<&io::Error> {
        self.0.io.as_ref()
    }
}

impl fmt::Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_place(f, self.path(), self.line())?;
        f.write_str(self.message())?;
        match &self.0.excerpt {
            Some(excerpt) if !excerpt.text.trim().is_empty() => write!(f, "\n{excerpt}"),
            _ => Ok(()),
        }
    }
}

/// The same as `Display`, because this is what a `main` that returns the error prints.
impl fmt::Debug for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for FileError {}

/// Something that was dropped, assumed or renamed on the way in or out.
///
/// ```
/// use bdip::files::Reader;
///
/// let file = Reader::new().parse("Minimize\n x\nBounds\n y <= 4\nEnd")?;
/// assert_eq!(file.warnings[0].line(), Some(4));
/// assert!(file.warnings[0].message().contains("`y` appears in no constraint"));
/// # Ok::<(), bdip::files::FileError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Warning {
    pub(super) message: String,
    pub(super) path: Option<PathBuf>,
    pub(super) line: Option<usize>,
}

impl Warning {
    pub(super) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), path: None, line: None }
    }

    /// What happened, without its place.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The file, if it has a name.
    #[must_use]
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The line concerned, counted from 1.
    #[must_use]
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_place(f, self.path(), self.line)?;
        f.write_str(&self.message)
    }
}

fn write_place(f: &mut fmt::Formatter<'_>, path: Option<&Path>, line: Option<usize>) -> fmt::Result {
    match (path, line) {
        (Some(path), Some(line)) => write!(f, "{}:{line}: ", Printable(path.display())),
        (Some(path), None) => write!(f, "{}: ", Printable(path.display())),
        (None, Some(line)) => write!(f, "line {line}: "),
        (None, None) => Ok(()),
    }
}
