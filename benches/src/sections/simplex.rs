//! bdip's side of `simplex.py`: the simplex engine by itself, as raw figures.

use std::path::Path;

use bdip::files::Reader;
use bdip::{Options, Problem, Status};
use bdip_core::internals::{Resolver, solve_by_simplex};

use crate::Result;
use crate::timing::timed;

fn read(path: &Path) -> Result<Problem> {
    Ok(Reader::new().relax(true).read(path)?.model.lower()?)
}

/// Prints the seconds, the pivots and the objective of a checked solve from the slack basis.
pub fn solve_cold(path: &Path) -> Result {
    let problem = read(path)?;
    let (outcome, seconds) = timed(|| solve_by_simplex(&problem, &Options::new()));
    let point = outcome.point.filter(|_| outcome.status == Status::Optimal).ok_or(outcome.status)?;
    println!("{seconds} {} {}", outcome.statistics.pivots, point.objective);
    Ok(())
}

/// Solves again after each line `variable lower upper` of the standard input. Prints the seconds and the
/// pivots of those solves, and then each objective, or `nan` where there is none.
pub fn replay(path: &Path) -> Result {
    let mut changes = Vec::new();
    for line in std::io::stdin().lines() {
        let line = line?;
        let [variable, lower, upper] = line.split(' ').collect::<Vec<_>>()[..] else {
            return Err(format!("`{line}` is no change of bounds").into());
        };
        changes.push((variable.parse()?, lower.parse()?, upper.parse()?));
    }
    let options = Options::new();
    let mut resolver = Resolver::new(&read(path)?, &options)?;
    resolver.solve().ok_or("the relaxation has no optimum")?;
    let first_pivots = resolver.pivots();
    let resolve = |&(variable, lower, upper): &(usize, f64, f64)| {
        resolver.set_bounds(variable, lower, upper);
        resolver.solve().unwrap_or(f64::NAN)
    };
    let (objectives, seconds) = timed(|| changes.iter().map(resolve).collect::<Vec<_>>());
    println!("{seconds} {}", resolver.pivots() - first_pivots);
    objectives.iter().for_each(|objective| println!("{objective}"));
    Ok(())
}
