//! The C boundary. Exports only convert and forward; every GL call passes through [`gate`].

#![allow(unsafe_code)]

mod arguments;
mod egl;
mod fortran;
mod gate;
mod glx;
pub mod osmesa;
mod panic;
mod plumbgl;
mod proc_address;
mod types;

#[allow(
    non_snake_case,
    unused_unsafe,
    unused_variables,
    clippy::all,
    clippy::undocumented_unsafe_blocks,
    reason = "generated"
)]
mod exports {
    use std::ffi::c_void;

    use super::gate;
    use super::types::*;
    use crate::gl::prelude::*;
    use crate::pipeline::Attribute;

    include!(concat!(env!("OUT_DIR"), "/exports.rs"));
}

#[allow(non_snake_case, reason = "generated")]
mod unsupported {
    use super::gate::refuse;

    include!(concat!(env!("OUT_DIR"), "/unsupported.rs"));
}
