//! Pixel maps (3.6.3).

use bytemuck::Pod;

use crate::gl::prelude::*;
use crate::image::{Map, quantize};

const MAX_ENTRIES: usize = 1 << 16;

fn map_of(name: u32) -> Result<Map> {
    match name {
        GL_PIXEL_MAP_I_TO_I => Ok(Map::IndexToIndex),
        GL_PIXEL_MAP_S_TO_S => Ok(Map::StencilToStencil),
        GL_PIXEL_MAP_I_TO_R..=GL_PIXEL_MAP_I_TO_A => Ok(Map::IndexToColor((name - GL_PIXEL_MAP_I_TO_R) as usize)),
        GL_PIXEL_MAP_R_TO_R..=GL_PIXEL_MAP_A_TO_A => Ok(Map::ColorToColor((name - GL_PIXEL_MAP_R_TO_R) as usize)),
        _ => Err(GlError::invalid_enum("this is not a pixel map")),
    }
}

/// A type in which a map is given or returned.
pub trait Entry: Pod + Into<f64> {
    /// What stands for a colour component of 1.
    const ONE: f64;

    fn from_entry(entry: f64, is_index: bool) -> Self;
}

impl Entry for f32 {
    const ONE: f64 = 1.0;

    fn from_entry(entry: f64, _: bool) -> Self {
        entry as Self
    }
}

macro_rules! integer_entries {
    ($($type:ty),+) => {$(
        impl Entry for $type {
            const ONE: f64 = Self::MAX as f64;

            fn from_entry(entry: f64, is_index: bool) -> Self {
                if is_index { libm::round(entry) as i64 as Self } else { quantize(entry, Self::MAX.into()) as Self }
            }
        }
    )+};
}

integer_entries!(u16, u32);

impl Context {
    pub fn pixel_map<T: Entry>(&mut self, name: u32, size: i32, values: ClientPointer) -> Result {
        self.listable_with(self.read_map::<T>(name, size, values), |gl, (map, entries)| {
            gl.pixel_modes.transfer.set_map(*map, entries.clone());
            Ok(())
        })
    }

    fn read_map<T: Entry>(&self, name: u32, size: i32, values: ClientPointer) -> Result<(Map, Vec<f64>)> {
        let (map, size) = (map_of(name)?, to_count(size)?);
        require((1..=MAX_ENTRIES).contains(&size), GlError::invalid_value("the map's size is out of range"))?;
        require(
            size.is_power_of_two() || !map.is_addressed_by_index(),
            GlError::invalid_value("the size of a map from indices must be a power of two"),
        )?;
        let entry = |value: T| match map {
            Map::IndexToIndex => value.into(),
            Map::StencilToStencil => libm::round(value.into()),
            _ => value.into() / T::ONE,
        };
        Ok((map, self.unpack_values(values, size)?.into_iter().map(entry).collect()))
    }

    pub fn get_pixel_map<T: Entry>(&self, name: u32, destination: ClientPointer) -> Result {
        let map = map_of(name)?;
        let entries = self.pixel_modes.transfer.map(map).iter();
        self.pack_values(
            destination,
            &entries.map(|&entry| T::from_entry(entry, map.holds_indices())).collect::<Vec<_>>(),
        )
    }

    pub(super) fn query_pixel_maps(&self, pname: u32) -> Option<Values> {
        match pname {
            GL_MAX_PIXEL_MAP_TABLE => Some(MAX_ENTRIES.into()),
            GL_PIXEL_MAP_I_TO_I_SIZE..=GL_PIXEL_MAP_A_TO_A_SIZE => {
                let map = map_of(pname - GL_PIXEL_MAP_I_TO_I_SIZE + GL_PIXEL_MAP_I_TO_I).ok()?;
                Some(self.pixel_modes.transfer.map(map).len().into())
            }
            _ => None,
        }
    }
}
