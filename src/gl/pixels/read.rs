//! `glReadPixels` (4.3.2).

use super::{extent_of, layout_of, window_area};
use crate::gl::prelude::*;
use crate::image::Format;

impl Context {
    /// The bytes of pixels outside the framebuffer are left as they were.
    pub fn read_pixels(&mut self, place: [i32; 4], format: u32, pixel_type: u32, destination: ClientPointer) -> Result {
        let (area, extent) = (window_area(place)?, extent_of([place[2], place[3]])?);
        let layout = layout_of(format, pixel_type)?;
        require(layout.format() != Format::ColorIndex, GlError::invalid_operation("the framebuffer holds no indices"))?;
        let source = self.pixel_source(layout.format().content())?;
        self.pack_image((layout, extent, 2), &self.pixel_modes.transfer, destination, |converter, bytes| {
            source.read_spans(area, |x, y, pixels| {
                converter.pack(bytes, [(x - area.left) as usize, (y - area.bottom) as usize, 0], pixels);
            })
        })
    }
}
