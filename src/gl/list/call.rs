//! Running lists.

use super::Step;
use crate::gl::prelude::*;
use crate::math::try_collect;

pub const MAX_NESTING: u32 = 64;

/// A list that calls itself twice would run 2^64 times within the nesting limit. So once this many calls have been
/// ignored for passing the limit, all are, until the outermost list ends.
const MAX_IGNORED_CALLS: u32 = 256;

#[derive(Default)]
pub struct Nesting {
    depth: u32,
    ignored_calls: u32,
}

/// How `glCallLists` reads one name: its length in bytes, and its value.
type NameFormat = (usize, fn(&[u8]) -> u32);

fn name_format(name_type: u32) -> Result<NameFormat> {
    use bytemuck::pod_read_unaligned as read;
    let big_endian = |bytes: &[u8]| bytes.iter().fold(0, |name, &byte| name << 8 | u32::from(byte));
    Ok(match name_type {
        GL_BYTE => (1, |bytes| read::<i8>(bytes) as u32),
        GL_SHORT => (2, |bytes| read::<i16>(bytes) as u32),
        GL_UNSIGNED_SHORT => (2, |bytes| read::<u16>(bytes).into()),
        GL_INT | GL_UNSIGNED_INT => (4, read),
        GL_FLOAT => (4, |bytes| read::<f32>(bytes) as i64 as u32),
        GL_UNSIGNED_BYTE => (1, big_endian),
        GL_2_BYTES => (2, big_endian),
        GL_3_BYTES => (3, big_endian),
        GL_4_BYTES => (4, big_endian),
        _ => return Err(GlError::invalid_enum("this is not a type of list name")),
    })
}

fn read_names(count: i32, name_type: u32, names: ClientPointer) -> Result<Vec<u32>> {
    let ((length, decode), count) = (name_format(name_type)?, to_count(count)?);
    let bytes = names.bytes(0, count * length)?;
    Ok(try_collect(bytes.chunks_exact(length).map(decode))?)
}

impl Context {
    pub fn list_base(&mut self, base: u32) -> Result {
        self.list_base = base;
        Ok(())
    }

    pub fn call_list(&mut self, name: u32) -> Result {
        self.listable_anywhere(move |gl| {
            gl.run_list(name);
            Ok(())
        })
    }

    pub fn call_lists(&mut self, count: i32, name_type: u32, names: ClientPointer) -> Result {
        match read_names(count, name_type, names) {
            Ok(offsets) => self.listable_anywhere(move |gl| {
                let base = gl.list_base;
                offsets.iter().for_each(|&offset| gl.run_list(base.wrapping_add(offset)));
                Ok(())
            }),
            Err(error) => self.vertex_error(error),
        }
    }

    /// A command that fails does not stop the others.
    fn run_list(&mut self, name: u32) {
        let Some(list) = self.shared.lists.lock().get(name).cloned() else { return };
        let nesting = &mut self.lists.nesting;
        if nesting.depth == 0 {
            nesting.ignored_calls = 0;
        }
        if nesting.depth == MAX_NESTING || nesting.ignored_calls == MAX_IGNORED_CALLS {
            nesting.ignored_calls = MAX_IGNORED_CALLS.min(nesting.ignored_calls + 1);
            return;
        }
        nesting.depth += 1;
        for step in &list.0 {
            if let Err(error) = self.run_step(step) {
                self.report(error, "glCallList", &[Argument::Number(name.into())]);
            }
        }
        self.lists.nesting.depth -= 1;
    }

    #[inline(always)]
    pub(super) fn run_step(&mut self, step: &Step) -> Result {
        match step {
            Step::Vertex(command) => self.execute(*command),
            Step::Draw(batch) => self.settle().and_then(|()| self.draw_batches(std::slice::from_ref(batch))),
            Step::Other(command) => command(self),
        }
    }
}
