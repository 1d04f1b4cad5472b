//! Vector instructions: the traits in `vector`, and a back end for each architecture.
//!
//! `portable` is the safe twin of the others. It stands in for them without the feature `simd`,
//! and the tests here hold each back end to it.

mod portable;
#[cfg(test)]
mod tests;
mod vector;

#[cfg(all(feature = "simd", target_arch = "x86_64", target_feature = "sse2"))]
#[path = "x86_64.rs"]
mod native;
#[cfg(all(feature = "simd", target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[path = "aarch64.rs"]
mod native;
#[cfg(not(all(
    feature = "simd",
    any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
    )
)))]
use portable as native;

pub use native::{Bytes, HAS_SIMD, NAME, can_dispatch, dispatch};
#[cfg(test)]
pub(crate) use portable::Scalar;
pub use vector::{BLOCK_LEN, Kernel, Simd, VECTOR_LEN, Vector};
