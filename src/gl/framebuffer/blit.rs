//! `glBlitFramebuffer`. Only the scissor test applies to it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::Role;
use crate::gl::prelude::*;
use crate::image::{Axis, Field, Picture, Sample, Stretch, Surface, TILE_SHIFT};
use crate::math::{OutOfMemory, Rect};
use crate::pipeline::Filter;
use crate::render::in_parallel;

/// One buffer's part of a blit.
struct BufferCopy<'a> {
    from: &'a Arc<Surface>,
    to: &'a Arc<Surface>,
    /// What stands for a pixel's samples when the destination has only one.
    resolve: Sample,
    mask: u32,
}

impl BufferCopy<'_> {
    fn run(&self, stretch: &Stretch) -> Result {
        let (area, field) = (stretch.area(), Field { shift: 0, mask: self.mask });
        // A copy within one surface must read everything before it writes.
        let parts: Vec<_> =
            if Arc::ptr_eq(self.from, self.to) { vec![area] } else { area.strips(TILE_SHIFT).collect() };
        let has_failed = AtomicBool::new(false);
        in_parallel(parts.into_iter(), area.area(), |part| {
            has_failed.fetch_or(self.copy(stretch, part, field).is_err(), Relaxed);
        });
        require(!has_failed.into_inner(), OutOfMemory.into())
    }

    fn copy(&self, stretch: &Stretch, part: Rect, field: Field) -> Result {
        for sample in 0..usize::from(self.to.samples()) {
            let source = if self.from.samples() == self.to.samples() { Sample::Number(sample) } else { self.resolve };
            let picture = Picture::read(self.from, stretch.source_of(part), source)?;
            stretch.write(&picture, part, (self.to, sample), field)?;
        }
        Ok(())
    }
}

impl Context {
    /// Both rectangles are given as x0, y0, x1, y1.
    pub fn blit_framebuffer(&mut self, from: [i32; 4], to: [i32; 4], buffers: u32, filter: Filter) -> Result {
        const ALL: u32 = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;
        require(buffers & !ALL == 0, GlError::invalid_value("only colour, depth and stencil can be blitted"))?;
        let (source, destination) = (self.framebuffers.target(Role::Read)?, self.draw_target()?);
        let is_linear = filter == Filter::Linear;
        require(
            !is_linear || buffers & !GL_COLOR_BUFFER_BIT == 0,
            GlError::invalid_operation("depth and stencil cannot be filtered"),
        )?;
        let size = |[x0, y0, x1, y1]: [i32; 4]| [x0.abs_diff(x1), y0.abs_diff(y1)];
        require(
            source.samples.max(destination.samples) == 1 || size(from) == size(to),
            GlError::invalid_operation("a multisampled blit cannot scale"),
        )?;
        if size(from).contains(&0) || size(to).contains(&0) {
            return Ok(());
        }
        let axes = [0, 1].map(|axis| {
            let ends = |corners: [i32; 4]| [corners[axis], corners[axis + 2]].map(f64::from);
            Axis { from: ends(from), to: ends(to) }
        });
        let stretch =
            Stretch::new(axes, source.bounds, destination.bounds.intersection(self.scissor_area()), is_linear);
        self.complete_rendering();
        let ([first, second], channels) = (&destination.colors, destination.channels);
        for (bit, from, to, resolve, mask) in [
            (GL_COLOR_BUFFER_BIT, &source.colors[0], second, Sample::Resolved, channels),
            (GL_COLOR_BUFFER_BIT, &source.colors[0], first, Sample::Resolved, channels),
            (GL_DEPTH_BUFFER_BIT, &source.depth, &destination.depth, Sample::Number(0), !0),
            (GL_STENCIL_BUFFER_BIT, &source.stencil, &destination.stencil, Sample::Number(0), !0),
        ] {
            // A buffer that either side lacks is left out.
            if let Some((from, to)) = from.as_ref().zip(to.as_ref()).filter(|_| buffers & bit != 0) {
                BufferCopy { from, to, resolve, mask }.run(&stretch)?;
            }
        }
        Ok(())
    }
}
