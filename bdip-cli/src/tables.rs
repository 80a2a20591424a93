//! The answer for people to read.

use std::io::{self, Write};

use bdip::{Error, Solution};

use crate::answer::{Answer, Explanation};

pub fn write(out: &mut (dyn Write + 'static), answer: &Answer) -> io::Result<()> {
    match (&answer.result, &answer.explanation) {
        (Ok(solution), _) => writeln!(out, "optimal: {solution}")?,
        (Err(_), Some(Explanation { conflict, relaxation })) => {
            let cause = if conflict.needs_integrality() { " because of integrality" } else { "" };
            writeln!(out, "the model is infeasible{cause}: {conflict:#}")?;
            if let Ok(relaxation) = relaxation {
                writeln!(out, "\n{relaxation:#}")?;
            }
        }
        (Err(error @ Error::Unbounded(_)), None) => writeln!(out, "{error:#}")?,
        (Err(error), None) => {
            writeln!(out, "{error}")?;
            if let Some(point) = error.best_point() {
                writeln!(out, "\n{point}")?;
            }
        }
    }
    if let Some(exact) = answer.best_point().and_then(Solution::exact) {
        writeln!(out, "\nexactly: {exact}")?;
    }
    match &answer.ranges {
        Some(ranges) => writeln!(out, "\n{ranges}"),
        None => Ok(()),
    }
}
