//! The glyphs of a core X font. Only the server has their shapes, so it draws them and we read them back.

#![allow(unsafe_code, reason = "Xlib")]

use std::ptr;

use super::Session;
use super::xlib::{Gc, XCharStruct, XFontStruct, XImage, Xid, Xlib};
use crate::math::Rect;

/// The arguments of `glBitmap` for one character.
#[derive(Default)]
pub struct Glyph {
    pub width: i32,
    pub height: i32,
    pub origin: [f32; 2],
    pub advance: f32,
    /// Rows from the bottom, each a whole number of bytes, the leftmost pixel in the highest bit.
    pub bits: Vec<u8>,
}

/// Glyphs are stacked in a bitmap of about this height, to share a round trip.
const SHEET_HEIGHT: i32 = 8192;

struct Font(*mut XFontStruct, &'static Xlib);

impl Font {
    fn info(&self) -> &XFontStruct {
        // SAFETY: `XQueryFont` returned it, and it is freed on drop.
        unsafe { &*self.0 }
    }

    /// All zero for a character that the font lacks.
    fn metrics(&self, code: u16) -> XCharStruct {
        let (font, [row, column]) = (self.info(), code.to_be_bytes().map(u32::from));
        let (row, column) = if font.last_row == 0 { (0, code.into()) } else { (row, column) };
        if !(font.first_row..=font.last_row).contains(&row) || !(font.first_column..=font.last_column).contains(&column)
        {
            return XCharStruct::default();
        }
        let index = (row - font.first_row) * (font.last_column - font.first_column + 1) + column - font.first_column;
        // SAFETY: the array, if there is one, covers those rows and columns.
        if font.per_char.is_null() { font.max_bounds } else { unsafe { font.per_char.add(index as usize).read() } }
    }
}

impl Drop for Font {
    fn drop(&mut self) {
        // SAFETY: this frees the description and leaves the font loaded.
        unsafe { (self.1.XFreeFontInfo)(ptr::null_mut(), self.0, 1) };
    }
}

fn ink_size(metrics: XCharStruct) -> Rect {
    let width = i32::from(metrics.right_bearing) - i32::from(metrics.left_bearing);
    Rect::of_size(width, i32::from(metrics.ascent) + i32::from(metrics.descent))
}

impl Session<'_> {
    /// One glyph for each code; `None` if there is no such font.
    pub fn glyphs(&self, font_id: Xid, codes: &[u16]) -> Option<Vec<Glyph>> {
        // SAFETY: see `Session`.
        let info = unsafe { (self.xlib.XQueryFont)(self.display, font_id) };
        let font = (!info.is_null()).then(|| Font(info, self.xlib))?;
        let cell =
            ink_size(XCharStruct { left_bearing: font.info().min_bounds.left_bearing, ..font.info().max_bounds });
        let cell = Rect::of_size(cell.width().max(1), cell.height().max(1));
        let mut glyphs = Vec::new();
        for codes in codes.chunks((SHEET_HEIGHT / cell.height()).max(1) as usize) {
            let size = Rect::of_size(cell.width(), cell.height() * codes.len() as i32);
            let places = || codes.iter().zip(size.rows().step_by(cell.height() as usize));
            let sheet = self.create_bitmap(size.width(), size.height());
            self.draw_sheet(sheet, size, &font, places().map(|(code, top)| (*code, top)));
            let read = self.with_image(sheet, size, |image| {
                glyphs.extend(places().map(|(code, top)| self.cut_out(image, top, cell, font.metrics(*code))));
            });
            self.free_id(sheet);
            read?;
        }
        Some(glyphs)
    }

    fn draw_sheet(&self, sheet: Xid, size: Rect, font: &Font, places: impl Iterator<Item = (u16, i32)>) {
        let Self { xlib, display, .. } = *self;
        // SAFETY: see `Session`. Each string is one character of two bytes.
        unsafe {
            let gc = (xlib.XCreateGC)(display, sheet, 0, ptr::null());
            if gc == Gc(0) {
                return;
            }
            (xlib.XFillRectangle)(display, sheet, gc, 0, 0, size.width(), size.height());
            (xlib.XSetForeground)(display, gc, 1);
            (xlib.XSetFont)(display, gc, font.info().id);
            for (code, top) in places {
                let metrics = font.metrics(code);
                let (x, y) = (-i32::from(metrics.left_bearing), top + i32::from(metrics.ascent));
                if !ink_size(metrics).is_empty() {
                    (xlib.XDrawString16)(display, sheet, gc, x, y, &code.to_be_bytes(), 1);
                }
            }
            (xlib.XFreeGC)(display, gc);
        }
    }

    fn cut_out(&self, sheet: &mut XImage, top: i32, cell: Rect, metrics: XCharStruct) -> Glyph {
        let size = ink_size(metrics).intersection(cell);
        let row_bytes = (size.width() as usize).div_ceil(8);
        let mut bits = vec![0; row_bytes * size.height() as usize];
        for (x, y) in size.rows().flat_map(|y| size.columns().map(move |x| (x, y))) {
            // SAFETY: the pixel lies in the glyph's cell, and so in the sheet.
            let is_set = unsafe { (self.xlib.XGetPixel)(sheet, x, top + size.top - 1 - y) } != 0;
            bits[y as usize * row_bytes + x as usize / 8] |= u8::from(is_set) << (7 - x % 8);
        }
        let origin = [-f32::from(metrics.left_bearing), metrics.descent.into()];
        Glyph { width: size.width(), height: size.height(), origin, advance: metrics.width.into(), bits }
    }
}
