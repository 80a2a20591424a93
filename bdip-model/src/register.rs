//! A model's list of variables or of constraints: which handles are its own, and what they are called.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, OnceLock};

use foldhash::fast::RandomState;
use indexmap::IndexMap;

use crate::family::labels::Labels;
use crate::handle::Id;
use crate::handle::sealed::Kind;
use crate::{FaultKind, Handle, Location};

/// Gives out handles and knows their names. A clone is cheap, and is a snapshot for a solution to keep.
#[derive(Debug, Clone)]
pub(crate) struct Register<H> {
    issuer: u32,
    /// At most `u32::MAX`. A `u32` would be read in one load with `issuer`, which stalls after each write.
    len: usize,
    /// For each list that this one was forked from, its issuer and its length at the time.
    ancestors: Vec<(u32, u32)>,
    names: Arc<Names>,
    handle: PhantomData<H>,
}

#[derive(Debug, Clone, Default)]
struct Names {
    text: String,
    /// In ascending order of position.
    runs: Vec<Run>,
    /// Made at the first search. A name that several share has no position.
    positions: OnceLock<IndexMap<String, Option<u32>, RandomState>>,
}

/// Neighbours that one statement declared.
#[derive(Debug, Clone)]
struct Run {
    positions: Range<u32>,
    name: Range<usize>,
    location: Option<Location>,
    /// The family's labels, and which of its members starts the run.
    family: Option<(Arc<Labels>, u32)>,
}

fn new_issuer() -> u32 {
    static NEXT: AtomicU32 = AtomicU32::new(1);
    loop {
        let issuer = NEXT.fetch_add(1, Ordering::Relaxed);
        if issuer != Id::ABSENT.issuer {
            return issuer;
        }
    }
}

impl<H: Handle> Register<H> {
    pub fn new() -> Self {
        Self {
            issuer: new_issuer(),
            len: 0,
            ancestors: Vec::new(),
            names: Arc::default(),
            handle: PhantomData,
        }
    }

    /// A copy that accepts the handles given out so far. A handle that either list gives out later
    /// is foreign to the other.
    pub fn fork(&self) -> Self {
        let mut fork = Self { issuer: new_issuer(), ..self.clone() };
        if self.len > self.ancestors.last().map_or(0, |&(_, len)| len as usize) {
            fork.ancestors.push((self.issuer, self.len as u32));
        }
        fork
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// Adds one, as yet unnamed.
    #[inline]
    pub fn issue(&mut self) -> H {
        let index = self.len as u32;
        self.len = index.saturating_add(1) as usize;
        H::from_id(Id { issuer: self.issuer, index })
    }

    #[inline]
    fn issuer_at(&self, index: u32) -> u32 {
        self.ancestors.iter().find(|&&(_, len)| index < len).map_or(self.issuer, |&(issuer, _)| issuer)
    }

    /// The handle at a position below `len`.
    pub fn handle(&self, position: usize) -> H {
        let index = position as u32;
        H::from_id(Id { issuer: self.issuer_at(index), index })
    }

    pub fn handles(&self) -> impl DoubleEndedIterator<Item = H> + ExactSizeIterator + Clone + '_ {
        (0..self.len()).map(|position| self.handle(position))
    }

    /// Whether this list gave the handle out itself, rather than one that it was forked from.
    #[inline]
    pub fn issued(&self, handle: H) -> bool {
        let Id { issuer, index } = handle.id();
        (issuer == self.issuer) & ((index as usize) < self.len)
    }

    /// The position of a handle, unless it is foreign or newer than this snapshot.
    #[inline]
    pub fn position(&self, handle: H) -> Option<usize> {
        let Id { issuer, index } = handle.id();
        ((index as usize) < self.len && issuer == self.issuer_at(index)).then_some(index as usize)
    }

    /// The position of a handle, or the fault of using it here.
    #[inline]
    pub fn require(&self, handle: H) -> Result<usize, FaultKind> {
        self.position(handle).ok_or_else(|| match H::KIND {
            _ if handle.id() == Id::ABSENT => FaultKind::missing_key(),
            Kind::Variable => FaultKind::ForeignVariable,
            Kind::Constraint => FaultKind::ForeignConstraint,
        })
    }

    /// Names one statement's handles. With `labels` they are the members of a family.
    pub fn assign_names(
        &mut self,
        handles: &[H],
        name: &str,
        location: Option<Location>,
        labels: Option<Labels>,
    ) {
        let names = Arc::make_mut(&mut self.names);
        names.positions.take();
        let start = names.text.len();
        names.text.push_str(name);
        let labels = labels.map(Arc::new);
        let mut member = 0;
        // A function that a statement calls may itself add to the model, between two members.
        for run in handles.chunk_by(|a, b| a.id().index.checked_add(1) == Some(b.id().index)) {
            let (first, len) = (run[0].id().index, run.len() as u32);
            let later = names.runs.iter().rev().take_while(|other| other.positions.start > first).count();
            let run = Run {
                positions: first..first.saturating_add(len),
                name: start..names.text.len(),
                location,
                family: labels.clone().map(|labels| (labels, member)),
            };
            names.runs.insert(names.runs.len() - later, run);
            member += len;
        }
    }

    fn run(&self, position: usize) -> Option<&Run> {
        let runs = &self.names.runs;
        let run = runs.get(runs.partition_point(|run| run.positions.end as usize <= position))?;
        (run.positions.start as usize <= position).then_some(run)
    }

    /// The name at a position, made as it is written. What has none is called `_x7` or `_c7`.
    pub fn name(&self, position: usize) -> Name<'_, H> {
        Name { register: self, position }
    }

    /// Whether the user gave a name.
    pub fn is_named(&self, position: usize) -> bool {
        self.run(position).is_some_and(|run| !run.name.is_empty())
    }

    pub fn location(&self, position: usize) -> Option<Location> {
        self.run(position)?.location
    }

    /// The position of the only one that is called `name`.
    pub fn find(&self, name: &str) -> Option<usize> {
        let positions = self.names.positions.get_or_init(|| {
            let mut positions = IndexMap::with_capacity_and_hasher(self.len(), RandomState::default());
            for position in self.names.runs.iter().flat_map(|run| run.positions.clone()) {
                let name = self.name(position as usize).to_string();
                positions.entry(name).and_modify(|shared| *shared = None).or_insert(Some(position));
            }
            positions
        });
        positions.get(name).copied().flatten().map(|position| position as usize)
    }
}

/// The name of a variable or a constraint. It ignores a formatter's width.
pub(crate) struct Name<'a, H> {
    register: &'a Register<H>,
    position: usize,
}

impl<H: Handle> fmt::Display for Name<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let run = self.register.run(self.position);
        match (run.map_or("", |run| &self.register.names.text[run.name.clone()]), H::KIND) {
            ("", Kind::Variable) => write!(f, "_x{}", self.position)?,
            ("", Kind::Constraint) => write!(f, "_c{}", self.position)?,
            (name, _) => f.write_str(name)?,
        }
        match run {
            Some(Run { positions, family: Some((labels, first)), .. }) => {
                labels.write(*first as usize + self.position - positions.start as usize, f)
            }
            _ => Ok(()),
        }
    }
}
