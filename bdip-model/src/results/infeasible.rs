//! The error of a model without a feasible point, and the questions that it answers.

use std::fmt;
use std::sync::{Arc, OnceLock};

use bdip_core::{Certificate, Instant, Options, Statistics, Status};

use super::elastic::Elastic;
use super::relaxation::Give;
use super::{Conflict, Error, Item, Relaxation, Unfinished};
use crate::Model;

/// The proof that a model has no feasible point. It tells which constraints clash, and which must give.
///
/// ```
/// use bdip::{Error, lp};
///
/// let model = lp! {
///     var 0 <= x <= 3, 0 <= y <= 4;
///     need: x + y >= 10;
///     order: x <= y;
/// };
/// let Err(Error::Infeasible(why)) = model.solve() else { panic!("3 + 4 is less than 10") };
///
/// let bounds: Vec<String> = why.conflict().members().iter().map(ToString::to_string).collect();
/// assert_eq!(bounds, ["x <= 3", "y <= 4", "need >= 10"]);
/// assert_eq!(why.relaxation()?.amount(model.need), 3.0);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct Infeasible(Arc<Proof>);

struct Proof {
    model: Arc<Model>,
    certificate: Certificate,
    statistics: Statistics,
    /// Found when first asked for, so that a search over many infeasible models pays for none.
    conflict: OnceLock<Conflict>,
}

impl Infeasible {
    pub(super) fn new(model: Arc<Model>, certificate: Certificate, statistics: Statistics) -> Self {
        Self(Arc::new(Proof { model, certificate, statistics, conflict: OnceLock::new() }))
    }

    /// Constraints and bounds that cannot all hold, as the error's message shows them.
    ///
    /// A small fixed effort goes into it, which is enough to make most conflicts
    /// [irreducible](Conflict::is_irreducible).
    #[must_use]
    pub fn conflict(&self) -> &Conflict {
        let Proof { model, certificate, conflict, .. } = &*self.0;
        conflict.get_or_init(|| {
            if !model.logic.is_empty() {
                return Conflict::of_logic(model, certificate, None);
            }
            match model.lower().ok().and_then(|problem| problem.quick_conflict(certificate)) {
                Some(found) => Conflict::new(model, certificate, &found.members, found.irreducible),
                None => Conflict::of_certificate(model, certificate),
            }
        })
    }

    /// Reduces the conflict until it is irreducible, or until the time limit or the cancellation
    /// flag of `options` ends the search. Either way its members cannot all hold.
    ///
    /// ```
    /// use std::time::Duration;
    /// use bdip::{Error, Options, lp};
    ///
    /// let model = lp! { var x <= 1; need: x >= 2; };
    /// if let Err(Error::Infeasible(why)) = model.solve() {
    ///     let conflict = why.reduce_conflict(&Options::new().time_limit(Duration::from_secs(10)));
    ///     assert!(conflict.is_irreducible() && conflict.contains(model.need));
    /// }
    /// ```
    #[must_use]
    pub fn reduce_conflict(&self, options: &Options) -> Conflict {
        let Proof { model, certificate, conflict, .. } = &*self.0;
        if let Some(known) = conflict.get().filter(|known| known.is_irreducible()) {
            return known.clone();
        } else if !model.logic.is_empty() {
            return Conflict::of_logic(model, certificate, Some(options));
        }
        match model.lower().ok().and_then(|problem| problem.conflict(certificate, options)) {
            Some(found) => Conflict::new(model, certificate, &found.members, found.irreducible),
            None => Conflict::of_certificate(model, certificate),
        }
    }

    /// The smallest total by which constraints must give for the model to be feasible.
    ///
    /// Any constraint may give, and a variable's bounds only if they cross. It takes one more solve, of
    /// about the model's size, in which integers stay whole.
    ///
    /// # Errors
    /// If that solve ends without an optimum. It is this error again if no finite change helps,
    /// because a lower bound is `+inf` or an upper one `-inf`.
    pub fn relaxation(&self) -> Result<Relaxation, Error> {
        self.relaxation_with(&Options::new())
    }

    /// As [`relaxation`](Self::relaxation), with the given options.
    ///
    /// # Errors
    /// As for `relaxation`, and if a limit is reached.
    pub fn relaxation_with(&self, options: &Options) -> Result<Relaxation, Error> {
        let (start, model) = (Instant::now(), self.model());
        if !model.logic.is_empty() {
            let crossed =
                model.variables().filter(|x| model.lower[x.index()] > model.upper[x.index()]).map(Item::from);
            return self.relaxation_among(crossed.chain(model.constraints().map(Item::from)), options);
        }
        match self.model().lower_for(options)?.relaxation(options) {
            Ok(found) => {
                let give = |&bdip_core::Violation { item, side, amount, .. }| Give { item, side, amount };
                let mut gives: Vec<Give> = found.violations.iter().map(give).collect();
                Give::add_near_misses(&mut gives, self.model(), &found.values);
                Ok(Relaxation::new(self.model(), &gives, &found.values))
            }
            Err(Status::Infeasible) => Err(Error::Infeasible(self.clone())),
            Err(status) => {
                let mut statistics = Statistics::default();
                statistics.elapsed = start.elapsed();
                Err(Unfinished::error(status, None, None, Vec::new(), statistics))
            }
        }
    }

    /// The smallest total by which the chosen constraints and variables' bounds must give, while all
    /// others hold.
    ///
    /// A plain [`relaxation`](Self::relaxation) is as ready to bend a law of nature as a budget.
    ///
    /// ```
    /// use bdip::{Error, Options, lp};
    ///
    /// let model = lp! {
    ///     var 0 <= make[t in 0..2] <= 4, stock[t in 0..2] >= 0;
    ///     balance[t in 0..2]: stock[t] == if t > 0 { stock[t - 1] } + make[t] - 5;
    /// };
    /// let Err(Error::Infeasible(why)) = model.solve() else { panic!("4 a week are less than 5") };
    ///
    /// let overtime = why.relaxation_among(model.make.values(), &Options::new())?;
    /// assert_eq!(overtime.total(), 2.0);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Infeasible`], with a conflict among the others, if the chosen ones are not enough; its
    /// model is the one in which they give.
    /// [`Error::Fault`] if one of them belongs to another model, or is a semi-continuous variable. Else as for
    /// [`relaxation_with`](Self::relaxation_with).
    #[track_caller]
    pub fn relaxation_among(
        &self,
        items: impl IntoIterator<Item = impl Into<Item>>,
        options: &Options,
    ) -> Result<Relaxation, Error> {
        let elastic = Elastic::new(self.model(), items.into_iter().map(Into::into))?;
        // An interior point would have every bound give a little.
        match elastic.model.solve_with(&options.clone().vertex(true)) {
            Ok(optimum) => Ok(Relaxation::new(
                self.model(),
                &elastic.gives(self.model(), &optimum),
                &optimum.point().values,
            )),
            // The best point of the elastic model would pass for one of the user's.
            Err(Error::Stopped(stop) | Error::NumericalFailure(stop)) => {
                Err(Unfinished::error(stop.status(), None, None, Vec::new(), stop.statistics().clone()))
            }
            Err(other) => Err(other),
        }
    }

    /// The model as it was when it was solved. It accepts the original's handles.
    #[must_use]
    pub fn model(&self) -> &Model {
        &self.0.model
    }

    /// The work that the proof took.
    #[must_use]
    pub fn statistics(&self) -> &Statistics {
        &self.0.statistics
    }
}

impl fmt::Display for Infeasible {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the model is infeasible")?;
        f.write_str(if self.conflict().rests_on_kinds() { " because of integrality: " } else { ": " })?;
        fmt::Display::fmt(self.conflict(), f)
    }
}
