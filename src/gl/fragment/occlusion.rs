//! Occlusion queries (4.1.7, 6.1.12). Their objects belong to one context.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::gl::names::Names;
use crate::gl::prelude::*;

gl_enum!(pub enum QueryTarget: "a query target" { GL_SAMPLES_PASSED => SamplesPassed });

type Counter = Arc<AtomicU64>;

#[derive(Default)]
pub struct Queries {
    pub names: Names<Counter>,
    /// The query in progress and its name.
    pub active: Tracked<Option<(u32, Counter)>>,
}

impl Queries {
    pub fn counter(&self) -> Option<&Counter> {
        self.active.as_ref().map(|(_, counter)| counter)
    }

    fn active_name(&self) -> u32 {
        self.active.as_ref().map_or(0, |&(name, _)| name)
    }
}

impl Context {
    pub fn gen_queries(&mut self, count: i32, names: ClientPointer) -> Result {
        self.queries.names.generate(count, names)
    }

    /// OpenGL 1.5 forbids this while a query is in progress. Later versions and the drivers that programs know do not.
    pub fn delete_queries(&mut self, names: &[u32]) -> Result {
        for &name in names {
            self.queries.names.remove(name);
            self.queries.active.take_if(|(active, _)| *active == name);
        }
        Ok(())
    }

    pub fn is_query(&self, name: u32) -> Result<bool> {
        Ok(self.queries.names.get(name).is_some())
    }

    pub fn begin_query(&mut self, _: QueryTarget, name: u32) -> Result {
        require(name != 0, GlError::invalid_operation("0 is not the name of a query"))?;
        require(self.queries.active.is_none(), GlError::invalid_operation("a query is already in progress"))?;
        // Queued work may still add to the old counter, so this one is new.
        let counter = Counter::default();
        *self.queries.names.get_or_create(name, Counter::default)? = counter.clone();
        *self.queries.active = Some((name, counter));
        Ok(())
    }

    pub fn end_query(&mut self, _: QueryTarget) -> Result {
        self.queries.active.take().map(drop).ok_or(GlError::invalid_operation("no query is in progress"))
    }

    pub fn get_query(&self, _: QueryTarget, pname: u32) -> Result<Values> {
        match pname {
            GL_CURRENT_QUERY => Ok(self.queries.active_name().into()),
            GL_QUERY_COUNTER_BITS => Ok(u32::BITS.into()),
            _ => Err(GlError::UNKNOWN_PARAMETER),
        }
    }

    /// Waits for the result even when asked whether it is there, so that the answer never depends on timing.
    pub fn get_query_object(&mut self, name: u32, pname: u32) -> Result<Values> {
        let counter = self.queries.names.get(name).ok_or(GlError::invalid_operation("there is no such query"))?.clone();
        require(name != self.queries.active_name(), GlError::invalid_operation("the query is in progress"))?;
        self.complete_rendering();
        match pname {
            GL_QUERY_RESULT => Ok((counter.load(Relaxed) as f64).into()),
            GL_QUERY_RESULT_AVAILABLE => Ok(true.into()),
            _ => Err(GlError::UNKNOWN_PARAMETER),
        }
    }
}
