//! Which rule runs when.
//!
//! Rules that look at one row or column run from a queue until none applies. A pass over the whole matrix
//! runs again only once a fair share of the model has gone since, which keeps the total work linear.

use super::model::{EarlyExit, Model};
use super::rules::{self, run_fast_rules};

type Pass = fn(&mut Model) -> Result<(), EarlyExit>;

/// The passes that repeat. Slack columns come after substitution, which needs the equations that they turn
/// into inequalities.
const PASSES: &[Pass] = &[
    rules::implied_bounds::pass,
    rules::parallel_row::pass,
    rules::parallel_column::pass,
    rules::dual_bounds::pass,
    rules::substitution::pass,
    rules::slack_column::pass,
];

/// A pass that removed something runs again once one part in this many of the model has gone.
const RERUN_PARTS_AFTER_SUCCESS: usize = 30;
/// The same for a pass that removed nothing.
const RERUN_PARTS_AFTER_FAILURE: usize = 5;

/// Applies the rules for as long as that pays.
pub(super) fn reduce(model: &mut Model) -> Result<(), EarlyExit> {
    run_fast_rules(model)?;
    let mut due = [0; PASSES.len()];
    run_due(model, &mut due)?;
    // No rule makes equations dependent, so one search is enough, on the smallest model. The columns of
    // an equation that goes are often left as slacks.
    if run(model, rules::dependent_equation::pass)? {
        run(model, rules::slack_column::pass)?;
        run_due(model, &mut due)?;
    }
    // This search costs the most, so it runs last. The bounds that it drops may enable other rules.
    if run(model, rules::dominated_column::pass)? {
        run_due(model, &mut due)?;
    }
    Ok(())
}

/// Runs the passes until none is due. `due` holds the progress at which each runs next.
fn run_due(model: &mut Model, due: &mut [usize; PASSES.len()]) -> Result<(), EarlyExit> {
    while due.iter().any(|&due| due <= model.progress()) {
        for (pass, due) in PASSES.iter().copied().zip(&mut *due) {
            let before = model.progress();
            if *due <= before {
                let parts =
                    if run(model, pass)? { RERUN_PARTS_AFTER_SUCCESS } else { RERUN_PARTS_AFTER_FAILURE };
                *due = before + 1 + model.size() / parts;
            }
        }
    }
    Ok(())
}

/// Runs a pass, and then the fast rules. Tells whether anything was removed.
fn run(model: &mut Model, pass: Pass) -> Result<bool, EarlyExit> {
    let before = model.progress();
    if model.size() > 0 {
        model.check_limits()?;
        pass(model)?;
        run_fast_rules(model)?;
    }
    Ok(model.progress() > before)
}
