//! `glDrawPixels` (3.6.4) and `glCopyPixels` (4.3.3). Colour and depth become fragments; an image that holds stencil
//! goes straight to the buffers (4.3.1).

use std::ops::Range;
use std::sync::Arc;

use super::{SourceImage, extent_of, layout_of, window_area};
use crate::gl::prelude::*;
use crate::image::{Axis, Content, DEPTH_BITS, Field, Picture, Stretch, transfer_in_place};
use crate::math::Rect;
use crate::pipeline::{PixelData, PixelImage, PixelRectangle, Target};

gl_enum!(impl Content: "a kind of pixel to copy" {
    GL_COLOR => Color, GL_DEPTH => Depth, GL_STENCIL => Stencil, GL_DEPTH_STENCIL => DepthStencil,
});

/// Those of `length` pixels along an axis that may fall within `window`, with one to spare at each end.
fn visible(length: i32, origin: f32, zoom: f32, window: Range<i32>) -> Range<i32> {
    let [a, b] = [window.start, window.end].map(|edge| (f64::from(edge) - f64::from(origin)) / f64::from(zoom));
    ((a.min(b) - 1.0) as i32).max(0)..((a.max(b) + 2.0) as i32).min(length)
}

/// Where an image goes. Pixels are counted from the image's corner.
struct Placement {
    target: Target,
    content: Content,
    origin: [f32; 2],
    zoom: [f32; 2],
    /// Only these are worth converting.
    visible: Rect,
}

impl Context {
    pub fn draw_pixels(&mut self, size: [i32; 2], format: u32, pixel_type: u32, pixels: ClientPointer) -> Result {
        let image =
            extent_of(size).and_then(|extent| self.source_image(layout_of(format, pixel_type)?, extent, 2, pixels));
        self.listable_with(image, move |gl, image| gl.draw_image(size, image))
    }

    fn draw_image(&mut self, size: [i32; 2], image: &SourceImage) -> Result {
        let placement = self.placement(size, image.layout().format().content())?;
        let Some(placement) = placement.filter(|_| !image.is_absent()) else {
            return self.draw_pixel_rectangle(GL_DRAW_PIXEL_TOKEN, None);
        };
        let (area, mut picture) = (placement.visible, Picture::new(placement.visible)?);
        image.read(&self.pixel_modes.transfer, |converter, bytes| {
            for (y, row) in area.rows().zip(picture.pixels_mut().chunks_exact_mut(area.width() as usize)) {
                converter.unpack(bytes, [area.left as usize, y as usize, 0], row);
            }
            Ok(())
        })?;
        self.draw_picture(GL_DRAW_PIXEL_TOKEN, &placement, picture, [0; 2])
    }

    /// Pixels outside the framebuffer that is read are not drawn.
    pub fn copy_pixels(&mut self, place: [i32; 4], content: Content) -> Result {
        let area = window_area(place)?;
        let placement = self.placement([place[2], place[3]], content)?;
        let source = self.pixel_source(content)?;
        let Some(placement) = placement else { return self.draw_pixel_rectangle(GL_COPY_PIXEL_TOKEN, None) };
        let visible = placement.visible;
        let [left, bottom] = [area.left.saturating_add(visible.left), area.bottom.saturating_add(visible.bottom)];
        let mut picture = source.picture(Rect::new(left, bottom, visible.width(), visible.height()))?;
        transfer_in_place(&self.pixel_modes.transfer, content, picture.pixels_mut());
        self.draw_picture(GL_COPY_PIXEL_TOKEN, &placement, picture, [area.left, area.bottom])
    }

    /// `None` if nothing can show.
    fn placement(&mut self, [width, height]: [i32; 2], content: Content) -> Result<Option<Placement>> {
        let target = self.draw_target()?;
        let has_buffers = match content {
            Content::Color => true,
            Content::Depth => target.depth.is_some(),
            Content::Stencil => target.stencil.is_some(),
            Content::DepthStencil => target.depth.is_some() && target.stencil.is_some(),
        };
        require(has_buffers, GlError::invalid_operation("there is no such buffer to draw to"))?;
        let Some(origin) = self.raster_origin().filter(|_| self.is_rendering()) else { return Ok(None) };
        let zoom = self.pixel_modes.zoom;
        let columns = visible(width, origin[0], zoom[0], target.bounds.columns());
        let rows = visible(height, origin[1], zoom[1], target.bounds.rows());
        let visible = Rect { left: columns.start, bottom: rows.start, right: columns.end, top: rows.end };
        let has_area = zoom.iter().all(|zoom| zoom.is_normal()) && !visible.is_empty();
        Ok(has_area.then_some(Placement { target, content, origin, zoom, visible }))
    }

    /// `corner` is where the whole image starts, in the picture's coordinates.
    fn draw_picture(&mut self, token: u32, placement: &Placement, picture: Picture, corner: [i32; 2]) -> Result {
        let (area, zoom) = (picture.area(), placement.zoom);
        if area.is_empty() {
            return Ok(());
        }
        let axes = [(0, area.columns()), (1, area.rows())].map(|(axis, pixels)| {
            let from = [pixels.start, pixels.end].map(f64::from);
            let to = from
                .map(|at| f64::from(placement.origin[axis]) + (at - f64::from(corner[axis])) * f64::from(zoom[axis]));
            Axis { from, to }
        });
        let data = match placement.content {
            Content::Color => PixelData::Color(picture.into_pixels()),
            Content::Depth => PixelData::Depth(picture.into_pixels()),
            Content::Stencil | Content::DepthStencil => return self.store_picture(placement, &picture, axes),
        };
        let image = Arc::new(PixelImage { width: area.width(), height: area.height(), data });
        self.draw_pixel_rectangle(
            token,
            Some(PixelRectangle { origin: axes.map(|axis| axis.to[0] as f32), zoom, image }),
        )
    }

    fn store_picture(
        &mut self,
        Placement { target, content, .. }: &Placement,
        picture: &Picture,
        axes: [Axis; 2],
    ) -> Result {
        let stretch = Stretch::new(axes, picture.area(), target.bounds.intersection(self.scissor_area()), false);
        let is_packed = *content == Content::DepthStencil;
        let stencil = Field { shift: if is_packed { DEPTH_BITS } else { 0 }, mask: self.stencil_write_mask() };
        let depth = Field { shift: 0, mask: if is_packed { self.depth_write_mask() } else { 0 } };
        self.complete_rendering();
        for (surface, field) in [(&target.stencil, stencil), (&target.depth, depth)] {
            let Some(surface) = surface.as_deref().filter(|_| field.mask != 0) else { continue };
            for sample in 0..target.samples.into() {
                stretch.write(picture, stretch.area(), (surface, sample), field)?;
            }
        }
        Ok(())
    }
}
