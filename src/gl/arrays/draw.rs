//! The commands that draw from arrays.
//!
//! Nothing outside a buffer object is read: a draw ends where its positions or indices do, and any other element
//! that is missing reads as zeros.

use super::elements::{Elements, IndexType, Selection};
use super::{Array, Arrays, COLOR_INDEX};
use crate::gl::buffer::BufferTarget;
use crate::gl::list::keep_batch;
use crate::gl::prelude::*;
use crate::gl::vertex::{Assembler, Feed, Mode, Sink};
use crate::pipeline::{Attribute, AttributeSet, Batch, DrawState, FogSource, PolygonMode};

/// With fewer indices than this, sharing a batch with other draws saves more than sharing vertices does.
const MIN_INDEXED_COUNT: usize = 32;

/// The attributes that an array can supply to the pipeline.
const EVERY_ATTRIBUTE: AttributeSet = AttributeSet((1 << COLOR_INDEX.0) - 1);

/// The arrays that a draw reads.
pub struct Sources<'a> {
    arrays: &'a Arrays,
    /// All but the position.
    pub varying: AttributeSet,
}

impl Sources<'_> {
    /// The positions come last.
    pub(super) fn arrays(&self) -> impl Iterator<Item = (Attribute, &Array)> {
        let attributes = self.varying.iter().chain([Attribute::POSITION]);
        attributes.map(|attribute| (attribute, &self.arrays.by_attribute[attribute.0]))
    }
}

/// What the enabled arrays hold.
struct Supply {
    attributes: AttributeSet,
    position_count: usize,
}

impl Arrays {
    /// Fails if an enabled array is in a mapped buffer.
    fn supply(&self) -> Result<Supply> {
        let mut supply = Supply { attributes: AttributeSet::default(), position_count: 0 };
        for attribute in self.enabled.iter().filter(|attribute| self.by_attribute[attribute.0].has_data()) {
            let length = self.by_attribute[attribute.0].length()?;
            match attribute {
                Attribute::POSITION => supply.position_count = length,
                _ => supply.attributes.insert(attribute),
            }
        }
        Ok(supply)
    }
}

/// The attributes that can affect the picture. Programs leave other arrays enabled, often with stale pointers.
fn attributes_in_use(state: &DrawState) -> AttributeSet {
    let mut used = AttributeSet::default();
    for (attribute, is_used) in [
        (Attribute::COLOR, true),
        (Attribute::NORMAL, state.vertex.normals.is_some()),
        (Attribute::SECONDARY_COLOR, state.fragment.adds_secondary_color),
        (Attribute::FOG_COORDINATE, state.vertex.fog_source == FogSource::Coordinate),
        (Attribute::EDGE_FLAG, state.primitive.polygons.modes != [PolygonMode::Fill; 2]),
    ] {
        if is_used {
            used.insert(attribute);
        }
    }
    state.fragment.textures.iter().for_each(|stage| used.insert(Attribute::texture_coordinate(stage.unit)));
    used
}

/// A draw whose arguments are checked.
struct Draw<'a> {
    mode: Mode,
    primitives: &'a [Elements<'a>],
    supply: Supply,
}

impl Draw<'_> {
    fn feed(&self, feed: &mut Feed, wanted: AttributeSet) {
        if self.supply.position_count == 0 {
            return;
        }
        let sources = Sources { arrays: feed.arrays, varying: AttributeSet(self.supply.attributes.0 & wanted.0) };
        let count: usize = self.primitives.iter().map(Elements::count).sum();
        let shares_vertices = matches!(self.primitives, [Elements::Indexed(..), ..]) && self.mode != Mode::Points;
        if shares_vertices && count >= MIN_INDEXED_COUNT {
            feed.assembler.flush(&mut feed.sink);
            self.primitives.iter().for_each(|elements| feed.indexer.add(self.mode, elements, &sources, &mut feed.sink));
            feed.indexer.flush(&sources, &mut feed.sink);
        } else {
            self.primitives.iter().for_each(|elements| self.assemble(elements, &sources, feed));
        }
    }

    fn assemble(&self, elements: &Elements, sources: &Sources, feed: &mut Feed) {
        let count = match elements {
            Elements::Consecutive(range) => {
                range.len().min(self.supply.position_count.saturating_sub(range.start as usize))
            }
            Elements::Indexed(..) => elements.count(),
        };
        feed.assembler.begin(self.mode);
        let mut next = 0;
        while next < count {
            if feed.assembler.room() == 0 {
                feed.assembler.flush(&mut feed.sink);
            }
            let end = count.min(next + feed.assembler.room());
            let selection = elements.select(next..end, &mut feed.indexer.numbers);
            for (attribute, array) in sources.arrays() {
                array.fetch(&selection, feed.assembler.column(attribute, feed.sink.current));
            }
            next = end;
        }
        feed.assembler.end(feed.sink.current);
    }
}

fn consecutive(first: i32, count: i32) -> Result<Elements<'static>> {
    let (first, count) = (to_count(first)? as u32, to_count(count)? as u32);
    Ok(Elements::Consecutive(first..first + count))
}

/// `store` is the contents of the bound buffer of indices, if there is one.
fn indexed<'a>(
    count: i32,
    index_type: u32,
    indices: &'a ClientPointer,
    store: Option<&'a [u8]>,
) -> Result<Elements<'a>> {
    let (count, index_type) = (to_count(count)?, IndexType::decode(index_type)?);
    let length = count * index_type.byte_count();
    let bytes = match store.map(|store| store.get(indices.address()..).unwrap_or_default()) {
        Some(rest) => &rest[..length.min(rest.len())],
        None => indices.bytes(0, length)?,
    };
    Ok(Elements::Indexed(index_type, bytes))
}

fn collect_checked<T>(items: impl ExactSizeIterator<Item = Result<T>>) -> Result<Vec<T>> {
    let mut collected = Vec::new();
    collected.try_reserve_exact(items.len())?;
    for item in items {
        collected.push(item?);
    }
    Ok(collected)
}

impl Context {
    pub fn draw_arrays(&mut self, mode: u32, first: i32, count: i32) -> Result {
        self.draw(mode, consecutive(first, count).map(|elements| [elements]))
    }

    pub fn multi_draw_arrays(&mut self, mode: u32, firsts: ClientPointer, counts: ClientPointer, draws: i32) -> Result {
        let primitives = || {
            let ranges = firsts.read_vec(draws)?.into_iter().zip(counts.read_vec(draws)?);
            collect_checked(ranges.map(|(first, count)| consecutive(first, count)))
        };
        self.draw(mode, primitives())
    }

    pub fn draw_elements(&mut self, mode: u32, count: i32, index_type: u32, indices: ClientPointer) -> Result {
        self.with_index_store(|gl, store| {
            gl.draw(mode, indexed(count, index_type, &indices, store).map(|elements| [elements]))
        })
    }

    /// The range is only a hint, and one that programs get wrong.
    pub fn draw_range_elements(
        &mut self,
        mode: u32,
        [start, end]: [u32; 2],
        count: i32,
        index_type: u32,
        indices: ClientPointer,
    ) -> Result {
        if end < start {
            return self.listable_error(GlError::invalid_value("the range ends before it starts"));
        }
        self.draw_elements(mode, count, index_type, indices)
    }

    pub fn multi_draw_elements(
        &mut self,
        mode: u32,
        counts: ClientPointer,
        index_type: u32,
        indices: ClientPointer,
        draws: i32,
    ) -> Result {
        let read_arguments = || {
            IndexType::decode(index_type)?;
            let counts = counts.read_vec::<i32>(draws)?.into_iter().enumerate();
            collect_checked(counts.map(|(draw, count)| Ok((count, indices.pointer_at(draw)?))))
        };
        match read_arguments() {
            Ok(draws) => self.with_index_store(|gl, store| {
                gl.draw(mode, collect_checked(draws.iter().map(|(count, at)| indexed(*count, index_type, at, store))))
            }),
            Err(error) => self.listable_error(error),
        }
    }

    fn with_index_store(&mut self, command: impl FnOnce(&mut Self, Option<&[u8]>) -> Result) -> Result {
        let buffer = self.buffers[BufferTarget::ElementArray].clone();
        match buffer.as_ref().map(|buffer| buffer.bytes()).transpose() {
            Ok(store) => command(self, store.as_deref()),
            Err(error) => self.listable_error(error),
        }
    }

    fn draw<'a>(&mut self, mode: u32, primitives: Result<impl AsRef<[Elements<'a>]>>) -> Result {
        let checked = Mode::decode(mode).and_then(|mode| Ok((mode, primitives?, self.arrays.supply()?)));
        match checked {
            Ok((mode, primitives, supply)) => {
                self.draw_checked(&Draw { mode, primitives: primitives.as_ref(), supply })
            }
            Err(error) => self.listable_error(error),
        }
    }

    fn draw_checked(&mut self, draw: &Draw) -> Result {
        if self.is_compiling_list() {
            let batches = self.compile_draw(draw);
            return self.listable_with(batches, |gl, batches| gl.draw_batches(batches));
        }
        self.require_outside_primitive()?;
        self.derive()?;
        let wanted = if self.is_rendering() { attributes_in_use(&self.draw_state) } else { EVERY_ATTRIBUTE };
        self.with_feed(|feed| draw.feed(feed, wanted))
    }

    fn compile_draw(&mut self, draw: &Draw) -> Result<Vec<Batch>> {
        let mut batches = Ok(Vec::new());
        let sink = Sink { current: &self.current, take: &mut |batch| keep_batch(&mut batches, batch) };
        let mut feed =
            Feed { assembler: &mut Assembler::default(), indexer: &mut self.indexer, arrays: &self.arrays, sink };
        draw.feed(&mut feed, EVERY_ATTRIBUTE);
        feed.assembler.flush(&mut feed.sink);
        batches
    }

    pub fn array_element(&mut self, number: i32) -> Result {
        let supply = match to_count(number).and_then(|_| self.arrays.supply()) {
            Ok(supply) => supply,
            Err(error) => return self.vertex_error(error),
        };
        let numbers = [number as u32];
        let selection = Selection::new(&numbers);
        for attribute in supply.attributes.iter().chain((supply.position_count > 0).then_some(Attribute::POSITION)) {
            self.indexer.values.clear();
            self.arrays.by_attribute[attribute.0].fetch(&selection, &mut self.indexer.values);
            let value = self.indexer.values[0];
            match attribute {
                Attribute::POSITION => self.vertex(value),
                COLOR_INDEX => self.index(value),
                _ => self.attribute(attribute, value),
            }?;
        }
        Ok(())
    }
}
