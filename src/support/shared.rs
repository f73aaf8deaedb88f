//! Shared ownership of immutable data. `Arc` would do, but it aborts when its allocation fails.
#![allow(unsafe_code)]

use super::memory;
use crate::Result;
use std::ops::Deref;
use std::ptr::NonNull;
use std::sync::atomic::{AtomicUsize, Ordering, fence};

struct Counted<T> {
    owners: AtomicUsize,
    item: T,
}

pub(crate) struct Shared<T>(NonNull<Counted<T>>);

// SAFETY: owners only read the item, and whichever thread has the last one drops it.
unsafe impl<T: Send + Sync> Send for Shared<T> {}
// SAFETY: as above.
unsafe impl<T: Send + Sync> Sync for Shared<T> {}

impl<T> Shared<T> {
    #[inline(always)]
    pub(crate) fn new(item: T) -> Result<Self> {
        Ok(Self(NonNull::from(Box::leak(memory::boxed(Counted { owners: AtomicUsize::new(1), item })?))))
    }

    #[inline(always)]
    fn counted(&self) -> &Counted<T> {
        // SAFETY: the allocation lives as long as any owner.
        unsafe { self.0.as_ref() }
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        &self.counted().item
    }
}

/// Only owners that were leaked can bring the count this high. It then stays there, and the item is leaked too.
const SATURATED: usize = usize::MAX / 2;

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        let owners = &self.counted().owners;
        if owners.fetch_add(1, Ordering::Relaxed) >= SATURATED {
            owners.store(SATURATED + SATURATED / 2, Ordering::Relaxed);
        }
        Self(self.0)
    }
}

impl<T> Drop for Shared<T> {
    fn drop(&mut self) {
        if self.counted().owners.fetch_sub(1, Ordering::Release) == 1 {
            fence(Ordering::Acquire);
            // SAFETY: this was the last owner of the box that `new` leaked.
            drop(unsafe { Box::from_raw(self.0.as_ptr()) });
        }
    }
}
