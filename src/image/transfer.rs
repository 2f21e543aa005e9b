//! The arithmetic and the look-up tables that pixels pass through on their way in or out (OpenGL 1.5, 3.6.5).

use super::layout::Content;
use crate::math::saturate_double;

/// A colour or stencil index in fixed point.
pub(super) type Index = i64;
pub(super) const INDEX_FRACTION_BITS: u32 = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ScaleBias {
    pub scale: f32,
    pub bias: f32,
}

impl ScaleBias {
    const IDENTITY: Self = Self { scale: 1.0, bias: 0.0 };

    pub(super) fn apply(self, values: &mut [f64]) {
        if self != Self::IDENTITY {
            values.iter_mut().for_each(|value| *value = *value * f64::from(self.scale) + f64::from(self.bias));
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TransferModes {
    pub color: [ScaleBias; 4],
    pub depth: ScaleBias,
    pub index_shift: i32,
    pub index_offset: i32,
    pub map_color: bool,
    pub map_stencil: bool,
}

impl TransferModes {
    const IDENTITY: Self = Self {
        color: [ScaleBias::IDENTITY; 4],
        depth: ScaleBias::IDENTITY,
        index_shift: 0,
        index_offset: 0,
        map_color: false,
        map_stencil: false,
    };
}

impl Default for TransferModes {
    fn default() -> Self {
        Self::IDENTITY
    }
}

/// Names a look-up table. A number is a colour channel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Map {
    IndexToIndex,
    StencilToStencil,
    IndexToColor(usize),
    ColorToColor(usize),
}

impl Map {
    pub fn is_addressed_by_index(self) -> bool {
        !matches!(self, Self::ColorToColor(_))
    }

    pub fn holds_indices(self) -> bool {
        matches!(self, Self::IndexToIndex | Self::StencilToStencil)
    }

    fn slot(self) -> usize {
        match self {
            Self::IndexToIndex => 0,
            Self::StencilToStencil => 1,
            Self::IndexToColor(channel) => 2 + channel,
            Self::ColorToColor(channel) => 6 + channel,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Transfer {
    pub modes: TransferModes,
    /// Empty stands for the initial table, a single 0.
    maps: [Vec<f64>; 10],
}

impl Transfer {
    pub const IDENTITY: &'static Self = &Self { modes: TransferModes::IDENTITY, maps: [const { Vec::new() }; 10] };

    pub fn map(&self, map: Map) -> &[f64] {
        match &self.maps[map.slot()][..] {
            [] => &[0.0],
            entries => entries,
        }
    }

    /// A table that is addressed by index needs a power of two of entries.
    pub fn set_map(&mut self, map: Map, mut entries: Vec<f64>) {
        if !map.holds_indices() {
            entries.iter_mut().for_each(|entry| *entry = saturate_double(*entry));
        }
        self.maps[map.slot()] = entries;
    }

    pub fn is_identity(&self, content: Content) -> bool {
        let modes = &self.modes;
        match content {
            Content::Color => modes.color == [ScaleBias::IDENTITY; 4] && !modes.map_color,
            Content::Depth => modes.depth == ScaleBias::IDENTITY,
            Content::Stencil => modes.index_shift == 0 && modes.index_offset == 0 && !modes.map_stencil,
            Content::DepthStencil => self.is_identity(Content::Depth) && self.is_identity(Content::Stencil),
        }
    }

    pub(super) fn color(&self, channel: usize, values: &mut [f64]) {
        self.modes.color[channel].apply(values);
        if self.modes.map_color {
            let map = self.map(Map::ColorToColor(channel));
            values.iter_mut().for_each(|value| *value = map[quantize(*value, map.len() as u32 - 1) as usize]);
        }
    }

    pub(super) fn index_to_color(&self, index: Index) -> u32 {
        let index = self.shift_and_offset(index);
        u32::from_le_bytes(
            [0, 1, 2, 3].map(|channel| quantize(self.look_up(Map::IndexToColor(channel), index), 255) as u8),
        )
    }

    pub(super) fn stencil(&self, index: Index) -> i64 {
        let index = self.shift_and_offset(index);
        if self.modes.map_stencil { self.look_up(Map::StencilToStencil, index) as i64 } else { index }
    }

    /// Gives the integer part of the result.
    fn shift_and_offset(&self, index: Index) -> i64 {
        let shifted = match self.modes.index_shift {
            left @ 0.. => index.unbounded_shl(left as u32),
            right => index.unbounded_shr(right.unsigned_abs()),
        };
        (shifted >> INDEX_FRACTION_BITS) + i64::from(self.modes.index_offset)
    }

    fn look_up(&self, map: Map, index: i64) -> f64 {
        let entries = self.map(map);
        entries[index as usize & (entries.len() - 1)]
    }
}

/// The nearest of `0..=max` to a fraction, which is clamped first.
#[inline]
pub fn quantize(value: f64, max: u32) -> u32 {
    // Adding 2^52 leaves the rounded integer in the low bits. Unlike a saturating cast, this vectorises.
    (saturate_double(value) * f64::from(max) + (1u64 << 52) as f64).to_bits() as u32
}
