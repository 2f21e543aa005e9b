//! The name stack and hit records.

use super::{Mode, Report};
use crate::gl::prelude::*;
use crate::math::{Vec4, saturate};

pub const MAX_NAMES: usize = 256;

#[derive(Default)]
pub struct Selection {
    pub(super) report: Report,
    pub names: Vec<u32>,
    /// The least and greatest depth that was hit since the name stack last changed.
    depths: Option<[f32; 2]>,
    record_count: usize,
}

impl Selection {
    pub fn hit(&mut self, position: Vec4) {
        let depth = saturate(position[2]);
        let [least, greatest] = self.depths.unwrap_or([depth; 2]);
        self.depths = Some([least.min(depth), greatest.max(depth)]);
    }

    fn write_record(&mut self) {
        if let Some(depths) = self.depths.take() {
            let [least, greatest] = depths.map(|depth| libm::round(f64::from(depth) * f64::from(u32::MAX)) as u32);
            self.report.write(&[self.names.len() as u32, least, greatest]);
            self.report.write(&self.names);
            self.record_count += 1;
        }
    }

    pub fn finish(&mut self) -> i32 {
        self.write_record();
        self.names.clear();
        self.report.finish(std::mem::take(&mut self.record_count))
    }
}

impl Context {
    pub fn select_buffer(&mut self, size: i32, array: ClientPointer) -> Result {
        let report = Report::new(size, array)?;
        require(self.render_mode.mode != Mode::Select, GlError::invalid_operation("selection is in progress"))?;
        self.render_mode.selection.report = report;
        Ok(())
    }

    /// Outside selection mode the stack's commands are ignored.
    fn change_names(&mut self, check: Result, change: impl FnOnce(&mut Vec<u32>)) -> Result {
        if self.render_mode.mode == Mode::Select {
            check?;
            self.render_mode.selection.write_record();
            change(&mut self.render_mode.selection.names);
        }
        Ok(())
    }

    fn name_count(&self) -> usize {
        self.render_mode.selection.names.len()
    }

    pub fn init_names(&mut self) -> Result {
        self.change_names(Ok(()), Vec::clear)
    }

    pub fn push_name(&mut self, name: u32) -> Result {
        self.change_names(require(self.name_count() < MAX_NAMES, GlError::STACK_OVERFLOW), |names| names.push(name))
    }

    pub fn pop_name(&mut self) -> Result {
        let count = self.name_count();
        self.change_names(require(count > 0, GlError::STACK_UNDERFLOW), |names| names.truncate(count - 1))
    }

    pub fn load_name(&mut self, name: u32) -> Result {
        let count = self.name_count();
        let check = require(count > 0, GlError::invalid_operation("the name stack is empty"));
        self.change_names(check, |names| names[count - 1] = name)
    }
}
