//! Contexts, drawables and the ways to create them.

pub mod current;
