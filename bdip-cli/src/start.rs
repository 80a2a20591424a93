//! `--start`: the values that a search begins from, and what became of them.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use bdip::{Error, Model, Options, Rejected, Var};

use crate::answer::Answer;
use crate::args::{InputArgs, STANDARD_INPUT, is_standard_stream};
use crate::progress::counted;
use crate::{Failure, console};

/// Of what a start breaks, so many are named.
const MOST_BREACHES: usize = 5;

pub struct Start {
    path: PathBuf,
    pub values: Vec<(Var, f64)>,
    left_out: usize,
    /// What the values break, with zeros for those left out.
    rejected: Option<Rejected>,
}

impl Start {
    /// None for a continuous model, which has no use for it.
    pub fn read(
        path: &Path,
        input: &InputArgs,
        model: &Model,
        options: &Options,
    ) -> Result<Option<Self>, Failure> {
        let given = input.read_start(path, model)?.values;
        let path = if is_standard_stream(path) { Path::new(STANDARD_INPUT) } else { path };
        if model.is_continuous() {
            console::warning(&format_args!(
                "{}: the start is not used, as the model has no integers",
                path.display()
            ));
            return Ok(None);
        }
        // MIPLIB's files leave out the zeros, and Gurobi's what is unknown. Zeros that fit serve both.
        let known: HashMap<Var, f64> = given.iter().copied().collect();
        let filled: Vec<f64> =
            model.variables().map(|variable| *known.get(&variable).unwrap_or(&0.0)).collect();
        let left_out = filled.len() - given.len();
        let (values, rejected) = match model.accept_with(&filled, options) {
            Ok(_) => (model.variables().zip(filled).collect(), None),
            Err(Error::Rejected(why)) => (given, Some(why)),
            Err(error) => return Err(error.into()),
        };
        Ok(Some(Self { path: path.to_owned(), values, left_out, rejected }))
    }

    /// Warns if the search has not begun from the values as they were given.
    pub fn report(&self, answer: &Answer) {
        let Some(rejected) = &self.rejected else {
            if !answer.statistics.used_start && matches!(answer.result, Err(Error::Stopped(_))) {
                let path = self.path.display();
                console::warning(&format_args!(
                    "{path}: the start is feasible, but the solve ended before using it"
                ));
            }
            return;
        };
        let fate = match (answer.statistics.used_start, self.left_out) {
            (true, 0) => "the start is not feasible, and was mended".to_owned(),
            (true, _) => return,
            (false, 0) => "the start is not feasible, so the search ran without it".to_owned(),
            (false, count) => format!(
                "the start was not completed to a plan, so the search ran without it; with 0 for the {} left out",
                counted(count, "variable")
            ),
        };
        let mut message = format!("{}: {fate}:", self.path.display());
        for breach in rejected.breaches().iter().take(MOST_BREACHES) {
            message += &format!("\n  {breach}");
        }
        if let more @ 1.. = rejected.breaches().len().saturating_sub(MOST_BREACHES) {
            message += &format!("\n  and {more} more");
        }
        console::warning(&message);
    }
}
