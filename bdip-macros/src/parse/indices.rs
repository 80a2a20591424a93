//! Index lists.

use proc_macro2::{Group, TokenTree};
use syn::parse::ParseStream;
use syn::{BinOp, Expr, Pat, Token};

use super::tokens::{self, is_word};
use crate::ast::{Binder, Clause, Extent, IndexType, Indices, KeyPart, Local, ungrouped};
use crate::fallback::{Mistake, Mistakes};

/// Whether a set needs a name for its index. That of a variable does not, as in `var x[0..3]`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Names {
    Needed,
    Optional,
}

/// Parses the `[p in plants, t in 0..weeks]` or the `[r.from, r.to for r in roads]` of a family.
pub fn indices(brackets: &Group, names: Names, mistakes: &mut Mistakes) -> Result<Indices, Mistake> {
    let contents = tokens::contents(brackets);
    let is_clause_word = |token: &&TokenTree| ["for", "in"].iter().any(|word| is_word(Some(token), word));
    let has_keys = is_word(contents.iter().find(is_clause_word), "for");
    let parsed = tokens::parse(&contents, brackets.span(), |input| {
        if has_keys {
            Ok(Indices { keys: keys(input)?, clauses: clauses(input, Names::Needed)? })
        } else {
            Ok(Indices { keys: Vec::new(), clauses: clauses(input, names)? })
        }
    });
    parsed.map_err(|error| mistakes.add_syntax_error(&error))
}

/// Parses up to and including the `for`.
fn keys(input: ParseStream) -> syn::Result<Vec<KeyPart>> {
    let mut keys = Vec::new();
    loop {
        if input.peek(Token![for]) {
            return Err(input.error("expected a key before `for`, as in `[r.from, r.to for r in roads]`"));
        }
        let expr: Expr = input.parse()?;
        keys.push(KeyPart { extent: Extent::of(&expr), expr, ty: index_type(input)? });
        if input.parse::<Option<Token![for]>>()?.is_some() {
            return Ok(keys);
        }
        input.parse::<Token![,]>().map_err(|_| input.error("expected `,` and another key, or `for`"))?;
    }
}

fn index_type(input: ParseStream) -> syn::Result<IndexType> {
    let written = input.parse::<Option<Token![:]>>()?.map(|_| input.parse()).transpose()?;
    Ok(written.map_or(IndexType::Open, IndexType::Written))
}

pub fn clauses(input: ParseStream, names: Names) -> syn::Result<Vec<Clause>> {
    let (start, mut clauses) = (input.span(), Vec::new());
    loop {
        clauses.push(if input.peek(Token![let]) {
            Clause::Let(Box::new(local(input)?))
        } else {
            Clause::Each(Box::new(binder(input, names)?))
        });
        while input.parse::<Option<Token![if]>>()?.is_some() {
            conjuncts(input.parse()?, &mut clauses);
        }
        let is_separated =
            input.parse::<Option<Token![,]>>()?.is_some() || input.parse::<Option<Token![for]>>()?.is_some();
        while input.parse::<Option<Token![if]>>()?.is_some() {
            conjuncts(input.parse()?, &mut clauses);
            input.parse::<Option<Token![,]>>()?;
        }
        if input.is_empty() {
            break;
        } else if !is_separated {
            return Err(input.error("expected `,` and another index, or `if` and a condition"));
        }
    }
    if !clauses.iter().any(|clause| matches!(clause, Clause::Each(_))) {
        return Err(syn::Error::new(start, EXPECTED_INDEX));
    }
    Ok(clauses)
}

fn conjuncts(guard: Expr, clauses: &mut Vec<Clause>) {
    match guard {
        Expr::Binary(syn::ExprBinary { left, op: BinOp::And(_), right, .. }) => {
            conjuncts(*left, clauses);
            conjuncts(*right, clauses);
        }
        guard => clauses.push(Clause::If(Box::new(guard))),
    }
}

fn local(input: ParseStream) -> syn::Result<Local> {
    input.parse::<Token![let]>()?;
    let pattern = Pat::parse_single(input)?;
    let ty = index_type(input)?.known().cloned();
    input.parse::<Token![=]>()?;
    Ok(Local { pattern, ty, value: input.parse()? })
}

const EXPECTED_INDEX: &str = "expected an index and its set, as in `i in 0..n`";

fn binder(input: ParseStream, names: Names) -> syn::Result<Binder> {
    let index = |input: ParseStream| {
        let (pattern, ty) = (Pat::parse_single(input)?, index_type(input)?);
        input.parse::<Token![in]>().map(|_| (pattern, ty))
    };
    let start = input.span();
    if index(&input.fork()).is_ok() {
        let (pattern, ty) = index(input)?;
        // An index is the item itself, so the `&` of a Rust loop has nothing left to do.
        let pattern = if let Pat::Reference(reference) = pattern { *reference.pat } else { pattern };
        return Ok(Binder::new(pattern, ty, input.parse()?));
    }
    match input.parse() {
        Ok(Expr::Lit(_)) if names == Names::Optional => {
            Err(syn::Error::new(start, "expected a set: for this many members, put `0..` before the number"))
        }
        Ok(set) if names == Names::Optional && !matches!(ungrouped(&set), Expr::Assign(_)) => {
            Ok(Binder::new(syn::parse_quote!(_), index_type(input)?, set))
        }
        _ => Err(syn::Error::new(start, EXPECTED_INDEX)),
    }
}
