//! The warnings that a lexer collects.
//!
//! A parser may make a checkpoint at each token, so a clone shares them. Each owner adds its later
//! ones in a part of its own, and the parts are joined only when someone asks for them. That takes
//! a `OnceLock`, so without `std` they are joined at once.

use alloc::vec::Vec;

use super::stack::Stack;
use crate::Diagnostic;

/// See the module's docs.
#[derive(Clone, Default)]
pub(crate) struct Warnings(Stack<Part>);

#[derive(Default)]
struct Part {
    own: Vec<Diagnostic>,
    /// Those of all the parts below, and then its own.
    #[cfg(feature = "std")]
    joined: std::sync::OnceLock<Vec<Diagnostic>>,
}

impl Warnings {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.len() == 0
    }

    pub fn push(&mut self, warning: Diagnostic) {
        if self.is_joined() && (self.0.len() > 1 || self.0.top_mut().is_none()) {
            let own = self.take();
            self.add_part().own = own;
        }
        match self.0.top_mut() {
            Some(part) => part.own.push(warning),
            None => self.add_part().own.push(warning),
        }
    }

    #[inline(never)]
    fn add_part(&mut self) -> &mut Part {
        self.0.push(Part::default());
        self.0.top_mut().expect("no clone can have a part that was just added")
    }

    /// Whether a copy of them all has been paid for, or cannot be put off.
    fn is_joined(&self) -> bool {
        #[cfg(feature = "std")]
        return self.0.iter().next().is_some_and(|top| top.joined.get().is_some());
        #[cfg(not(feature = "std"))]
        !self.is_empty()
    }

    #[inline(never)]
    fn join(&self) -> Vec<Diagnostic> {
        let mut all = Vec::new();
        for part in self.0.iter() {
            for warning in part.own.iter().rev() {
                all.push(warning.clone());
            }
        }
        all.reverse();
        all
    }

    pub fn as_slice(&self) -> &[Diagnostic] {
        match self.0.iter().next() {
            #[cfg(feature = "std")]
            Some(top) if self.0.len() > 1 => top.joined.get_or_init(|| self.join()),
            Some(only) => &only.own,
            None => &[],
        }
    }

    #[inline(never)]
    pub fn take(&mut self) -> Vec<Diagnostic> {
        let mut all = core::mem::take(self);
        let is_one_part = all.0.len() == 1;
        match all.0.top_mut() {
            Some(only) if is_one_part => core::mem::take(&mut only.own),
            _ => all.join(),
        }
    }
}
