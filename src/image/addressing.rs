//! Where the pixels of an image lie in a program's memory (OpenGL 1.5, 3.6.4).
//!
//! Memory is only ever named a run of pixels at a time, since the padding between rows need not be mapped.

use std::ops::Range;

use super::layout::Layout;

/// Width, height and depth.
pub type Extent = [usize; 3];

/// The pack or unpack state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Store {
    pub swap_bytes: bool,
    pub lsb_first: bool,
    /// 0 stands for the image's width.
    pub row_length: u32,
    /// 0 stands for the image's height.
    pub image_height: u32,
    pub skip_pixels: u32,
    pub skip_rows: u32,
    pub skip_images: u32,
    /// 1, 2, 4 or 8.
    pub alignment: u32,
}

impl Default for Store {
    fn default() -> Self {
        Self { alignment: 4, ..Self::TIGHT }
    }
}

impl Store {
    pub const TIGHT: Self = Self {
        swap_bytes: false,
        lsb_first: false,
        row_length: 0,
        image_height: 0,
        skip_pixels: 0,
        skip_rows: 0,
        skip_images: 0,
        alignment: 1,
    };

    /// The state as it applies to one- and two-dimensional images.
    pub fn flat(self) -> Self {
        Self { image_height: 0, skip_images: 0, ..self }
    }
}

/// An image's layout, size and store state, checked so that no offset within it overflows.
#[derive(Clone, Copy, Debug)]
pub struct Addressing {
    pub(super) layout: Layout,
    pub(super) store: Store,
    extent: Extent,
    row_stride: usize,
    image_stride: usize,
    end: usize,
}

impl Addressing {
    /// `None` if the image reaches further than any allocation can.
    pub fn new(layout: Layout, store: Store, extent: Extent) -> Option<Self> {
        let mut addressing = Self { layout, store, extent, row_stride: 0, image_stride: 0, end: 0 };
        if addressing.is_empty() {
            return Some(addressing);
        }
        let [width, height, depth] = extent;
        let stated_or = |stated: u32, actual| if stated == 0 { actual } else { stated as usize };
        let bytes_of = |pixels: usize| Some(pixels.checked_mul(layout.pixel_bits())?.div_ceil(8));
        let last = |skipped: u32, count: usize| (count - 1).checked_add(skipped as usize);
        let row_stride = bytes_of(stated_or(store.row_length, width))?.next_multiple_of(store.alignment as usize);
        let image_stride = row_stride.saturating_mul(stated_or(store.image_height, height));
        addressing.end = image_stride
            .checked_mul(last(store.skip_images, depth)?)?
            .checked_add(row_stride.checked_mul(last(store.skip_rows, height)?)?)?
            .checked_add(bytes_of(width.checked_add(store.skip_pixels as usize)?)?)?;
        isize::try_from(addressing.end).ok()?;
        Some(Self { row_stride, image_stride, ..addressing })
    }

    pub fn layout(&self) -> Layout {
        self.layout
    }

    pub fn is_empty(&self) -> bool {
        self.extent.contains(&0)
    }

    /// One past the last byte of the image.
    pub fn end(&self) -> usize {
        self.end
    }

    /// The bytes that hold `count` pixels of a row, and how many bits of the first one precede them.
    #[inline]
    pub fn span(&self, [x, y, z]: [usize; 3], count: usize) -> (Range<usize>, usize) {
        let [width, height, depth] = self.extent;
        // Readers of raw pointers rely on this.
        assert!(x <= width && count <= width - x && y < height && z < depth, "a span outside its image");
        let row = (z + self.store.skip_images as usize) * self.image_stride
            + (y + self.store.skip_rows as usize) * self.row_stride;
        let first_bit = (x + self.store.skip_pixels as usize) * self.layout.pixel_bits();
        let end_bit = first_bit + count * self.layout.pixel_bits();
        (row + first_bit / 8..row + end_bit.div_ceil(8), first_bit % 8)
    }

    /// The same image without padding or skipped bytes, for a private copy. Rows keep their length in bytes.
    pub fn compacted(&self) -> Option<Self> {
        let skip_pixels = if self.layout.pixel_bits() == 1 { self.store.skip_pixels % 8 } else { 0 };
        let row_length = u32::try_from(self.extent[0]).ok()?.checked_add(skip_pixels)?;
        let Store { swap_bytes, lsb_first, .. } = self.store;
        Self::new(self.layout, Store { swap_bytes, lsb_first, skip_pixels, row_length, ..Store::TIGHT }, self.extent)
    }

    /// The bytes of each row, bottom row and first image first.
    pub fn rows(&self) -> impl Iterator<Item = Range<usize>> + '_ {
        let [width, height, depth] = if self.is_empty() { [0; 3] } else { self.extent };
        (0..depth).flat_map(move |z| (0..height).map(move |y| self.span([0, y, z], width).0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::image::{Encoding, Format};

    fn rgb() -> Layout {
        Layout::new(Format::Rgb, Encoding::U8).unwrap()
    }

    #[test]
    fn rows_are_aligned_but_the_last_is_not_padded() {
        let addressing = Addressing::new(rgb(), Store::default(), [3, 2, 1]).unwrap();
        assert_eq!(addressing.rows().collect::<Vec<_>>(), [0..9, 12..21]);
        assert_eq!(addressing.end(), 21);
    }

    #[test]
    fn skips_select_a_box() {
        let store =
            Store { row_length: 10, image_height: 5, skip_pixels: 2, skip_rows: 1, skip_images: 1, ..Store::TIGHT };
        let addressing = Addressing::new(rgb(), store, [2, 1, 2]).unwrap();
        assert_eq!(addressing.rows().collect::<Vec<_>>(), [186..192, 336..342]);
        assert_eq!(addressing.compacted().unwrap().rows().collect::<Vec<_>>(), [0..6, 6..12]);
    }

    #[test]
    fn bitmaps_skip_bits() {
        let store = Store { skip_pixels: 14, row_length: 33, alignment: 2, ..Store::TIGHT };
        let addressing = Addressing::new(Layout::BITMAP, store, [3, 2, 1]).unwrap();
        assert_eq!(addressing.span([0, 1, 0], 3), (7..9, 6));
        assert_eq!(addressing.compacted().unwrap().span([0, 1, 0], 3), (2..4, 6));
    }

    #[test]
    fn overflow_is_refused_unless_the_image_is_empty() {
        let huge = i32::MAX as usize;
        assert!(Addressing::new(rgb(), Store::TIGHT, [huge; 3]).is_none());
        assert_eq!(Addressing::new(rgb(), Store::TIGHT, [huge, huge, 0]).unwrap().rows().count(), 0);
    }
}
