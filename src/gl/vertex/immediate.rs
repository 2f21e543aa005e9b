//! `glBegin`, `glEnd` and the commands between them. These keep the host's floating-point environment, so they only copy.

use super::Mode;
use crate::gl::prelude::*;
use crate::math::{FloatEnvironment, Vec4};
use crate::pipeline::Attribute;

/// The commands that a display list can turn into batches.
#[derive(Clone, Copy)]
pub enum VertexCommand {
    Begin(Mode),
    End,
    Position(Vec4),
    Attribute(Attribute, Vec4),
}

impl Context {
    pub fn begin(&mut self, mode: u32) -> Result {
        match Mode::decode(mode) {
            Ok(mode) => self.submit(VertexCommand::Begin(mode)),
            Err(error) => self.vertex_error(error),
        }
    }

    pub fn end(&mut self) -> Result {
        self.submit(VertexCommand::End)
    }

    #[inline(always)]
    pub fn vertex(&mut self, position: Vec4) -> Result {
        if self.is_compiling_list() || !self.assembler.try_push(position) {
            let [x, y, z, w] = position;
            self.submit_slowly(Attribute::POSITION, x, y, z, w);
        }
        Ok(())
    }

    /// Sets any attribute but the position. It is allowed within `glBegin`, and display lists record it.
    #[inline(always)]
    pub fn attribute(&mut self, attribute: Attribute, value: Vec4) -> Result {
        if self.is_compiling_list() || !self.try_set_attribute(attribute, value) {
            let [x, y, z, w] = value;
            self.submit_slowly(attribute, x, y, z, w);
        }
        Ok(())
    }

    /// Takes the components apart, so that they stay in registers. As an array they would be stored one by one and
    /// loaded together, which stalls the quick path too.
    #[inline(never)]
    fn submit_slowly(&mut self, attribute: Attribute, x: f32, y: f32, z: f32, w: f32) {
        // Neither command can fail.
        let _ = match attribute {
            Attribute::POSITION => self.submit(VertexCommand::Position([x, y, z, w])),
            _ => self.submit(VertexCommand::Attribute(attribute, [x, y, z, w])),
        };
    }

    #[inline(always)]
    pub fn multi_tex_coord(&mut self, unit: u32, value: Vec4) -> Result {
        match TextureUnit::decode(unit) {
            Ok(TextureUnit(unit)) => self.attribute(Attribute::texture_coordinate(unit), value),
            Err(error) => self.vertex_error(error),
        }
    }

    /// Fails a command that is allowed within `glBegin`. A display list keeps the error, to report when it runs.
    #[cold]
    pub(in crate::gl) fn vertex_error(&mut self, error: GlError) -> Result {
        self.listable_anywhere(move |_| Err(error))
    }

    pub fn rect(&mut self, [left, bottom]: [f64; 2], [right, top]: [f64; 2]) -> Result {
        let [left, bottom, right, top] = vector([left, bottom, right, top]);
        self.listable_anywhere(move |gl| {
            gl.begin_primitive(Mode::Polygon)?;
            for (x, y) in [(left, bottom), (right, bottom), (right, top), (left, top)] {
                gl.add_vertex([x, y, 0.0, 1.0]);
            }
            gl.end_primitive()
        })
    }

    #[inline(always)]
    fn submit(&mut self, command: VertexCommand) -> Result {
        if self.is_compiling_list() { self.record_vertex_command(command) } else { self.execute(command) }
    }

    #[inline(always)]
    pub(in crate::gl) fn execute(&mut self, command: VertexCommand) -> Result {
        match command {
            VertexCommand::Begin(mode) => return self.begin_primitive(mode),
            VertexCommand::End => return self.end_primitive(),
            VertexCommand::Position(position) => self.add_vertex(position),
            VertexCommand::Attribute(attribute, value) => self.set_attribute(attribute, value),
        }
        Ok(())
    }

    #[inline]
    pub(in crate::gl) fn begin_primitive(&mut self, mode: Mode) -> Result {
        self.require_outside_primitive()?;
        // While vertices wait, no state has changed since the first of them.
        if self.assembler.vertex_count() == 0 {
            let _environment = FloatEnvironment::standard();
            self.derive()?;
        }
        self.assembler.begin(mode);
        Ok(())
    }

    #[inline]
    pub(in crate::gl) fn end_primitive(&mut self) -> Result {
        require(self.assembler.is_inside_primitive(), GlError::invalid_operation("there was no glBegin"))?;
        self.assembler.end(&self.current);
        Ok(())
    }

    #[inline(always)]
    pub(in crate::gl) fn add_vertex(&mut self, position: Vec4) {
        // A vertex outside `glBegin` has no defined effect, and is no error.
        if self.assembler.is_inside_primitive() {
            if self.assembler.room() == 0 {
                self.draw_waiting_vertices();
            }
            self.assembler.push(position);
        }
    }

    #[inline(always)]
    fn try_set_attribute(&mut self, attribute: Attribute, value: Vec4) -> bool {
        let current = &mut self.current[attribute.0];
        let is_quick = self.assembler.try_keep_value(attribute, current, value);
        if is_quick {
            *current = value;
        }
        is_quick
    }

    #[inline(always)]
    pub(in crate::gl) fn set_attribute(&mut self, attribute: Attribute, value: Vec4) {
        if !self.try_set_attribute(attribute, value) {
            if !self.assembler.keep_value(attribute, &self.current[attribute.0]) {
                self.draw_waiting_vertices();
            }
            self.current[attribute.0] = value;
        }
    }
}
