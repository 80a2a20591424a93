//! Clique cuts (Padberg, 1973): of some binaries, or their complements, no two can be 1 together.
//!
//! The conflict graph comes from probing. Heavy cliques are found greedily, and then widened by literals that are zero.

use std::sync::Arc;

use super::Separator;
use super::point::Point;
use crate::Side::Upper;
use crate::Status;
use crate::search::cut::Cut;
use crate::search::domain::Bound;
use crate::search::state::Search;

/// A clique must weigh this much at the point.
const LEAST_CLIQUE_WEIGHT: f64 = 1.02;
/// The graph has at most so many literals, the most fractional first.
const MOST_LITERALS: usize = 4000;

/// A round may take this much work for each entry of the relaxation.
const CLIQUE_WORK_PER_ENTRY: u64 = 50;

/// Twice a binary's index, plus the value at which the literal is true.
type Literal = usize;

pub(super) struct Clique;

impl Separator for Clique {
    fn separate(&self, search: &mut Search, point: &Point) -> Result<(), Status> {
        let weight = |literal: Literal| {
            if literal % 2 == 1 { point.value[literal / 2] } else { 1.0 - point.value[literal / 2] }
        };
        let probed = search.fractional().into_iter().filter(|&j| point.implications.of(j).is_some());
        let mut literals: Vec<Literal> =
            probed.take(MOST_LITERALS / 2).flat_map(|j| [2 * j, 2 * j + 1]).collect();
        literals.sort_by(|&a, &b| weight(b).total_cmp(&weight(a)));
        let mut places = vec![usize::MAX; 2 * point.n()];
        literals.iter().enumerate().for_each(|(place, &literal)| places[literal] = place);

        let (words, mut work) = (literals.len().div_ceil(64), 0);
        let mut adjacent = vec![0_u64; words * literals.len()];
        for (place, &literal) in literals.iter().enumerate() {
            for other in conflicts(search, point, literal)
                .inspect(|_| work += 1)
                .map(|other| places[other])
                .filter(|&other| other != usize::MAX)
            {
                adjacent[place * words + other / 64] |= 1 << (other % 64);
                adjacent[other * words + place / 64] |= 1 << (place % 64);
            }
        }

        let mut is_covered = vec![false; literals.len()];
        let last_work = search.other_work + CLIQUE_WORK_PER_ENTRY * point.rows.nonzeros() as u64;
        for first in (0..literals.len()).rev() {
            if search.other_work > last_work {
                break;
            } else if is_covered[first] {
                continue;
            }
            let (mut clique, mut common) = (vec![first], adjacent[first * words..][..words].to_vec());
            while let Some(word) = common.iter().position(|&word| word != 0) {
                let heaviest = 64 * word + common[word].trailing_zeros() as usize;
                clique.push(heaviest);
                common.iter_mut().zip(&adjacent[heaviest * words..]).for_each(|(word, other)| *word &= other);
            }
            work += words * clique.len();
            if clique.iter().map(|&place| weight(literals[place])).sum::<f64>() >= LEAST_CLIQUE_WEIGHT {
                search.poll()?;
                clique.iter().for_each(|&place| is_covered[place] = true);
                let clique =
                    widened(search, point, clique.into_iter().map(|place| literals[place]).collect());
                let terms = clique
                    .iter()
                    .map(|literal| (literal / 2, if literal % 2 == 1 { 1.0 } else { -1.0 }))
                    .collect();
                let rhs = 1.0 - clique.iter().filter(|&literal| literal % 2 == 0).count() as f64;
                Cut::new(terms, rhs, &search.domain)
                    .into_iter()
                    .for_each(|cut| search.pool.add(Arc::new(cut)));
            }
        }
        search.other_work += work as u64;
        Ok(())
    }
}

/// The literals that cannot be true together with one that has been probed, in ascending order.
fn conflicts<'a>(
    search: &'a Search,
    point: &'a Point,
    literal: Literal,
) -> impl Iterator<Item = Literal> + 'a {
    let implied =
        point.implications.of(literal / 2).map_or(&[][..], |implications| &implications[literal % 2]);
    // The variable may have had wider bounds when it was probed.
    let fixes = |bound: &&Bound| bound.value == if bound.side == Upper { 0.0 } else { 1.0 };
    let binaries = implied.iter().filter(|bound| search.domain.is_binary(bound.column())).filter(fixes);
    binaries.map(|bound| 2 * bound.column() + usize::from(bound.side == Upper))
}

/// Adds literals that conflict with all members, and that one row keeps from being true together.
fn widened(search: &mut Search, point: &Point, mut clique: Vec<Literal>) -> Vec<Literal> {
    let mut common: Vec<Literal> =
        conflicts(search, point, clique[0]).filter(|literal| literal % 2 == 1).collect();
    search.other_work += 4 * (common.len() * clique.len()) as u64;
    for &member in &clique[1..] {
        let mut others = conflicts(search, point, member).peekable();
        common.retain(|&literal| {
            while others.next_if(|&other| other < literal).is_some() {}
            others.peek() == Some(&literal)
        });
    }
    common.retain(|&literal| clique.iter().all(|member| member / 2 != literal / 2));
    let lp = &search.mip.lp;
    let packing_rows = |literal: &Literal| {
        lp.columns.line(literal / 2).map(|(row, _)| row).filter(|&row| point.is_packing[row])
    };
    let mut counts = vec![0; lp.m()];
    common.iter().flat_map(packing_rows).for_each(|row| counts[row] += 1);
    search.other_work += (lp.m() + 4 * counts.iter().sum::<usize>()) as u64;
    match (0..lp.m()).filter(|&row| counts[row] > 0).max_by_key(|&row| counts[row]) {
        Some(fullest) => common.retain(|literal| packing_rows(literal).any(|row| row == fullest)),
        None => common.truncate(1),
    }
    clique.extend(common);
    clique
}
