//! Builds indexed batches, in which each distinct element of the arrays is one vertex.

use std::ops::Range;

use super::draw::Sources;
use super::elements::Elements;
use super::fetch::Selection;
use crate::gl::vertex::{Mode, Sink};
use crate::math::Vec4;
use crate::pipeline::{Batch, Run};

/// Several times the vertices of a batch, so that few collide. A collision only repeats a vertex.
const TABLE_SIZE: usize = 8192;
/// A batch with less room than this counts as full.
const MIN_ROOM: usize = 32;

#[derive(Default)]
pub struct Indexer {
    /// Its columns are filled when it is flushed.
    batch: Batch,
    /// The element that each vertex comes from.
    vertices: Vec<u32>,
    /// An element's number in the upper half, and in the lower `base` plus its vertex. Made on first use.
    table: Option<Box<[u64; TABLE_SIZE]>>,
    /// Grows with each batch, which makes the table's entries stale without clearing them.
    base: u32,
    /// Room to work in, which other draws borrow too.
    pub(super) numbers: Vec<u32>,
    pub(super) values: Vec<Vec4>,
}

/// Neighbours stay neighbours, for the cache, but rows of a mesh that are a power of two apart do not collide.
#[inline]
fn slot(number: u32) -> usize {
    let number = number as usize;
    (number + number / TABLE_SIZE * 1237) % TABLE_SIZE
}

impl Indexer {
    /// How many indices surely fit, leaving one to close a loop.
    fn room(&self) -> usize {
        let free_indices = Batch::MAX_INDICES - self.batch.indices.len();
        free_indices.min(Batch::MAX_VERTICES - self.vertices.len()).saturating_sub(1)
    }

    fn push(&mut self, elements: &Elements, places: Range<usize>) {
        elements.read(places, &mut self.numbers);
        if self.base == 0 {
            (self.table, self.base) = (None, Batch::MAX_VERTICES as u32);
        }
        let (table, base) = (&mut **self.table.get_or_insert_with(bytemuck::zeroed_box), u64::from(self.base));
        let (mut count, start) = (self.vertices.len(), self.batch.indices.len());
        self.vertices.resize(count + self.numbers.len(), 0);
        self.batch.indices.resize(start + self.numbers.len(), 0);
        let vertices = &mut self.vertices[..];
        // Without branches, since whether an element is new follows no pattern in most models.
        for (&number, index) in self.numbers.iter().zip(&mut self.batch.indices[start..]) {
            let (entry, key) = (&mut table[slot(number)], u64::from(number) << 32 | base);
            let vertex = entry.wrapping_sub(key).min(count as u64);
            vertices[count] = number;
            count += usize::from(vertex == count as u64);
            (*entry, *index) = (key + vertex, vertex as u16);
        }
        self.vertices.truncate(count);
    }

    /// Adds a primitive, flushing batches as they fill.
    pub(super) fn add(&mut self, mode: Mode, elements: &Elements, sources: &Sources, sink: &mut Sink) {
        let (count, topology) = (elements.count(), mode.topology());
        if self.room() < if mode == Mode::Polygon { count.max(MIN_ROOM) } else { MIN_ROOM } {
            self.flush(sources, sink);
        }
        let (mut next, mut start, mut is_first_part) = (0, self.batch.indices.len(), true);
        while next < count {
            if self.room() < MIN_ROOM {
                let length = self.batch.indices.len() - start;
                let cut = mode.cut(length);
                let range = start..start + cut.length;
                self.batch.runs.push(Run { topology, range, is_first_part, is_last_part: false });
                self.flush(sources, sink);
                (next, start, is_first_part) = (next - (length - cut.resume), 0, false);
                self.push(elements, 0..usize::from(cut.repeats_first));
            }
            let end = count.min(next + self.room());
            self.push(elements, next..end);
            next = end;
        }
        if mode == Mode::LineLoop && count >= 2 {
            self.push(elements, 0..1);
        }
        let range = start..self.batch.indices.len();
        if !range.is_empty() {
            self.batch.runs.push(Run { topology, range, is_first_part, is_last_part: true });
        }
    }

    pub(super) fn flush(&mut self, sources: &Sources, sink: &mut Sink) {
        if self.vertices.is_empty() {
            return;
        }
        let selection = Selection::new(&self.vertices);
        self.batch.varying = sources.varying;
        for (attribute, array) in sources.arrays() {
            array.fetch(&selection, &mut self.batch.columns[attribute.0]);
        }
        self.vertices.clear();
        self.base = self.base.wrapping_add(Batch::MAX_VERTICES as u32);
        sink.consume(&mut self.batch);
    }
}
