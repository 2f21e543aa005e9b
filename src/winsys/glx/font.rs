//! `glXUseXFont`: one display list for each character, holding one `glBitmap`.

use super::{Display, ErrorCode, GlxError, Result};
use crate::gl::{self, Bitmap};
use crate::winsys::current;
use crate::winsys::x11::{Glyph, Xid};

/// X fonts have 16-bit codes; lists past those are left as they are.
pub fn use_font(display: &Display, font: Xid, first: i32, count: i32, first_list: u32) -> Result<()> {
    if first < 0 || count < 0 {
        return Err(ErrorCode::Value);
    }
    let codes: Vec<u16> = (first..first.saturating_add(count)).map_while(|code| code.try_into().ok()).collect();
    let glyphs = display.connection.session(|x| x.glyphs(font, &codes)).ok_or(ErrorCode::Font)?;
    let bitmap = |glyph: &Glyph| {
        Bitmap::from_bytes([glyph.width, glyph.height], glyph.origin, [glyph.advance, 0.0], &glyph.bits)
    };
    let bitmaps: Vec<_> = glyphs.iter().map(bitmap).collect::<gl::Result<_>>().map_err(|_| ErrorCode::Alloc)?;
    let mut result = Ok(());
    current::with_gl(|gl| {
        if gl.is_compiling_list() {
            return result = Err(GlxError::ContextState.into());
        }
        let define = |(name, bitmap)| gl.define_list(name, move |gl| gl.draw_bitmap(&bitmap));
        result = (first_list..=u32::MAX).zip(bitmaps).try_for_each(define).map_err(|_| ErrorCode::Alloc);
    });
    result
}
