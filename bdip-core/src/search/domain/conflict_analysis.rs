//! Conflict analysis, after Achterberg, "Conflict analysis in mixed integer programming" (2007).
//!
//! Of the bounds that ruled a node out, those that were implied give way to their reasons, until one is left for each
//! decision. The rest is a clause, which rules out the same fault elsewhere in the tree.

use std::collections::BinaryHeap;

use super::{Bound, Change, Domain, GLOBAL, Reason};
use crate::Side::{self, Lower, Upper};
use crate::problem::tolerance::ROUNDING;

/// A longer clause would hardly ever apply.
const LONGEST_CLAUSE: usize = 20;
/// An analysis is given up once it has to explain more bounds than this.
const MOST_OPEN_BOUNDS: usize = 300;

/// The places on the trail of the bounds that are yet to be explained.
type Open = BinaryHeap<u32>;

impl Domain {
    /// Learns from the propagation that has just failed, and returns the clause.
    pub fn analyse_failure(&mut self) -> Vec<Bound> {
        let mut open = Open::new();
        match self.failure {
            None | Some(Reason::Decision) => return Vec::new(),
            Some(reason) => self.explain(reason, None, self.trail.len() as u32, &mut open),
        }
        self.resolve(open)
    }

    /// Learns from a linear function with these slopes, whose least value within the bounds is `surplus` more than
    /// any plan worth finding has.
    pub fn analyse_proof(&mut self, slope: impl Fn(usize) -> f64, surplus: f64) -> Vec<Bound> {
        let used = self.trail.iter().zip(0..).filter_map(|(change, place)| {
            let (bound, slope) = (change.bound, slope(change.bound.column()));
            let is_used =
                slope != 0.0 && bound.side == least_side(slope) && self.places[bound.key()] == place;
            is_used.then(|| (slope * (bound.value - self.global_bound(bound.column(), bound.side)), place))
        });
        let open = needed(used.collect(), surplus).collect();
        self.work += 2 * self.trail.len() as u64;
        self.resolve(open)
    }

    fn resolve(&mut self, mut open: Open) -> Vec<Bound> {
        let mut clause: Vec<Bound> = Vec::new();
        while let Some(place) = open.pop() {
            if open.peek() == Some(&place) {
                continue;
            }
            let Change { bound, reason, decision_place, .. } = self.trail[place as usize];
            let is_integer = self.is_integer[bound.column()];
            let is_alone = open.peek().is_none_or(|&next| next < decision_place);
            if open.len() > MOST_OPEN_BOUNDS || clause.len() == LONGEST_CLAUSE {
                return Vec::new();
            } else if reason != Reason::Decision && !(is_integer && is_alone) {
                self.explain(reason, Some(bound), place, &mut open);
            } else if !is_integer {
                return Vec::new();
            } else if clause.iter().all(|tighter| tighter.key() != bound.key()) {
                clause.push(bound);
            }
        }
        if !clause.is_empty() {
            self.add_clause(clause.clone());
        }
        clause
    }

    /// Adds the bounds before `place` from which `reason` has `implied` a bound, or else has failed.
    fn explain(&mut self, reason: Reason, implied: Option<Bound>, place: u32, open: &mut Open) {
        match reason {
            Reason::Decision => {}
            Reason::Clause(index) => {
                let others = self.clauses.all[index as usize].bounds.iter();
                let others = others.filter(|&&bound| Some(bound.negated()) != implied);
                let places = others.map(|bound| self.bound_before(bound.column(), bound.side, place).1);
                open.extend(places.filter(|&place| place != GLOBAL));
            }
            Reason::Switch(index) => {
                let causes = self.causes_in_switch(index, implied).into_iter();
                open.extend(
                    causes
                        .map(|(j, side)| self.bound_before(j, side, place).1)
                        .filter(|&place| place != GLOBAL),
                );
            }
            Reason::Row(row) => {
                let (rhs, mut gains) = (self.right_sides[row as usize], Vec::new());
                let (mut surplus, mut size) = (-rhs, rhs.abs());
                for (j, a) in self.rows.line(row as usize) {
                    let (value, from) = match implied {
                        Some(bound) if bound.column() == j && self.is_integer[j] => {
                            (bound.negated().value, GLOBAL)
                        }
                        Some(bound) if bound.column() == j => (bound.value, GLOBAL),
                        _ => self.bound_before(j, least_side(a), place),
                    };
                    if from != GLOBAL {
                        gains.push((a * (value - self.global_bound(j, least_side(a))), from));
                    }
                    (surplus, size) = (surplus + a * value, size + (a * value).abs());
                }
                self.work += (4 * self.rows.count(row as usize) + 10 * gains.len()) as u64;
                open.extend(needed(gains, surplus - self.tolerance - ROUNDING * size));
            }
        }
    }

    /// A bound as it was before `place`, with its own place.
    fn bound_before(&self, column: usize, side: Side, place: u32) -> (f64, u32) {
        let (mut value, mut from) =
            (self.bound(column, side), self.places[Bound::new(column, side, 0.0).key()]);
        while from != GLOBAL && from >= place {
            (value, from) = (self.trail[from as usize].old, self.trail[from as usize].old_place);
        }
        (value, from)
    }
}

/// The bound at which a term with this entry is least.
fn least_side(entry: f64) -> Side {
    if entry > 0.0 { Lower } else { Upper }
}

/// The places of the bounds that a proof cannot do without. Each `gains` it so much, and it has a `surplus` to lose.
fn needed(mut gains: Vec<(f64, u32)>, mut surplus: f64) -> impl Iterator<Item = u32> {
    gains.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(b.1.cmp(&a.1)));
    let is_spare = move |&(gain, _): &(f64, u32)| {
        surplus -= gain;
        surplus >= 0.0
    };
    gains.into_iter().skip_while(is_spare).map(|(_, place)| place)
}
