//! Vertices, from the commands that give them to the batches that the pipeline takes (2.6 to 2.8).

mod current;

pub use current::Current;
