//! The latency of small integer models, from the data to a proved optimum.

use std::path::Path;
use std::process::Command;

use bdip::Model;
use fastrand::Rng;

use crate::models::inline::{ALL, SEEDS};
use crate::table::{self, figure, time};
use crate::timing::{expect_same_objective, race, timed};
use crate::{Result, peers};

const ROUNDS: usize = 3;

pub fn run() -> Result {
    table::head(
        "Building and solving small integer models",
        &["model", "bdip", "microlp", "HiGHS", "over the faster"],
    );
    for (name, build) in ALL {
        let mut logs = [0.0; 3];
        for seed in 0..SEEDS {
            let build = || build(&mut Rng::with_seed(seed));
            let (problem, optimum) = (build().lower()?, build().solve()?.objective());
            let [bdip, microlp] = race(
                ROUNDS,
                [&mut || Ok(timed(|| build().solve()).1), &mut || {
                    let (objective, seconds) = timed(|| peers::good_lp::solve_by_microlp(&problem));
                    objective?.map_or(Ok(()), |found| expect_same_objective("microlp", found, optimum))?;
                    Ok(seconds)
                }],
            )?;
            for (log, seconds) in logs.iter_mut().zip([bdip, microlp, time_highs(&build(), optimum)?]) {
                *log += seconds.ln() / SEEDS as f64;
            }
        }
        let [bdip, microlp, highs] = logs.map(f64::exp);
        table::row(&[
            name.to_owned(),
            time(bdip),
            time(microlp),
            time(highs),
            figure(bdip / microlp.min(highs)),
        ]);
    }
    Ok(())
}

/// The seconds of HiGHS's solve alone, in the Python that `PYTHON` names.
fn time_highs(model: &Model, optimum: f64) -> Result<f64> {
    let path = std::env::temp_dir().join(format!("bdip-inline-{}.mps", std::process::id()));
    model.write_file(&path)?;
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("highs.py");
    let python = std::env::var("PYTHON").unwrap_or_else(|_| "python3".to_owned());
    let output = Command::new(python).arg(script).arg("--warm").arg(&path).output()?;
    std::fs::remove_file(&path)?;
    let text = String::from_utf8_lossy(&output.stdout);
    let Some((seconds, objective)) = text.lines().last().and_then(|line| line.split_once(' ')) else {
        return Err(format!("HiGHS gave no answer: {}", String::from_utf8_lossy(&output.stderr)).into());
    };
    expect_same_objective("HiGHS", objective.parse()?, optimum)?;
    Ok(seconds.parse()?)
}
