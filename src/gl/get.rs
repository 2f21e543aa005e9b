//! `glGet*v` (6.1.1): one look-up, which asks each topic in turn.

use super::prelude::*;
use crate::pipeline::TEXTURE_UNITS;

const TOPICS: &[fn(&Context, u32) -> Option<Values>] = &[
    Context::query_matrices,
    Context::query_viewport,
    Context::query_current,
    Context::query_raster_position,
    Context::query_render_mode,
    Context::query_lists,
    Context::query_evaluators,
    Context::query_transform,
    Context::query_lighting,
    Context::query_points,
    Context::query_lines,
    Context::query_polygons,
    Context::query_size_limits,
    Context::query_textures,
    Context::query_environments,
    Context::query_fog,
    Context::query_scissor,
    Context::query_multisample,
    Context::query_stencil,
    Context::query_depth,
    Context::query_blending,
    Context::query_color_buffer,
    Context::query_hints,
    Context::query_debug,
    Context::query_attribute_stacks,
    Context::query_buffer_bindings,
    Context::query_framebuffer,
    Context::query_pixel_store,
    Context::query_pixel_modes,
    Context::query_arrays,
    query_later_limits,
];

/// Tracers ask for these whatever the version, and an error would be seen by the program that they trace.
fn query_later_limits(_: &Context, pname: u32) -> Option<Values> {
    match pname {
        GL_MAX_TEXTURE_COORDS => Some(TEXTURE_UNITS.into()),
        GL_MAX_VERTEX_ATTRIBS => Some(0.into()),
        _ => None,
    }
}

impl Context {
    pub fn get(&self, pname: u32) -> Result<Values> {
        let answer = TOPICS.iter().find_map(|query| query(self, pname));
        let answer = answer.or_else(|| self.is_enabled(pname).ok().map(Values::from));
        answer.ok_or(GlError::invalid_enum("there is no such state"))
    }

    pub fn get_pointer(&self, pname: u32, destination: ClientPointer) -> Result {
        let address = self.query_array_pointer(pname).or_else(|| self.query_render_mode_pointer(pname));
        let address = address.or_else(|| self.debug.address(pname));
        destination.write(&[address.ok_or(GlError::invalid_enum("there is no such pointer"))?])
    }
}
