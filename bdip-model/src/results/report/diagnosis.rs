//! What runs away, what must give, and what stopped a solve.

use std::fmt;

use bdip_core::{Sense, Side, Stage, Status};

use super::figure::{Rounding, counted, shortened};
use super::listing::{self, Line};
use crate::number::Exact;
use crate::printable::Printable;
use crate::{Relaxation, Runaway, Suspect, Unbounded, Unfinished, Violation};

const REMEDIES: &str = "
  the usual cause is large numbers that nearly cancel. To avoid them:
  - count time stamps, dates and totals from their first value, by subtracting it
  - choose units in which the coefficients are near 1, and fit polynomials on a range such as -1 to 1
  - leave out a bound that only stands for \"none\"";
const EXACT_REMEDY: &str = "\n  or solve in exact arithmetic, with `Options::exact` or `--exact`";

/// `x rises`, `x falls`.
impl fmt::Display for Runaway {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", Printable(&self.name), if self.rate > 0.0 { "rises" } else { "falls" })
    }
}

impl fmt::Display for Unbounded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (model, runaways) = (self.model(), self.runaways());
        let moves = if model.sense() == Some(Sense::Maximize) { "rises" } else { "falls" };
        let cause = if runaways.len() == 1 { "this runs away" } else { "these run away together" };
        write!(f, "the model is unbounded: the objective {moves} without end as {cause}")?;

        let rounding = Rounding::new(f.precision());
        let lines = runaways.iter().map(|runaway| {
            // Forgetting `>= 0` is the commonest cause.
            let is_free = runaway.rate < 0.0 && model.upper[runaway.variable.index()] == f64::INFINITY;
            let hint = if is_free { " (it is free: is `>= 0` missing?)" } else { "" };
            Line::new(format!("{runaway} by {}{hint}", rounding.text(runaway.rate.abs())), runaway.location)
        });
        let mut lines: Vec<Line> = lines.collect();
        lines.sort_by_key(|line| line.location);

        let text = format!("so the objective {moves} by {}", rounding.text(self.gain().abs()));
        lines.push(Line { part: 1, members: 0, ..Line::new(text, model.objective.location) });
        listing::write(f, lines)
    }
}

/// `serve[1]: lower bound 80 falls by 10 to 70`.
impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { bound, amount, relaxed } = self;
        let rounding = Rounding::new(f.precision());
        write!(
            f,
            "{}: {} bound {} {} by {} to {}",
            Printable(&bound.name),
            bound.side,
            Exact(shortened(bound.value)),
            if bound.side == Side::Lower { "falls" } else { "rises" },
            rounding.text(*amount),
            rounding.beside(&[bound.value]).text(*relaxed),
        )
    }
}

impl fmt::Display for Relaxation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.violations().is_empty() {
            return f.write_str("no bound must give by more than the tolerance");
        }
        let total = Rounding::new(f.precision()).text(self.total());
        let subject = if self.violations().len() == 1 { "this gives" } else { "these give" };
        write!(f, "the model is feasible once {subject}, by {total} in all")?;
        let lines = self.violations().iter().map(|violation| {
            let text = match f.precision() {
                Some(decimals) => format!("{violation:.decimals$}"),
                None => violation.to_string(),
            };
            Line::new(text, violation.bound.location)
        });
        let mut lines: Vec<Line> = lines.collect();
        lines.sort_by_key(|line| line.location);
        listing::write(f, lines)
    }
}

impl fmt::Display for Unfinished {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(written) = self.write_too_large(f) {
            return written;
        }
        match self.status() {
            Status::NumericalFailure => f.write_str("numerical failure: no answer passed the check")?,
            Status::Cancelled => f.write_str("the solve was cancelled")?,
            limit => write!(f, "the solve reached its {limit}")?,
        }
        let statistics = self.statistics();
        match (statistics.iterations, statistics.pivots) {
            _ if statistics.nodes > 0 => write!(f, " after {}", counted(statistics.nodes, "node"))?,
            (0, 0) => {}
            (iterations, 0) => write!(f, " after {}", counted(iterations, "iteration"))?,
            (0, pivots) => write!(f, " after {}", counted(pivots, "pivot"))?,
            (iterations, pivots) => {
                write!(f, " after {} and {}", counted(iterations, "iteration"), counted(pivots, "pivot"))?;
            }
        }
        self.write_search(f)?;
        if let Some(best) = self.best_point().filter(|best| !best.is_plan()) {
            let rounding = Rounding::new(f.precision());
            write!(
                f,
                "\n  the best point so far is unverified: objective {}",
                rounding.text(best.objective())
            )?;
            let names = &best.model().constraints;
            let slacks = (0..names.len()).map(|position| (position, best.constraint_at(position)));
            let broken =
                slacks.filter(|(_, constraint)| constraint.slack < 0.0 && constraint.binding.is_none());
            if let Some((position, worst)) = broken.min_by(|a, b| a.1.slack.total_cmp(&b.1.slack)) {
                write!(
                    f,
                    ", and it breaks {} by {}",
                    Printable(names.name(position)),
                    rounding.text(-worst.slack)
                )?;
            }
        }
        if self.status() == Status::NumericalFailure {
            let place = |suspect: &Suspect| {
                Line::new(format!("the digits run out at {}", suspect.name), suspect.location)
            };
            listing::write(f, self.suspects().iter().map(place).collect())?;
            f.write_str(REMEDIES)?;
            // Exact proofs are for continuous models.
            if !statistics.methods.contains(&Stage::BranchAndCut) {
                f.write_str(EXACT_REMEDY)?;
            }
        }
        Ok(())
    }
}
