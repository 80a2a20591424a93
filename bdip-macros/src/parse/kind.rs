//! The `: integer` or `: binary` of a declaration.

use proc_macro2::{Delimiter, Ident, TokenTree};

use super::tokens::{as_group, contents, is_colon, is_punct, is_word, outer_positions};
use crate::ast::{Extent, Kind};
use crate::fallback::{Mistake, Mistakes};

const PLACE: &str = "a kind stands last, or right after the name\n\
    write `var 0 <= n <= 9: integer;` or `var n: integer >= 0;`";

/// A declaration, taken apart into its kind and all else.
pub struct Split {
    pub rest: Vec<TokenTree>,
    pub kind: Kind,
    /// Unless the kind stands last: the name that it follows, if any, and where it is.
    early: Option<(Option<Ident>, Extent)>,
}

impl Split {
    pub fn of(tokens: &[TokenTree], mistakes: &mut Mistakes) -> Self {
        let whole = |rest: &[TokenTree], kind| Self { rest: rest.to_vec(), kind, early: None };
        let Some(colon) = outer_positions(tokens).into_iter().find(|&position| is_colon(tokens, position))
        else {
            return match tokens {
                [rest @ .., last]
                    if is_kind(last) && !matches!(rest.last(), None | Some(TokenTree::Punct(_))) =>
                {
                    whole(rest, Kind::Unknown(missing_colon(last, "", mistakes)))
                }
                _ => whole(tokens, Kind::Continuous),
            };
        };
        let is_comparison =
            |token: &TokenTree| ['<', '>', '='].iter().any(|&sign| is_punct(Some(token), sign));
        let (before, written) = (&tokens[..colon], &tokens[colon + 1..]);
        let (word, after) = written.split_at(written.iter().position(is_comparison).unwrap_or(written.len()));
        let at = Extent::of_tokens(if word.is_empty() { &tokens[colon..=colon] } else { word });
        let early = (!after.is_empty()).then(|| (name_at_end(before), at));
        Self { rest: [before, after].concat(), kind: kind(word, at, mistakes), early }
    }

    /// Refuses a kind that is neither last nor right after the `declared` name.
    pub fn check_place(&self, declared: Option<&Ident>, mistakes: &mut Mistakes) {
        if let Some((_, at)) = self.early.as_ref().filter(|(follows, _)| follows.as_ref() != declared) {
            mistakes.add(*at, PLACE);
        }
    }
}

/// Whether a word is a kind, here or in JuMP.
pub fn is_kind(token: &TokenTree) -> bool {
    ["integer", "binary", "Int", "Bin"].iter().any(|word| is_word(Some(token), word))
}

/// Refuses a `word` that [is a kind](is_kind) and lacks its colon.
pub fn missing_colon(word: &TokenTree, more: &str, mistakes: &mut Mistakes) -> Mistake {
    let example = if word.to_string().starts_with(['b', 'B']) { "b: binary" } else { "n >= 0: integer" };
    mistakes.add(word.span(), format!("a kind follows a colon, as in `var {example};`{more}"))
}

fn kind(word: &[TokenTree], at: Extent, mistakes: &mut Mistakes) -> Kind {
    // A `$kind:ty` or the like of another macro.
    if let ([_], Some(group)) = (word, as_group(word.first(), Delimiter::None)) {
        return kind(&contents(group), at, mistakes);
    }
    let spelt: String = word.iter().map(ToString::to_string).collect();
    let is_rust_integer =
        spelt.strip_prefix(['i', 'u']).is_some_and(|width| width == "size" || width.parse::<u8>().is_ok());
    let advice = match spelt.to_lowercase().as_str() {
        _ if spelt == "integer" => return Kind::Integer,
        _ if spelt == "binary" => return Kind::Binary,
        _ if is_rust_integer => "write `integer`, whose value is an `i64`; it is free unless bounded",
        lower if lower.starts_with("int") => "write `integer`",
        lower if lower.starts_with("bin") || lower.starts_with("bool") => {
            "write `binary`, whose value is a `bool`"
        }
        lower if lower.starts_with("semi") => "leave it out, and call `set_kind` on the model",
        _ => "a variable without a kind is a real number",
    };
    let found = if let [_] = word { format!(", found `{spelt}`") } else { String::new() };
    Kind::Unknown(mistakes.add(at, format!("expected the kind `integer` or `binary`{found}\n{advice}")))
}

/// The `name` of the `name` or `name[indices]` that these tokens end with.
fn name_at_end(tokens: &[TokenTree]) -> Option<Ident> {
    let indices = usize::from(as_group(tokens.last(), Delimiter::Bracket).is_some());
    match tokens[..tokens.len() - indices].last()? {
        TokenTree::Ident(name) => Some(name.clone()),
        other => syn::parse2(as_group(Some(other), Delimiter::None)?.stream()).ok(),
    }
}
