//! S3TC texture compression (EXT_texture_compression_s3tc): 4x4 texels in 8 or 16 bytes.
//!
//! A block holds two 5-6-5 colours and, for each texel, an index into a palette interpolated between them. DXT3 and
//! DXT5 put a block of alpha in front. Encoder and decoder share the palettes, and use integers only.

mod encode;
#[cfg(test)]
mod tests;

type Texel = [u8; 4];
type Texels = [Texel; 16];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum S3tc {
    Dxt1,
    /// DXT1 in which black may stand for transparent.
    Dxt1Alpha,
    Dxt3,
    Dxt5,
}

impl S3tc {
    pub fn block_bytes(self) -> usize {
        match self {
            Self::Dxt1 | Self::Dxt1Alpha => 8,
            Self::Dxt3 | Self::Dxt5 => 16,
        }
    }

    pub fn image_bytes(self, width: usize, height: usize) -> usize {
        (width.div_ceil(4) * self.block_bytes()).saturating_mul(height.div_ceil(4))
    }

    /// Decodes a row of blocks into `columns` of up to four rows of texels, each `stride` long.
    pub fn decode_band(self, blocks: &[u8], rows: &mut [u32], stride: usize, columns: std::ops::Range<usize>) {
        for (block, left) in blocks.chunks_exact(self.block_bytes()).zip(columns.clone().step_by(4)) {
            let (texels, width) = (self.decode_block(block).map(u32::from_le_bytes), (columns.end - left).min(4));
            for (row, line) in rows.chunks_exact_mut(stride).zip(texels.as_chunks::<4>().0) {
                row[left..left + width].copy_from_slice(&line[..width]);
            }
        }
    }

    /// The reverse of [`Self::decode_band`]. A block that the image only partly covers repeats its texels.
    pub fn encode_band(self, rows: &[u32], stride: usize, columns: std::ops::Range<usize>, blocks: &mut [u8]) {
        for (block, left) in blocks.chunks_exact_mut(self.block_bytes()).zip(columns.clone().step_by(4)) {
            let (width, height) = (columns.end - left, rows.len() / stride);
            let texel = |index: usize| rows[index / 4 % height * stride + left + index % 4 % width].to_le_bytes();
            encode::block(self, &std::array::from_fn(texel), block);
        }
    }

    fn decode_block(self, block: &[u8]) -> Texels {
        let words = block.as_chunks::<8>().0;
        let (alpha, color) = (u64::from_le_bytes(words[0]), u64::from_le_bytes(words[words.len() - 1]));
        let palette = self.color_palette([color as u16, (color >> 16) as u16]);
        let mut texels: Texels = std::array::from_fn(|index| palette[(color >> (32 + 2 * index) & 3) as usize]);
        let alphas = texels.iter_mut().map(|texel| &mut texel[3]).enumerate();
        match self {
            Self::Dxt1 | Self::Dxt1Alpha => {}
            Self::Dxt3 => alphas.for_each(|(index, value)| *value = (alpha >> (4 * index) & 15) as u8 * 17),
            Self::Dxt5 => {
                let palette = alpha_palette([block[0], block[1]]);
                alphas.for_each(|(index, value)| *value = palette[(alpha >> (16 + 3 * index) & 7) as usize]);
            }
        }
        texels
    }

    fn color_palette(self, ends: [u16; 2]) -> [Texel; 4] {
        let [first, second] = ends.map(|color| {
            let [red, green, blue] = [color >> 11, color >> 5 & 63, color & 31].map(|field| field as u8);
            [red << 3 | red >> 2, green << 2 | green >> 4, blue << 3 | blue >> 2, 255]
        });
        let between = |step, steps| std::array::from_fn(|channel| mix([first[channel], second[channel]], step, steps));
        match self {
            Self::Dxt1 if ends[0] <= ends[1] => [first, second, between(1, 2), [0, 0, 0, 255]],
            Self::Dxt1Alpha if ends[0] <= ends[1] => [first, second, between(1, 2), [0; 4]],
            _ => [first, second, between(1, 3), between(2, 3)],
        }
    }
}

fn alpha_palette(ends: [u8; 2]) -> [u8; 8] {
    std::array::from_fn(|code| match code {
        0 | 1 => ends[code],
        _ if ends[0] > ends[1] => mix(ends, code as u16 - 1, 7),
        6 => 0,
        7 => 255,
        _ => mix(ends, code as u16 - 1, 5),
    })
}

#[inline]
fn mix([from, to]: [u8; 2], step: u16, steps: u16) -> u8 {
    ((u16::from(from) * (steps - step) + u16::from(to) * step + steps / 2) / steps) as u8
}
