//! What a display says about its screens when it connects: their visuals, and how its images hold pixels.

#![allow(unsafe_code, reason = "Xlib")]

use super::xlib::{DIRECT_COLOR, DisplayPointer, MSB_FIRST, TRUE_COLOR, XPixmapFormatValues, XVisualInfo, Xlib};
use crate::winsys::Packing;

/// How an image for one kind of drawable is laid out.
#[derive(Clone, Copy)]
pub struct PixelFormat {
    pub packing: Packing,
    pub(super) depth: i32,
    pub(super) row_alignment_bits: i32,
}

pub struct Visuals {
    pub default_screen: i32,
    /// Each screen's default visual comes before its others.
    all: Vec<XVisualInfo>,
    formats: Vec<XPixmapFormatValues>,
    is_big_endian: bool,
}

impl Visuals {
    /// # Safety
    /// `display` is open.
    pub(super) unsafe fn of(xlib: &Xlib, display: DisplayPointer) -> Self {
        let (mut visual_count, mut format_count) = (0, 0);
        // SAFETY: the caller's promise. The arrays come with their counts, and the screens from the display.
        unsafe {
            let all = (xlib.XGetVisualInfo)(display, 0, &XVisualInfo::default(), &mut visual_count);
            let mut all = xlib.take_array(all, visual_count);
            all.sort_by_key(|info| (info.screen, info.visual != (xlib.XDefaultVisual)(display, info.screen)));
            let formats = (xlib.XListPixmapFormats)(display, &mut format_count);
            Self {
                default_screen: (xlib.XDefaultScreen)(display),
                all,
                formats: xlib.take_array(formats, format_count),
                is_big_endian: (xlib.XImageByteOrder)(display) == MSB_FIRST,
            }
        }
    }

    pub fn screen_count(&self) -> i32 {
        self.all.last().map_or(0, |info| info.screen + 1)
    }

    pub fn all(&self) -> impl Iterator<Item = XVisualInfo> {
        self.all.iter().copied()
    }

    /// The visuals that we offer on a screen.
    pub fn usable(&self, screen: i32) -> impl Iterator<Item = XVisualInfo> {
        self.all().filter(move |info| info.screen == screen && info.class == TRUE_COLOR && self.format(info).is_some())
    }

    /// `None` for a visual whose pixels are not red, green and blue fields.
    pub fn format(&self, visual: &XVisualInfo) -> Option<PixelFormat> {
        let format = self.formats.iter().find(|format| format.depth == visual.depth)?;
        let [red, green, blue] = visual.masks.map(|mask| mask as u32);
        if !matches!((visual.class, format.bits_per_pixel), (TRUE_COLOR | DIRECT_COLOR, 8 | 16 | 24 | 32)) {
            return None;
        }
        let alpha = if visual.depth == 32 { !(red | green | blue) } else { 0 };
        let (bytes, masks) = (format.bits_per_pixel as usize / 8, [red, green, blue, alpha]);
        let packing = Packing { bytes, masks, is_big_endian: self.is_big_endian };
        Some(PixelFormat { packing, depth: visual.depth, row_alignment_bits: format.scanline_pad })
    }

    /// A pixmap has no visual, so its pixels are those of a visual of its depth.
    pub fn pixmap_format(&self, screen: i32, depth: i32) -> Option<PixelFormat> {
        let usual = XVisualInfo { class: TRUE_COLOR, depth, masks: [0xFF_0000, 0xFF00, 0xFF], ..Default::default() };
        let visual = self.usable(screen).find(|info| info.depth == depth);
        self.format(&visual.or(matches!(depth, 24 | 32).then_some(usual))?)
    }
}
