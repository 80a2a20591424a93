//! The way out: from a model to a path or a stream.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use super::error::{FileError, FileErrorKind, Warning};
use super::format::Format;
use super::output::Packing;
use super::portable::Portable;
use super::reader::ModelFile;
use super::table::Table;
use super::{lp, mps, output};
use crate::Model;

const BUFFER_BYTES: usize = 64 << 10;

impl Model {
    /// Writes the model to a file whose name ends in `.mps` or `.lp`, or in either and `.gz`.
    ///
    /// bdip reads the file back as the same problem, bit for bit and with the same names. An
    /// existing file is replaced only once the new one is complete.
    ///
    /// ```no_run
    /// let mut model = bdip::Model::new();
    /// let x = model.var("x", 0.0..=4.0);
    /// model.maximize(3.0 * x);
    /// let warnings = model.write_file("plan.lp")?;
    /// assert!(warnings.is_empty());
    /// # Ok::<(), bdip::files::FileError>(())
    /// ```
    ///
    /// # Errors
    /// If the name asks for no known format, the model has a fault, or the file cannot be written.
    pub fn write_file(&self, path: impl AsRef<Path>) -> Result<Vec<Warning>, FileError> {
        save(self, "", path.as_ref())
    }

    /// Writes the model to a stream, which needs no buffer.
    ///
    /// ```
    /// use bdip::{Model, files::Format};
    ///
    /// let mut model = Model::new();
    /// let x = model.var("x", 0.0..);
    /// model.maximize(3.0 * x);
    /// model.constrain("cap", (2.0 * x).at_most(5.0));
    ///
    /// let mut text = Vec::new();
    /// model.write_to(&mut text, Format::Lp)?;
    /// assert_eq!(text, b"Maximize\n obj: 3 x\nSubject To\n cap: 2 x <= 5\nEnd\n");
    /// # Ok::<(), bdip::files::FileError>(())
    /// ```
    ///
    /// # Errors
    /// If the model has a fault, or the stream fails.
    pub fn write_to(&self, mut stream: impl Write, format: Format) -> Result<Vec<Warning>, FileError> {
        send(&Table::of_model(self, "")?, &mut stream, format)
    }
}

impl ModelFile {
    /// As [`Model::write_file`], and keeps the model's name.
    ///
    /// ```no_run
    /// bdip::files::read("afiro.mps")?.write_file("afiro.lp.gz")?;
    /// # Ok::<(), bdip::files::FileError>(())
    /// ```
    ///
    /// # Errors
    /// If the name asks for no known format, the model has a fault, or the file cannot be written.
    pub fn write_file(&self, path: impl AsRef<Path>) -> Result<Vec<Warning>, FileError> {
        save(&self.model, &self.name, path.as_ref())
    }

    /// As [`Model::write_to`], and keeps the model's name.
    ///
    /// # Errors
    /// If the model has a fault, or the stream fails.
    pub fn write_to(&self, mut stream: impl Write, format: Format) -> Result<Vec<Warning>, FileError> {
        send(&Table::of_model(&self.model, &self.name)?, &mut stream, format)
    }
}

fn send(table: &Table, stream: &mut dyn Write, format: Format) -> Result<Vec<Warning>, FileError> {
    let portable = Portable::new(table, format)?;
    print(&portable, stream, format).map_err(|error| FileError::io("write the model", error))?;
    Ok(portable.warnings)
}

fn save(model: &Model, name: &str, path: &Path) -> Result<Vec<Warning>, FileError> {
    let attempt = || {
        let format = Format::from_path(path).ok_or_else(|| {
            let cause = "the name must end in .mps, .lp, .mps.gz or .lp.gz, to say which format to write";
            FileError::new(FileErrorKind::Unsupported, cause)
        })?;
        let packing = Packing::of(path)?;
        let table = Table::of_model(model, name)?;
        let portable = Portable::new(&table, format)?;
        output::replace(path, |file| packing.write(file, |stream| print(&portable, stream, format)))
            .map_err(|error| FileError::io("write the file", error))?;
        Ok(portable.warnings)
    };
    let warnings: Vec<Warning> = attempt().map_err(|error: FileError| error.in_file(Some(path)))?;
    Ok(warnings.into_iter().map(|warning| Warning { path: Some(path.to_owned()), ..warning }).collect())
}

fn print(model: &Portable<'_>, stream: &mut dyn Write, format: Format) -> io::Result<()> {
    let mut buffered = BufWriter::with_capacity(BUFFER_BYTES, stream);
    match format {
        Format::Mps => mps::write(model, &mut buffered)?,
        Format::Lp => lp::write(model, &mut buffered)?,
    }
    buffered.flush()
}
