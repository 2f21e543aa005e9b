//! The switches behind `glEnable`, `glDisable`, `glIsEnabled`, `glGet*v` and `GL_ENABLE_BIT`. Each is one row here.

use super::evaluators::MAP_QUANTITIES;
use super::prelude::*;
use crate::pipeline::{MAX_CLIP_PLANES, MAX_LIGHTS, PolygonMode, TEXTURE_UNITS, TextureShape};

const UNKNOWN: GlError = GlError::invalid_enum("there is no such capability");

/// A bit for each capability of a table; the last is the lowest.
type Flags = u128;

/// The functions take a texture unit, and most a capability.
struct Table {
    /// The first constant of each row, and how many there are.
    rows: &'static [(u32, usize)],
    get: fn(&Context, u32, usize) -> Option<bool>,
    set: fn(&mut Context, u32, usize, bool),
    flags: fn(&Context, usize) -> Flags,
}

/// A row names a constant and the place of its flag. `FIRST[count]` is a run of constants, which `index` counts.
macro_rules! table {
    (|$gl:ident, $index:ident, $unit:ident| $($first:ident $([$count:expr])? => $flag:expr,)+) => {
        Table {
            rows: &[$(($first, table!(@count $($count)?))),+],
            get: |$gl, capability, $unit| {
                $(let $index = capability.wrapping_sub($first) as usize;
                if $index < table!(@count $($count)?) {
                    return Some($flag);
                })+
                None
            },
            set: |$gl, capability, $unit, is_on| {
                $(let $index = capability.wrapping_sub($first) as usize;
                if $index < table!(@count $($count)?) {
                    return $flag = is_on;
                })+
            },
            flags: |$gl, $unit| {
                let mut flags = 0;
                $(for $index in 0..table!(@count $($count)?) {
                    let _ = $index;
                    flags = flags << 1 | Flags::from($flag);
                })+
                flags
            },
        }
    };
    (@count) => { 1 };
    (@count $count:expr) => { $count };
}

const GENERAL: Table = table! { |gl, index, _unit|
    GL_NORMALIZE => gl.transform.normalizes,
    GL_RESCALE_NORMAL => gl.transform.rescales_normals,
    GL_CLIP_PLANE0[MAX_CLIP_PLANES] => gl.transform.clip_planes[index].is_enabled,
    GL_LIGHTING => gl.lighting.is_enabled,
    GL_LIGHT0[MAX_LIGHTS] => gl.lighting.is_light_enabled[index],
    GL_COLOR_MATERIAL => gl.lighting.color_material.is_enabled,
    GL_AUTO_NORMAL => gl.evaluation.has_auto_normal,
    GL_MAP1_COLOR_4[MAP_QUANTITIES] => gl.evaluation.is_enabled[0][index],
    GL_MAP2_COLOR_4[MAP_QUANTITIES] => gl.evaluation.is_enabled[1][index],
    GL_POINT_SMOOTH => gl.points.is_smooth,
    GL_POINT_SPRITE_ARB => gl.points.is_sprite,
    GL_LINE_SMOOTH => gl.lines.is_smooth,
    GL_LINE_STIPPLE => gl.lines.is_stippled,
    GL_CULL_FACE => gl.polygons.culls,
    GL_POLYGON_SMOOTH => gl.polygons.is_smooth,
    GL_POLYGON_STIPPLE => gl.polygons.is_stippled,
    GL_POLYGON_OFFSET_POINT => gl.polygons.is_offset[PolygonMode::Point as usize],
    GL_POLYGON_OFFSET_LINE => gl.polygons.is_offset[PolygonMode::Line as usize],
    GL_POLYGON_OFFSET_FILL => gl.polygons.is_offset[PolygonMode::Fill as usize],
    GL_COLOR_SUM => gl.fog.sums_colors,
    GL_FOG => gl.fog.is_enabled,
    GL_MULTISAMPLE => gl.multisample.is_enabled,
    GL_SAMPLE_ALPHA_TO_COVERAGE => gl.multisample.alpha_to_coverage,
    GL_SAMPLE_ALPHA_TO_ONE => gl.multisample.alpha_to_one,
    GL_SAMPLE_COVERAGE => gl.multisample.limits_coverage,
    GL_SCISSOR_TEST => gl.scissor.is_enabled,
    GL_ALPHA_TEST => gl.color_buffer.tests_alpha,
    GL_STENCIL_TEST => gl.stencil.is_enabled,
    GL_STENCIL_TEST_TWO_SIDE_EXT => gl.stencil.is_two_sided,
    GL_DEPTH_TEST => gl.depth.is_enabled,
    GL_BLEND => gl.color_buffer.blending.is_enabled,
    GL_DITHER => gl.color_buffer.dithers,
    GL_INDEX_LOGIC_OP => gl.color_buffer.has_index_logic,
    GL_COLOR_LOGIC_OP => gl.color_buffer.has_color_logic,
};

const OF_EACH_UNIT: Table = table! { |gl, index, unit|
    GL_TEXTURE_1D => gl.textures.units[unit].enabled[TextureShape::OneD as usize],
    GL_TEXTURE_2D => gl.textures.units[unit].enabled[TextureShape::TwoD as usize],
    GL_TEXTURE_3D => gl.textures.units[unit].enabled[TextureShape::ThreeD as usize],
    GL_TEXTURE_CUBE_MAP => gl.textures.units[unit].enabled[TextureShape::Cube as usize],
    GL_TEXTURE_RECTANGLE_ARB => gl.textures.units[unit].enabled[TextureShape::Rectangle as usize],
    GL_TEXTURE_GEN_S[4] => gl.texture_generators[unit][index].is_enabled,
};

const NEVER_SAVED: Table = table! { |gl, index, _unit|
    GL_DEBUG_OUTPUT => gl.debug.is_enabled,
    GL_DEBUG_OUTPUT_SYNCHRONOUS => gl.debug.is_synchronous,
};

const TABLES: [&Table; 3] = [&GENERAL, &OF_EACH_UNIT, &NEVER_SAVED];

impl Table {
    fn capabilities(&self) -> impl DoubleEndedIterator<Item = u32> {
        self.rows.iter().flat_map(|&(first, count)| first..first + count as u32)
    }
}

/// What `GL_ENABLE_BIT` covers.
pub struct SavedCapabilities {
    general: Flags,
    of_each_unit: [Flags; TEXTURE_UNITS],
}

impl Context {
    /// `EXT_vertex_array` lets this switch arrays too, which are client state and so stay out of display lists.
    #[inline]
    pub fn enable(&mut self, capability: u32, is_on: bool) -> Result {
        match ArrayKind::decode(capability) {
            Ok(kind) => self.require_outside_primitive().and_then(|()| self.set_client_state(kind, is_on)),
            Err(_) => self.listable(move |gl| gl.set_capability(capability, is_on)),
        }
    }

    fn set_capability(&mut self, capability: u32, is_on: bool) -> Result {
        let unit = self.active_texture_unit();
        let table = TABLES.into_iter().find(|table| (table.get)(self, capability, unit).is_some()).ok_or(UNKNOWN)?;
        self.switch(table, capability, unit, is_on);
        Ok(())
    }

    /// Programs repeat themselves, and that must not make a group dirty.
    #[inline]
    fn switch(&mut self, table: &Table, capability: u32, unit: usize, is_on: bool) {
        if (table.get)(self, capability, unit) != Some(is_on) {
            if capability == GL_COLOR_MATERIAL {
                self.latch_color_material();
            }
            (table.set)(self, capability, unit, is_on);
        }
    }

    pub fn is_enabled(&self, capability: u32) -> Result<bool> {
        let unit = self.active_texture_unit();
        let flag = TABLES.into_iter().find_map(|table| (table.get)(self, capability, unit));
        flag.or_else(|| self.is_array_enabled(capability)).ok_or(UNKNOWN)
    }

    pub(super) fn save_capabilities(&self) -> SavedCapabilities {
        let of_each_unit = std::array::from_fn(|unit| (OF_EACH_UNIT.flags)(self, unit));
        SavedCapabilities { general: (GENERAL.flags)(self, 0), of_each_unit }
    }

    pub(super) fn restore_capabilities(&mut self, saved: SavedCapabilities) {
        self.restore_flags(&GENERAL, 0, saved.general);
        for (unit, flags) in saved.of_each_unit.into_iter().enumerate() {
            self.restore_flags(&OF_EACH_UNIT, unit, flags);
        }
    }

    #[inline]
    fn restore_flags(&mut self, table: &Table, unit: usize, saved: Flags) {
        let mut changed = (table.flags)(self, unit) ^ saved;
        for (bit, capability) in table.capabilities().rev().enumerate() {
            if changed == 0 {
                break;
            }
            if changed & 1 != 0 {
                self.switch(table, capability, unit, saved >> bit & 1 != 0);
            }
            changed >>= 1;
        }
    }
}
