//! The caller's memory: the only place in `gl` that follows a pointer.

#![allow(unsafe_code)]

use std::ffi::{CStr, c_void};

use bytemuck::Pod;

use super::error::{GlError, Result, require};
use crate::math::try_collect;

/// A pointer that a GL command was given, or an offset into a buffer object in that guise. It need not be aligned.
///
/// Code that holds one may touch only the bytes that the specification says the command touches, and only while the
/// specification has the caller keep them valid.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(transparent)]
pub struct ClientPointer(usize);

impl ClientPointer {
    /// # Safety
    /// `pointer` is null or meets what the specification demands of the argument that it came from.
    #[inline]
    pub unsafe fn new(pointer: *const c_void) -> Self {
        Self(pointer.expose_provenance())
    }

    pub fn is_null(self) -> bool {
        self.0 == 0
    }

    /// Also the offset, when a buffer object is bound.
    pub fn address(self) -> usize {
        self.0
    }

    pub fn offset(self, bytes: usize) -> Self {
        Self(self.0.wrapping_add(bytes))
    }

    /// Element `index` of the array of pointers that this one leads to.
    pub fn pointer_at(self, index: usize) -> Result<Self> {
        self.checked(0, 0)?;
        self.offset(index * size_of::<usize>()).read().map(Self)
    }

    #[inline]
    pub fn checked(self, offset: usize, length: usize) -> Result<*mut u8> {
        require(!self.is_null(), GlError::invalid_value("the pointer is null"))?;
        let end = self.0.checked_add(offset).and_then(|start| start.checked_add(length));
        require(
            end.is_some() && length <= isize::MAX as usize,
            GlError::invalid_value("the data cannot fit in memory"),
        )?;
        Ok(std::ptr::with_exposed_provenance_mut(self.0 + offset))
    }

    #[inline]
    pub fn bytes(&self, offset: usize, length: usize) -> Result<&[u8]> {
        if length == 0 {
            return Ok(&[]);
        }
        // SAFETY: the caller of the GL command vouches for these bytes, as `new` requires.
        Ok(unsafe { std::slice::from_raw_parts(self.checked(offset, length)?, length) })
    }

    #[inline]
    pub fn bytes_mut(&mut self, offset: usize, length: usize) -> Result<&mut [u8]> {
        if length == 0 {
            return Ok(&mut []);
        }
        // SAFETY: as in `bytes`; a command's output is writable and is none of our own memory.
        Ok(unsafe { std::slice::from_raw_parts_mut(self.checked(offset, length)?, length) })
    }

    #[inline]
    pub fn read<T: Pod>(self) -> Result<T> {
        self.bytes(0, size_of::<T>()).map(bytemuck::pod_read_unaligned)
    }

    pub fn read_vec<T: Pod>(self, count: i32) -> Result<Vec<T>> {
        let count = to_count(count)?;
        let source = self.bytes(0, count * size_of::<T>())?;
        Ok(try_collect(source.chunks_exact(size_of::<T>()).map(bytemuck::pod_read_unaligned))?)
    }

    /// `length` bytes, or with a negative length the bytes before the first zero.
    pub fn string(&self, length: i32) -> Result<&[u8]> {
        match usize::try_from(length) {
            Ok(length) => self.bytes(0, length),
            // SAFETY: given a negative length, the specification has the caller end the string with a zero.
            Err(_) => Ok(unsafe { CStr::from_ptr(self.checked(0, 1)?.cast()) }.to_bytes()),
        }
    }

    pub fn write<T: Pod>(mut self, values: &[T]) -> Result {
        let bytes = bytemuck::cast_slice(values);
        self.bytes_mut(0, bytes.len())?.copy_from_slice(bytes);
        Ok(())
    }
}

/// Checks a `GLsizei` or `GLsizeiptr`.
#[inline]
pub fn to_count(count: impl TryInto<usize>) -> Result<usize> {
    count.try_into().map_err(|_| GlError::invalid_value("a size or count must not be negative"))
}
