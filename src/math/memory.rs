//! Allocations whose size the caller chose, which must fail softly instead of aborting the host.

use bytemuck::Zeroable;

use super::reserve::{require_headroom, require_reserve, try_out};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfMemory;

impl From<std::collections::TryReserveError> for OutOfMemory {
    fn from(_: std::collections::TryReserveError) -> Self {
        Self
    }
}

/// Zeroed memory costs nothing until it is touched.
pub fn try_zeroed<T: Zeroable>(length: usize) -> Result<Vec<T>, OutOfMemory> {
    require_reserve()?;
    bytemuck::try_zeroed_vec(length).map_err(|()| OutOfMemory)
}

pub fn try_filled<T>(length: usize, make: impl FnMut() -> T) -> Result<Vec<T>, OutOfMemory> {
    require_reserve()?;
    let mut items = Vec::new();
    items.try_reserve_exact(length)?;
    items.resize_with(length, make);
    Ok(items)
}

/// Makes room for more items. It and those below work for a while after the reserve is given up.
#[inline]
pub fn try_grow<T>(items: &mut Vec<T>, additional: usize) -> Result<(), OutOfMemory> {
    if items.capacity() - items.len() < additional {
        std::hint::cold_path();
        let additional = additional.max(items.capacity());
        require_headroom(additional.saturating_add(items.len()).saturating_mul(size_of::<T>()))?;
        items.try_reserve_exact(additional)?;
    }
    Ok(())
}

#[inline]
pub fn try_push<T>(items: &mut Vec<T>, item: T) -> Result<(), OutOfMemory> {
    try_grow(items, 1)?;
    items.push(item);
    Ok(())
}

pub fn try_collect<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>, OutOfMemory> {
    let mut collected = Vec::new();
    try_grow(&mut collected, items.len())?;
    collected.extend(items);
    Ok(collected)
}

/// Comes before allocations that cannot fail softly, such as a map's, and checks that there is room for them.
pub fn require_spare_memory(bytes: usize) -> Result<(), OutOfMemory> {
    require_reserve()?;
    try_out(bytes)
}
