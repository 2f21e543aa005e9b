//! Which messages a program wants (`glDebugMessageControl`).

use std::collections::BTreeMap;

use super::message::{Kind, Message, Severity, Source};
use crate::gl::prelude::*;
use crate::math::require_reserve;

#[derive(Clone, Copy)]
pub enum Selection<T> {
    All,
    Only(T),
}

impl<T: GlEnum> GlEnum for Selection<T> {
    fn decode(value: u32) -> Result<Self> {
        if value == GL_DONT_CARE { Ok(Self::All) } else { T::decode(value).map(Self::Only) }
    }

    fn encode(self) -> u32 {
        match self {
            Self::All => GL_DONT_CARE,
            Self::Only(value) => value.encode(),
        }
    }
}

impl<T> Selection<T> {
    fn of<I>(self, items: &mut [I], index: fn(T) -> usize) -> &mut [I] {
        match self {
            Self::All => items,
            Self::Only(value) => std::slice::from_mut(&mut items[index(value)]),
        }
    }
}

/// Whether a message of each severity passes.
type Verdicts = [bool; Severity::Notification as usize + 1];

/// The messages of one source and type.
#[derive(Clone)]
struct Namespace {
    by_id: BTreeMap<u32, Verdicts>,
    others: Verdicts,
}

impl Default for Namespace {
    fn default() -> Self {
        Self { by_id: BTreeMap::new(), others: std::array::from_fn(|severity| severity != Severity::Low as usize) }
    }
}

#[derive(Clone, Default)]
pub struct Filter(Box<[[Namespace; Kind::Other as usize + 1]; Source::Other as usize + 1]>);

impl Filter {
    pub fn passes(&self, message: &Message) -> bool {
        let namespace = &self.0[message.source as usize][message.kind as usize];
        namespace.by_id.get(&message.id).unwrap_or(&namespace.others)[message.severity as usize]
    }

    /// More than a copy takes, though the maps' nodes may be half empty.
    pub fn byte_count(&self) -> usize {
        3 * size_of::<(u32, Verdicts)>() * self.0.iter().flatten().map(|namespace| namespace.by_id.len()).sum::<usize>()
    }

    pub fn set_ids(&mut self, source: Source, kind: Kind, ids: &[u32], passes: bool) -> Result {
        for &id in ids {
            require_reserve()?;
            self.0[source as usize][kind as usize].by_id.insert(id, [passes; _]);
        }
        Ok(())
    }

    pub fn set_all(
        &mut self,
        sources: Selection<Source>,
        kinds: Selection<Kind>,
        severities: Selection<Severity>,
        passes: bool,
    ) {
        let of_sources = sources.of(&mut *self.0, |source| source as usize);
        for namespace in of_sources.iter_mut().flat_map(|row| kinds.of(row, |kind| kind as usize)) {
            for verdicts in namespace.by_id.values_mut().chain([&mut namespace.others]) {
                severities.of(verdicts, |severity| severity as usize).fill(passes);
            }
        }
    }
}
