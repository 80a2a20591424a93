//! The words that open a section of an LP file, and when they are meant as names instead.

use super::tokens::{Cursor, Kind, is_in_name};
use crate::files::domain::Declaration;
use crate::files::excerpt::quoted;
use crate::files::refusal::{Parsed, Refusal};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Heading {
    Objective {
        maximize: bool,
    },
    Constraints,
    Bounds,
    Variables(Declaration),
    OrderedSets,
    /// Not part of a linear program; holds what the section describes.
    Foreign(&'static str),
    End,
}

/// Longer spellings stand before their own beginnings. A blank stands for any number of them.
const HEADINGS: [(&str, Heading); 40] = [
    ("minimize", Heading::Objective { maximize: false }),
    ("minimise", Heading::Objective { maximize: false }),
    ("minimum", Heading::Objective { maximize: false }),
    ("min", Heading::Objective { maximize: false }),
    ("maximize", Heading::Objective { maximize: true }),
    ("maximise", Heading::Objective { maximize: true }),
    ("maximum", Heading::Objective { maximize: true }),
    ("max", Heading::Objective { maximize: true }),
    ("subject to", Heading::Constraints),
    ("such that", Heading::Constraints),
    ("s.t.", Heading::Constraints),
    ("s.t", Heading::Constraints),
    ("st.", Heading::Constraints),
    ("st", Heading::Constraints),
    // These hold like any other constraints; only the way to enforce them differs.
    ("user cuts", Heading::Constraints),
    ("lazy constraints", Heading::Constraints),
    ("bounds", Heading::Bounds),
    ("bound", Heading::Bounds),
    ("general constraints", Heading::Foreign("general constraints")),
    ("generals", Heading::Variables(Declaration::Integer)),
    ("general", Heading::Variables(Declaration::Integer)),
    ("gen", Heading::Variables(Declaration::Integer)),
    ("integers", Heading::Variables(Declaration::Integer)),
    ("integer", Heading::Variables(Declaration::Integer)),
    ("int", Heading::Variables(Declaration::Integer)),
    ("binaries", Heading::Variables(Declaration::Binary)),
    ("binary", Heading::Variables(Declaration::Binary)),
    ("bin", Heading::Variables(Declaration::Binary)),
    ("semi-continuous", Heading::Variables(Declaration::SemiContinuous)),
    ("semi continuous", Heading::Variables(Declaration::SemiContinuous)),
    ("semi-integers", Heading::Variables(Declaration::SemiInteger)),
    ("semi-integer", Heading::Variables(Declaration::SemiInteger)),
    ("semi integers", Heading::Variables(Declaration::SemiInteger)),
    ("semi integer", Heading::Variables(Declaration::SemiInteger)),
    ("semis", Heading::Variables(Declaration::SemiContinuous)),
    ("semi", Heading::Variables(Declaration::SemiContinuous)),
    ("sos", Heading::OrderedSets),
    ("pwlobj", Heading::Foreign("piecewise-linear objectives")),
    ("pwl", Heading::Foreign("piecewise-linear constraints")),
    ("end", Heading::End),
];

/// Whether a word is, or starts, a heading.
pub(in crate::files) fn is_keyword(word: &str) -> bool {
    let mut first_words = HEADINGS.iter().filter_map(|(heading, _)| heading.split(' ').next());
    word.eq_ignore_ascii_case("problem") || first_words.any(|keyword| word.eq_ignore_ascii_case(keyword))
}

impl<'t> Cursor<'t> {
    /// The heading that is spelt here, whether or not it is meant as one, and what follows it.
    pub(super) fn heading(&self) -> Option<(Heading, Self)> {
        if self.token.kind != Kind::Name {
            return None;
        }
        let initial = self.rest.as_bytes()[0].to_ascii_lowercase();
        let mut candidates = HEADINGS.iter().filter(|(spelling, _)| spelling.as_bytes()[0] == initial);
        candidates.find_map(|&(spelling, heading)| {
            let mut rest = self.rest;
            // `General` and `Semi` are headings of their own, and the next line is theirs.
            let is_blank =
                |c: char| c.is_ascii_whitespace() && (c != '\n' || heading == Heading::Constraints);
            for word in spelling.split(' ') {
                let (start, tail) = rest.trim_start_matches(is_blank).split_at_checked(word.len())?;
                if !start.eq_ignore_ascii_case(word) || tail.starts_with(is_in_name) {
                    return None;
                }
                rest = tail;
            }
            // Gurobi gives lazy constraints a level.
            let after = Self::at(rest);
            let has_level = spelling.starts_with("lazy")
                && matches!(after.token.kind, Kind::Number(_))
                && !after.token.starts_line;
            Some((heading, if has_level && after.next().token.starts_line { after.next() } else { after }))
        })
    }

    /// The heading that stands here, unless what follows shows the word to be a name: nothing keeps
    /// people from calling a variable `bin` or a constraint `end`. No `section` is the objective.
    /// Within a list of variables, what follows is not enough to tell.
    pub(super) fn meant_heading(&self, section: Option<Heading>) -> Parsed<'t, Option<(Heading, Self)>> {
        let Some((heading, after)) = self.heading() else {
            return Ok(None);
        };
        let word = self.token.text;
        let is_heading = match (after.token.kind, heading) {
            (Kind::Comparison(_), _) => false,
            (Kind::Sign(_), Heading::Variables(_) | Heading::End) => false,
            _ if after.token.starts_line => true,
            (Kind::Colon, Heading::Constraints) if section.is_none() => {
                return Ok(Some((heading, after.next())));
            }
            (Kind::Colon, _) if after.next().token.starts_line => {
                let cause = format!(
                    "{} may be a heading or a constraint's name: drop the colon, or put the \
                     constraint on this line",
                    quoted(word)
                );
                return Err(Refusal::malformed(word, cause));
            }
            (Kind::Colon, _) | (_, Heading::End) => false,
            _ if section.is_none() => true,
            (Kind::Name, _) if after.token.text.eq_ignore_ascii_case("free") => false,
            (Kind::Sign(_), Heading::Bounds) => {
                matches!(after.signed_number(), Some((_, next)) if matches!(next.token.kind, Kind::Comparison(_)))
            }
            (Kind::Sign(_), _) => false,
            _ => true,
        };
        Ok(is_heading.then_some((heading, after)))
    }

    /// Whether a heading stands where the objective could have its last variable, as in `Maximize gen`.
    pub(super) fn ends_objective(&self) -> Parsed<'t, bool> {
        let Some((heading, after)) = self.meant_heading(None)? else {
            return Ok(false);
        };
        // It is a name if, as a heading, it would open an empty section out of its order.
        let is_name = match (heading, after.meant_heading(Some(Heading::Constraints))?) {
            (_, None) => false,
            _ if after.rest.len() != self.next().rest.len() => false,
            (Heading::Constraints, Some((next, _))) => {
                next == heading && !after.starts_with("lazy") && !after.starts_with("user")
            }
            (_, Some((Heading::Constraints, _))) => true,
            (Heading::Bounds, Some((next, _))) => next == heading,
            (_, Some((next, _))) => next == Heading::Bounds || !self.token.starts_line,
        };
        Ok(!is_name)
    }
}
