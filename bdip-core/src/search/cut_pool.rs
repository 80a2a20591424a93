//! The cuts that are not in the relaxation, and the choice among them.

use std::rc::Rc;

use super::cut::{Cut, LEAST_EFFICACY};

/// A cut is forgotten once it has not been chosen in this many rounds.
const OLDEST_POOLED: u32 = 8;
/// Of two cuts whose normals have a greater cosine, only the better is taken in one round.
const MOST_PARALLEL: f64 = 0.7;
/// A cut's score is its efficacy over this power of its length, since a long one slows every solve.
const DENSITY_EXPONENT: f64 = 0.25;
/// A cut is not taken with less than this share of the round's best score.
const LEAST_SCORE_SHARE: f64 = 0.02;

#[derive(Debug, Default)]
pub(super) struct CutPool {
    /// Each with its age.
    cuts: Vec<(Rc<Cut>, u32)>,
    pub work: u64,
}

impl CutPool {
    pub fn add(&mut self, cut: Rc<Cut>) {
        self.cuts.push((cut, 0));
    }

    /// Takes out the cuts that `x` violates most, and that differ enough, up to so many entries in all.
    pub fn select(&mut self, x: &[f64], most_cuts: usize, mut most_entries: usize) -> Vec<Rc<Cut>> {
        let mut ranked: Vec<(f64, usize)> = Vec::new();
        for (at, (cut, age)) in self.cuts.iter_mut().enumerate() {
            let efficacy = cut.efficacy(x);
            *age += 1;
            self.work += cut.indices.len() as u64;
            if efficacy > LEAST_EFFICACY {
                ranked.push((efficacy / (cut.indices.len() as f64).powf(DENSITY_EXPONENT), at));
            }
        }
        ranked.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
        let least_score = LEAST_SCORE_SHARE * ranked.first().map_or(0.0, |best| best.0);

        let mut chosen: Vec<Rc<Cut>> = Vec::new();
        // For each variable, its share in the normals of the chosen cuts.
        let mut normals: Vec<Vec<(u32, f32)>> = vec![Vec::new(); x.len()];
        let mut cosines = Vec::new();
        let most_parallel = MOST_PARALLEL;
        for (score, at) in ranked {
            let (cut, age) = &mut self.cuts[at];
            if chosen.len() >= most_cuts || score < least_score {
                break;
            } else if cut.indices.len() > most_entries {
                continue;
            }
            cosines.clear();
            cosines.resize(chosen.len(), 0.0);
            for (j, a) in cut.terms() {
                normals[j].iter().for_each(|&(other, share)| cosines[other as usize] += a * f64::from(share));
                self.work += normals[j].len() as u64;
            }
            let cosine = cosines.iter().fold(0.0, |most: f64, cosine| most.max(*cosine)) / cut.norm;
            if cosine <= most_parallel {
                cut.terms().for_each(|(j, a)| normals[j].push((chosen.len() as u32, (a / cut.norm) as f32)));
                most_entries -= cut.indices.len();
                chosen.push(Rc::clone(cut));
            }
            if cosine <= most_parallel || cosine > 1.0 - LEAST_EFFICACY {
                *age = u32::MAX;
            }
        }
        self.cuts.retain(|&(_, age)| age <= OLDEST_POOLED);
        chosen
    }
}
