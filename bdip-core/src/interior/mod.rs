//! The interior-point methods, and the loop that runs them.

mod affine;
mod blocks;
mod context;
pub(crate) mod kkt;
mod primal_dual;
mod sides;
mod stall;
#[cfg(test)]
mod tests;
#[cfg(feature = "nalgebra")]
pub mod textbook;

pub(crate) use context::Context;

use crate::problem::Limits;
use crate::problem::{Candidate, Claim};
use crate::{Stage, Status, screening};
use affine::Affine;
use primal_dual::PrimalDual;

/// A residual below this share of the value that it belongs to is that value's rounding. No step can remove it.
const RESIDUAL_ROUNDING: f64 = 1e-15;
/// In choosing the best iterate, the dual residual and the gap have this weight, and the primal residual 1.
const OPTIMALITY_WEIGHT: f64 = 0.1;

/// How far an iterate is from optimal. All but the objective are relative.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Measure {
    pub objective: f64,
    pub primal: f64,
    pub dual: f64,
    pub gap: f64,
}

impl Measure {
    pub fn error(&self) -> f64 {
        self.primal.max(self.dual).max(self.gap)
    }

    fn is_finite(&self) -> bool {
        (self.objective + self.primal + self.dual + self.gap).is_finite()
    }
}

/// A method's state between iterations.
trait Iteration {
    /// Evaluates the current iterate. It is called once before each [`Self::advance`].
    fn measure(&mut self, context: &mut Context<'_>, limits: &Limits<'_>) -> Result<Measure, Status>;
    fn advance(&mut self, context: &mut Context<'_>, limits: &Limits<'_>) -> Result<(), Status>;
    /// Whether further iterations are unlikely to help.
    fn has_stalled(&self) -> bool;
    fn x(&self) -> &[f64];
    fn y(&self) -> &[f64];
    /// Row multipliers that look like a Farkas vector.
    fn farkas_candidate(&self) -> Option<&[f64]>;
    /// A direction that looks like an improving ray.
    fn ray_candidate(&self) -> Option<&[f64]>;
}

/// What watches the iterations, and may end them.
pub(crate) trait Observer {
    /// Sees a starting point, or the result of an iteration.
    fn observe(&mut self, measure: &Measure, x: &[f64]) -> Result<(), Status>;
    /// Allows one more iteration.
    fn proceed(&mut self) -> Result<(), Status>;
    /// Whether the iteration may end here.
    fn is_satisfied(&mut self, measure: &Measure, x: &[f64], y: &[f64]) -> bool;
}

/// How a run ended.
#[derive(Debug)]
pub(crate) enum End {
    /// The observer is satisfied with this point.
    Converged(Candidate),
    /// The method gets no further than this point.
    Stalled(Candidate, Measure),
    /// The scaled problem has this certificate, which was found at this point.
    Proved(Claim, Candidate),
    /// A limit was reached.
    Stopped(Status, Option<Candidate>),
}

/// Runs one method from its own start, or from near `from`, which need have no duals.
pub(crate) fn run(
    stage: Stage,
    from: Option<&Candidate>,
    context: &mut Context<'_>,
    observer: &mut (impl Observer + Send),
    limits: &Limits<'_>,
) -> End {
    let end = context.kkt.threads.enter(|| match stage {
        Stage::AffineScaling => {
            Affine::start(context, from, limits).map(|method| iterate(method, context, observer, limits))
        }
        _ => {
            PrimalDual::start(context, from, limits).map(|method| iterate(method, context, observer, limits))
        }
    });
    end.unwrap_or_else(|status| End::Stopped(status, None))
}

fn iterate(
    mut method: impl Iteration,
    context: &mut Context<'_>,
    observer: &mut impl Observer,
    limits: &Limits<'_>,
) -> End {
    let mut best = Best::new(&method);
    let mut run = || loop {
        let measure = method.measure(context, limits)?;
        if !measure.is_finite() {
            return Ok(None);
        }
        best.offer(&method, measure);
        observer.observe(&measure, method.x())?;
        if observer.is_satisfied(&measure, method.x(), method.y()) {
            return Ok(Some(End::Converged(candidate(&method))));
        }
        if let Some(claim) = certificate(&method, context) {
            return Ok(Some(End::Proved(claim, best.point.clone())));
        }
        if method.has_stalled() {
            return Ok(None);
        }
        observer.proceed()?;
        method.advance(context, limits)?;
    };
    match run() {
        Ok(Some(end)) => end,
        Ok(None) => End::Stalled(best.point, best.measure),
        Err(status) => End::Stopped(status, Some(best.point)),
    }
}

fn candidate(method: &impl Iteration) -> Candidate {
    Candidate { x: method.x().to_vec(), y: method.y().to_vec(), basis: None }
}

/// The method's candidate certificate, if it holds for the scaled problem.
fn certificate(method: &impl Iteration, context: &Context<'_>) -> Option<Claim> {
    if let Some(y) = method.farkas_candidate().and_then(|y| screening::farkas_multipliers(context.lp, y)) {
        return Some(Claim::Infeasible(y));
    }
    Some(Claim::Ray { ray: screening::ray(context.lp, method.ray_candidate()?)?, feasible: None })
}

/// The iterate with the least error so far.
struct Best {
    point: Candidate,
    measure: Measure,
}

impl Best {
    fn new(method: &impl Iteration) -> Self {
        let far = f64::INFINITY;
        let mut point = candidate(method);
        point
            .x
            .iter_mut()
            .chain(&mut point.y)
            .filter(|entry| !entry.is_finite())
            .for_each(|entry| *entry = 0.0);
        Self { point, measure: Measure { objective: far, primal: far, dual: far, gap: far } }
    }

    fn offer(&mut self, method: &impl Iteration, measure: Measure) {
        // A relative gap says little above 1, while feasibility always counts.
        let merit = |measure: &Measure| {
            measure.primal + OPTIMALITY_WEIGHT * (measure.dual.min(1.0) + measure.gap.min(1.0))
        };
        if merit(&measure) <= merit(&self.measure) {
            self.point.x.copy_from_slice(method.x());
            self.point.y.copy_from_slice(method.y());
            self.measure = measure;
        }
    }
}
