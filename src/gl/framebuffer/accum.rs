//! The accumulation buffer (4.2.4): two surfaces, each with two signed 16-bit components to a pixel.

use std::sync::Arc;

use super::Role;
use crate::gl::prelude::*;
use crate::image::{Content, Picture, Sample, Surface, TILE_SHIFT};
use crate::math::{Rect, Vec4};
use crate::simd::dispatch;

pub const BITS: u32 = 16;

/// What stands for 1. As a multiple of 255 it holds every colour exactly.
const ONE: f32 = 255.0 * 128.0;

gl_enum!(pub enum Operation: "an accumulation operation" {
    GL_ACCUM => Accumulate, GL_LOAD => Load, GL_RETURN => Return, GL_MULT => Multiply, GL_ADD => Add,
});

/// The nearest integer within `low..=high`, modulo 2^16; NaN gives `low`.
#[inline(always)]
fn round_within(value: f32, low: f32, high: f32) -> u32 {
    let value = if value > low { value } else { low };
    // Adding 1.5 * 2^23 leaves the rounded integer in the low bits. Unlike a cast, this vectorises.
    ((if value < high { value } else { high }) + 12_582_912.0).to_bits() & 0xFFFF
}

#[inline(always)]
fn pack([low, high]: [f32; 2]) -> u32 {
    round_within(low, i16::MIN.into(), i16::MAX.into()) | round_within(high, i16::MIN.into(), i16::MAX.into()) << BITS
}

#[inline(always)]
fn unpack(pair: u32) -> [f32; 2] {
    [((pair << BITS) as i32 >> BITS) as f32, (pair as i32 >> BITS) as f32]
}

/// Adds the two channels of each colour that start at bit `shift`.
#[inline(always)]
fn add_colors(pairs: &mut [u32], kept: f32, colors: &[u32], shift: u32, weight: f32) {
    for (pair, color) in pairs.iter_mut().zip(colors) {
        let [low, high] = unpack(*pair);
        let [new_low, new_high] = [(color >> shift & 0xFF) as i32 as f32, (color >> (shift + 8) & 0xFF) as i32 as f32];
        *pair = pack([low * kept + new_low * weight, high * kept + new_high * weight]);
    }
}

#[inline(always)]
fn to_colors([first, second]: [&[u32]; 2], scale: f32, colors: &mut [u32], mask: u32) {
    for ((color, &first), &second) in colors.iter_mut().zip(first).zip(second) {
        *color = *color & !mask | (to_bytes(first, scale) | to_bytes(second, scale) << 16) & mask;
    }
}

#[inline(always)]
fn to_bytes(pair: u32, scale: f32) -> u32 {
    let [low, high] = unpack(pair);
    round_within(low * scale, 0.0, 255.0) | round_within(high * scale, 0.0, 255.0) << 8
}

impl Context {
    fn accum_buffer(&self) -> Option<([Arc<Surface>; 2], Rect)> {
        let window = self.framebuffers.window(Role::Draw)?;
        Some((window.accum.clone()?, window.bounds().intersection(self.scissor_area())))
    }

    pub fn clear_accum(&mut self, color: Vec4) -> Result {
        self.accum_clear_value =
            color.map(|component| if component.is_nan() { 0.0 } else { component.clamp(-1.0, 1.0) });
        Ok(())
    }

    /// Nothing that is queued uses the buffer.
    pub(in crate::gl) fn clear_accum_buffer(&mut self) -> Result {
        let Some((surfaces, area)) = self.accum_buffer() else { return Ok(()) };
        for (surface, pair) in surfaces.iter().zip(self.accum_clear_value.as_chunks::<2>().0) {
            surface.fill(area, pack(pair.map(|component| component * ONE)), !0)?;
        }
        Ok(())
    }

    pub fn accum(&mut self, operation: Operation, value: f32) -> Result {
        let (surfaces, area) =
            self.accum_buffer().ok_or(GlError::invalid_operation("there is no accumulation buffer"))?;
        let reads_same = self.framebuffers.window(Role::Read).and_then(|window| window.accum.as_ref());
        require(
            reads_same.is_some_and(|[first, _]| Arc::ptr_eq(first, &surfaces[0])),
            GlError::invalid_operation("the framebuffers to draw to and read from differ"),
        )?;
        match operation {
            _ if !self.is_rendering() => Ok(()),
            Operation::Accumulate => self.accumulate(&surfaces, area, 1.0, value),
            Operation::Load => self.accumulate(&surfaces, area, 0.0, value),
            Operation::Multiply => scale_and_bias(&surfaces, area, value, 0.0),
            Operation::Add => scale_and_bias(&surfaces, area, 1.0, value * ONE),
            Operation::Return => self.return_accumulated(&surfaces, area, value),
        }
    }

    fn accumulate(&mut self, surfaces: &[Arc<Surface>; 2], area: Rect, kept: f32, weight: f32) -> Result {
        let (source, weight) = (self.pixel_source(Content::Color)?, weight * (ONE / 255.0));
        for strip in area.strips(TILE_SHIFT) {
            let colors = source.picture(strip)?;
            for (surface, shift) in surfaces.iter().zip([0, 16]) {
                surface.edit_spans(colors.area(), 0, |x, y, pairs| {
                    dispatch!(_simd => add_colors(pairs, kept, colors.row_from(x, y), shift, weight));
                })?;
            }
        }
        Ok(())
    }

    fn return_accumulated(&mut self, surfaces: &[Arc<Surface>; 2], area: Rect, value: f32) -> Result {
        let (target, scale) = (self.draw_target()?, value * (255.0 / ONE));
        let mask = self.color_write_mask() & target.channels;
        self.complete_rendering();
        for strip in area.strips(TILE_SHIFT) {
            let [first, second] = surfaces.each_ref().map(|surface| Picture::read(surface, strip, Sample::Number(0)));
            let (first, second) = (first?, second?);
            for surface in target.colors.iter().flatten() {
                for sample in 0..target.samples.into() {
                    surface.edit_spans(strip, sample, |x, y, pixels| {
                        dispatch!(_simd => to_colors([first.row_from(x, y), second.row_from(x, y)], scale, pixels, mask));
                    })?;
                }
            }
        }
        Ok(())
    }
}

fn scale_and_bias(surfaces: &[Arc<Surface>; 2], area: Rect, scale: f32, bias: f32) -> Result {
    for surface in surfaces {
        surface.edit_spans(area, 0, |_, _, pairs| {
            pairs.iter_mut().for_each(|pair| *pair = pack(unpack(*pair).map(|component| component * scale + bias)));
        })?;
    }
    Ok(())
}
