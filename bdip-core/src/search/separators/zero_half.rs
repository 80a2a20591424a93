//! Zero-half cuts (Caprara and Fischetti, 1996): half the sum of some whole rows, whose entries are then whole and
//! whose right side is not. The rows are found by elimination modulo 2, after Koster, Zymolka and Kutschka (2009).

use super::Separator;
use super::base_row::BaseRow;
use super::point::Point;
use crate::Status;
use crate::problem::tolerance::INTEGRALITY;
use crate::search::state::Search;

/// The most rows that are eliminated, and the most sums that are tried as cuts.
const MOST_PARITY_ROWS: usize = 2000;
const MOST_ZERO_HALF_TRIALS: usize = 100;
/// A sum is tried if the distances of its odd items from their bounds add up to less than this. At 1 it is not violated.
const MOST_ODD_DISTANCE: f64 = 0.9;

/// A sum of rows modulo 2. Its bits are the items off their bounds, the farthest first, and then the rows in it.
#[derive(Clone)]
struct Parity {
    bits: Vec<u64>,
    has_odd_rhs: bool,
}

impl Parity {
    fn first_one(&self, words: usize) -> Option<usize> {
        ones(&self.bits[..words]).next()
    }
}

fn ones(words: &[u64]) -> impl Iterator<Item = usize> + '_ {
    let of_word = |(at, &word): (usize, &u64)| {
        std::iter::successors(Some(word), |word| Some(word & word.wrapping_sub(1)))
            .take_while(|&word| word != 0)
            .map(move |word| 64 * at + word.trailing_zeros() as usize)
    };
    words.iter().enumerate().flat_map(of_word)
}

pub(super) struct ZeroHalf;

impl Separator for ZeroHalf {
    fn separate(&self, search: &mut Search, point: &Point) -> Result<(), Status> {
        let n = point.n();
        let mut rows: Vec<usize> = (0..point.rows.len())
            .filter(|&row| point.is_integer[n + row] && point.distance(n + row) < 0.5 * MOST_ODD_DISTANCE)
            .collect();
        rows.retain(|&row| point.rows.line(row).any(|(j, _)| point.distance(j) > INTEGRALITY));
        rows.sort_by(|&a, &b| {
            point
                .distance(n + a)
                .total_cmp(&point.distance(n + b))
                .then(point.rows.count(a).cmp(&point.rows.count(b)))
        });
        rows.truncate(MOST_PARITY_ROWS);
        let items = search.integers.iter().copied().chain(rows.iter().map(|row| n + row));
        let mut inside: Vec<usize> = items.filter(|&item| point.distance(item) > INTEGRALITY).collect();
        inside.sort_by(|&a, &b| point.distance(b).total_cmp(&point.distance(a)));
        let mut places = vec![usize::MAX; point.value.len()];
        inside.iter().enumerate().for_each(|(place, &item)| places[item] = place);

        let item_words = inside.len().div_ceil(64);
        let (mut pivots, mut base, mut trials): (Vec<Option<Parity>>, _, _) =
            (vec![None; inside.len()], BaseRow::new(point), 0);
        for (at, &row) in rows.iter().enumerate() {
            let mut sum = Parity { bits: vec![0; item_words + rows.len().div_ceil(64)], has_odd_rhs: false };
            sum.bits[item_words + at / 64] = 1 << (at % 64);
            for (item, _) in point.rows.line(row).filter(|&(_, a)| a as i64 & 1 == 1).chain([(n + row, 1.0)])
            {
                let [lower, upper] = point.near_bounds[item];
                sum.has_odd_rhs ^=
                    if upper.distance < lower.distance { upper } else { lower }.constant as i64 & 1 == 1;
                if places[item] != usize::MAX {
                    sum.bits[places[item] / 64] ^= 1 << (places[item] % 64);
                }
            }
            search.other_work += 2 * point.rows.count(row) as u64;
            while let Some(pivot) = sum.first_one(item_words).and_then(|first| pivots[first].as_ref()) {
                sum.bits.iter_mut().zip(&pivot.bits).for_each(|(word, other)| *word ^= other);
                sum.has_odd_rhs ^= pivot.has_odd_rhs;
                search.other_work += 4 + sum.bits.len() as u64 / 2;
            }
            let distance: f64 =
                ones(&sum.bits[..item_words]).map(|place| point.distance(inside[place])).sum();
            if sum.has_odd_rhs && distance < MOST_ODD_DISTANCE && trials < MOST_ZERO_HALF_TRIALS {
                search.poll()?;
                trials += 1;
                for row in ones(&sum.bits[item_words..]).map(|at| rows[at]) {
                    let [lower, upper] = point.near_bounds[n + row];
                    base.add_row(point, row, if upper.distance <= lower.distance { 0.5 } else { -0.5 });
                }
                base.separate(search, point, 1.0);
                base.sum.clear();
            }
            if let Some(first) = sum.first_one(item_words) {
                pivots[first] = Some(sum);
            }
        }
        Ok(())
    }
}
