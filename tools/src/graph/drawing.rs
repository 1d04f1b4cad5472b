//! A picture of a DFA, in no format yet.

pub enum Shape {
    Entry,
    State,
    Accepting,
    Note,
}

/// One mode.
#[derive(Default)]
pub struct Drawing {
    pub title: Option<String>,
    /// Each with its label.
    pub nodes: Vec<(Shape, String)>,
    /// From one node to another, with a label.
    pub edges: Vec<(usize, usize, String)>,
}
