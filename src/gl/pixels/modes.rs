//! Pixel transfer modes and zoom (3.6.3, 3.6.4).

use crate::gl::prelude::*;
use crate::image::{Transfer, TransferModes};

pub struct PixelModes {
    pub transfer: Transfer,
    pub zoom: [f32; 2],
}

impl Default for PixelModes {
    fn default() -> Self {
        Self { transfer: Transfer::default(), zoom: [1.0; 2] }
    }
}

/// What `GL_PIXEL_MODE_BIT` saves, which leaves out the maps.
#[derive(Clone)]
pub struct SavedPixelModes {
    transfer: TransferModes,
    zoom: [f32; 2],
}

enum Mode<'a> {
    Flag(&'a mut bool),
    Integer(&'a mut i32),
    Float(&'a mut f32),
}

fn mode(modes: &mut TransferModes, pname: u32) -> Option<Mode<'_>> {
    let [red, green, blue, alpha] = &mut modes.color;
    Some(match pname {
        GL_MAP_COLOR => Mode::Flag(&mut modes.map_color),
        GL_MAP_STENCIL => Mode::Flag(&mut modes.map_stencil),
        GL_INDEX_SHIFT => Mode::Integer(&mut modes.index_shift),
        GL_INDEX_OFFSET => Mode::Integer(&mut modes.index_offset),
        GL_RED_SCALE => Mode::Float(&mut red.scale),
        GL_RED_BIAS => Mode::Float(&mut red.bias),
        GL_GREEN_SCALE => Mode::Float(&mut green.scale),
        GL_GREEN_BIAS => Mode::Float(&mut green.bias),
        GL_BLUE_SCALE => Mode::Float(&mut blue.scale),
        GL_BLUE_BIAS => Mode::Float(&mut blue.bias),
        GL_ALPHA_SCALE => Mode::Float(&mut alpha.scale),
        GL_ALPHA_BIAS => Mode::Float(&mut alpha.bias),
        GL_DEPTH_SCALE => Mode::Float(&mut modes.depth.scale),
        GL_DEPTH_BIAS => Mode::Float(&mut modes.depth.bias),
        _ => return None,
    })
}

impl Context {
    pub fn pixel_transfer(&mut self, pname: u32, value: Params) -> Result {
        match mode(&mut self.pixel_modes.transfer.modes, pname).ok_or(GlError::UNKNOWN_PARAMETER)? {
            Mode::Flag(flag) => *flag = value.boolean(),
            Mode::Integer(integer) => *integer = value.integer(),
            Mode::Float(float) => *float = value.float(),
        }
        Ok(())
    }

    pub fn pixel_zoom(&mut self, x: f32, y: f32) -> Result {
        self.pixel_modes.zoom = [x, y];
        Ok(())
    }

    pub(in crate::gl) fn query_pixel_modes(&self, pname: u32) -> Option<Values> {
        let mut modes = self.pixel_modes.transfer.modes;
        Some(match (pname, mode(&mut modes, pname)) {
            (GL_ZOOM_X, _) => self.pixel_modes.zoom[0].into(),
            (GL_ZOOM_Y, _) => self.pixel_modes.zoom[1].into(),
            (_, Some(Mode::Flag(flag))) => (*flag).into(),
            (_, Some(Mode::Integer(integer))) => (*integer).into(),
            (_, Some(Mode::Float(float))) => (*float).into(),
            (_, None) => self.query_pixel_maps(pname)?,
        })
    }

    pub(in crate::gl) fn save_pixel_modes(&self) -> SavedPixelModes {
        SavedPixelModes { transfer: self.pixel_modes.transfer.modes, zoom: self.pixel_modes.zoom }
    }

    pub(in crate::gl) fn restore_pixel_modes(&mut self, saved: SavedPixelModes) {
        (self.pixel_modes.transfer.modes, self.pixel_modes.zoom) = (saved.transfer, saved.zoom);
    }
}
