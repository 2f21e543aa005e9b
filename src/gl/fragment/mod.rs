//! What happens to a fragment: texture environments (3.8.13), fog (3.10) and the per-fragment operations (4.1).

mod blending;
mod color_buffer;
mod combine;
mod depth;
mod environment;
mod fog;
mod multisample;
mod occlusion;
mod scissor;
mod stencil;

pub use color_buffer::ColorBuffer;
pub use depth::Depth;
pub use environment::Environments;
pub use fog::FogState;
pub use multisample::Multisample;
pub use occlusion::Queries;
pub use scissor::Scissor;
pub use stencil::Stencil;
