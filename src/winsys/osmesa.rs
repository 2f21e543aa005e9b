//! OSMesa: contexts that draw into the caller's memory.
//!
//! Rendering goes to ordinary surfaces. The caller's pixels are read when a buffer is attached, and the tiles that
//! changed are written back at `glFlush` and `glFinish`. Nothing else touches the buffer, so the caller may free it
//! before it attaches another or destroys the context.

#![allow(unsafe_code, reason = "the caller's buffer")]

use std::sync::Arc;

use parking_lot::Mutex;

use super::handles::Handles;
use super::packing::Raster;
use super::picture::{self, Tiles};
use super::{Context, Handle, Packing, capture, current};
use crate::gl::{Drawable, Visual, WindowBuffers};
use crate::image::{Sample, Surface};
use crate::math::{OutOfMemory, Rect, try_zeroed};

static CONTEXTS: Handles<OsMesa> = Handles::new();

/// What a context is asked to have.
#[derive(Clone, Copy)]
pub struct Format {
    pub packing: Packing,
    pub depth_bits: i32,
    pub stencil_bits: i32,
    pub accum_bits: i32,
}

/// The caller's colour buffer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Buffer {
    pub address: usize,
    pub size: Rect,
}

/// The state that `OSMesaPixelStore` sets.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct RowOrder {
    /// In pixels; 0 stands for the width.
    pub row_length: i32,
    pub is_top_down: bool,
}

pub struct OsMesa {
    pub handle: Handle,
    pub format: Format,
    context: Arc<Context>,
    drawable: Arc<ClientDrawable>,
}

impl current::Owner for OsMesa {}

pub fn create(format: Format, share_with: Handle) -> Option<Handle> {
    let shared = if share_with.is_null() { None } else { Some(find(share_with)?) };
    let Format { packing, depth_bits, stencil_bits, accum_bits } = format;
    let visual = Visual {
        alpha: packing.has_alpha(),
        depth: depth_bits > 0,
        stencil: stencil_bits > 0,
        accum: accum_bits > 0,
        double_buffered: false,
        samples: 1,
    };
    let drawable = Arc::new(ClientDrawable(Mutex::new(State {
        buffers: WindowBuffers::new(visual, 1, 1).ok()?,
        packing,
        buffer: None,
        order: RowOrder::default(),
        progress: Progress::Imported,
        depth_copy: None,
    })));
    let context = Context::new(shared.as_ref().map(|other| &*other.context), false);
    current::end_implicit_contexts();
    Some(CONTEXTS.add(|handle| OsMesa { handle, format, context, drawable }))
}

pub fn destroy(handle: Handle) {
    if let Some(destroyed) = CONTEXTS.remove(handle) {
        destroyed.drawable.0.lock().buffer = None;
        if destroyed.context.is_current_here() {
            current::release();
        }
    }
}

pub fn find(handle: Handle) -> Option<Arc<OsMesa>> {
    CONTEXTS.get(handle)
}

pub fn current() -> Option<Arc<OsMesa>> {
    current::owner()
}

pub fn release() {
    if current().is_some() {
        current::release();
    }
}

impl OsMesa {
    /// # Safety
    /// Whenever the context is flushed or its row order changes, and now, `buffer` must hold all its rows.
    pub unsafe fn make_current(self: &Arc<Self>, buffer: Buffer) -> Option<()> {
        // OSMesa lets threads take turns with a context without releasing it; that cannot be made safe, so it fails.
        let attached = self.context.with(|gl| {
            gl.complete_rendering();
            self.drawable.0.lock().attach(buffer)
        });
        attached.ok()?.ok()?;
        current::bind(&self.context, Some((self.drawable.clone(), self.drawable.clone())), self.clone()).ok()
    }

    pub fn buffer(&self) -> Option<Buffer> {
        self.drawable.0.lock().buffer
    }

    pub fn row_order(&self) -> RowOrder {
        self.drawable.0.lock().order
    }

    pub fn set_row_order(&self, order: RowOrder) {
        self.complete_rendering();
        self.drawable.0.lock().set_order(order);
    }

    /// Brings the caller's buffer up to date, if the context is current.
    pub fn flush(&self) {
        if self.context.is_current_here() {
            self.complete_rendering();
            self.drawable.flush();
        }
    }

    /// The address of a copy of the depth buffer that every flush renews, and the bytes in each of its values.
    pub fn depth_buffer(&self) -> Option<(Buffer, usize)> {
        self.complete_rendering();
        let state = &mut *self.drawable.0.lock();
        let (size, depth) = (state.buffer?.size, state.buffers.depth.as_ref()?);
        let bytes_per_value = if self.format.depth_bits <= 16 { 2 } else { 4 };
        if state.depth_copy.is_none() {
            let words = try_zeroed((size.width() as usize * size.height() as usize * bytes_per_value).div_ceil(4));
            state.depth_copy = Some(DepthCopy { words: words.ok()?, bytes_per_value });
        }
        let copy = state.depth_copy.as_mut()?;
        copy.renew(depth);
        Some((Buffer { address: copy.words.as_mut_ptr().expose_provenance(), size }, bytes_per_value))
    }

    /// Another thread's work cannot be waited for, and is left out.
    fn complete_rendering(&self) {
        let _ = self.context.with(|gl| gl.complete_rendering());
    }
}

struct ClientDrawable(Mutex<State>);

struct State {
    buffers: WindowBuffers,
    packing: Packing,
    buffer: Option<Buffer>,
    order: RowOrder,
    progress: Progress,
    depth_copy: Option<DepthCopy>,
}

/// How the caller's buffer stands to the colour surface, apart from the tiles that are marked as changed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    /// The surface has only ever held the caller's pixels.
    Imported,
    /// Both hold what was drawn.
    Exported,
    /// What was drawn has to be written out in another row order.
    Reordered,
}

impl State {
    fn attach(&mut self, buffer: Buffer) -> Result<(), OutOfMemory> {
        let is_same = self.buffer == Some(buffer);
        if is_same {
            self.export();
        } else {
            capture::abandoned(&self.buffers);
        }
        if self.buffers.bounds() != buffer.size {
            self.buffers = WindowBuffers::new(self.buffers.visual, buffer.size.width(), buffer.size.height())?;
            self.depth_copy = None;
        }
        (self.buffer, self.progress) = (Some(buffer), Progress::Imported);
        // A row length left over from another buffer may be about to be reset, and reach past the end of this one.
        if is_same || self.order.row_length <= buffer.size.width() {
            self.import();
        } else {
            self.buffers.front.take_changed();
        }
        Ok(())
    }

    fn set_order(&mut self, order: RowOrder) {
        let is_new = std::mem::replace(&mut self.order, order) != order;
        if self.progress == Progress::Imported && !self.buffers.front.take_changed() {
            self.import();
        } else if is_new || self.progress == Progress::Imported {
            self.progress = Progress::Reordered;
        }
    }

    fn import(&self) {
        let front = &self.buffers.front;
        self.with_client_pixels(|raster, bytes| {
            // Memory that is short now will be short when the tile is drawn to, which reports it.
            let _ = front.edit_spans(front.bounds(), 0, |x, y, pixels| raster.read(bytes, x, y, pixels));
        });
        front.take_changed();
    }

    fn export(&mut self) {
        let front = &self.buffers.front;
        capture::flushed(front);
        let mut wrote = false;
        self.with_client_pixels(|raster, bytes| {
            let is_reordered = self.progress == Progress::Reordered;
            if is_reordered {
                front.take_changed();
            }
            wrote = !picture::convert(front, if is_reordered { Tiles::All } else { Tiles::Changed }, raster, bytes)
                .is_empty();
        });
        if wrote {
            self.progress = Progress::Exported;
        }
    }

    fn with_client_pixels(&self, work: impl FnOnce(Raster, &mut [u8])) {
        let Some(buffer) = self.buffer else { return };
        let mut raster = Raster::tight(self.packing, buffer.size, self.order.is_top_down);
        if self.order.row_length > 0 {
            raster.stride = self.order.row_length as usize * self.packing.bytes;
        }
        let start = std::ptr::with_exposed_provenance_mut(buffer.address);
        // SAFETY: the caller of `make_current` promised these bytes, and is waiting for this call to return.
        work(raster, unsafe { std::slice::from_raw_parts_mut(start, raster.byte_count()) });
    }
}

impl Drop for State {
    fn drop(&mut self) {
        capture::abandoned(&self.buffers);
    }
}

impl Drawable for ClientDrawable {
    fn buffers(&self) -> WindowBuffers {
        self.0.lock().buffers.clone()
    }

    fn wants_resize(&self, _: Rect) -> bool {
        false
    }

    fn resize(&self, _: Rect) {}

    fn flush(&self) {
        let state = &mut *self.0.lock();
        state.export();
        if let (Some(copy), Some(depth)) = (&mut state.depth_copy, &state.buffers.depth) {
            copy.renew(depth);
        }
    }
}

/// Depth values in rows from the bottom: 16 bits in two bytes, or 24 in four.
struct DepthCopy {
    words: Vec<u32>,
    bytes_per_value: usize,
}

impl DepthCopy {
    fn renew(&mut self, depth: &Surface) {
        let width = depth.bounds().width() as usize;
        depth.read_spans(depth.bounds(), Sample::Number(0), |x, y, values| {
            let span = y as usize * width + x as usize..;
            if self.bytes_per_value == 2 {
                let halves = &mut bytemuck::cast_slice_mut::<u32, u16>(&mut self.words)[span];
                halves.iter_mut().zip(values).for_each(|(half, value)| *half = (value >> 8) as u16);
            } else {
                self.words[span][..values.len()].copy_from_slice(values);
            }
        });
    }
}
