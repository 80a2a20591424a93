//! From any Farkas vector to one that uses no side it could do without.
//!
//! Of the sides that a Farkas vector uses, let every row give way by the same amount `t`, and minimise
//! `t`. The duals of that problem are again a Farkas vector. At a vertex the sides that it uses are
//! nonbasic, so they have just one linear dependency, and without any one of them the rest can all be met
//! exactly. One solve thus does the work of a whole deletion filter. It also picks the conflict that is
//! violated the most for its size.

use std::borrow::Cow;

use crate::BasisStatus::{self, Basic, Free};
use crate::Side;
use crate::linalg::Compressed;
use crate::linalg::vectors;
use crate::problem::Limits;
use crate::problem::Lp;
use crate::problem::scaling::Scaling;
use crate::screening::farkas;
use crate::simplex::{End, Engine, FEASIBILITY_TOLERANCE, Goal};
use crate::{Certificate, Item, Options, Status};

/// A quick solve may take as many steps as would pass over this many entries, if each touched them all.
const QUICK_EFFORT: usize = 10_000_000;
/// The simplex method's tolerances, tried in turn. A barely infeasible problem needs the finer one,
/// and so does a weak member.
const TOLERANCES: [f64; 2] = [FEASIBILITY_TOLERANCE, 1e-3 * FEASIBILITY_TOLERANCE];
/// An interior certificate uses every row that it can, but leans on those that matter. So its heaviest rows
/// are tried first, in these numbers, each if it is at most this share of all.
const HEAVIEST_ROWS: [usize; 3] = [32, 256, 1024];
const SMALL_SHARE: f64 = 0.25;
/// A member is *weak* with less than this share of the largest multiplier. It could be left out only by going very far,
/// which is no use to a reader. So many times, a conflict without its weak members is sought.
const WEAK_SHARE: f64 = 1e-7;
const MOST_RETRIES: usize = 6;

/// What follows if the simplex method does not soon find the vertex.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Effort {
    /// Nothing.
    Quick,
    /// A whole solve, from the interior.
    Full,
}

/// The multipliers of a Farkas vector that has passed the check.
pub(super) struct Proof {
    pub rows: Vec<f64>,
    pub variables: Vec<f64>,
}

impl Proof {
    pub fn of(lp: &Lp, y: &[f64]) -> Option<Self> {
        match farkas(lp, y)? {
            Certificate::Farkas { rows, variables } => Some(Self { rows, variables }),
            _ => None,
        }
    }

    pub fn members(&self) -> Vec<(Item, Side)> {
        let used =
            self.variables.iter().chain(&self.rows).enumerate().filter(|&(_, &multiplier)| multiplier != 0.0);
        let side = |multiplier: f64| if multiplier > 0.0 { Side::Lower } else { Side::Upper };
        used.map(|(index, &multiplier)| (Item::at(index, self.variables.len()), side(multiplier))).collect()
    }

    /// A proof from the duals of an optimal vertex of an elastic problem.
    pub fn irreducible(&self, lp: &Lp, options: &Options, limits: &Limits, effort: Effort) -> Option<Self> {
        limits.check().ok()?;
        let used: Vec<usize> = (0..lp.m()).filter(|&i| self.rows[i] != 0.0).collect();
        let weight = |i: usize| self.rows[i].abs() * vectors::norm(lp.rows.slices(i).1);
        let mut ranked: Vec<(f64, usize)> = used.iter().map(|&i| (weight(i), i)).collect();
        for count in
            HEAVIEST_ROWS.into_iter().filter(|&count| count as f64 <= SMALL_SHARE * used.len() as f64)
        {
            ranked.select_nth_unstable_by(count, |a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
            let mut heaviest: Vec<usize> = ranked[..count].iter().map(|&(_, i)| i).collect();
            heaviest.sort_unstable();
            if let proof @ Some(_) = Elastic::new(lp, &self.rows, heaviest).quick_proof(limits) {
                return proof;
            }
        }
        let mut elastic = Elastic::new(lp, &self.rows, used);
        elastic
            .quick_proof(limits)
            .or_else(|| (effort == Effort::Full).then(|| elastic.full_proof(options, limits))?)
    }
}

/// Minimise a last variable `t >= 0`, by which some one-sided rows of `whole` give way. It is scaled.
struct Elastic<'a> {
    whole: &'a Lp,
    /// The variables and rows of `whole` that it has.
    variables: Vec<usize>,
    rows: Vec<usize>,
    lp: Lp,
    scaling: Scaling,
}

/// An optimal vertex of the elastic problem, and what it proves.
struct Finding {
    proof: Proof,
    basis: Vec<BasisStatus>,
    /// The weak members, each with its multiplier's share of the largest.
    weak: Vec<(usize, f64)>,
}

impl Finding {
    fn least_share(&self) -> f64 {
        self.weak.iter().fold(WEAK_SHARE, |least, (_, share)| share.abs().min(least))
    }
}

impl<'a> Elastic<'a> {
    /// Takes each of `rows` with the side that its multiplier in `y` names.
    fn new(whole: &'a Lp, y: &[f64], rows: Vec<usize>) -> Self {
        let (mut lp, variables) = part(whole, y, &rows);
        let scaling = Scaling::apply(&mut lp);
        let n = lp.n();
        rows.iter().enumerate().for_each(|(k, &i)| lp.columns.push(k, y[i].signum()));
        lp.columns.end_line();
        lp.rows = lp.columns.transpose();
        lp.cost.push(1.0);
        lp.lower.insert(n, 0.0);
        lp.upper.insert(n, f64::INFINITY);
        Self { whole, variables, rows, lp, scaling }
    }

    fn slack_basis(&self) -> Vec<BasisStatus> {
        [vec![Free; self.lp.n()], vec![Basic; self.lp.m()]].concat()
    }

    fn quick_steps(&self) -> usize {
        QUICK_EFFORT / (self.lp.rows.nonzeros() + self.lp.lower.len())
    }

    fn quick_proof(&mut self, limits: &Limits) -> Option<Proof> {
        self.proof_from(&self.slack_basis(), self.quick_steps(), limits)
    }

    fn full_proof(&mut self, options: &Options, limits: &Limits) -> Option<Proof> {
        limits.check().ok()?;
        let options = Options { callback: None, vertex: true, ..options.remaining(limits) };
        let outcome = self.lp.to_problem().ok()?.solve(&options);
        match (outcome.status, outcome.basis) {
            (Status::TimeLimit | Status::Cancelled, _) => None,
            (_, Some(basis)) => self.proof_from(&basis.statuses, usize::MAX, limits),
            (_, None) => self.proof_from(&self.slack_basis(), usize::MAX, limits),
        }
    }

    fn proof_from(&mut self, basis: &[BasisStatus], step_limit: usize, limits: &Limits) -> Option<Proof> {
        let mut best = self.solve(basis, &TOLERANCES, step_limit, limits)?;
        let (mut basis, mut weak) = (best.basis.clone(), best.weak.clone());
        for _ in 0..MOST_RETRIES {
            // Where multipliers fade along a chain of rows, a variable's bound may be able to end it.
            if weak.iter().any(|&(item, _)| item >= self.lp.n()) {
                weak.retain(|&(item, _)| item >= self.lp.n());
            } else if weak.is_empty() {
                break;
            }
            for &(item, share) in &weak {
                let bounds = if share > 0.0 { &mut self.lp.lower } else { &mut self.lp.upper };
                bounds[item] = -share * f64::INFINITY;
            }
            let Some(next) = self.solve(&basis, &TOLERANCES[1..], self.quick_steps(), limits) else {
                break;
            };
            (basis, weak) = (next.basis.clone(), next.weak.clone());
            if next.least_share() > best.least_share() {
                best = next;
            }
        }
        Some(best.proof)
    }

    fn solve(
        &self,
        basis: &[BasisStatus],
        tolerances: &[f64],
        step_limit: usize,
        limits: &Limits,
    ) -> Option<Finding> {
        let mut engine = Engine::from_basis(Cow::Borrowed(&self.lp), basis, limits).ok()?;
        for &tolerance in tolerances {
            if engine.solve(Goal { step_limit, ..Goal::refined(tolerance) }) != End::Optimal {
                return None;
            }
            let mut vertex = engine.vertex();
            if vertex.x.last().is_some_and(|&slack| slack > 0.0) {
                self.scaling.unscale_duals(&mut vertex.y);
                let mut y = vec![0.0; self.whole.m()];
                self.rows.iter().zip(vertex.y).for_each(|(&i, dual)| y[i] = dual);
                if let Some(proof) = Proof::of(self.whole, &y) {
                    return Some(Finding { weak: self.weak_members(&proof), proof, basis: engine.status });
                }
            }
        }
        None
    }

    fn weak_members(&self, proof: &Proof) -> Vec<(usize, f64)> {
        let multipliers = self
            .variables
            .iter()
            .map(|&j| proof.variables[j])
            .chain(self.rows.iter().map(|&i| proof.rows[i]));
        let scaled: Vec<f64> =
            multipliers.zip(&self.scaling.units).map(|(multiplier, unit)| multiplier * unit).collect();
        let largest = vectors::norm(&scaled);
        // The common slack comes between the variables and the rows.
        let items = (0..self.lp.lower.len()).filter(|&item| item != self.variables.len());
        let shares = items.zip(scaled.iter().map(|multiplier| multiplier / largest));
        shares.filter(|&(_, share)| share != 0.0 && share.abs() < WEAK_SHARE).collect()
    }
}

/// The `used` rows, each with the one side that `y` takes, over the variables that they hold; and those.
fn part(lp: &Lp, y: &[f64], used: &[usize]) -> (Lp, Vec<usize>) {
    let mut is_held = vec![false; lp.n()];
    used.iter().flat_map(|&i| lp.rows.line(i)).for_each(|(j, _)| is_held[j] = true);
    let held: Vec<usize> = (0..lp.n()).filter(|&j| is_held[j]).collect();
    let mut numbers = vec![0; lp.n()];
    held.iter().enumerate().for_each(|(number, &j)| numbers[j] = number);
    let mut rows = Compressed::with_capacity(held.len(), used.len(), 0);
    let (mut lower, mut upper): (Vec<f64>, Vec<f64>) =
        held.iter().map(|&j| (lp.lower[j], lp.upper[j])).unzip();
    for &i in used {
        lp.rows.line(i).for_each(|(j, a)| rows.push(numbers[j], a));
        rows.end_line();
        lower.push(if y[i] > 0.0 { lp.lower[lp.n() + i] } else { f64::NEG_INFINITY });
        upper.push(if y[i] < 0.0 { lp.upper[lp.n() + i] } else { f64::INFINITY });
    }
    (Lp { cost: vec![0.0; held.len()], offset: 0.0, lower, upper, columns: rows.transpose(), rows }, held)
}
