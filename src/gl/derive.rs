//! Turns the GL state into the pipeline's plain description of a draw.
//!
//! Programs change state between every two small objects, so only the groups that are dirty are read again, and
//! the parts that queued work shares are replaced only when a value in them really differs.

use std::sync::Arc;

use super::lighting::ShadeModel;
use super::prelude::*;
use crate::math::Matrix;
use crate::pipeline::{Generator, TextureStage};

/// Sets a field of the shared fragment state, which is copied first if queued work holds it.
macro_rules! update {
    ($gl:ident.$field:ident = $value:expr) => {{
        let value = $value;
        if $gl.draw_state.fragment.$field != value {
            Arc::make_mut(&mut $gl.draw_state.fragment).$field = value;
        }
    }};
}

impl Context {
    /// Brings `self.draw_state` up to date. If the framebuffer cannot be drawn to, this fails after the vertex and
    /// primitive state, which feedback and selection use.
    pub(super) fn derive(&mut self) -> Result {
        self.derive_vertex_state();
        self.derive_primitive_state();
        self.derive_target()?;
        self.derive_textures();
        self.derive_fragment_operations();
        if self.debug.is_heard() {
            self.examine_derived_state();
        }
        Ok(())
    }

    #[inline]
    pub(super) fn derive_target(&mut self) -> Result {
        if self.framebuffers.is_dirty() { self.replace_target() } else { Ok(()) }
    }

    #[cold]
    fn replace_target(&mut self) -> Result {
        let target = self.draw_target()?;
        self.framebuffers.take_dirty();
        if *self.draw_state.target != target {
            self.draw_state.target = Arc::new(target);
            self.scissor.touch();
            self.multisample.touch();
            self.stencil.touch();
            self.depth.touch();
            self.color_buffer.touch();
        }
        Ok(())
    }

    /// Enough for the raster position, which needs no framebuffer.
    #[inline]
    pub(super) fn derive_vertex_state(&mut self) {
        let mut normals_changed = self.derive_colors() | self.derive_texture_coordinates();
        let (vertex, matrices) = (&mut self.draw_state.vertex, &mut self.matrices);
        if matrices.modelview.take_dirty() | matrices.projection.take_dirty() {
            vertex.modelview = matrices.modelview.top;
            vertex.object_to_clip = matrices.projection.top * vertex.modelview;
            normals_changed |= vertex.normals.is_some();
        }
        if self.viewport.take_dirty() {
            (vertex.viewport, vertex.depth_range) = (self.viewport.region.rect(), self.viewport.depth_range);
        }
        if self.transform.take_dirty() {
            vertex.clip_planes.clear();
            vertex.clip_planes.extend(self.transform.enabled_planes());
            normals_changed = true;
        }
        if normals_changed {
            self.draw_state.vertex.normals = self.needs_normals().then(|| self.normal_transform());
        }
    }

    fn needs_normals(&self) -> bool {
        let mut generators = self.draw_state.vertex.texture_coordinates.iter().flat_map(|unit| &unit.generators);
        self.lighting.is_enabled
            || generators
                .any(|it| matches!(it, Some(Generator::SphereMap | Generator::ReflectionMap | Generator::NormalMap)))
    }

    /// Lighting, colour sum and fog. Tells whether lighting changed.
    #[inline]
    fn derive_colors(&mut self) -> bool {
        let (lighting_changed, fog_changed) = (self.lighting.take_dirty(), self.fog.take_dirty());
        let (lighting, vertex) = (&self.lighting, &mut self.draw_state.vertex);
        if lighting_changed {
            vertex.lighting = lighting.derive(vertex.lighting.take());
            self.draw_state.primitive.is_flat_shaded = lighting.shade_model == ShadeModel::Flat;
        }
        if fog_changed {
            vertex.fog_source = self.fog.source;
            update!(self.fog = self.fog.derive());
        }
        if lighting_changed | fog_changed {
            let adds = if lighting.is_enabled { lighting.model.separates_specular } else { self.fog.sums_colors };
            update!(self.adds_secondary_color = adds);
        }
        lighting_changed
    }

    /// Tells whether the generators changed.
    #[inline]
    fn derive_texture_coordinates(&mut self) -> bool {
        let units = &mut self.draw_state.vertex.texture_coordinates;
        if self.matrices.texture.take_dirty() {
            for (coordinates, stack) in units.iter_mut().zip(self.matrices.texture.iter()) {
                coordinates.matrix = (stack.top != Matrix::IDENTITY).then_some(stack.top);
            }
        }
        let generators_changed = self.texture_generators.take_dirty();
        if generators_changed {
            for (unit, coordinates) in units.iter_mut().enumerate() {
                coordinates.generators = self.texture_generators[unit].each_ref().map(|it| it.generator());
            }
        }
        generators_changed
    }

    #[inline]
    fn derive_primitive_state(&mut self) {
        let primitive = &mut self.draw_state.primitive;
        if self.points.take_dirty() {
            primitive.points = *self.points;
        }
        if self.lines.take_dirty() {
            primitive.lines = *self.lines;
        }
        if self.polygons.take_dirty() | self.polygon_stipple.take_dirty() {
            primitive.polygons = self.polygons.derive(&self.polygon_stipple.rows);
        }
    }

    #[inline]
    fn derive_textures(&mut self) {
        if self.environments.take_dirty() | self.textures.take_dirty() {
            let textures = std::array::from_fn(|unit| self.texture_snapshot(unit));
            update!(self.textures = self.environments.derive(textures).collect::<Vec<TextureStage>>());
        }
    }

    /// Lets go of the textures until the next draw, so that their texels can be written in place.
    pub(super) fn drop_texture_snapshots(&mut self) {
        if !self.draw_state.fragment.textures.is_empty() {
            Arc::make_mut(&mut self.draw_state.fragment).textures.clear();
        }
        self.textures.touch();
    }

    #[inline]
    fn derive_fragment_operations(&mut self) {
        if self.scissor.take_dirty() {
            update!(self.area = self.scissor_area().intersection(self.draw_state.target.bounds));
        }
        if self.multisample.take_dirty() {
            let operations = self.multisample.derive(self.draw_state.target.samples);
            self.draw_state.primitive.is_multisampled = operations.is_some();
            update!(self.sample_operations = operations);
        }
        if self.stencil.take_dirty() {
            update!(self.stencil_test = self.draw_state.target.stencil.as_ref().and_then(|_| self.stencil.derive()));
        }
        if self.depth.take_dirty() {
            let is_in_use = self.depth.is_enabled && self.draw_state.target.depth.is_some();
            update!(self.depth_test = is_in_use.then_some(self.depth.test));
        }
        if self.queries.active.take_dirty() {
            Arc::make_mut(&mut self.draw_state.fragment).sample_counter = self.queries.counter().cloned();
        }
        if self.color_buffer.take_dirty() {
            update!(self.alpha_test = self.color_buffer.alpha_test());
            update!(self.merge = self.color_buffer.merge());
            update!(self.color_mask = self.color_write_mask() & self.draw_state.target.channels);
        }
    }
}
