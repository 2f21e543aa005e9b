//! sRGB texels to linear colours (OpenGL 2.1, 3.8.15).

use crate::simd::*;

/// `base` to the power of 2.4, by Newton's method for the fifth root, since `powf` cannot run at compile time.
const fn gamma(base: f64) -> f64 {
    let (square, mut root, mut steps) = (base * base, 1.0, 20);
    while steps > 0 {
        root = (4.0 * root + square / (root * root * root * root)) / 5.0;
        steps -= 1;
    }
    square * root
}

static LINEAR: [u32; 256] = {
    let (mut table, mut level) = ([0; 256], 0);
    while level < table.len() {
        let encoded = level as f64 / 255.0;
        let linear = if encoded <= 0.04045 { encoded / 12.92 } else { gamma((encoded + 0.055) / 1.055) };
        table[level] = (linear * 255.0 + 0.5) as u32;
        level += 1;
    }
    table
};

#[inline(always)]
pub fn decode<S: Simd>(texels: Pixels<S>) -> Pixels<S> {
    let mut colors = texels & ALPHA_BITS;
    for shift in [0, 8, 16] {
        colors |= gather(&LINEAR, (texels >> shift & 255).cast_signed()) << shift;
    }
    colors
}
