//! Aliased lines of any width (3.4.1, 3.4.2), in exact integers.
//!
//! A line is followed in its own axes: a column lies across its major axis. In each column it crosses one diamond, that of
//! the pixel that it is in at the column's centre, so only its ends need the rule itself. A block is sixteen columns, and
//! a wide line has one for each of its rows.

use std::hint::select_unpredictable;

use super::exact::Dot;
use super::sixteen::Sixteen;
use super::{BlockList, Output};
use crate::image::spots;
use crate::math::Rect;
use crate::pipeline::{AliasedLines, LinePath, LineStipple, NO_PATH, PIXEL, SUBPIXEL_BITS, Style};
use crate::simd::*;

/// What clipping and the stipple have made of each line.
struct Paths<S: Simd> {
    ends: [[Ints<S>; 2]; 2],
    /// Where the visible part starts and how long it is, as fractions of the line.
    visible: [Floats<S>; 2],
    /// The columns that clipping leaves: those whose centres lie in the visible part.
    columns: [Ints<S>; 2],
    stipple_counters: Ints<S>,
}

impl<S: Simd> Paths<S> {
    #[inline(always)]
    fn new(simd: S, lines: Sixteen<S>, origin: [i32; 2]) -> Self {
        let mut paths = Self {
            ends: [lines.local_xy(0, origin), lines.local_xy(1, origin)],
            visible: [floats(simd, 0.0), floats(simd, 1.0)],
            columns: [ints(simd, i32::MIN), ints(simd, i32::MAX)],
            stipple_counters: ints(simd, 0),
        };
        if lines.words[2].simd_ne(NO_PATH as i32).any_true() {
            let mut fields = [[0; LANES]; 9];
            for (lane, primitive) in lines.primitives.iter().enumerate().take(LANES) {
                for (field, value) in fields.iter_mut().zip(path_fields(lines.data.path(primitive.words), origin)) {
                    field[lane] = value;
                }
            }
            let mut vectors = [ints(simd, 0); 9];
            for (vector, field) in vectors.iter_mut().zip(&fields) {
                *vector = Ints::load_array_ref(simd, field);
            }
            let [x0, y0, x1, y1, from, length, first, end, stipple_counters] = vectors;
            paths = Self {
                ends: [[x0, y0], [x1, y1]],
                visible: [from.bitcast(), length.bitcast()],
                columns: [first, end],
                stipple_counters,
            };
        }
        paths
    }
}

/// One lane of [`Paths`], as bits.
fn path_fields(path: LinePath, origin: [i32; 2]) -> [i32; 9] {
    let ([start, end], step) = (path.ends.map(|[x, y]| [x - origin[0] * PIXEL, y - origin[1] * PIXEL]), path.step());
    let (major, mut columns) = (usize::from(step[0].abs() < step[1].abs()), [i32::MIN, i32::MAX]);
    for (which, t) in path.visible.into_iter().enumerate().filter(|&(which, t)| t != which as f64) {
        let column = (f64::from(path.ends[0][major]) + t * f64::from(step[major])) / f64::from(PIXEL) - 0.5;
        match (which == 0) == (step[major] > 0) {
            true => columns[0] = libm::ceil(column) as i32 - origin[major],
            false => columns[1] = libm::floor(column) as i32 + 1 - origin[major],
        }
    }
    let [from, length] = [path.visible[0], path.visible[1] - path.visible[0]].map(|t| (t as f32).to_bits() as i32);
    [start[0], start[1], end[0], end[1], from, length, columns[0], columns[1], path.stipple_counter]
}

/// Sixteen lines, ready to be taken a lane at a time.
struct Lines {
    is_x_major: u16,
    /// The columns to draw.
    firsts: [i32; LANES],
    ends: [i32; LANES],
    /// The line rises by `rise` while it runs `run`, which is positive.
    runs: [i32; LANES],
    rises: [i32; LANES],
    slopes: [f32; LANES],
    /// In the tile's first column: its row, and exactly, but wrapped around, that times `run`.
    rough_rows: [f32; LANES],
    heights: [i32; LANES],
    /// Equation 3.5 over the visible part, from the pixel where the line starts, so that tiles do not show.
    start_pixels: [[i32; LANES]; 2],
    start_weights: [f32; LANES],
    weight_slopes: [[f32; LANES]; 2],
    /// In the tile's first column, and the change from each column to the next.
    stipple_counters: [i32; LANES],
    directions: [i32; LANES],
}

impl Lines {
    #[inline(always)]
    fn new<S: Simd>(simd: S, paths: &Paths<S>, width: i32, area: Rect) -> Self {
        let lines = AliasedLines::new(paths.ends, width);
        let (AliasedLines { is_x_major, start, step }, [first, end]) = (lines, lines.columns());
        let (is_forward, one) = (step[0].simd_gt(0), ints(simd, 1));
        let (run, rise) = (step[0].abs(), is_forward.select(step[1], -step[1]));
        let (slope, along) = (to_floats(rise) / to_floats(run.max(1)), -start[0] + PIXEL / 2);
        let rough_row = (to_floats(start[1]) + to_floats(along) * slope) * (1.0 / PIXEL as f32);
        // Moved by (-epsilon, -epsilon squared), a line passes above a point that it met only if it rises along x.
        let (exact, passes_above) = (Dot::new([start[1], along], [run, rise]), is_x_major & rise.simd_gt(0));
        let height = (exact.low.simd_eq(0) & !passes_above).select(exact.high - 1, exact.high);

        // The columns in which it can reach the tile's rows, with a row to spare for rounding.
        let inverse_slope = floats(simd, 1.0) / rise.simd_eq(0).select(floats(simd, 1e-9), slope);
        let enters = limit((-rough_row - (width / PIXEL + 1) as f32) * inverse_slope, -1.0, 65.0);
        let leaves = limit((-rough_row + 65.0) * inverse_slope, -1.0, 65.0);
        let lowest =
            is_x_major.select(ints(simd, area.left), ints(simd, area.bottom)).max(round_small(enters.min(leaves)));
        let highest =
            is_x_major.select(ints(simd, area.right), ints(simd, area.top)).min(round_small(enters.max(leaves)) + 1);

        let (steps, [from, length]) = ([to_floats(step[0]), to_floats(step[1])], paths.visible);
        let squared_length = steps[0] * steps[0] + steps[1] * steps[1];
        let (scale, mut to_centre) = (floats(simd, 1.0) / (squared_length * length), -from * squared_length);
        for axis in 0..2 {
            to_centre += to_floats(-(start[axis] & (PIXEL - 1)) + PIXEL / 2) * steps[axis];
        }
        Self {
            is_x_major: bits(is_x_major),
            firsts: first.max(paths.columns[0]).max(lowest).to_array(),
            ends: end.min(paths.columns[1]).min(highest).to_array(),
            runs: run.to_array(),
            rises: rise.to_array(),
            slopes: slope.to_array(),
            rough_rows: rough_row.to_array(),
            heights: height.to_array(),
            start_pixels: [(start[0] >> SUBPIXEL_BITS).to_array(), (start[1] >> SUBPIXEL_BITS).to_array()],
            start_weights: (to_centre * scale).to_array(),
            weight_slopes: [(steps[0] * PIXEL as f32 * scale).to_array(), (steps[1] * PIXEL as f32 * scale).to_array()],
            stipple_counters: (paths.stipple_counters + is_forward.select(-first, end - 1)).to_array(),
            directions: is_forward.select(one, -one).to_array(),
        }
    }

    /// The columns that the stipple lets through.
    #[inline(always)]
    fn stipple<S: Simd>(&self, lane: usize, stipple: LineStipple, columns: Ints<S>) -> Mask<S> {
        // Eight periods keep the counter positive across two tiles.
        let first = self.stipple_counters[lane].rem_euclid(stipple.period()) + 8 * stipple.period();
        let counters = to_floats(columns * self.directions[lane] + first);
        let bit = ((counters + 0.5) * (1.0 / f32::from(stipple.factor))).to_int::<Ints<S>>() & 15;
        (ints(columns.simd, stipple.pattern.into()) >> bit & 1).simd_gt(0)
    }

    /// The sixteen columns from `first`.
    #[inline(always)]
    fn draw_columns<S: Simd>(&self, simd: S, style: &Style, lane: usize, first: i32, output: &mut Output) {
        let columns = lane_numbers(simd) + first;
        let mut is_drawn = !columns.simd_lt(self.firsts[lane]) & columns.simd_lt(self.ends[lane]);
        if let Some(stipple) = style.line_stipple {
            is_drawn &= self.stipple(lane, stipple, columns);
        }
        // The estimate is the row or the one above, and the exact height says which.
        let estimates = round(to_floats(columns) * self.slopes[lane] + self.rough_rows[lane]);
        let rows = estimates + ((columns * self.rises[lane] + self.heights[lane] - estimates * self.runs[lane]) >> 31);
        let weights = to_floats(columns - self.start_pixels[0][lane]) * self.weight_slopes[0][lane]
            + to_floats(rows - self.start_pixels[1][lane]) * self.weight_slopes[1][lane]
            + self.start_weights[lane];

        let (is_x_major, Rect { left, bottom, right, top }) = (self.is_x_major >> lane & 1 != 0, output.area);
        let [lowest, end] = select_unpredictable(is_x_major, [bottom, top], [left, right]);
        let (width, is_x_major) = (style.width >> SUBPIXEL_BITS, Mask::splat(simd, is_x_major));
        let replicas = match width {
            ..=UNTRIMMED_WIDTH => 0..width,
            _ => (lowest - rows.reduce_max()).max(0)..(end - rows.reduce_min()).min(width),
        };
        for replica in replicas {
            let rows = rows + replica;
            output.spots().set(spots(is_x_major.select(columns, rows), is_x_major.select(rows, columns)));
            output.weights()[0].set(weights);
            output.emit(lane, first as u8, (is_drawn & !rows.simd_lt(lowest) & rows.simd_lt(end)).bits());
        }
    }
}

/// Up to this width, a loop that can be predicted costs less than leaving out the rows that miss the tile.
const UNTRIMMED_WIDTH: i32 = 8;

#[inline(always)]
pub fn rasterize<S: Simd>(simd: S, style: &Style, sixteen: Sixteen<S>, _: &mut BlockList, output: &mut Output) {
    let lines = Lines::new(simd, &Paths::new(simd, sixteen, output.origin), style.width, output.area);
    for lane in 0..sixteen.primitives.len().min(LANES) {
        // Columns pair up in the same way whatever the scissor box, since a pair gives the level of detail.
        let mut first = lines.firsts[lane] & !1;
        while first < lines.ends[lane] {
            lines.draw_columns(simd, style, lane, first, output);
            first += LANES as i32;
        }
    }
}
