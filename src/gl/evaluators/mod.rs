//! Evaluators (5.1): vertices computed from Bézier curves and surfaces.

mod grid;
mod map;

use grid::GridAxis;
pub use map::{MAP_QUANTITIES, Maps};
use map::{Map, Quantity, Target};

use super::prelude::*;
use crate::math::Vec4;
use crate::pipeline::Attribute;

/// Everything but the maps themselves.
#[derive(Clone, Default)]
pub struct Evaluation {
    /// For curves and for surfaces, by quantity.
    pub is_enabled: [[bool; MAP_QUANTITIES]; 2],
    pub has_auto_normal: bool,
    curve_grid: GridAxis,
    surface_grid: [GridAxis; 2],
}

/// For each attribute, the maps that may supply it. The first that is enabled does.
const ATTRIBUTE_SOURCES: [(Attribute, &[Quantity]); 3] = [
    (Attribute::COLOR, &[Quantity::Color]),
    (Attribute::NORMAL, &[Quantity::Normal]),
    (
        Attribute::texture_coordinate(0),
        &[Quantity::Texture4, Quantity::Texture3, Quantity::Texture2, Quantity::Texture1],
    ),
];

impl Context {
    pub fn eval_coord1(&mut self, [u, ..]: Vec4) -> Result {
        self.listable_anywhere(move |gl| gl.evaluate([u]))
    }

    pub fn eval_coord2(&mut self, [u, v, ..]: Vec4) -> Result {
        self.listable_anywhere(move |gl| gl.evaluate([u, v]))
    }

    fn enabled_map(&self, is_surface: bool, choices: &[Quantity]) -> Option<&Map> {
        let is_enabled = &self.evaluation.is_enabled[usize::from(is_surface)];
        let &quantity = choices.iter().find(|&&quantity| is_enabled[quantity as usize])?;
        Some(&self.maps[Target { is_surface, quantity }])
    }

    /// Gives one vertex of the enabled curves or surfaces. The current values do not change.
    fn evaluate<const DIMENSIONS: usize>(&mut self, coordinates: [f32; DIMENSIONS]) -> Result {
        let ([u, v, ..], is_surface) = (vector(coordinates), DIMENSIONS == 2);
        let Some(shape) = self.enabled_map(is_surface, &[Quantity::Vertex4, Quantity::Vertex3]) else { return Ok(()) };
        let shape = shape.sample([u, v]);
        let mut values = ATTRIBUTE_SOURCES.map(|(attribute, choices)| {
            let value = match attribute {
                Attribute::NORMAL if is_surface && self.evaluation.has_auto_normal => shape.normal(),
                _ => self.enabled_map(is_surface, choices)?.sample([u, v]).value,
            };
            Some((attribute, value))
        });
        self.exchange_attributes(&mut values);
        self.add_vertex(shape.value);
        self.exchange_attributes(&mut values);
        Ok(())
    }

    fn exchange_attributes(&mut self, values: &mut [Option<(Attribute, Vec4)>]) {
        for (attribute, value) in values.iter_mut().flatten() {
            let new = std::mem::replace(value, self.current[attribute.0]);
            self.set_attribute(*attribute, new);
        }
    }

    pub(super) fn query_evaluators(&self, pname: u32) -> Option<Values> {
        let Evaluation { curve_grid, surface_grid, .. } = &self.evaluation;
        Some(match pname {
            GL_MAP1_GRID_DOMAIN => curve_grid.domain.into(),
            GL_MAP1_GRID_SEGMENTS => curve_grid.segments.into(),
            GL_MAP2_GRID_DOMAIN => Values::list(surface_grid.iter().flat_map(|axis| axis.domain)),
            GL_MAP2_GRID_SEGMENTS => surface_grid.map(|axis| axis.segments).into(),
            GL_MAX_EVAL_ORDER => map::MAX_ORDER.into(),
            _ => return None,
        })
    }
}
