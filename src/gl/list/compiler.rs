//! The list between `glNewList` and `glEndList`.

use super::{List, ListMode, Step, stretch};
use crate::gl::prelude::*;
use crate::gl::vertex::VertexCommand;
use crate::math::{require_reserve, try_push};

/// A stretch this long ends at the next `glEnd`, so that little is ever held both as commands and as batches.
const LONG_STRETCH: usize = 1 << 16;

pub struct Compiler {
    pub name: u32,
    pub mode: ListMode,
    /// Once memory has run out, the rest is dropped and `glEndList` fails.
    recording: Result<Recording>,
}

#[derive(Default)]
struct Recording {
    steps: Vec<Step>,
    /// The vertex commands since the last step.
    stretch: Vec<VertexCommand>,
}

impl Recording {
    fn end_stretch(&mut self) -> Result {
        stretch::compile(&self.stretch, &mut self.steps)?;
        self.stretch.clear();
        Ok(())
    }
}

impl Compiler {
    pub fn new(name: u32, mode: ListMode) -> Self {
        Self { name, mode, recording: Ok(Recording::default()) }
    }

    #[inline(always)]
    fn change(&mut self, change: impl FnOnce(&mut Recording) -> Result) {
        if let Ok(Err(error)) = self.recording.as_mut().map(change) {
            self.recording = Err(error);
        }
    }

    #[inline(always)]
    pub fn push_vertex_command(&mut self, command: VertexCommand) {
        self.change(|recording| {
            try_push(&mut recording.stretch, command)?;
            match command {
                VertexCommand::End if recording.stretch.len() >= LONG_STRETCH => recording.end_stretch(),
                _ => Ok(()),
            }
        });
    }

    pub(super) fn push(&mut self, step: Step) {
        self.change(|recording| {
            recording.end_stretch()?;
            require_reserve()?;
            Ok(try_push(&mut recording.steps, step)?)
        });
    }

    pub fn finish(self) -> Result<List> {
        let mut recording = self.recording?;
        recording.end_stretch()?;
        recording.steps.shrink_to_fit();
        Ok(List(recording.steps))
    }
}
