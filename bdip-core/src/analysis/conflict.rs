//! Irreducible sets of bounds that cannot hold together.

use super::proof::{Effort, Proof};
use crate::problem::{Limits, Lp};
use crate::{Certificate, Item, Options, Problem, Side, Status};

/// Bounds of variables and rows that no point satisfies together.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Conflict {
    /// The bounds, in the order of their items.
    pub members: Vec<(Item, Side)>,
    /// Whether it is known that without any one member the others can hold.
    pub irreducible: bool,
}

impl Problem {
    /// An irreducible conflict, from the certificate of an infeasible solve.
    ///
    /// If the time limit or the cancellation flag of `options` ends the search, the conflict is still
    /// a true one, but is not marked irreducible. It is `None` if `certificate` does not prove this problem
    /// infeasible.
    ///
    /// ```
    /// use bdip_core::{Item, Options, Problem, Side, SparseMatrix};
    ///
    /// // x + y >= 4,  y - x <= 9,  0 <= x <= 1,  0 <= y <= 2
    /// let a = SparseMatrix::from_triplets(2, 2, &[(0, 0, 1.0), (0, 1, 1.0), (1, 0, -1.0), (1, 1, 1.0)])?;
    /// let problem = Problem::new(vec![0.0; 2], vec![4.0, f64::NEG_INFINITY], a, vec![f64::INFINITY, 9.0])?
    ///     .with_bounds(vec![0.0, 0.0], vec![1.0, 2.0])?;
    /// let certificate = problem.solve(&Options::new()).certificate.unwrap();
    ///
    /// let conflict = problem.conflict(&certificate, &Options::new()).unwrap();
    /// assert!(conflict.irreducible);
    /// assert_eq!(
    ///     conflict.members,
    ///     [(Item::Variable(0), Side::Upper), (Item::Variable(1), Side::Upper), (Item::Row(0), Side::Lower)]
    /// );
    /// # Ok::<(), bdip_core::ProblemError>(())
    /// ```
    #[must_use]
    pub fn conflict(&self, certificate: &Certificate, options: &Options) -> Option<Conflict> {
        self.reduce(certificate, options, Effort::Full)
    }

    /// As [`Problem::conflict`], with a small fixed effort in place of a time limit.
    ///
    /// That is enough to make most conflicts irreducible, and the result is the same on every run.
    #[must_use]
    pub fn quick_conflict(&self, certificate: &Certificate) -> Option<Conflict> {
        self.reduce(certificate, &Options::new(), Effort::Quick)
    }

    fn reduce(&self, certificate: &Certificate, options: &Options, effort: Effort) -> Option<Conflict> {
        let limits = Limits::start(options);
        let lp = if self.is_continuous() { Lp::new(self) } else { Lp::new(&self.relaxed()) };
        let proof = match certificate {
            Certificate::CrossedBounds(item) => return crossed(&lp, *item),
            Certificate::Integrality if !self.is_continuous() => {
                return super::integer_conflict::find(self, options, &limits, effort);
            }
            Certificate::Farkas { rows, variables } if (variables.len(), rows.len()) == (lp.n(), lp.m()) => {
                match Proof::of(&lp, rows) {
                    Some(proof) => proof,
                    None => {
                        return confirmed(
                            &lp,
                            Proof { rows: rows.clone(), variables: variables.clone() },
                            options,
                        );
                    }
                }
            }
            _ => return None,
        };
        Some(match proof.irreducible(&lp, options, &limits, effort) {
            Some(smaller) => Conflict { members: smaller.members(), irreducible: true },
            None => Conflict { members: proof.members(), irreducible: false },
        })
    }
}

/// The sides that a proof uses, if a solve confirms that they cannot all hold. It may be too fine for `f64` to follow.
fn confirmed(lp: &Lp, proof: Proof, options: &Options) -> Option<Conflict> {
    let mut sides = lp.without_costs();
    for (item, &multiplier) in proof.variables.iter().chain(&proof.rows).enumerate() {
        sides.lower[item] = if multiplier > 0.0 { lp.lower[item] } else { f64::NEG_INFINITY };
        sides.upper[item] = if multiplier < 0.0 { lp.upper[item] } else { f64::INFINITY };
    }
    let outcome = sides.to_problem().ok()?.solve(&Options { callback: None, ..options.clone() });
    (outcome.status == Status::Infeasible).then(|| Conflict { members: proof.members(), irreducible: false })
}

fn crossed(lp: &Lp, item: Item) -> Option<Conflict> {
    let index = match item {
        Item::Variable(j) => (j < lp.n()).then_some(j)?,
        Item::Row(i) => (i < lp.m()).then(|| lp.n() + i)?,
    };
    let (lower, upper) = (lp.lower[index], lp.upper[index]);
    // A row without entries is zero, which one of the sides alone rules out.
    let (least, most) = match item {
        Item::Row(i) if lp.rows.count(i) == 0 => (0.0, 0.0),
        _ => (f64::MIN, f64::MAX),
    };
    let sides: &[Side] = match () {
        () if lower > most => &[Side::Lower],
        () if upper < least => &[Side::Upper],
        () if lower > upper => &[Side::Lower, Side::Upper],
        () => return None,
    };
    Some(Conflict { members: sides.iter().map(|&side| (item, side)).collect(), irreducible: true })
}
