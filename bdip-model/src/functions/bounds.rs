//! The bounds that the rows imply for variables and functions, from which the big-M constants are taken.

use bdip_core::Side;
use foldhash::HashMap;

use super::form::{FREE, Form, Interval, scaled};
use super::survey::Survey;
use super::{Shape, piecewise};

/// Passes go on for as long as they find a bound that was missing, and then this often while any gets tighter.
const MOST_TIGHTENING_PASSES: usize = 8;
/// As in files, a bound of this size stands for none.
const HUGE: f64 = 1e20;
/// An implied bound is widened by the rounding of its sum, unless that is less than this share of it.
const NEGLIGIBLE: f64 = 1e-10;
/// The implied bound of an integer may fall this far short of the whole number that it means.
const WHOLE_SLACK: f64 = 1e-6;

struct Propagation<'s, 'm> {
    survey: &'s Survey<'m>,
    bounds: Vec<Interval>,
    has_found: bool,
    has_tightened: bool,
}

/// A row, and the binary and its value if it is conditional.
type Row = (Form, Interval, Option<(usize, bool)>);

/// For each symbol, bounds that every feasible point keeps to.
pub(super) fn implied(survey: &Survey) -> Vec<Interval> {
    let model = survey.model;
    let finite = |(least, most): Interval| {
        (if least > -HUGE { least } else { FREE.0 }, if most < HUGE { most } else { FREE.1 })
    };
    let row = |row: usize| {
        let condition = match model.logic.premises.get(&row).map(|premise| &premise.conditions[..]) {
            Some(&[only]) => Some((only.variable.index(), only.value)),
            Some(_) => return None,
            None => None,
        };
        Some((survey.row(row), finite((model.rows.lower[row], model.rows.upper[row])), condition))
    };
    let mut rows: Vec<Row> = (0..model.rows.len()).filter_map(row).collect();
    let bounds = survey.ranges(model.relaxed_bounds().into_iter().map(finite).collect());
    let mut propagation = Propagation { survey, bounds, has_found: false, has_tightened: true };
    let mut passes = 0;
    while propagation.has_found || (propagation.has_tightened && passes < MOST_TIGHTENING_PASSES) {
        passes += usize::from(!propagation.has_found);
        (propagation.has_found, propagation.has_tightened) = (false, false);
        propagation.pass(&rows);
        // A chain of rows is then walked in one pass, whichever way it runs.
        rows.reverse();
    }
    propagation.bounds
}

impl Propagation<'_, '_> {
    fn pass(&mut self, rows: &[Row]) {
        let mut by_cases: HashMap<(usize, usize), [Interval; 2]> = HashMap::default();
        for (form, sides, condition) in rows {
            for (symbol, found) in implied_by(form, *sides, &self.bounds) {
                let Some((binary, value)) = *condition else {
                    self.tighten(symbol, found);
                    continue;
                };
                let case = &mut by_cases.entry((binary, symbol)).or_insert([FREE; 2])[usize::from(value)];
                *case = (case.0.max(found.0), case.1.min(found.1));
            }
        }
        let mut by_cases: Vec<_> = by_cases.into_iter().collect();
        by_cases.sort_by_key(|case| case.0);
        by_cases
            .into_iter()
            .for_each(|((_, symbol), [off, on])| self.tighten(symbol, (off.0.min(on.0), off.1.max(on.1))));

        let (nodes, columns) = (&self.survey.nodes, self.survey.model.variables.len());
        for (index, node) in nodes.iter().enumerate().rev() {
            let (least, most) = self.bounds[columns + index];
            let sides = match &node.function.shape {
                Shape::Abs => (-most, most),
                Shape::Max => (FREE.0, most),
                Shape::Min => (least, FREE.1),
                Shape::Piecewise(points) => piecewise::domain(points),
            };
            for argument in &node.arguments {
                implied_by(argument, sides, &self.bounds)
                    .into_iter()
                    .for_each(|(symbol, found)| self.tighten(symbol, found));
            }
        }
        nodes
            .iter()
            .enumerate()
            .for_each(|(index, node)| self.tighten(columns + index, node.range(&self.bounds)));
    }

    fn tighten(&mut self, symbol: usize, (mut least, mut most): Interval) {
        if self.survey.model.kinds.get(symbol).is_integer() && !self.survey.model.logic.is_relaxed {
            (least, most) = ((least - WHOLE_SLACK).ceil(), (most + WHOLE_SLACK).floor());
        }
        let old = self.bounds[symbol];
        // Bounds that would cross show that there is no point, and then any constant serves.
        let least = if least > old.0 && least.abs() < HUGE { least.min(old.1) } else { old.0 };
        let most = if most < old.1 && most.abs() < HUGE { most.max(least) } else { old.1 };
        self.has_found |= (least > old.0 && old.0 == FREE.0) || (most < old.1 && old.1 == FREE.1);
        self.has_tightened |= (least, most) != old;
        self.bounds[symbol] = (least, most);
    }
}

/// The bounds of each term that follow from `sides` and those of the other terms.
fn implied_by(form: &Form, sides: Interval, bounds: &[Interval]) -> Vec<(usize, Interval)> {
    // Sums before and after a term, since to subtract its own from the total would lose digits.
    type Sums = [(f64, f64); 2];
    let add = |[low, high]: Sums, &(symbol, value): &(usize, f64)| {
        let (least, most) = scaled(bounds[symbol], value);
        [(low.0 + least, low.1 + least.abs()), (high.0 + most, high.1 + most.abs())]
    };
    let mut after = vec![[(form.constant, form.constant.abs()); 2]; form.terms.len()];
    (1..after.len()).rev().for_each(|place| after[place - 1] = add(after[place], &form.terms[place]));
    let mut before = Sums::default();
    let each = form.terms.iter().zip(after).map(|(term, after)| {
        let room = |side: f64, end: usize, outwards: f64| {
            let room = side - (before[end].0 + after[end].0);
            let rounding = f64::EPSILON * form.terms.len() as f64 * (before[end].1 + after[end].1);
            match room + outwards * if rounding > NEGLIGIBLE * room.abs().max(1.0) { rounding } else { 0.0 } {
                room if room.is_finite() => room / term.1,
                _ => outwards * term.1.signum() * f64::INFINITY,
            }
        };
        let (first, second) = (room(sides.0, 1, -1.0), room(sides.1, 0, 1.0));
        before = add(before, term);
        (term.0, if term.1 > 0.0 { (first, second) } else { (second, first) })
    });
    each.collect()
}

/// A column, and the bound of it that is missing for `form` to have one on this side.
pub(super) fn culprit(
    survey: &Survey,
    form: &Form,
    side: Side,
    bounds: &[Interval],
) -> Option<(usize, Side)> {
    let opposite = |side| if side == Side::Lower { Side::Upper } else { Side::Lower };
    let is_missing =
        |(least, most): Interval, side| if side == Side::Lower { least } else { most }.is_infinite();
    let (mut form, mut side) = (form, side);
    loop {
        let mut terms = form
            .terms
            .iter()
            .map(|&(symbol, value)| (symbol, if value > 0.0 { side } else { opposite(side) }));
        let (symbol, own_side) = terms.find(|&(symbol, side)| is_missing(bounds[symbol], side))?;
        let Some(node) = symbol.checked_sub(survey.model.variables.len()) else {
            return Some((symbol, own_side));
        };
        let arguments = survey.nodes[node].arguments.iter();
        let mut ends = [own_side, opposite(own_side)]
            .into_iter()
            .flat_map(|side| arguments.clone().map(move |form| (form, side)));
        (form, side) = ends.find(|(form, side)| is_missing(form.range(bounds), *side))?;
    }
}
