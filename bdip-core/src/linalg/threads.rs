//! Sharing work among the threads of the current rayon pool.
//!
//! How work is cut never changes its arithmetic, so results do not depend on the number of threads.

/// The least work, in scattered multiplications, that is worth handing to another thread: some
/// ten microseconds.
const LEAST_SHARE: usize = 16_000;

/// How many threads a piece of work may use.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Threads(usize);

impl Threads {
    pub const ONE: Self = Self(1);

    /// As many as are `wanted`, the caller's `cap` allows (0 is no cap) and the pool has.
    /// Wanting one never starts a pool.
    pub fn new(wanted: usize, cap: usize) -> Self {
        let allowed = if cap == 0 { wanted } else { wanted.min(cap) };
        if allowed < 2 { Self::ONE } else { Self(allowed.min(pool::size())) }
    }

    pub fn count(self) -> usize {
        self.0
    }

    /// Runs `work` on a thread of the pool, from where sharing takes a microsecond and not two wake-ups.
    pub fn enter<R: Send>(self, work: impl FnOnce() -> R + Send) -> R {
        if self.0 > 1 { pool::enter(work) } else { work() }
    }

    /// Whether this much work is worth two threads.
    #[inline]
    pub fn would_share(self, work: usize) -> bool {
        self.0 > 1 && work >= 2 * LEAST_SHARE
    }

    /// Runs two parts side by side, each with its half of the threads.
    pub fn join<A: Send, B: Send>(
        self,
        first: impl FnOnce(Self) -> A + Send,
        second: impl FnOnce(Self) -> B + Send,
    ) -> (A, B) {
        if self.0 < 2 {
            return (first(self), second(self));
        }
        pool::join(|| first(Self(self.0.div_ceil(2))), || second(Self(self.0 / 2)))
    }

    /// Cuts `items` into runs if that pays, and hands each to `work` with the index of its first item.
    /// `cost(k)` is the work of the items before `k`.
    #[inline]
    pub fn for_runs<T: Send>(
        self,
        items: &mut [T],
        cost: impl Fn(usize) -> usize + Sync,
        work: impl Fn(usize, &mut [T]) + Sync,
    ) {
        if self.0 == 1 { work(0, items) } else { self.cut(0, items, &cost, &work) }
    }

    fn cut<T: Send>(
        self,
        first: usize,
        items: &mut [T],
        cost: &(dyn Fn(usize) -> usize + Sync),
        work: &(dyn Fn(usize, &mut [T]) + Sync),
    ) {
        let (before, after) = (cost(first), cost(first + items.len()));
        if items.len() < 2 || !self.would_share(after - before) {
            return work(first, items);
        }
        let aim = before + (after - before) / self.0 * self.0.div_ceil(2);
        let (mut low, mut high) = (1, items.len() - 1);
        while low < high {
            let middle = low.midpoint(high);
            (low, high) = if cost(first + middle) < aim { (middle + 1, high) } else { (low, middle) };
        }
        let (left, right) = items.split_at_mut(low);
        self.join(|half| half.cut(first, left, cost, work), |half| half.cut(first + low, right, cost, work));
    }

    /// Runs `work` on every item at once, the first on this thread. Each may wait for what another has begun.
    pub fn race<T: Send>(items: &mut [T], work: impl Fn(&mut T) + Sync) {
        pool::race(items, work);
    }
}

#[cfg(feature = "sparse")]
mod pool {
    use std::error::Error;
    use std::sync::LazyLock;

    pub use rayon::join;

    pub fn size() -> usize {
        // Rayon panics on the first use of a global pool whose threads the system refuses. Only
        // that refusal has a source; the other error says that the pool exists.
        static HAS_GLOBAL_POOL: LazyLock<bool> = LazyLock::new(|| {
            rayon::ThreadPoolBuilder::new().build_global().err().is_none_or(|error| error.source().is_none())
        });
        let has_pool = rayon::current_thread_index().is_some() || *HAS_GLOBAL_POOL;
        if has_pool { rayon::current_num_threads() } else { 1 }
    }

    pub fn enter<R: Send>(work: impl FnOnce() -> R + Send) -> R {
        rayon::scope(|_| work())
    }

    pub fn race<T: Send>(items: &mut [T], work: impl Fn(&mut T) + Sync) {
        let Some((own, others)) = items.split_first_mut() else { return };
        rayon::in_place_scope(|scope| {
            others.iter_mut().for_each(|item| scope.spawn(|_| work(item)));
            work(own);
        });
    }
}

#[cfg(not(feature = "sparse"))]
mod pool {
    pub fn size() -> usize {
        1
    }

    pub fn enter<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    pub fn join<A, B>(first: impl FnOnce() -> A, second: impl FnOnce() -> B) -> (A, B) {
        (first(), second())
    }

    pub fn race<T>(items: &mut [T], work: impl Fn(&mut T)) {
        items.iter_mut().for_each(work);
    }
}
