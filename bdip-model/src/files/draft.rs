//! A problem while it is being read: what both parsers fill in, with names borrowed from the text.

use bdip_core::Kind;

use super::disjunctions::Disjunctions;
use super::domain::{Declaration, Domain};
use super::error::{FileErrorKind, Warning};
use super::excerpt::{line_at, offset_of, quoted};
use super::limits::{Limits, try_push};
use super::name_index::NameIndex;
use super::refusal::Refusal;

/// Warnings of one topic that are given in full. The rest are counted.
const WARNINGS_PER_TOPIC: usize = 5;

pub(super) struct Column<'t> {
    pub name: &'t str,
    pub cost: f64,
    pub lower: f64,
    pub upper: f64,
    pub lower_given: bool,
    pub upper_given: bool,
    pub domain: Domain,
}

pub(super) struct Row<'t> {
    /// Empty if the file gives none.
    pub name: &'t str,
    pub lower: f64,
    pub upper: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub row: u32,
    pub column: u32,
    pub value: f64,
}

/// Warnings that are alike, and of which a large file may have a million.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Topic {
    DroppedRow,
    DroppedSet,
    NegativeUpper,
    ReplacedBound,
    KeptBound,
    UnusedVariable,
    DoubtfulName,
    DoubtfulHeading,
    ZeroSemiBound,
    WholeFile,
}

pub(super) struct Draft<'t> {
    text: &'t str,
    limits: Limits,
    pub name: &'t str,
    pub objective_name: &'t str,
    pub maximize: bool,
    pub constant: f64,
    pub columns: Vec<Column<'t>>,
    pub rows: Vec<Row<'t>>,
    /// In any order, with no position twice.
    pub entries: Vec<Entry>,
    pub disjunctions: Disjunctions<'t>,
    /// The comments in which bdip's writers describe their own devices.
    pub notes: Vec<&'t str>,
    column_numbers: NameIndex<'t>,
    /// The first column that is not continuous, and where the file says so.
    first_discrete: Option<(u32, &'t str)>,
    warnings: Vec<Warning>,
    warning_counts: Vec<(Topic, usize, usize)>,
}

impl<'t> Draft<'t> {
    pub(super) fn new(text: &'t str, limits: &Limits) -> Self {
        Self {
            text,
            limits: *limits,
            name: "",
            objective_name: "",
            maximize: false,
            constant: 0.0,
            columns: Vec::new(),
            rows: Vec::new(),
            entries: Vec::new(),
            disjunctions: Disjunctions::default(),
            notes: Vec::new(),
            column_numbers: NameIndex::default(),
            first_discrete: None,
            warnings: Vec::new(),
            warning_counts: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn find_column(&self, name: &str) -> Option<u32> {
        self.column_numbers.find(name)
    }

    pub(super) fn column(&mut self, number: u32) -> &mut Column<'t> {
        &mut self.columns[number as usize]
    }

    /// Adds a column that [`Self::find_column`] does not know, in `[0, inf)`.
    pub(super) fn add_column(&mut self, name: &'t str) -> Result<u32, Refusal<'t>> {
        let number = next_number(self.columns.len(), self.limits.variables, "variables", name)?;
        self.column_numbers.add(name)?;
        let column = Column {
            name,
            cost: 0.0,
            lower: 0.0,
            upper: f64::INFINITY,
            lower_given: false,
            upper_given: false,
            domain: Domain::default(),
        };
        try_push(&mut self.columns, column)?;
        Ok(number)
    }

    /// Warns of a column that only a bound, a list or a set names, since it may be a misspelling.
    pub(super) fn warn_of_unused(&mut self, name: &'t str) {
        self.warn(Topic::UnusedVariable, name, || {
            format!("{} appears in no constraint and not in the objective", quoted(name))
        });
    }

    pub(super) fn add_row(&mut self, row: Row<'t>, place: &'t str) -> Result<u32, Refusal<'t>> {
        let number = next_number(self.rows.len(), self.limits.constraints, "constraints", place)?;
        try_push(&mut self.rows, row)?;
        Ok(number)
    }

    #[inline]
    pub(super) fn add_entry(&mut self, entry: Entry, place: &'t str) -> Result<(), Refusal<'t>> {
        next_number(self.entries.len(), self.limits.nonzeros, "coefficients", place)?;
        Ok(try_push(&mut self.entries, entry)?)
    }

    /// Sets the given sides of a column. The last word on a side counts.
    pub(super) fn bound(
        &mut self,
        number: u32,
        lower: Option<f64>,
        upper: Option<f64>,
        place: &'t str,
    ) -> Result<(), Refusal<'t>> {
        let column = self.column(number);
        let name = column.name;
        check_sides(lower.unwrap_or(0.0), upper.unwrap_or(0.0), place)?;
        let mut replaced = None;
        for (side, new, old, given) in [
            ("lower", lower, &mut column.lower, &mut column.lower_given),
            ("upper", upper, &mut column.upper, &mut column.upper_given),
        ] {
            let Some(new) = new else { continue };
            if *given && old.is_finite() && *old != new {
                replaced = Some((side, *old));
            }
            (*old, *given) = (new, true);
        }
        if let Some((side, old)) = replaced {
            self.warn(Topic::ReplacedBound, place, || {
                format!("this replaces the earlier {side} bound {old} of {}", quoted(name))
            });
        }
        Ok(())
    }

    pub(super) fn declare(&mut self, number: u32, declaration: Declaration, place: &'t str) {
        self.first_discrete.get_or_insert((number, place));
        self.column(number).domain.declare(declaration);
    }

    /// Lets the declarations act on the bounds. With `relax`, every variable becomes continuous.
    pub(super) fn settle_domains(&mut self, relax: bool) {
        let Some((first, place)) = self.first_discrete else { return };
        if relax {
            self.warn_of_relaxing(first, place);
        }
        for Column { lower, upper, domain, .. } in &mut self.columns {
            (*lower, *upper) = match relax {
                true => std::mem::take(domain).relaxed_bounds(*lower, *upper),
                false => domain.bounds(*lower, *upper),
            };
        }
    }

    fn warn_of_relaxing(&mut self, first: u32, place: &'t str) {
        let count = self.columns.iter().filter(|column| column.domain.kind() != Kind::Continuous).count();
        let Column { name, domain, .. } = *self.column(first);
        let kind = if domain.is_binary() { "binary".to_owned() } else { domain.kind().to_string() };
        let mut facts = format!("the variable {} is {kind}", quoted(name));
        if count > 1 {
            facts += &format!(", one of {count} that are not continuous");
        }
        self.warn(Topic::WholeFile, place, || format!("{facts}: the model is relaxed"));
    }

    pub(super) fn warn(&mut self, topic: Topic, place: &'t str, message: impl FnOnce() -> String) {
        let known = self.warning_counts.iter().position(|&(known, ..)| known == topic);
        let position = known.unwrap_or_else(|| {
            self.warning_counts.push((topic, 0, 0));
            self.warning_counts.len() - 1
        });
        let (_, count, last_shown) = &mut self.warning_counts[position];
        *count += 1;
        if *count <= WARNINGS_PER_TOPIC {
            *last_shown = self.warnings.len();
            let line = offset_of(place, self.text).map(|offset| line_at(self.text, offset));
            self.warnings.push(Warning { line, ..Warning::new(message()) });
        }
    }

    /// The warnings, in the order of their lines.
    pub(super) fn take_warnings(&mut self) -> Vec<Warning> {
        for (_, count, last_shown) in self.warning_counts.drain(..) {
            if count > WARNINGS_PER_TOPIC {
                let more = count - WARNINGS_PER_TOPIC;
                self.warnings[last_shown].message += &format!(" (and {more} more like this)");
            }
        }
        self.warnings.sort_by_key(Warning::line);
        std::mem::take(&mut self.warnings)
    }
}

/// Refuses sides that no number satisfies, which are a slip rather than an infeasible model.
pub(super) fn check_sides(lower: f64, upper: f64, place: &str) -> Result<(), Refusal<'_>> {
    let cause = if lower == f64::INFINITY {
        "nothing can be at least +infinity; a bound of size 1e20 or more is infinite"
    } else if upper == f64::NEG_INFINITY {
        "nothing can be at most -infinity; a bound of size 1e20 or more is infinite"
    } else {
        return Ok(());
    };
    Err(Refusal::malformed(place, cause))
}

#[inline]
fn next_number<'t>(count: usize, limit: usize, what: &str, place: &'t str) -> Result<u32, Refusal<'t>> {
    let limit = u32::try_from(limit).unwrap_or(u32::MAX);
    match u32::try_from(count) {
        Ok(number) if number < limit => Ok(number),
        _ => {
            let cause = format!("the model has more {what} than the limit of {limit}");
            Err(Refusal::new(FileErrorKind::TooLarge, place, cause))
        }
    }
}
