//! Bytes to raw elements and back: element size, byte swapping and bit order.

use crate::image::Addressing;

/// The pixels converted at a time: whole bytes of a bitmap, and planes that stay in the first-level cache.
pub const CHUNK: usize = 64;

pub type Elements = [u32; 4 * CHUNK];

pub fn load(addressing: &Addressing, bytes: &[u8], first_bit: usize, elements: &mut [u32]) {
    match (addressing.layout.encoding.element_bits(), addressing.store.swap_bytes) {
        (1, _) => {
            for (bit, element) in (first_bit..).zip(elements) {
                *element = (bytes[bit / 8] & bit_mask(addressing, bit) != 0).into();
            }
        }
        (8, _) => load_each(bytes, elements, |[byte]| byte.into()),
        (16, false) => load_each(bytes, elements, |bytes| u16::from_ne_bytes(bytes).into()),
        (16, true) => load_each(bytes, elements, |bytes| u16::from_ne_bytes(bytes).swap_bytes().into()),
        (_, false) => load_each(bytes, elements, u32::from_ne_bytes),
        (_, true) => load_each(bytes, elements, |bytes| u32::from_ne_bytes(bytes).swap_bytes()),
    }
}

/// Keeps the low bits of each element. A bitmap's neighbouring bits are left as they were.
pub fn store(addressing: &Addressing, elements: &[u32], bytes: &mut [u8], first_bit: usize) {
    match (addressing.layout.encoding.element_bits(), addressing.store.swap_bytes) {
        (1, _) => {
            for (bit, element) in (first_bit..).zip(elements) {
                let mask = bit_mask(addressing, bit);
                bytes[bit / 8] = bytes[bit / 8] & !mask | if element & 1 == 1 { mask } else { 0 };
            }
        }
        (8, _) => store_each(elements, bytes, |element| [element as u8]),
        (16, false) => store_each(elements, bytes, |element| (element as u16).to_ne_bytes()),
        (16, true) => store_each(elements, bytes, |element| (element as u16).swap_bytes().to_ne_bytes()),
        (_, false) => store_each(elements, bytes, u32::to_ne_bytes),
        (_, true) => store_each(elements, bytes, |element| element.swap_bytes().to_ne_bytes()),
    }
}

fn bit_mask(addressing: &Addressing, bit: usize) -> u8 {
    if addressing.store.lsb_first { 1 << (bit % 8) } else { 0x80 >> (bit % 8) }
}

#[inline(always)]
pub fn load_each<const SIZE: usize>(bytes: &[u8], words: &mut [u32], convert: impl Fn([u8; SIZE]) -> u32) {
    words.iter_mut().zip(bytes.as_chunks().0).for_each(|(word, bytes)| *word = convert(*bytes));
}

#[inline(always)]
pub fn store_each<const SIZE: usize>(words: &[u32], bytes: &mut [u8], convert: impl Fn(u32) -> [u8; SIZE]) {
    bytes.as_chunks_mut().0.iter_mut().zip(words).for_each(|(bytes, word)| *bytes = convert(*word));
}
