//! The lighting equation (2.14.1).

use super::{Input, Records, Vectors, dot, inverse_length, normalize, scale, subtract};
use crate::math::{self, Vec3, Vec4};
use crate::pipeline::{Attribute, Face, Light, Lighting, MAX_LIGHTS, MaterialTerm, Varyings};
use crate::simd::*;

/// What follows from a light's parameters alone.
#[derive(Clone, Copy, Default)]
struct Prepared {
    /// Its position, or for a light at infinity the unit vector towards it.
    place: Vec3,
    is_local: bool,
    /// For a light and a viewer at infinity.
    halfway: Vec3,
    /// The unit vector back along a spotlight's beam, and the cosine of its cutoff.
    spot: Option<(Vec3, f32)>,
}

impl Prepared {
    fn new(light: &Light) -> Self {
        let [x, y, z, w] = light.position;
        let place = if w == 0.0 { math::normalize([x, y, z]) } else { [x / w, y / w, z / w] };
        let backwards = || math::normalize(light.spot_direction.map(|component| -component));
        Self {
            place,
            is_local: w != 0.0,
            halfway: math::normalize([place[0], place[1], place[2] + 1.0]),
            spot: (light.spot_cutoff != 180.0).then(|| (backwards(), libm::cosf(light.spot_cutoff.to_radians()))),
        }
    }
}

pub(super) fn light(input: Input, lighting: &Lighting, varyings: Varyings, records: &mut Records) {
    let mut prepared = [Prepared::default(); MAX_LIGHTS];
    for (prepared, light) in prepared.iter_mut().zip(&lighting.lights) {
        *prepared = Prepared::new(light);
    }
    for &face in &[Face::Front, Face::Back][..1 + usize::from(varyings.back_offset != 0)] {
        let side = Side { input, lighting, lights: &prepared[..lighting.lights.len()], face };
        dispatch!(simd => side.light_all(simd, varyings, records));
    }
}

/// The lighting of one face.
struct Side<'a> {
    input: Input<'a>,
    lighting: &'a Lighting,
    lights: &'a [Prepared],
    face: Face,
}

/// The light that reaches some vertices, for each term of their material.
struct Received<S: Simd> {
    ambient: Vectors<S, 3>,
    diffuse: Vectors<S, 3>,
    specular: Vectors<S, 3>,
}

#[inline(always)]
fn splat<S: Simd>(simd: S, [x, y, z]: Vec3) -> Vectors<S, 3> {
    [floats(simd, x), floats(simd, y), floats(simd, z)]
}

#[inline(always)]
fn accumulate<S: Simd>(sum: &mut Vectors<S, 3>, color: &Vec4, amount: Floats<S>) {
    for (sum, channel) in sum.iter_mut().zip(color) {
        *sum += amount * *channel;
    }
}

impl Side<'_> {
    #[inline(always)]
    fn attribute(&self, term: MaterialTerm) -> Attribute {
        let attribute = Attribute::material(self.face, term);
        if self.lighting.color_material.contains(attribute) { Attribute::COLOR } else { attribute }
    }

    #[inline(always)]
    fn material<S: Simd>(&self, simd: S, term: MaterialTerm, first: usize) -> Vectors<S, 4> {
        self.input.load(simd, self.attribute(term), first)
    }

    #[inline(always)]
    fn light_all<S: Simd>(&self, simd: S, varyings: Varyings, records: &mut Records) {
        let offset = self.face as usize * varyings.back_offset;
        let specular = self.attribute(MaterialTerm::Specular);
        let is_shiny = self.input.column(specular).is_some() || self.input.current[specular.0][..3] != [0.0; 3];
        for first in self.input.groups() {
            let received = self.receive(simd, first, is_shiny);
            let emission = self.material(simd, MaterialTerm::Emission, first);
            let ambient = self.material(simd, MaterialTerm::Ambient, first);
            let diffuse = self.material(simd, MaterialTerm::Diffuse, first);
            let specular = self.material(simd, MaterialTerm::Specular, first);
            let (mut primary, mut secondary) = ([limit(diffuse[3], 0.0, 1.0) * 255.0; 4], [floats(simd, 0.0); 4]);
            for channel in 0..3 {
                let mut color = emission[channel]
                    + ambient[channel] * received.ambient[channel]
                    + diffuse[channel] * received.diffuse[channel];
                let highlight = specular[channel] * received.specular[channel];
                if self.lighting.model.separates_specular {
                    secondary[channel] = limit(highlight, 0.0, 1.0) * 255.0;
                } else {
                    color += highlight;
                }
                primary[channel] = limit(color, 0.0, 1.0) * 255.0;
            }
            records.store(first, Varyings::COLOR + offset, &from_components(primary));
            if varyings.has_secondary_color {
                records.store(first, Varyings::SECONDARY_COLOR + offset, &from_components(secondary));
            }
        }
    }

    #[inline(always)]
    fn receive<S: Simd>(&self, simd: S, first: usize, is_shiny: bool) -> Received<S> {
        let (model, zero, one) = (&self.lighting.model, floats(simd, 0.0), floats(simd, 1.0));
        let normal = self.input.eye_normals(simd, first);
        let normal = if self.face == Face::Back { scale(normal, -one) } else { normal };
        let mut position = [zero; 3];
        if model.has_local_viewer || self.lights.iter().any(|light| light.is_local) {
            let [x, y, z, w] = self.input.eye_positions(simd, first);
            position = scale([x, y, z], w.simd_eq(0.0).select(one, one / w));
        }
        let from_eye = if model.has_local_viewer { normalize(position) } else { [zero, zero, -one] };
        let shininess = self.material(simd, MaterialTerm::Shininess, first)[0];

        let mut sum =
            Received { ambient: splat(simd, math::xyz(model.ambient)), diffuse: [zero; 3], specular: [zero; 3] };
        for (light, prepared) in self.lighting.lights.iter().zip(self.lights) {
            let (mut to_light, mut strength) = (splat(simd, prepared.place), one);
            if prepared.is_local {
                to_light = subtract(to_light, position);
                let squared = dot(to_light, to_light);
                let (inverse, [constant, linear, quadratic]) = (inverse_length(squared), light.attenuation);
                to_light = scale(to_light, inverse);
                if light.attenuation != [1.0, 0.0, 0.0] {
                    strength = one / (squared * (inverse * linear + quadratic) + constant).max(1e-20);
                }
            }
            if let Some((backwards, cutoff)) = prepared.spot {
                let cosine = dot(to_light, splat(simd, backwards));
                strength =
                    cosine.simd_ge(cutoff).select(strength * power(cosine, floats(simd, light.spot_exponent)), zero);
            }
            let facing = dot(normal, to_light);
            accumulate(&mut sum.ambient, &light.ambient, strength);
            accumulate(&mut sum.diffuse, &light.diffuse, strength * facing.max(0.0));
            if is_shiny && light.specular[..3] != [0.0; 3] {
                let is_fixed = !prepared.is_local && !model.has_local_viewer;
                let halfway =
                    if is_fixed { splat(simd, prepared.halfway) } else { normalize(subtract(to_light, from_eye)) };
                let highlight = strength * power(dot(normal, halfway), shininess);
                accumulate(&mut sum.specular, &light.specular, facing.simd_gt(0.0).select(highlight, zero));
            }
        }
        sum
    }
}
