//! What a renderbuffer, or one layer of a texture image, is rendered to.

use std::sync::Arc;

use super::formats::BaseFormat;
use crate::image::{DEPTH_BITS, Field, MAX_DEPTH, Sample, Surface};
use crate::math::{OutOfMemory, Rect};

#[derive(Clone)]
pub struct Surfaces {
    format: BaseFormat,
    pub color: Option<Arc<Surface>>,
    pub depth: Option<Arc<Surface>>,
    pub stencil: Option<Arc<Surface>>,
}

impl Surfaces {
    pub fn new(format: BaseFormat, bounds: Rect, samples: u8) -> Result<Self, OutOfMemory> {
        let surface = |wanted: bool, value| {
            wanted.then(|| Surface::new(bounds.width(), bounds.height(), samples, value).map(Arc::new)).transpose()
        };
        Ok(Self {
            format,
            color: surface(format.channels() != 0, format.contracted(0))?,
            depth: surface(format.has_depth(), 0)?,
            stencil: surface(format.has_stencil(), 0)?,
        })
    }

    /// Each surface, and the part of a texel that it holds.
    fn fields(&self) -> impl Iterator<Item = (&Surface, Field)> {
        [(&self.color, 0, self.format.channels()), (&self.depth, 0, MAX_DEPTH), (&self.stencil, DEPTH_BITS, 0xFF)]
            .into_iter()
            .filter_map(|(surface, shift, mask)| Some((surface.as_deref()?, Field { shift, mask })))
    }

    /// Copies `area` of a layer of texels to the surfaces, which must hold nothing that [`Self::fetch`] has not taken.
    pub fn store(&self, layer: &[u32], width: usize, area: Rect) -> Result<(), OutOfMemory> {
        for (surface, Field { shift, mask }) in self.fields() {
            surface.edit_spans(area, 0, |x, y, pixels| {
                for (pixel, texel) in pixels.iter_mut().zip(&layer[y as usize * width + x as usize..]) {
                    *pixel = *pixel & !mask | texel >> shift & mask;
                }
            })?;
            surface.take_changed();
        }
        Ok(())
    }

    pub fn have_changed(&self) -> bool {
        self.fields().any(|(surface, _)| surface.has_changed())
    }

    /// Copies what was rendered since the last such call to a layer of texels.
    pub fn fetch(&self, layer: &mut [u32], width: usize) {
        for (surface, Field { shift, mask }) in self.fields() {
            surface.read_changed_spans(surface.bounds(), Sample::Number(0), |x, y, pixels| {
                let texels = &mut layer[y as usize * width + x as usize..][..pixels.len()];
                for (texel, pixel) in texels.iter_mut().zip(pixels) {
                    *texel = *texel & !(mask << shift) | (pixel & mask) << shift;
                }
                self.format.expand(texels);
            });
        }
    }
}
