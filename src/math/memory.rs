//! Allocations whose size the caller chose, which must fail softly instead of aborting the host.

use bytemuck::Zeroable;

use super::require_reserve;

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

#[inline]
pub fn try_push<T>(items: &mut Vec<T>, item: T) -> Result<(), OutOfMemory> {
    items.try_reserve(1)?;
    items.push(item);
    Ok(())
}

/// Unlike the others, it works while memory is short, for what lasts only as long as a command.
pub fn try_collect<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>, OutOfMemory> {
    let mut collected = Vec::new();
    collected.try_reserve_exact(items.len())?;
    collected.extend(items);
    Ok(collected)
}

/// Comes before allocations that cannot fail softly, such as a map's, and checks that there is room for them.
pub fn require_spare_memory(bytes: usize) -> Result<(), OutOfMemory> {
    require_reserve()?;
    let mut trial = Vec::<u8>::new();
    trial.try_reserve_exact(bytes)?;
    // Otherwise the compiler may drop the allocation and assume that it succeeds.
    std::hint::black_box(&mut trial);
    Ok(())
}
