//! Lines: clipped by their centre without moving their ends, and given their stipple counter.

use super::assemble::Assembler;
use super::clip::{ClipVertex, Plane};
use super::shade::Outcode;
use super::style::{antialiasing, line_stipple, line_width};
use super::window::FARTHEST_SUBPIXEL;
use crate::math::try_push;
use crate::pipeline::{
    Antialiasing, Face, LINE_GUARD_BAND, LinePath, LineStipple, NO_PATH, Position, PrimitiveState, Shape,
};

pub struct Lines {
    stipple: Option<LineStipple>,
    pub stipple_counter: i32,
}

impl Lines {
    #[inline]
    pub fn new(state: &PrimitiveState, stipple_counter: i32) -> Self {
        Self { stipple: line_stipple(state), stipple_counter }
    }
}

/// Narrows `range` to where something that changes evenly from `start` to `end` is not negative.
fn keep_positive(range: &mut [f64; 2], start: f64, end: f64) {
    match (start < 0.0, end < 0.0) {
        (true, true) => *range = [1.0, 0.0],
        (true, false) => range[0] = range[0].max(start / (start - end)),
        (false, true) => range[1] = range[1].min(start / (start - end)),
        (false, false) => {}
    }
}

/// Takes a fraction of the way along a line from clip space to the window, or with the w's exchanged, back again.
fn in_perspective(share: f64, [start_w, end_w]: [f64; 2]) -> f64 {
    share * end_w / ((1.0 - share) * start_w + share * end_w)
}

impl Assembler<'_> {
    #[inline(always)]
    pub(super) fn add_line(&mut self, ends: [u16; 2], resets_stipple: bool) {
        let crossed = self.shaded.crossed_planes(&ends);
        if self.lines.stipple.is_some() {
            self.lines.stipple_counter *= i32::from(!resets_stipple);
        } else if crossed == Some(0) {
            let words = [self.shaded.record(ends[0]), self.shaded.record(ends[1]), NO_PATH];
            return self.assembly.push(Shape::Line, Face::Front, words);
        } else if crossed.is_none() {
            return;
        }
        self.add_unusual_line(ends);
    }

    /// Even a line that is clipped away moves the stipple on.
    #[inline(never)]
    fn add_unusual_line(&mut self, [start, end]: [u16; 2]) {
        let outcode = self.shaded.outcodes[usize::from(start)].0 | self.shaded.outcodes[usize::from(end)].0;
        if outcode == 0 {
            self.add_placed_line([self.shaded.record(start), self.shaded.record(end)], Face::Front);
        } else if let (Some(start), Some(end)) = (self.shaded.clip_vertex(start), self.shaded.clip_vertex(end)) {
            self.clip_line([start, end], outcode, 0, Face::Front);
        }
    }

    /// A line that needs no clipping.
    #[inline]
    pub(super) fn add_placed_line(&mut self, [start, end]: [u32; 2], face: Face) {
        let stippled = self.lines.stipple.map(|_| self.next_path([start, end]));
        let path = stippled.map_or(NO_PATH, |path| self.add_path(path));
        self.assembly.push(Shape::Line, face, [start, end, path]);
    }

    fn next_path(&mut self, [start, end]: [u32; 2]) -> LinePath {
        let mut path = LinePath::whole([self.shaded.data.xy(start), self.shaded.data.xy(end)]);
        if let Some(stipple) = self.lines.stipple {
            let fragments = match antialiasing(self.state, self.state.lines.is_smooth) {
                Antialiasing::None => path.column_count(line_width(self.state)),
                _ => libm::ceil(path.length()) as i32,
            };
            path.stipple_counter = self.lines.stipple_counter;
            self.lines.stipple_counter = (path.stipple_counter + fragments) % stipple.period();
        }
        path
    }

    fn add_path(&mut self, path: LinePath) -> u32 {
        let (number, data) = (self.shaded.data.paths.len() as u32, &mut *self.shaded.data);
        data.is_spoilt |= try_push(&mut data.paths, path).is_err();
        number
    }

    /// Cuts off the ends that are behind the eye or too far out to have a place in the window.
    fn place_ends(&mut self, ends: &mut [ClipVertex; 2], outcode: u16) -> Option<()> {
        for end in ends.iter_mut() {
            let [x, y] = self.shaded.data.xy(end.record);
            end.is_placed = end.clip[3] > 0.0 && x.abs().max(y.abs()) < FARTHEST_SUBPIXEL;
        }
        if ends[0].is_placed && ends[1].is_placed {
            return Some(());
        }
        let guard_band = Plane::guard_band(&self.window, [-LINE_GUARD_BAND, LINE_GUARD_BAND]);
        for plane in Plane::all_in(outcode & !Outcode::SIDES).chain(guard_band) {
            match ends.each_ref().map(|end| plane.distance(end) >= 0.0) {
                [false, false] => return None,
                [false, true] if !ends[0].is_placed => ends[0] = self.shaded.crossing(plane, &ends[1], &ends[0]),
                [true, false] if !ends[1].is_placed => ends[1] = self.shaded.crossing(plane, &ends[0], &ends[1]),
                _ => {}
            }
        }
        for end in ends.iter_mut().filter(|end| !end.is_placed) {
            end.record = self.shaded.copy_record(end.record, end.record);
            self.shaded.place(end.record, self.window.project(end.clip));
        }
        ends.iter().all(|end| end.clip[3] > 0.0).then_some(())
    }

    /// `outcode` names the planes to clip by, besides the viewport's sides. The ends already have `depth_offset`.
    pub(super) fn clip_line(&mut self, mut ends: [ClipVertex; 2], outcode: u16, depth_offset: i32, face: Face) {
        let provoking = ends[1].record;
        if self.place_ends(&mut ends, outcode).is_none() {
            return;
        }
        let mut path = self.next_path([ends[0].record, ends[1].record]);
        let [start_w, end_w] = [ends[0].clip[3], ends[1].clip[3]];
        for plane in Plane::all_in(outcode & !Outcode::SIDES) {
            keep_positive(&mut path.visible, plane.distance(&ends[0]) / start_w, plane.distance(&ends[1]) / end_w);
        }
        for (axis, sign) in [(0, -1), (0, 1), (1, -1), (1, 1)] {
            let room = |end: [i32; 2]| self.window.half_size[axis] - sign * (end[axis] - self.window.centre[axis]);
            keep_positive(&mut path.visible, room(path.ends[0]).into(), room(path.ends[1]).into());
        }
        if path.visible[0] >= path.visible[1] {
            return;
        }
        let mut records = [0, 1].map(|end| match path.visible[end] {
            t if t == end as f64 => ends[end].record,
            t => {
                let vertex = self.shaded.between(&ends[0], &ends[1], in_perspective(t, [end_w, start_w]));
                let on_path = |axis: usize| path.ends[0][axis] + libm::rint(t * f64::from(path.step()[axis])) as i32;
                let projected = self.window.project(vertex.clip);
                let z = projected.z + depth_offset;
                self.shaded.place(vertex.record, Position { x: on_path(0), y: on_path(1), z, ..projected });
                vertex.record
            }
        });
        if self.state.is_flat_shaded {
            records[1] = self.shaded.copy_record(records[1], provoking);
        }
        let path = self.add_path(path);
        self.assembly.push(Shape::Line, face, [records[0], records[1], path]);
    }
}
