//! Halving an image with a box filter.
//!
//! Each new texel is the mean of the area that it covers, so an odd size takes three weighted texels along that axis
//! and none is dropped. A border is reduced along itself only.

use super::color::mean;
use super::{Content, Extent, MAX_DEPTH};
use crate::math::{OutOfMemory, try_zeroed};

/// The size of the next level. Both sizes include `border` texels at each end of each axis.
pub fn halved_extent(extent: Extent, border: Extent) -> Extent {
    [0, 1, 2].map(|axis| ((extent[axis] - 2 * border[axis]) / 2).max(1) + 2 * border[axis])
}

/// The next level of an image that is not empty. Stencil cannot be averaged, so one of the values is taken.
pub fn halve(texels: &[u32], extent: Extent, border: Extent, content: Content) -> Result<Vec<u32>, OutOfMemory> {
    let mut halved = try_zeroed(halved_extent(extent, border).iter().product())?;
    match (extent, border, content) {
        ([width, height, 1], [0, 0, 0], Content::Color) if width % 2 == 0 && height % 2 == 0 => {
            halve_even_colors(texels, width, &mut halved);
        }
        (.., Content::Color) => {
            halve_fields(texels, extent, border, [0xFF, 0xFF00, 0xFF_0000, 0xFF00_0000], &mut halved)
        }
        _ => halve_fields(texels, extent, border, [MAX_DEPTH], &mut halved),
    }
    Ok(halved)
}

fn halve_even_colors(texels: &[u32], width: usize, halved: &mut [u32]) {
    for (rows, output) in texels.chunks_exact(2 * width).zip(halved.chunks_exact_mut(width / 2)) {
        let (lower, upper) = rows.as_chunks::<2>().0.split_at(width / 2);
        for ((output, &[a, b]), &[c, d]) in output.iter_mut().zip(lower).zip(upper) {
            *output = mean([a, b, c, d]);
        }
    }
}

/// The texels along one axis that make a new one.
struct Taps {
    first: usize,
    weights: [u32; 3],
}

impl Taps {
    fn along(length: usize, border: usize) -> Vec<Self> {
        let inner = length - 2 * border;
        let half = inner as u32 / 2;
        let copy = |first| Self { first, weights: [1, 0, 0] };
        let inside = (0..half.max(1)).map(|index| match (border + 2 * index as usize, inner) {
            (first, 1) => copy(first),
            (first, _) if inner.is_multiple_of(2) => Self { first, weights: [1, 1, 0] },
            (first, _) => Self { first, weights: [half - index, half, index + 1] },
        });
        (0..border).map(copy).chain(inside).chain((length - border..length).map(copy)).collect()
    }

    fn iter(&self) -> impl Iterator<Item = (usize, u64)> {
        (self.first..).zip(self.weights.map(u64::from)).take_while(|&(_, weight)| weight != 0)
    }
}

/// Averages the bit fields in `masks`; other bits come from the first texel.
fn halve_fields<const N: usize>(texels: &[u32], extent: Extent, border: Extent, masks: [u32; N], halved: &mut [u32]) {
    let [columns, rows, slices] = [0, 1, 2].map(|axis| Taps::along(extent[axis], border[axis]));
    let lines = slices.iter().flat_map(|slice| rows.iter().map(move |row| (slice, row)));
    let line_at = |y: usize, z: usize| &texels[(z * extent[1] + y) * extent[0]..][..extent[0]];
    for ((slice, row), output) in lines.zip(halved.chunks_exact_mut(columns.len())) {
        let sources: Vec<_> =
            slice.iter().flat_map(|(z, deep)| row.iter().map(move |(y, tall)| (line_at(y, z), deep * tall))).collect();
        for (column, output) in columns.iter().zip(output) {
            let (mut sums, mut total) = ([0; N], 0);
            for (line, line_weight) in &sources {
                for (x, weight) in column.iter() {
                    total += line_weight * weight;
                    for (sum, mask) in sums.iter_mut().zip(masks) {
                        *sum += u64::from((line[x] & mask) >> mask.trailing_zeros()) * line_weight * weight;
                    }
                }
            }
            *output = sums.iter().zip(masks).fold(sources[0].0[column.first], |texel, (sum, mask)| {
                texel & !mask | (((sum + total / 2) / total) as u32) << mask.trailing_zeros()
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::image::testing::seeded;

    #[test]
    fn odd_sizes_weigh_every_texel_by_area() {
        assert_eq!(halve(&[0, 50, 100, 150, 200], [1, 5, 1], [0; 3], Content::Color), Ok(vec![40, 160]));
    }

    #[test]
    fn borders_stay_apart() {
        let texels = [1, 10, 20, 2, 30, 100, 100, 50, 40, 200, 200, 70, 3, 80, 90, 4];
        assert_eq!(halve(&texels, [4, 4, 1], [1, 1, 0], Content::Color), Ok(vec![1, 15, 2, 35, 150, 60, 3, 85, 4]));
    }

    #[test]
    fn depth_is_one_number_and_stencil_is_kept() {
        assert_eq!(halve(&[0x0700_0000, 0x0900_0100], [1, 1, 2], [0; 3], Content::DepthStencil), Ok(vec![0x0700_0080]));
    }

    proptest! {
        #![proptest_config(seeded(128))]

        #[test]
        fn the_even_shortcut_gives_the_general_bytes(texels: [u32; 24]) {
            let mut general = vec![0; 6];
            halve_fields(&texels, [6, 4, 1], [0; 3], [0xFF, 0xFF00, 0xFF_0000, 0xFF00_0000], &mut general);
            prop_assert_eq!(halve(&texels, [6, 4, 1], [0; 3], Content::Color), Ok(general));
        }

        #[test]
        fn a_flat_image_stays_flat(texel: u32, inner in [1..9usize, 1..9, 1..9], border in [0..2usize, 0..2, 0..2]) {
            let extent = [0, 1, 2].map(|axis| inner[axis] + 2 * border[axis]);
            let halved = halve(&vec![texel; extent.iter().product()], extent, border, Content::Color);
            prop_assert_eq!(halved, Ok(vec![texel; halved_extent(extent, border).iter().product()]));
        }
    }
}
