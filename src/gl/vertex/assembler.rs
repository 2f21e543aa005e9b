//! Gathers primitives into batches.
//!
//! A vertex stores only its position. Another attribute's column is brought up to date when its value changes, so a
//! column may be short: the vertices past its end have the current value.

use super::{Cut, Mode};
use crate::math::Vec4;
use crate::pipeline::{Attribute, AttributeSet, Attributes, Batch, Run};

const POSITION: usize = Attribute::POSITION.0;

/// Where finished batches go.
pub struct Sink<'a> {
    pub current: &'a Attributes,
    pub take: &'a mut dyn FnMut(&Batch),
}

#[derive(Clone, Copy)]
struct OpenPrimitive {
    mode: Mode,
    /// Where its first vertex is. Only the later parts of a loop keep that before `start`.
    first: usize,
    start: usize,
    is_first_part: bool,
}

#[derive(Default)]
pub struct Assembler {
    batch: Batch,
    open: Option<OpenPrimitive>,
    /// How many vertices the batch may hold; zero outside a primitive.
    limit: usize,
}

/// Compares bits, because comparing floats may trap.
#[inline(always)]
fn is_same(a: Vec4, b: Vec4) -> bool {
    (0..4).all(|axis| a[axis].to_bits() == b[axis].to_bits())
}

/// Empties the batch even if drawing it panics, which would otherwise happen again at every later command.
struct Emptied<'a>(&'a mut Batch);

impl Drop for Emptied<'_> {
    fn drop(&mut self) {
        self.0.clear();
    }
}

impl Sink<'_> {
    /// Passes on a batch whose columns are complete, and empties it.
    pub fn consume(&mut self, batch: &mut Batch) {
        let batch = Emptied(batch);
        if !batch.0.runs.is_empty() {
            (self.take)(batch.0);
        }
    }
}

impl Assembler {
    /// Drawing a batch costs about as much as filling in a column for this many vertices.
    pub const WORTH_A_BATCH: usize = 64;

    #[inline]
    pub fn is_inside_primitive(&self) -> bool {
        self.open.is_some()
    }

    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.batch.vertex_count()
    }

    /// How many vertices may be added before [`Self::flush`].
    #[inline]
    pub fn room(&self) -> usize {
        self.limit.saturating_sub(self.vertex_count())
    }

    #[inline]
    pub fn begin(&mut self, mode: Mode) {
        let start = self.vertex_count();
        self.open = Some(OpenPrimitive { mode, first: start, start, is_first_part: true });
        self.limit = Batch::MAX_VERTICES - usize::from(mode == Mode::LineLoop);
    }

    /// Needs [`Self::room`].
    #[inline(always)]
    pub fn push(&mut self, position: Vec4) {
        self.batch.columns[POSITION].push(position);
    }

    /// Succeeds if there is room, and the memory for it.
    #[inline(always)]
    pub fn try_push(&mut self, position: Vec4) -> bool {
        let positions = &mut self.batch.columns[POSITION];
        let fits = positions.len() < self.limit && positions.len() < positions.capacity();
        if fits {
            positions.push(position);
        }
        fits
    }

    /// For adding values in bulk: a column that is as long as the positions, which must therefore grow last.
    pub fn column(&mut self, attribute: Attribute, current: &Attributes) -> &mut Vec<Vec4> {
        if attribute != Attribute::POSITION {
            self.batch.varying.insert(attribute);
            self.complete_column(attribute, current[attribute.0]);
        }
        &mut self.batch.columns[attribute.0]
    }

    /// Comes before `new` replaces an attribute's current value, and keeps the old one for the vertices so far if that
    /// is quick. If not, call [`Self::keep_value`].
    #[inline(always)]
    pub fn try_keep_value(&mut self, attribute: Attribute, old: &Vec4, new: Vec4) -> bool {
        let count = self.vertex_count();
        let column = &mut self.batch.columns[attribute.0];
        if column.is_empty() {
            return count == 0 || is_same(*old, new);
        }
        while column.len() < count && column.len() < column.capacity() {
            column.push(*old);
        }
        column.len() == count
    }

    /// False if the batch had better be flushed instead, so that the attribute stays constant in it.
    pub fn keep_value(&mut self, attribute: Attribute, old: &Vec4) -> bool {
        let count = self.vertex_count();
        let is_between_primitives = self.open.is_none_or(|open| open.first == count);
        if !self.batch.varying.contains(attribute) && is_between_primitives && count >= Self::WORTH_A_BATCH {
            return false;
        }
        self.batch.varying.insert(attribute);
        self.complete_column(attribute, *old);
        true
    }

    fn complete_column(&mut self, attribute: Attribute, value: Vec4) {
        let count = self.vertex_count();
        self.batch.columns[attribute.0].resize(count, value);
    }

    fn complete_columns(&mut self, current: &Attributes) {
        for attribute in self.batch.varying.iter() {
            self.complete_column(attribute, current[attribute.0]);
        }
    }

    pub fn end(&mut self, current: &Attributes) {
        let Some(OpenPrimitive { mode, first, start, is_first_part }) = self.open else { return };
        (self.open, self.limit) = (None, 0);
        if mode == Mode::LineLoop && self.vertex_count() - first >= 2 {
            self.complete_columns(current);
            for attribute in self.batch.attributes().iter() {
                self.batch.columns[attribute.0].extend_from_within(first..=first);
            }
        }
        let (topology, range) = (mode.topology(), start..self.vertex_count());
        match self.batch.runs.last_mut() {
            _ if range.is_empty() => {}
            Some(last) if last.topology == topology && mode.can_continue_after(last.range.len()) => {
                last.range.end = range.end;
            }
            _ => self.batch.runs.push(Run { topology, range, is_first_part, is_last_part: true }),
        }
    }

    /// Passes the batch on. What an open primitive still needs stays behind.
    pub fn flush(&mut self, sink: &mut Sink) {
        self.complete_columns(sink.current);
        match self.open {
            None => sink.consume(&mut self.batch),
            Some(open) => self.open = Some(self.carry_over(open, sink)),
        }
    }

    fn carry_over(&mut self, open: OpenPrimitive, sink: &mut Sink) -> OpenPrimitive {
        let OpenPrimitive { mode, first, start, is_first_part } = open;
        let count = self.vertex_count() - start;
        // Feedback shows where a polygon was cut, so that happens only to one that no batch can hold.
        if count < Cut::MIN_LENGTH || mode == Mode::Polygon && start > 0 {
            self.flush_keeping(None, first, sink);
            return OpenPrimitive { first: 0, start: start - first, ..open };
        }
        let cut = mode.cut(count);
        let range = start..start + cut.length;
        self.batch.runs.push(Run { topology: mode.topology(), range, is_first_part, is_last_part: false });
        let is_loop = mode == Mode::LineLoop;
        self.flush_keeping((cut.repeats_first || is_loop).then_some(first), start + cut.resume, sink);
        OpenPrimitive { mode, first: 0, start: usize::from(is_loop), is_first_part: false }
    }

    /// Starts the next batch with the vertex `head`, if any, and then those from `tail` on.
    fn flush_keeping(&mut self, head: Option<usize>, tail: usize, sink: &mut Sink) {
        if !self.batch.runs.is_empty() {
            (sink.take)(&self.batch);
        }
        self.batch.runs.clear();
        let attributes = self.batch.attributes();
        self.batch.varying = AttributeSet::default();
        for attribute in attributes.iter() {
            let column = &mut self.batch.columns[attribute.0];
            if let Some(head) = head {
                column[0] = column[head];
            }
            column.drain(usize::from(head.is_some())..tail);
            if attribute == Attribute::POSITION {
                continue;
            }
            match column.iter().all(|&value| is_same(value, sink.current[attribute.0])) {
                true => column.clear(),
                false => self.batch.varying.insert(attribute),
            }
        }
    }
}
