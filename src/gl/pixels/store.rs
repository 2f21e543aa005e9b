//! Pixel storage modes (3.6.1, 4.3.2).

use crate::gl::buffer::{Binding, BufferTarget};
use crate::gl::prelude::*;
use crate::image::Store;

#[derive(Clone, Copy, Default)]
pub struct PixelStores {
    pub pack: Store,
    pub unpack: Store,
}

/// What `GL_CLIENT_PIXEL_STORE_BIT` saves.
#[derive(Clone)]
pub struct SavedPixelStores {
    stores: PixelStores,
    buffers: [Binding; 2],
}

const BUFFER_TARGETS: [BufferTarget; 2] = [BufferTarget::PixelPack, BufferTarget::PixelUnpack];

enum Mode<'a> {
    Flag(&'a mut bool),
    Count(&'a mut u32),
    Alignment(&'a mut u32),
}

impl PixelStores {
    fn mode(&mut self, pname: u32) -> Option<Mode<'_>> {
        let store = match pname {
            GL_PACK_SWAP_BYTES..=GL_PACK_ALIGNMENT | GL_PACK_SKIP_IMAGES | GL_PACK_IMAGE_HEIGHT => &mut self.pack,
            _ => &mut self.unpack,
        };
        Some(match pname {
            GL_PACK_SWAP_BYTES | GL_UNPACK_SWAP_BYTES => Mode::Flag(&mut store.swap_bytes),
            GL_PACK_LSB_FIRST | GL_UNPACK_LSB_FIRST => Mode::Flag(&mut store.lsb_first),
            GL_PACK_ROW_LENGTH | GL_UNPACK_ROW_LENGTH => Mode::Count(&mut store.row_length),
            GL_PACK_IMAGE_HEIGHT | GL_UNPACK_IMAGE_HEIGHT => Mode::Count(&mut store.image_height),
            GL_PACK_SKIP_PIXELS | GL_UNPACK_SKIP_PIXELS => Mode::Count(&mut store.skip_pixels),
            GL_PACK_SKIP_ROWS | GL_UNPACK_SKIP_ROWS => Mode::Count(&mut store.skip_rows),
            GL_PACK_SKIP_IMAGES | GL_UNPACK_SKIP_IMAGES => Mode::Count(&mut store.skip_images),
            GL_PACK_ALIGNMENT | GL_UNPACK_ALIGNMENT => Mode::Alignment(&mut store.alignment),
            _ => return None,
        })
    }
}

impl Context {
    pub fn pixel_store(&mut self, pname: u32, value: Params) -> Result {
        match (self.pixel_stores.mode(pname).ok_or(GlError::UNKNOWN_PARAMETER)?, value.integer()) {
            (Mode::Flag(flag), _) => *flag = value.boolean(),
            (Mode::Count(count), number) => *count = to_count(number)? as u32,
            (Mode::Alignment(alignment), bytes @ (1 | 2 | 4 | 8)) => *alignment = bytes as u32,
            (Mode::Alignment(_), _) => return Err(GlError::invalid_value("an alignment is 1, 2, 4 or 8")),
        }
        Ok(())
    }

    pub(in crate::gl) fn query_pixel_store(&self, pname: u32) -> Option<Values> {
        let mut stores = self.pixel_stores;
        Some(match stores.mode(pname)? {
            Mode::Flag(flag) => (*flag).into(),
            Mode::Count(number) | Mode::Alignment(number) => (*number).into(),
        })
    }

    pub(in crate::gl) fn save_pixel_stores(&self) -> SavedPixelStores {
        SavedPixelStores {
            stores: self.pixel_stores,
            buffers: BUFFER_TARGETS.map(|target| self.buffers[target].clone()),
        }
    }

    pub(in crate::gl) fn restore_pixel_stores(&mut self, saved: SavedPixelStores) {
        self.pixel_stores = saved.stores;
        let names = self.shared.buffers.lock();
        for (target, binding) in BUFFER_TARGETS.into_iter().zip(saved.buffers) {
            // A buffer that was deleted meanwhile stays unbound.
            self.buffers[target] = binding
                .filter(|buffer| names.get(buffer.name).is_some_and(|named| std::sync::Arc::ptr_eq(named, buffer)));
        }
    }
}
