//! Small vectors as plain arrays, and conversion to fixed point.

pub type Vec3 = [f32; 3];
pub type Vec4 = [f32; 4];

pub fn xyz([x, y, z, _]: Vec4) -> Vec3 {
    [x, y, z]
}

pub fn dot<const N: usize>(a: [f32; N], b: [f32; N]) -> f32 {
    (0..N).map(|axis| a[axis] * b[axis]).sum()
}

/// The zero vector stays as it is.
pub fn normalize(vector: Vec3) -> Vec3 {
    let length = dot(vector, vector).sqrt();
    if length > 0.0 { vector.map(|component| component / length) } else { vector }
}

/// Clamps to [0, 1]; NaN becomes 0.
pub fn saturate(value: f32) -> f32 {
    if value > 0.0 { value.min(1.0) } else { 0.0 }
}

/// [`saturate`] in double precision, in a form that vectorises.
#[inline]
pub fn saturate_double(value: f64) -> f64 {
    let value = if value > 0.0 { value } else { 0.0 };
    if value < 1.0 { value } else { 1.0 }
}

/// The nearest 8-bit fraction.
pub fn to_byte(value: f32) -> u8 {
    (saturate(value) * 255.0 + 0.5) as u8
}

/// RGBA8 with red in the lowest byte.
pub fn pack_color(color: Vec4) -> u32 {
    u32::from_le_bytes(color.map(to_byte))
}
