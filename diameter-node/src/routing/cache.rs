//! A table that is far larger than the cache, with hints to the processor and the kernel.

use std::ops::{Deref, DerefMut};

use memmap2::MmapMut;

/// Pairs of words, which start as zeros.
#[derive(Default)]
pub(super) struct Table(Option<MmapMut>);

impl Table {
    /// `None` if the system has no memory for it.
    pub(super) fn new(length: usize) -> Option<Self> {
        let memory = MmapMut::map_anon(length * size_of::<[u64; 2]>()).ok()?;
        // With small pages, each lookup would also wait for the page tables.
        #[cfg(target_os = "linux")]
        memory.advise(memmap2::Advice::HugePage).ok();
        Some(Self(Some(memory)))
    }

    /// Starts to fetch the line of this pair, and the next.
    #[cfg(target_arch = "x86_64")]
    #[expect(
        unsafe_code,
        reason = "waiting for this table was a quarter of a relay's time"
    )]
    pub(super) fn prefetch(&self, index: usize) {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        for index in [index, index + 4] {
            // SAFETY: each such processor has the instruction, and it faults at no address.
            unsafe { _mm_prefetch::<_MM_HINT_T0>(self.as_ptr().wrapping_add(index).cast()) };
        }
    }

    #[cfg(not(target_arch = "x86_64"))]
    pub(super) fn prefetch(&self, _: usize) {}
}

impl Deref for Table {
    type Target = [[u64; 2]];

    fn deref(&self) -> &Self::Target {
        self.0.as_deref().map_or(&[], bytemuck::cast_slice)
    }
}

impl DerefMut for Table {
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.0
            .as_deref_mut()
            .map_or(&mut [], bytemuck::cast_slice_mut)
    }
}
