//! The sections `SOS` and `INDICATORS`.

use super::rows::{Rows, Target};
use crate::files::disjunctions::set_width;
use crate::files::draft::Draft;
use crate::files::excerpt::quoted;
use crate::files::number::{self, finite};
use crate::files::refusal::{Parsed, Refusal};

/// ` S2 name` opens a set, perhaps with `SOS` before the name and a priority after it. `column weight` is a member,
/// perhaps with the set's name before it or with a colon between the two.
pub(super) fn read_set<'t>(draft: &mut Draft<'t>, fields: &[&'t str], place: &'t str) -> Parsed<'t> {
    let is_member =
        |column: &str, weight: &str| draft.find_column(column).is_some() && number::parse(weight).is_ok();
    let is_open = |name: &str| draft.disjunctions.sets.last().is_some_and(|set| set.name == name);
    let (name, weight) = match *fields {
        [column, weight] if is_member(column, weight) => (column, Some(weight)),
        [set, column, weight] if is_open(set) && is_member(column, weight) => (column, Some(weight)),
        [kind, ref rest @ ..] if set_width(kind).is_some() => {
            let name = match *rest {
                ["SOS", name, ..] if rest.len() > 2 || number::parse(name).is_err() => name,
                [name, ..] => name,
                [] => "",
            };
            return draft.disjunctions.open_set(name, set_width(kind).unwrap_or_default());
        }
        [set, column] if is_open(set) && number::parse(column).is_err() => joined(draft, column),
        [column, weight] | [_, column, weight] => (column, Some(weight)),
        [column] => joined(draft, column),
        _ => {
            return Err(Refusal::malformed(
                place,
                "expected S1 or S2 and a set's name, or a column and its weight",
            ));
        }
    };
    let weight = weight.map(|word| finite(number::parse(word)?, word)).transpose()?;
    let column = column_named(draft, name)?;
    draft.disjunctions.add_member(column, weight, name)
}

/// `column:weight`, or a column alone.
fn joined<'t>(draft: &Draft<'t>, word: &'t str) -> (&'t str, Option<&'t str>) {
    let parts = word.rsplit_once(':').filter(|_| draft.find_column(word).is_none());
    parts.map_or((word, None), |(column, weight)| (column, Some(weight)))
}

pub(super) fn read_indicator<'t>(
    draft: &mut Draft<'t>,
    rows: &Rows<'t>,
    fields: &[&'t str],
    place: &'t str,
) -> Parsed<'t> {
    let &["IF" | "if", row, name, value] = fields else {
        return Err(Refusal::malformed(place, "expected IF, a row, a binary column, and 0 or 1"));
    };
    let Target::Constraint(number) = rows.target(row)? else {
        return Err(Refusal::malformed(row, "an N row is no constraint, and takes no indicator"));
    };
    let column = column_named(draft, name)?;
    draft.disjunctions.add_indicator(number, column, number::parse(value)?, name)
}

fn column_named<'t>(draft: &Draft<'t>, name: &'t str) -> Parsed<'t, u32> {
    draft
        .find_column(name)
        .ok_or_else(|| Refusal::malformed(name, format!("the column {} is not in COLUMNS", quoted(name))))
}
