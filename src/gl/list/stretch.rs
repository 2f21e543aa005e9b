//! Turns a stretch of vertex commands into batches that are drawn as they are.
//!
//! An attribute that the stretch never sets has its current value when the list runs, as in any batch. One that it
//! does set becomes current, by an ordinary command, before each batch that might rely on it.

use super::Step;
use super::weld::weld;
use crate::gl::prelude::*;
use crate::gl::vertex::{Assembler, Mode, Sink, VertexCommand};
use crate::math::{Vec4, require_reserve, try_collect, try_push};
use crate::pipeline::{Attribute, AttributeSet, Attributes, Batch};

/// Fewer vertices stay as commands, so that they can share a batch with those of other lists.
const MIN_VERTICES: usize = Assembler::WORTH_A_BATCH;

pub(super) fn compile(commands: &[VertexCommand], steps: &mut Vec<Step>) -> Result {
    if is_worth_batching(commands) {
        return Baker::new(steps).bake(commands);
    }
    steps.try_reserve(commands.len())?;
    steps.extend(commands.iter().copied().map(Step::Vertex));
    Ok(())
}

/// The commands must make whole primitives, none of which mixes an attribute's earlier value with new ones.
fn is_worth_batching(commands: &[VertexCommand]) -> bool {
    let (mut known, mut total, mut open_count) = (AttributeSet::default(), 0, None);
    for &command in commands {
        match (command, open_count) {
            (VertexCommand::Begin(_), None) => open_count = Some(0),
            (VertexCommand::Position(_), Some(count)) => open_count = Some(count + 1),
            (VertexCommand::End, Some(count)) => (open_count, total) = (None, total + count),
            (VertexCommand::Attribute(attribute, _), None | Some(0)) => known.insert(attribute),
            (VertexCommand::Attribute(attribute, _), _) if known.contains(attribute) => {}
            _ => return false,
        }
    }
    open_count.is_none() && total >= MIN_VERTICES
}

/// A copy that holds no more vertices, and no more memory, than it needs.
fn compact(batch: &Batch) -> Result<Batch> {
    require_reserve()?;
    let welding = weld(batch);
    let indices = welding.as_ref().map_or(&batch.indices, |welding| &welding.indices);
    let (indices, runs) = (try_collect(indices.iter().copied())?, try_collect(batch.runs.iter().cloned())?);
    let mut compact = Batch { varying: batch.varying, indices, runs, ..Batch::default() };
    for attribute in batch.attributes().iter() {
        let column = &batch.columns[attribute.0];
        compact.columns[attribute.0] = match &welding {
            Some(welding) => try_collect(welding.distinct.iter().map(|&vertex| column[usize::from(vertex)])),
            None => try_collect(column.iter().copied()),
        }?;
    }
    Ok(compact)
}

/// Adds a copy of the batch, unless memory has run out.
pub fn keep_batch(batches: &mut Result<Vec<Batch>>, batch: &Batch) {
    let keep = |kept: &mut Vec<Batch>| -> Result { Ok(try_push(kept, compact(batch)?)?) };
    if let Ok(Err(error)) = batches.as_mut().map(keep) {
        *batches = Err(error);
    }
}

struct Baker<'a> {
    steps: &'a mut Vec<Step>,
    assembler: Assembler,
    /// Meaningful for the `known` attributes only.
    current: Attributes,
    known: AttributeSet,
    /// Those that have changed since the last step.
    changed: AttributeSet,
}

impl<'a> Baker<'a> {
    fn new(steps: &'a mut Vec<Step>) -> Self {
        let none = AttributeSet::default();
        Self { steps, assembler: Assembler::default(), current: Attributes::default(), known: none, changed: none }
    }

    fn bake(mut self, commands: &[VertexCommand]) -> Result {
        // If the list is called within `glBegin`, these raise the error and end that primitive, as the stretch would.
        for command in [VertexCommand::Begin(Mode::Points), VertexCommand::End] {
            try_push(self.steps, Step::Vertex(command))?;
        }
        for &command in commands {
            match command {
                VertexCommand::Begin(mode) => self.assembler.begin(mode),
                VertexCommand::End => self.assembler.end(&self.current),
                VertexCommand::Attribute(attribute, value) => self.set(attribute, value)?,
                VertexCommand::Position(position) => {
                    if self.assembler.room() == 0 {
                        self.flush()?;
                    }
                    self.assembler.push(position);
                }
            }
        }
        self.flush()
    }

    fn set(&mut self, attribute: Attribute, value: Vec4) -> Result {
        let old = self.current[attribute.0];
        let is_kept = self.known.contains(attribute)
            && (self.assembler.try_keep_value(attribute, &old, value) || self.assembler.keep_value(attribute, &old));
        if !is_kept && self.assembler.vertex_count() > 0 {
            self.flush()?;
        }
        self.current[attribute.0] = value;
        self.known.insert(attribute);
        self.changed.insert(attribute);
        Ok(())
    }

    fn flush(&mut self) -> Result {
        for attribute in std::mem::take(&mut self.changed).iter() {
            try_push(self.steps, Step::Vertex(VertexCommand::Attribute(attribute, self.current[attribute.0])))?;
        }
        let mut batch = None;
        self.assembler.flush(&mut Sink { current: &self.current, take: &mut |full| batch = Some(compact(full)) });
        batch.map_or(Ok(()), |batch| Ok(try_push(self.steps, Step::Draw(Box::new(batch?)))?))
    }
}
