//! The context: every group of state, and what a window system may ask of it.

use std::sync::Arc;

use parking_lot::Mutex;

use super::arrays::{Arrays, Indexer};
use super::attribute_stack::AttributeStacks;
use super::buffer::{Buffer, BufferBindings};
use super::debug::DebugOutput;
use super::drawable::Drawable;
use super::error::ErrorCode;
use super::evaluators::{Evaluation, Maps};
use super::fragment::{ColorBuffer, Depth, Environments, FogState, Multisample, Queries, Scissor, Stencil};
use super::framebuffer::{FramebufferObject, Framebuffers, Renderbuffer};
use super::hint::Hints;
use super::lighting::LightingState;
use super::list::{List, Lists};
use super::names::Names;
use super::pixels::{PixelModes, PixelStores, PolygonStipple};
use super::prelude::*;
use super::primitive::Polygons;
use super::raster_position::RasterPosition;
use super::render_mode::RenderMode;
use super::texture::{TextureObject, Textures};
use super::transform::{Matrices, TextureGenerators, Transform, Viewport};
use super::vertex::{Assembler, Current};
use crate::math::Vec4;
use crate::pipeline::{DrawState, LineState, PointState};
use crate::render::Renderer;

/// The objects that contexts can share.
#[derive(Default)]
pub struct ShareGroup {
    pub(super) buffers: Mutex<Names<Arc<Buffer>>>,
    pub(super) lists: Mutex<Names<Arc<List>>>,
    pub(super) textures: Mutex<Names<Arc<TextureObject>>>,
    pub(super) renderbuffers: Mutex<Names<Arc<Renderbuffer>>>,
    pub(super) framebuffers: Mutex<Names<Arc<FramebufferObject>>>,
}

#[derive(Default)]
pub struct Context {
    pub(super) error: Option<ErrorCode>,
    pub(super) shared: Arc<ShareGroup>,
    pub(super) buffers: BufferBindings,
    pub(super) framebuffers: Tracked<Framebuffers>,
    pub(super) draw_state: DrawState,
    pub(super) pixel_stores: PixelStores,
    pub(super) pixel_modes: PixelModes,
    pub(super) polygon_stipple: Tracked<PolygonStipple>,
    pub(super) renderer: Renderer,
    pub(super) attribute_stacks: AttributeStacks,
    pub(super) debug: DebugOutput,
    pub(super) hints: Hints,
    has_had_drawable: bool,

    pub(super) current: Current,
    pub(super) assembler: Assembler,
    pub(super) arrays: Arrays,
    pub(super) indexer: Indexer,
    pub(super) raster_position: RasterPosition,
    pub(super) evaluation: Evaluation,
    pub(super) maps: Maps,
    pub(super) render_mode: RenderMode,
    pub(super) lists: Lists,
    pub(super) list_base: u32,

    pub(super) matrices: Matrices,
    pub(super) transform: Tracked<Transform>,
    pub(super) texture_generators: Tracked<TextureGenerators>,
    pub(super) lighting: Tracked<LightingState>,
    pub(super) viewport: Tracked<Viewport>,
    pub(super) points: Tracked<PointState>,
    pub(super) lines: Tracked<LineState>,
    pub(super) polygons: Tracked<Polygons>,

    pub(super) textures: Tracked<Textures>,
    pub(super) environments: Tracked<Environments>,
    pub(super) fog: Tracked<FogState>,
    pub(super) scissor: Tracked<Scissor>,
    pub(super) multisample: Tracked<Multisample>,
    pub(super) stencil: Tracked<Stencil>,
    pub(super) depth: Tracked<Depth>,
    pub(super) queries: Queries,
    pub(super) color_buffer: Tracked<ColorBuffer>,
    pub(super) accum_clear_value: Vec4,
}

impl Context {
    pub fn new(shared: Arc<ShareGroup>, is_debug: bool) -> Self {
        Self { shared, debug: DebugOutput::new(is_debug), ..Self::default() }
    }

    /// Completes queued work, then draws to and reads from these. The first drawable sets viewport and scissor.
    pub fn bind(&mut self, draw_and_read: Option<(Arc<dyn Drawable>, Arc<dyn Drawable>)>) {
        self.complete_rendering();
        self.publish_rendered_textures();
        // Another context may have changed them.
        self.textures.touch();
        self.framebuffers.set_drawables(draw_and_read);
        if let Some(drawable) = self.framebuffers.drawable().filter(|_| !self.has_had_drawable) {
            let whole = drawable.buffers().bounds().into();
            (self.viewport.region, self.scissor.region, self.has_had_drawable) = (whole, whole, true);
        }
    }

    /// Fetches the drawables' buffers again, after they were resized or exchanged.
    pub fn refresh_drawables(&mut self) {
        self.complete_rendering();
        self.framebuffers.refresh_drawables();
    }

    /// Returns once everything drawn so far is in the surfaces.
    pub fn complete_rendering(&mut self) {
        self.draw_waiting_vertices();
        self.renderer.complete();
        if let Err(error) = self.renderer.take_failure() {
            self.report(error.into(), "drawing", &[]);
        }
    }

    pub fn finish(&mut self) -> Result {
        self.complete_rendering();
        self.publish_rendered_textures();
        if let Some(drawable) = self.framebuffers.drawable() {
            drawable.flush();
        }
        Ok(())
    }
}
