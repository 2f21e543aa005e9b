//! Vertices, from the commands that give them to the batches that the pipeline takes (2.6, 2.7).
//!
//! Primitives gather in one batch until it is full or a command that could affect them calls `Context::settle`.

mod assembler;
mod current;
mod immediate;
mod mode;
mod output;

pub use assembler::{Assembler, Sink};
pub use current::Current;
pub use immediate::VertexCommand;
pub use mode::{Cut, Mode};
pub use output::Feed;
