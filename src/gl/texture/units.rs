//! Texture units and the objects bound to them (3.8.12).

use std::collections::BTreeMap;
use std::sync::Arc;

use super::object::TextureObject;
use super::parameters::Parameters;
use super::targets::{Description, SHAPES};
use crate::gl::prelude::*;
use crate::pipeline::TEXTURE_UNITS;
use crate::pipeline::TextureShape::{self, Cube, OneD, Rectangle, ThreeD, TwoD};

/// Both arrays are indexed by shape.
#[derive(Clone)]
pub struct Unit {
    pub enabled: [bool; SHAPES.len()],
    bound: [Arc<TextureObject>; SHAPES.len()],
}

impl Unit {
    pub(super) fn active_texture(&self) -> Option<&Arc<TextureObject>> {
        let shape = [Cube, ThreeD, Rectangle, TwoD, OneD].into_iter().find(|&shape| self.enabled[shape as usize])?;
        Some(&self.bound[shape as usize])
    }
}

pub struct Textures {
    pub active_unit: TextureUnit,
    pub units: [Unit; TEXTURE_UNITS],
    /// The objects named zero, which are never shared.
    defaults: [Arc<TextureObject>; SHAPES.len()],
    /// By shape and level.
    pub(super) proxies: [BTreeMap<usize, Description>; SHAPES.len()],
    pub(super) texels_kept_by_draws: usize,
}

impl Default for Textures {
    fn default() -> Self {
        let defaults = SHAPES.map(|shape| TextureObject::new(0, shape));
        Self {
            active_unit: TextureUnit::default(),
            units: std::array::from_fn(|_| Unit { enabled: [false; _], bound: defaults.clone() }),
            defaults,
            proxies: Default::default(),
            texels_kept_by_draws: 0,
        }
    }
}

impl Textures {
    pub(super) fn bound(&self, shape: TextureShape) -> &Arc<TextureObject> {
        &self.units[self.active_unit.0].bound[shape as usize]
    }

    /// Binds the default texture in place of each one that is gone.
    fn unbind(&mut self, is_gone: impl Fn(&Arc<TextureObject>) -> bool) {
        for object in self.units.iter_mut().flat_map(|unit| &mut unit.bound) {
            if object.name != 0 && is_gone(object) {
                *object = self.defaults[object.shape as usize].clone();
            }
        }
    }
}

/// Our part of what `GL_TEXTURE_BIT` saves.
#[derive(Clone)]
pub struct SavedTextures {
    active_unit: TextureUnit,
    units: [Unit; TEXTURE_UNITS],
    /// With the unit and shape that their object is bound to.
    parameters: Vec<(usize, usize, Parameters)>,
}

impl Context {
    pub(in crate::gl) fn named_texture(&self, name: u32) -> Option<Arc<TextureObject>> {
        self.shared.textures.lock().get(name).cloned()
    }

    pub(in crate::gl) fn active_texture_unit(&self) -> usize {
        self.textures.active_unit.0
    }

    pub fn active_texture(&mut self, unit: TextureUnit) -> Result {
        self.textures.active_unit = unit;
        Ok(())
    }

    pub fn gen_textures(&mut self, count: i32, names: ClientPointer) -> Result {
        self.shared.textures.lock().generate(count, names)
    }

    pub fn is_texture(&self, name: u32) -> Result<bool> {
        Ok(self.named_texture(name).is_some())
    }

    pub fn bind_texture(&mut self, shape: TextureShape, name: u32) -> Result {
        let object = match name {
            0 => self.textures.defaults[shape as usize].clone(),
            _ => self.shared.textures.lock().get_or_create(name, || TextureObject::new(name, shape))?.clone(),
        };
        require(object.shape == shape, GlError::invalid_operation("the texture was first bound to another target"))?;
        let unit = self.textures.active_unit.0;
        self.textures.units[unit].bound[shape as usize] = object;
        Ok(())
    }

    pub fn delete_textures(&mut self, names: &[u32]) -> Result {
        for &name in names {
            let Some(deleted) = self.shared.textures.lock().remove(name) else { continue };
            self.textures.unbind(|object| Arc::ptr_eq(object, &deleted));
            self.detach_texture(&deleted);
            self.note_deleted_texture(&deleted);
        }
        Ok(())
    }

    pub(in crate::gl) fn save_textures(&self) -> SavedTextures {
        let Textures { active_unit, units, .. } = &*self.textures;
        // Most units hold the same default textures, whose parameters need be saved only once.
        let is_new = |unit: usize, shape: usize| {
            unit == 0 || !Arc::ptr_eq(&units[unit].bound[shape], &units[unit - 1].bound[shape])
        };
        let bindings = (0..units.len()).flat_map(|unit| (0..units[unit].bound.len()).map(move |shape| (unit, shape)));
        let parameters = bindings
            .filter(|&(unit, shape)| is_new(unit, shape))
            .map(|(unit, shape)| (unit, shape, *units[unit].bound[shape].lock().parameters()))
            .collect();
        SavedTextures { active_unit: *active_unit, units: units.clone(), parameters }
    }

    pub(in crate::gl) fn restore_textures(&mut self, saved: SavedTextures) {
        let textures = &mut *self.textures;
        (textures.active_unit, textures.units) = (saved.active_unit, saved.units);
        for object in textures.units.iter_mut().flat_map(|unit| &mut unit.bound) {
            // `glXCopyContext` brings the default textures of another context.
            let default = &textures.defaults[object.shape as usize];
            if object.name == 0 && !Arc::ptr_eq(object, default) {
                *object = default.clone();
            }
        }
        for (unit, shape, parameters) in saved.parameters {
            textures.units[unit].bound[shape].lock().set_parameters(parameters);
        }
        let names = self.shared.textures.lock();
        textures.unbind(|object| !names.get(object.name).is_some_and(|named| Arc::ptr_eq(named, object)));
    }
}
