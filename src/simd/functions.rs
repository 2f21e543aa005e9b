//! Rounding and elementary functions, from operations that are exact on every CPU.

use super::*;

/// Adding this to a float within 2^22 of zero leaves the nearest integer in the low bits.
pub(super) const ROUNDER: f32 = 12_582_912.0;

/// The nearest integer, for values within 2^22 of zero.
#[inline(always)]
pub fn round_small<S: Simd>(values: Floats<S>) -> Ints<S> {
    (values + ROUNDER).bitcast::<Ints<S>>() - ROUNDER.to_bits() as i32
}

#[inline(always)]
pub fn to_floats<S: Simd>(values: Ints<S>) -> Floats<S> {
    values.to_float()
}

/// NaN becomes `low`.
#[inline(always)]
pub fn at_least<S: Simd>(values: Floats<S>, low: f32) -> Floats<S> {
    // Only x86 has a maximum that takes its second operand when the first is NaN.
    if cfg!(target_arch = "x86_64") { values.max(low) } else { values.max_precise(low) }
}

/// NaN becomes `low`.
#[inline(always)]
pub fn limit<S: Simd>(values: Floats<S>, low: f32, high: f32) -> Floats<S> {
    at_least(values, low).min(high)
}

/// Coefficients run from the highest power down.
#[inline(always)]
fn polynomial<S: Simd, const N: usize>(x: Floats<S>, coefficients: [f32; N]) -> Floats<S> {
    let mut sum = floats(x.simd, coefficients[0]);
    for coefficient in &coefficients[1..] {
        sum = sum * x + *coefficient;
    }
    sum
}

/// The exponent of a positive number, and its significand, which is at least `lowest` and less than twice that.
#[inline(always)]
fn split<S: Simd>(values: Floats<S>, lowest: f32) -> (Floats<S>, Floats<S>) {
    let bits: Ints<S> = values.bitcast();
    let exponent = (bits - lowest.to_bits() as i32) >> 23;
    (to_floats(exponent), (bits - (exponent << 23)).bitcast())
}

/// Within 2e-6, and relatively so near 1; zero gives -127.
#[inline(always)]
pub fn log2<S: Simd>(values: Floats<S>) -> Floats<S> {
    const SCALE: f32 = 2.0 * std::f32::consts::LOG2_E;
    let (exponent, significand) = split(values, std::f32::consts::FRAC_1_SQRT_2);
    let ratio = (significand - 1.0) / (significand + 1.0);
    exponent + ratio * polynomial(ratio * ratio, [SCALE / 5.0, SCALE / 3.0, SCALE])
}

/// Within 0.002, and exact at powers of two. NaN counts as zero, since its sign differs between SIMD levels.
#[inline(always)]
pub fn rough_log2<S: Simd>(values: Floats<S>) -> Floats<S> {
    let (exponent, significand) = split(at_least(values, 0.0), 1.0);
    let fraction = significand - 1.0;
    exponent + fraction * polynomial(fraction, [0.156_25, -0.578_125, 1.421_875])
}

/// Within 6e-5 of its value, and exact at integers. Powers are limited to 126 either way.
#[inline(always)]
pub fn exp2<S: Simd>(powers: Floats<S>) -> Floats<S> {
    let powers = limit(powers, -126.0, 126.0);
    let whole = round(powers);
    let rest = (powers - to_floats(whole)) * std::f32::consts::LN_2;
    (polynomial(rest, [1.0 / 24.0, 1.0 / 6.0, 0.5, 1.0, 1.0]).bitcast::<Ints<S>>() + (whole << 23)).bitcast()
}

/// 256 times two to a power that is limited to 0, rounded. Before rounding it is within 0.05.
#[inline(always)]
pub fn exp2_in_256ths<S: Simd>(powers: Floats<S>) -> Ints<S> {
    let powers = limit(powers, -10.0, 0.0);
    let whole = powers + ROUNDER;
    let significand = polynomial(powers - (whole - ROUNDER), [14.082, 62.006, 177.481, 256.0]);
    round((significand.bitcast::<Ints<S>>() + (whole.bitcast::<Ints<S>>() << 23)).bitcast::<Floats<S>>())
}

/// For lighting: a base that is not positive counts as zero, and zero to the power of zero is 1.
#[inline(always)]
pub fn power<S: Simd>(bases: Floats<S>, exponents: Floats<S>) -> Floats<S> {
    let logarithms = bases.simd_gt(0.0).select(log2(bases), floats(bases.simd, -1e30));
    // Less than this is as good as zero, and would lead to denormal numbers, which are slow.
    exp2((logarithms * exponents).max(-40.0))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn worst_error(range: [f32; 2], error: impl Fn(f32) -> f32) -> f32 {
        (0..=4000).map(|step| error(range[0] + (range[1] - range[0]) * step as f32 / 4000.0).abs()).fold(0.0, f32::max)
    }

    #[test]
    fn functions_are_as_accurate_as_they_say() {
        assert!(worst_error([0.2, 5.0], |x| dispatch!(simd => log2(floats(simd, x))[0]) - x.log2()) < 2e-6);
        assert!(worst_error([0.2, 5.0], |x| dispatch!(simd => rough_log2(floats(simd, x))[0]) - x.log2()) < 2e-3);
        assert!(worst_error([-9.0, 3.0], |x| dispatch!(simd => exp2(floats(simd, x))[0]) / x.exp2() - 1.0) < 6e-5);
        let in_256ths = |x| dispatch!(simd => exp2_in_256ths(floats(simd, x))[0]) as f32;
        assert!(worst_error([-12.0, 1.0], |x| in_256ths(x) - 256.0 * x.exp2().min(1.0)) < 0.55);
    }

    #[test]
    fn the_sign_of_a_nan_does_not_reach_a_level_of_detail() {
        for nan in [f32::NAN, -f32::NAN] {
            assert_eq!(dispatch!(simd => rough_log2(floats(simd, nan))[0]), -127.0);
        }
    }

    #[test]
    fn zero_to_the_power_of_zero_is_one() {
        assert_eq!(dispatch!(simd => power(floats(simd, 0.0), floats(simd, 0.0))[0]), 1.0);
        assert!(dispatch!(simd => power(floats(simd, -0.5), floats(simd, 0.01))[0]) < 1e-9);
    }
}
