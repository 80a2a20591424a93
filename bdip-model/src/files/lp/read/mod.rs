//! Reads an LP file, section by section.

mod disjunctions;
mod lists;
mod odd_names;
mod statements;
mod sums;

use self::sums::Destination;
use super::headings::Heading;
use super::tokens::{Cursor, Kind};
use crate::files::draft::{Draft, Topic};
use crate::files::error::FileErrorKind;
use crate::files::excerpt::{offset_of, quoted};
use crate::files::limits::{Limits, try_push};
use crate::files::name_index::NameIndex;
use crate::files::notes;
use crate::files::number::finite;
use crate::files::refusal::{Parsed, Refusal};

pub(in crate::files) fn read<'t>(text: &'t str, limits: &Limits) -> Parsed<'t, Draft<'t>> {
    let mut parser = Parser {
        text,
        cursor: Cursor::new(text),
        draft: Draft::new(text, limits),
        labels: NameIndex::default(),
        last_entries: Vec::new(),
        row_start: 0,
    };
    parser
        .sections()
        .map_err(|refusal| name_lp_solve(text).unwrap_or_else(|| mention_comments(text, refusal)))?;
    parser.comments()?;
    parser.warn_of_slips();
    Ok(parser.draft)
}

struct Parser<'t> {
    text: &'t str,
    cursor: Cursor<'t>,
    draft: Draft<'t>,
    labels: NameIndex<'t>,
    /// For each column, the position of its latest entry, to which a repeated term is added.
    last_entries: Vec<u32>,
    /// The position of the first entry of the row that is being read.
    row_start: u32,
}

impl<'t> Parser<'t> {
    fn sections(&mut self) -> Parsed<'t> {
        self.objective()?;
        let mut section = None;
        let mut after_list = None;
        loop {
            let place = self.cursor.token.text;
            let heading = match after_list.take() {
                None => self.cursor.meant_heading(section)?,
                found => found,
            };
            if let Some((heading, after)) = heading {
                let opening = std::mem::replace(&mut self.cursor, after);
                match heading {
                    Heading::End => break,
                    Heading::Objective { .. } => {
                        return Err(Refusal::malformed(place, "a model has only one objective"));
                    }
                    Heading::Variables(declaration) => after_list = Some(self.list(declaration, &opening)?),
                    _ => section = Some(heading),
                }
                continue;
            }
            match section {
                _ if self.cursor.token.kind == Kind::EndOfFile => return Err(self.unexpected("")),
                Some(Heading::Constraints | Heading::OrderedSets) if self.ordered_set()? => {}
                Some(Heading::OrderedSets) => {
                    return Err(self.unexpected("a set, such as `name: S1:: x:1 y:2`"));
                }
                Some(Heading::Constraints) => self.constraint()?,
                Some(Heading::Bounds) => self.bound()?,
                Some(Heading::Foreign(what)) => return Err(Refusal::not_linear(place, what)),
                _ => return Err(self.unexpected("`+`, `-` or `Subject To`")),
            }
        }
        let trailing = self.cursor.token;
        if trailing.kind != Kind::EndOfFile {
            let message = || "the text after `End` is ignored".to_owned();
            self.draft.warn(Topic::WholeFile, trailing.text, message);
        }
        Ok(())
    }

    /// Takes `Problem`, and the name after it on that line or the next.
    fn title(&mut self) {
        if self.cursor.token.text.eq_ignore_ascii_case("problem") {
            self.advance();
            if !matches!(self.cursor.heading(), Some((Heading::Objective { .. }, _))) {
                let line = self.cursor.rest.split(['\n', '\\']).next().unwrap_or_default();
                self.draft.name = line.trim_start_matches(':').trim_ascii();
                self.cursor = Cursor::at(&self.cursor.rest[line.len()..]);
            }
        }
    }

    fn objective(&mut self) -> Parsed<'t> {
        self.title();
        let Some((Heading::Objective { maximize }, after)) = self.cursor.heading() else {
            return Err(self.unexpected("`Minimize` or `Maximize`"));
        };
        self.draft.maximize = maximize;
        self.cursor = if after.token.kind == Kind::Colon { after.next() } else { after };
        let place = self.cursor.token.text;
        if self.cursor.starts_with("multi-objectives") {
            let cause = "the file has several objectives (`multi-objectives`); bdip takes one";
            return Err(Refusal::new(FileErrorKind::Unsupported, place, cause));
        }
        if let Some((label, after)) = self.cursor.label() {
            (self.draft.objective_name, self.cursor) = (label, after);
        }
        if !self.cursor.ends_objective()? {
            self.draft.constant = finite(self.sum(Destination::Objective)?.constant, place)?;
        }
        Ok(())
    }

    #[inline]
    fn advance(&mut self) {
        self.cursor = self.cursor.next();
    }

    #[inline]
    fn name(&mut self, expected: &str) -> Parsed<'t, &'t str> {
        let token = self.cursor.token;
        if token.kind != Kind::Name {
            return Err(self.unexpected(expected));
        }
        self.advance();
        Ok(token.text)
    }

    fn unexpected(&self, expected: &str) -> Refusal<'t> {
        match self.cursor.token.kind {
            Kind::EndOfFile => Refusal::cut_short(self.text, "End"),
            _ => self.cursor.unexpected(expected),
        }
    }

    /// Picks up the comments that fill a line and mean something: notes, and the model's name.
    fn comments(&mut self) -> Parsed<'t> {
        for (offset, _) in self.text.match_indices('\\') {
            if offset > 0 && !self.text[..offset].ends_with('\n') {
                continue;
            }
            let comment = self.text[offset + 1..].lines().next().unwrap_or_default();
            if let Some(note) = notes::in_comment(comment) {
                try_push(&mut self.draft.notes, note)?;
            } else if let Some(name) = comment.trim_ascii().strip_prefix("Problem name:") {
                self.draft.name = name.trim_ascii();
            } else if let Some(rest) = comment.strip_prefix("* constant term = ") {
                let constant = quoted(rest.trim_end_matches(['*', '\\', ' ', '\r']));
                self.draft.warn(Topic::WholeFile, comment, || {
                    format!(
                        "GLPK has put the objective's constant {constant} in a comment, so it is not added"
                    )
                });
            }
        }
        Ok(())
    }

    /// Warns of what is legal but seldom meant.
    fn warn_of_slips(&mut self) {
        for number in 0..self.draft.columns.len() {
            let column = &self.draft.columns[number];
            let name = column.name;
            if column.upper < 0.0 && !column.lower_given {
                self.draft.warn(Topic::NegativeUpper, name, || {
                    format!("{} has a negative upper bound, while its lower bound stays 0", quoted(name))
                });
            }
            let encloses_variable = || {
                let inner = name.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
                inner.is_some_and(|inner| self.draft.find_column(inner).is_some())
            };
            let lacking = if name.split_once('/').is_some_and(|(_, divisor)| divisor.parse::<f64>().is_ok()) {
                "has no division"
            } else if encloses_variable() {
                "has no parentheses"
            } else if name.starts_with('#') {
                "starts a comment with `\\`"
            } else {
                continue;
            };
            self.draft.warn(Topic::DoubtfulName, name, || {
                format!("{} is read as one name: the LP format {lacking}", quoted(name))
            });
        }
    }
}

/// The refusal of a file in lp_solve's format, whose statements end in `;` and which has no `End`.
fn name_lp_solve(text: &str) -> Option<Refusal<'_>> {
    let mut lines = text.lines().map(str::trim_ascii);
    let statement = lines.clone().find(|line| line.ends_with(';') && !line.starts_with('\\'))?;
    let cause = "this is lp_solve's LP format, but bdip reads the CPLEX LP format: have lp_solve write an MPS file, \
                 as in `lp_solve -parse model.lp -wfmps model.mps`";
    (!lines.any(|line| line.eq_ignore_ascii_case("end")))
        .then(|| Refusal::malformed(&statement[statement.len() - 1..], cause))
}

/// Another language's comment is read as names, and the complaint about those would puzzle.
fn mention_comments<'t>(text: &str, mut refusal: Refusal<'t>) -> Refusal<'t> {
    let Some(offset) = refusal.place.and_then(|place| offset_of(place, text)) else { return refusal };
    let line_start = text[..offset].rfind('\n').map_or(0, |end| end + 1);
    let mut words = text[line_start..offset].split_ascii_whitespace().chain([&text[offset..]]);
    if let Some(mark) =
        words.find_map(|word| ["#", "//", "/*"].into_iter().find(|&mark| word.starts_with(mark)))
    {
        refusal.cause += &format!("; if `{mark}` is meant to start a comment, write `\\` instead");
    }
    refusal
}
