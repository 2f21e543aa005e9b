//! Builds indexed batches, in which each distinct element of the arrays is one vertex.

use std::hint::select_unpredictable;
use std::ops::Range;

use bytemuck::Zeroable;

use super::draw::Sources;
use super::elements::{Elements, Selection};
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
    /// Made on first use.
    table: Option<Box<Table>>,
    /// Room to work in, which other draws borrow too.
    pub(super) numbers: Vec<u32>,
    pub(super) values: Vec<Vec4>,
}

/// Finds the vertex that an element has become in the current batch.
#[derive(Zeroable)]
struct Table {
    /// The bits of an element's number that its slot does not tell, and in place of the others a serial number.
    tags: [u32; TABLE_SIZE],
    vertices: [u16; TABLE_SIZE],
    /// Counts batches, which makes entries stale without clearing them. The current serial number is one more.
    batch_count: u32,
}

impl Table {
    const SLOT_BITS: u32 = TABLE_SIZE as u32 - 1;

    /// Gives each number an index, adding new elements to `elements` after the first `count`. Returns the new count.
    fn assign(&mut self, numbers: &[u32], indices: &mut [u16], elements: &mut [u32], mut count: usize) -> usize {
        let serial = self.batch_count + 1;
        // Without branches, since whether an element is new follows no pattern in most models.
        for (&number, index) in numbers.iter().zip(indices) {
            // Neighbours stay neighbours, for the cache, but rows that are a power of two apart do not collide.
            let slot = (number as usize + number as usize / TABLE_SIZE * 1237) % TABLE_SIZE;
            let tag = number & !Self::SLOT_BITS | serial;
            let is_new = std::mem::replace(&mut self.tags[slot], tag) != tag;
            *index = select_unpredictable(is_new, count as u16, self.vertices[slot]);
            (self.vertices[slot], elements[count]) = (*index, number);
            count += usize::from(is_new);
        }
        count
    }

    fn start_next_batch(&mut self) {
        self.batch_count = (self.batch_count + 1) % Self::SLOT_BITS;
        if self.batch_count == 0 {
            self.tags.fill(0);
        }
    }
}

impl Indexer {
    /// How many indices surely fit, leaving one to close a loop.
    fn room(&self) -> usize {
        let free_indices = Batch::MAX_INDICES - self.batch.indices.len();
        free_indices.min(Batch::MAX_VERTICES - self.vertices.len()).saturating_sub(1)
    }

    fn push(&mut self, elements: &Elements, places: Range<usize>) {
        elements.read(places, &mut self.numbers);
        let (count, start) = (self.vertices.len(), self.batch.indices.len());
        self.vertices.resize(count + self.numbers.len(), 0);
        self.batch.indices.resize(start + self.numbers.len(), 0);
        let table = self.table.get_or_insert_with(bytemuck::zeroed_box);
        let count = table.assign(&self.numbers, &mut self.batch.indices[start..], &mut self.vertices, count);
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
        let Some(table) = self.table.as_mut().filter(|_| !self.vertices.is_empty()) else { return };
        table.start_next_batch();
        let selection = Selection::new(&self.vertices);
        self.batch.varying = sources.varying;
        for (attribute, array) in sources.arrays() {
            array.fetch(&selection, &mut self.batch.columns[attribute.0]);
        }
        self.vertices.clear();
        sink.consume(&mut self.batch);
    }
}
