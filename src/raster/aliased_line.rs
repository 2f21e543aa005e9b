//! Aliased lines of any width (3.4.1, 3.4.2), four columns at a time and in exact integers.
//!
//! In each of its columns a line crosses the diamond of the pixel that it is in at the column's centre.

use std::ops::Range;

use super::{Output, column_lanes, row_lanes, span_bits};
use crate::pipeline::{AliasedLine, LinePath, LineStipple, PIXEL, PrimitiveData, SUBPIXEL_BITS, Style};
use crate::simd::*;

/// The columns that clipping leaves: those whose centres lie in the visible part.
#[inline(always)]
fn visible_columns(line: &AliasedLine, path: &LinePath, mut columns: Range<i32>) -> Range<i32> {
    for (end, t) in path.visible.into_iter().enumerate() {
        if t != end as f64 {
            let column = (f64::from(line.start[0]) + t * f64::from(line.step[0])) / f64::from(PIXEL) - 0.5;
            if (end == 0) == (line.step[0] > 0) {
                columns.start = columns.start.max(libm::ceil(column) as i32);
            } else {
                columns.end = columns.end.min(libm::floor(column) as i32 + 1);
            }
        }
    }
    columns
}

/// The columns of the tile that the stipple lets through, if the counter is `counter` in the first and then changes by
/// `direction`.
#[inline(always)]
fn stipple_bits<S: Simd>(simd: S, stipple: LineStipple, counter: i32, direction: i32) -> u64 {
    // Four periods keep the counter positive across the tile.
    let first = counter.rem_euclid(stipple.period()) + 4 * stipple.period();
    let mut columns = 0;
    for quarter in 0..4 {
        let counters = to_floats((lane_numbers(simd) + 16 * quarter) * direction + first);
        let bit = ((counters + 0.5) * (1.0 / f32::from(stipple.factor))).to_int::<Ints<S>>() & 15;
        columns |= (ints(simd, stipple.pattern.into()) >> bit & 1).simd_eq(1).to_bitmask() << (16 * quarter);
    }
    columns
}

/// Follows the line's row from one group of four columns to the next.
struct Rows {
    /// In the group's first column.
    row: i32,
    /// How far the line is through that row, out of `run`.
    remainder: i32,
    run: i32,
    rise: i32,
}

impl Rows {
    #[inline(always)]
    fn new(line: &AliasedLine, column: i32) -> Self {
        let (run, rise) = (line.step[0].abs(), line.step[1] * line.step[0].signum());
        // Moved by (-epsilon, -epsilon squared), a line passes above a point that it met only if it rises along x.
        let tie = i64::from(!(line.is_x_major & (rise > 0)));
        let along = column * PIXEL + PIXEL / 2 - line.start[0];
        let height = i64::from(line.start[1]) * i64::from(run) + i64::from(along) * i64::from(rise) - tie;
        let height = height >> SUBPIXEL_BITS;
        Self { row: height.div_euclid(run.into()) as i32, remainder: height.rem_euclid(run.into()) as i32, run, rise }
    }
}

#[inline(always)]
pub fn rasterize<S: Simd>(simd: S, style: &Style, data: &PrimitiveData, words: [u32; 3], output: &mut Output) {
    let mut path = data.path(words);
    path.ends = [output.localize(path.ends[0]), output.localize(path.ends[1])];
    let (line, width) = (path.aliased(style.line_width), style.line_width >> SUBPIXEL_BITS);
    let area = if line.is_x_major { output.area } else { output.area.transposed() };
    let whole = line.columns();
    let visible = visible_columns(&line, &path, whole.clone());
    let (left, right) = (visible.start.max(area.left), visible.end.min(area.right));
    if left >= right {
        return;
    }
    let mut columns = span_bits(left, right);
    if let Some(stipple) = style.line_stipple {
        let (before, direction) = if line.step[0] > 0 { (-whole.start, 1) } else { (whole.end - 1, -1) };
        columns &= stipple_bits(simd, stipple, path.stipple_counter + before, direction);
    }

    let [x, y] = block_offsets(simd);
    let (along, across) = if line.is_x_major { (x, y) } else { (y, x) };
    let Rows { mut row, mut remainder, run, rise } = Rows::new(&line, left & !3);
    let (group_rows, group_remainder) = ((4 * rise).div_euclid(run), (4 * rise).rem_euclid(run));
    // Within a group the row changes by at most three, one way or the other.
    let lowest = if rise < 0 { -3 } else { 0 };
    let lane_rise = along * rise - lowest * run;
    let weight = Weight::new(&line, &path);
    for group in left >> 2..(right + 3) >> 2 {
        let height = lane_rise + remainder;
        let mut rows = ints(simd, row + lowest);
        for step in 1..4 {
            rows = height.simd_ge(step * run).select(rows + 1, rows);
        }
        let t = weight.at(along + 4 * group, rows);
        let lanes = if line.is_x_major { column_lanes(columns, group) } else { row_lanes(columns, group) };
        // The same number of blocks for every group is a branch that can be predicted.
        let first = (row + lowest) >> 2;
        for block in first.max(0)..(first + (width + 9) / 4).min(16) {
            let is_in_column = (across + 4 * block - rows).cast_unsigned().simd_lt(width as u32);
            output.weights()[0].set(t);
            let place = if line.is_x_major { [group, block] } else { [block, group] };
            output.emit(place, (bits(is_in_column) & lanes).into());
        }
        let carries = remainder + group_remainder >= run;
        row += group_rows + i32::from(carries);
        remainder += group_remainder - if carries { run } else { 0 };
    }
}

/// Equation 3.5, over the visible part. It counts pixels from the line's start, so that tiles do not show.
struct Weight {
    start: [i32; 2],
    at_start: f32,
    slopes: [f32; 2],
}

impl Weight {
    #[inline(always)]
    fn new(line: &AliasedLine, path: &LinePath) -> Self {
        let (step, [from, to]) = ([f64::from(line.step[0]), f64::from(line.step[1])], path.visible);
        let squared_length = step[0] * step[0] + step[1] * step[1];
        let scale = 1.0 / (squared_length * (to - from));
        let to_centre = |axis: usize| f64::from(PIXEL / 2 - (line.start[axis] & (PIXEL - 1))) * step[axis];
        Self {
            start: [line.start[0] >> SUBPIXEL_BITS, line.start[1] >> SUBPIXEL_BITS],
            at_start: ((to_centre(0) + to_centre(1) - from * squared_length) * scale) as f32,
            slopes: [(step[0] * f64::from(PIXEL) * scale) as f32, (step[1] * f64::from(PIXEL) * scale) as f32],
        }
    }

    #[inline(always)]
    fn at<S: Simd>(&self, columns: Ints<S>, rows: Ints<S>) -> Floats<S> {
        to_floats(columns - self.start[0]) * self.slopes[0]
            + to_floats(rows - self.start[1]) * self.slopes[1]
            + self.at_start
    }
}
