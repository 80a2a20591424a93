//! The memory of a tree, whose parts are shared by nodes and by threads.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

/// The bytes of all charges that exist. Its clones are the same account.
#[derive(Debug, Clone, Default)]
pub(super) struct Account(Arc<AtomicUsize>);

impl Account {
    pub fn bytes(&self) -> usize {
        self.0.load(Relaxed)
    }

    pub fn charge(&self, bytes: usize) -> Charge {
        self.0.fetch_add(bytes, Relaxed);
        Charge(bytes, self.clone())
    }
}

/// Bytes that are given back when it is dropped.
#[derive(Debug)]
pub(super) struct Charge(usize, Account);

impl Drop for Charge {
    fn drop(&mut self) {
        self.1.0.fetch_sub(self.0, Relaxed);
    }
}
