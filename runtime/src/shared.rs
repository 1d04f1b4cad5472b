//! The pointer through which clones share a value.

/// A processor with no compare-and-swap, such as a Cortex-M0, has no `Arc`. There a lexer is not `Send`.
#[cfg(not(target_has_atomic = "ptr"))]
pub(crate) use alloc::rc::Rc as Shared;
#[cfg(target_has_atomic = "ptr")]
pub(crate) use alloc::sync::Arc as Shared;

/// A value of any type, such that `Shared` can `downcast` it.
#[cfg(target_has_atomic = "ptr")]
pub(crate) type AnyValue = dyn core::any::Any + Send + Sync;
#[cfg(not(target_has_atomic = "ptr"))]
pub(crate) type AnyValue = dyn core::any::Any;
