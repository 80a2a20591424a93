//! Rust's control flow inside a model, and an `if` or a `match` as a term.

use quote::quote;
use syn::visit_mut::{self, VisitMut};
use syn::{BinOp, Block, Expr, Stmt, UnOp};

use super::rust::Holds;
use super::scope::Meaning;
use super::{Checker, branch_data, function};
use crate::ast::ungrouped;
use crate::parse;

type Check<'c, 'a> = &'c mut dyn FnMut(&mut Checker<'a>, &mut Expr) -> Holds;

impl<'a> Checker<'a> {
    /// Checks an `if` or a `match` that stands as a term, and gives its branches one type.
    pub(super) fn choice_term(&mut self, expr: &mut Expr) -> Holds {
        branch_data::set_braces_apart(expr);
        let mut divides = false;
        let holds = self.branch(expr, &mut divides);
        if holds.is_none() {
            branch_data::unify_data(expr, self.runtime);
            return None;
        }
        branch_data::unify_expressions(expr, self.runtime);
        if divides {
            // A model that mixes such a branch with variables must still compile where warnings are denied.
            *expr = Expr::Verbatim(quote!({ #[warn(warnings)] let __value = #expr; __value }));
        }
        holds
    }

    /// Checks braces that stand as a term, and hold Rust's arithmetic.
    pub(super) fn block_term(&mut self, expr: &mut Expr) -> Holds {
        self.borrowed_rust(expr).inspect(|_| branch_data::unify_expressions(expr, self.runtime))
    }

    /// A branch that holds a variable is no data, so it has the model's arithmetic: Rust's would make `1 / 2 * x`
    /// zero. `divides` is set if one of data has a `/`.
    fn branch(&mut self, expr: &mut Expr, divides: &mut bool) -> Holds {
        match expr {
            Expr::If(_) | Expr::Match(_) | Expr::Block(_) => {
                self.control_flow(expr, &mut |this, inner| this.branch(inner, divides))
            }
            _ if matches!(ungrouped(expr), Expr::Binary(_) | Expr::Unary(_)) && self.shows_variable(expr) => {
                let term = parse::arithmetic(expr.clone(), self.mistakes);
                self.embed(term, expr)
            }
            _ => self.branch_data(expr, divides),
        }
    }

    /// Whether an operand of some arithmetic is a variable, a sum, or a call that takes either.
    pub(super) fn shows_variable(&mut self, expr: &Expr) -> bool {
        use BinOp::{Add, Div, Mul, Sub};
        match ungrouped(expr) {
            Expr::Binary(binary) if matches!(binary.op, Add(_) | Sub(_) | Mul(_) | Div(_)) => {
                self.shows_variable(&binary.left) || self.shows_variable(&binary.right)
            }
            Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)) => self.shows_variable(&unary.expr),
            Expr::Call(call) => call.args.iter().any(|argument| self.shows_variable(argument)),
            Expr::Macro(call) => parse::is_embedded(&call.mac),
            Expr::Index(index) => self.shows_variable(&index.expr),
            Expr::MethodCall(call)
                if call.method == "sum" && self.family(ungrouped(&call.receiver)).is_some() =>
            {
                self.shows_variable(&call.receiver)
            }
            call @ Expr::MethodCall(_) => function::parts(call)
                .is_some_and(|(_, arguments)| arguments.iter().any(|argument| self.shows_variable(argument))),
            name => self.declared(name).is_some_and(|(_, declared)| declared.holds_variable),
        }
    }

    /// The expressions that bind names or have branches, and those with nothing to rewrite on top.
    /// `result` checks each expression whose value may become the whole's.
    pub(super) fn control_flow(&mut self, expr: &mut Expr, result: Check<'_, 'a>) -> Holds {
        let depth = self.scope.depth();
        match expr {
            Expr::Block(block) => return self.block(&mut block.block, result),
            Expr::If(branch) => {
                self.rust(&mut branch.cond);
                let then = self.block(&mut branch.then_branch, result);
                self.scope.leave(depth);
                let otherwise =
                    branch.else_branch.as_mut().and_then(|(_, otherwise)| result(self, otherwise));
                return then.or(otherwise);
            }
            Expr::Match(choice) => {
                self.mutable(&mut choice.expr);
                return choice.arms.iter_mut().fold(None, |holds, arm| {
                    self.arm(&mut arm.pat);
                    let body = result(self, &mut arm.body);
                    self.scope.leave(depth);
                    holds.or(body)
                });
            }
            Expr::Let(condition) => {
                self.mutable(&mut condition.expr);
                self.scope.bind(&mut condition.pat, &Meaning::Other);
            }
            Expr::Closure(closure) => {
                for parameter in &mut closure.inputs {
                    self.scope.bind(parameter, &Meaning::Other);
                }
                self.walled_off(|this| drop(this.rust(&mut closure.body)));
            }
            Expr::Async(_) | Expr::Const(_) => self.walled_off(|this| visit_mut::visit_expr_mut(this, expr)),
            Expr::Assign(assignment) => {
                self.mutable(&mut assignment.left);
                self.rust(&mut assignment.right);
            }
            Expr::ForLoop(repeat) => {
                self.rust(&mut repeat.expr);
                self.scope.bind(&mut repeat.pat, &Meaning::Other);
                self.block(&mut repeat.body, &mut Self::rust);
            }
            _ => visit_mut::visit_expr_mut(self, expr),
        }
        None
    }

    /// Checks code from which no `break` leads out.
    fn walled_off(&mut self, check: impl FnOnce(&mut Self)) {
        let was_open = std::mem::replace(&mut self.exit.is_open, false);
        check(self);
        self.exit.is_open = was_open;
    }

    pub(super) fn block(&mut self, block: &mut Block, result: Check<'_, 'a>) -> Holds {
        let depth = self.scope.depth();
        let mut holds = None;
        for statement in &mut block.stmts {
            holds = None;
            match statement {
                Stmt::Local(local) => {
                    if let Some(init) = &mut local.init {
                        self.visit_local_init_mut(init);
                    }
                    self.scope.bind(&mut local.pat, &Meaning::Other);
                }
                Stmt::Expr(expr, None) => holds = result(self, expr),
                Stmt::Expr(expr, Some(_)) => drop(self.rust(expr)),
                Stmt::Macro(call) => self.visit_macro_mut(&mut call.mac),
                // An item cannot see the model's names.
                _ => {}
            }
        }
        self.scope.leave(depth);
        holds
    }
}
