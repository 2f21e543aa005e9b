//! The OSMesa functions. The comments here become those of `GL/osmesa.h`.

use std::ffi::{c_char, c_int, c_uint, c_void};
use std::ptr;

use super::arguments::{List, Out, Text};
use super::gate::guard;
use super::proc_address::proc_address;
use super::types::{GLboolean, GLenum, GLint, GLsizei};
use crate::gl::constants::{GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT_5_6_5};
use crate::image::Surface;
use crate::math::Rect;
use crate::winsys::osmesa::{self, Buffer, Format, RowOrder};
use crate::winsys::{Handle, Packing, Version};

pub const OSMESA_MAJOR_VERSION: c_int = 11;
pub const OSMESA_MINOR_VERSION: c_int = 2;
pub const OSMESA_PATCH_VERSION: c_int = 0;

/// Pixel formats. Colour-index mode is refused.
pub const OSMESA_COLOR_INDEX: c_int = 0x1900;
pub const OSMESA_RGBA: c_int = 0x1908;
pub const OSMESA_BGRA: c_int = 0x1;
pub const OSMESA_ARGB: c_int = 0x2;
pub const OSMESA_RGB: c_int = 0x1907;
pub const OSMESA_BGR: c_int = 0x4;
pub const OSMESA_RGB_565: c_int = 0x5;

/// For OSMesaPixelStore and OSMesaGetIntegerv.
pub const OSMESA_ROW_LENGTH: c_int = 0x10;
pub const OSMESA_Y_UP: c_int = 0x11;

/// For OSMesaGetIntegerv.
pub const OSMESA_WIDTH: c_int = 0x20;
pub const OSMESA_HEIGHT: c_int = 0x21;
pub const OSMESA_FORMAT: c_int = 0x22;
pub const OSMESA_TYPE: c_int = 0x23;
pub const OSMESA_MAX_WIDTH: c_int = 0x24;
pub const OSMESA_MAX_HEIGHT: c_int = 0x25;

/// For OSMesaCreateContextAttribs, as is OSMESA_FORMAT.
pub const OSMESA_DEPTH_BITS: c_int = 0x30;
pub const OSMESA_STENCIL_BITS: c_int = 0x31;
pub const OSMESA_ACCUM_BITS: c_int = 0x32;
pub const OSMESA_PROFILE: c_int = 0x33;
pub const OSMESA_CORE_PROFILE: c_int = 0x34;
pub const OSMESA_COMPAT_PROFILE: c_int = 0x35;
pub const OSMESA_CONTEXT_MAJOR_VERSION: c_int = 0x36;
pub const OSMESA_CONTEXT_MINOR_VERSION: c_int = 0x37;

#[allow(non_camel_case_types, reason = "its name in C")]
pub struct osmesa_context(());

pub type OSMesaContext = *mut osmesa_context;
pub type OSMESAproc = Option<unsafe extern "C" fn()>;

const FORMATS: [(c_int, Packing); 6] = [
    (OSMESA_RGBA, Packing::RGBA),
    (OSMESA_BGRA, Packing::BGRA),
    (OSMESA_ARGB, Packing::ARGB),
    (OSMESA_RGB, Packing::RGB),
    (OSMESA_BGR, Packing::BGR),
    (OSMESA_RGB_565, Packing::RGB_565),
];

fn packing(format: c_int) -> Option<Packing> {
    FORMATS.iter().find(|(name, _)| *name == format).map(|(_, packing)| *packing)
}

fn format_name(format: Format) -> c_int {
    FORMATS.iter().find(|(_, packing)| *packing == format.packing).map_or(0, |(name, _)| *name)
}

fn pixel_type(format: Format) -> GLenum {
    if format.packing == Packing::RGB_565 { GL_UNSIGNED_SHORT_5_6_5 } else { GL_UNSIGNED_BYTE }
}

fn create(format: impl FnOnce() -> Option<Format>, sharelist: OSMesaContext) -> OSMesaContext {
    guard(None, || osmesa::create(format()?, Handle::from_pointer(sharelist))).unwrap_or_default().to_pointer()
}

fn succeeds(work: impl FnOnce() -> Option<()>) -> GLboolean {
    guard(None, work).is_some().into()
}

/// Makes a context with depth, stencil and accumulation buffers. Returns NULL on failure.
#[unsafe(no_mangle)]
pub extern "C" fn OSMesaCreateContext(format: GLenum, sharelist: OSMesaContext) -> OSMesaContext {
    OSMesaCreateContextExt(format, 24, 8, 16, sharelist)
}

/// Makes a context with the buffers for which bits are asked. Returns NULL on failure.
#[unsafe(no_mangle)]
pub extern "C" fn OSMesaCreateContextExt(
    format: GLenum,
    depth_bits: GLint,
    stencil_bits: GLint,
    accum_bits: GLint,
    sharelist: OSMesaContext,
) -> OSMesaContext {
    create(|| Some(Format { packing: packing(format as c_int)?, depth_bits, stencil_bits, accum_bits }), sharelist)
}

/// Makes a context; by default RGBA with a depth buffer. Returns NULL for a version or profile that is not there.
///
/// # Safety
/// list is NULL, or pairs of names and values followed by 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OSMesaCreateContextAttribs(list: *const c_int, sharelist: OSMesaContext) -> OSMesaContext {
    // SAFETY: the caller's promise.
    create(|| requested_format(&unsafe { List::new(list) }.pairs(0)), sharelist)
}

fn requested_format(attributes: &[(c_int, c_int)]) -> Option<Format> {
    let mut format = Format { packing: Packing::RGBA, depth_bits: 24, stencil_bits: 0, accum_bits: 0 };
    let mut version = Version::FIRST;
    for &(name, value) in attributes {
        match (name, value) {
            (OSMESA_FORMAT, _) => format.packing = packing(value)?,
            (OSMESA_DEPTH_BITS, 0..) => format.depth_bits = value,
            (OSMESA_STENCIL_BITS, 0..) => format.stencil_bits = value,
            (OSMESA_ACCUM_BITS, 0..) => format.accum_bits = value,
            (OSMESA_PROFILE, OSMESA_COMPAT_PROFILE) => {}
            (OSMESA_CONTEXT_MAJOR_VERSION, _) => version.major = value,
            (OSMESA_CONTEXT_MINOR_VERSION, _) => version.minor = value,
            _ => return None,
        }
    }
    version.is_supported().then_some(format)
}

/// Frees a context without touching its buffer.
#[unsafe(no_mangle)]
pub extern "C" fn OSMesaDestroyContext(context: OSMesaContext) {
    guard((), || osmesa::destroy(Handle::from_pointer(context)));
}

/// Sends this thread's GL calls to a context that draws over the pixels in buffer, which glFlush and glFinish bring
/// up to date. The type is GL_UNSIGNED_BYTE, or GL_UNSIGNED_SHORT_5_6_5 for OSMESA_RGB_565. With NULL for both the
/// context and the buffer, it releases the current context.
///
/// # Safety
/// buffer holds height rows of pixels for as long as the context draws to it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OSMesaMakeCurrent(
    context: OSMesaContext,
    buffer: *mut c_void,
    kind: GLenum,
    width: GLsizei,
    height: GLsizei,
) -> GLboolean {
    succeeds(|| {
        if context.is_null() && buffer.is_null() {
            osmesa::release();
            return Some(());
        }
        let context = osmesa::find(Handle::from_pointer(context))?;
        if buffer.is_null() || kind != pixel_type(context.format) || width.min(height) < 1 {
            return None;
        }
        let buffer = Buffer { address: buffer.expose_provenance(), size: Rect::of_size(width, height) };
        // SAFETY: the caller's promise.
        unsafe { context.make_current(buffer) }
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn OSMesaGetCurrentContext() -> OSMesaContext {
    guard(None, osmesa::current).map_or(Handle::NULL, |context| context.handle).to_pointer()
}

/// Sets OSMESA_ROW_LENGTH (in pixels; 0 stands for the width) or OSMESA_Y_UP (0 puts the top row first).
#[unsafe(no_mangle)]
pub extern "C" fn OSMesaPixelStore(name: GLint, value: GLint) {
    succeeds(|| {
        let context = osmesa::current()?;
        context.set_row_order(match (name, value) {
            (OSMESA_ROW_LENGTH, 0..) => RowOrder { row_length: value, ..context.row_order() },
            (OSMESA_Y_UP, _) => RowOrder { is_top_down: value == 0, ..context.row_order() },
            _ => return None,
        });
        Some(())
    });
}

/// Gets a limit, or a property of the current context.
///
/// # Safety
/// value is NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OSMesaGetIntegerv(name: GLint, value: *mut GLint) {
    if let Some(result) = guard(None, || integer(name)) {
        // SAFETY: the caller's promise.
        unsafe { Out::new(value).set(result) };
    }
}

fn integer(name: GLint) -> Option<GLint> {
    let size = || osmesa::current().and_then(|context| context.buffer()).map_or(Rect::default(), |buffer| buffer.size);
    Some(match name {
        OSMESA_MAX_WIDTH | OSMESA_MAX_HEIGHT => Surface::MAX_SIZE,
        OSMESA_WIDTH => size().width(),
        OSMESA_HEIGHT => size().height(),
        OSMESA_FORMAT => format_name(osmesa::current()?.format),
        OSMESA_TYPE => pixel_type(osmesa::current()?.format) as GLint,
        OSMESA_ROW_LENGTH => osmesa::current()?.row_order().row_length,
        OSMESA_Y_UP => (!osmesa::current()?.row_order().is_top_down).into(),
        _ => return None,
    })
}

/// Gets a copy of the depth buffer, the bottom row first, which every flush renews until the size changes. Values are
/// 16 bits in 2 bytes if no more were asked for, or else 24 bits in 4 bytes.
///
/// # Safety
/// Each pointer is NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OSMesaGetDepthBuffer(
    context: OSMesaContext,
    width: *mut GLint,
    height: *mut GLint,
    bytes_per_value: *mut GLint,
    buffer: *mut *mut c_void,
) -> GLboolean {
    let found = guard(None, || osmesa::find(Handle::from_pointer(context))?.depth_buffer());
    // SAFETY: the caller's promise.
    unsafe { describe(found.map(|(copy, bytes)| (copy, bytes as GLint)), width, height, bytes_per_value, buffer) }
}

/// Gets what was given to OSMesaMakeCurrent, brought up to date if the context is current.
///
/// # Safety
/// Each pointer is NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OSMesaGetColorBuffer(
    context: OSMesaContext,
    width: *mut GLint,
    height: *mut GLint,
    format: *mut GLint,
    buffer: *mut *mut c_void,
) -> GLboolean {
    let found = guard(None, || {
        let context = osmesa::find(Handle::from_pointer(context))?;
        context.flush();
        Some((context.buffer()?, format_name(context.format)))
    });
    // SAFETY: the caller's promise.
    unsafe { describe(found, width, height, format, buffer) }
}

/// # Safety
/// Each pointer is null or writable.
unsafe fn describe(
    found: Option<(Buffer, GLint)>,
    width: *mut GLint,
    height: *mut GLint,
    format: *mut GLint,
    address: *mut *mut c_void,
) -> GLboolean {
    let (buffer, kind) = found.unwrap_or((Buffer { address: 0, size: Rect::default() }, 0));
    // SAFETY: the caller's promise.
    unsafe {
        Out::new(width).set(buffer.size.width());
        Out::new(height).set(buffer.size.height());
        Out::new(format).set(kind);
        Out::new(address).set(ptr::with_exposed_provenance_mut(buffer.address));
    }
    found.is_some().into()
}

/// Gets a supported GL or OSMesa function by name, or NULL.
///
/// # Safety
/// name is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OSMesaGetProcAddress(name: *const c_char) -> OSMESAproc {
    // SAFETY: the caller's promise; the address is null or that of a C function.
    unsafe { std::mem::transmute::<*const c_void, OSMESAproc>(proc_address(Text::new(name))) }
}

/// Has no effect: it concerns floating-point buffers, and 8-bit colours are always clamped.
#[unsafe(no_mangle)]
pub extern "C" fn OSMesaColorClamp(_enable: GLboolean) {}

/// Has no effect: there are no post-processing filters, and an unknown filter is ignored.
#[unsafe(no_mangle)]
pub extern "C" fn OSMesaPostprocess(_context: OSMesaContext, _filter: *const c_char, _enable: c_uint) {}
