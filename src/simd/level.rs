//! The instruction set that kernels run on, chosen once.

#[cfg(target_arch = "aarch64")]
use fearless_simd::aarch64::Neon;
#[cfg(target_arch = "x86_64")]
use fearless_simd::x86::{Avx2, Avx512, Sse2};
use once_cell::sync::Lazy;

#[derive(Clone, Copy)]
pub enum Level {
    #[cfg(target_arch = "x86_64")]
    Sse2(Sse2),
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
    #[cfg(target_arch = "aarch64")]
    Neon(Neon),
}

#[inline]
pub fn level() -> Level {
    static LEVEL: Lazy<Level> = Lazy::new(Level::detect);
    *LEVEL
}

#[cfg(target_arch = "x86_64")]
impl Level {
    fn detect() -> Self {
        use crate::settings::{self, SimdCeiling};

        let (found, ceiling) = (fearless_simd::Level::new(), settings::get().simd.unwrap_or(SimdCeiling::Avx512));
        let avx512 = found.as_avx512().filter(|_| ceiling >= SimdCeiling::Avx512).map(Self::Avx512);
        let avx2 = found.as_avx2().filter(|_| ceiling >= SimdCeiling::Avx2).map(Self::Avx2);
        avx512.or(avx2).or(found.as_sse2().map(Self::Sse2)).expect("every x86-64 CPU has SSE2")
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Sse2(_) => "SSE2",
            Self::Avx2(_) => "AVX2",
            Self::Avx512(_) => "AVX-512",
        }
    }
}

#[cfg(target_arch = "aarch64")]
impl Level {
    fn detect() -> Self {
        Self::Neon(fearless_simd::Level::new().as_neon().expect("every AArch64 CPU has NEON"))
    }

    pub fn name(self) -> &'static str {
        "NEON"
    }
}

/// `dispatch!(simd => kernel(simd, ...))` compiles the call once for each level, and makes the one that applies.
macro_rules! dispatch {
    ($simd:ident => $call:expr) => {
        match $crate::simd::level() {
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Level::Sse2($simd) => $crate::simd::dispatch!(@enter $simd, $call),
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Level::Avx2($simd) => $crate::simd::dispatch!(@enter $simd, $call),
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Level::Avx512($simd) => $crate::simd::dispatch!(@enter $simd, $call),
            #[cfg(target_arch = "aarch64")]
            $crate::simd::Level::Neon($simd) => $crate::simd::dispatch!(@enter $simd, $call),
        }
    };
    (@enter $simd:ident, $call:expr) => {
        fearless_simd::Simd::vectorize($simd, #[inline(always)] || $call)
    };
}

pub(crate) use dispatch;
