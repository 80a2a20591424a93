//! Indented lines with their source locations on the right, abridged if there are many.

use std::fmt;

use super::table::width;
use crate::Location;
use crate::printable::printable;

/// An error should fit on one screen.
const MOST_LINES: usize = 20;
/// A statement keeps this many lines, however many other statements there are.
const FEWEST_LINES_EACH: usize = 2;
/// A line longer than this pushes its own location out, and not every other.
const WIDEST_ALIGNED: usize = 100;

#[derive(Debug, Clone)]
pub(super) struct Line {
    pub text: String,
    pub location: Option<Location>,
    /// How many members it shows.
    pub members: usize,
    /// Neighbours with the same part and location are abridged together.
    pub part: u8,
}

impl Line {
    pub fn new(text: String, location: Option<Location>) -> Self {
        Self { text, location, members: 1, part: 0 }
    }

    /// The line that stands for `lines`.
    fn in_place_of(lines: &[Self], location: Option<Location>) -> Self {
        let members = lines.iter().map(|line| line.members).sum();
        Self { members, ..Self::new(format!("... {members} more"), location) }
    }
}

/// Writes each line after a line break. The alternate form, `{:#}`, leaves none out.
pub(super) fn write(f: &mut fmt::Formatter<'_>, mut lines: Vec<Line>) -> fmt::Result {
    if lines.len() > MOST_LINES && !f.alternate() {
        lines = abridged(&lines);
    }
    lines.iter_mut().for_each(|line| line.text = printable(std::mem::take(&mut line.text)));
    let widths = lines.iter().map(|line| width(&line.text));
    let column = widths.filter(|&width| width <= WIDEST_ALIGNED).max().unwrap_or(0);
    lines.iter().try_for_each(|Line { text, location, .. }| match location {
        Some(location) => write!(f, "\n  {text:column$}    {location}"),
        None => write!(f, "\n  {text}"),
    })
}

/// Shortens each statement's lines, so that a large family does not crowd out the one constraint
/// that it clashes with.
fn abridged(lines: &[Line]) -> Vec<Line> {
    let statements: Vec<&[Line]> =
        lines.chunk_by(|a, b| (a.part, a.location) == (b.part, b.location)).collect();
    let length = |each: usize| statements.iter().map(|lines| lines.len().min(each)).sum::<usize>();
    let each = (FEWEST_LINES_EACH..=MOST_LINES).rfind(|&each| length(each) <= MOST_LINES);
    let each = each.unwrap_or(FEWEST_LINES_EACH);

    let mut kept = Vec::new();
    for lines in statements {
        if lines.len() <= each {
            kept.extend_from_slice(lines);
        } else {
            // Where a run of periods starts and where it ends are what tell the most.
            let (first, rest) = lines.split_at(each.saturating_sub(2).max(1));
            let (hidden, last) = rest.split_at(rest.len() - usize::from(each > 2));
            kept.extend_from_slice(first);
            kept.push(Line::in_place_of(hidden, hidden[0].location));
            kept.extend_from_slice(last);
        }
    }
    if kept.len() > MOST_LINES {
        let hidden = kept.split_off(MOST_LINES - 1);
        kept.push(Line::in_place_of(&hidden, None));
    }
    kept
}
