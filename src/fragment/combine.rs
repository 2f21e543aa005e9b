//! Texture environments (3.8.13).

use super::run::Run;
use crate::pipeline::{CombineFunction, Combiner, Operand, PerBlock, Source, TEXTURE_UNITS, TextureStage};
use crate::simd::*;

pub struct Sources<'a> {
    pub primary: &'a PerBlock<Lanes>,
    /// Whether the primary colour is known to be white.
    pub is_white: bool,
    pub texels: &'a [PerBlock<Lanes>; TEXTURE_UNITS],
    /// Whether the previous colour is the primary one, and not yet in the result.
    pub is_first: bool,
}

/// An operand whose source has been looked up.
#[derive(Clone, Copy)]
struct Input<'a> {
    /// `None` is the previous result, or the constant.
    colors: Option<&'a PerBlock<Lanes>>,
    is_constant: bool,
    is_alpha: bool,
    inversion: u32,
}

impl<'a> Input<'a> {
    fn new(operand: Operand, sources: &Sources<'a>) -> Self {
        let colors = match operand.source {
            Source::Texture(unit) => Some(&sources.texels[usize::from(unit)]),
            Source::PrimaryColor => Some(sources.primary),
            Source::Previous => sources.is_first.then_some(sources.primary),
            Source::Constant => None,
        };
        let (is_constant, inversion) =
            (operand.source == Source::Constant, u32::from(operand.is_inverted).wrapping_neg());
        Self { colors, is_constant, is_alpha: operand.is_alpha, inversion }
    }

    #[inline(always)]
    fn plain(colors: Option<&'a PerBlock<Lanes>>) -> Self {
        Self { colors, is_constant: false, is_alpha: false, inversion: 0 }
    }

    fn is_plain(&self) -> bool {
        !self.is_constant && !self.is_alpha && self.inversion == 0
    }

    #[inline(always)]
    fn load<S: Simd>(&self, block: usize, previous: Pixels<S>, constant: Pixels<S>) -> [Words<S>; 2] {
        let colors = match self.colors {
            Some(colors) => colors[block].pixels(previous.simd),
            None if self.is_constant => constant,
            None => previous,
        } ^ self.inversion;
        if self.is_alpha { widen_alpha(colors) } else { widen(colors) }
    }
}

/// Whether the colour combiner's fourth channel is what the alpha combiner would give.
fn gives_alpha(color: &Combiner, alpha: &Combiner) -> bool {
    let mut pairs = color.operands.iter().zip(alpha.operands).take(color.function.operand_count());
    matches!(color.function, CombineFunction::Dot3WithAlpha { .. })
        || (color.function, color.shift) == (alpha.function, alpha.shift)
            && pairs.all(|(ours, theirs)| (ours.source, ours.is_inverted) == (theirs.source, theirs.is_inverted))
}

pub fn combine(run: Run, stage: &TextureStage, sources: &Sources, results: &mut PerBlock<Lanes>) {
    // Colour goes first, since it may read the previous alpha, and alpha never reads a colour.
    let passes: &[_] = match gives_alpha(&stage.color, &stage.alpha) {
        true => &[(stage.color, !0)],
        false => &[(stage.color, !ALPHA_BITS), (stage.alpha, ALPHA_BITS)],
    };
    for &(combiner, channels) in passes {
        let (inputs, constant) = (combiner.operands.map(|operand| Input::new(operand, sources)), stage.constant);
        // Nearly every environment is a plain product, and with that known the compiler leaves half the work.
        if (combiner.function, combiner.shift) == (CombineFunction::Modulate, 0)
            && inputs[..2].iter().all(Input::is_plain)
        {
            let is_white =
                |input: Input| sources.is_white && input.colors.is_some_and(|it| std::ptr::eq(it, sources.primary));
            if let (Some(colors), u32::MAX) = (inputs[0].colors.filter(|_| is_white(inputs[1])), channels) {
                return results[..run.fragments.count].copy_from_slice(&colors[..run.fragments.count]);
            }
            dispatch!(simd => {
                let product = Combiner { function: CombineFunction::Modulate, shift: 0, ..combiner };
                apply(simd, run, (product, channels), inputs.map(|input| Input::plain(input.colors)), 0, results);
            });
        } else {
            dispatch!(simd => apply(simd, run, (combiner, channels), inputs, constant, results));
        }
    }
}

/// Sets these channels of the results.
#[inline(always)]
fn apply<S: Simd>(
    simd: S,
    run: Run,
    (combiner, channels): (Combiner, u32),
    inputs: [Input; 3],
    constant: u32,
    results: &mut PerBlock<Lanes>,
) {
    let constant = pixels(simd, constant);
    for block in run.live.blocks {
        let previous = results[block].pixels(simd);
        let mut result = inputs[0].load(block, previous, constant);
        if combiner.function == CombineFunction::Replace {
            result = [scaled(result[0], combiner.shift), scaled(result[1], combiner.shift)];
        } else {
            let (second, mut third) = (inputs[1].load(block, previous, constant), result);
            if combiner.function == CombineFunction::Interpolate {
                third = inputs[2].load(block, previous, constant);
            }
            result = evaluate(&combiner, result, second, third);
        }
        results[block].set(merge_bits(channels, narrow(result), previous));
    }
}

#[inline(always)]
fn scaled<S: Simd>(values: Words<S>, shift: u8) -> Words<S> {
    (values << u32::from(shift)).min(255)
}

/// Scales before it rounds, so that the scale does not magnify the error.
#[inline(always)]
fn scaled_product<S: Simd>(products: Words<S>, shift: u8) -> Words<S> {
    divide_by_255(if shift == 0 { products } else { products.min((255 * 255) >> shift) << u32::from(shift) })
}

#[inline(always)]
fn evaluate<S: Simd>(combiner: &Combiner, a: [Words<S>; 2], b: [Words<S>; 2], c: [Words<S>; 2]) -> [Words<S>; 2] {
    let (shift, mut result) = (combiner.shift, a);
    match combiner.function {
        CombineFunction::Dot3 => return dot3(narrow(a), narrow(b), [shift; 2]),
        CombineFunction::Dot3WithAlpha { alpha_shift } => return dot3(narrow(a), narrow(b), [shift, alpha_shift]),
        _ => {}
    }
    for half in 0..2 {
        let (a, b, c) = (a[half], b[half], c[half]);
        result[half] = match combiner.function {
            CombineFunction::Add => scaled(a + b, shift),
            // In halves, since one half is 127.5.
            CombineFunction::AddSigned => ((((a + b) << 1).saturating_sub(255) << u32::from(shift)) >> 1).min(255),
            CombineFunction::Subtract => scaled(a.saturating_sub(b), shift),
            CombineFunction::Interpolate => scaled_product(a * c + b * (c ^ 255), shift),
            _ => scaled_product(a * b, shift),
        };
    }
    result
}

#[inline(always)]
fn dot3<S: Simd>(a: Pixels<S>, b: Pixels<S>, [color_shift, alpha_shift]: [u8; 2]) -> [Words<S>; 2] {
    let mut sum = floats(a.simd, 0.0);
    for bit in [0, 8, 16] {
        sum +=
            (to_floats((a >> bit & 255).cast_signed()) - 127.5) * (to_floats((b >> bit & 255).cast_signed()) - 127.5);
    }
    let color = round(limit(sum * (f32::from(4u8 << color_shift) / 255.0), 0.0, 255.0)).cast_unsigned();
    let alpha = round(limit(sum * (f32::from(4u8 << alpha_shift) / 255.0), 0.0, 255.0)).cast_unsigned();
    [doubled(color), (color | alpha << 16).bitcast()]
}
