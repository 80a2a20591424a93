//! The lists of integer, binary and semi-continuous variables.
//!
//! A list is bare names, and ends at the next heading, which is a bare word too. So a variable
//! called `gen` or `end` can be told from a heading only by the rest of the file.

use super::Parser;
use crate::files::domain::Declaration;
use crate::files::draft::Topic;
use crate::files::excerpt::{offset_of, quoted};
use crate::files::lp::headings::Heading;
use crate::files::lp::tokens::{Cursor, Kind};
use crate::files::refusal::Parsed;

/// The list that is being read.
struct List {
    declaration: Declaration,
    /// The indentation of its heading, if that starts a line.
    margin: Option<usize>,
    /// Whether a member so far is indented further than the heading.
    indents_members: bool,
    /// Whether it starts on the line of its heading, as the next section then may on its own last line.
    is_run_in: bool,
}

/// How a word that spells a heading is taken. It is doubtful if the other reading fits too.
#[derive(Clone, Copy)]
enum Reading {
    Name,
    DoubtfulName,
    Heading,
    DoubtfulHeading,
}

impl Reading {
    fn name(is_doubtful: bool) -> Self {
        if is_doubtful { Self::DoubtfulName } else { Self::Name }
    }

    fn heading(is_doubtful: bool) -> Self {
        if is_doubtful { Self::DoubtfulHeading } else { Self::Heading }
    }
}

impl<'t> Parser<'t> {
    /// Reads the list that `opening` heads, and returns the heading at which it stops.
    pub(super) fn list(
        &mut self,
        declaration: Declaration,
        opening: &Cursor<'t>,
    ) -> Parsed<'t, (Heading, Cursor<'t>)> {
        let (margin, is_run_in) = (self.indentation(opening), !self.cursor.token.starts_line);
        let mut list = List { declaration, margin, indents_members: false, is_run_in };
        loop {
            self.take_known_as_name();
            let word = self.cursor.token.text;
            if let Some((heading, after)) = self.cursor.heading() {
                let reading = self.reading(&list, heading, after);
                self.warn_of_doubt(reading, word);
                if matches!(reading, Reading::Heading | Reading::DoubtfulHeading) {
                    return Ok((heading, after));
                }
            }
            list.indents_members |= self.is_indented(&list, &self.cursor);
            let column = self.declared_variable()?;
            self.draft.declare(column, declaration, word);
        }
    }

    fn reading(&self, list: &List, heading: Heading, after: Cursor<'t>) -> Reading {
        let starts_line = self.cursor.token.starts_line;
        let is_indented = self.is_indented(list, &self.cursor);
        let mut words = std::iter::successors(Some(self.cursor), |word| Some(word.next()))
            .take_while(|word| word.rest.len() > after.rest.len());
        if !words.all(|word| self.is_variable(&word)) {
            // It could still be a variable that nothing else mentions.
            return match heading {
                Heading::End if (is_indented || !starts_line) && has_end(after) => Reading::Name,
                _ if list.is_run_in && !starts_line => Reading::Heading,
                _ if !starts_line && !after.token.starts_line => Reading::Name,
                Heading::Variables(_) => Reading::heading(is_indented || !starts_line),
                _ => Reading::Heading,
            };
        }

        let is_empty = match heading {
            Heading::Objective { .. } => return Reading::Name,
            Heading::End if has_end(after) => return Reading::Name,
            // The file may have been cut short just after the variable.
            Heading::End => return Reading::heading(is_indented || !starts_line),
            Heading::Variables(_) => false,
            Heading::Constraints | Heading::Bounds | Heading::OrderedSets | Heading::Foreign(_) => {
                match self.sequel(after) {
                    Sequel::Statements => return Reading::Heading,
                    Sequel::Names => return Reading::Name,
                    Sequel::Either => false,
                    Sequel::Nothing => true,
                }
            }
        };
        if !starts_line || is_indented {
            return Reading::Name;
        }
        // Where members are indented, a word at the margin is none of them.
        let heads_members = !is_empty && self.is_indented(list, &after);
        if list.indents_members || heads_members {
            return Reading::DoubtfulHeading;
        }
        // No list is opened again while it is open.
        Reading::name(heading != Heading::Variables(list.declaration))
    }

    /// Looks ahead as far as the next word that may be a heading.
    fn sequel(&self, mut cursor: Cursor<'t>) -> Sequel {
        let (mut names, mut frees) = (0, 0);
        while !matches!(cursor.meant_heading(Some(Heading::Bounds)), Ok(Some(_))) {
            let is_free = cursor.token.text.eq_ignore_ascii_case("free");
            if cursor.token.kind != Kind::Name || (is_free && !self.is_variable(&cursor)) {
                return Sequel::Statements;
            }
            if is_free && !cursor.token.starts_line {
                frees += 1;
            } else {
                names += 1;
            }
            cursor = cursor.next();
            if names > frees + 1 {
                return Sequel::Names;
            }
        }
        match names {
            0 => Sequel::Nothing,
            _ if names == frees => Sequel::Either,
            _ => Sequel::Names,
        }
    }

    fn warn_of_doubt(&mut self, reading: Reading, word: &'t str) {
        let taken = match reading {
            Reading::Name | Reading::Heading => return,
            Reading::DoubtfulName => "a variable: to mean the heading, write it in another case",
            Reading::DoubtfulHeading => "a heading: to mean a variable, rename it",
        };
        self.draft.warn(Topic::DoubtfulHeading, word, || {
            format!("{} may be a heading or a variable, and is read as {taken}", quoted(word))
        });
    }

    fn is_variable(&self, word: &Cursor<'t>) -> bool {
        self.draft.find_column(word.token.text).is_some()
    }

    fn is_indented(&self, list: &List, word: &Cursor<'t>) -> bool {
        self.indentation(word).zip(list.margin).is_some_and(|(indentation, margin)| indentation > margin)
    }

    /// The blanks before a word that starts a line.
    fn indentation(&self, word: &Cursor<'t>) -> Option<usize> {
        let before = &self.text[..offset_of(word.rest, self.text).filter(|_| word.token.starts_line)?];
        Some(before.len() - before.trim_end_matches([' ', '\t']).len())
    }
}

/// What follows a word that may head constraints or bounds.
enum Sequel {
    Statements,
    Names,
    /// Lines such as `x free`, in a model with a variable called `free`.
    Either,
    Nothing,
}

/// Whether a further `End` could close the file.
fn has_end(mut cursor: Cursor<'_>) -> bool {
    while cursor.token.kind != Kind::EndOfFile {
        if cursor.token.text.eq_ignore_ascii_case("end") {
            return true;
        }
        cursor = cursor.next();
    }
    false
}
