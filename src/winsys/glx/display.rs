//! What GLX keeps for each X display: its configs, what its visuals stand for, and its drawables.

#![allow(unsafe_code, reason = "a display pointer must be trusted")]

use std::collections::BTreeMap;
use std::sync::Arc;

use parking_lot::Mutex;

use super::drawable::Drawable;
use super::{GlxError, Result, global_scope};
use crate::winsys::Handle;
use crate::winsys::config::{self, Config};
use crate::winsys::x11::{Connection, DisplayPointer, XVisualInfo, Xid};

static DISPLAYS: Mutex<Vec<Arc<Display>>> = Mutex::new(Vec::new());

/// How many of the `XVisualInfo`s that were handed out are remembered.
const REMEMBERED_VISUALS: usize = 256;

pub struct Display {
    pub connection: Arc<Connection>,
    screens: Vec<Vec<Config>>,
    /// The address of each `XVisualInfo` that was handed out and its config, the latest last.
    handed_out: Mutex<Vec<(usize, Config)>>,
    /// Never held across an X request.
    pub(super) drawables: Mutex<BTreeMap<Xid, Arc<Drawable>>>,
}

impl Display {
    /// # Safety
    /// `pointer` is null or an open display.
    pub unsafe fn of(pointer: DisplayPointer) -> Option<Arc<Self>> {
        // SAFETY: the caller's promise.
        let connection = unsafe { Connection::of(pointer) }?;
        global_scope::join();
        let mut displays = DISPLAYS.lock();
        if let Some(known) = displays.iter().find(|display| display.connection.pointer == pointer) {
            return Some(known.clone());
        }
        connection.on_close(forget);
        let screens = (0..connection.visuals.screen_count()).map(|screen| config::on_screen(&connection, screen));
        let screens = screens.collect();
        displays.push(Arc::new(Self {
            connection,
            screens,
            handed_out: Mutex::default(),
            drawables: Mutex::default(),
        }));
        displays.last().cloned()
    }

    /// Empty for a screen that does not exist.
    pub fn configs(&self, screen: i32) -> &[Config] {
        self.screens.get(screen as usize).map_or(&[], Vec::as_slice)
    }

    pub fn config(&self, handle: Handle) -> Result<Config> {
        let found = self.screens.iter().flatten().find(|config| config.handle() == handle);
        found.copied().ok_or(GlxError::FBConfig.into())
    }

    /// Notes that the `XVisualInfo` at `address` was made for `config`.
    pub fn remember_visual(&self, address: usize, config: Config) {
        let mut handed_out = self.handed_out.lock();
        if handed_out.len() == REMEMBERED_VISUALS {
            handed_out.remove(0);
        }
        handed_out.push((address, config));
    }

    /// The config that the `XVisualInfo` at `address` stands for.
    ///
    /// Configs share visuals on a server that has few. Then it is the config for which this very structure was handed
    /// out, or else the one for which that visual last was. A visual of no config stands for the most capable one.
    pub fn config_of_visual(&self, visual: &XVisualInfo, address: usize) -> Option<Config> {
        let native = self.connection.visuals.all().find(|known| known.id == visual.id)?;
        self.connection.visuals.format(&native)?;
        let has_visual = |config: &Config| config.native.is_some_and(|own| own.id == visual.id);
        let handed_out = self.handed_out.lock();
        let mut latest_first = handed_out.iter().rev().filter(|(_, config)| has_visual(config));
        let remembered = latest_first.clone().find(|(known, _)| *known == address).or(latest_first.next());
        let configs = self.configs(native.screen);
        let config = remembered.map(|(_, config)| config).or(configs.iter().find(|config| has_visual(config)));
        Some(Config { native: Some(native), ..*config.or(configs.first())? })
    }
}

fn forget(pointer: DisplayPointer) {
    let closed: Vec<_> = DISPLAYS.lock().extract_if(.., |display| display.connection.pointer == pointer).collect();
    for display in closed {
        // A current context keeps its display, but must not keep the drawables that it does not use.
        let _drawables = std::mem::take(&mut *display.drawables.lock());
    }
}
