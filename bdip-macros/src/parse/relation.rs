//! What follows the label of a constraint.

use proc_macro2::TokenTree;

use super::choice::Pieces;
use super::comparison::chain;
use super::statement::NO_LOOPS;
use super::term::term;
use super::tokens::{is_punct, is_word};
use crate::ast::{Extent, Relation};
use crate::fallback::Mistakes;

/// `whole` is blamed if nothing is compared.
pub fn relation(tokens: &[TokenTree], whole: Extent, mistakes: &mut Mistakes) -> Relation {
    // Its index would be unknown in all the parts before it.
    if let Some(word) = tokens.iter().find(|token| is_word(Some(token), "for")) {
        return Relation::Broken(mistakes.add(word.span(), NO_LOOPS));
    }
    if let Some((choice, [])) = Pieces::split(tokens) {
        return Relation::Chosen(choice.parse(mistakes, branch));
    }
    let chain = match chain(tokens, mistakes) {
        Ok(chain) => chain,
        Err(mistake) => return Relation::Broken(mistake),
    };
    let Some(comparison) = chain.comparison else {
        let advice = "expected a constraint, which compares with `<=`, `>=` or `==`\n\
            an objective is written `minimize expression;` or `maximize expression;`";
        return Relation::Broken(mistakes.add(whole, advice));
    };
    let parts = chain.parts.iter().map(|(part, neighbour)| term(part, *neighbour, mistakes));
    Relation::Compared(comparison, parts.collect())
}

fn branch(tokens: &[TokenTree], mistakes: &mut Mistakes) -> Relation {
    let mut pieces = tokens.split(|token| is_punct(Some(token), ';')).filter(|piece| !piece.is_empty());
    match (pieces.next(), pieces.next()) {
        (None, _) => Relation::Nothing,
        (Some(only), None) => relation(only, Extent::of_tokens(only), mistakes),
        (_, Some(second)) => {
            let advice = "expected `}`: a branch of a constraint holds one comparison\n\
                state this one as a constraint of its own, with the condition as its guard";
            Relation::Broken(mistakes.add(Extent::of_tokens(second), advice))
        }
    }
}
