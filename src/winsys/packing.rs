//! Colours as the host keeps them: in an OSMesa buffer, an X image or a file.
//!
//! One routine, driven by channel masks, converts every format. The common formats call it with constant masks, so
//! that the compiler turns each into its own vectorised loop.

use crate::math::Rect;

/// One pixel: an integer of two to four bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Packing {
    pub bytes: usize,
    /// The adjacent bits of red, green, blue and alpha; 0 for a channel that is not stored.
    pub masks: [u32; 4],
    pub is_big_endian: bool,
}

impl Packing {
    pub const RGBA: Self = Self::new(4, [0xFF, 0xFF00, 0xFF_0000, 0xFF00_0000]);
    pub const BGRA: Self = Self::new(4, [0xFF_0000, 0xFF00, 0xFF, 0xFF00_0000]);
    pub const ARGB: Self = Self::new(4, [0xFF00, 0xFF_0000, 0xFF00_0000, 0xFF]);
    pub const BGRX: Self = Self::new(4, [0xFF_0000, 0xFF00, 0xFF, 0]);
    pub const RGB: Self = Self::new(3, [0xFF, 0xFF00, 0xFF_0000, 0]);
    pub const BGR: Self = Self::new(3, [0xFF_0000, 0xFF00, 0xFF, 0]);
    pub const RGB_565: Self = Self::new(2, [0xF800, 0x07E0, 0x001F, 0]);

    const fn new(bytes: usize, masks: [u32; 4]) -> Self {
        Self { bytes, masks, is_big_endian: false }
    }

    /// The channel in each byte, if there are four and each is whole. Alpha fills one that is not used.
    pub fn byte_order(self) -> Option<[u8; 4]> {
        let mut order = [3; 4];
        for (channel, mask) in (0..).zip(self.masks).filter(|&(_, mask)| mask != 0) {
            order[(0..4).find(|byte| self.in_byte_order(mask) == 0xFF << (8 * byte))?] = channel;
        }
        (self.bytes == 4).then_some(order)
    }

    pub fn has_alpha(self) -> bool {
        self.masks[3] != 0
    }

    #[inline]
    fn pack_all(self, colors: &[u32], bytes: &mut [u8]) {
        self.specialised(
            #[inline(always)]
            |packing| {
                for (color, pixel) in colors.iter().zip(bytes.chunks_exact_mut(packing.bytes)) {
                    let value = packing.in_byte_order(packing.pack(*color));
                    pixel.copy_from_slice(&value.to_le_bytes()[..packing.bytes]);
                }
            },
        );
    }

    #[inline]
    fn unpack_all(self, bytes: &[u8], colors: &mut [u32]) {
        self.specialised(
            #[inline(always)]
            |packing| {
                for (color, pixel) in colors.iter_mut().zip(bytes.chunks_exact(packing.bytes)) {
                    let mut value = [0; 4];
                    value[..packing.bytes].copy_from_slice(pixel);
                    *color = packing.unpack(packing.in_byte_order(u32::from_le_bytes(value)));
                }
            },
        );
    }

    #[inline(always)]
    fn specialised(self, mut work: impl FnMut(Self)) {
        match self {
            Self::RGBA => work(Self::RGBA),
            Self::BGRX => work(Self::BGRX),
            Self::BGRA => work(Self::BGRA),
            Self::ARGB => work(Self::ARGB),
            Self::RGB => work(Self::RGB),
            Self::BGR => work(Self::BGR),
            Self::RGB_565 => work(Self::RGB_565),
            other => work(other),
        }
    }

    #[inline(always)]
    fn in_byte_order(self, value: u32) -> u32 {
        if self.is_big_endian { value.swap_bytes() >> (32 - 8 * self.bytes) } else { value }
    }

    #[inline(always)]
    fn pack(self, color: u32) -> u32 {
        let field = |channel: usize| match self.masks[channel] {
            0 => 0,
            mask => {
                let shift = mask.trailing_zeros();
                rescale(color >> (8 * channel) & 0xFF, 0xFF, mask >> shift) << shift
            }
        };
        field(0) | field(1) | field(2) | field(3)
    }

    #[inline(always)]
    fn unpack(self, value: u32) -> u32 {
        let byte = |channel: usize| match self.masks[channel] {
            0 => 0xFF,
            mask => {
                let shift = mask.trailing_zeros();
                rescale((value & mask) >> shift, mask >> shift, 0xFF)
            }
        };
        byte(0) | byte(1) << 8 | byte(2) << 16 | byte(3) << 24
    }
}

/// The nearest value on another scale.
#[inline(always)]
fn rescale(value: u32, from: u32, to: u32) -> u32 {
    if from == to { value } else { (value * to + from / 2) / from }
}

/// How the pixels of a picture lie in a run of bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Raster {
    pub packing: Packing,
    pub width: i32,
    pub height: i32,
    /// Bytes from one row to the next.
    pub stride: usize,
    pub is_top_down: bool,
}

impl Raster {
    /// Rows without padding.
    pub fn tight(packing: Packing, size: Rect, is_top_down: bool) -> Self {
        let (width, height) = (size.width(), size.height());
        Self { packing, width, height, stride: width as usize * packing.bytes, is_top_down }
    }

    /// The bytes up to the end of the last pixel.
    pub fn byte_count(self) -> usize {
        (self.height as usize - 1) * self.stride + self.width as usize * self.packing.bytes
    }

    /// Stores a run of colours that starts at window position (x, y).
    #[inline]
    pub fn write(self, bytes: &mut [u8], x: i32, y: i32, colors: &[u32]) {
        self.packing.pack_all(colors, &mut bytes[self.offset(x, y)..][..colors.len() * self.packing.bytes]);
    }

    #[inline]
    pub fn read(self, bytes: &[u8], x: i32, y: i32, colors: &mut [u32]) {
        self.packing.unpack_all(&bytes[self.offset(x, y)..][..colors.len() * self.packing.bytes], colors);
    }

    #[inline]
    pub fn offset(self, x: i32, y: i32) -> usize {
        let row = if self.is_top_down { self.height - 1 - y } else { y };
        row as usize * self.stride + x as usize * self.packing.bytes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn packed(packing: Packing, color: u32) -> Vec<u8> {
        let mut bytes = vec![0; packing.bytes];
        packing.pack_all(&[color], &mut bytes);
        bytes
    }

    #[test]
    fn bytes_come_in_the_order_of_the_name() {
        assert_eq!(packed(Packing::RGBA, 0x0403_0201), [1, 2, 3, 4]);
        assert_eq!(packed(Packing::BGRA, 0x0403_0201), [3, 2, 1, 4]);
        assert_eq!(packed(Packing::ARGB, 0x0403_0201), [4, 1, 2, 3]);
        assert_eq!(packed(Packing::RGB, 0x0403_0201), [1, 2, 3]);
        assert_eq!(packed(Packing::BGR, 0x0403_0201), [3, 2, 1]);
    }

    #[test]
    fn big_endian_pixels_start_with_their_high_byte() {
        assert_eq!(packed(Packing { is_big_endian: true, ..Packing::BGRX }, 0x0403_0201), [0, 1, 2, 3]);
        assert_eq!(packed(Packing { is_big_endian: true, ..Packing::RGB_565 }, 0xFF), [0xF8, 0]);
    }

    #[test]
    fn every_16_bit_pixel_survives_a_round_trip() {
        for value in 0..=0xFFFF {
            assert_eq!(Packing::RGB_565.pack(Packing::RGB_565.unpack(value)), value);
        }
    }

    #[test]
    fn white_fills_channels_wider_than_a_byte() {
        assert_eq!(Packing::new(4, [0x3FF << 20, 0x3FF << 10, 0x3FF, 0]).pack(!0), 0x3FFF_FFFF);
    }
}
