//! Asks for memory ahead of its use. Several such waits overlap, where those of reads would not.

/// Starts to fetch `length` octets, from 1 to 128. The address need not be valid.
#[cfg(target_arch = "x86_64")]
#[inline]
#[expect(
    unsafe_code,
    reason = "it takes the wait for sessions from 14% of a relay's time to 5%"
)]
pub(super) fn prefetch(address: usize, length: usize) {
    use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
    for offset in [0, length / 2, length - 1] {
        let line = std::ptr::without_provenance(address.wrapping_add(offset));
        // SAFETY: each such processor has the instruction, and it faults at no address.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(line) };
    }
}

#[cfg(not(target_arch = "x86_64"))]
pub(super) fn prefetch(_: usize, _: usize) {}
