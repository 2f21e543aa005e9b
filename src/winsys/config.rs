//! The framebuffer configurations that GLX and EGL offer, and the rules by which an attribute list selects them.

use super::Handle;
use super::x11::{Connection, XVisualInfo};
use crate::gl::Visual;

/// Both interfaces spell it this way.
const DONT_CARE: i32 = -1;
const MOST_PER_SCREEN: usize = 64;

#[derive(Clone, Copy)]
pub struct Config {
    /// From 1, and unique on a display.
    pub id: i32,
    pub screen: i32,
    pub visual: Visual,
    /// `None` where there is no window system.
    pub native: Option<XVisualInfo>,
}

impl Config {
    /// The handle holds the ID, so it outlives any array that listed it, and serves every connection to the server.
    pub fn handle(&self) -> Handle {
        Handle(0x4000_0000 + 16 * self.id as usize)
    }

    pub fn alpha_bits(&self) -> i32 {
        8 * i32::from(self.visual.alpha)
    }

    pub fn stencil_bits(&self) -> i32 {
        8 * i32::from(self.visual.stencil)
    }

    pub fn sample_buffers(&self) -> i32 {
        (self.visual.samples > 1).into()
    }

    pub fn samples(&self) -> i32 {
        self.sample_buffers() * i32::from(self.visual.samples)
    }

    /// The sorting rules of both interfaces come to this, since configs differ in nothing else: the least first.
    fn rank(&self) -> impl Ord + use<> {
        let Visual { alpha, double_buffered, samples, stencil, accum, .. } = self.visual;
        (alpha, double_buffered, samples, stencil, accum, self.id)
    }
}

/// Every combination, beginning with the one that suits most programs. All have depth, which programs forget to ask for.
fn visuals() -> impl Iterator<Item = Visual> + Clone {
    (0..32).map(|bits| {
        let [alpha, stencil, accum, double_buffered, one_sample] = [0, 1, 2, 3, 4].map(|bit| bits >> bit & 1 == 0);
        Visual { alpha, depth: true, stencil, accum, double_buffered, samples: if one_sample { 1 } else { 4 } }
    })
}

fn numbered(screen: i32, configs: impl Iterator<Item = (Visual, Option<XVisualInfo>)>) -> Vec<Config> {
    let first_id = screen * MOST_PER_SCREEN as i32 + 1;
    configs.zip(first_id..).map(|((visual, native), id)| Config { id, screen, visual, native }).collect()
}

pub fn headless() -> Vec<Config> {
    numbered(0, visuals().map(|visual| (visual, None)))
}

/// Each config gets an X visual of its own while they last; a server without GLX has only one or two. Those with
/// alpha are offered again on 32-bit visuals, which a compositor blends with what is behind.
pub fn on_screen(connection: &Connection, screen: i32) -> Vec<Config> {
    let usable = || connection.visuals.usable(screen);
    let of_depth = |depth| usable().filter(|info| Some(info.depth) == depth).collect::<Vec<_>>().into_iter().cycle();
    let usual_depth = usable().next().map(|info| info.depth);
    let usual = visuals().zip(of_depth(usual_depth).map(Some));
    let translucent = visuals().filter(|visual| visual.alpha).zip(of_depth(Some(32)).map(Some));
    numbered(screen, usual.chain(translucent.filter(|_| usual_depth != Some(32))))
}

/// How a requested value is compared with a config's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Match {
    AtLeast,
    Exact,
    /// Any value but 0 asks for true.
    Boolean,
    Mask,
    Ignored,
    /// When it is given, nothing else counts.
    Overrides,
}

/// The configs that satisfy `wanted`, best first. `attribute` gives a config's value and its rule; `None` from it, and
/// from here, means an unknown attribute. A name that is given twice takes its last value.
pub fn choose(
    configs: &[Config],
    wanted: &[(i32, i32)],
    attribute: impl Fn(&Config, i32) -> Option<(i32, Match)>,
) -> Option<Vec<Config>> {
    let wanted: std::collections::BTreeMap<i32, i32> = wanted.iter().copied().collect();
    let mut chosen = Vec::new();
    for config in configs {
        let (mut fits, mut overridden) = (true, None);
        for (&name, &wanted) in &wanted {
            match attribute(config, name)? {
                _ if wanted == DONT_CARE => {}
                (value, Match::AtLeast) => fits &= value >= wanted,
                (value, Match::Exact) => fits &= value == wanted,
                (value, Match::Boolean) => fits &= (value != 0) == (wanted != 0),
                (value, Match::Mask) => fits &= value & wanted == wanted,
                (value, Match::Overrides) => overridden = Some(value == wanted),
                (_, Match::Ignored) => {}
            }
        }
        chosen.extend(overridden.unwrap_or(fits).then_some(*config));
    }
    chosen.sort_by_key(Config::rank);
    Some(chosen)
}
