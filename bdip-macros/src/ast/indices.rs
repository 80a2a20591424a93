//! Index lists.

use super::{Extent, ungrouped};

/// `[keys for clauses]`, or `[clauses]`, in which each set gives a part of the key. A scalar has neither.
#[derive(Default)]
pub struct Indices {
    pub keys: Vec<KeyPart>,
    pub clauses: Vec<Clause>,
}

/// `expr: Type`, before the `for`.
pub struct KeyPart {
    pub expr: syn::Expr,
    pub extent: Extent,
    pub ty: IndexType,
}

#[derive(Clone)]
pub enum IndexType {
    /// The compiler infers it.
    Open,
    Written(Box<syn::Type>),
    /// In a named model, `usize` or a tuple of them, and how many such `usize`s the model has before it.
    Assumed(Box<syn::Type>, usize),
}

/// Each sees the names of those before it.
pub enum Clause {
    Each(Box<Binder>),
    Let(Box<Local>),
    /// One operand of a guard's `&&`.
    If(Box<syn::Expr>),
}

/// `pattern: Type in set`
pub struct Binder {
    pub pattern: syn::Pat,
    pub ty: IndexType,
    pub set: syn::Expr,
    pub set_extent: Extent,
    /// Whether the set is written as a range, whose items are surely `Copy` and no tuples.
    pub is_range: bool,
    /// The start of the guard, as far as it can run before the item is cloned. The check moves it here.
    pub early_guard: Vec<syn::Expr>,
}

/// `let pattern: Type = value`
pub struct Local {
    pub pattern: syn::Pat,
    pub ty: Option<syn::Type>,
    pub value: syn::Expr,
}

impl Indices {
    pub fn binders(&self) -> impl Iterator<Item = &Binder> {
        self.clauses.iter().filter_map(|clause| match clause {
            Clause::Each(binder) => Some(&**binder),
            Clause::Let(_) | Clause::If(_) => None,
        })
    }

    /// The type of each part of the key.
    pub fn key_types(&self) -> Vec<&IndexType> {
        if self.keys.is_empty() {
            self.binders().map(|binder| &binder.ty).collect()
        } else {
            self.keys.iter().map(|key| &key.ty).collect()
        }
    }
}

impl IndexType {
    pub fn known(&self) -> Option<&syn::Type> {
        match self {
            Self::Open => None,
            Self::Written(ty) | Self::Assumed(ty, _) => Some(ty),
        }
    }
}

impl Binder {
    pub fn new(pattern: syn::Pat, ty: IndexType, set: syn::Expr) -> Self {
        let is_range = matches!(ungrouped(&set), syn::Expr::Range(_));
        Self { pattern, ty, set_extent: Extent::of(&set), set, is_range, early_guard: Vec::new() }
    }

    /// The number of parts, if the pattern takes a tuple apart and names them all.
    pub fn tuple_len(&self) -> Option<usize> {
        let syn::Pat::Tuple(tuple) = &self.pattern else { return None };
        let has_rest = tuple.elems.iter().any(|part| matches!(part, syn::Pat::Rest(_)));
        (!has_rest).then_some(tuple.elems.len())
    }
}
