//! Texture targets, levels and the limits on sizes.

use super::formats::InternalFormat;
use crate::gl::prelude::*;
use crate::image::{Extent, Surface};
use crate::pipeline::TextureShape::{self, Cube, OneD, Rectangle, ThreeD, TwoD};

/// In the order of their values.
pub const SHAPES: [TextureShape; 5] = [OneD, TwoD, ThreeD, Cube, Rectangle];

/// The texels of one image, less its border: 1 GiB.
const MAX_TEXELS: usize = 1 << 28;

gl_enum!(impl TextureShape: "a texture target" {
    GL_TEXTURE_1D => OneD, GL_TEXTURE_2D => TwoD, GL_TEXTURE_3D => ThreeD, GL_TEXTURE_CUBE_MAP => Cube,
    GL_TEXTURE_RECTANGLE_ARB => Rectangle,
});

pub fn max_size(shape: TextureShape) -> usize {
    match shape {
        OneD | TwoD | Rectangle => Surface::MAX_SIZE as usize,
        Cube => 8192,
        ThreeD => 2048,
    }
}

pub fn level_count(shape: TextureShape) -> usize {
    if shape == Rectangle { 1 } else { max_size(shape).ilog2() as usize + 1 }
}

pub fn face_count(shape: TextureShape) -> usize {
    if shape == Cube { 6 } else { 1 }
}

pub fn dimensions(shape: TextureShape) -> usize {
    match shape {
        OneD => 1,
        TwoD | Cube | Rectangle => 2,
        ThreeD => 3,
    }
}

pub fn check_compressible(shape: TextureShape) -> Result {
    require(matches!(shape, TwoD | Cube), GlError::invalid_enum("S3TC is for 2D and cube map textures"))
}

/// One of a texture's images.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slot {
    pub level: usize,
    pub face: usize,
}

/// The `target` and `level` of a command about one image.
#[derive(Clone, Copy)]
pub struct ImageTarget {
    pub shape: TextureShape,
    pub slot: Slot,
    pub is_proxy: bool,
}

const WRONG_TARGET: GlError = GlError::invalid_enum("this command does not take this target");

impl ImageTarget {
    /// A command that takes images of any number of `axes` gives `None`.
    pub fn or_proxy(target: u32, level: i32, axes: Option<usize>) -> Result<Self> {
        let (shape, face, is_proxy) = match target {
            GL_PROXY_TEXTURE_1D => (OneD, 0, true),
            GL_PROXY_TEXTURE_2D => (TwoD, 0, true),
            GL_PROXY_TEXTURE_3D => (ThreeD, 0, true),
            GL_PROXY_TEXTURE_CUBE_MAP => (Cube, 0, true),
            GL_PROXY_TEXTURE_RECTANGLE_ARB => (Rectangle, 0, true),
            GL_TEXTURE_CUBE_MAP_POSITIVE_X..=GL_TEXTURE_CUBE_MAP_NEGATIVE_Z => {
                (Cube, (target - GL_TEXTURE_CUBE_MAP_POSITIVE_X) as usize, false)
            }
            GL_TEXTURE_CUBE_MAP => return Err(WRONG_TARGET),
            _ => (TextureShape::decode(target)?, 0, false),
        };
        require(axes.is_none_or(|axes| axes == dimensions(shape)), WRONG_TARGET)?;
        let level = usize::try_from(level).ok().filter(|&level| level < level_count(shape));
        let level = level.ok_or(GlError::invalid_value("the level is out of range"))?;
        Ok(Self { shape, slot: Slot { level, face }, is_proxy })
    }

    pub fn new(target: u32, level: i32, axes: Option<usize>) -> Result<Self> {
        require(!is_proxy(target), WRONG_TARGET)?;
        Self::or_proxy(target, level, axes)
    }

    /// Checks what can be wrong with a new image apart from its size.
    pub fn describe(self, format: InternalFormat, extent: Extent, border: i32) -> Result<Description> {
        let shape = self.shape;
        if format.compression.is_some() {
            check_compressible(shape)?;
        }
        let widest = i32::from(shape != Rectangle);
        require((0..=widest).contains(&border), GlError::invalid_value("the border is out of range"))?;
        require(format.compression.is_none() || border == 0, GlError::invalid_operation("S3TC allows no border"))?;
        let border = [0, 1, 2].map(|axis| if axis < dimensions(shape) { border as usize } else { 0 });
        // Cube maps may, as they do since OpenGL 3.0.
        require(
            !format.base.has_depth() || shape != ThreeD,
            GlError::invalid_operation("a 3D texture cannot hold depth"),
        )?;
        Ok(Description { format, extent, border })
    }

    /// A proxy is emptied by these faults, and reports none of them (3.8.11).
    pub fn check_size(self, description: &Description) -> Result {
        let Description { extent, border, .. } = *description;
        let holds_border = (0..3).all(|axis| extent[axis] >= 2 * border[axis]);
        require(holds_border, GlError::invalid_value("the image is smaller than its border"))?;
        require(self.shape != Cube || extent[0] == extent[1], GlError::invalid_value("a cube map's faces are square"))?;
        let inner = description.inner();
        require(
            inner.iter().all(|&length| length <= max_size(self.shape) >> self.slot.level),
            GlError::invalid_value("the image is larger than this level of a texture may be"),
        )?;
        require(inner.iter().product::<usize>() <= MAX_TEXELS, crate::math::OutOfMemory.into())
    }
}

pub fn is_proxy(target: u32) -> bool {
    ImageTarget::or_proxy(target, 0, None).is_ok_and(|target| target.is_proxy)
}

/// All of an image but its texels.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Description {
    pub format: InternalFormat,
    /// Includes the border.
    pub extent: Extent,
    pub border: Extent,
}

impl Description {
    pub fn inner(&self) -> Extent {
        [0, 1, 2].map(|axis| self.extent[axis] - 2 * self.border[axis])
    }

    pub fn is_empty(&self) -> bool {
        self.inner().contains(&0)
    }

    /// `None` for the last level.
    pub fn next_level(&self) -> Option<Self> {
        (self.inner() != [1; 3])
            .then(|| Self { extent: crate::image::halved_extent(self.extent, self.border), ..*self })
    }

    pub fn whole(&self) -> Region {
        Region { start: [0; 3], extent: self.extent }
    }

    /// The part that a sub-image command names; its offsets do not count the border.
    pub fn region<const N: usize>(&self, offset: [i32; N], extent: Extent) -> Result<Region> {
        let mut start = [0; 3];
        for axis in 0..N {
            let first = self.border[axis].checked_add_signed(offset[axis] as isize);
            let first = first.filter(|first| first + extent[axis] <= self.extent[axis]);
            start[axis] = first.ok_or(GlError::invalid_value("the region passes the edge of the image"))?;
        }
        Ok(Region { start, extent })
    }
}

/// A box within an image, counted from the corner of its border.
#[derive(Clone, Copy)]
pub struct Region {
    pub start: Extent,
    pub extent: Extent,
}

impl Region {
    pub fn is_empty(&self) -> bool {
        self.extent.contains(&0)
    }

    pub fn along(&self, axis: usize) -> std::ops::Range<usize> {
        self.start[axis]..self.start[axis] + self.extent[axis]
    }

    /// The first texel of each row, relative to the region.
    pub fn rows(&self) -> impl Iterator<Item = [usize; 3]> + use<> {
        let [_, height, depth] = if self.is_empty() { [0; 3] } else { self.extent };
        (0..depth).flat_map(move |z| (0..height).map(move |y| [0, y, z]))
    }
}
