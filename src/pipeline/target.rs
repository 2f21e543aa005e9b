//! The surfaces that a draw writes.

use std::sync::Arc;

pub use crate::image::MAX_DEPTH;
use crate::image::Surface;
use crate::math::Rect;

/// No surface appears twice, all have `samples` samples, and all contain `bounds`.
#[derive(Clone)]
pub struct Target {
    /// Two when drawing to front and back at once.
    pub colors: [Option<Arc<Surface>>; 2],
    /// The bytes of a colour that the format stores. The others keep their first value: 0, or 255 for alpha.
    pub channels: u32,
    pub depth: Option<Arc<Surface>>,
    pub stencil: Option<Arc<Surface>>,
    pub bounds: Rect,
    pub samples: u8,
}

/// Surfaces are compared by identity.
impl PartialEq for Target {
    fn eq(&self, other: &Self) -> bool {
        let identity = |Self { colors: [first, second], channels, depth, stencil, bounds, samples }: &Self| {
            ([first, second, depth, stencil].map(|it| it.as_ref().map(Arc::as_ptr)), *channels, *bounds, *samples)
        };
        identity(self) == identity(other)
    }
}

impl Default for Target {
    fn default() -> Self {
        Self { colors: [None, None], channels: 0, depth: None, stencil: None, bounds: Rect::default(), samples: 1 }
    }
}
