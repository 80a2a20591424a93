//! Branching on indicator constraints and ordered sets that no row states.

use super::branching::Branching;
use super::domain::Bound;
use super::state::Search;
use crate::Side::Upper;
use crate::problem::Window;

impl Search<'_> {
    pub fn has_switches(&self) -> bool {
        !self.mip.switches.all.is_empty()
    }

    /// For each condition that the relaxation's optimum breaks, a binary whose branches mend it.
    pub fn broken_switches(&self) -> Vec<usize> {
        let (switches, x, tolerance) = (&self.mip.switches, &self.relaxation.x, self.settings.tolerance);
        let indicators = switches.all[..switches.indicators]
            .iter()
            .filter(|switch| (x[switch.binary] >= 0.5) == switch.value && x[switch.column].abs() > tolerance);
        let splits = switches.windows.iter().filter_map(|Window { set, binaries }| {
            let span = set.excess(x, tolerance)?;
            Some(binaries.start + usize::midpoint(span.start, span.end - set.width - 1))
        });
        let mut binaries: Vec<usize> = indicators.map(|switch| switch.binary).chain(splits).collect();
        binaries.retain(|&j| !self.domain.is_fixed(j));
        binaries.sort_unstable();
        binaries.dedup();
        binaries
    }

    /// After a relaxation without a bound, a branching on a switch that can stop its ray.
    pub fn branch_against_ray(&self) -> Option<Branching> {
        let rate = |column: usize| self.relaxation.ray.get(column).map_or(0.0, |rate| rate.abs());
        let open = self.mip.switches.all.iter().filter(|switch| !self.domain.is_fixed(switch.binary));
        let fastest = open.max_by(|a, b| rate(a.column).total_cmp(&rate(b.column)))?;
        let down = Bound::new(fastest.binary, Upper, 0.0);
        Some(Branching { down, value: 0.5, gains: [0.0; 2], bounds: [f64::NEG_INFINITY; 2] })
    }
}
