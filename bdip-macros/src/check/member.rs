//! Indexing a family of the model: counting the indices, and finding the member or the slice by reference.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::Expr;

use super::Checker;
use super::scope::Width;
use crate::ast::{Extent, is_every, ungrouped};
use crate::runtime::{borrowed, generated_at};

pub fn wrong_count(name: &Ident, indices: &[Width], found: usize) -> String {
    let wanted: usize = indices.iter().map(|width| width.count()).sum();
    match (wanted, found) {
        (0, _) => format!("`{name}` takes no indices: it is not a family"),
        (_, 0) => format!(
            "wrong number of indices: `{name}` takes {}, but is given none\n\
             to add up its members, write `sum({name})` or `sum({name}[...] for ...)`",
            count(wanted)
        ),
        _ => format!("wrong number of indices: `{name}` takes {}, but is given {found}", count(wanted)),
    }
}

/// The advice for `ship[p][m]`.
pub fn split_brackets(name: &Ident, indices: &[Width]) -> String {
    let wanted = count(indices.iter().map(|width| width.count()).sum());
    format!("`{name}` takes its {wanted} in one pair of brackets, as in `{name}[i, j]`")
}

fn count(indices: usize) -> String {
    if indices == 1 { "1 index".to_owned() } else { format!("{indices} indices") }
}

/// One index as it is written, or those that stand for a tuple within the key.
enum Part<'a> {
    One(&'a mut Expr),
    Several(Vec<Part<'a>>),
}

impl<'a> Part<'a> {
    fn of(index: &'a mut Expr) -> Self {
        match index {
            Expr::Paren(inner) => Self::of(&mut inner.expr),
            Expr::Group(inner) => Self::of(&mut inner.expr),
            _ if !matches!(&*index, Expr::Tuple(tuple) if tuple.elems.len() > 1) => Self::One(index),
            Expr::Tuple(tuple) => Self::Several(tuple.elems.iter_mut().map(Self::of).collect()),
            _ => Self::One(index),
        }
    }

    fn any(&self, test: &mut impl FnMut(&Expr) -> bool) -> bool {
        match self {
            Self::One(index) => test(index),
            Self::Several(parts) => parts.iter().any(|part| part.any(test)),
        }
    }

    /// The indices in the shape of the key, or else their number.
    fn fitted(self, widths: &[Width]) -> Result<Self, usize> {
        let given = if let Self::Several(parts) = self { parts } else { vec![self] };
        let together =
            |mut parts: Vec<Self>| if parts.len() == 1 { parts.remove(0) } else { Self::Several(parts) };
        // One index may stand for a whole tuple, but a literal cannot.
        let is_short = given.len() == widths.len()
            && given
                .iter()
                .zip(widths)
                .any(|(part, width)| width.count() > 1 && matches!(part, Self::One(Expr::Lit(_))));
        if widths.is_empty() || is_short {
            Err(given.len())
        } else if given.len() == widths.len() || widths == [Width::Unknown] {
            Ok(together(given))
        } else if given.len() == widths.iter().map(|width| width.count()).sum() {
            // `flow[from, to, good]`, for a family over `(from, to) in arcs, good in goods`.
            let mut rest = given.into_iter();
            Ok(together(
                widths.iter().map(|width| together(rest.by_ref().take(width.count()).collect())).collect(),
            ))
        } else {
            Err(given.len())
        }
    }
}

/// Whether the indices of a family pick a slice.
pub fn is_slice(index: &Expr) -> bool {
    match ungrouped(index) {
        Expr::Tuple(tuple) => tuple.elems.iter().any(is_slice),
        index => is_every(index),
    }
}

/// Whether some index is a range, as those of a slice are.
pub fn has_range(index: &Expr) -> bool {
    match ungrouped(index) {
        Expr::Tuple(tuple) => tuple.elems.iter().any(has_range),
        index => matches!(index, Expr::Range(_)),
    }
}

impl Checker<'_> {
    /// Checks the indices of the family `name`, and gives a reference to their key, or the pattern of their slice.
    pub(super) fn key(
        &mut self,
        name: &Ident,
        index: &mut Expr,
        widths: &[Width],
    ) -> Result<TokenStream, String> {
        let (extent, is_slice) = (Extent::of(index), is_slice(index));
        let part = Part::of(index).fitted(widths).map_err(|found| wrong_count(name, widths, found))?;
        let mut advice = None;
        part.any(&mut |index| {
            let is_range = matches!(ungrouped(index), Expr::Range(_)) && !is_every(index);
            advice = if is_range && widths.iter().all(|&width| width == Width::One) {
                Some(format!(
                    "a slice takes `..` for all keys, but no range: write `sum({name}[i] for i in a..b)`"
                ))
            } else {
                self.real_index(index)
            };
            advice.is_some()
        });
        match (advice, part) {
            (Some(advice), _) => Err(advice),
            (_, Part::Several(places)) if is_slice => Ok(self.pattern(places, extent)),
            (_, _) if is_slice => Ok(quote_spanned!(generated_at(extent.first)=> ..)),
            (_, part) => Ok(self.lookup(part, extent)),
        }
    }

    fn lookup(&mut self, part: Part, extent: Extent) -> TokenStream {
        match part {
            Part::Several(parts) => {
                let parts: Vec<_> = parts.into_iter().map(|part| self.lookup(part, extent)).collect();
                borrowed(extent, self.runtime.call("Parts", extent, quote!((#(#parts),*))))
            }
            Part::One(index) => {
                let extent = Extent::of(index);
                if self.is_arithmetic(index) {
                    return borrowed(extent, self.checked(index));
                }
                self.operand(index);
                borrowed(extent, &*index)
            }
        }
    }

    fn pattern(&mut self, places: Vec<Part>, extent: Extent) -> TokenStream {
        let places = places.into_iter().map(|place| match (place.any(&mut is_every), place) {
            (true, Part::One(every)) => every.to_token_stream(),
            (true, Part::Several(inner)) => self.runtime.call("Nested", extent, self.pattern(inner, extent)),
            (false, given) => self.runtime.call("Given", extent, self.lookup(given, extent)),
        });
        let places: Vec<_> = places.collect();
        quote_spanned!(generated_at(extent.last)=> (#(#places),*))
    }
}
