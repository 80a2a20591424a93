//! The way in: from a path, a stream or a string to a model.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::error::{FileError, FileErrorKind, Warning};
use super::excerpt::quoted;
use super::format::{Format, first_word};
use super::limits::Limits;
use super::refusal::Refusal;
use super::table::Table;
use super::{input, lp, mps, notes, text};
use crate::Model;

/// Reads an MPS or LP file, gzipped or not, with the default [`Reader`].
///
/// ```no_run
/// let file = bdip::files::read("afiro.mps.gz")?;
/// for warning in &file.warnings {
///     eprintln!("warning: {warning}");
/// }
/// println!("{}", file.model.solve()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the file cannot be read, is malformed or too large, or does not hold a linear program.
pub fn read(path: impl AsRef<Path>) -> Result<ModelFile, FileError> {
    Reader::new().read(path)
}

/// A model, with what its file says about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ModelFile {
    /// The model. Its variables are in order of first appearance, its constraints in the file's order.
    pub model: Model,
    /// The format that the file was in.
    pub format: Format,
    /// The model's name. It may be empty.
    pub name: String,
    /// What was dropped or assumed while reading.
    pub warnings: Vec<Warning>,
}

/// The settings for reading a model file.
///
/// The format, the layout, the encoding and the packing are all told from the contents.
///
/// ```
/// use bdip::files::Reader;
///
/// let knapsack = "Maximize\n 5 a + 4 b\nSubject To\n 2 a + 2 b <= 3\nBinaries\n a b\nEnd";
/// assert!(!Reader::new().parse(knapsack)?.model.is_continuous());
///
/// let relaxation = Reader::new().relax(true).parse(knapsack)?.model;
/// assert_eq!(relaxation.solve()?.objective(), 7.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Reader {
    relax: bool,
    limits: Limits,
    pub(super) source_name: Option<PathBuf>,
}

impl Reader {
    /// The default settings.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes integer, binary and semi-continuous variables as continuous, and drops special ordered sets and
    /// indicator constraints, with a warning.
    pub fn relax(mut self, on: bool) -> Self {
        self.relax = on;
        self
    }

    /// Replaces the default limits on a file's size.
    pub fn limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// Sets what errors and warnings call a stream or a string, which has no name of its own.
    pub fn source_name(mut self, name: impl Into<PathBuf>) -> Self {
        self.source_name = Some(name.into());
        self
    }

    /// Reads a file.
    ///
    /// # Errors
    /// If the file cannot be read, is malformed or too large, or does not hold a linear program.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<ModelFile, FileError> {
        let path = path.as_ref();
        let (mut file, size) = open(path)?;
        self.read_named(&mut file, size, Some(path))
    }

    /// Reads a stream to its end. The stream needs no buffer.
    ///
    /// # Errors
    /// As for [`Reader::read`].
    pub fn read_from(&self, mut source: impl Read) -> Result<ModelFile, FileError> {
        self.read_named(&mut source, None, self.source_name.as_deref())
    }

    /// Reads the text of a file.
    ///
    /// # Errors
    /// If the text is malformed or too large, or does not hold a linear program.
    pub fn parse(&self, text: &str) -> Result<ModelFile, FileError> {
        self.read_from(text.as_bytes())
    }

    fn read_named(
        &self,
        source: &mut dyn Read,
        size: Option<u64>,
        path: Option<&Path>,
    ) -> Result<ModelFile, FileError> {
        let mut file = self.load(source, size, path).map_err(|error| error.in_file(path))?;
        for warning in &mut file.warnings {
            warning.path = path.map(Path::to_owned);
        }
        Ok(file)
    }

    fn load(
        &self,
        source: &mut dyn Read,
        size: Option<u64>,
        path: Option<&Path>,
    ) -> Result<ModelFile, FileError> {
        let text = self.text(source, size)?;
        let format = detect(&text, path).map_err(|refusal| refusal.located_in(&text))?;
        let (mut table, warnings) =
            self.tabulate(&text, format).map_err(|refusal| refusal.located_in(&text))?;
        drop(text);
        let name = std::mem::take(&mut table.name);
        Ok(ModelFile { model: table.into_model()?, format, name, warnings })
    }

    pub(super) fn text(&self, source: &mut dyn Read, size: Option<u64>) -> Result<String, FileError> {
        text::decode(input::load(source, size, &self.limits)?)
    }

    fn tabulate<'t>(&self, text: &'t str, format: Format) -> Result<(Table, Vec<Warning>), Refusal<'t>> {
        let mut draft = match format {
            Format::Mps => mps::read(text, &self.limits)?,
            Format::Lp => lp::read(text, &self.limits)?,
        };
        draft.settle_disjunctions(self.relax)?;
        draft.settle_domains(self.relax);
        let renamings = notes::follow(&mut draft)?;
        let warnings = draft.take_warnings();
        Ok((Table::from_draft(draft, &renamings)?, warnings))
    }
}

/// The file, and its size unless it is a pipe or a device.
pub(super) fn open(path: &Path) -> Result<(File, Option<u64>), FileError> {
    let file = File::open(path).map_err(|error| FileError::io("open the file", error).in_file(Some(path)))?;
    let size = file.metadata().ok().filter(|metadata| metadata.is_file()).map(|metadata| metadata.len());
    Ok((file, size))
}

/// The first word decides. Where it cannot, the file's name chooses whose complaint is heard.
fn detect<'t>(text: &'t str, path: Option<&Path>) -> Result<Format, Refusal<'t>> {
    let Some(word) = first_word(text) else {
        let cause =
            if text.trim_ascii().is_empty() { "the file is empty" } else { "the file holds only comments" };
        return Err(Refusal { kind: FileErrorKind::Malformed, place: None, cause: cause.to_owned() });
    };
    Format::opened_by(word)
        .or(word.starts_with("/*").then_some(Format::Lp))
        .or_else(|| path.and_then(Format::from_path))
        .ok_or_else(|| {
            let cause = format!(
                "{} opens neither an MPS file (NAME or ROWS) nor an LP file (Minimize or Maximize)",
                quoted(word)
            );
            Refusal::malformed(word, cause)
        })
}
