//! Debug output (`GL_KHR_debug`), and the diagnostics that go both there and, with `PLUMBGL_DEBUG`, to the user.

mod diagnostics;
mod filter;
mod label;
mod message;
mod mistakes;

use std::collections::VecDeque;
use std::ffi::{c_char, c_void};

pub use message::Message;

use super::prelude::*;
use crate::math::require_spare_memory;
use diagnostics::Diagnostics;
use filter::{Filter, Selection};
use message::{Kind, Severity, Source};

const MAX_LOGGED_MESSAGES: usize = 256;
const MAX_GROUP_DEPTH: usize = 64;

/// `GLDEBUGPROC`.
type Function = unsafe extern "C" fn(u32, u32, u32, u32, i32, *const c_char, *const c_void);

#[derive(Clone, Copy, Default)]
pub struct Callback {
    pub function: Option<Function>,
    pub user_parameter: ClientPointer,
}

#[derive(Default)]
pub struct DebugOutput {
    pub is_enabled: bool,
    /// Only stored: messages always come on the context's own thread.
    pub is_synchronous: bool,
    callback: Callback,
    /// For the callback, which may call GL and so must wait until the command has let go of the context.
    pending: Vec<Message>,
    log: VecDeque<Message>,
    filter: Filter,
    /// For each group that was pushed, its message and the filter of the group outside it.
    groups: Vec<(Message, Filter)>,
    diagnostics: Diagnostics,
}

impl DebugOutput {
    pub fn new(is_debug_context: bool) -> Self {
        Self { is_enabled: is_debug_context, diagnostics: Diagnostics::start(), ..Self::default() }
    }

    fn send(&mut self, message: Message) {
        if !self.is_enabled || !self.filter.passes(&message) {
            return;
        }
        match self.callback.function {
            Some(_) if self.pending.len() < MAX_LOGGED_MESSAGES => self.pending.push(message),
            None if self.log.len() < MAX_LOGGED_MESSAGES => self.log.push_back(message),
            _ => {}
        }
    }

    /// For `glGetPointerv`.
    pub fn address(&self, pname: u32) -> Option<usize> {
        match pname {
            GL_DEBUG_CALLBACK_FUNCTION => Some(self.callback.function.map_or(0, |function| function as usize)),
            GL_DEBUG_CALLBACK_USER_PARAM => Some(self.callback.user_parameter.address()),
            _ => None,
        }
    }
}

impl Context {
    #[inline(always)]
    pub fn has_pending_messages(&self) -> bool {
        !self.debug.pending.is_empty()
    }

    pub fn take_pending_messages(&mut self) -> (Callback, Vec<Message>) {
        (self.debug.callback, std::mem::take(&mut self.debug.pending))
    }

    pub fn debug_message_callback(&mut self, function: Option<Function>, user_parameter: ClientPointer) -> Result {
        self.debug.callback = Callback { function, user_parameter };
        Ok(())
    }

    pub fn debug_message_control(
        &mut self,
        sources: Selection<Source>,
        kinds: Selection<Kind>,
        severities: Selection<Severity>,
        ids: &[u32],
        passes: bool,
    ) -> Result {
        match (sources, kinds, severities) {
            _ if ids.is_empty() => self.debug.filter.set_all(sources, kinds, severities, passes),
            (Selection::Only(source), Selection::Only(kind), Selection::All) => {
                self.debug.filter.set_ids(source, kind, ids, passes)?;
            }
            _ => return Err(GlError::invalid_operation("IDs need one source, one type and any severity")),
        }
        Ok(())
    }

    pub fn debug_message_insert(
        &mut self,
        source: Source,
        kind: Kind,
        id: u32,
        severity: Severity,
        length: i32,
        text: ClientPointer,
    ) -> Result {
        self.debug.send(Message::from_client(source, kind, id, severity, text.string(length)?)?);
        Ok(())
    }

    pub fn push_debug_group(&mut self, source: Source, id: u32, length: i32, text: ClientPointer) -> Result {
        let message = Message::from_client(source, Kind::PushGroup, id, Severity::Notification, text.string(length)?)?;
        require(self.debug.groups.len() + 1 < MAX_GROUP_DEPTH, GlError::STACK_OVERFLOW)?;
        require_spare_memory(self.debug.filter.byte_count())?;
        self.debug.groups.push((message.clone(), self.debug.filter.clone()));
        self.debug.send(message);
        Ok(())
    }

    pub fn pop_debug_group(&mut self) -> Result {
        let (message, filter) = self.debug.groups.pop().ok_or(GlError::STACK_UNDERFLOW)?;
        self.debug.filter = filter;
        self.debug.send(Message { kind: Kind::PopGroup, ..message });
        Ok(())
    }

    #[expect(clippy::too_many_arguments, reason = "the command's own")]
    pub fn get_debug_message_log(
        &mut self,
        count: u32,
        capacity: i32,
        sources: ClientPointer,
        kinds: ClientPointer,
        ids: ClientPointer,
        severities: ClientPointer,
        lengths: ClientPointer,
        texts: ClientPointer,
    ) -> Result<u32> {
        let capacity = if texts.is_null() { usize::MAX } else { to_count(capacity)? };
        let (mut fetched, mut used) = (0, 0);
        while let Some(message) =
            self.debug.log.front().filter(|it| fetched < count && it.text.len() <= capacity - used)
        {
            let fields = [
                (sources, message.source.encode()),
                (kinds, message.kind.encode()),
                (ids, message.id),
                (severities, message.severity.encode()),
                (lengths, message.text.len() as u32),
            ];
            for (array, value) in fields.into_iter().filter(|(array, _)| !array.is_null()) {
                array.offset(fetched as usize * size_of::<u32>()).write(&[value])?;
            }
            if !texts.is_null() {
                texts.offset(used).write(&message.text)?;
            }
            (fetched, used) = (fetched + 1, used + message.text.len());
            self.debug.log.pop_front();
        }
        Ok(fetched)
    }

    pub(super) fn query_debug(&self, pname: u32) -> Option<Values> {
        Some(match pname {
            GL_DEBUG_LOGGED_MESSAGES => self.debug.log.len().into(),
            GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH => self.debug.log.front().map_or(0, |next| next.text.len()).into(),
            GL_DEBUG_GROUP_STACK_DEPTH => (self.debug.groups.len() + 1).into(),
            GL_MAX_DEBUG_MESSAGE_LENGTH => Message::MAX_LENGTH.into(),
            GL_MAX_DEBUG_LOGGED_MESSAGES => MAX_LOGGED_MESSAGES.into(),
            GL_MAX_DEBUG_GROUP_STACK_DEPTH => MAX_GROUP_DEPTH.into(),
            GL_MAX_LABEL_LENGTH => label::MAX_LENGTH.into(),
            _ => return None,
        })
    }
}
