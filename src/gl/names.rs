//! The names of one kind of object. Zero is never a name, and new names are the lowest that are free.

use std::collections::BTreeMap;

use super::prelude::*;
use crate::math::{OutOfMemory, require_reserve, require_spare_memory, try_zeroed};

struct Entry<T> {
    /// `None` while the name is only reserved.
    object: Option<T>,
    /// From `glObjectLabel`.
    label: Vec<u8>,
}

pub struct Names<T> {
    entries: BTreeMap<u32, Entry<T>>,
    /// Every name up to this one is in use.
    dense_until: u32,
}

impl<T> Default for Names<T> {
    fn default() -> Self {
        Self { entries: BTreeMap::new(), dense_until: 0 }
    }
}

impl<T> Names<T> {
    /// Checks that the map can take this many more names.
    fn require_room(count: usize) -> Result {
        // More names than this in one call are surely a mistake.
        require(count <= 1 << 24, OutOfMemory.into())?;
        // The map's nodes may be half empty, and have some overhead.
        Ok(require_spare_memory(3 * count * size_of::<(u32, Entry<T>)>())?)
    }

    /// The body of `glGenTextures` and its like.
    pub fn generate(&mut self, count: i32, mut destination: ClientPointer) -> Result {
        let count = to_count(count)?;
        Self::require_room(count)?;
        destination.bytes_mut(0, count * size_of::<u32>())?;
        let mut names: Vec<u32> = try_zeroed(count)?;
        for name in &mut names {
            *name = self.reserve_range(1)?;
        }
        destination.write(&names)
    }

    /// Reserves `count` consecutive names and returns the first.
    pub fn reserve_range(&mut self, count: u32) -> Result<u32> {
        Self::require_room(count as usize)?;
        while self.is_in_use(self.dense_until.wrapping_add(1)) {
            self.dense_until += 1;
        }
        let mut last_used = self.dense_until;
        for &name in self.entries.range(last_used.saturating_add(1)..).map(|entry| entry.0) {
            if name - last_used > count {
                break;
            }
            last_used = name;
        }
        for name in last_used + 1..=last_used.checked_add(count).ok_or(OutOfMemory)? {
            self.entry(name);
        }
        Ok(last_used + 1)
    }

    fn entry(&mut self, name: u32) -> &mut Entry<T> {
        self.entries.entry(name).or_insert(Entry { object: None, label: Vec::new() })
    }

    /// Whether the name is reserved or has an object.
    pub fn is_in_use(&self, name: u32) -> bool {
        self.entries.contains_key(&name)
    }

    pub fn get(&self, name: u32) -> Option<&T> {
        self.entries.get(&name)?.object.as_ref()
    }

    /// `name` must not be zero.
    pub fn get_or_create(&mut self, name: u32, create: impl FnOnce() -> T) -> Result<&mut T> {
        if require_reserve().is_err() && self.get(name).is_none() {
            return Err(OutOfMemory.into());
        }
        Ok(self.entry(name).object.get_or_insert_with(create))
    }

    pub fn remove(&mut self, name: u32) -> Option<T> {
        let entry = self.entries.remove(&name)?;
        self.dense_until = self.dense_until.min(name - 1);
        entry.object
    }

    pub fn remove_range(&mut self, names: std::ops::RangeInclusive<u32>) {
        while let Some(&name) = self.entries.range(names.clone()).map(|entry| entry.0).next() {
            self.remove(name);
        }
    }

    pub fn label_mut(&mut self, name: u32) -> Option<&mut Vec<u8>> {
        self.entries.get_mut(&name).filter(|entry| entry.object.is_some()).map(|entry| &mut entry.label)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_take_the_lowest_gap_that_fits() {
        let mut names = Names::<()>::default();
        assert_eq!(names.reserve_range(5), Ok(1));
        assert!(names.get_or_create(9, || ()).is_ok());
        names.remove(2);
        assert_eq!(names.reserve_range(4), Ok(10));
        assert_eq!(names.reserve_range(3), Ok(6));
        assert_eq!(names.reserve_range(1), Ok(2));
        assert_eq!(names.reserve_range(1), Ok(14));
    }
}
