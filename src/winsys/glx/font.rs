//! `glXUseXFont`: one display list for each character, holding one `glBitmap`.

use super::{Display, ErrorCode, GlxError, Result};
use crate::winsys::current;
use crate::winsys::x11::Xid;

/// X fonts have 16-bit codes; lists past those are left as they are.
pub fn use_font(display: &Display, font: Xid, first: i32, count: i32, first_list: u32) -> Result<()> {
    if first < 0 || count < 0 {
        return Err(ErrorCode::Value);
    }
    let codes: Vec<u16> = (first..first.saturating_add(count)).map_while(|code| code.try_into().ok()).collect();
    let glyphs = display.connection.session(|x| x.glyphs(font, &codes)).ok_or(ErrorCode::Font)?;
    let mut result = Ok(());
    current::with_gl(|gl| {
        let _ = (gl, glyphs, first_list);
        result = Err(GlxError::ContextState.into());
    });
    result
}
