//! The section `ROWS`: which names are constraints, and which one is the objective.

use crate::files::draft::{Draft, Row, Topic};
use crate::files::excerpt::quoted;
use crate::files::limits::try_push;
use crate::files::name_index::NameIndex;
use crate::files::refusal::{Parsed, Refusal};

/// What a name in `ROWS` stands for.
#[derive(Clone, Copy)]
pub(super) enum Target {
    Objective,
    Constraint(u32),
    /// An `N` row besides the objective.
    Dropped,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Relation {
    AtMost,
    AtLeast,
    Equal,
}

#[derive(Default)]
pub(super) struct Rows<'t> {
    names: NameIndex<'t>,
    /// One for each name.
    targets: Vec<Target>,
    /// One for each constraint.
    pub relations: Vec<Relation>,
    /// The row that `OBJNAME` asks for.
    wanted_objective: Option<&'t str>,
}

impl<'t> Rows<'t> {
    pub(super) fn read(&mut self, draft: &mut Draft<'t>, fields: &[&'t str], place: &'t str) -> Parsed<'t> {
        let &[kind, name] = fields else {
            return Err(Refusal::malformed(place, "expected a row's type (N, L, G or E) and its name"));
        };
        let target = match kind {
            "L" | "l" => self.constraint(draft, name, Relation::AtMost)?,
            "G" | "g" => self.constraint(draft, name, Relation::AtLeast)?,
            "E" | "e" => self.constraint(draft, name, Relation::Equal)?,
            "N" | "n" => self.free_row(draft, name),
            _ => {
                let cause = format!("{} is not a row type: expected N, L, G or E", quoted(kind));
                return Err(Refusal::malformed(kind, cause));
            }
        };
        if self.knows(name) {
            return Err(Refusal::malformed(name, format!("the row {} is declared twice", quoted(name))));
        }
        try_push(&mut self.targets, target)?;
        self.names.add(name)
    }

    fn constraint(&mut self, draft: &mut Draft<'t>, name: &'t str, relation: Relation) -> Parsed<'t, Target> {
        let number = draft.add_row(Row { name, lower: 0.0, upper: 0.0 }, name)?;
        try_push(&mut self.relations, relation)?;
        Ok(Target::Constraint(number))
    }

    fn free_row(&self, draft: &mut Draft<'t>, name: &'t str) -> Target {
        let is_wanted = self.wanted_objective.is_none_or(|wanted| wanted == name);
        if is_wanted && draft.objective_name.is_empty() {
            draft.objective_name = name;
            return Target::Objective;
        }
        draft.warn(Topic::DroppedRow, name, || {
            format!("the N row {} is not the objective, and is dropped", quoted(name))
        });
        Target::Dropped
    }

    #[inline]
    pub(super) fn target(&self, name: &'t str) -> Parsed<'t, Target> {
        self.names.find(name).map(|number| self.targets[number as usize]).ok_or_else(|| {
            Refusal::malformed(name, format!("the row {} is not declared in ROWS", quoted(name)))
        })
    }

    pub(super) fn knows(&self, name: &str) -> bool {
        self.names.find(name).is_some()
    }

    /// Takes the name behind `OBJNAME`.
    pub(super) fn choose_objective(&mut self, draft: &Draft<'t>, name: &'t str) -> Parsed<'t> {
        if self.targets.is_empty() && self.wanted_objective.is_none() {
            self.wanted_objective = Some(name);
        } else if name != draft.objective_name {
            return Err(Refusal::malformed(name, "OBJNAME must name one row, before ROWS"));
        }
        Ok(())
    }

    pub(super) fn finish(&self, draft: &Draft<'t>, end: &'t str) -> Parsed<'t> {
        if let Some(wanted) = self.wanted_objective.filter(|&name| name != draft.objective_name) {
            let cause = format!("OBJNAME asks for {}, which is not an N row", quoted(wanted));
            return Err(Refusal::malformed(wanted, cause));
        }
        if self.targets.is_empty() {
            return Err(Refusal::malformed(end, "the file declares no ROWS"));
        }
        Ok(())
    }
}
