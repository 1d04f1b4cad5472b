//! The choices in writing a spec down.

/// What may stand around a rule.
#[derive(Clone, Copy, Debug)]
pub enum Block {
    /// `mode`
    Modes,
    /// `after`
    After,
    /// `tokens`
    Group,
    /// `include`, for the rules that are included at least so deep.
    Include(usize),
}

/// Ways to write a spec that do not change its meaning.
#[derive(Clone, Debug)]
pub struct Style {
    /// Whether literals are raw wherever they can be.
    pub has_raw_literals: bool,
    /// From the outermost to the innermost.
    pub nesting: Vec<Block>,
}
