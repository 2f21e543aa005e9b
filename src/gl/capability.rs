//! `glEnable`, `glDisable` and `glIsEnabled`.

use super::prelude::*;

impl Context {
    pub fn set_capability(&mut self, _capability: u32, _is_on: bool) -> Result {
        Ok(())
    }

    pub fn is_enabled(&self, _capability: u32) -> Result<bool> {
        Ok(false)
    }
}
