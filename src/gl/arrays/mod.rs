//! Vertex arrays (2.8): their state and its queries. Draws copy what they need before they return.

mod draw;
mod elements;
mod fetch;
mod indexer;
mod interleaved;
mod kinds;

use std::ops::Range;

use fetch::ComponentType;
pub use indexer::Indexer;
pub use kinds::ArrayKind;

use super::buffer::{Binding, BufferTarget, name_of};
use super::prelude::*;
use crate::pipeline::{Attribute, AttributeSet, TEXTURE_UNITS};

/// The colour index is no attribute of the pipeline, so its array takes the first place that no other has.
const COLOR_INDEX: Attribute = Attribute::texture_coordinate(TEXTURE_UNITS);

/// What we tell programs that ask how much one `glDrawRangeElements` should draw. Any amount is as fast.
const RECOMMENDED_ELEMENTS: u32 = 1 << 24;

const ARRAY_TARGETS: [BufferTarget; 2] = [BufferTarget::Array, BufferTarget::ElementArray];

#[derive(Clone)]
struct Array {
    size: usize,
    component_type: ComponentType,
    is_normalized: bool,
    /// As it was given: zero means tightly packed.
    stride: usize,
    pointer: ClientPointer,
    buffer: Binding,
    /// Stays true when the buffer is deleted, so that the offset is never taken for an address.
    is_offset: bool,
}

#[derive(Clone)]
pub struct Arrays {
    by_attribute: [Array; COLOR_INDEX.0 + 1],
    enabled: AttributeSet,
    active_unit: TextureUnit,
    /// From `glLockArraysEXT`, which is only a hint.
    locked: Range<usize>,
}

impl Default for Arrays {
    fn default() -> Self {
        let by_attribute = std::array::from_fn(|place| {
            let rules = ArrayKind::of(Attribute(place)).rules();
            Array {
                size: *rules.sizes.end(),
                component_type: rules.types[0],
                is_normalized: rules.is_normalized,
                stride: 0,
                pointer: ClientPointer::default(),
                buffer: None,
                is_offset: false,
            }
        });
        Self { by_attribute, enabled: AttributeSet::default(), active_unit: TextureUnit(0), locked: 0..0 }
    }
}

impl Arrays {
    pub fn bindings_mut(&mut self) -> impl Iterator<Item = &mut Binding> {
        self.by_attribute.iter_mut().map(|array| &mut array.buffer)
    }

    fn array(&self, kind: ArrayKind) -> &Array {
        &self.by_attribute[kind.attribute(self.active_unit).0]
    }

    fn set_enabled(&mut self, kind: ArrayKind, is_on: bool) {
        let bit = 1 << kind.attribute(self.active_unit).0;
        self.enabled.0 = if is_on { self.enabled.0 | bit } else { self.enabled.0 & !bit };
    }
}

impl Context {
    pub fn array_pointer(
        &mut self,
        kind: ArrayKind,
        size: i32,
        component_type: ComponentType,
        stride: i32,
        pointer: ClientPointer,
    ) -> Result {
        let (rules, size, stride) = (kind.rules(), to_count(size)?, to_count(stride)?);
        require(rules.sizes.contains(&size), GlError::invalid_value("this array cannot have that many components"))?;
        require(rules.types.contains(&component_type), GlError::invalid_enum("this array cannot have that type"))?;
        let buffer = self.buffers[BufferTarget::Array].clone();
        let (is_offset, is_normalized) = (buffer.is_some(), rules.is_normalized);
        self.arrays.by_attribute[kind.attribute(self.arrays.active_unit).0] =
            Array { size, component_type, is_normalized, stride, pointer, buffer, is_offset };
        Ok(())
    }

    pub fn edge_flag_pointer(&mut self, stride: i32, pointer: ClientPointer) -> Result {
        self.array_pointer(ArrayKind::EdgeFlag, 1, ComponentType::UnsignedByte, stride, pointer)
    }

    /// `EXT_vertex_array` adds a count of elements, which is only a hint.
    pub fn counted_array_pointer(
        &mut self,
        kind: ArrayKind,
        size: i32,
        component_type: u32,
        stride: i32,
        count: i32,
        pointer: ClientPointer,
    ) -> Result {
        to_count(count)?;
        self.array_pointer(kind, size, GlEnum::decode(component_type)?, stride, pointer)
    }

    pub fn set_client_state(&mut self, kind: ArrayKind, is_on: bool) -> Result {
        self.arrays.set_enabled(kind, is_on);
        Ok(())
    }

    pub fn client_active_texture(&mut self, unit: TextureUnit) -> Result {
        self.arrays.active_unit = unit;
        Ok(())
    }

    pub fn lock_arrays(&mut self, first: i32, count: i32) -> Result {
        let (first, count) = (to_count(first)?, to_count(count)?);
        require(count > 0, GlError::invalid_value("the count must be positive"))?;
        require(self.arrays.locked.is_empty(), GlError::invalid_operation("the arrays are already locked"))?;
        self.arrays.locked = first..first + count;
        Ok(())
    }

    pub fn unlock_arrays(&mut self) -> Result {
        require(!self.arrays.locked.is_empty(), GlError::invalid_operation("the arrays are not locked"))?;
        self.arrays.locked = 0..0;
        Ok(())
    }

    pub(super) fn save_arrays(&self) -> (Arrays, [Binding; 2]) {
        (self.arrays.clone(), ARRAY_TARGETS.map(|target| self.buffers[target].clone()))
    }

    pub(super) fn restore_arrays(&mut self, (arrays, bindings): (Arrays, [Binding; 2])) {
        self.arrays = arrays;
        ARRAY_TARGETS.into_iter().zip(bindings).for_each(|(target, binding)| self.buffers[target] = binding);
    }

    pub(super) fn is_array_enabled(&self, capability: u32) -> Option<bool> {
        let kind = ArrayKind::decode(capability).ok()?;
        Some(self.arrays.enabled.contains(kind.attribute(self.arrays.active_unit)))
    }

    pub(super) fn query_array_pointer(&self, pname: u32) -> Option<usize> {
        let kind = ArrayKind::ALL.into_iter().find(|kind| kind.rules().pointer_name == pname)?;
        Some(self.arrays.array(kind).pointer.address())
    }

    pub(super) fn query_arrays(&self, pname: u32) -> Option<Values> {
        let of_array = |kind: ArrayKind| {
            let (rules, array) = (kind.rules(), self.arrays.array(kind));
            match pname {
                _ if Some(pname) == rules.size_name => Some(array.size.into()),
                _ if Some(pname) == rules.type_name => Some(Values::enumeration(array.component_type)),
                _ if pname == rules.stride_name => Some(array.stride.into()),
                _ if pname == rules.binding_name => Some(name_of(&array.buffer).into()),
                _ => (Some(pname) == rules.count_name).then(|| 0.into()),
            }
        };
        match pname {
            GL_CLIENT_ACTIVE_TEXTURE => Some(Values::enumeration(self.arrays.active_unit)),
            GL_ARRAY_ELEMENT_LOCK_FIRST_EXT => Some(self.arrays.locked.start.into()),
            GL_ARRAY_ELEMENT_LOCK_COUNT_EXT => Some(self.arrays.locked.len().into()),
            GL_MAX_ELEMENTS_VERTICES | GL_MAX_ELEMENTS_INDICES => Some(RECOMMENDED_ELEMENTS.into()),
            _ => ArrayKind::ALL.into_iter().find_map(of_array),
        }
    }
}
