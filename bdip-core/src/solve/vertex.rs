//! From a vertex in `f64` to a proved outcome, by as many digits and pivots as it takes.

use super::decimals::round_vertex;
use super::marginal::Leniency;
use super::point::Precise;
use super::{Original, Run, is_final};
use crate::BasisStatus::{self, AtLower, AtUpper, Basic, Free};
use crate::linalg::double::Double;
use crate::linalg::vectors::{greatest, norm};
use crate::problem::{Candidate, Claim, Lp};
use crate::refinement::{Magnifier, Refiner};
use crate::{Outcome, Status, check, screening};

/// Each round removes errors over six powers of ten, of the values or of the duals.
const MOST_ROUNDS: usize = 12;
/// A basis that amplifies errors more than this leaves it to the last digits of the data what the optimum is.
const WELL_CONDITIONED: f64 = 1e7;
/// A product of three entries beyond this has more digits than `Double` can tell apart.
const LARGE_ENTRY: f64 = 1e8;
/// So has, with its coefficients, a sum of values that are this many times each other.
const EXTREME_SPREAD: f64 = 1e20;
/// Up to this many entries, a second opinion in wide arithmetic takes milliseconds.
const SECOND_OPINION_ENTRIES: usize = 5000;

impl Run<'_> {
    /// Proves what is true of the problem, from a `vertex` that is claimed to be optimal.
    pub(super) fn prove_vertex(
        &mut self,
        original: Original<'_>,
        vertex: Candidate,
        leniency: Leniency,
    ) -> Outcome {
        let Candidate { x, y, basis } = original.tidy(vertex);
        let mut vertex = Vertex { x, y, basis: basis.unwrap_or_default() };
        let outcome = match self.refine(original, &mut vertex, leniency) {
            Err(Status::NumericalFailure) => self.prove_widely(original, &mut vertex.basis),
            end => end,
        };
        let Vertex { x, y, basis } = vertex;
        self.last_basis = Some(basis);
        outcome.unwrap_or_else(|status| original.unfinished(status, Some(Candidate { x, y, basis: None })))
    }

    /// Refines the vertex and pivots in `f64` by turns, until it passes the check.
    fn refine(
        &mut self,
        original: Original<'_>,
        vertex: &mut Vertex,
        mut leniency: Leniency,
    ) -> Result<Outcome, Status> {
        let (Original { lp, tolerance, .. }, limits) = (original, self.limits);
        let mut magnifier: Option<Magnifier> = None;
        for _ in 0..MOST_ROUNDS {
            let mut refiner =
                Refiner::new(lp, &vertex.basis, magnifier.as_ref().map(Magnifier::scaled), &limits);
            let (figures, is_as_claimed) = match refiner.refine(&vertex.x, &vertex.y) {
                Err(Status::NumericalFailure) if magnifier.is_none() => {
                    magnifier = Some(Magnifier::new(lp));
                    continue;
                }
                end => (end?, refiner.was_idle()),
            };
            let precise = Precise { figures, basis: Some(vertex.basis.clone()) };
            if !is_as_claimed {
                (vertex.x, vertex.y) = precise.nearest();
                round_vertex(lp, &vertex.basis, &mut vertex.x, &mut vertex.y);
                original.confine(&mut vertex.x, &mut vertex.y, Some(&vertex.basis));
            }

            let figures = &precise.figures;
            let is_nearly_feasible = || check::is_feasible(lp, &vertex.x, tolerance);
            let values_hold =
                figures.violated(lp, tolerance).next().is_none() || leniency.values && is_nearly_feasible();
            let duals_hold = figures.has_no_gap(lp, tolerance)
                || leniency.duals && screening::is_optimal(lp, &vertex.candidate(), tolerance);
            if values_hold && duals_hold {
                return self.conclude(original, precise, vertex, leniency);
            }

            let magnifier = magnifier.get_or_insert_with(|| Magnifier::new(lp));
            // Pivots for the duals move the values, so small violations are left until those are done.
            let finish = if duals_hold || !values_hold && !is_nearly_feasible() {
                magnifier.correct_values(figures, &vertex.basis, &limits)
            } else {
                magnifier.correct_duals(figures, &vertex.basis, &limits)
            };
            match self.record(finish) {
                Claim::Optimal(Candidate { basis: Some(basis), .. }) if basis != vertex.basis => {
                    vertex.move_to(lp, basis)
                }
                Claim::Optimal(_) => break,
                Claim::Stopped(status, _) => return Err(status),
                obstacle => {
                    let wider = leniency.after(original, &obstacle);
                    let mut refiner = Refiner::new(lp, &vertex.basis, Some(magnifier.scaled()), &limits);
                    if wider == leniency || refiner.amplification()? > WELL_CONDITIONED {
                        return Some(self.prove(original, obstacle))
                            .filter(is_final)
                            .ok_or(Status::NumericalFailure);
                    }
                    leniency = wider;
                }
            }
        }
        Err(Status::NumericalFailure)
    }

    /// The outcome of a vertex that has passed the check in `Double`. It fails where that is not to be trusted.
    fn conclude(
        &mut self,
        original: Original<'_>,
        precise: Precise<Double>,
        vertex: &mut Vertex,
        leniency: Leniency,
    ) -> Result<Outcome, Status> {
        if leniency == Leniency::NONE && deserves_second_opinion(original.lp, vertex) {
            return Err(Status::NumericalFailure);
        }
        let rounded = original.write(&precise, vertex.x.clone(), vertex.y.clone());
        let written =
            rounded.filter(|written| written.misses.is_empty()).or_else(|| original.write_nearest(&precise));
        self.deliver(original, precise, written, &mut vertex.basis, true)
    }
}

/// A basis, with its values and duals as far as they are known.
struct Vertex {
    x: Vec<f64>,
    y: Vec<f64>,
    basis: Vec<BasisStatus>,
}

impl Vertex {
    fn candidate(&self) -> Candidate {
        Candidate { x: self.x.clone(), y: self.y.clone(), basis: Some(self.basis.clone()) }
    }

    /// Takes another basis. The basic values and the duals are then a guess for refinement to correct.
    fn move_to(&mut self, lp: &Lp, basis: Vec<BasisStatus>) {
        self.basis = basis;
        for (item, status) in self.basis.iter_mut().enumerate() {
            // A bound that was out of reach leaves its item free.
            let (lower, upper) = (lp.lower[item], lp.upper[item]);
            if *status == Free && (lower.is_finite() || upper.is_finite()) {
                *status = if lower.abs() <= upper.abs() { AtLower } else { AtUpper };
            }
            match (*status, item.checked_sub(lp.n())) {
                (AtLower, None) => self.x[item] = lower,
                (AtUpper, None) => self.x[item] = upper,
                (Free, None) => self.x[item] = 0.0,
                (Basic, Some(row)) => self.y[row] = 0.0,
                _ => {}
            }
        }
    }
}

/// Whether the problem is small, and has numbers whose effects can lie below the noise of `Double`.
fn deserves_second_opinion(lp: &Lp, vertex: &Vertex) -> bool {
    let is_spread = |numbers: &[f64]| {
        let least = norm(numbers).max(1.0) / EXTREME_SPREAD;
        least > 1.0
            || greatest([numbers], |[number]| if number.abs() < least { number.abs() } else { 0.0 }) > 0.0
    };
    lp.rows.nonzeros() <= SECOND_OPINION_ENTRIES
        && (norm(&lp.rows.values) > LARGE_ENTRY || is_spread(&vertex.x) || is_spread(&vertex.y))
}
