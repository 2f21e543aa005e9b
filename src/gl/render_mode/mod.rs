//! Selection (5.2) and feedback (5.3), which report primitives to the program in place of drawing them.

mod feedback;
mod selection;

use bytemuck::Pod;
use feedback::Feedback;
use selection::Selection;

use super::prelude::*;
use crate::pipeline::{ReportedPrimitive, WindowVertex};

gl_enum!(pub enum Mode: "a render mode" {
    GL_RENDER => Render, GL_SELECT => Select, GL_FEEDBACK => Feedback,
});

/// The program's array of 32-bit values, which it must keep valid while the mode is in force.
#[derive(Default)]
struct Report {
    pointer: ClientPointer,
    size: usize,
    /// Includes the values that did not fit.
    count: usize,
    was_given: bool,
}

impl Report {
    fn new(size: i32, mut pointer: ClientPointer) -> Result<Self> {
        let size = to_count(size)?;
        pointer.bytes_mut(0, size * size_of::<u32>())?;
        Ok(Self { pointer, size, count: 0, was_given: true })
    }

    fn write<T: Pod>(&mut self, values: &[T]) {
        let fitting = &values[..values.len().min(self.size.saturating_sub(self.count))];
        // `new` made the only checks that could fail.
        let _ = self.pointer.offset(self.count * size_of::<T>()).write(fitting);
        self.count += values.len();
    }

    /// Goes back to the start, and gives `result` unless the array overflowed.
    fn finish(&mut self, result: usize) -> i32 {
        if std::mem::take(&mut self.count) > self.size { -1 } else { result as i32 }
    }
}

pub struct RenderMode {
    mode: Mode,
    selection: Selection,
    feedback: Feedback,
}

impl Default for RenderMode {
    fn default() -> Self {
        Self { mode: Mode::Render, selection: Selection::default(), feedback: Feedback::default() }
    }
}

impl RenderMode {
    #[inline]
    pub fn is_rendering(&self) -> bool {
        self.mode == Mode::Render
    }

    pub fn is_feeding_back(&self) -> bool {
        self.mode == Mode::Feedback
    }

    pub fn report(&mut self, primitive: ReportedPrimitive) {
        let (token, vertices) = match primitive {
            ReportedPrimitive::Point(vertex) => (GL_POINT_TOKEN, std::slice::from_ref(vertex)),
            ReportedPrimitive::Line { ends, resets_stipple: true } => (GL_LINE_RESET_TOKEN, &ends[..]),
            ReportedPrimitive::Line { ends, resets_stipple: false } => (GL_LINE_TOKEN, &ends[..]),
            ReportedPrimitive::Triangle(corners) => (GL_POLYGON_TOKEN, &corners[..]),
        };
        match self.mode {
            Mode::Render => {}
            Mode::Select => vertices.iter().for_each(|vertex| self.selection.hit(vertex.position)),
            Mode::Feedback => self.feedback.write(token, vertices),
        }
    }

    pub fn report_raster_position(&mut self, vertex: &WindowVertex) {
        if self.mode == Mode::Select {
            self.selection.hit(vertex.position);
        }
    }

    pub fn report_pixels(&mut self, token: u32, raster_position: &WindowVertex) {
        if self.is_feeding_back() {
            self.feedback.write(token, &[raster_position.into()]);
        }
    }
}

impl Context {
    /// False in feedback and selection mode.
    pub(super) fn is_rendering(&self) -> bool {
        self.render_mode.is_rendering()
    }

    pub fn render_mode(&mut self, new_mode: Mode) -> Result<i32> {
        let RenderMode { mode, selection, feedback } = &mut self.render_mode;
        let has_array = match new_mode {
            Mode::Render => true,
            Mode::Select => selection.report.was_given,
            Mode::Feedback => feedback.report.was_given,
        };
        require(has_array, GlError::invalid_operation("the mode needs glSelectBuffer or glFeedbackBuffer first"))?;
        Ok(match std::mem::replace(mode, new_mode) {
            Mode::Render => 0,
            Mode::Select => selection.finish(),
            Mode::Feedback => feedback.report.finish(feedback.report.count),
        })
    }

    pub(super) fn query_render_mode_pointer(&self, pname: u32) -> Option<usize> {
        match pname {
            GL_SELECTION_BUFFER_POINTER => Some(self.render_mode.selection.report.pointer.address()),
            GL_FEEDBACK_BUFFER_POINTER => Some(self.render_mode.feedback.report.pointer.address()),
            _ => None,
        }
    }

    pub(super) fn query_render_mode(&self, pname: u32) -> Option<Values> {
        let RenderMode { mode, selection, feedback } = &self.render_mode;
        Some(match pname {
            GL_RENDER_MODE => Values::enumeration(*mode),
            GL_SELECTION_BUFFER_SIZE => selection.report.size.into(),
            GL_NAME_STACK_DEPTH => selection.names.len().into(),
            GL_MAX_NAME_STACK_DEPTH => selection::MAX_NAMES.into(),
            GL_FEEDBACK_BUFFER_SIZE => feedback.report.size.into(),
            GL_FEEDBACK_BUFFER_TYPE => Values::enumeration(feedback.format),
            _ => return None,
        })
    }
}
