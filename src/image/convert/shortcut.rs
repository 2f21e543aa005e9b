//! Direct loops for the layouts that programs use most. A test holds each to the general path's bytes.

use super::elements::{load_each, store_each};
use crate::image::layout::{Encoding, Format, Layout};

const OPAQUE: u32 = 0xFF00_0000;
const GREY: u32 = 0x01_0101;

#[derive(Clone, Copy)]
pub struct Shortcut {
    pub unpack: fn(&[u8], &mut [u32]),
    pub pack: fn(&[u32], &mut [u8]),
}

/// A shortcut from the conversions of a single pixel.
macro_rules! each_pixel {
    ($unpack:expr, $pack:expr) => {
        Shortcut {
            unpack: |bytes, pixels| load_each(bytes, pixels, $unpack),
            pack: |pixels, bytes| store_each(pixels, bytes, $pack),
        }
    };
}

impl Shortcut {
    pub fn find(layout: Layout, swap_bytes: bool) -> Option<Self> {
        let is_little_endian = cfg!(target_endian = "little") != swap_bytes;
        let is_first_byte_first = match layout.encoding {
            Encoding::U8 => true,
            Encoding::PackedReversed([8, 8, 8, 8]) => is_little_endian,
            Encoding::Packed([8, 8, 8, 8]) => !is_little_endian,
            _ => return None,
        };
        Some(match (layout.format, is_first_byte_first) {
            (Format::Rgba, true) | (Format::Abgr, false) => each_pixel!(u32::from_le_bytes, u32::to_le_bytes),
            (Format::Abgr, true) | (Format::Rgba, false) => each_pixel!(u32::from_be_bytes, u32::to_be_bytes),
            (Format::Bgra, true) => {
                each_pixel!(|bytes| swap_red_and_blue(u32::from_le_bytes(bytes)), |pixel| swap_red_and_blue(pixel)
                    .to_le_bytes())
            }
            (Format::Bgra, false) => {
                each_pixel!(|bytes| u32::from_le_bytes(bytes).rotate_right(8), |pixel| pixel
                    .rotate_left(8)
                    .to_le_bytes())
            }
            (Format::Rgb, _) => Self { unpack: unpack_triples::<false>, pack: pack_triples::<false> },
            (Format::Bgr, _) => Self { unpack: unpack_triples::<true>, pack: pack_triples::<true> },
            (Format::Luminance, _) => {
                each_pixel!(|[grey]| (u32::from(grey) * GREY) | OPAQUE, |pixel| [luminance(pixel)])
            }
            (Format::LuminanceAlpha, _) => {
                each_pixel!(|[grey, alpha]| (u32::from(grey) * GREY) | u32::from(alpha) << 24, |pixel| [
                    luminance(pixel),
                    (pixel >> 24) as u8
                ])
            }
            (Format::Alpha, _) => each_pixel!(|[alpha]| u32::from(alpha) << 24, |pixel| [(pixel >> 24) as u8]),
            (Format::Stencil, _) => each_pixel!(|[stencil]| stencil.into(), |pixel| [pixel as u8]),
            _ => return None,
        })
    }
}

#[inline(always)]
fn swap_red_and_blue(pixel: u32) -> u32 {
    pixel & 0xFF00_FF00 | (pixel & 0x00FF_00FF).rotate_left(16)
}

#[inline(always)]
fn luminance(pixel: u32) -> u8 {
    ((pixel & 0xFF) + (pixel >> 8 & 0xFF) + (pixel >> 16 & 0xFF)).min(255) as u8
}

#[inline(always)]
fn in_order<const BLUE_FIRST: bool>(pixel: u32) -> u32 {
    if BLUE_FIRST { swap_red_and_blue(pixel) } else { pixel }
}

/// Four pixels are three words.
fn unpack_triples<const BLUE_FIRST: bool>(bytes: &[u8], pixels: &mut [u32]) {
    let ((groups, last_bytes), (fours, last_pixels)) = (bytes.as_chunks::<12>(), pixels.as_chunks_mut::<4>());
    for (four, &group) in fours.iter_mut().zip(groups) {
        let [a, b, c] = bytemuck::cast::<_, [u32; 3]>(group).map(u32::from_le);
        *four = [a, a >> 24 | b << 8, b >> 16 | c << 16, c >> 8].map(|pixel| in_order::<BLUE_FIRST>(pixel | OPAQUE));
    }
    load_each(last_bytes, last_pixels, |[a, b, c]| in_order::<BLUE_FIRST>(u32::from_le_bytes([a, b, c, 255])));
}

fn pack_triples<const BLUE_FIRST: bool>(pixels: &[u32], bytes: &mut [u8]) {
    let ((groups, last_bytes), (fours, last_pixels)) = (bytes.as_chunks_mut::<12>(), pixels.as_chunks::<4>());
    for (group, four) in groups.iter_mut().zip(fours) {
        let [a, b, c, d] = four.map(|pixel| in_order::<BLUE_FIRST>(pixel) & !OPAQUE);
        *group = bytemuck::cast([a | b << 24, b >> 8 | c << 16, c >> 16 | d << 8].map(u32::to_le));
    }
    store_each(last_pixels, last_bytes, |pixel| {
        let [a, b, c, _] = in_order::<BLUE_FIRST>(pixel).to_le_bytes();
        [a, b, c]
    });
}
