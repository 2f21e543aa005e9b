//! The control points of curves and surfaces. A curve is kept as a surface of order one in v.

use std::ops::Index;

use crate::gl::numbers::Number;
use crate::gl::prelude::*;
use crate::math::Vec4;

pub const MAX_ORDER: usize = 32;
pub const MAP_QUANTITIES: usize = 9;

gl_enum!(pub enum Quantity: "a map" {
    GL_MAP1_COLOR_4 => Color, GL_MAP1_INDEX => Index, GL_MAP1_NORMAL => Normal,
    GL_MAP1_TEXTURE_COORD_1 => Texture1, GL_MAP1_TEXTURE_COORD_2 => Texture2,
    GL_MAP1_TEXTURE_COORD_3 => Texture3, GL_MAP1_TEXTURE_COORD_4 => Texture4,
    GL_MAP1_VERTEX_3 => Vertex3, GL_MAP1_VERTEX_4 => Vertex4,
});

impl Quantity {
    /// By quantity: the initial control point, which also tells how many components there are.
    const INITIAL_POINTS: [&[f32]; MAP_QUANTITIES] = [
        &[1.0; 4],
        &[1.0],
        &[0.0, 0.0, 1.0],
        &[0.0],
        &[0.0; 2],
        &[0.0; 3],
        &[0.0, 0.0, 0.0, 1.0],
        &[0.0; 3],
        &[0.0, 0.0, 0.0, 1.0],
    ];
}

#[derive(Clone, Copy)]
pub struct Target {
    pub is_surface: bool,
    pub quantity: Quantity,
}

const SURFACE_OFFSET: u32 = GL_MAP2_COLOR_4 - GL_MAP1_COLOR_4;

impl GlEnum for Target {
    fn decode(value: u32) -> Result<Self> {
        let is_surface = value >= GL_MAP2_COLOR_4;
        Ok(Self { is_surface, quantity: Quantity::decode(value - u32::from(is_surface) * SURFACE_OFFSET)? })
    }

    fn encode(self) -> u32 {
        self.quantity.encode() + u32::from(self.is_surface) * SURFACE_OFFSET
    }
}

impl Target {
    fn index(self) -> usize {
        2 * self.quantity as usize + usize::from(self.is_surface)
    }
}

#[derive(Clone, Copy)]
struct Axis {
    domain: [f32; 2],
    order: usize,
}

/// A control point's share in the value, and in the derivative.
type Weight = [f64; 2];
type Point = [f64; 4];

impl Axis {
    const INITIAL: Self = Self { domain: [0.0, 1.0], order: 1 };

    /// The Bernstein polynomials, which are exactly 0 and 1 at the ends of the domain, and their derivatives.
    #[inline]
    fn weigh(self, coordinate: f32, weights: &mut [Weight]) {
        let [start, end] = self.domain.map(f64::from);
        let (fraction, scale) = ((f64::from(coordinate) - start) / (end - start), 1.0 / (end - start));
        weights[0] = [1.0, 0.0];
        for degree in 1..weights.len() {
            let (mut before, slope) = (0.0, degree as f64 * scale);
            weights[degree] = [0.0; 2];
            for weight in &mut weights[..=degree] {
                let here = weight[0];
                (*weight, before) = ([here * (1.0 - fraction) + before * fraction, (before - here) * slope], here);
            }
        }
    }
}

#[derive(Clone)]
pub struct Map {
    axes: [Axis; 2],
    components: usize,
    /// With v running fastest, and zero for the components that the map lacks.
    points: Vec<Point>,
}

/// A map at one place.
pub struct Sample {
    pub value: Vec4,
    /// With respect to u and to v.
    derivatives: [Point; 2],
}

#[inline(always)]
fn add_scaled(sum: &mut Point, point: &Point, weight: f64) {
    (0..4).for_each(|axis| sum[axis] += point[axis] * weight);
}

impl Map {
    pub fn sample(&self, [u, v]: [f32; 2]) -> Sample {
        let mut weights = [[0.0; 2]; 2 * MAX_ORDER];
        let (along_u, along_v) = weights[..self.axes[0].order + self.axes[1].order].split_at_mut(self.axes[0].order);
        self.axes[0].weigh(u, along_u);
        self.axes[1].weigh(v, along_v);
        let [mut value, mut by_u, mut by_v] = [[0.0; 4]; 3];
        for (row, &[share, slope]) in self.points.chunks_exact(along_v.len()).zip(&*along_u) {
            let [mut row_value, mut row_by_v] = [[0.0; 4]; 2];
            for (point, &[share, slope]) in row.iter().zip(&*along_v) {
                add_scaled(&mut row_value, point, share);
                add_scaled(&mut row_by_v, point, slope);
            }
            add_scaled(&mut value, &row_value, share);
            add_scaled(&mut by_u, &row_value, slope);
            add_scaled(&mut by_v, &row_by_v, share);
        }
        if self.components < 4 {
            value[3] = 1.0;
        }
        Sample { value: vector(value), derivatives: [by_u, by_v] }
    }
}

impl Sample {
    /// The unit cross product of the derivatives of a surface, or zero where there is none.
    pub fn normal(&self) -> Vec4 {
        let position = self.value.map(f64::from);
        // The derivatives of the position over its w, less a positive factor.
        let slope = |of: usize, axis: usize| {
            self.derivatives[of][axis] * position[3] - position[axis] * self.derivatives[of][3]
        };
        let cross = |a, b| slope(0, a) * slope(1, b) - slope(0, b) * slope(1, a);
        let [x, y, z] = [cross(1, 2), cross(2, 0), cross(0, 1)];
        let length = (x * x + y * y + z * z).sqrt();
        let scale = if length > 0.0 { 1.0 / length } else { 0.0 };
        vector([x * scale, y * scale, z * scale])
    }
}

pub struct Maps([Map; 2 * MAP_QUANTITIES]);

impl Default for Maps {
    fn default() -> Self {
        Self(std::array::from_fn(|index| {
            let point = Quantity::INITIAL_POINTS[index / 2];
            let padded = std::array::from_fn(|component| point.get(component).map_or(0.0, |&value| value.into()));
            Map { axes: [Axis::INITIAL; 2], components: point.len(), points: vec![padded] }
        }))
    }
}

impl Index<Target> for Maps {
    type Output = Map;

    fn index(&self, target: Target) -> &Map {
        &self.0[target.index()]
    }
}

/// An axis as `glMap1` and `glMap2` give it: the domain, the stride and the order.
type GivenAxis<T> = ([T; 2], i32, i32);

fn read_map<T: Number>(target: u32, given: &[GivenAxis<T>], source: ClientPointer) -> Result<(Target, Map)> {
    let target = Target::decode(target)?;
    require(target.is_surface == (given.len() == 2), GlError::invalid_enum("the map has other dimensions"))?;
    let components = Quantity::INITIAL_POINTS[target.quantity as usize].len();
    let (mut axes, mut strides) = ([Axis::INITIAL; 2], [0; 2]);
    for (index, &(domain, stride, order)) in given.iter().enumerate() {
        let (domain, stride, order) = (domain.map(T::to_f32), to_count(stride)?, to_count(order)?);
        require(domain[0] != domain[1], GlError::invalid_value("the domain is empty"))?;
        require((1..=MAX_ORDER).contains(&order), GlError::invalid_value("the order is out of range"))?;
        require(stride >= components, GlError::invalid_value("the stride is less than one control point"))?;
        (axes[index], strides[index]) = (Axis { domain, order }, stride);
    }
    let mut points = vec![[0.0; 4]; axes[0].order * axes[1].order];
    for (index, point) in points.iter_mut().enumerate() {
        let start = index / axes[1].order * strides[0] + index % axes[1].order * strides[1];
        for (component, value) in point[..components].iter_mut().enumerate() {
            *value = source.offset((start + component) * size_of::<T>()).read::<T>()?.into();
        }
    }
    Ok((target, Map { axes, components, points }))
}

impl Context {
    pub fn map<T: Number>(&mut self, target: u32, axes: &[GivenAxis<T>], points: ClientPointer) -> Result {
        self.listable_with(read_map(target, axes, points), |gl, (target, map)| {
            let is_first_unit = gl.active_texture_unit() == 0;
            require(is_first_unit, GlError::invalid_operation("evaluators serve the first texture unit only"))?;
            gl.maps.0[target.index()] = map.clone();
            Ok(())
        })
    }

    pub fn get_map(&self, target: Target, query: u32) -> Result<Values> {
        let map = &self.maps[target];
        let axes = map.axes[..=usize::from(target.is_surface)].iter();
        Ok(match query {
            GL_COEFF => Values::list(map.points.iter().flat_map(|point| &point[..map.components]).copied()),
            GL_ORDER => Values::list(axes.map(|axis| axis.order as u32)),
            GL_DOMAIN => Values::list(axes.flat_map(|axis| axis.domain)),
            _ => return Err(GlError::UNKNOWN_PARAMETER),
        })
    }
}
