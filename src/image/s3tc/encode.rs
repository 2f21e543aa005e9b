//! The encoder: end colours from the extremes along the block's principal axis, then refitted by least squares.

use super::{S3tc, Texel, Texels, alpha_palette};

/// An encoded half-block and its squared error. The smaller error compares less.
type Fit = (u32, u64);

pub fn block(kind: S3tc, texels: &Texels, block: &mut [u8]) {
    let (alpha_bytes, color_bytes) = block.split_at_mut(kind.block_bytes() - 8);
    color_bytes.copy_from_slice(&color_block(kind, texels).to_le_bytes());
    let alphas = texels.map(|texel| texel[3]);
    let alpha = match kind {
        S3tc::Dxt1 | S3tc::Dxt1Alpha => return,
        S3tc::Dxt3 => alphas.iter().rev().fold(0, |bits, &alpha| bits << 4 | ((u64::from(alpha) + 8) / 17)),
        S3tc::Dxt5 => interpolated_alpha_block(&alphas),
    };
    alpha_bytes.copy_from_slice(&alpha.to_le_bytes());
}

fn interpolated_alpha_block(alphas: &[u8; 16]) -> u64 {
    let widen = |[low, high]: [u8; 2], &alpha: &u8| [low.min(alpha), high.max(alpha)];
    let [low, high] = alphas.iter().fold([255, 0], widen);
    // The mode with six steps has 0 and 255 for free.
    let inner = alphas.iter().filter(|alpha| (1..255).contains(*alpha)).fold([255, 0], widen);
    fit_alpha(alphas, [high, low]).min(fit_alpha(alphas, inner)).1
}

fn fit_alpha(alphas: &[u8; 16], ends: [u8; 2]) -> Fit {
    let palette = alpha_palette(ends);
    let (error, codes) = choose_codes(3, |index| palette.map(|entry| u32::from(entry.abs_diff(alphas[index])).pow(2)));
    (error, codes << 16 | u64::from(u16::from_le_bytes(ends)))
}

/// Gives each texel the palette entry with the least error.
#[inline]
fn choose_codes<const ENTRIES: usize>(code_bits: u32, errors: impl Fn(usize) -> [u32; ENTRIES]) -> Fit {
    (0..16).rev().fold((0, 0), |(total, codes), index| {
        let best = (0..).zip(errors(index)).fold(u32::MAX, |best, (code, error)| best.min(error << 3 | code));
        (total + (best >> 3), codes << code_bits | u64::from(best & 7))
    })
}

fn is_cut_out(kind: S3tc, texel: &Texel) -> bool {
    kind == S3tc::Dxt1Alpha && texel[3] < 128
}

fn color_block(kind: S3tc, texels: &Texels) -> u64 {
    let visible = texels.iter().filter(|texel| !is_cut_out(kind, texel));
    let colors = visible.map(|texel| [0, 1, 2].map(|channel| i64::from(texel[channel])));
    let axis = principal_axis(colors.clone());
    let along = |color: &[i64; 3]| dot(*color, axis);
    let extremes = [colors.clone().max_by_key(along), colors.min_by_key(along)].map(Option::unwrap_or_default);
    let first = fit_color(kind, texels, extremes);
    refitted_ends(texels, first.1).map_or(first, |ends| first.min(fit_color(kind, texels, ends))).1
}

fn dot(a: [i64; 3], b: [i64; 3]) -> i64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// A step of power iteration on the covariance, from its row of greatest variance.
fn principal_axis(colors: impl Iterator<Item = [i64; 3]>) -> [i64; 3] {
    let (mut count, mut sums, mut products) = (0, [0; 3], [[0; 3]; 3]);
    for color in colors {
        count += 1;
        for row in 0..3 {
            sums[row] += color[row];
            products[row] = [0, 1, 2].map(|column| products[row][column] + color[row] * color[column]);
        }
    }
    let covariance =
        [0, 1, 2].map(|row| [0, 1, 2].map(|column| count * products[row][column] - sums[row] * sums[column]));
    let widest = (0..3).max_by_key(|&row| covariance[row][row]).unwrap_or(0);
    covariance.map(|row| dot(row, covariance[widest]))
}

fn fit_color(kind: S3tc, texels: &Texels, ends: [[i64; 3]; 2]) -> Fit {
    let field = |value: i64, max: i64| ((value.clamp(0, 255) * max + 127) / 255) as u16;
    let [a, b] = ends.map(|[red, green, blue]| field(red, 31) << 11 | field(green, 63) << 5 | field(blue, 31));
    let has_cut_outs = texels.iter().any(|texel| is_cut_out(kind, texel));
    let ends = if has_cut_outs { [a.min(b), a.max(b)] } else { [a.max(b), a.min(b)] };
    let palette = kind.color_palette(ends);
    let (error, codes) = choose_codes(2, |index| {
        const FORBIDDEN: u32 = 1 << 20;
        let texel = &texels[index];
        palette.map(|entry| match (is_cut_out(kind, texel), entry[3] == 0) {
            (false, false) => (0..3).map(|channel| u32::from(entry[channel].abs_diff(texel[channel])).pow(2)).sum(),
            (true, true) => 0,
            _ => FORBIDDEN,
        })
    });
    (error, codes << 32 | u64::from(ends[1]) << 16 | u64::from(ends[0]))
}

/// The ends that suit the codes of a four-colour block best.
fn refitted_ends(texels: &Texels, block: u64) -> Option<[[i64; 3]; 2]> {
    let (mut aa, mut ab, mut bb, mut a_sums, mut b_sums) = (0, 0, 0, [0; 3], [0; 3]);
    for (index, texel) in texels.iter().enumerate() {
        // The thirds of each end in this texel.
        let a = [3, 0, 2, 1][(block >> (32 + 2 * index) & 3) as usize];
        let b = 3 - a;
        (aa, ab, bb) = (aa + a * a, ab + a * b, bb + b * b);
        for channel in 0..3 {
            a_sums[channel] += a * i64::from(texel[channel]);
            b_sums[channel] += b * i64::from(texel[channel]);
        }
    }
    let determinant = aa * bb - ab * ab;
    let solve = |own: [i64; 3], other: [i64; 3], others_square: i64| {
        [0, 1, 2]
            .map(|channel| (3 * (own[channel] * others_square - other[channel] * ab) + determinant / 2) / determinant)
    };
    (determinant != 0).then(|| [solve(a_sums, b_sums, bb), solve(b_sums, a_sums, aa)])
}
