//! Model files, through the public API.

mod disjunctions;
mod encodings;
mod integers;
mod limits;
mod lp;
mod mps;
#[cfg(feature = "plot")]
mod plot;
mod round_trip;
mod samples;
mod sol;
mod writers;
mod writing;

use bdip_core::Problem;
use bdip_model::files::{FileError, ModelFile, Reader};

const INF: f64 = f64::INFINITY;

#[track_caller]
fn file(text: &str) -> ModelFile {
    Reader::new().parse(text).unwrap()
}

#[track_caller]
fn problem(text: &str) -> Problem {
    file(text).model.lower().unwrap()
}

#[track_caller]
fn relaxed(text: &str) -> Problem {
    Reader::new().relax(true).parse(text).unwrap().model.lower().unwrap()
}

/// Asserts that `text` is refused at `line`, with a cause that mentions `words`.
#[track_caller]
fn refused(text: impl AsRef<[u8]>, line: usize, words: &str) -> FileError {
    let error = Reader::new().read_from(text.as_ref()).map(|file| file.model).unwrap_err();
    assert!(error.message().contains(words), "no {words:?} in: {error}");
    assert_eq!(error.line(), Some(line), "{error}");
    error
}

/// Asserts that `text` gives one warning, at `line`, that mentions `words`.
#[track_caller]
fn warned(text: &str, line: usize, words: &str) -> Problem {
    let file = file(text);
    let [warning] = file.warnings.as_slice() else { panic!("{:?}", file.warnings) };
    assert!(warning.message().contains(words), "no {words:?} in: {warning}");
    assert_eq!(warning.line(), Some(line), "{warning}");
    file.model.lower().unwrap()
}

fn row(problem: &Problem, index: usize) -> (f64, Vec<(usize, f64)>, f64) {
    (problem.row_lower()[index], problem.matrix().row(index).collect(), problem.row_upper()[index])
}

fn bounds(problem: &Problem) -> Vec<(f64, f64)> {
    problem.lower().iter().copied().zip(problem.upper().iter().copied()).collect()
}

#[cfg(feature = "gzip")]
fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    let mut encoder = flate2::read::GzEncoder::new(bytes, flate2::Compression::fast());
    std::io::Read::read_to_end(&mut encoder, &mut packed).unwrap();
    packed
}

/// The names of the variables, and of the constraints.
fn names(file: &ModelFile) -> (Vec<String>, Vec<String>) {
    let model = &file.model;
    let variables = model.variables().filter_map(|variable| model.name(variable));
    (variables.collect(), model.constraints().filter_map(|constraint| model.name(constraint)).collect())
}
