//! Vector instructions that are chosen at run time.

/// Shorter loops gain less from wide vectors than the choice costs.
#[cfg(all(feature = "sparse", target_arch = "x86_64"))]
const SHORTEST: usize = 16;

/// Runs `loops` compiled for AVX2, if the processor has it and they have about `length` steps.
///
/// Only what is inlined into `loops` is compiled that way, so the closure needs `#[inline(always)]`.
/// The arithmetic is the same either way.
#[inline(always)]
pub(crate) fn vectorised<R>(length: usize, loops: impl FnOnce() -> R) -> R {
    #[cfg(all(feature = "sparse", target_arch = "x86_64"))]
    if length >= SHORTEST
        && let Some(avx2) = pulp::x86::V3::try_new()
    {
        return avx2.vectorize(loops);
    }
    let _ = length;
    loops()
}
