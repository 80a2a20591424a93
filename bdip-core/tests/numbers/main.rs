//! Models with large whole numbers, in every mode, against a rational oracle.
//!
//! `BDIP_SEEDS=0..10000 cargo test --release -p bdip-core --features exact --test numbers -- --nocapture` runs
//! more seeds than the default ones, and prints the counts. A failure names its seed.

mod hostile;
mod kinds;
mod model;
mod oracle;
mod verify;

use std::ops::Range;

use bdip_core::{Method, Options};
use fastrand::Rng;

use kinds::KINDS;
use verify::Judge;

const DEFAULT_SEEDS: Range<u64> = 0..240;
/// The share of the models that each mode must answer.
const LEAST_ANSWERED: f64 = 0.97;

fn seeds() -> Range<u64> {
    let Ok(text) = std::env::var("BDIP_SEEDS") else { return DEFAULT_SEEDS };
    let range = text.split_once("..").and_then(|(first, end)| Some(first.parse().ok()?..end.parse().ok()?));
    range.filter(|range| !range.is_empty()).expect("BDIP_SEEDS must be a range such as 0..1000")
}

/// Each method, with and without presolve and the vertex finish. The default comes first.
fn modes() -> Vec<(String, Options)> {
    let switches = [(true, true), (true, false), (false, true), (false, false)];
    let methods = [Method::Auto, Method::PrimalDual, Method::AffineScaling];
    let mode = |method, (presolve, vertex)| {
        let name = format!("{method}, presolve {presolve}, vertex {vertex}");
        (name, Options::new().method(method).presolve(presolve).vertex(vertex))
    };
    methods.into_iter().flat_map(|method| switches.map(|switches| mode(method, switches))).collect()
}

/// What is wrong with the exact answers, which must all be there and equal the oracle's.
#[cfg(feature = "exact")]
fn exact_faults(model: &model::Model, judge: &Judge) -> Vec<String> {
    let best = if let oracle::Truth::Optimal(best) = &judge.truth { Some(best.to_string()) } else { None };
    let fault = |(name, options): (String, Options)| {
        let outcome = model.problem().solve(&options.exact(true));
        let verdict = judge.is_answer(&outcome);
        let objective = outcome.exact.map(|exact| exact.objective.to_string());
        (verdict != Ok(true) || objective != best)
            .then(|| format!("exact, {name}: {verdict:?} at {objective:?}"))
    };
    modes().into_iter().step_by(2).filter_map(fault).collect()
}

#[test]
fn no_answer_is_wrong_and_nearly_all_are_given() {
    let (modes, mut faults, mut endings) = (modes(), Vec::new(), [[0; 4]; KINDS.len()]);
    let mut answered = vec![0; modes.len()];
    for seed in seeds() {
        let kind = seed as usize % KINDS.len();
        let (name, model) = (KINDS[kind].0, KINDS[kind].1(&mut Rng::with_seed(seed)));
        let (problem, judge) = (model.problem(), Judge::new(&model));
        let mut note = |fault: String| faults.push(format!("seed {seed} ({name}), {fault}"));
        endings[kind][judge.truth.index()] += 1;
        for (index, (mode, options)) in modes.iter().enumerate() {
            match judge.is_answer(&problem.solve(options)) {
                Ok(true) => answered[index] += 1,
                Ok(false) => endings[kind][3] += usize::from(index == 0),
                Err(why) => note(format!("{mode}: {why}")),
            }
        }
        #[cfg(feature = "exact")]
        exact_faults(&model, &judge).into_iter().for_each(note);
    }
    for ((name, _), [optimal, infeasible, unbounded, failed]) in KINDS.iter().zip(endings) {
        println!(
            "{name}: {optimal} optimal, {infeasible} infeasible, {unbounded} unbounded; {failed} unanswered by default"
        );
    }
    println!("answered in each mode, of {}: {answered:?}", seeds().count());
    assert!(faults.is_empty(), "{} answers are wrong:\n{}", faults.len(), faults.join("\n"));
    assert!(answered.iter().all(|&count| f64::from(count) >= LEAST_ANSWERED * seeds().count() as f64));
}
