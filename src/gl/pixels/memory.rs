//! Where an image lies: in the program's memory, in a pixel buffer object, or in a display list's own copy.

use std::ops::Range;
use std::sync::Arc;

use bytemuck::Pod;

use crate::gl::buffer::{Buffer, BufferTarget};
use crate::gl::prelude::*;
use crate::image::{Addressing, Converter, Extent, Layout, ReadBytes, Store, Transfer, WriteBytes};
use crate::math::try_zeroed;

/// Bytes whose range has been checked. The program's are only ever named a run at a time.
pub enum Bytes<T> {
    Client(ClientPointer),
    Ours(T),
}

impl ReadBytes for Bytes<&[u8]> {
    #[inline]
    fn read(&self, range: Range<usize>) -> &[u8] {
        match self {
            Self::Client(pointer) => pointer.bytes(range.start, range.len()).unwrap_or_default(),
            Self::Ours(bytes) => &bytes[range],
        }
    }
}

impl WriteBytes for Bytes<&mut [u8]> {
    #[inline]
    fn write(&mut self, range: Range<usize>) -> &mut [u8] {
        match self {
            Self::Client(pointer) => pointer.bytes_mut(range.start, range.len()).unwrap_or_default(),
            Self::Ours(bytes) => &mut bytes[range],
        }
    }
}

/// What a pointer argument stands for.
struct Place {
    pointer: ClientPointer,
    buffer: Option<Arc<Buffer>>,
    length: usize,
}

impl Place {
    /// Checked at each use, since another thread may replace a buffer's data.
    fn range_in(&self, buffer: &[u8]) -> Result<Range<usize>> {
        let start = if self.length == 0 { 0 } else { self.pointer.address() };
        let end = start.checked_add(self.length).filter(|&end| end <= buffer.len());
        end.map(|end| start..end).ok_or(GlError::invalid_operation("the data passes the end of the pixel buffer"))
    }

    fn client<T>(&self) -> Result<Bytes<T>> {
        if self.length > 0 {
            self.pointer.checked(0, self.length)?;
        }
        Ok(Bytes::Client(self.pointer))
    }

    fn read<R>(&self, action: impl FnOnce(&Bytes<&[u8]>) -> R) -> Result<R> {
        let Some(buffer) = &self.buffer else { return Ok(action(&self.client()?)) };
        let bytes = buffer.bytes()?;
        Ok(action(&Bytes::Ours(&bytes[self.range_in(&bytes)?])))
    }

    fn write<R>(&self, action: impl FnOnce(&mut Bytes<&mut [u8]>) -> R) -> Result<R> {
        let Some(buffer) = &self.buffer else { return Ok(action(&mut self.client()?)) };
        let mut bytes = buffer.bytes_mut()?;
        let range = self.range_in(&bytes)?;
        Ok(action(&mut Bytes::Ours(&mut bytes[range])))
    }
}

enum Source {
    /// The pointer was null.
    Absent,
    Place(Place),
    Copy(Vec<u8>),
}

/// An image that a command was given. One that is made while a list is compiled owns its bytes.
pub struct SourceImage {
    addressing: Addressing,
    source: Source,
}

impl SourceImage {
    pub fn layout(&self) -> Layout {
        self.addressing.layout()
    }

    pub fn is_absent(&self) -> bool {
        matches!(self.source, Source::Absent)
    }

    /// Does nothing if the image is absent.
    pub fn read(&self, transfer: &Transfer, action: impl FnOnce(&Converter, &Bytes<&[u8]>) -> Result) -> Result {
        let converter = Converter::new(self.addressing, transfer);
        match &self.source {
            Source::Absent => Ok(()),
            Source::Place(place) => place.read(|bytes| action(&converter, bytes))?,
            Source::Copy(bytes) => action(&converter, &Bytes::Ours(bytes)),
        }
    }

    fn copied(self) -> Result<Self> {
        let Source::Place(place) = &self.source else { return Ok(self) };
        let addressing = self.addressing.compacted().ok_or(crate::math::OutOfMemory)?;
        let mut copy = try_zeroed(addressing.end())?;
        place.read(|bytes| {
            for (to, from) in addressing.rows().zip(self.addressing.rows()) {
                copy[to].copy_from_slice(bytes.read(from));
            }
        })?;
        Ok(Self { addressing, source: Source::Copy(copy) })
    }
}

fn addressing(layout: Layout, store: Store, extent: Extent, dimensions: usize) -> Result<Addressing> {
    Addressing::new(layout, if dimensions == 3 { store } else { store.flat() }, extent)
        .ok_or(GlError::invalid_value("the image cannot fit in memory"))
}

impl Context {
    /// Fails now if using the place would, so that a command can check before it changes anything.
    fn place(&self, target: BufferTarget, pointer: ClientPointer, length: usize, element: usize) -> Result<Place> {
        let place = Place { pointer, buffer: self.buffers[target].clone(), length };
        require(
            place.buffer.is_none() || pointer.address().is_multiple_of(element),
            GlError::invalid_operation("the offset into the pixel buffer is not a multiple of the type's size"),
        )?;
        place.read(|_| ())?;
        Ok(place)
    }

    /// Whether a pointer to data to unpack leads nowhere.
    pub(in crate::gl) fn is_absent(&self, pointer: ClientPointer) -> bool {
        pointer.is_null() && self.buffers[BufferTarget::PixelUnpack].is_none()
    }

    pub(in crate::gl) fn source_image(
        &self,
        layout: Layout,
        extent: Extent,
        dimensions: usize,
        pointer: ClientPointer,
    ) -> Result<SourceImage> {
        let addressing = addressing(layout, self.pixel_stores.unpack, extent, dimensions)?;
        if self.is_absent(pointer) {
            return Ok(SourceImage { addressing, source: Source::Absent });
        }
        let place = self.place(BufferTarget::PixelUnpack, pointer, addressing.end(), layout.element_bytes())?;
        let image = SourceImage { addressing, source: Source::Place(place) };
        if self.is_compiling_list() { image.copied() } else { Ok(image) }
    }

    pub(in crate::gl) fn pack_image(
        &self,
        (layout, extent, dimensions): (Layout, Extent, usize),
        transfer: &Transfer,
        pointer: ClientPointer,
        action: impl FnOnce(&Converter, &mut Bytes<&mut [u8]>) -> Result,
    ) -> Result {
        let addressing = addressing(layout, self.pixel_stores.pack, extent, dimensions)?;
        let place = self.place(BufferTarget::PixelPack, pointer, addressing.end(), layout.element_bytes())?;
        place.write(|bytes| action(&Converter::new(addressing, transfer), bytes))?
    }

    /// Reads data to which the storage modes do not apply.
    pub(in crate::gl) fn unpack_values<T: Pod>(&self, pointer: ClientPointer, count: usize) -> Result<Vec<T>> {
        let place = self.place(BufferTarget::PixelUnpack, pointer, count * size_of::<T>(), size_of::<T>())?;
        let mut values = try_zeroed(count)?;
        place.read(|bytes| bytemuck::cast_slice_mut(&mut values).copy_from_slice(bytes.read(0..place.length)))?;
        Ok(values)
    }

    pub(in crate::gl) fn pack_values<T: Pod>(&self, pointer: ClientPointer, values: &[T]) -> Result {
        let place = self.place(BufferTarget::PixelPack, pointer, size_of_val(values), size_of::<T>())?;
        place.write(|bytes| bytes.write(0..place.length).copy_from_slice(bytemuck::cast_slice(values)))
    }
}
