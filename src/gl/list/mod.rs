//! Display lists (5.4). A list never changes once it is made, so any number of contexts may be running it.

mod call;
mod compiler;
mod stretch;
mod weld;

use std::sync::Arc;

use compiler::Compiler;
pub use stretch::keep_batch;

use super::error::ErrorCode;
use super::prelude::*;
use super::vertex::VertexCommand;
use crate::pipeline::Batch;

gl_enum!(pub enum ListMode: "a way to compile a list" {
    GL_COMPILE => Compile, GL_COMPILE_AND_EXECUTE => CompileAndExecute,
});

type Command = dyn Fn(&mut Context) -> Result + Send + Sync;

enum Step {
    Vertex(VertexCommand),
    Draw(Box<Batch>),
    Other(Box<Command>),
}

pub struct List(Vec<Step>);

/// A context's part in making and running lists.
#[derive(Default)]
pub struct Lists {
    /// Absent while a command that was recorded runs, so that nothing it does is recorded again.
    compiler: Option<Box<Compiler>>,
    nesting: call::Nesting,
}

impl Context {
    #[inline(always)]
    pub fn is_compiling_list(&self) -> bool {
        self.lists.compiler.is_some()
    }

    /// Runs a command that is not allowed within `glBegin`, records it in the list being compiled, or both.
    #[inline]
    pub fn listable(&mut self, command: impl Fn(&mut Self) -> Result + Send + Sync + 'static) -> Result {
        self.listable_anywhere(move |gl| {
            gl.settle()?;
            command(gl)
        })
    }

    /// [`Self::listable`] for a command that neither fails within `glBegin` nor draws the vertices that wait.
    #[inline]
    pub(super) fn listable_anywhere(
        &mut self,
        command: impl Fn(&mut Self) -> Result + Send + Sync + 'static,
    ) -> Result {
        if self.is_compiling_list() { self.record(Step::Other(Box::new(command))) } else { command(self) }
    }

    /// [`Self::listable`] for a command that has checked its arguments and read its data.
    pub(super) fn listable_with<T: Send + Sync + 'static>(
        &mut self,
        arguments: Result<T>,
        command: impl Fn(&mut Self, &T) -> Result + Send + Sync + 'static,
    ) -> Result {
        match arguments {
            Ok(arguments) => self.listable(move |gl| command(gl, &arguments)),
            Err(error) => self.listable_error(error),
        }
    }

    /// A list keeps what was wrong with a command's arguments, to report when it runs.
    #[cold]
    pub(super) fn listable_error(&mut self, error: GlError) -> Result {
        if error.code == ErrorCode::OutOfMemory { Err(error) } else { self.listable(move |_| Err(error)) }
    }

    #[inline(always)]
    pub(super) fn record_vertex_command(&mut self, command: VertexCommand) -> Result {
        let Some(compiler) = &mut self.lists.compiler else { return Ok(()) };
        compiler.push_vertex_command(command);
        if compiler.mode == ListMode::CompileAndExecute { self.execute(command) } else { Ok(()) }
    }

    #[inline(never)]
    fn record(&mut self, step: Step) -> Result {
        let Some(mut compiler) = self.lists.compiler.take() else { return Ok(()) };
        let outcome = if compiler.mode == ListMode::CompileAndExecute { self.run_step(&step) } else { Ok(()) };
        compiler.push(step);
        self.lists.compiler = Some(compiler);
        outcome
    }

    pub fn new_list(&mut self, name: u32, mode: ListMode) -> Result {
        require(name != 0, GlError::invalid_value("zero is not the name of a list"))?;
        require(!self.is_compiling_list(), GlError::invalid_operation("a list is already being compiled"))?;
        self.lists.compiler = Some(Box::new(Compiler::new(name, mode)));
        Ok(())
    }

    pub fn end_list(&mut self) -> Result {
        let compiler = self.lists.compiler.take().ok_or(GlError::invalid_operation("there was no glNewList"))?;
        let name = compiler.name;
        self.store_list(name, compiler.finish()?)
    }

    /// Makes a list of one command, for `glXUseXFont`.
    pub fn define_list(&mut self, name: u32, command: impl Fn(&mut Self) -> Result + Send + Sync + 'static) -> Result {
        let step = Step::Other(Box::new(move |gl| gl.settle().and_then(|()| command(gl))));
        if name == 0 { Ok(()) } else { self.store_list(name, List(vec![step])) }
    }

    fn store_list(&self, name: u32, list: List) -> Result {
        let list = Arc::new(list);
        *self.shared.lists.lock().get_or_create(name, || list.clone())? = list.clone();
        Ok(())
    }

    /// Each new name is that of an empty list.
    pub fn gen_lists(&mut self, count: i32) -> Result<u32> {
        let count = to_count(count)? as u32;
        if count == 0 {
            return Ok(0);
        }
        let (mut lists, empty) = (self.shared.lists.lock(), Arc::new(List(Vec::new())));
        let first = lists.reserve_range(count)?;
        for offset in 0..count {
            lists.get_or_create(first + offset, || empty.clone())?;
        }
        Ok(first)
    }

    pub fn is_list(&self, name: u32) -> Result<bool> {
        Ok(self.shared.lists.lock().is_in_use(name))
    }

    pub fn delete_lists(&mut self, first: u32, count: i32) -> Result {
        if let Some(more) = to_count(count)?.checked_sub(1) {
            self.shared.lists.lock().remove_range(first..=first.saturating_add(more as u32));
        }
        Ok(())
    }

    pub(super) fn query_lists(&self, pname: u32) -> Option<Values> {
        let compiler = self.lists.compiler.as_ref();
        Some(match pname {
            GL_LIST_BASE => self.list_base.into(),
            GL_LIST_INDEX => compiler.map_or(0, |compiler| compiler.name).into(),
            GL_LIST_MODE => compiler.map_or(0, |compiler| compiler.mode.encode()).into(),
            GL_MAX_LIST_NESTING => call::MAX_NESTING.into(),
            _ => return None,
        })
    }
}
