//! Arithmetic on single RGBA8 colours, two channels at a time.

/// Times a byte, a colour with that byte as red, green and blue.
pub const GREY: u32 = 0x01_0101;

/// The weights of [`mix`] are multiples of 1/256.
pub const WEIGHT_BITS: u32 = 8;

const EVEN_BYTES: u32 = 0x00FF_00FF;

#[inline(always)]
pub fn mean(colors: [u32; 4]) -> u32 {
    let sum = |shift: u32| colors.iter().map(|color| color >> shift & EVEN_BYTES).sum::<u32>() + 0x0002_0002;
    sum(0) >> 2 & EVEN_BYTES | (sum(8) >> 2 & EVEN_BYTES) << 8
}

#[inline(always)]
pub fn mix([from, to]: [u32; 2], weight: u32) -> u32 {
    let half = |shift: u32| {
        let sum = (from >> shift & EVEN_BYTES) * ((1 << WEIGHT_BITS) - weight) + (to >> shift & EVEN_BYTES) * weight;
        (sum + 0x0080_0080) >> WEIGHT_BITS & EVEN_BYTES
    };
    half(0) | half(8) << 8
}
