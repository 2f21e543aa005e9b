//! Multisampling (3.2.1) and its fragment operations (4.1.3).

use crate::gl::prelude::*;
use crate::math::saturate;
use crate::pipeline::SampleOperations;

#[derive(Clone)]
pub struct Multisample {
    pub is_enabled: bool,
    pub alpha_to_coverage: bool,
    pub alpha_to_one: bool,
    pub limits_coverage: bool,
    coverage: f32,
    inverts_coverage: bool,
}

impl Default for Multisample {
    fn default() -> Self {
        Self {
            is_enabled: true,
            alpha_to_coverage: false,
            alpha_to_one: false,
            limits_coverage: false,
            coverage: 1.0,
            inverts_coverage: false,
        }
    }
}

impl Multisample {
    pub fn derive(&self, samples: u8) -> Option<SampleOperations> {
        (self.is_enabled && samples > 1).then(|| SampleOperations {
            alpha_to_coverage: self.alpha_to_coverage,
            alpha_to_one: self.alpha_to_one,
            coverage_mask: self.coverage_mask(samples),
        })
    }

    fn coverage_mask(&self, samples: u8) -> u8 {
        let first = |count: u8| ((1u32 << count) - 1) as u8;
        let covered = first((self.coverage * f32::from(samples) + 0.5) as u8);
        match (self.limits_coverage, self.inverts_coverage) {
            (false, _) => first(samples),
            (true, false) => covered,
            (true, true) => first(samples) & !covered,
        }
    }
}

impl Context {
    pub fn sample_coverage(&mut self, value: f32, inverts: bool) -> Result {
        (self.multisample.coverage, self.multisample.inverts_coverage) = (saturate(value), inverts);
        Ok(())
    }

    pub(in crate::gl) fn query_multisample(&self, pname: u32) -> Option<Values> {
        Some(match pname {
            GL_SAMPLE_COVERAGE_VALUE => self.multisample.coverage.into(),
            GL_SAMPLE_COVERAGE_INVERT => self.multisample.inverts_coverage.into(),
            _ => return None,
        })
    }
}
