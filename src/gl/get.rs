//! `glGet*v` (6.1.1): one look-up, which asks each topic in turn.

use super::prelude::*;

const TOPICS: &[fn(&Context, u32) -> Option<Values>] = &[
    Context::query_buffer_bindings,
    Context::query_framebuffer,
    Context::query_pixel_store,
    Context::query_pixel_modes,
];

impl Context {
    pub fn get(&self, pname: u32) -> Result<Values> {
        let answer = TOPICS.iter().find_map(|query| query(self, pname));
        let answer = answer.or_else(|| self.is_enabled(pname).ok().map(Values::from));
        answer.ok_or(GlError::invalid_enum("there is no such state"))
    }
}
