//! Descriptions of a pixel in a program's memory: which components it has, and how each is encoded.

/// The components of a pixel, in memory order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    ColorIndex,
    Stencil,
    Depth,
    DepthStencil,
    Red,
    Green,
    Blue,
    Alpha,
    Rg,
    Rgb,
    Rgba,
    Bgr,
    Bgra,
    Abgr,
    Luminance,
    LuminanceAlpha,
}

/// What the `u32` that a pixel converts to or from holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    /// R, G, B, A from the lowest byte up.
    Color,
    /// The low 24 bits.
    Depth,
    /// The low 8 bits.
    Stencil,
    /// Depth in the low 24 bits and stencil above it.
    DepthStencil,
}

pub const DEPTH_BITS: u32 = 24;

/// The largest value in a depth surface.
pub const MAX_DEPTH: u32 = (1 << DEPTH_BITS) - 1;

/// A colour component. The first four are numbered as their bytes are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Channel {
    Red,
    Green,
    Blue,
    Alpha,
    Luminance,
}

impl Format {
    pub fn content(self) -> Content {
        match self {
            Self::Stencil => Content::Stencil,
            Self::Depth => Content::Depth,
            Self::DepthStencil => Content::DepthStencil,
            _ => Content::Color,
        }
    }

    /// Empty for indices and depth.
    pub(super) fn channels(self) -> &'static [Channel] {
        use Channel::*;
        match self {
            Self::ColorIndex | Self::Stencil | Self::Depth | Self::DepthStencil => &[],
            Self::Red => &[Red],
            Self::Green => &[Green],
            Self::Blue => &[Blue],
            Self::Alpha => &[Alpha],
            Self::Rg => &[Red, Green],
            Self::Rgb => &[Red, Green, Blue],
            Self::Rgba => &[Red, Green, Blue, Alpha],
            Self::Bgr => &[Blue, Green, Red],
            Self::Bgra => &[Blue, Green, Red, Alpha],
            Self::Abgr => &[Alpha, Blue, Green, Red],
            Self::Luminance => &[Luminance],
            Self::LuminanceAlpha => &[Luminance, Alpha],
        }
    }
}

/// How components are stored in elements, the units that are byte-swapped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Bit,
    U8,
    I8,
    U16,
    I16,
    U32,
    I32,
    F32,
    /// One element holds fields of these widths, the first component in the highest bits. An unused width is 0.
    Packed([u8; 4]),
    /// The same with the first component in the lowest bits.
    PackedReversed([u8; 4]),
    Depth24Stencil8,
    /// Two elements: a float, then stencil in the low bits.
    FloatDepthStencil8,
}

impl Encoding {
    pub(super) fn element_bits(self) -> usize {
        match self {
            Self::Bit => 1,
            Self::U8 | Self::I8 => 8,
            Self::U16 | Self::I16 => 16,
            Self::U32 | Self::I32 | Self::F32 | Self::Depth24Stencil8 | Self::FloatDepthStencil8 => 32,
            Self::Packed(widths) | Self::PackedReversed(widths) => widths.iter().sum::<u8>().into(),
        }
    }

    /// The shift and the largest value of a packed component.
    pub(super) fn field(self, component: usize) -> Option<(u32, u32)> {
        let (below, width) = match &self {
            Self::Packed(widths) => (&widths[component + 1..], widths[component]),
            Self::PackedReversed(widths) => (&widths[..component], widths[component]),
            _ => return None,
        };
        Some((below.iter().sum::<u8>().into(), (1 << width) - 1))
    }
}

/// Why a format and an encoding do not go together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mismatch {
    /// Bits only hold indices, and depth with stencil has encodings of its own.
    Unrelated,
    /// The encoding packs other components than the format has.
    WrongComponents,
}

/// A format and an encoding that go together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    pub(super) format: Format,
    pub(super) encoding: Encoding,
}

impl Layout {
    pub const BITMAP: Self = Self { format: Format::ColorIndex, encoding: Encoding::Bit };

    pub fn new(format: Format, encoding: Encoding) -> Result<Self, Mismatch> {
        use {Encoding::*, Format::*};
        match (encoding, format) {
            (Bit, ColorIndex | Stencil) | (Depth24Stencil8 | FloatDepthStencil8, DepthStencil) => {}
            (Bit, _) | (_, DepthStencil) => return Err(Mismatch::Unrelated),
            (Packed([.., 0]) | PackedReversed([.., 0]), Rgb) => {}
            (Packed([.., 1..=u8::MAX]) | PackedReversed([.., 1..=u8::MAX]), Rgba | Bgra | Abgr) => {}
            (Packed(_) | PackedReversed(_) | Depth24Stencil8 | FloatDepthStencil8, _) => {
                return Err(Mismatch::WrongComponents);
            }
            _ => {}
        }
        Ok(Self { format, encoding })
    }

    pub fn format(self) -> Format {
        self.format
    }

    pub fn element_bytes(self) -> usize {
        self.encoding.element_bits().div_ceil(8)
    }

    pub(super) fn elements_per_pixel(self) -> usize {
        match self.encoding {
            Encoding::Packed(_) | Encoding::PackedReversed(_) => 1,
            Encoding::FloatDepthStencil8 => 2,
            _ => self.format.channels().len().max(1),
        }
    }

    pub(super) fn pixel_bits(self) -> usize {
        self.encoding.element_bits() * self.elements_per_pixel()
    }
}
