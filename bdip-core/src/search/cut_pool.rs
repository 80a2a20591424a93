//! The cuts that are not in the relaxation, and the choice among them.

use std::sync::Arc;

use super::cut::{Cut, LEAST_EFFICACY};

/// A cut is forgotten once it has not been chosen in this many rounds.
const OLDEST_POOLED: u32 = 8;
/// Of two cuts whose normals have a greater cosine, only the better is taken in one round.
const MOST_PARALLEL: f64 = 0.7;
/// A cut's score is its efficacy over this power of its length, since a long one slows every solve.
const DENSITY_EXPONENT: f64 = 0.25;
/// A cut is not taken with less than this share of the round's best score.
const LEAST_SCORE_SHARE: f64 = 0.01;

#[derive(Debug, Clone, Default)]
pub(super) struct CutPool {
    /// Each with its age.
    cuts: Vec<(Arc<Cut>, u32)>,
    pub work: u64,
}

impl CutPool {
    pub fn add(&mut self, cut: Arc<Cut>) {
        self.cuts.push((cut, 0));
    }

    pub fn len(&self) -> usize {
        self.cuts.len()
    }

    /// The cuts that were added since the pool had this length.
    pub fn since(&self, first: usize) -> impl Iterator<Item = &Arc<Cut>> {
        self.cuts[first..].iter().map(|(cut, _)| cut)
    }

    /// Takes out the cuts that `x` violates most, and that differ enough, up to so many entries in all.
    pub fn select(&mut self, x: &[f64], most_cuts: usize, mut most_entries: usize) -> Vec<Arc<Cut>> {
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

        let mut chosen: Vec<Arc<Cut>> = Vec::new();
        // For each variable, its share in the normals of the chosen cuts.
        let mut normals: Vec<Vec<(u32, f32)>> = vec![Vec::new(); x.len()];
        let mut cosines = Vec::new();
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
            if cosine <= MOST_PARALLEL {
                cut.terms().for_each(|(j, a)| normals[j].push((chosen.len() as u32, (a / cut.norm) as f32)));
                most_entries -= cut.indices.len();
                chosen.push(Arc::clone(cut));
            }
            if cosine <= MOST_PARALLEL || cosine > 1.0 - LEAST_EFFICACY {
                *age = u32::MAX;
            }
        }
        self.cuts.retain(|&(_, age)| age <= OLDEST_POOLED);
        chosen
    }
}
