//! The classic mistakes that are no GL error, yet spoil the picture.

use std::fmt::Display;

use super::DebugOutput;
use crate::gl::prelude::*;
use crate::gl::primitive::SMOOTH_RANGE;
use crate::pipeline::{Batch, DrawState, Merge, PolygonMode, PrimitiveState, Topology};

/// The values are the IDs of the messages.
#[derive(Clone, Copy)]
enum Mistake {
    SmoothWithoutBlending = 1,
    ClampedSize,
    IncompleteTexture,
    MissingBuffer,
}

impl Mistake {
    fn rule(self) -> &'static str {
        match self {
            Self::SmoothWithoutBlending => "is on while GL_BLEND is off: edges come out wider, not smoother",
            Self::ClampedSize => "is outside the supported range, so the nearest limit is used",
            Self::IncompleteTexture => {
                "is enabled but its texture is incomplete, so it is ignored: an image is missing, or \
                 GL_TEXTURE_MIN_FILTER needs mipmaps, as it does at first"
            }
            Self::MissingBuffer => "is on but the framebuffer has no buffer for it, so it always passes",
        }
    }
}

impl DebugOutput {
    fn point_out(&mut self, mistake: Mistake, what: impl Display) {
        self.explain_mistake(mistake as u32, what, mistake.rule());
    }

    /// Looks only at the kinds of primitive that the batch draws.
    #[cold]
    pub fn examine_batch(&mut self, state: &DrawState, batch: &Batch) {
        let PrimitiveState { points, lines, polygons, .. } = &state.primitive;
        let draws = |mode| {
            batch.runs.iter().any(|run| match run.topology {
                Topology::Points => mode == PolygonMode::Point,
                Topology::Lines | Topology::LineStrip => mode == PolygonMode::Line,
                _ => polygons.modes.contains(&mode),
            })
        };
        if draws(PolygonMode::Point) {
            self.examine_smoothing(state, "GL_POINT_SMOOTH", points.is_smooth && !points.is_sprite);
            self.examine_size("GL_POINT_SIZE", points.size, points.is_smooth);
        }
        if draws(PolygonMode::Line) {
            self.examine_smoothing(state, "GL_LINE_SMOOTH", lines.is_smooth);
            self.examine_size("GL_LINE_WIDTH", lines.width, lines.is_smooth);
        }
        if draws(PolygonMode::Fill) {
            self.examine_smoothing(state, "GL_POLYGON_SMOOTH", polygons.is_smooth);
        }
    }

    /// An alpha test uses the coverage too: it is the old way to get round points.
    fn examine_smoothing(&mut self, state: &DrawState, capability: &str, is_smooth: bool) {
        let uses_coverage = matches!(state.fragment.merge, Merge::Blend(_)) || state.fragment.alpha_test.is_some();
        if is_smooth && !uses_coverage && !state.primitive.is_multisampled {
            self.point_out(Mistake::SmoothWithoutBlending, capability);
        }
    }

    fn examine_size(&mut self, name: &str, size: f32, is_smooth: bool) {
        let [smallest, largest] = SMOOTH_RANGE;
        if size > largest || is_smooth && size < smallest {
            self.point_out(Mistake::ClampedSize, format_args!("{name} {size}"));
        }
    }
}

impl Context {
    /// Looks for what is enabled and yet absent from the derived state.
    #[cold]
    pub(in crate::gl) fn examine_derived_state(&mut self) {
        let fragment = &self.draw_state.fragment;
        for (unit, state) in self.textures.units.iter().enumerate() {
            if state.enabled.contains(&true) && fragment.textures.iter().all(|stage| stage.unit != unit) {
                self.debug.point_out(Mistake::IncompleteTexture, format_args!("GL_TEXTURE{unit}"));
            }
        }
        if self.depth.is_enabled && fragment.depth_test.is_none() {
            self.debug.point_out(Mistake::MissingBuffer, "GL_DEPTH_TEST");
        }
        if self.stencil.is_enabled && fragment.stencil_test.is_none() {
            self.debug.point_out(Mistake::MissingBuffer, "GL_STENCIL_TEST");
        }
    }
}
