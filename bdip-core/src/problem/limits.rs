//! The clock, the cancellation flag and the memory limit of a running solve.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::Instant;

use crate::linalg::{Interrupt, Watch};
use crate::{Options, Status};

/// What may end a solve from outside. Every long loop asks it now and then.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Limits<'a> {
    start: Instant,
    time_limit: Option<Duration>,
    memory_limit: usize,
    cancel: Option<&'a AtomicBool>,
}

impl<'a> Limits<'a> {
    /// Starts the clock.
    pub fn start(options: &'a Options) -> Self {
        Self {
            start: Instant::now(),
            time_limit: options.time_limit,
            memory_limit: options.memory_limit,
            cancel: options.cancel.as_deref(),
        }
    }

    pub fn elapsed(&self) -> Duration {
        self.start.elapsed()
    }

    /// Fails with the status to report once the solve must end. It reads the clock.
    pub fn check(&self) -> Result<(), Status> {
        Ok(self.poll()?)
    }
}

impl Options {
    /// These options for a solve within another, with the time that is left of it.
    pub(crate) fn remaining(&self, limits: &Limits) -> Self {
        Self {
            time_limit: limits.time_limit.map(|limit| limit.saturating_sub(limits.elapsed())),
            ..self.clone()
        }
    }
}

impl Watch for Limits<'_> {
    fn poll(&self) -> Result<(), Interrupt> {
        if self.cancel.is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            Err(Interrupt::Cancelled)
        } else if self.time_limit.is_some_and(|limit| self.elapsed() >= limit) {
            Err(Interrupt::TimeLimit)
        } else {
            Ok(())
        }
    }

    fn memory_limit(&self) -> usize {
        self.memory_limit
    }
}

impl From<Interrupt> for Status {
    fn from(interrupt: Interrupt) -> Self {
        match interrupt {
            Interrupt::TimeLimit => Self::TimeLimit,
            Interrupt::MemoryLimit => Self::MemoryLimit,
            Interrupt::Cancelled => Self::Cancelled,
        }
    }
}
