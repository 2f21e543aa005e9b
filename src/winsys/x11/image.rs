//! A picture in the server's pixel format: in memory that the server shares if it can, or else sent down the wire.

#![allow(unsafe_code, reason = "Xlib and shared memory")]

use std::ptr;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use super::xlib::{XImage, XShmSegmentInfo, Xext, Xid, Z_PIXMAP};
use super::{Connection, Geometry, PixelFormat, Session};
use crate::image::Surface;
use crate::math::{Rect, try_zeroed};
use crate::simd::ALPHA_BITS;
use crate::winsys::packing::Raster;

pub struct Image {
    pub raster: Raster,
    format: PixelFormat,
    memory: Memory,
}

enum Memory {
    Shared(Segment),
    Private(Vec<u8>),
}

impl Image {
    /// `size` must not be empty.
    pub fn new(x: &Session, format: PixelFormat, size: Rect) -> Option<Self> {
        let mut raster = Raster::tight(format.packing, size, true);
        raster.stride = raster.stride.next_multiple_of(format.row_alignment_bits as usize / 8);
        let length = raster.stride * size.height() as usize;
        let memory = match Segment::attach(x, length) {
            Some(segment) => Memory::Shared(segment),
            None => Memory::Private(try_zeroed(length).ok()?),
        };
        Some(Self { raster, format, memory })
    }

    pub fn bounds(&self) -> Rect {
        Rect::of_size(self.raster.width, self.raster.height)
    }

    /// The server reads shared memory some time after [`Self::put`]. Writing before a round trip may tear that frame.
    pub fn bytes_mut(&mut self) -> &mut [u8] {
        match &mut self.memory {
            // SAFETY: the segment is mapped until it is dropped, and the server only reads it.
            Memory::Shared(segment) => unsafe { std::slice::from_raw_parts_mut(segment.start(), segment.length) },
            Memory::Private(bytes) => bytes,
        }
    }

    /// Sends `area` to a drawable, with the bottom left corners of the two together.
    pub fn put(&mut self, x: &Session, drawable: Xid, geometry: Geometry, area: Rect) -> Option<()> {
        let (gc, packing) = (x.gc(geometry)?, self.format.packing);
        let mut image = XImage {
            width: self.raster.width,
            height: self.raster.height,
            format: Z_PIXMAP,
            data: self.bytes_mut().as_mut_ptr(),
            byte_order: packing.is_big_endian.into(),
            bitmap_unit: 32,
            bitmap_pad: self.format.row_alignment_bits,
            depth: self.format.depth,
            bytes_per_line: self.raster.stride as i32,
            bits_per_pixel: 8 * packing.bytes as i32,
            ..Default::default()
        };
        let area = area.intersection(geometry.size).intersection(self.bounds());
        if area.is_empty() {
            return Some(());
        }
        let (left, width, height) = (area.left, area.width(), area.height());
        let (from, to) = (image.height - area.top, geometry.size.top - area.top);
        // SAFETY: see `Session`. `image` describes our memory, and `area` lies within it.
        unsafe {
            if let Memory::Shared(segment) = &mut self.memory {
                image.segment = &mut segment.info;
                (segment.xext.XShmPutImage)(
                    x.display, drawable, gc, &mut image, left, from, left, to, width, height, 0,
                );
            } else if (x.xlib.XInitImage)(&mut image) != 0 {
                (x.xlib.XPutImage)(x.display, drawable, gc, &mut image, left, from, left, to, width, height);
            }
        }
        x.flush();
        Some(())
    }
}

impl Session<'_> {
    /// Copies a pixmap's colours into a surface of its size. The surface keeps any alpha that the pixmap lacks.
    pub fn read_pixmap(&self, pixmap: Xid, format: PixelFormat, surface: &Surface) -> Option<()> {
        let (bounds, packing) = (surface.bounds(), format.packing);
        let kept = if packing.has_alpha() { 0 } else { ALPHA_BITS };
        self.with_image(pixmap, bounds, |image| {
            let raster = Raster { stride: image.bytes_per_line as usize, ..Raster::tight(packing, bounds, true) };
            // SAFETY: Xlib allocated these rows.
            let bytes = unsafe { std::slice::from_raw_parts(image.data, raster.byte_count()) };
            let mut colors = Vec::new();
            let mut merge = |x, y, pixels: &mut [u32]| {
                colors.resize(pixels.len(), 0);
                raster.read(bytes, x, y, &mut colors);
                pixels.iter_mut().zip(&colors).for_each(|(pixel, color)| *pixel = *pixel & kept | color & !kept);
            };
            (0..surface.samples()).try_for_each(|sample| surface.edit_spans(bounds, sample.into(), &mut merge)).ok()
        })?
    }

    /// Fetches the top left `size` of a drawable.
    pub(super) fn with_image<T>(&self, drawable: Xid, size: Rect, read: impl FnOnce(&mut XImage) -> T) -> Option<T> {
        // SAFETY: see `Session`. The image is ours until it is destroyed.
        unsafe {
            let image = (self.xlib.XGetImage)(self.display, drawable, 0, 0, size.width(), size.height(), !0, Z_PIXMAP);
            let result = read(image.as_mut()?);
            (self.xlib.XDestroyImage)(image);
            Some(result)
        }
    }
}

/// System V shared memory that both we and the server have mapped.
struct Segment {
    info: XShmSegmentInfo,
    length: usize,
    xext: &'static Xext,
    connection: Arc<Connection>,
}

impl Segment {
    fn attach(x: &Session, length: usize) -> Option<Self> {
        let connection = Connection::known(x.display).filter(|connection| connection.shares_memory.load(Relaxed))?;
        let xext = Xext::get()?;
        // SAFETY: see `Session`. The system calls get a segment of our own and a place for its status.
        unsafe {
            let id = Some(libc::shmget(libc::IPC_PRIVATE, length, libc::IPC_CREAT | 0o600)).filter(|id| *id >= 0)?;
            let address = libc::shmat(id, ptr::null(), 0).expose_provenance();
            // Linux lets the server attach a removed segment, and so none is left behind however the process ends.
            libc::shmctl(id, libc::IPC_RMID, ptr::null_mut());
            if address == usize::MAX {
                return None;
            }
            let info = XShmSegmentInfo { segment: 0, id, address, is_read_only: 1 };
            let mut segment = Self { info, length, xext, connection };
            (xext.XShmAttach)(x.display, &mut segment.info);
            x.sync();
            // A server in another container may attach a stranger's segment of the same number without any error.
            let mut status: libc::shmid_ds = std::mem::zeroed();
            let is_shared = libc::shmctl(id, libc::IPC_STAT, &mut status) == 0 && status.shm_nattch >= 2;
            x.connection.shares_memory.store(is_shared, Relaxed);
            is_shared.then_some(segment)
        }
    }

    fn start(&self) -> *mut u8 {
        ptr::with_exposed_provenance_mut(self.info.address)
    }
}

impl Drop for Segment {
    fn drop(&mut self) {
        // SAFETY: see `Session`. The server has its own mapping, so ours can go before it has heard.
        unsafe {
            self.connection.session(|x| Some((self.xext.XShmDetach)(x.display, &mut self.info)));
            libc::shmdt(self.start().cast());
        }
    }
}
