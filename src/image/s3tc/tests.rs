use proptest::prelude::*;

use super::S3tc::*;
use super::*;
use crate::image::testing::seeded;

const KINDS: [S3tc; 4] = [Dxt1, Dxt1Alpha, Dxt3, Dxt5];

fn round_trip(kind: S3tc, texels: &Texels) -> Texels {
    let block = &mut [0; 16][..kind.block_bytes()];
    encode::block(kind, texels, block);
    kind.decode_block(block)
}

#[test]
fn the_order_of_the_ends_selects_the_dxt1_palette() {
    let (red_then_blue, blue_then_red) = ([0, 0xF8, 0x1F, 0, 0xE4, 0, 0, 0], [0x1F, 0, 0, 0xF8, 0xE4, 0, 0, 0]);
    assert_eq!(Dxt1.decode_block(&red_then_blue)[1..4], [[0, 0, 255, 255], [170, 0, 85, 255], [85, 0, 170, 255]]);
    assert_eq!(Dxt1.decode_block(&blue_then_red)[2..4], [[128, 0, 128, 255], [0, 0, 0, 255]]);
    assert_eq!(Dxt1Alpha.decode_block(&blue_then_red)[3], [0; 4]);
    assert_eq!(Dxt3.decode_block(&[[0x4F; 8], blue_then_red].concat())[3], [170, 0, 85, 0x44]);
}

#[test]
fn the_order_of_the_ends_selects_the_dxt5_palette() {
    assert_eq!(alpha_palette([70, 0]), [70, 0, 60, 50, 40, 30, 20, 10]);
    assert_eq!(alpha_palette([0, 50]), [0, 50, 10, 20, 30, 40, 0, 255]);
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn gradients_survive(from: Texel, to: Texel) {
        let texels: Texels =
            std::array::from_fn(|index| std::array::from_fn(|channel| mix([from[channel], to[channel]], index as u16 % 4, 3)));
        for (kind, channels, tolerance) in [(Dxt1, 0..3, 8), (Dxt3, 0..4, 8), (Dxt5, 0..3, 8), (Dxt5, 3..4, 13)] {
            for (texel, back) in texels.iter().zip(round_trip(kind, &texels)) {
                prop_assert!(channels.clone().all(|channel| texel[channel].abs_diff(back[channel]) <= tolerance));
            }
        }
    }

    #[test]
    fn cut_outs_are_exact(texels: Texels) {
        let expected = texels.map(|texel| if texel[3] < 128 { 0 } else { 255 });
        prop_assert_eq!(round_trip(Dxt1Alpha, &texels).map(|texel| texel[3]), expected);
    }

    #[test]
    fn any_bytes_decode_into_their_columns_only(mut bytes: [u8; 32], width in 1..9usize, height in 1..5usize) {
        const UNTOUCHED: u32 = 0x1234_5678;
        for kind in KINDS {
            let (blocks, mut rows) = (&mut bytes[..kind.image_bytes(width, height)], vec![UNTOUCHED; 14 * height]);
            kind.decode_band(blocks, &mut rows, 14, 4..4 + width);
            for (index, &texel) in rows.iter().enumerate() {
                prop_assert_eq!(texel != UNTOUCHED, (4..4 + width).contains(&(index % 14)));
            }
            kind.encode_band(&rows, 14, 4..4 + width, blocks);
        }
    }
}
