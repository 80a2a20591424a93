//! The statements below the objective: constraints and bounds.

use super::Parser;
use super::sums::Destination;
use crate::files::draft::{Column, Row, Topic, check_sides};
use crate::files::excerpt::quoted;
use crate::files::lp::tokens::{Comparison, Kind};
use crate::files::number::{as_bound, finite};
use crate::files::refusal::{Parsed, Refusal};

impl<'t> Parser<'t> {
    /// `terms <= 5`, `2 <= terms` or `2 <= terms <= 5`, with any comparison.
    pub(super) fn constraint(&mut self) -> Parsed<'t> {
        let place = self.cursor.token.text;
        let name = self.constraint_label()?;
        self.condition()?;
        self.row_start = self.draft.entries.len() as u32;
        let mut sides = Sides::default();
        let mut body = self.sum(Destination::Row)?;
        let mut comparison = Some(self.comparison()?);

        // A row whose terms have vanished, as in `0 >= -1`, has its number last like any other.
        let ends_with_number = self.cursor.signed_number().is_some_and(|(_, next)| next.token.starts_line);
        if let (false, false, Some(first)) = (body.has_variables, ends_with_number, comparison) {
            sides.set(first.mirrored(), body.constant, place)?;
            body = self.sum(Destination::Row)?;
            if !body.has_variables && !matches!(self.cursor.token.kind, Kind::Comparison(_)) {
                return Err(self.unexpected("a variable"));
            }
            comparison = self.further_comparison();
        }
        if let Some(comparison) = comparison {
            let place = self.cursor.token.text;
            if self.cursor.token.kind == Kind::Name {
                return Err(variable_on_the_right(place));
            }
            sides.set(comparison, self.number()?, place)?;
        }
        self.end_of_constraint()?;

        let shift = finite(body.constant, place)?;
        let lower = as_bound(sides.lower.unwrap_or(f64::NEG_INFINITY) - shift);
        let upper = as_bound(sides.upper.unwrap_or(f64::INFINITY) - shift);
        check_sides(lower, upper, place)?;
        self.draft.add_row(Row { name, lower, upper }, place)?;
        Ok(())
    }

    fn constraint_label(&mut self) -> Parsed<'t, &'t str> {
        let Some((label, after)) = self.cursor.label() else {
            return Ok("");
        };
        self.cursor = after;
        if self.labels.find(label).is_none() {
            self.labels.add(label)?;
        } else {
            self.draft.warn(Topic::DoubtfulName, label, || {
                format!("an earlier constraint is also named {}; both hold", quoted(label))
            });
        }
        Ok(label)
    }

    /// What is left on the line must not pass for the next constraint, as in `x >= 2 + y`.
    fn end_of_constraint(&self) -> Parsed<'t> {
        let token = self.cursor.token;
        if token.starts_line || self.cursor.label().is_some() || self.cursor.heading().is_some() {
            return Ok(());
        }
        Err(match token.kind {
            Kind::Name | Kind::Sign(_) | Kind::Times => variable_on_the_right(token.text),
            _ => self.unexpected("the end of the line"),
        })
    }

    /// `x <= 5`, `2 <= x`, `2 <= x <= 5` with any comparison, or `x free`.
    pub(super) fn bound(&mut self) -> Parsed<'t> {
        let place = self.cursor.token.text;
        let mut sides = Sides::default();
        self.take_bounded_as_name();
        if let Some((value, after)) = self.cursor.signed_number() {
            self.cursor = after;
            if after.token.kind == Kind::Name {
                return Err(not_a_bound(place));
            }
            sides.set(self.comparison()?.mirrored(), value, place)?;
        }
        let column = self.declared_variable()?;
        let is_bare = sides.lower.is_none() && sides.upper.is_none();
        if is_bare && self.cursor.token.text.eq_ignore_ascii_case("free") {
            self.advance();
            // cbc writes a variable that has only an upper bound as that bound, and then `Free`.
            let Column { name, upper, lower_given, .. } = *self.draft.column(column);
            let keeps_upper = upper.is_finite() && !lower_given;
            if keeps_upper {
                self.draft.warn(Topic::KeptBound, place, || {
                    format!(
                        "{} loses its lower bound and keeps its upper bound {upper}, as cbc means it",
                        quoted(name)
                    )
                });
            }
            sides = Sides { lower: Some(f64::NEG_INFINITY), upper: (!keeps_upper).then_some(f64::INFINITY) };
        } else if let Some(comparison) = self.further_comparison() {
            let place = self.cursor.token.text;
            sides.set(comparison, self.number()?, place)?;
        } else if is_bare {
            return Err(match self.cursor.token.kind {
                Kind::Sign(_) | Kind::Colon => not_a_bound(place),
                _ => self.unexpected("`<=`, `>=`, `=` or `free`"),
            });
        }
        if !self.cursor.token.starts_line && self.cursor.heading().is_none() {
            return Err(self.unexpected("the end of the line"));
        }
        self.draft.bound(column, sides.lower, sides.upper, place)
    }

    /// A variable in the sections after the constraints, where a new one may be a misspelling.
    pub(super) fn declared_variable(&mut self) -> Parsed<'t, u32> {
        self.take_known_as_name();
        let name = self.name("a variable")?;
        if self.draft.find_column(name).is_none() {
            self.draft.warn_of_unused(name);
        }
        self.variable(name)
    }

    fn number(&mut self) -> Parsed<'t, f64> {
        if let Some((value, after)) = self.cursor.signed_number() {
            self.cursor = after;
            return Ok(value);
        }
        while let Kind::Sign(_) = self.cursor.token.kind {
            self.advance();
        }
        Err(self.unexpected("a number"))
    }

    fn comparison(&mut self) -> Parsed<'t, Comparison> {
        self.further_comparison().ok_or_else(|| self.unexpected("`+`, `-`, `<=`, `>=` or `=`"))
    }

    fn further_comparison(&mut self) -> Option<Comparison> {
        let Kind::Comparison(comparison) = self.cursor.token.kind else {
            return None;
        };
        self.advance();
        Some(comparison)
    }
}

/// The sides that a statement gives.
#[derive(Default)]
struct Sides {
    lower: Option<f64>,
    upper: Option<f64>,
}

impl Sides {
    /// Takes `... <comparison> value`.
    fn set<'t>(&mut self, comparison: Comparison, value: f64, place: &'t str) -> Parsed<'t> {
        if value.is_nan() {
            return Err(Refusal::malformed(place, "infinities of both signs do not add up to a number"));
        }
        let value = as_bound(value);
        let mut is_taken = false;
        if comparison != Comparison::AtMost {
            is_taken |= self.lower.replace(value).is_some();
        }
        if comparison != Comparison::AtLeast {
            is_taken |= self.upper.replace(value).is_some();
        }
        if is_taken {
            return Err(Refusal::malformed(place, "both comparisons of a range must be `<=`, or both `>=`"));
        }
        Ok(())
    }
}

impl Comparison {
    /// The comparison with its sides swapped.
    fn mirrored(self) -> Self {
        match self {
            Self::AtMost => Self::AtLeast,
            Self::AtLeast => Self::AtMost,
            Self::Equal => Self::Equal,
        }
    }
}

fn variable_on_the_right(place: &str) -> Refusal<'_> {
    let cause = "a constraint ends with one number: move other terms to the left, and start the \
                 next constraint on a new line";
    Refusal::malformed(place, cause)
}

fn not_a_bound(place: &str) -> Refusal<'_> {
    let cause = "a bound compares one bare variable with a number: move this to `Subject To`";
    Refusal::malformed(place, cause)
}
