//! The one pixel converter: between any [`Layout`](super::Layout) and the `u32`s described by [`Content`].
//!
//! The general path takes a run of pixels in chunks through three steps: bytes to raw elements (`elements`), elements
//! to a plane of numbers for each component, where the transfer operations run, and planes to `u32`s (`general`).
//! Packing is the reverse. Common layouts have `shortcut`s that give the same bytes when the transfer does nothing.

mod elements;
mod general;
mod shortcut;
#[cfg(test)]
mod tests;

use self::elements::{CHUNK, Elements};
use self::shortcut::Shortcut;
use super::{Addressing, Content, Transfer};

/// Memory that an image is read from. Only ranges that the image's [`Addressing`] gave are asked for.
pub trait ReadBytes {
    fn read(&self, range: std::ops::Range<usize>) -> &[u8];
}

/// Memory that an image is written to, on the same terms.
pub trait WriteBytes {
    fn write(&mut self, range: std::ops::Range<usize>) -> &mut [u8];
}

impl ReadBytes for [u8] {
    fn read(&self, range: std::ops::Range<usize>) -> &[u8] {
        &self[range]
    }
}

impl WriteBytes for [u8] {
    fn write(&mut self, range: std::ops::Range<usize>) -> &mut [u8] {
        &mut self[range]
    }
}

/// Converts runs of one image's pixels.
pub struct Converter<'a> {
    addressing: Addressing,
    transfer: &'a Transfer,
    shortcut: Option<Shortcut>,
}

impl<'a> Converter<'a> {
    pub fn new(addressing: Addressing, transfer: &'a Transfer) -> Self {
        let shortcut = Shortcut::find(addressing.layout, addressing.store.swap_bytes)
            .filter(|_| transfer.is_identity(addressing.layout.format.content()));
        Self { addressing, transfer, shortcut }
    }

    /// Fills `pixels` from the run of the image that starts at `start`.
    pub fn unpack(&self, memory: &(impl ReadBytes + ?Sized), start: [usize; 3], pixels: &mut [u32]) {
        let (range, first_bit) = self.addressing.span(start, pixels.len());
        match self.shortcut {
            Some(shortcut) => (shortcut.unpack)(memory.read(range), pixels),
            None => self.unpack_chunks(memory.read(range), first_bit, pixels, |elements, pixels| {
                general::unpack(self.addressing.layout, self.transfer, elements, pixels);
            }),
        }
    }

    /// Stores `pixels` in the run of the image that starts at `start`. Colours cannot be packed as indices.
    pub fn pack(&self, memory: &mut (impl WriteBytes + ?Sized), start: [usize; 3], pixels: &[u32]) {
        let (range, first_bit) = self.addressing.span(start, pixels.len());
        match self.shortcut {
            Some(shortcut) => (shortcut.pack)(pixels, memory.write(range)),
            None => self.pack_chunks(pixels, memory.write(range), first_bit, |pixels, elements| {
                general::pack(self.addressing.layout, self.transfer, pixels, elements);
            }),
        }
    }

    /// Reads a run of a bitmap as zeros and ones, with no transfer.
    pub fn unpack_bits(&self, memory: &(impl ReadBytes + ?Sized), start: [usize; 3], bits: &mut [u32]) {
        let (range, first_bit) = self.addressing.span(start, bits.len());
        elements::load(&self.addressing, memory.read(range), first_bit, bits);
    }

    /// The reverse of [`Self::unpack_bits`].
    pub fn pack_bits(&self, memory: &mut (impl WriteBytes + ?Sized), start: [usize; 3], bits: &[u32]) {
        let (range, first_bit) = self.addressing.span(start, bits.len());
        elements::store(&self.addressing, bits, memory.write(range), first_bit);
    }

    fn unpack_chunks(&self, bytes: &[u8], first_bit: usize, pixels: &mut [u32], decode: impl Fn(&[u32], &mut [u32])) {
        let (layout, mut elements): (_, Elements) = (self.addressing.layout, [0; _]);
        for (index, pixels) in pixels.chunks_mut(CHUNK).enumerate() {
            let elements = &mut elements[..pixels.len() * layout.elements_per_pixel()];
            elements::load(&self.addressing, &bytes[index * CHUNK / 8 * layout.pixel_bits()..], first_bit, elements);
            decode(elements, pixels);
        }
    }

    fn pack_chunks(&self, pixels: &[u32], bytes: &mut [u8], first_bit: usize, encode: impl Fn(&[u32], &mut [u32])) {
        let (layout, mut elements): (_, Elements) = (self.addressing.layout, [0; _]);
        for (index, pixels) in pixels.chunks(CHUNK).enumerate() {
            let elements = &mut elements[..pixels.len() * layout.elements_per_pixel()];
            encode(pixels, elements);
            let bytes = &mut bytes[index * CHUNK / 8 * layout.pixel_bits()..];
            elements::store(&self.addressing, elements, bytes, first_bit);
        }
    }
}

/// Applies the transfer operations to pixels that are copied without leaving the library.
pub fn transfer_in_place(transfer: &Transfer, content: Content, pixels: &mut [u32]) {
    if !transfer.is_identity(content) {
        pixels.chunks_mut(CHUNK).for_each(|pixels| general::transfer_in_place(transfer, content, pixels));
    }
}
