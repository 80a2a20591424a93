//! Which rule runs when.
//!
//! Rules that look at one row or column run from a queue until none applies. A pass over the whole matrix
//! runs again only once a fair share of the model has gone since, which keeps the total work linear.

use super::model::{EarlyExit, Model};
use super::rules::{self, run_fast_rules};

/// A rule that looks at the whole matrix, with its name.
type Pass = (&'static str, fn(&mut Model) -> Result<(), EarlyExit>);

macro_rules! pass {
    ($rule:ident) => {
        (stringify!($rule), rules::$rule::pass)
    };
}

/// The passes that repeat. Slack columns come after substitution, which needs the equations that they turn
/// into inequalities.
const PASSES: &[Pass] = &[
    pass!(implied_bounds),
    pass!(parallel_row),
    pass!(parallel_column),
    pass!(dual_bounds),
    pass!(substitution),
    pass!(slack_column),
];

/// The passes that round, which come before the others in a problem with integers.
const INTEGER_PASSES: &[Pass] =
    &[pass!(integral_row), pass!(integer_bounds), pass!(coefficient_strengthening)];
/// Tightenings can go on for long without removing anything, so they get this many rounds.
const INTEGER_ROUNDS: usize = 12;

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
    if run(model, pass!(dependent_equation))? {
        run(model, pass!(slack_column))?;
        run_due(model, &mut due)?;
    }
    // This search costs the most, so it runs last. The bounds that it drops may enable other rules.
    if run(model, pass!(dominated_column))? {
        run_due(model, &mut due)?;
    }
    Ok(())
}

/// As `reduce`, for a model with integers. Dominated columns are not sought, since that search drops the bounds
/// of binaries.
pub(super) fn reduce_mip(model: &mut Model) -> Result<(), EarlyExit> {
    run_fast_rules(model)?;
    let (mut due, mut is_late) = ([0; PASSES.len()], false);
    for _ in 0..INTEGER_ROUNDS {
        let before = model.progress();
        for &pass in INTEGER_PASSES {
            run(model, pass)?;
        }
        run_due(model, &mut due)?;
        if model.progress() == before {
            if !std::mem::replace(&mut is_late, true) {
                due.fill(0);
                run_due(model, &mut due)?;
            }
            if !run(model, ("integer_bounds", rules::integer_bounds::continuous_pass))?
                && model.progress() == before
            {
                break;
            }
        }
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
fn run(model: &mut Model, (name, pass): Pass) -> Result<bool, EarlyExit> {
    let before = model.progress();
    if model.size() > 0 {
        model.check_limits()?;
        pass(model)?;
        model.audit(name);
        run_fast_rules(model)?;
    }
    Ok(model.progress() > before)
}
