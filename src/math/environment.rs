//! The floating-point environment. Hosts enable traps, flush denormals and change the rounding mode; none of that
//! may reach our arithmetic, and they must get their own settings back, without the flags that our arithmetic
//! raised: a Fortran program reports those when it stops.

#![allow(unsafe_code)]

/// Holds the default environment until it is dropped.
pub struct FloatEnvironment {
    hosts: control::Word,
}

impl FloatEnvironment {
    #[inline(always)]
    pub fn standard() -> Self {
        let hosts = control::read();
        if hosts & control::SETTINGS != control::STANDARD {
            control::write(control::STANDARD);
        }
        Self { hosts }
    }
}

impl Drop for FloatEnvironment {
    #[inline(always)]
    fn drop(&mut self) {
        if (control::read() ^ self.hosts) & control::RESTORED != 0 {
            control::write(self.hosts);
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod control {
    use std::arch::asm;

    pub type Word = u32;
    /// Everything in MXCSR but the sticky exception flags.
    pub const SETTINGS: Word = !0x3F;
    pub const STANDARD: Word = 0x1F80;
    /// Everything but the flag for an inexact result, which almost any arithmetic raises.
    pub const RESTORED: Word = !0x20;

    #[inline(always)]
    pub fn read() -> Word {
        let mut word = 0;
        // SAFETY: stores four bytes to a local.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut word, options(nostack, preserves_flags)) };
        word
    }

    #[inline(always)]
    pub fn write(word: Word) {
        // SAFETY: the word is the default, which Rust assumes, or the host's on the way back to the host.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const word, options(nostack)) };
    }
}

#[cfg(target_arch = "aarch64")]
mod control {
    use std::arch::asm;

    pub type Word = u64;
    pub const SETTINGS: Word = !0;
    pub const STANDARD: Word = 0;
    pub const RESTORED: Word = !0;

    #[inline(always)]
    pub fn read() -> Word {
        let word;
        // SAFETY: only reads a register.
        unsafe { asm!("mrs {}, fpcr", out(reg) word, options(nostack, preserves_flags)) };
        word
    }

    #[inline(always)]
    pub fn write(word: Word) {
        // SAFETY: the word is the default, which Rust assumes, or the host's on the way back to the host.
        unsafe { asm!("msr fpcr, {}", in(reg) word, options(nostack)) };
    }
}
