//! 4x4 matrices. They are stored in single precision, as queries return them, and built and inverted in double.

use std::array::from_fn;
use std::ops::Mul;

use super::{Vec4, dot};

/// Four columns.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Matrix(pub [Vec4; 4]);

impl Default for Matrix {
    fn default() -> Self {
        Self::IDENTITY
    }
}

impl Matrix {
    pub const IDENTITY: Self =
        Self([[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0, 0.0, 1.0, 0.0], [0.0, 0.0, 0.0, 1.0]]);

    pub fn from_column_major(elements: [f64; 16]) -> Self {
        Self(from_fn(|column| from_fn(|row| elements[4 * column + row] as f32)))
    }

    fn from_rows(rows: [[f64; 4]; 4]) -> Self {
        Self(from_fn(|column| from_fn(|row| rows[row][column] as f32)))
    }

    pub fn translation([x, y, z]: [f64; 3]) -> Self {
        Self::from_rows([[1.0, 0.0, 0.0, x], [0.0, 1.0, 0.0, y], [0.0, 0.0, 1.0, z], [0.0, 0.0, 0.0, 1.0]])
    }

    pub fn scale([x, y, z]: [f64; 3]) -> Self {
        Self::from_rows([[x, 0.0, 0.0, 0.0], [0.0, y, 0.0, 0.0], [0.0, 0.0, z, 0.0], [0.0, 0.0, 0.0, 1.0]])
    }

    /// Without an axis there is no rotation.
    pub fn rotation(degrees: f64, axis: [f64; 3]) -> Self {
        let length = axis.iter().map(|component| component * component).sum::<f64>().sqrt();
        if length == 0.0 {
            return Self::IDENTITY;
        }
        let [x, y, z] = axis.map(|component| component / length);
        let (sin, cos) = sin_cos_degrees(degrees);
        let rest = 1.0 - cos;
        Self::from_rows([
            [x * x * rest + cos, x * y * rest - z * sin, x * z * rest + y * sin, 0.0],
            [y * x * rest + z * sin, y * y * rest + cos, y * z * rest - x * sin, 0.0],
            [z * x * rest - y * sin, z * y * rest + x * sin, z * z * rest + cos, 0.0],
            [0.0, 0.0, 0.0, 1.0],
        ])
    }

    pub fn orthographic([left, right, bottom, top, near, far]: [f64; 6]) -> Self {
        let (width, height, depth) = (right - left, top - bottom, far - near);
        Self::from_rows([
            [2.0 / width, 0.0, 0.0, -(right + left) / width],
            [0.0, 2.0 / height, 0.0, -(top + bottom) / height],
            [0.0, 0.0, -2.0 / depth, -(far + near) / depth],
            [0.0, 0.0, 0.0, 1.0],
        ])
    }

    pub fn frustum([left, right, bottom, top, near, far]: [f64; 6]) -> Self {
        let (width, height, depth) = (right - left, top - bottom, far - near);
        Self::from_rows([
            [2.0 * near / width, 0.0, (right + left) / width, 0.0],
            [0.0, 2.0 * near / height, (top + bottom) / height, 0.0],
            [0.0, 0.0, -(far + near) / depth, -2.0 * far * near / depth],
            [0.0, 0.0, -1.0, 0.0],
        ])
    }

    pub fn transposed(self) -> Self {
        Self(from_fn(|column| from_fn(|row| self.0[row][column])))
    }

    pub fn transform(&self, vector: Vec4) -> Vec4 {
        let [a, b, c, d] = self.0;
        from_fn(|row| a[row] * vector[0] + b[row] * vector[1] + c[row] * vector[2] + d[row] * vector[3])
    }

    /// The row vector `plane` times this matrix.
    pub fn transform_row(&self, plane: Vec4) -> Vec4 {
        self.0.map(|column| dot(plane, column))
    }

    /// The inverse transpose of the upper left 3x3, singular ones as in [`Self::inverse`]. Rescaling makes a normal
    /// along z keep its length.
    pub fn for_normals(&self, rescales: bool) -> Self {
        let column = |index: usize| self.0[index % 3].map(f64::from);
        let cofactors: [[f64; 3]; 3] = from_fn(|index| {
            let (a, b) = (column(index + 1), column(index + 2));
            [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
        });
        let determinant: f64 = (0..3).map(|row| column(0)[row] * cofactors[0][row]).sum();
        let length = || cofactors[2].iter().map(|element| element * element).sum::<f64>().sqrt();
        let divisor = if rescales { length().copysign(determinant) } else { determinant };
        let scale = if divisor == 0.0 { 1.0 } else { 1.0 / divisor };
        let [a, b, c] = cofactors.map(|[x, y, z]| [(x * scale) as f32, (y * scale) as f32, (z * scale) as f32, 0.0]);
        Self([a, b, c, Self::IDENTITY.0[3]])
    }

    /// The specification leaves a singular matrix undefined. We give its adjugate, which still carries normals
    /// the right way when a model is scaled flat.
    pub fn inverse(&self) -> Self {
        let cofactor = |column: usize, row: usize| {
            let m = |c: usize, r: usize| f64::from(self.0[c + usize::from(c >= column)][r + usize::from(r >= row)]);
            let term =
                |c: usize| m(c, 0) * (m((c + 1) % 3, 1) * m((c + 2) % 3, 2) - m((c + 2) % 3, 1) * m((c + 1) % 3, 2));
            (term(0) + term(1) + term(2)) * if (column + row).is_multiple_of(2) { 1.0 } else { -1.0 }
        };
        let cofactors: [[f64; 4]; 4] = from_fn(|column| from_fn(|row| cofactor(column, row)));
        let determinant: f64 = (0..4).map(|row| f64::from(self.0[0][row]) * cofactors[0][row]).sum();
        let scale = if determinant == 0.0 { 1.0 } else { 1.0 / determinant };
        Self::from_rows(cofactors.map(|row| row.map(|element| element * scale)))
    }
}

impl Mul for Matrix {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self(other.0.map(|column| self.transform(column)))
    }
}

/// Exact at multiples of 90 degrees, so that quarter turns keep drawings on the pixel grid.
fn sin_cos_degrees(degrees: f64) -> (f64, f64) {
    let quarters = libm::round(degrees / 90.0);
    let (sin, cos) = libm::sincos((degrees - 90.0 * quarters).to_radians());
    [(sin, cos), (cos, -sin), (-sin, -cos), (-cos, sin)][(quarters as i64 & 3) as usize]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_quarter_turn_is_exact() {
        assert_eq!(Matrix::rotation(-270.0, [0.0, 0.0, 2.0]).transform([3.0, 0.0, 0.0, 1.0]), [0.0, 3.0, 0.0, 1.0]);
    }

    #[test]
    fn normals_stay_perpendicular_and_can_be_rescaled() {
        let matrix = Matrix::rotation(90.0, [0.0, 0.0, 1.0]) * Matrix::scale([2.0, 4.0, -8.0]);
        assert_eq!(matrix.for_normals(false).transform([1.0, 1.0, 1.0, 0.0]), [-0.25, 0.5, -0.125, 0.0]);
        assert_eq!(matrix.for_normals(true).transform([1.0, 1.0, 1.0, 0.0]), [-2.0, 4.0, -1.0, 0.0]);
    }

    #[test]
    fn the_inverse_undoes_a_projection() {
        let matrix = Matrix::frustum([-1.0, 2.0, -1.0, 3.0, 1.0, 9.0]) * Matrix::rotation(30.0, [1.0, 2.0, 3.0]);
        let product = matrix * matrix.inverse();
        let mut pairs = product.0.as_flattened().iter().zip(Matrix::IDENTITY.0.as_flattened());
        assert!(pairs.all(|(found, wanted)| (found - wanted).abs() < 1e-5), "{product:?}");
    }
}
