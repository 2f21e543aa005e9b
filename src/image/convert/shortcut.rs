//! Direct loops for the layouts that programs use most. A test holds each to the general path's bytes.

use super::elements::{load_each, store_each};
use crate::image::layout::{Encoding, Format, Layout, MAX_DEPTH};
use crate::image::{GREY, quantize};
use crate::simd::{ALPHA_BITS, dispatch};

#[derive(Clone, Copy)]
pub struct Shortcut {
    pub unpack: fn(&[u8], &mut [u32]),
    pub pack: fn(&[u32], &mut [u8]),
}

/// A shortcut from two loops, which the compiler vectorises for each instruction set.
macro_rules! whole_runs {
    ($unpack:expr, $pack:expr $(, $unpack_one:expr, $pack_one:expr)?) => {
        Shortcut {
            unpack: |bytes, pixels| dispatch!(_simd => $unpack(bytes, pixels $(, $unpack_one)?)),
            pack: |pixels, bytes| dispatch!(_simd => $pack(pixels, bytes $(, $pack_one)?)),
        }
    };
}

/// A shortcut from the conversions of a single pixel.
macro_rules! each_pixel {
    ($unpack:expr, $pack:expr) => {
        whole_runs!(load_each, store_each, $unpack, $pack)
    };
}

macro_rules! short_fields {
    ($fields:expr) => {
        each_pixel!(|bytes| widen(u16::from_ne_bytes(bytes), $fields), |pixel| narrow(pixel, $fields).to_ne_bytes())
    };
}

impl Shortcut {
    pub fn find(layout: Layout, swap_bytes: bool) -> Option<Self> {
        let is_little_endian = cfg!(target_endian = "little") != swap_bytes;
        let is_first_byte_first = match layout.encoding {
            Encoding::U8 => true,
            Encoding::PackedReversed([8, 8, 8, 8]) => is_little_endian,
            Encoding::Packed([8, 8, 8, 8]) => !is_little_endian,
            _ if swap_bytes => return None,
            _ => return Self::find_in_native_order(layout),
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
            (Format::Rgb, _) => whole_runs!(unpack_triples::<false>, pack_triples::<false>),
            (Format::Bgr, _) => whole_runs!(unpack_triples::<true>, pack_triples::<true>),
            (Format::Luminance, _) => {
                each_pixel!(|[grey]| (u32::from(grey) * GREY) | ALPHA_BITS, |pixel| [luminance(pixel)])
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

    fn find_in_native_order(layout: Layout) -> Option<Self> {
        Some(match (layout.format, layout.encoding) {
            (Format::Rgb, Encoding::Packed([5, 6, 5, 0])) => short_fields!([(11, 5), (5, 6), (0, 5), (0, 0)]),
            (Format::Rgba, Encoding::Packed([4, 4, 4, 4])) => short_fields!([(12, 4), (8, 4), (4, 4), (0, 4)]),
            (Format::Rgba, Encoding::Packed([5, 5, 5, 1])) => short_fields!([(11, 5), (6, 5), (1, 5), (0, 1)]),
            (Format::Bgra, Encoding::PackedReversed([5, 5, 5, 1])) => short_fields!([(10, 5), (5, 5), (0, 5), (15, 1)]),
            (Format::Luminance, Encoding::U16) => {
                each_pixel!(|bytes| ((u32::from(u16::from_ne_bytes(bytes)) + 128) / 257 * GREY) | ALPHA_BITS, |pixel| {
                    (u16::from(luminance(pixel)) * 257).to_ne_bytes()
                })
            }
            (Format::Rgba, Encoding::F32) if cfg!(target_endian = "little") => {
                whole_runs!(unpack_float_components, pack_float_components)
            }
            (Format::Depth, Encoding::F32) => {
                each_pixel!(|bytes| quantize(f32::from_ne_bytes(bytes).into(), MAX_DEPTH), |depth| ((depth & MAX_DEPTH)
                    as i32
                    as f32
                    / MAX_DEPTH as f32)
                    .to_ne_bytes())
            }
            _ => return None,
        })
    }
}

/// The shift and the width of red, green, blue and alpha within 16 bits. A component of width 0 is absent.
type Fields = [(u16, u16); 4];

#[inline(always)]
fn widen(short: u16, fields: Fields) -> u32 {
    let mut pixel = 0;
    for (channel, (shift, width)) in fields.into_iter().enumerate() {
        let max = (1 << width) - 1;
        let byte = ((short >> shift & max) * 255 + max / 2).checked_div(max).unwrap_or(255);
        pixel |= u32::from(byte) << (8 * channel);
    }
    pixel
}

#[inline(always)]
fn narrow(pixel: u32, fields: Fields) -> u16 {
    let mut short = 0;
    for (channel, (shift, width)) in fields.into_iter().enumerate() {
        short |= ((u16::from((pixel >> (8 * channel)) as u8) * ((1 << width) - 1) + 127) / 255) << shift;
    }
    short
}

#[inline(always)]
fn unpack_float_components(bytes: &[u8], pixels: &mut [u32]) {
    for (component, &float) in bytemuck::cast_slice_mut::<_, u8>(pixels).iter_mut().zip(bytes.as_chunks().0) {
        *component = quantize(f32::from_ne_bytes(float).into(), 255) as u8;
    }
}

#[inline(always)]
fn pack_float_components(pixels: &[u32], bytes: &mut [u8]) {
    for (float, &component) in bytes.as_chunks_mut().0.iter_mut().zip(bytemuck::cast_slice::<_, u8>(pixels)) {
        *float = (f32::from(component) / 255.0).to_ne_bytes();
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
#[inline(always)]
fn unpack_triples<const BLUE_FIRST: bool>(bytes: &[u8], pixels: &mut [u32]) {
    let ((groups, last_bytes), (fours, last_pixels)) = (bytes.as_chunks::<12>(), pixels.as_chunks_mut::<4>());
    for (four, &group) in fours.iter_mut().zip(groups) {
        let [a, b, c] = bytemuck::cast::<_, [u32; 3]>(group).map(u32::from_le);
        *four =
            [a, a >> 24 | b << 8, b >> 16 | c << 16, c >> 8].map(|pixel| in_order::<BLUE_FIRST>(pixel | ALPHA_BITS));
    }
    load_each(last_bytes, last_pixels, |[a, b, c]| in_order::<BLUE_FIRST>(u32::from_le_bytes([a, b, c, 255])));
}

#[inline(always)]
fn pack_triples<const BLUE_FIRST: bool>(pixels: &[u32], bytes: &mut [u8]) {
    let ((groups, last_bytes), (fours, last_pixels)) = (bytes.as_chunks_mut::<12>(), pixels.as_chunks::<4>());
    for (group, four) in groups.iter_mut().zip(fours) {
        let [a, b, c, d] = four.map(|pixel| in_order::<BLUE_FIRST>(pixel) & !ALPHA_BITS);
        *group = bytemuck::cast([a | b << 24, b >> 8 | c << 16, c >> 16 | d << 8].map(u32::to_le));
    }
    store_each(last_pixels, last_bytes, |pixel| {
        let [a, b, c, _] = in_order::<BLUE_FIRST>(pixel).to_le_bytes();
        [a, b, c]
    });
}
