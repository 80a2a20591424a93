//! Writes a solution file.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use unicode_normalization::is_nfc;

use super::OBJECTIVE_MARK;
use crate::Solution;
use crate::files::error::{FileError, FileErrorKind};
use crate::files::escape::Escaped;
use crate::files::output::{self, Packing};
use crate::files::text::is_visible;
use crate::number::Exact;

impl Solution {
    /// Writes a line of `name value` for each variable, gzipped if the file's name ends in `.gz`.
    ///
    /// [`Reader::read_start`](crate::files::Reader::read_start) reads the values back bit for bit. An
    /// existing file is replaced only once the new one is complete.
    ///
    /// ```no_run
    /// bdip::files::read("plan.lp")?.model.solve()?.write_file("plan.sol")?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the point has not passed the feasibility check, or the file cannot be written.
    pub fn write_file(&self, path: impl AsRef<Path>) -> Result<(), FileError> {
        let path = path.as_ref();
        let attempt = || {
            self.require_feasible()?;
            let packing = Packing::of(path)?;
            output::replace(path, |file| packing.write(file, |stream| print(self, stream)))
                .map_err(|error| FileError::io("write the file", error))
        };
        attempt().map_err(|error| error.in_file(Some(path)))
    }

    /// Writes the same lines to a stream, which needs no buffer.
    ///
    /// ```
    /// let model = bdip::files::Reader::new().parse("max 3 x\nst\n 2 x <= 5\nend")?.model;
    /// let mut text = Vec::new();
    /// model.solve()?.write_to(&mut text)?;
    /// assert_eq!(text, b"# Objective value = 7.5\nx 2.5\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the point has not passed the feasibility check, or the stream fails.
    pub fn write_to(&self, mut stream: impl Write) -> Result<(), FileError> {
        self.require_feasible()?;
        print(self, &mut stream).map_err(|error| FileError::io("write the solution", error))
    }

    fn require_feasible(&self) -> Result<(), FileError> {
        let cause = "the point has not passed the feasibility check, so it is not written";
        if self.is_feasible() { Ok(()) } else { Err(FileError::new(FileErrorKind::Model, cause)) }
    }
}

fn print(solution: &Solution, stream: &mut dyn Write) -> io::Result<()> {
    let mut out = BufWriter::new(stream);
    writeln!(out, "# Objective value = {}", Exact(solution.objective()))?;
    for (name, variable) in solution.variables() {
        match is_plain(&name) {
            true => writeln!(out, "{name} {}", Exact(variable.value))?,
            false => writeln!(out, "{} {}", Escaped(&name), Exact(variable.value))?,
        }
    }
    out.flush()
}

/// Whether a name reads back as itself without quotes.
fn is_plain(name: &str) -> bool {
    let is_word = !name.is_empty() && name.chars().all(is_visible) && is_nfc(name);
    is_word && !name.starts_with(['#', '"']) && name != OBJECTIVE_MARK
}
