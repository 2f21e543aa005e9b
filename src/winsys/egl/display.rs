//! EGL displays. A display's handle lasts for ever; what `eglInitialize` gives it lasts until `eglTerminate`.

#![allow(unsafe_code, reason = "a display pointer must be trusted")]

use std::sync::Arc;

use parking_lot::Mutex;

use super::context::EglContext;
use super::{Error, Result, Surface};
use crate::winsys::Handle;
use crate::winsys::config::{self, Config};
use crate::winsys::handles::Handles;
use crate::winsys::x11::{Connection, DisplayPointer};

/// The one device: the CPU.
pub const DEVICE: Handle = Handle(0x10);

static DISPLAYS: Mutex<Vec<Arc<Display>>> = Mutex::new(Vec::new());

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Platform {
    /// X11 where there is a server to reach, and otherwise none.
    Default,
    /// A null pointer stands for a connection of our own.
    X11 {
        pointer: DisplayPointer,
        screen: Option<i32>,
    },
    Surfaceless,
    Device,
}

pub struct Display {
    handle: Handle,
    platform: Platform,
    initialized: Mutex<Option<Arc<Initialized>>>,
}

pub struct Initialized {
    pub(super) handle: Handle,
    pub(super) x11: Option<(Arc<Connection>, i32)>,
    owns_connection: bool,
    pub configs: Vec<Config>,
    pub(super) contexts: Handles<EglContext>,
    pub(super) surfaces: Handles<Surface>,
    pub(super) fences: Handles<()>,
}

impl Display {
    /// The same platform always gives the same handle.
    ///
    /// # Safety
    /// Any pointer in `platform` is an open X display whenever the result is initialised.
    pub unsafe fn handle_for(platform: Platform) -> Handle {
        let mut displays = DISPLAYS.lock();
        if let Some(known) = displays.iter().find(|display| display.platform == platform) {
            return known.handle;
        }
        let handle = Handle::unique();
        displays.push(Arc::new(Self { handle, platform, initialized: Mutex::default() }));
        handle
    }

    pub fn find(handle: Handle) -> Result<Arc<Self>> {
        DISPLAYS.lock().iter().find(|display| display.handle == handle).cloned().ok_or(Error::Display)
    }

    pub fn initialized(&self) -> Result<Arc<Initialized>> {
        self.initialized.lock().clone().ok_or(Error::NotInitialized)
    }

    pub fn initialize(&self) -> Result<()> {
        // A new X display may have the address of one that was closed without `eglTerminate`.
        let is_usable = |state: &Initialized| state.x11.as_ref().is_none_or(|(connection, _)| connection.is_open());
        if self.initialized().is_ok_and(|state| is_usable(&state)) {
            return Ok(());
        }
        let fresh = Arc::new(self.connect().ok_or(Error::NotInitialized)?);
        let mut initialized = self.initialized.lock();
        let _stale = if initialized.as_deref().is_some_and(is_usable) { None } else { initialized.replace(fresh) };
        drop(initialized);
        Ok(())
    }

    /// Whatever is current on some thread lives until it is released.
    pub fn terminate(&self) {
        let state = self.initialized.lock().take();
        if let Some(state) = state {
            state.contexts.clear();
            state.surfaces.clear();
        }
    }

    fn connect(&self) -> Option<Initialized> {
        let (connection, screen, owns_connection) = match self.platform {
            Platform::Default => (Connection::open_default(), None, true),
            Platform::X11 { pointer: DisplayPointer::NULL, screen } => {
                (Some(Connection::open_default()?), screen, true)
            }
            // SAFETY: the promise made to `handle_for`.
            Platform::X11 { pointer, screen } => (Some(unsafe { Connection::of(pointer) }?), screen, false),
            Platform::Surfaceless | Platform::Device => (None, None, false),
        };
        let x11 =
            connection.map(|connection| (connection.clone(), screen.unwrap_or(connection.visuals.default_screen)));
        let mut configs = x11.as_ref().map_or_else(config::headless, |(x, screen)| config::on_screen(x, *screen));
        // In EGL the kind of surface decides on double buffering, and there are no accumulation attributes.
        configs.retain(|config| config.visual.double_buffered && !config.visual.accum);
        configs.iter_mut().zip(1..).for_each(|(config, id)| config.id = id);
        let (contexts, surfaces, fences) = (Handles::new(), Handles::new(), Handles::new());
        let state = Initialized { handle: self.handle, x11, owns_connection, configs, contexts, surfaces, fences };
        (!state.configs.is_empty()).then_some(state)
    }
}

impl Drop for Initialized {
    fn drop(&mut self) {
        if let Some((connection, _)) = self.x11.as_ref().filter(|_| self.owns_connection) {
            connection.close();
        }
    }
}
