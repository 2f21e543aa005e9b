//! The matrix stacks (2.11.2).

use crate::gl::prelude::*;
use crate::math::Matrix;
use crate::pipeline::TEXTURE_UNITS;

/// Of every stack. Memory is taken only as one grows.
const MAX_DEPTH: usize = 256;

gl_enum!(pub enum MatrixMode: "a matrix mode" {
    GL_MODELVIEW => Modelview, GL_PROJECTION => Projection, GL_TEXTURE => Texture,
});

#[derive(Default)]
pub struct MatrixStack {
    pub top: Matrix,
    below: Vec<Matrix>,
}

pub struct Matrices {
    pub mode: MatrixMode,
    pub modelview: Tracked<MatrixStack>,
    pub projection: Tracked<MatrixStack>,
    pub texture: Tracked<[MatrixStack; TEXTURE_UNITS]>,
}

impl Default for Matrices {
    fn default() -> Self {
        let (modelview, projection, texture) = Default::default();
        Self { mode: MatrixMode::Modelview, modelview, projection, texture }
    }
}

impl Context {
    #[inline]
    fn matrix_stack(&mut self) -> &mut MatrixStack {
        let unit = self.active_texture_unit();
        match self.matrices.mode {
            MatrixMode::Modelview => &mut self.matrices.modelview,
            MatrixMode::Projection => &mut self.matrices.projection,
            MatrixMode::Texture => &mut self.matrices.texture[unit],
        }
    }

    #[inline]
    fn load(&mut self, matrix: Matrix) -> Result {
        self.matrix_stack().top = matrix;
        Ok(())
    }

    #[inline]
    fn multiply(&mut self, matrix: Matrix) -> Result {
        let top = &mut self.matrix_stack().top;
        *top = *top * matrix;
        Ok(())
    }

    pub fn matrix_mode(&mut self, mode: MatrixMode) -> Result {
        self.matrices.mode = mode;
        Ok(())
    }

    pub fn load_identity(&mut self) -> Result {
        self.load(Matrix::IDENTITY)
    }

    pub fn load_matrix(&mut self, elements: [f64; 16]) -> Result {
        self.load(Matrix::from_column_major(elements))
    }

    pub fn load_transpose_matrix(&mut self, elements: [f64; 16]) -> Result {
        self.load(Matrix::from_column_major(elements).transposed())
    }

    pub fn mult_matrix(&mut self, elements: [f64; 16]) -> Result {
        self.multiply(Matrix::from_column_major(elements))
    }

    pub fn mult_transpose_matrix(&mut self, elements: [f64; 16]) -> Result {
        self.multiply(Matrix::from_column_major(elements).transposed())
    }

    pub fn translate(&mut self, x: f64, y: f64, z: f64) -> Result {
        self.multiply(Matrix::translation([x, y, z]))
    }

    pub fn scale(&mut self, x: f64, y: f64, z: f64) -> Result {
        self.multiply(Matrix::scale([x, y, z]))
    }

    pub fn rotate(&mut self, degrees: f64, x: f64, y: f64, z: f64) -> Result {
        self.multiply(Matrix::rotation(degrees, [x, y, z]))
    }

    /// The sides are left, right, bottom, top, near and far.
    pub fn ortho(&mut self, sides: [f64; 6]) -> Result {
        check_volume(sides)?;
        self.multiply(Matrix::orthographic(sides))
    }

    pub fn frustum(&mut self, sides @ [.., near, far]: [f64; 6]) -> Result {
        check_volume(sides)?;
        require(near > 0.0 && far > 0.0, GlError::invalid_value("near and far must be greater than 0"))?;
        self.multiply(Matrix::frustum(sides))
    }

    pub fn push_matrix(&mut self) -> Result {
        let stack = self.matrix_stack();
        require(stack.below.len() + 1 < MAX_DEPTH, GlError::STACK_OVERFLOW)?;
        stack.below.push(stack.top);
        Ok(())
    }

    pub fn pop_matrix(&mut self) -> Result {
        let stack = self.matrix_stack();
        stack.top = stack.below.pop().ok_or(GlError::STACK_UNDERFLOW)?;
        Ok(())
    }

    pub(in crate::gl) fn query_matrices(&self, pname: u32) -> Option<Values> {
        let Matrices { mode, modelview, projection, texture } = &self.matrices;
        let texture = &texture[self.active_texture_unit()];
        Some(match pname {
            GL_MATRIX_MODE => Values::enumeration(*mode),
            GL_MODELVIEW_MATRIX => modelview.top.into(),
            GL_PROJECTION_MATRIX => projection.top.into(),
            GL_TEXTURE_MATRIX => texture.top.into(),
            GL_TRANSPOSE_MODELVIEW_MATRIX => modelview.top.transposed().into(),
            GL_TRANSPOSE_PROJECTION_MATRIX => projection.top.transposed().into(),
            GL_TRANSPOSE_TEXTURE_MATRIX => texture.top.transposed().into(),
            GL_MODELVIEW_STACK_DEPTH => (modelview.below.len() + 1).into(),
            GL_PROJECTION_STACK_DEPTH => (projection.below.len() + 1).into(),
            GL_TEXTURE_STACK_DEPTH => (texture.below.len() + 1).into(),
            GL_MAX_MODELVIEW_STACK_DEPTH | GL_MAX_PROJECTION_STACK_DEPTH | GL_MAX_TEXTURE_STACK_DEPTH => {
                MAX_DEPTH.into()
            }
            _ => return None,
        })
    }
}

fn check_volume([left, right, bottom, top, near, far]: [f64; 6]) -> Result {
    require(left != right && bottom != top && near != far, GlError::invalid_value("opposite sides must differ"))
}
