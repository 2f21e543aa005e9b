//! The kinds of value that both a setting and an option of the command take.

use std::ops::RangeInclusive;

/// The largest width and height of a framebuffer.
pub const MAX_SIZE: i32 = 16384;

pub const SIZE: &str = "WxH, each from 1 to 16384, such as 640x480";
pub const COUNT: &str = "a whole number from 1 up";
pub const RANGES: &str = "frame numbers from 1 up and ranges of them, such as 1,10-20,100-";

pub fn parse_size(text: &str) -> Option<(i32, i32)> {
    let side = |text: &str| text.trim().parse().ok().filter(|side| (1..=MAX_SIZE).contains(side));
    let (width, height) = text.split_once(['x', 'X', '×'])?;
    side(width).zip(side(height))
}

pub fn parse_count(text: &str) -> Option<u64> {
    text.trim().parse().ok().filter(|count| *count > 0)
}

pub fn parse_ranges(text: &str) -> Option<Vec<RangeInclusive<u64>>> {
    let parts = text.split([',', ';']).filter(|part| !part.trim().is_empty());
    parts.map(parse_range).collect::<Option<Vec<_>>>().filter(|ranges| !ranges.is_empty())
}

fn parse_range(text: &str) -> Option<RangeInclusive<u64>> {
    let (first, last) = text.split_once(['-', '–']).unwrap_or((text, text));
    // "-5" is refused, since it may as well mean the last five.
    let (first, last) = (parse_count(first)?, if last.trim().is_empty() { u64::MAX } else { parse_count(last)? });
    (first <= last).then_some(first..=last)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_checked() {
        assert_eq!(parse_size("640 X 480"), Some((640, 480)));
        for wrong in ["640", "0x4", "-1x4", "4x16385", "4x4x4", "x"] {
            assert_eq!(parse_size(wrong), None, "{wrong}");
        }
    }

    #[test]
    fn ranges_include_both_ends() {
        assert_eq!(parse_ranges("1, 10 – 20;100-,"), Some(vec![1..=1, 10..=20, 100..=u64::MAX]));
        for wrong in [",", "0", "-5", "-", "3-2", "1-2-3", "1 2", "1.5", "1,000", "99999999999999999999"] {
            assert_eq!(parse_ranges(wrong), None, "{wrong}");
        }
    }
}
