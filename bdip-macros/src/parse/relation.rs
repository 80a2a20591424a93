//! What follows the label of a constraint.

use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::{BinOp, Expr, ExprBinary, UnOp};

use super::choice::Pieces;
use super::comparison::chain;
use super::statement::NO_LOOPS;
use super::term::term;
use super::tokens::{self, is_pair, is_punct, is_word, outer_positions};
use crate::ast::{Extent, Relation, ungrouped};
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
    if let Some(arrow) = arrow(tokens) {
        let (premise, rest) = (&tokens[..arrow], &tokens[arrow + 2..]);
        let parsed = tokens::parse(premise, tokens[arrow].span(), |input| input.parse());
        return match parsed {
            Ok(premise) => implied(premise, relation(rest, Extent::of_tokens(rest), mistakes), mistakes),
            Err(error) => Relation::Broken(mistakes.add_syntax_error(&error)),
        };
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

/// The position of the `=>` of an implication. Without a comparison after it, it is a misspelt `>=`.
fn arrow(tokens: &[TokenTree]) -> Option<usize> {
    let arrow =
        outer_positions(tokens).into_iter().find(|&position| is_pair(tokens, position, ['=', '>']))?;
    let rest = &tokens[arrow + 2..];
    let compares = chain(rest, &mut Mistakes::default()).map_or(true, |chain| chain.comparison.is_some());
    let is_range = outer_positions(&tokens[..arrow]).is_empty() || is_misspelt_range(rest);
    (!is_range && (compares || matches!(Pieces::split(rest), Some((_, []))))).then_some(arrow)
}

/// Whether all that compares in `b => c`, as it stands after `a =>`, is another `=>`.
fn is_misspelt_range(rest: &[TokenTree]) -> bool {
    outer_positions(rest).into_iter().any(|position| is_pair(rest, position, ['=', '>']))
        && arrow(rest).is_none()
}

/// Takes `a && !b` and `a == 1` apart.
fn implied(premise: Expr, relation: Relation, mistakes: &mut Mistakes) -> Relation {
    let (binary, value) = match premise {
        Expr::Paren(inner) => return implied(*inner.expr, relation, mistakes),
        Expr::Binary(ExprBinary { left, op: BinOp::And(_), right, .. }) => {
            let inner = implied(*right, relation, mistakes);
            return implied(*left, inner, mistakes);
        }
        Expr::Binary(ExprBinary { left, op: BinOp::Eq(_), right, .. })
            if ["0", "1"].contains(&right.to_token_stream().to_string().as_str()) =>
        {
            (left, right.to_token_stream().to_string() == "1")
        }
        Expr::Unary(syn::ExprUnary { op: UnOp::Not(_), expr, .. }) => (expr, false),
        other => (Box::new(other), true),
    };
    if let Expr::Binary(_) | Expr::Lit(_) = ungrouped(&binary) {
        let advice = "expected a binary variable before `=>`, as in `on => ...`, `!on => ...` or `a && !b => ...`\n\
            for any other condition, declare a binary and tie it to that condition by implications of its own";
        return Relation::Broken(mistakes.add(Extent::of(&binary), advice));
    }
    Relation::Implied(binary, value, Box::new(relation))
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
