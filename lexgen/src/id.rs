//! Typed indexes.

/// Defines a `Copy` index into one kind of list.
macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            /// The id of a list's entry.
            #[must_use]
            #[inline(always)] // Also unoptimized, which is how macros and build scripts are built.
            #[allow(clippy::cast_possible_truncation, reason = "the limits keep every list short")]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The place in the list.
            #[must_use]
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

pub(crate) use id;
