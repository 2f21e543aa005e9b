//! Buffer objects (2.9), for vertices, indices and pixels. Draws read them before returning, so they never queue.

use std::ffi::c_void;
use std::ops::Range;
use std::sync::Arc;

use parking_lot::{
    MappedRecursiveRwLockReadGuard as MappedReadGuard, MappedRecursiveRwLockWriteGuard as MappedWriteGuard,
    RecursiveRwLock as RwLock, RecursiveRwLockReadGuard as ReadGuard, RecursiveRwLockWriteGuard as WriteGuard,
};

use super::prelude::*;
use crate::math::try_zeroed;

gl_enum!(pub enum BufferTarget: "a buffer target" {
    GL_ARRAY_BUFFER => Array, GL_ELEMENT_ARRAY_BUFFER => ElementArray,
    GL_PIXEL_PACK_BUFFER_ARB => PixelPack, GL_PIXEL_UNPACK_BUFFER_ARB => PixelUnpack,
});

gl_enum!(pub enum Usage: "a buffer usage" {
    GL_STREAM_DRAW => StreamDraw, GL_STREAM_READ => StreamRead, GL_STREAM_COPY => StreamCopy,
    GL_STATIC_DRAW => StaticDraw, GL_STATIC_READ => StaticRead, GL_STATIC_COPY => StaticCopy,
    GL_DYNAMIC_DRAW => DynamicDraw, GL_DYNAMIC_READ => DynamicRead, GL_DYNAMIC_COPY => DynamicCopy,
});

gl_enum!(pub enum Access: "a kind of access" { GL_READ_ONLY => ReadOnly, GL_WRITE_ONLY => WriteOnly, GL_READ_WRITE => ReadWrite });

const MAPPED: GlError = GlError::invalid_operation("the buffer is mapped");

pub struct Buffer {
    pub name: u32,
    store: RwLock<Store>,
}

struct Store {
    data: Vec<u8>,
    usage: Usage,
    access: Access,
    is_mapped: bool,
}

impl Store {
    fn new(data: Vec<u8>, usage: Usage) -> Self {
        Self { data, usage, access: Access::ReadWrite, is_mapped: false }
    }
}

impl Buffer {
    /// One thread may hold several of these at once.
    pub fn bytes(&self) -> Result<MappedReadGuard<'_, [u8]>> {
        ReadGuard::try_map(self.store.read(), |store| (!store.is_mapped).then_some(&*store.data)).map_err(|_| MAPPED)
    }

    pub fn bytes_mut(&self) -> Result<MappedWriteGuard<'_, [u8]>> {
        WriteGuard::try_map(self.store.write(), |store| (!store.is_mapped).then_some(&mut *store.data))
            .map_err(|_| MAPPED)
    }
}

pub type Binding = Option<Arc<Buffer>>;

pub fn name_of(binding: &Binding) -> u32 {
    binding.as_ref().map_or(0, |buffer| buffer.name)
}

#[derive(Clone, Default)]
pub struct BufferBindings([Binding; 4]);

impl std::ops::Index<BufferTarget> for BufferBindings {
    type Output = Binding;

    fn index(&self, target: BufferTarget) -> &Binding {
        &self.0[target as usize]
    }
}

impl std::ops::IndexMut<BufferTarget> for BufferBindings {
    fn index_mut(&mut self, target: BufferTarget) -> &mut Binding {
        &mut self.0[target as usize]
    }
}

fn checked_range(offset: isize, size: isize, length: usize) -> Result<Range<usize>> {
    let (start, size) = (to_count(offset)?, to_count(size)?);
    require(start + size <= length, GlError::invalid_value("the range passes the end of the buffer"))?;
    Ok(start..start + size)
}

impl Context {
    fn bound_buffer(&self, target: BufferTarget) -> Result<&Buffer> {
        self.buffers[target].as_deref().ok_or(GlError::invalid_operation("no buffer is bound to the target"))
    }

    pub fn gen_buffers(&mut self, count: i32, names: ClientPointer) -> Result {
        self.shared.buffers.lock().generate(count, names)
    }

    pub fn is_buffer(&self, name: u32) -> Result<bool> {
        Ok(self.shared.buffers.lock().get(name).is_some())
    }

    pub fn delete_buffers(&mut self, names: &[u32]) -> Result {
        for &name in names {
            let Some(deleted) = self.shared.buffers.lock().remove(name) else { continue };
            deleted.store.write().is_mapped = false;
            for binding in self.buffers.0.iter_mut().chain(self.arrays.bindings_mut()) {
                binding.take_if(|buffer| Arc::ptr_eq(buffer, &deleted));
            }
        }
        Ok(())
    }

    pub fn bind_buffer(&mut self, target: BufferTarget, name: u32) -> Result {
        let create = || Arc::new(Buffer { name, store: RwLock::new(Store::new(Vec::new(), Usage::StaticDraw)) });
        self.buffers[target] =
            (name != 0).then(|| self.shared.buffers.lock().get_or_create(name, create).cloned()).transpose()?;
        Ok(())
    }

    pub fn buffer_data(&mut self, target: BufferTarget, size: isize, source: ClientPointer, usage: Usage) -> Result {
        let (size, buffer) = (to_count(size)?, self.bound_buffer(target)?);
        let mut data = try_zeroed(size)?;
        if !source.is_null() {
            data.copy_from_slice(source.bytes(0, size)?);
        }
        *buffer.store.write() = Store::new(data, usage);
        Ok(())
    }

    pub fn buffer_sub_data(
        &mut self,
        target: BufferTarget,
        offset: isize,
        size: isize,
        source: ClientPointer,
    ) -> Result {
        let mut bytes = self.bound_buffer(target)?.bytes_mut()?;
        let range = checked_range(offset, size, bytes.len())?;
        bytes[range.clone()].copy_from_slice(source.bytes(0, range.len())?);
        Ok(())
    }

    pub fn get_buffer_sub_data(&self, target: BufferTarget, offset: isize, size: isize, data: ClientPointer) -> Result {
        let bytes = self.bound_buffer(target)?.bytes()?;
        data.write(&bytes[checked_range(offset, size, bytes.len())?])
    }

    pub fn map_buffer(&mut self, target: BufferTarget, access: Access) -> Result<*mut c_void> {
        let mut store = self.bound_buffer(target)?.store.write();
        require(!store.is_mapped, MAPPED)?;
        (store.is_mapped, store.access) = (true, access);
        Ok(store.data.as_mut_ptr().cast())
    }

    pub fn unmap_buffer(&mut self, target: BufferTarget) -> Result<bool> {
        let was_mapped = std::mem::take(&mut self.bound_buffer(target)?.store.write().is_mapped);
        require(was_mapped, GlError::invalid_operation("the buffer is not mapped"))?;
        Ok(true)
    }

    pub fn get_buffer_parameter(&self, target: BufferTarget, pname: u32) -> Result<Values> {
        let store = self.bound_buffer(target)?.store.read();
        Ok(match pname {
            GL_BUFFER_SIZE => store.data.len().into(),
            GL_BUFFER_USAGE => Values::enumeration(store.usage),
            GL_BUFFER_ACCESS => Values::enumeration(store.access),
            GL_BUFFER_MAPPED => store.is_mapped.into(),
            _ => return Err(GlError::UNKNOWN_PARAMETER),
        })
    }

    pub fn get_buffer_pointer(&self, target: BufferTarget, pname: u32, destination: ClientPointer) -> Result {
        require(pname == GL_BUFFER_MAP_POINTER, GlError::UNKNOWN_PARAMETER)?;
        let store = self.bound_buffer(target)?.store.read();
        destination.write(&[if store.is_mapped { store.data.as_ptr().expose_provenance() } else { 0 }])
    }

    pub(super) fn query_buffer_bindings(&self, pname: u32) -> Option<Values> {
        let target = match pname {
            GL_ARRAY_BUFFER_BINDING => BufferTarget::Array,
            GL_ELEMENT_ARRAY_BUFFER_BINDING => BufferTarget::ElementArray,
            GL_PIXEL_PACK_BUFFER_BINDING_ARB => BufferTarget::PixelPack,
            GL_PIXEL_UNPACK_BUFFER_BINDING_ARB => BufferTarget::PixelUnpack,
            _ => return None,
        };
        Some(name_of(&self.buffers[target]).into())
    }
}
