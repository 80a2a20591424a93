//! The comments in which writers say what the format has no place for.

use crate::files::draft::{Draft, Topic};
use crate::files::limits::try_push;
use crate::files::mps::cards::maximizes;
use crate::files::notes;
use crate::files::refusal::Parsed;

/// Each is the line that says so.
#[derive(Default)]
pub(super) struct Comments<'t> {
    /// PuLP keeps the costs, and gives the sense only here.
    pulp_maximizes: Option<&'t str>,
    /// lp_solve negates the costs of a maximisation.
    lp_solve_maximized: Option<&'t str>,
    /// GLPK gives the objective's constant the opposite sign to other writers.
    by_glpk: Option<&'t str>,
}

impl<'t> Comments<'t> {
    /// The line starts with its `*`.
    pub fn read(&mut self, draft: &mut Draft<'t>, line: &'t str) -> Parsed<'t> {
        let words: Vec<&str> = line[1..].split_ascii_whitespace().take(4).collect();
        if let Some(note) = notes::in_comment(&line[1..]) {
            try_push(&mut draft.notes, note)?;
        } else if line.strip_prefix("*SENSE:").and_then(maximizes) == Some(true) {
            self.pulp_maximizes = Some(line);
        } else if line.starts_with("*<meta origsense='MAX'") {
            self.lp_solve_maximized = Some(line);
        } else if let ["Format:", "Free" | "Fixed", "MPS"] = words[..] {
            self.by_glpk = Some(line);
        }
        Ok(())
    }

    /// Settles the sense, of which `OBJSENSE` has `stated` one or not.
    pub fn finish(&self, draft: &mut Draft<'t>, stated: Option<bool>) {
        draft.maximize = stated.unwrap_or(self.pulp_maximizes.is_some());
        let (is_unstated, constant) = (stated.is_none(), draft.constant);
        let mut warn = |line: Option<&'t str>, applies: bool, message: &str| {
            line.filter(|_| applies)
                .into_iter()
                .for_each(|line| draft.warn(Topic::WholeFile, line, || message.to_owned()));
        };
        warn(
            self.pulp_maximizes,
            is_unstated,
            "the objective is maximised, as this comment of PuLP's says; other readers minimise it",
        );
        warn(
            self.pulp_maximizes,
            stated == Some(false),
            "this comment says to maximise, but OBJSENSE says to minimise, and counts",
        );
        warn(
            self.lp_solve_maximized,
            is_unstated,
            "lp_solve wrote a maximisation with its costs negated: it is minimised as it stands, which gives the \
             same plan, but the objective and the duals with the opposite sign",
        );
        let sign = format!(
            "GLPK, which wrote this, means the objective's constant to be {}; it is read as {constant}, since to \
             other tools the right-hand side of the objective is minus its constant",
            -constant
        );
        warn(self.by_glpk, constant != 0.0, &sign);
    }
}
