//! How a long factorisation learns that it must end.

/// Why a factorisation ended early.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Interrupt {
    TimeLimit,
    MemoryLimit,
    Cancelled,
}

/// The caller's limits, as a factorisation sees them.
pub(crate) trait Watch: Sync {
    /// Fails once the work must end. It may read the clock.
    fn poll(&self) -> Result<(), Interrupt>;
    /// The bytes that one factorisation may take.
    fn memory_limit(&self) -> usize;
}
