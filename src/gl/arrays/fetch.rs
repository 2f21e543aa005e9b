//! Copies elements of an array into a column, with one loop for each type and size.

use super::Array;
use super::elements::Selection;
use crate::gl::numbers::Number;
use crate::gl::prelude::*;
use crate::math::Vec4;

gl_enum!(pub enum ComponentType: "a type of array data" {
    GL_BYTE => Byte, GL_UNSIGNED_BYTE => UnsignedByte, GL_SHORT => Short, GL_UNSIGNED_SHORT => UnsignedShort,
    GL_INT => Int, GL_UNSIGNED_INT => UnsignedInt, GL_FLOAT => Float, GL_DOUBLE => Double,
});

impl ComponentType {
    pub(super) fn byte_count(self) -> usize {
        match self {
            Self::Byte | Self::UnsignedByte => 1,
            Self::Short | Self::UnsignedShort => 2,
            Self::Int | Self::UnsignedInt | Self::Float => 4,
            Self::Double => 8,
        }
    }
}

/// Takes the bytes from the lowest element on, and the step from one element to the next.
type Gather = fn(&[u8], u32, &Selection, &mut Vec<Vec4>);

/// An element that is not within the bytes reads as zeros.
fn gather<T: Number, const SIZE: usize, const IS_NORMALIZED: bool>(
    bytes: &[u8],
    step: u32,
    selection: &Selection,
    column: &mut Vec<Vec4>,
) {
    let lowest = selection.lowest;
    let element = |&number: &u32| {
        let start = (number - lowest) as usize * step as usize;
        let Some(bytes) = bytes.get(start..start + size_of::<[T; SIZE]>()) else { return missing_element() };
        let components: [T; SIZE] = bytemuck::pod_read_unaligned(bytes);
        if IS_NORMALIZED { normalized(components) } else { vector(components) }
    };
    column.extend(selection.numbers.iter().map(element));
}

#[cold]
fn missing_element() -> Vec4 {
    [0.0, 0.0, 0.0, 1.0]
}

fn gather_for<T: Number>(size: usize, is_normalized: bool) -> Gather {
    // Only normals and colours are normalised, and they have three components or four.
    match (size, is_normalized && T::IS_INTEGER) {
        (1, _) => gather::<T, 1, false>,
        (2, _) => gather::<T, 2, false>,
        (3, false) => gather::<T, 3, false>,
        (3, true) => gather::<T, 3, true>,
        (_, false) => gather::<T, 4, false>,
        (_, true) => gather::<T, 4, true>,
    }
}

impl Array {
    fn element_bytes(&self) -> usize {
        self.size * self.component_type.byte_count()
    }

    fn step(&self) -> usize {
        if self.stride == 0 { self.element_bytes() } else { self.stride }
    }

    /// False if the pointer is null or the buffer was deleted. Such an array counts as disabled.
    pub fn has_data(&self) -> bool {
        if self.is_offset { self.buffer.is_some() } else { !self.pointer.is_null() }
    }

    /// How many elements are within the buffer object, if there is one. Fails while that is mapped.
    pub fn length(&self) -> Result<usize> {
        let Some(buffer) = &self.buffer else { return Ok(usize::MAX) };
        let after_first =
            buffer.bytes()?.len().checked_sub(self.pointer.address().saturating_add(self.element_bytes()));
        Ok(after_first.map_or(0, |bytes| bytes / self.step() + 1))
    }

    /// Adds a value to the column for each selected element. The array must [have data](Self::has_data).
    pub fn fetch(&self, selection: &Selection, column: &mut Vec<Vec4>) {
        let choose = match self.component_type {
            ComponentType::Byte => gather_for::<i8>,
            ComponentType::UnsignedByte => gather_for::<u8>,
            ComponentType::Short => gather_for::<i16>,
            ComponentType::UnsignedShort => gather_for::<u16>,
            ComponentType::Int => gather_for::<i32>,
            ComponentType::UnsignedInt => gather_for::<u32>,
            ComponentType::Float => gather_for::<f32>,
            ComponentType::Double => gather_for::<f64>,
        };
        let step = self.step();
        let start = selection.lowest as usize * step;
        let store = self.buffer.as_ref().map(|buffer| buffer.bytes());
        let first = self.pointer.offset(start);
        let bytes = match &store {
            Some(store) => store.as_ref().ok().and_then(|all| all.get(self.pointer.address().checked_add(start)?..)),
            None => first.bytes(0, (selection.highest - selection.lowest) as usize * step + self.element_bytes()).ok(),
        };
        choose(self.size, self.is_normalized)(bytes.unwrap_or_default(), step as u32, selection, column);
    }
}
