//! Raw elements to `u32` pixels and back, for any layout and transfer, at most a chunk at a time.
//!
//! Components travel as `f64`, which holds 32-bit depth and colour exactly. The conversions are those of OpenGL 1.5,
//! tables 2.9 and 4.7.

use super::elements::CHUNK;
use crate::image::layout::{Channel, Content, DEPTH_BITS, Encoding, Format, Layout, MAX_DEPTH};
use crate::image::transfer::{INDEX_FRACTION_BITS, Index, Transfer, quantize};
use crate::math::saturate_double;
use crate::simd::dispatch;

type Plane = [f64; CHUNK];

pub fn unpack(layout: Layout, transfer: &Transfer, elements: &[u32], pixels: &mut [u32]) {
    let index = |element| element_to_index(layout.encoding, element);
    match layout.format {
        Format::ColorIndex => map(elements, pixels, |element| transfer.index_to_color(index(element))),
        Format::Stencil => map(elements, pixels, |element| transfer.stencil(index(element)) as u8 as u32),
        Format::DepthStencil if layout.encoding == Encoding::FloatDepthStencil8 => {
            map(elements.as_chunks().0, pixels, |[depth, stencil]| {
                let mut depth = [f32::from_bits(depth).into()];
                transfer.modes.depth.apply(&mut depth);
                quantize(depth[0], MAX_DEPTH) | (transfer.stencil(whole_index(stencil as u8)) as u32) << DEPTH_BITS
            });
        }
        Format::DepthStencil => {
            map(elements, pixels, |element| element.rotate_right(8));
            super::transfer_in_place(transfer, Content::DepthStencil, pixels);
        }
        Format::Depth => {
            let plane = &mut [0.0; CHUNK][..pixels.len()];
            decode(layout, elements, 0, plane);
            transfer.modes.depth.apply(plane);
            map(plane, pixels, |depth| quantize(depth, MAX_DEPTH));
        }
        format => {
            pixels.fill(0);
            let plane = &mut [0.0; CHUNK][..pixels.len()];
            for channel in 0..4 {
                let feeds =
                    |&source: &Channel| source as usize == channel || source == Channel::Luminance && channel < 3;
                match format.channels().iter().position(feeds) {
                    Some(component) => decode(layout, elements, component, plane),
                    None => plane.fill(if channel == 3 { 1.0 } else { 0.0 }),
                }
                transfer.color(channel, plane);
                insert(plane, 8 * channel as u32, 255, pixels);
            }
        }
    }
}

pub fn pack(layout: Layout, transfer: &Transfer, pixels: &[u32], elements: &mut [u32]) {
    match layout.format {
        Format::ColorIndex => unreachable!("colours have no index"),
        Format::Stencil => map(pixels, elements, |stencil| {
            index_to_element(layout.encoding, transfer.stencil(whole_index(stencil & 0xFF)))
        }),
        Format::DepthStencil if layout.encoding == Encoding::FloatDepthStencil8 => {
            map(pixels, elements.as_chunks_mut().0, |pixel| {
                let mut depth = [f64::from(pixel & MAX_DEPTH) / f64::from(MAX_DEPTH)];
                transfer.modes.depth.apply(&mut depth);
                [
                    (saturate_double(depth[0]) as f32).to_bits(),
                    transfer.stencil(whole_index(pixel >> DEPTH_BITS)) as u8 as u32,
                ]
            });
        }
        Format::DepthStencil => {
            elements.copy_from_slice(pixels);
            super::transfer_in_place(transfer, Content::DepthStencil, elements);
            elements.iter_mut().for_each(|element| *element = element.rotate_left(8));
        }
        Format::Depth => {
            let plane = &mut [0.0; CHUNK][..pixels.len()];
            extract(pixels, 0, MAX_DEPTH, plane);
            transfer.modes.depth.apply(plane);
            encode(layout, plane, 0, elements);
        }
        format => {
            elements.fill(0);
            let mut planes: [Plane; 2] = [[0.0; CHUNK]; 2];
            let [plane, addend] = planes.each_mut().map(|plane| &mut plane[..pixels.len()]);
            for (component, &channel) in format.channels().iter().enumerate() {
                if channel == Channel::Luminance {
                    for channel in 0..3 {
                        transferred_channel(transfer, pixels, channel, addend);
                        plane.iter_mut().zip(&*addend).for_each(|(sum, addend)| *sum += addend);
                    }
                } else {
                    transferred_channel(transfer, pixels, channel as usize, plane);
                }
                encode(layout, plane, component, elements);
            }
        }
    }
}

pub fn transfer_in_place(transfer: &Transfer, content: Content, pixels: &mut [u32]) {
    let plane = &mut [0.0; CHUNK][..pixels.len()];
    let stencil = |stencil: u32| transfer.stencil(whole_index(stencil)) as u8 as u32;
    match content {
        Content::Color => {
            for channel in 0..4 {
                transferred_channel(transfer, pixels, channel, plane);
                insert(plane, 8 * channel as u32, 255, pixels);
            }
        }
        Content::Stencil => pixels.iter_mut().for_each(|pixel| *pixel = stencil(*pixel)),
        Content::Depth | Content::DepthStencil => {
            extract(pixels, 0, MAX_DEPTH, plane);
            transfer.modes.depth.apply(plane);
            insert(plane, 0, MAX_DEPTH, pixels);
            if content == Content::DepthStencil {
                pixels
                    .iter_mut()
                    .for_each(|pixel| *pixel = *pixel & MAX_DEPTH | stencil(*pixel >> DEPTH_BITS) << DEPTH_BITS);
            }
        }
    }
}

fn transferred_channel(transfer: &Transfer, pixels: &[u32], channel: usize, plane: &mut [f64]) {
    extract(pixels, 8 * channel as u32, 255, plane);
    transfer.color(channel, plane);
}

/// Reads a bit field of each word as a fraction of its largest value, which is below 2^31.
fn extract(words: &[u32], shift: u32, max: u32, plane: &mut [f64]) {
    let step = 1.0 / f64::from(max);
    dispatch!(_simd => map(words, plane, move |word| f64::from((word >> shift & max) as i32) * step));
}

fn insert(plane: &[f64], shift: u32, max: u32, words: &mut [u32]) {
    dispatch!(_simd => for (word, &value) in words.iter_mut().zip(plane) {
        *word = *word & !(max << shift) | quantize(value, max) << shift;
    });
}

/// Reads one component of each pixel.
fn decode(layout: Layout, elements: &[u32], component: usize, plane: &mut [f64]) {
    if let Some((shift, max)) = layout.encoding.field(component) {
        return extract(elements, shift, max, plane);
    }
    dispatch!(_simd => {
        let (elements, count) = (&elements[component..], plane.len());
        let mut own = [0; CHUNK];
        match layout.elements_per_pixel() {
            1 => own[..count].copy_from_slice(elements),
            2 => take_every::<2>(elements, &mut own[..count]),
            3 => take_every::<3>(elements, &mut own[..count]),
            _ => take_every::<4>(elements, &mut own[..count]),
        }
        let unused_bits = 32 - layout.encoding.element_bits();
        let step = 1.0 / f64::from(u32::MAX >> unused_bits);
        match layout.encoding {
            Encoding::F32 => map(&own, plane, |element| f32::from_bits(element).into()),
            Encoding::I8 | Encoding::I16 | Encoding::I32 => {
                map(&own, plane, |element| (2.0 * f64::from((element << unused_bits) as i32 >> unused_bits) + 1.0) * step);
            }
            _ => map(&own, plane, |element| f64::from(element) * step),
        }
    });
}

/// The loop is vectorised only if its stride is a constant.
#[inline(always)]
fn take_every<const STRIDE: usize>(elements: &[u32], taken: &mut [u32]) {
    let (groups, rest) = elements.as_chunks::<STRIDE>();
    map(groups, taken, |group| group[0]);
    map(rest, &mut taken[groups.len()..], |element| element);
}

/// Writes one component of each pixel.
fn encode(layout: Layout, plane: &[f64], component: usize, elements: &mut [u32]) {
    if let Some((shift, max)) = layout.encoding.field(component) {
        return insert(plane, shift, max, elements);
    }
    let pairs = elements.chunks_exact_mut(layout.elements_per_pixel()).map(|pixel| &mut pixel[component]).zip(plane);
    let max = u32::MAX >> (32 - layout.encoding.element_bits());
    match layout.encoding {
        Encoding::F32 => pairs.for_each(|(element, &value)| *element = (saturate_double(value) as f32).to_bits()),
        Encoding::I8 | Encoding::I16 | Encoding::I32 => {
            pairs.for_each(|(element, &value)| *element = quantize(value, max) / 2);
        }
        _ => pairs.for_each(|(element, &value)| *element = quantize(value, max)),
    }
}

fn whole_index(index: impl Into<i64>) -> Index {
    index.into() << INDEX_FRACTION_BITS
}

fn element_to_index(encoding: Encoding, element: u32) -> Index {
    match encoding {
        Encoding::I8 => whole_index(element as i8),
        Encoding::I16 => whole_index(element as i16),
        Encoding::I32 => whole_index(element as i32),
        Encoding::F32 => (f64::from(f32::from_bits(element)) * whole_index(1) as f64) as Index,
        _ => whole_index(element),
    }
}

/// Masks as table 4.6 says.
fn index_to_element(encoding: Encoding, index: i64) -> u32 {
    match encoding {
        Encoding::I8 | Encoding::I16 | Encoding::I32 => index as u32 & u32::MAX >> (33 - encoding.element_bits()),
        Encoding::F32 => (index as f32).to_bits(),
        _ => index as u32,
    }
}

#[inline(always)]
fn map<In: Copy, Out>(inputs: &[In], outputs: &mut [Out], convert: impl Fn(In) -> Out) {
    for (output, &input) in outputs.iter_mut().zip(inputs) {
        *output = convert(input);
    }
}
