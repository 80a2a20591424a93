//! Constraints and bounds that cannot all hold.

use std::fmt;
use std::sync::Arc;

use bdip_core::{Certificate, Options, Side};

use super::{Bound, Item};
use crate::functions::{Domain, Lowered, Purpose};
use crate::{Handle, Model};

/// Bounds of constraints and variables that no point satisfies together.
///
/// `Display` lists them as algebra, with their source lines: first what is asked for, then the
/// equalities, then the limits, then the variables' bounds. Long lists and sums are abridged, except
/// by `{:#}`. [`Infeasible`](crate::Infeasible) has an example.
///
/// ```text
/// these cannot all hold
///   serve[1]: 80 <= ship[0,1] + ship[1,1]    src/plan.rs:14
///   limit[0]: ship[0,0] + ship[0,1] <= 30    src/plan.rs:13
///   limit[1]: ship[1,0] + ship[1,1] <= 40    src/plan.rs:13
///   ship[0,0] >= 0, ship[1,0] >= 0           src/plan.rs:11
/// ```
#[derive(Clone)]
pub struct Conflict {
    pub(super) model: Arc<Model>,
    members: Vec<Bound>,
    /// The ranges of `piecewise` that take part.
    pub(super) domains: Vec<Domain>,
    irreducible: bool,
    needs_integrality: bool,
}

impl Conflict {
    pub(super) fn new(
        model: &Arc<Model>,
        certificate: &Certificate,
        members: &[(bdip_core::Item, Side)],
        irreducible: bool,
    ) -> Self {
        let members = members.iter().map(|&(item, side)| Bound::new(model, item, side)).collect();
        let needs_integrality = matches!(certificate, Certificate::Integrality);
        Self { model: Arc::clone(model), members, domains: Vec::new(), irreducible, needs_integrality }
    }

    /// Finds a conflict of a model with logic, by a quick search or else within the limits of `options`.
    pub(super) fn of_logic(model: &Arc<Model>, certificate: &Certificate, options: Option<&Options>) -> Self {
        let search = |Lowered { problem, mut domains, .. }: Lowered| {
            let rows: Vec<usize> =
                (0..model.rows.len()).chain(domains.iter().map(|domain| domain.row)).collect();
            let (found, needs_integrality) = problem.conflict_among(model.variables.len(), &rows, options)?;
            let (own, added): (Vec<_>, Vec<_>) =
                found.members.into_iter().partition(|member| model.owns(member.0));
            domains.retain(|domain| {
                added.binary_search_by_key(&bdip_core::Item::Row(domain.row), |member| member.0).is_ok()
            });
            Some(Self {
                domains,
                needs_integrality,
                ..Self::new(model, certificate, &own, found.irreducible)
            })
        };
        let found = model.lower_to(Purpose::Explain).ok().and_then(search);
        let whole = || Self {
            needs_integrality: !model.is_continuous(),
            ..Self::new(model, certificate, &every_side(model), false)
        };
        found.unwrap_or_else(whole)
    }

    /// All that a verified certificate uses, for when it cannot be reduced.
    pub(super) fn of_certificate(model: &Arc<Model>, certificate: &Certificate) -> Self {
        let members = match certificate {
            Certificate::CrossedBounds(item) => vec![(*item, Side::Lower), (*item, Side::Upper)],
            Certificate::Farkas { rows, variables, .. } => {
                let variables = (0..).map(bdip_core::Item::Variable).zip(variables);
                let rows = (0..).map(bdip_core::Item::Row).zip(rows);
                let used = variables.chain(rows).filter(|&(_, &multiplier)| multiplier != 0.0);
                used.map(|(item, &multiplier)| {
                    (item, if multiplier > 0.0 { Side::Lower } else { Side::Upper })
                })
                .collect()
            }
            Certificate::Integrality => every_side(model),
            _ => Vec::new(),
        };
        Self::new(model, certificate, &members, false)
    }

    /// The bounds: those of variables and then those of constraints, each in the order of declaration.
    #[must_use]
    pub fn members(&self) -> &[Bound] {
        &self.members
    }

    /// Whether a bound of this variable or constraint is a member.
    #[must_use]
    pub fn contains(&self, handle: impl Handle) -> bool {
        Item::from(handle).entries_in(&self.members, |member| member.item).next().is_some()
    }

    /// Whether it is known that without any one member the others can hold.
    ///
    /// The model may have other conflicts besides.
    #[must_use]
    pub fn is_irreducible(&self) -> bool {
        self.irreducible
    }

    /// Whether it rests on the variables' kinds: no point meets the members whose integers are whole, and
    /// whose semi-continuous variables are zero or within their bounds.
    ///
    /// If not, the members clash even in the [relaxed](Model::relaxed) model.
    #[must_use]
    pub fn needs_integrality(&self) -> bool {
        self.needs_integrality
    }
}

/// Each bound that excludes something.
fn every_side(model: &Model) -> Vec<(bdip_core::Item, Side)> {
    let variables =
        (0..model.variables.len()).map(|j| (bdip_core::Item::Variable(j), model.lower[j], model.upper[j]));
    let rows =
        (0..model.rows.len()).map(|i| (bdip_core::Item::Row(i), model.rows.lower[i], model.rows.upper[i]));
    let sides = variables.chain(rows).flat_map(|(item, lower, upper)| {
        [
            (lower > f64::NEG_INFINITY).then_some((item, Side::Lower)),
            (upper < f64::INFINITY).then_some((item, Side::Upper)),
        ]
    });
    sides.flatten().collect()
}

impl fmt::Debug for Conflict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Conflict")
            .field("members", &self.members)
            .field("is_irreducible", &self.irreducible)
            .finish_non_exhaustive()
    }
}
