//! Orbits of small graphs.

use super::*;
use crate::Options;
use crate::Side::Lower;
use crate::search::sketch::{INF, Sketch};

fn orbit_of_first(sketch: &Sketch, chosen: &[usize]) -> Vec<usize> {
    let symmetry = Symmetry::of(&sketch.mip(), &Limits::start(&Options::new())).unwrap();
    let mut orbit = symmetry.orbit(0, chosen.iter().map(|&j| Bound::new(j, Lower, 1.0)));
    orbit.sort_unstable();
    orbit
}

fn cycle(first: usize, length: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..length).map(move |at| (first + at, first + (at + 1) % length))
}

#[test]
fn a_branching_leaves_the_symmetries_that_keep_it() {
    let hexagon = Sketch::binaries(&[1.0; 6]).edges(cycle(0, 6));
    assert_eq!(orbit_of_first(&hexagon, &[]), [0, 1, 2, 3, 4, 5]);
    assert_eq!(orbit_of_first(&hexagon, &[2]), [0, 4]);
    assert_eq!(orbit_of_first(&hexagon, &[2, 3]), [0, 5]);
    assert_eq!(orbit_of_first(&hexagon, &[3]), [0]);
}

#[test]
fn variables_that_colours_cannot_tell_apart_need_not_be_symmetric() {
    let triangles_and_hexagon =
        Sketch::binaries(&[1.0; 12]).edges(cycle(0, 3).chain(cycle(3, 6)).chain(cycle(9, 3)));
    assert_eq!(orbit_of_first(&triangles_and_hexagon, &[]), [0, 1, 2, 9, 10, 11]);
}

#[test]
fn the_last_place_of_a_cost_an_entry_or_a_side_breaks_a_symmetry() {
    let pair = |cost: f64, entry: f64, side: f64| {
        let sketch = Sketch::binaries(&[1.0, cost]).variables(&[0.0; 2], INF, false);
        orbit_of_first(
            &sketch.row(1.0, &[(0, 1.0), (2, 1.0)], INF).row(side, &[(1, 1.0), (3, entry)], INF),
            &[],
        )
        .len()
    };
    let next = 1_f64.next_up();
    assert_eq!(
        [pair(1.0, 1.0, 1.0), pair(next, 1.0, 1.0), pair(1.0, next, 1.0), pair(1.0, 1.0, next)],
        [2, 1, 1, 1]
    );
}
