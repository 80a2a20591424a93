//! Indicator constraints and ordered sets as the search takes them: big-M rows where a bound gives the constant,
//! and switches elsewhere.

use super::extension::Extension;
use crate::problem::tolerance::INTEGRALITY;
use crate::problem::{Lp, Switch, Switches, Window};
use crate::{Indicator, OrderedSet, Problem};

/// With a constant of more than this times the row's entries, an integer's tolerance would undo the row.
const LARGEST_BIG_M: f64 = 1e6;

const FREE: (f64, f64) = (f64::NEG_INFINITY, f64::INFINITY);

/// Restates the disjunctions of `problem`, which `lp` has the rows of. It gives the windows of all ordered sets.
pub(super) fn state(problem: &Problem, lp: &mut Lp, extension: &mut Extension) -> (Switches, Vec<Window>) {
    let mut reaches = problem.reaches().iter().copied().chain(std::iter::repeat(FREE));
    let mut switches = Switches::default();
    for &Indicator { variable: j, .. } in problem.indicators() {
        (lp.lower[j], lp.upper[j]) = (lp.lower[j].max(0.0), lp.upper[j].min(1.0));
    }
    for (&indicator, reach) in problem.indicators().iter().zip(&mut reaches) {
        switches.all.extend(state_indicator(indicator, reach, lp, extension));
    }
    switches.indicators = switches.all.len();
    let mut windows = Vec::new();
    for set in problem.ordered_sets() {
        let within =
            |(&j, (least, most)): (&usize, (f64, f64))| (lp.lower[j].max(least), lp.upper[j].min(most));
        let bounds: Vec<_> = set.members.iter().zip(&mut reaches).map(within).collect();
        if set.members.len() > set.width {
            windows.push(state_set(set, &bounds, extension, &mut switches));
        }
    }
    (switches, windows)
}

/// Frees the row, and adds others that hold it while the indicator is on.
fn state_indicator(
    Indicator { row, variable: binary, value }: Indicator,
    (mut least, mut most): (f64, f64),
    lp: &mut Lp,
    extension: &mut Extension,
) -> Option<Switch> {
    let (item, terms) = (lp.n() + row, lp.rows.line(row).collect::<Vec<_>>());
    let (lower, upper) = (lp.lower[item], lp.upper[item]);
    (lp.lower[item], lp.upper[item]) = FREE;
    let with = |extra: (usize, f64)| [&terms[..], &[extra]].concat();
    let off = f64::from(!value);
    if lower > upper || lower == f64::INFINITY || upper == f64::NEG_INFINITY {
        extension.row(off, vec![(binary, 1.0)], off);
        return None;
    }
    let end = |sign: f64| {
        terms.iter().map(|&(j, a)| a * if sign * a > 0.0 { lp.upper[j] } else { lp.lower[j] }).sum::<f64>()
    };
    (least, most) = (least.max(end(-1.0)), most.min(end(1.0)));
    let largest = LARGEST_BIG_M * terms.iter().fold(0.0, |largest, term| term.1.abs().max(largest));
    // How far the row may miss each side while it is off, if that is too far for a constant.
    let mut room = (0.0, 0.0);
    for (side, far, endless, room) in
        [(lower, least, FREE.0, &mut room.0), (upper, most, FREE.1, &mut room.1)]
    {
        // A reach need not follow from the rows, so a side that is never missed stays too.
        let far = if endless < 0.0 { far.min(side) } else { far.max(side) };
        let miss = far - side;
        if side == endless {
            continue;
        } else if miss.abs() > largest && !terms.is_empty() {
            *room = endless;
            continue;
        }
        // The side is `side + miss * (1 - binary)`, or `side + miss * binary`.
        let (entry, bound) = if value { (miss, far) } else { (-miss, side) };
        let (below, above) = if endless < 0.0 { (bound, FREE.1) } else { (FREE.0, bound) };
        extension.row(below, with((binary, entry)), above);
    }
    (room != (0.0, 0.0)).then(|| {
        let slack = extension.variable(room.0, room.1, false);
        let (lower, upper) =
            (if room.0 < 0.0 { lower } else { FREE.0 }, if room.1 > 0.0 { upper } else { FREE.1 });
        extension.row(lower, with((slack, -1.0)), upper);
        Switch { binary, value, column: slack }
    })
}

/// `bounds` are those of the members, of which there are more than fit the window.
fn state_set(
    set: &OrderedSet,
    bounds: &[(f64, f64)],
    extension: &mut Extension,
    switches: &mut Switches,
) -> Window {
    let binaries = extension.next()..extension.next() + set.members.len() - set.width;
    for binary in binaries.clone() {
        extension.variable(0.0, 1.0, true);
        if binary > binaries.start {
            extension.row(0.0, vec![(binary - 1, 1.0), (binary, -1.0)], FREE.1);
        }
    }
    let is_small = |bound: f64| bound.abs() <= LARGEST_BIG_M;
    let needs_switches =
        !bounds.iter().all(|&(lower, upper)| is_small(lower.min(0.0)) && is_small(upper.max(0.0)));
    for (place, (&column, &(lower, upper))) in set.members.iter().zip(bounds).enumerate() {
        // The member is in the window if that has reached it, and has not passed it.
        let reached = place.checked_sub(set.width).map(|earlier| binaries.start + earlier);
        let passed = Some(binaries.start + place).filter(|binary| binaries.contains(binary));
        for (bound, sign) in
            [(lower, -1.0), (upper, 1.0)].into_iter().filter(|&(bound, sign)| sign * bound > 0.0)
        {
            let size = sign * bound;
            let terms = [
                Some((column, sign)),
                reached.map(|binary| (binary, -size)),
                passed.map(|binary| (binary, size)),
            ];
            if is_small(size) {
                extension.row(
                    FREE.0,
                    terms.into_iter().flatten().collect(),
                    if reached.is_some() { 0.0 } else { size },
                );
            }
        }
        let closers = [reached.map(|binary| (binary, false)), passed.map(|binary| (binary, true))];
        let closers = closers.into_iter().flatten().filter(|_| needs_switches);
        switches.all.extend(closers.map(|(binary, value)| Switch { binary, value, column }));
    }
    let window = Window { set: set.clone(), binaries };
    switches.windows.extend(needs_switches.then(|| window.clone()));
    window
}

/// Makes the `values` of the members zero outside one window of each set, and not zero elsewhere if they may move.
pub(super) fn choose_windows(problem: &Problem, windows: &[Window], x: &[f64], values: &mut [f64]) {
    for &j in problem.ordered_sets().iter().flat_map(|set| &set.members) {
        let is_off = problem.kind(j).is_semi() && (problem.lower()[j] > 0.0 || problem.upper()[j] < 0.0);
        if values[j] == 0.0 && !problem.kind(j).is_integer() && !is_off {
            values[j] = f64::MIN_POSITIVE;
        }
    }
    windows.iter().for_each(|window| close_outside(window, x, values));
}

/// The window is the one that the binaries of `x` place, unless another holds more of the members' values.
fn close_outside(Window { set, binaries }: &Window, x: &[f64], values: &mut [f64]) {
    let held = |start: usize| set.members[start..start + set.width].iter().map(|&j| x[j].abs()).sum::<f64>();
    let placed = binaries.clone().filter(|&binary| x[binary] >= 0.5).count();
    let start = (0..=binaries.len())
        .fold(placed, |best, start| if held(start) > held(best) + INTEGRALITY { start } else { best });
    set.members[..start].iter().chain(&set.members[start + set.width..]).for_each(|&j| values[j] = 0.0);
}
