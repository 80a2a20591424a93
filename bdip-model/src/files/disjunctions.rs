//! Special ordered sets and indicator constraints while they are being read.

use bdip_core::{Indicator, OrderedSet};
use foldhash::HashSet;

use super::domain::Declaration;
use super::draft::{Draft, Topic};
use super::excerpt::quoted;
use super::limits::{try_collect, try_push};
use super::refusal::{Parsed, Refusal};

pub(super) struct Set<'t> {
    /// Empty if the file gives none.
    pub name: &'t str,
    width: usize,
    /// The weight, the column and the place of each.
    members: Vec<(f64, u32, &'t str)>,
}

#[derive(Default)]
pub(super) struct Disjunctions<'t> {
    pub sets: Vec<Set<'t>>,
    /// With the place of each one's variable.
    indicators: Vec<(Indicator, &'t str)>,
}

/// The width that `S1` or `S2` stands for.
pub(super) fn set_width(word: &str) -> Option<usize> {
    ["S1", "S2"].iter().position(|known| word.eq_ignore_ascii_case(known)).map(|place| place + 1)
}

impl<'t> Disjunctions<'t> {
    pub fn open_set(&mut self, name: &'t str, width: usize) -> Parsed<'t> {
        Ok(try_push(&mut self.sets, Set { name, width, members: Vec::new() })?)
    }

    /// A member without a weight follows the one before.
    pub fn add_member(&mut self, column: u32, weight: Option<f64>, place: &'t str) -> Parsed<'t> {
        let set = self
            .sets
            .last_mut()
            .ok_or_else(|| Refusal::malformed(place, "expected a set, S1 or S2, before its members"))?;
        let weight = weight.unwrap_or_else(|| set.members.last().map_or(1.0, |last| last.0 + 1.0));
        Ok(try_push(&mut set.members, (weight, column, place))?)
    }

    pub fn add_indicator(&mut self, row: u32, column: u32, value: f64, place: &'t str) -> Parsed<'t> {
        if value != 0.0 && value != 1.0 {
            return Err(Refusal::malformed(
                place,
                format!("an indicator is on at 0 or at 1, and not at {value}"),
            ));
        }
        let indicator = Indicator { row: row as usize, variable: column as usize, value: value == 1.0 };
        Ok(try_push(&mut self.indicators, (indicator, place))?)
    }

    pub fn has_indicators(&self) -> bool {
        !self.indicators.is_empty()
    }

    pub fn columns(&self) -> impl Iterator<Item = u32> {
        let members = self.sets.iter().flat_map(|set| &set.members).map(|member| member.1);
        members.chain(self.indicators.iter().map(|(indicator, _)| indicator.variable as u32))
    }

    /// Follows the columns to their new numbers.
    pub fn renumber(&mut self, new: impl Fn(u32) -> u32) {
        self.sets.iter_mut().flat_map(|set| &mut set.members).for_each(|member| member.1 = new(member.1));
        self.indicators
            .iter_mut()
            .for_each(|(found, _)| found.variable = new(found.variable as u32) as usize);
    }

    pub fn finished(&self) -> Parsed<'t, (Vec<Indicator>, Vec<OrderedSet>)> {
        let set = |set: &Set| OrderedSet {
            width: set.width,
            members: set.members.iter().map(|member| member.1 as usize).collect(),
        };
        Ok((
            try_collect(self.indicators.iter().map(|found| found.0))?,
            try_collect(self.sets.iter().map(set))?,
        ))
    }
}

impl<'t> Draft<'t> {
    /// Orders the sets and checks the indicators, before the declarations act. With `relax`, it drops both.
    pub(super) fn settle_disjunctions(&mut self, relax: bool) -> Parsed<'t> {
        let mut seen = HashSet::default();
        for set in &mut self.disjunctions.sets {
            seen.clear();
            seen.try_reserve(set.members.len())?;
            if let Some(&(.., place)) = set.members.iter().find(|member| !seen.insert(member.1)) {
                return Err(Refusal::malformed(place, format!("{} is in this set twice", quoted(place))));
            }
            set.members.sort_by(|a, b| (a.0 + 0.0).total_cmp(&(b.0 + 0.0)));
            // Readers differ on the order of such members, and so on which are neighbours.
            if let Some(tie) = set
                .members
                .windows(2)
                .find(|pair| pair[0].0 == pair[1].0 && set.width == 2 && set.members.len() > 2)
            {
                return Err(Refusal::malformed(
                    tie[1].2,
                    "two members of a set of type 2 have this weight, so they have no order",
                ));
            }
        }
        seen.clear();
        seen.try_reserve(self.disjunctions.indicators.len())?;
        for &(Indicator { row, variable, .. }, place) in &self.disjunctions.indicators {
            let column = &mut self.columns[variable];
            let (lower, upper) = column.domain.bounds(column.lower, column.upper);
            if !column.domain.kind().is_integer() || lower <= -1.0 || upper >= 2.0 {
                return Err(Refusal::malformed(
                    place,
                    format!("the indicator {} is not a binary variable", quoted(place)),
                ));
            } else if !seen.insert(row as u32) {
                return Err(Refusal::malformed(place, "this row has an indicator already"));
            } else if !relax {
                // It is written as a binary, which has no bound such as 1.5.
                column.domain.declare(Declaration::Binary);
            }
        }
        if relax {
            self.drop_disjunctions();
        }
        Ok(())
    }

    fn drop_disjunctions(&mut self) {
        let Disjunctions { sets, indicators } = std::mem::take(&mut self.disjunctions);
        for &(Indicator { row, .. }, _) in &indicators {
            (self.rows[row].lower, self.rows[row].upper) = (f64::NEG_INFINITY, f64::INFINITY);
        }
        let member = sets.iter().find_map(|set| set.members.first()).map(|member| member.2);
        if let Some(place) = member.or(indicators.first().map(|indicator| indicator.1)) {
            self.warn(Topic::WholeFile, place, || {
                "ordered sets and indicator constraints are dropped: the model is relaxed".to_owned()
            });
        }
    }
}
