//! The buffer that pixels are read or copied from (4.3.2).

use std::sync::Arc;

use super::Role;
use crate::gl::prelude::*;
use crate::image::{Content, DEPTH_BITS, Picture, Sample, Surface};
use crate::math::Rect;
use crate::pipeline::Target;

pub struct PixelSource {
    surface: Arc<Surface>,
    /// Goes above the depth.
    packed_stencil: Option<Arc<Surface>>,
    sample: Sample,
    bounds: Rect,
}

impl PixelSource {
    /// `None` if the framebuffer lacks the buffer. Of several samples, colours give their mean and the rest the first.
    fn new(target: &Target, content: Content) -> Option<Self> {
        let (surface, packed_stencil) = match content {
            Content::Color => (&target.colors[0], None),
            Content::Depth => (&target.depth, None),
            Content::Stencil => (&target.stencil, None),
            Content::DepthStencil => (&target.depth, Some(target.stencil.clone()?)),
        };
        let sample = if content == Content::Color { Sample::Resolved } else { Sample::Number(0) };
        Some(Self { surface: surface.clone()?, packed_stencil, sample, bounds: target.bounds })
    }

    /// Visits the part of `area` that is within the framebuffer.
    pub fn read_spans(&self, area: Rect, mut visit: impl FnMut(i32, i32, &[u32])) -> Result {
        let area = area.intersection(self.bounds);
        let Some(stencil) = &self.packed_stencil else {
            self.surface.read_spans(area, self.sample, visit);
            return Ok(());
        };
        let (stencil, mut packed) = (Picture::read(stencil, area, self.sample)?, Vec::new());
        self.surface.read_spans(area, self.sample, |x, y, depths| {
            packed.clear();
            packed.extend(
                depths.iter().zip(stencil.row_from(x, y)).map(|(depth, stencil)| depth | stencil << DEPTH_BITS),
            );
            visit(x, y, &packed);
        });
        Ok(())
    }

    /// The part of `area` that is within the framebuffer.
    pub fn picture(&self, area: Rect) -> Result<Picture> {
        let mut picture = Picture::new(area.intersection(self.bounds))?;
        self.read_spans(area, |x, y, pixels| picture.write(x, y, pixels))?;
        Ok(picture)
    }
}

impl Context {
    /// Completes rendering.
    pub(in crate::gl) fn pixel_source(&mut self, content: Content) -> Result<PixelSource> {
        let target = self.framebuffers.target(Role::Read)?;
        require(
            target.samples == 1 || self.framebuffers.object(Role::Read).is_none(),
            GlError::invalid_operation("a multisampled framebuffer object can only be read by a blit"),
        )?;
        self.complete_rendering();
        PixelSource::new(&target, content).ok_or(GlError::invalid_operation("there is no such buffer to read"))
    }
}
