//! The files that a solve writes beside its results.

use std::fs;
use std::path::{Path, PathBuf};

use bdip::plot::Plot;

use crate::answer::Answer;
use crate::args::{SolveArgs, is_standard_stream};
use crate::{Failure, console};

/// Refuses what would lose the model, or the plan of a long search, before any work is done.
pub fn check(args: &SolveArgs) -> Result<(), Failure> {
    let Some(path) = &args.solution else { return Ok(()) };
    let cause = match resolved(path) {
        None => "its folder does not exist",
        Some(target) if target.is_dir() => "it is a folder",
        Some(_) if is_input(path, &args.file) => "it is the model's own file",
        target if target == args.plot.as_deref().and_then(resolved) => "--plot writes the same file",
        Some(target) if fs::metadata(&target).is_ok_and(|file| file.permissions().readonly()) => {
            "the file is read-only"
        }
        Some(_) => return Ok(()),
    };
    Err(format!("{}: cannot write the solution: {cause}", path.display()).into())
}

/// Whether writing to `path` would replace the file that the model is read from.
pub fn is_input(path: &Path, input: &Path) -> bool {
    let input = if is_standard_stream(input) { Path::new("/dev/stdin") } else { input };
    resolved(path).is_some_and(|target| target.is_file() && Some(target) == resolved(input))
}

/// The path without links, for a file that may not exist yet.
fn resolved(path: &Path) -> Option<PathBuf> {
    fs::canonicalize(path).ok().or_else(|| {
        let folder = fs::canonicalize(std::path::absolute(path).ok()?.parent()?).ok()?;
        Some(folder.join(path.file_name()?)).filter(|_| folder.is_dir())
    })
}

pub fn write_solution(path: &Path, answer: &Answer) -> Result<(), Failure> {
    match answer.plan() {
        Some(plan) => plan.write_file(path)?,
        None => console::warning(&format_args!(
            "{} is not written, because the solve ended without a plan: {}",
            path.display(),
            answer.status
        )),
    }
    Ok(())
}

pub fn write_plot(path: &Path, plot: &Plot, answer: &Answer) -> Result<(), Failure> {
    let written = plot.draw(answer.result.as_ref()).write_file(path);
    written.map_err(|error| format!("{}: cannot write the file: {error}", path.display()).into())
}
