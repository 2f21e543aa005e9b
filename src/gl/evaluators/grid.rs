//! Evenly spaced places in a map's domain, and meshes of them.

use super::map::Quantity;
use crate::gl::prelude::*;
use crate::gl::vertex::Mode;
use crate::math::OutOfMemory;

/// One short call could otherwise ask for years of work.
const MAX_MESH_POINTS: u64 = 1 << 24;

gl_enum!(pub enum MeshStyle: "a style of mesh" { GL_POINT => Point, GL_LINE => Line, GL_FILL => Fill });

#[derive(Clone, Copy)]
pub struct GridAxis {
    pub segments: i32,
    pub domain: [f32; 2],
}

impl Default for GridAxis {
    fn default() -> Self {
        Self { segments: 1, domain: [0.0, 1.0] }
    }
}

impl GridAxis {
    fn new(segments: i32, domain: [f64; 2]) -> Result<Self> {
        require(segments > 0, GlError::invalid_value("a grid needs at least one segment"))?;
        Ok(Self { segments, domain: domain.map(|end| end as f32) })
    }

    /// Exact at both ends.
    fn coordinate(self, step: i32) -> f32 {
        let ([start, end], fraction) = (self.domain.map(f64::from), f64::from(step) / f64::from(self.segments));
        (start * (1.0 - fraction) + end * fraction) as f32
    }
}

impl Context {
    pub fn map_grid1(&mut self, segments: i32, start: f64, end: f64) -> Result {
        self.evaluation.curve_grid = GridAxis::new(segments, [start, end])?;
        Ok(())
    }

    pub fn map_grid2(&mut self, u_segments: i32, u1: f64, u2: f64, v_segments: i32, v1: f64, v2: f64) -> Result {
        self.evaluation.surface_grid = [GridAxis::new(u_segments, [u1, u2])?, GridAxis::new(v_segments, [v1, v2])?];
        Ok(())
    }

    pub fn eval_point1(&mut self, i: i32) -> Result {
        self.listable_anywhere(move |gl| gl.evaluate_on_grid([i]))
    }

    pub fn eval_point2(&mut self, i: i32, j: i32) -> Result {
        self.listable_anywhere(move |gl| gl.evaluate_on_grid([i, j]))
    }

    fn evaluate_on_grid<const DIMENSIONS: usize>(&mut self, steps: [i32; DIMENSIONS]) -> Result {
        let grid = if DIMENSIONS == 1 { [self.evaluation.curve_grid; 2] } else { self.evaluation.surface_grid };
        self.evaluate::<DIMENSIONS>(std::array::from_fn(|axis| grid[axis].coordinate(steps[axis])))
    }

    fn mesh_primitive<const DIMENSIONS: usize>(
        &mut self,
        mode: Mode,
        mut points: impl Iterator<Item = [i32; DIMENSIONS]>,
    ) -> Result {
        self.begin_primitive(mode)?;
        points.try_for_each(|steps| self.evaluate_on_grid(steps))?;
        self.end_primitive()
    }

    /// Whether a mesh over these first and last steps gives any vertices. Fails if it gives too many.
    fn has_mesh(&self, extents: &[[i32; 2]]) -> Result<bool> {
        let lengths = extents.iter().map(|&[first, last]| (i64::from(last) - i64::from(first) + 1).max(0) as u64);
        let has_shape = self.enabled_map(extents.len() == 2, &[Quantity::Vertex4, Quantity::Vertex3]).is_some();
        let count = lengths.fold(u64::from(has_shape), u64::saturating_mul);
        require(count <= MAX_MESH_POINTS, GlError { rule: "the mesh has too many points", ..OutOfMemory.into() })?;
        Ok(count > 0)
    }

    pub fn eval_mesh1(&mut self, style: MeshStyle, i1: i32, i2: i32) -> Result {
        let mode = match style {
            MeshStyle::Point => Mode::Points,
            MeshStyle::Line => Mode::LineStrip,
            MeshStyle::Fill => return Err(GlError::invalid_enum("a curve cannot be filled")),
        };
        if self.has_mesh(&[[i1, i2]])? { self.mesh_primitive(mode, (i1..=i2).map(|i| [i])) } else { Ok(()) }
    }

    pub fn eval_mesh2(&mut self, style: MeshStyle, i1: i32, i2: i32, j1: i32, j2: i32) -> Result {
        if !self.has_mesh(&[[i1, i2], [j1, j2]])? {
            return Ok(());
        }
        let row = |j| (i1..=i2).map(move |i| [i, j]);
        match style {
            MeshStyle::Point => self.mesh_primitive(Mode::Points, (j1..=j2).flat_map(row)),
            MeshStyle::Line => {
                (j1..=j2).try_for_each(|j| self.mesh_primitive(Mode::LineStrip, row(j)))?;
                (i1..=i2).try_for_each(|i| self.mesh_primitive(Mode::LineStrip, (j1..=j2).map(|j| [i, j])))
            }
            MeshStyle::Fill => (j1..j2)
                .try_for_each(|j| self.mesh_primitive(Mode::QuadStrip, row(j).flat_map(|[i, j]| [[i, j], [i, j + 1]]))),
        }
    }
}
