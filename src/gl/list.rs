//! Display lists (5.4).

use super::prelude::*;

impl Context {
    pub fn is_compiling_list(&self) -> bool {
        false
    }

    /// Runs a command, records it in the list being compiled, or both.
    #[inline]
    pub fn listable(&mut self, command: impl Fn(&mut Self) -> Result + Send + Sync + 'static) -> Result {
        self.settle()?;
        command(self)
    }
}
