use proptest::collection::vec;
use proptest::prelude::*;

use super::*;
use crate::image::testing::seeded;
use crate::image::transfer::ScaleBias;
use crate::image::{Encoding, Encoding::*, Format, Format::*, Layout, Map, Store};

#[rustfmt::skip]
const FORMATS: [Format; 16] = [
    ColorIndex, Stencil, Depth, DepthStencil, Red, Green, Blue, Alpha, Rg, Rgb, Rgba, Bgr, Bgra, Abgr, Luminance,
    LuminanceAlpha,
];

fn layouts() -> Vec<Layout> {
    let fields = [[3, 3, 2, 0], [5, 6, 5, 0], [4, 4, 4, 4], [5, 5, 5, 1], [8, 8, 8, 8], [10, 10, 10, 2]];
    let packed = fields.into_iter().flat_map(|widths| [Packed(widths), PackedReversed(widths)]);
    let encodings =
        [Bit, U8, I8, U16, I16, U32, I32, F32, Depth24Stencil8, FloatDepthStencil8].into_iter().chain(packed);
    encodings.flat_map(|encoding| FORMATS.map(|format| Layout::new(format, encoding))).flatten().collect()
}

fn row(format: Format, encoding: Encoding, width: usize, store: Store) -> Addressing {
    Addressing::new(Layout::new(format, encoding).unwrap(), store, [width, 1, 1]).unwrap()
}

fn unpack_one(format: Format, encoding: Encoding, transfer: &Transfer, bytes: &[u8]) -> u32 {
    let mut pixel = [0];
    Converter::new(row(format, encoding, 1, Store::TIGHT), transfer).unpack(bytes, [0; 3], &mut pixel);
    pixel[0]
}

fn pack_row(addressing: Addressing, transfer: &Transfer, pixels: &[u32]) -> Vec<u8> {
    let mut bytes = vec![0; addressing.end()];
    Converter::new(addressing, transfer).pack(&mut bytes[..], [0; 3], pixels);
    bytes
}

#[test]
fn known_pixels_unpack() {
    let cases: [(_, _, &[u8], u32); 11] = [
        (Green, U8, &[7], 0xFF00_0700),
        (Bgr, U16, &[0xFF, 0xFF, 0x80, 0x80, 0, 0], 0xFFFF_8000),
        (LuminanceAlpha, I8, &[127, 0x80], 0x00FF_FFFF),
        (Red, I8, &[0], 0xFF00_0001),
        (Alpha, F32, &f32::NAN.to_ne_bytes(), 0),
        (Rgb, Packed([5, 6, 5, 0]), &0xF801u16.to_ne_bytes(), 0xFF08_00FF),
        (Rgb, PackedReversed([3, 3, 2, 0]), &[0b0100_0111], 0xFF55_00FF),
        (Bgra, PackedReversed([5, 5, 5, 1]), &0x801Fu16.to_ne_bytes(), 0xFFFF_0000),
        (Depth, U16, &[0xFF; 2], 0xFF_FFFF),
        (DepthStencil, Depth24Stencil8, &0x1234_5678u32.to_ne_bytes(), 0x7812_3456),
        (Stencil, I16, &(-2i16).to_ne_bytes(), 0xFE),
    ];
    for (format, encoding, bytes, pixel) in cases {
        assert_eq!(unpack_one(format, encoding, Transfer::IDENTITY, bytes), pixel, "{format:?} {encoding:?}");
    }
}

#[test]
fn known_pixels_pack() {
    let cases: [(_, _, u32, &[u8]); 6] = [
        (Luminance, U8, 0x0080_8080, &[255]),
        (Red, U32, 0x80, &[0x80; 4]),
        (Rgb, I8, 0x0000_80FF, &[127, 64, 0]),
        (Depth, F32, 0xFF_FFFF, &1f32.to_ne_bytes()),
        (Stencil, I8, 0xFF, &[0x7F]),
        (Stencil, F32, 9, &9f32.to_ne_bytes()),
    ];
    for (format, encoding, pixel, bytes) in cases {
        assert_eq!(pack_row(row(format, encoding, 1, Store::TIGHT), Transfer::IDENTITY, &[pixel]), bytes);
    }
}

#[test]
fn transfer_runs_before_clamping_and_quantising() {
    let mut transfer = Transfer::default();
    transfer.modes.color[0] = ScaleBias { scale: 0.25, bias: 0.25 };
    transfer.modes.color[3] = ScaleBias { scale: 0.2, bias: 0.0 };
    assert_eq!(unpack_one(Red, F32, &transfer, &2f32.to_ne_bytes()), 0x3300_00BF);
    transfer.modes.map_color = true;
    transfer.set_map(Map::ColorToColor(0), vec![0.0, 0.0, 0.0, 0.4, 0.0]);
    assert_eq!(unpack_one(Red, F32, &transfer, &2f32.to_ne_bytes()), 0x66);
}

#[test]
fn indices_are_shifted_offset_and_mapped() {
    let mut transfer = Transfer::default();
    (transfer.modes.index_shift, transfer.modes.index_offset) = (1, 3);
    transfer.set_map(Map::IndexToColor(1), vec![0.0, 0.0, 2.0, 0.0]);
    assert_eq!(unpack_one(ColorIndex, F32, &transfer, &1.5f32.to_ne_bytes()), 0xFF00);
    assert_eq!(unpack_one(Stencil, U8, &transfer, &[200]), 403 & 0xFF);
    transfer.modes.map_stencil = true;
    transfer.set_map(Map::StencilToStencil, vec![10.0, 20.0]);
    assert_eq!(unpack_one(Stencil, U8, &transfer, &[200]), 20);
}

#[test]
fn bits_follow_the_bit_order_and_spare_their_neighbours() {
    for (lsb_first, expected) in [(false, [0xFE, 0x7F]), (true, [0x7F, 0xFE])] {
        let addressing = row(Stencil, Bit, 3, Store { lsb_first, skip_pixels: 6, ..Store::TIGHT });
        let (converter, mut bytes, mut bits) = (Converter::new(addressing, Transfer::IDENTITY), [0xFF; 2], [9; 3]);
        converter.pack(&mut bytes[..], [0; 3], &[3, 2, 0]);
        converter.unpack_bits(&bytes[..], [0; 3], &mut bits);
        assert_eq!((bytes, bits), (expected, [1, 0, 0]));
    }
}

fn stores() -> impl Strategy<Value = Store> {
    (any::<[bool; 2]>(), [0..90u32, 0..5, 0..20, 0..3, 0..3, 0..4]).prop_map(|([swap_bytes, lsb_first], numbers)| {
        let [row_length, image_height, skip_pixels, skip_rows, skip_images, power] = numbers;
        let alignment = 1 << power;
        Store { swap_bytes, lsb_first, row_length, image_height, skip_pixels, skip_rows, skip_images, alignment }
    })
}

fn transfers() -> impl Strategy<Value = Transfer> {
    let number = || any::<u32>().prop_map(f32::from_bits);
    let shift = prop_oneof![-70..70, any::<i32>()];
    (number(), number(), shift, any::<(i32, bool)>(), vec(number(), 4)).prop_map(
        |(scale, bias, index_shift, (index_offset, is_mapped), entries)| {
            let mut transfer = Transfer::default();
            let (depth, map_color, map_stencil) = (ScaleBias { scale, bias }, is_mapped, is_mapped);
            transfer.modes = crate::image::TransferModes {
                color: [depth; 4],
                depth,
                index_shift,
                index_offset,
                map_color,
                map_stencil,
            };
            for map in [Map::StencilToStencil, Map::IndexToColor(0), Map::ColorToColor(1)] {
                transfer.set_map(map, entries.iter().map(|&entry| entry.into()).collect());
            }
            transfer
        },
    )
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn shortcuts_give_the_general_bytes(pixels in vec(any::<u32>(), 1..150), swap_bytes: bool) {
        for layout in layouts() {
            let addressing = row(layout.format, layout.encoding, pixels.len(), Store { swap_bytes, ..Store::TIGHT });
            let quick = Converter::new(addressing, Transfer::IDENTITY);
            if quick.shortcut.is_none() {
                continue;
            }
            let [quick, general] = [Converter { ..quick }, Converter { shortcut: None, ..quick }].map(|converter| {
                let (mut packed, mut unpacked) = (vec![0; addressing.end()], vec![0; pixels.len()]);
                converter.pack(&mut packed[..], [0; 3], &pixels);
                converter.unpack(bytemuck::cast_slice::<_, u8>(&pixels.repeat(4)), [0; 3], &mut unpacked);
                (packed, unpacked)
            });
            prop_assert_eq!(quick, general, "{:?}", layout);
        }
    }

    #[test]
    fn wide_enough_encodings_round_trip(pixels in vec(any::<u32>(), 1..150), store in stores()) {
        let colors = [U8, U16, I16, U32, I32, F32, Packed([8; 4])].map(|encoding| (Bgra, encoding, !0));
        let others = [(Depth, U32, 0xFF_FFFF), (Depth, F32, 0xFF_FFFF), (DepthStencil, Depth24Stencil8, !0), (Stencil, Bit, 1)];
        for (format, encoding, kept) in colors.into_iter().chain(others) {
            let addressing = row(format, encoding, pixels.len(), store);
            let (bytes, mut back) = (pack_row(addressing, Transfer::IDENTITY, &pixels), vec![0; pixels.len()]);
            Converter::new(addressing, Transfer::IDENTITY).unpack(&bytes[..], [0; 3], &mut back);
            prop_assert!(back.iter().zip(&pixels).all(|(back, pixel)| *back == pixel & kept), "{:?} {:?}", format, encoding);
        }
    }

    #[test]
    fn any_bytes_convert_within_the_rows(
        noise in vec(any::<u8>(), 97), store in stores(), transfer in transfers(), extent in [1..70usize, 1..3, 1..3],
    ) {
        for layout in layouts() {
            let addressing = Addressing::new(layout, store, extent).unwrap();
            let before: Vec<u8> = noise.iter().copied().cycle().take(addressing.end()).collect();
            let (converter, mut bytes) = (Converter::new(addressing, &transfer), before.clone());
            let mut pixels = vec![0; extent[0]];
            let largest = match layout.format { Depth => 0xFF_FFFF, Stencil => 0xFF, _ => !0 };
            for start in (0..extent[2]).flat_map(|z| (0..extent[1]).map(move |y| [0, y, z])) {
                converter.unpack(&before[..], start, &mut pixels);
                prop_assert!(pixels.iter().all(|&pixel| pixel <= largest));
                if layout.format != ColorIndex {
                    converter.pack(&mut bytes[..], start, &pixels);
                }
            }
            addressing.rows().for_each(|row| bytes[row.clone()].copy_from_slice(&before[row]));
            prop_assert!(bytes == before, "{:?} wrote between rows", layout);
        }
    }
}
