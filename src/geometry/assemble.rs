//! Turns a batch into the primitives that are to be drawn.

use bytemuck::Zeroable;

use super::clip::{ClipVertex, Shaded};
use super::lines::Lines;
use super::points::Points;
use super::polygons::Polygons;
use super::shade::{Input, Outcode};
use super::topology::{Polygon, Visitor, walk};
use super::window::Window;
use crate::pipeline::{Attributes, Batch, DrawState, Face, Primitive, PrimitiveData, PrimitiveState, Shape, Varyings};

/// Primitives in the order that they are drawn.
#[derive(Default)]
pub struct Assembly {
    /// They are yet to be given their draw.
    primitives: Vec<Primitive>,
    /// Where each stretch of one shape and face starts.
    stretches: Vec<(Shape, Face, usize)>,
    last: Option<(Shape, Face)>,
}

impl Assembly {
    #[inline(always)]
    pub(super) fn push(&mut self, shape: Shape, face: Face, words: [u32; 3]) {
        if self.last != Some((shape, face)) {
            self.start_stretch(shape, face);
        }
        self.primitives.push(Primitive { words, draw: 0 });
    }

    /// Adds primitives for the caller to fill in.
    #[inline(always)]
    pub(super) fn extend(&mut self, shape: Shape, face: Face, count: usize) -> &mut [Primitive] {
        if self.last != Some((shape, face)) {
            self.start_stretch(shape, face);
        }
        let start = self.primitives.len();
        self.primitives.resize(start + count, Primitive::zeroed());
        &mut self.primitives[start..]
    }

    pub(super) fn drop_last(&mut self, count: usize) {
        self.primitives.truncate(self.primitives.len() - count);
    }

    #[cold]
    fn start_stretch(&mut self, shape: Shape, face: Face) {
        self.last = Some((shape, face));
        self.stretches.push((shape, face, self.primitives.len()));
    }

    pub fn stretches(&self) -> impl Iterator<Item = (Shape, Face, &[Primitive])> {
        let ends = self.stretches.iter().skip(1).map(|stretch| stretch.2).chain([self.primitives.len()]);
        self.stretches
            .iter()
            .zip(ends)
            .map(|(&(shape, face, start), end)| (shape, face, &self.primitives[start..end]))
            .filter(|stretch| !stretch.2.is_empty())
    }
}

/// What lasts from one batch to the next.
#[derive(Default)]
pub struct Geometry {
    outcodes: Vec<Outcode>,
    assembly: Assembly,
    clipped: Vec<ClipVertex>,
    stipple_counter: i32,
}

impl Geometry {
    pub fn assemble(
        &mut self,
        state: &DrawState,
        varyings: Varyings,
        batch: &Batch,
        current: &Attributes,
        data: &mut PrimitiveData,
    ) -> &Assembly {
        self.assembly.primitives.clear();
        self.assembly.stretches.clear();
        self.assembly.last = None;
        if state.vertex.viewport.is_empty() {
            return &self.assembly;
        }
        let first_slot = data.used_slots;
        let input = Input { state: &state.vertex, batch, current };
        let units = state.fragment.textures.iter().map(|stage| stage.unit);
        let mut assembler = Assembler {
            shaded: Shaded::new(input, varyings, units, data, &mut self.outcodes),
            state: &state.primitive,
            window: Window::new(&state.vertex),
            points: Points::new(&state.primitive, varyings),
            lines: Lines::new(&state.primitive, self.stipple_counter),
            polygons: Polygons::new(state, varyings),
            clipped: &mut self.clipped,
            assembly: &mut self.assembly,
        };
        walk(batch, &mut assembler);
        self.stipple_counter = assembler.lines.stipple_counter;
        if self.assembly.stretches.iter().all(|&(shape, ..)| shape == Shape::Dot) {
            // Nothing refers to these vertices, so the next batch can use their slots, which are in the cache.
            data.used_slots = first_slot;
        }
        &self.assembly
    }
}

/// `points`, `lines` and `polygons` each add their methods.
pub(super) struct Assembler<'a> {
    pub shaded: Shaded<'a>,
    pub state: &'a PrimitiveState,
    pub window: Window,
    pub points: Points,
    pub lines: Lines,
    pub polygons: Polygons,
    pub clipped: &'a mut Vec<ClipVertex>,
    pub assembly: &'a mut Assembly,
}

impl Visitor for Assembler<'_> {
    #[inline(always)]
    fn points(&mut self, vertices: &[u16]) {
        self.add_points(vertices);
    }

    #[inline(always)]
    fn line(&mut self, ends: [u16; 2], resets_stipple: bool) {
        self.add_line(ends, resets_stipple);
    }

    #[inline(always)]
    fn polygon(&mut self, polygon: Polygon) {
        self.add_polygon(polygon);
    }
}
