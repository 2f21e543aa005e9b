//! One image of a texture, in each of the forms that it may have: texels, S3TC blocks and surfaces.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::formats::BaseFormat;
use super::surfaces::Surfaces;
use super::targets::{Description, Region};
use crate::gl::prelude::*;
use crate::image::{Content, MAX_DEPTH, S3tc};
use crate::math::{OutOfMemory, Rect, try_grow, try_zeroed};
use crate::pipeline::Texels;

pub struct Image {
    pub description: Description,
    /// Those of a compressed image are what its blocks decode to.
    texels: Arc<Texels>,
    /// Empty unless the image is compressed.
    blocks: Vec<u8>,
    /// By layer, for those that have been rendered to.
    surfaces: BTreeMap<usize, Surfaces>,
    /// Nothing has been written, so new surfaces are right as they are.
    is_blank: bool,
}

/// Takes the new texels of a region, a run at a time.
pub struct Writer<'a> {
    data: &'a mut [u32],
    description: Description,
    region: Region,
    keeps_stencil: bool,
}

impl Writer<'_> {
    /// `fill` sets `length` pixels of a row, from a place that is relative to the region.
    #[inline]
    pub fn span(&mut self, place: [usize; 3], length: usize, fill: impl FnOnce(&mut [u32])) {
        let ([width, height, _], [x, y, z]) =
            (self.description.extent, [0, 1, 2].map(|axis| self.region.start[axis] + place[axis]));
        let texels = &mut self.data[(z * height + y) * width + x..][..length];
        let old = if self.keeps_stencil { texels.to_vec() } else { Vec::new() };
        fill(texels);
        self.description.format.base.expand(texels);
        texels.iter_mut().zip(old).for_each(|(texel, old)| *texel |= old & !MAX_DEPTH);
    }
}

/// Copies the texels first if a draw still holds them.
fn unshared(texels: &mut Arc<Texels>) -> Result<&mut [u32]> {
    if Arc::strong_count(texels) > 1 {
        let mut data = Vec::new();
        try_grow(&mut data, texels.data.len())?;
        data.extend_from_slice(&texels.data);
        *texels = Arc::new(Texels { data, ..**texels });
    }
    Ok(&mut Arc::make_mut(texels).data)
}

impl Image {
    pub fn blank(description: Description) -> Result<Self> {
        let mut data = try_zeroed(description.extent.iter().product())?;
        match description.format.base.expanded(0) {
            0 => {}
            opaque => data.fill(opaque),
        }
        Ok(Self { is_blank: true, ..Self::from_texels(description, data)? })
    }

    /// A compressed image has yet to [`Self::compress`] them.
    pub fn from_texels(description: Description, data: Vec<u32>) -> Result<Self> {
        let Description { format, extent, border } = description;
        let blocks = try_zeroed(format.compression.map_or(0, |kind| kind.image_bytes(extent[0], extent[1])))?;
        let [size, border] = [extent, border].map(|lengths| lengths.map(|length| length as i32));
        let texels = Arc::new(Texels { size, border, data });
        Ok(Self { description, texels, blocks, surfaces: BTreeMap::new(), is_blank: false })
    }

    /// These lack what was rendered since [`Self::fetch_rendered`].
    pub fn texels(&self) -> &Arc<Texels> {
        &self.texels
    }

    pub fn blocks(&self) -> &[u8] {
        &self.blocks
    }

    pub fn is_render_target(&self) -> bool {
        !self.surfaces.is_empty()
    }

    pub fn bounds(&self) -> Rect {
        Rect::of_size(self.texels.size[0], self.texels.size[1])
    }

    fn layer(&self, layer: usize) -> std::ops::Range<usize> {
        let length = self.description.extent[0] * self.description.extent[1];
        layer * length..(layer + 1) * length
    }

    pub fn surfaces(&mut self, layer: usize) -> Result<Surfaces> {
        if let Some(surfaces) = self.surfaces.get(&layer) {
            return Ok(surfaces.clone());
        }
        let surfaces = Surfaces::new(self.description.format.base, self.bounds(), 1)?;
        if !self.is_blank {
            surfaces.store(&self.texels.data[self.layer(layer)], self.description.extent[0], self.bounds())?;
        }
        Ok(self.surfaces.entry(layer).or_insert(surfaces).clone())
    }

    /// Rendering must be complete.
    pub fn fetch_rendered(&mut self) -> Result {
        for (&layer, surfaces) in self.surfaces.iter().filter(|(_, surfaces)| surfaces.have_changed()) {
            let range = self.layer(layer);
            surfaces.fetch(&mut unshared(&mut self.texels)?[range], self.description.extent[0]);
        }
        Ok(())
    }

    /// Changes a region to pixels that hold `content`. Whatever was rendered must have been fetched.
    pub fn write(&mut self, region: Region, content: Content, write: impl FnOnce(&mut Writer) -> Result) -> Result {
        let description = self.description;
        let keeps_stencil = description.format.base == BaseFormat::DepthStencil && content == Content::Depth;
        write(&mut Writer { data: unshared(&mut self.texels)?, description, region, keeps_stencil })?;
        self.is_blank = false;
        self.compress(region)?;
        Ok(self.update_surfaces(region)?)
    }

    fn update_surfaces(&self, region: Region) -> std::result::Result<(), OutOfMemory> {
        let [[x, y, _], [width, height, _]] = [region.start, region.extent].map(|numbers| numbers.map(|n| n as i32));
        self.surfaces.range(region.along(2)).try_for_each(|(&layer, surfaces)| {
            surfaces.store(
                &self.texels.data[self.layer(layer)],
                self.description.extent[0],
                Rect::new(x, y, width, height),
            )
        })
    }

    /// If the image is compressed, makes the blocks of a region from its texels.
    pub fn compress(&mut self, region: Region) -> Result {
        let stride = self.description.extent[0];
        self.change_blocks(region, |kind, rows, columns, blocks| kind.encode_band(rows, stride, columns, blocks))
    }

    /// Replaces the blocks of a region with those in `source`.
    pub fn write_blocks(&mut self, region: Region, mut source: &[u8]) -> Result {
        self.change_blocks(region, |_, _, _, blocks| {
            let (band, rest) = source.split_at(blocks.len());
            blocks.copy_from_slice(band);
            source = rest;
        })
    }

    /// Lets `change` set each row of the blocks that a region touches, and decodes them. The region starts at a block.
    fn change_blocks(
        &mut self,
        region: Region,
        mut change: impl FnMut(S3tc, &[u32], std::ops::Range<usize>, &mut [u8]),
    ) -> Result {
        let Description { format, extent: [width, height, _], .. } = self.description;
        let Some(kind) = format.compression.filter(|_| !region.is_empty()) else { return Ok(()) };
        let columns = region.start[0]..region.along(0).end.next_multiple_of(4).min(width);
        let data = unshared(&mut self.texels)?;
        for y in region.along(1).step_by(4) {
            let rows = &mut data[y * width..(y + 4).min(height) * width];
            let blocks = &mut self.blocks[kind.image_bytes(width, y)..];
            let blocks = &mut blocks[kind.image_bytes(columns.start, 1)..kind.image_bytes(columns.end, 1)];
            change(kind, rows, columns.clone(), blocks);
            kind.decode_band(blocks, rows, width, columns.clone());
        }
        Ok(())
    }
}
