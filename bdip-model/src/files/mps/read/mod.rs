//! Reads an MPS file: finds its sections, and hands each line to the one that it belongs to.

mod bounds;
mod columns;
mod comments;
mod disjunctions;
mod rows;
mod sets;
mod sides;

use std::str::Split;

use self::bounds::Bounds;
use self::columns::Columns;
use self::comments::Comments;
use self::rows::Rows;
use self::sides::Sides;
use super::cards::{Card, Layout, Section, maximizes, section_named};
use crate::files::draft::{Draft, Topic};
use crate::files::error::FileErrorKind;
use crate::files::excerpt::quoted;
use crate::files::limits::Limits;
use crate::files::refusal::{Parsed, Refusal};

/// Reads the free layout, of which the fixed one is a case unless names hold blanks or are left
/// out. When both fail, the one that got further knows better what is wrong.
pub(in crate::files) fn read<'t>(text: &'t str, limits: &Limits) -> Parsed<'t, Draft<'t>> {
    let attempt = |layout| {
        let mut lines = text.split('\n');
        Parser::new(text, limits).run(text, &mut lines, layout).map_err(|refusal| (refusal, lines))
    };
    let (as_free, left_by_free) = match attempt(Layout::Free) {
        Err((refusal, lines)) if refusal.kind == FileErrorKind::Malformed => (refusal, lines),
        settled => return settled.map_err(|(refusal, _)| refusal),
    };
    attempt(Layout::Fixed).map_err(|(as_fixed, left_by_fixed)| {
        if left_by_fixed.count() < left_by_free.count() { as_fixed } else { as_free }
    })
}

struct Parser<'t> {
    draft: Draft<'t>,
    rows: Rows<'t>,
    columns: Columns,
    sides: Sides<'t>,
    bounds: Bounds<'t>,
    sense: Option<bool>,
    comments: Comments<'t>,
}

impl<'t> Parser<'t> {
    fn new(text: &'t str, limits: &Limits) -> Self {
        Self {
            draft: Draft::new(text, limits),
            rows: Rows::default(),
            columns: Columns::default(),
            sides: Sides::new(),
            bounds: Bounds::new(),
            sense: None,
            comments: Comments::default(),
        }
    }

    fn run(mut self, text: &'t str, lines: &mut Split<'t, char>, layout: Layout) -> Parsed<'t, Draft<'t>> {
        let mut section = Section::Name;
        while let Some(line) = lines.next() {
            let mut card = Card::free(line);
            let Some(&first) = card.fields().first() else { continue };
            if first.starts_with('*') && self.is_comment(line, &card, section) {
                self.comments.read(&mut self.draft, line.trim_ascii())?;
                continue;
            }
            if let Some(next) = card.heading(line, section) {
                if next == Section::End {
                    self.epilogue(lines)?;
                    return self.finish(first);
                }
                section = next;
                self.open(section, first, line.trim_ascii()[first.len()..].trim_ascii())?;
                continue;
            }
            let outcome = match section {
                Section::Sense | Section::ObjectiveName => self.open(section, first, line.trim_ascii()),
                Section::ReferenceRow => Ok(()),
                Section::Name | Section::End | Section::Foreign(_) => Err(unexpected(first)),
                _ if card.fields().len() == 1 && line.starts_with(first) => Err(unexpected(first)),
                _ => {
                    if layout == Layout::Fixed {
                        card = Card::fixed(line)?;
                    }
                    self.data(section, card, first)
                }
            };
            match outcome {
                // A broken last line is the mark of the cut, not a fault of its own.
                Err(refusal)
                    if refusal.kind == FileErrorKind::Malformed && lines.clone().next().is_none() =>
                {
                    break;
                }
                outcome => outcome?,
            }
        }
        Err(Refusal::cut_short(text, "ENDATA"))
    }

    /// A `*` at the margin starts a comment. Further in, it may also start a name.
    fn is_comment(&self, line: &str, card: &Card<'t>, section: Section) -> bool {
        let is_data = match (section, card.fields()) {
            (Section::Columns | Section::Rhs | Section::Ranges, [name, row, ..]) => {
                *name != "*" && self.rows.knows(row)
            }
            _ => false,
        };
        line.starts_with('*') || !is_data
    }

    /// Takes what stands behind a heading, or on the line below `OBJSENSE` and `OBJNAME`.
    fn open(&mut self, section: Section, heading: &'t str, rest: &'t str) -> Parsed<'t> {
        match section {
            Section::Foreign(what) => return Err(foreign(heading, what)),
            _ if rest.is_empty() => {}
            Section::Name => self.draft.name = rest,
            Section::Sense => {
                let sense = maximizes(rest).ok_or_else(|| {
                    Refusal::malformed(rest, format!("expected MIN or MAX, found {}", quoted(rest)))
                })?;
                if self.sense.replace(sense).is_some_and(|earlier| earlier != sense) {
                    return Err(Refusal::malformed(rest, "OBJSENSE says both MIN and MAX"));
                }
            }
            Section::ObjectiveName => self.rows.choose_objective(&self.draft, rest)?,
            _ => {}
        }
        Ok(())
    }

    #[inline]
    fn data(&mut self, section: Section, mut card: Card<'t>, place: &'t str) -> Parsed<'t> {
        match section {
            Section::Rows | Section::LaterRows => {
                card.drop_comment(2, |_| false);
                let fields = match card.fields() {
                    [row @ .., level]
                        if section == Section::LaterRows && row.len() == 2 && level.parse::<i8>().is_ok() =>
                    {
                        row
                    }
                    fields => fields,
                };
                self.rows.read(&mut self.draft, fields, place)
            }
            Section::OrderedSets => disjunctions::read_set(&mut self.draft, card.fields(), place),
            Section::Indicators => {
                disjunctions::read_indicator(&mut self.draft, &self.rows, card.fields(), place)
            }
            Section::Bounds => {
                card.drop_comment(2, |name| self.draft.find_column(name).is_some());
                self.bounds.read(&mut self.draft, card.fields(), place)
            }
            _ => {
                card.drop_comment(1, |name| self.rows.knows(name));
                match section {
                    Section::Columns => self.columns.read(&mut self.draft, &self.rows, &card, place),
                    _ => self.sides.read(&mut self.draft, &self.rows, section, card.fields(), place),
                }
            }
        }
    }

    /// Looks over what follows `ENDATA`, where some collections keep the quadratic terms.
    fn epilogue(&mut self, lines: impl Iterator<Item = &'t str>) -> Parsed<'t> {
        let mut words = lines
            .filter_map(|line| line.split_ascii_whitespace().next())
            .filter(|word| !word.starts_with('*'))
            .peekable();
        if let Some(&word) = words.peek() {
            self.draft.warn(Topic::WholeFile, word, || "the text after ENDATA is ignored".to_owned());
        }
        words.try_for_each(|word| match section_named(word) {
            Some(Section::Foreign(what)) => Err(foreign(word, what)),
            Some(Section::OrderedSets | Section::Indicators) => {
                Err(Refusal::malformed(word, "this section must come before ENDATA"))
            }
            _ => Ok(()),
        })
    }

    fn finish(mut self, end: &'t str) -> Parsed<'t, Draft<'t>> {
        self.rows.finish(&self.draft, end)?;
        self.comments.finish(&mut self.draft, self.sense);
        self.sides.finish(&mut self.draft, &self.rows)?;
        self.columns.finish(&mut self.draft);
        self.bounds.finish(&mut self.draft);
        Ok(self.draft)
    }
}

fn foreign<'t>(heading: &'t str, what: &str) -> Refusal<'t> {
    Refusal::not_linear(heading, &format!("{what} (section {heading})"))
}

fn unexpected(word: &str) -> Refusal<'_> {
    let known = "NAME, OBJSENSE, ROWS, COLUMNS, RHS, RANGES, BOUNDS, SOS, INDICATORS or ENDATA";
    Refusal::malformed(word, format!("{} is not a section: expected {known}", quoted(word)))
}
