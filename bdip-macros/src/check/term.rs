//! Checking the model's own arithmetic.

use syn::Expr;

use super::{Checker, member, nonlinear};
use crate::ast::{Power, Term, TermKind};

impl Checker<'_> {
    pub(super) fn term(&mut self, term: &mut Term) {
        term.variable = match &mut term.kind {
            TermKind::Number(_) | TermKind::Broken(..) => None,
            TermKind::Rust(expr) => {
                if let Some(advice) = self.bare_family(expr) {
                    *term = Term::broken(self.mistakes.add(term.extent, advice));
                    return;
                }
                match **expr {
                    Expr::If(_) | Expr::Match(_) => self.choice_term(expr),
                    Expr::Block(_) => self.block_term(expr),
                    Expr::Index(_) => match self.index(expr, true) {
                        Ok(variable) => variable,
                        Err(advice) => return *term = Term::broken(self.mistakes.add(term.extent, advice)),
                    },
                    _ => self.borrowed_rust(expr),
                }
            }
            TermKind::Sum(terms) => {
                terms.iter_mut().for_each(|(_, term)| self.term(term));
                terms.iter().find_map(|(_, term)| term.variable.clone())
            }
            TermKind::Call(_, arguments) => {
                arguments.iter_mut().for_each(|argument| self.term(argument));
                arguments.iter().find_map(|argument| argument.variable.clone())
            }
            TermKind::SumOver(body, binders) | TermKind::CallOver(_, body, binders) => {
                let depth = self.scope.depth();
                self.clauses(binders);
                self.term(body);
                self.scope.leave(depth);
                body.variable.clone()
            }
            TermKind::Product(factors) => {
                factors.iter_mut().for_each(|(_, factor)| self.term(factor));
                let mut variables =
                    factors.iter().filter_map(|(power, factor)| Some((*power, factor.variable.as_ref()?)));
                let advice = match (variables.next(), variables.next()) {
                    (Some((Power::Divisor, divisor)), _) | (_, Some((Power::Divisor, divisor))) => {
                        nonlinear::quotient(divisor)
                    }
                    (Some((_, first)), Some((_, second))) => nonlinear::product(first, second),
                    (only, _) => {
                        term.variable = only.map(|(_, variable)| variable.clone());
                        return;
                    }
                };
                let parts = factors.drain(..).map(|(_, factor)| factor).collect();
                term.kind = TermKind::Broken(self.mistakes.add(term.extent, advice), parts);
                None
            }
        };
    }

    /// The advice for a family that stands as a term without its indices, or as a slice.
    fn bare_family(&mut self, expr: &Expr) -> Option<String> {
        if let Expr::Index(indexed) = expr
            && member::is_slice(&indexed.index)
            && let Some((name, _)) = self.declared(&indexed.expr)
        {
            return Some(format!(
                "a slice is many members, and no term: to add them up, write `sum({name}[...])`"
            ));
        }
        let (name, declared) = self.declared(expr)?;
        (!declared.indices.is_empty()).then(|| member::wrong_count(&name, &declared.indices, 0))
    }
}
