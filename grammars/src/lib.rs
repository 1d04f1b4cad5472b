//! The lexers that come with lexgen. Each is a module, behind a cargo feature of the same name.
//!
//! ```
//! # #[cfg(feature = "json")] {
//! use lexgen_grammars::json::{Json, Token};
//!
//! let all = Json::tokenize("[1.5, true]");
//! assert_eq!(all.tokens[1].token, Token::Number("1.5"));
//! assert!(all.diagnostics.is_empty());
//! # }
//! ```
//!
//! A lexer's methods, and types such as [`LineIndex`](runtime::LineIndex), are those of [`runtime`], so you need no
//! second dependency. The features `simd`, `std`, `render` and `miette` turn on the runtime's.

pub use lexgen_runtime as runtime;

/// The preprocessing tokens of C11.
#[cfg(feature = "c")]
pub mod c {
    lexgen_macros::lexgen!("specs/c.lex");

    /// The text of the spec.
    pub const SOURCE: &str = include_str!("../specs/c.lex");
}

/// The preprocessing tokens of C23.
#[cfg(feature = "c23")]
pub mod c23 {
    lexgen_macros::lexgen!("specs/c23.lex");

    /// The text of the spec. It extends `c.lex`.
    pub const SOURCE: &str = include_str!("../specs/c23.lex");
}

/// JavaScript, as ECMAScript 2024 defines it.
#[cfg(feature = "javascript")]
pub mod javascript {
    lexgen_macros::lexgen!("specs/javascript.lex");

    /// The text of the spec.
    pub const SOURCE: &str = include_str!("../specs/javascript.lex");
}

/// JSON.
#[cfg(feature = "json")]
pub mod json {
    lexgen_macros::lexgen!("specs/json.lex");

    /// The text of the spec.
    pub const SOURCE: &str = include_str!("../specs/json.lex");
}

/// Oz as the Mozart system reads it.
#[cfg(feature = "mozart")]
pub mod mozart {
    lexgen_macros::lexgen!("specs/mozart.lex");

    /// The text of the spec. It extends `oz.lex`.
    pub const SOURCE: &str = include_str!("../specs/mozart.lex");
}

/// A compiler course's Oberon, with limits and repairs.
#[cfg(feature = "oberon")]
pub mod oberon {
    lexgen_macros::lexgen!("specs/oberon.lex");

    /// The text of the spec.
    pub const SOURCE: &str = include_str!("../specs/oberon.lex");
}

/// Oberon as real programs are written.
#[cfg(feature = "oberon2")]
pub mod oberon2 {
    lexgen_macros::lexgen!("specs/oberon2.lex");

    /// The text of the spec. It extends `oberon.lex`.
    pub const SOURCE: &str = include_str!("../specs/oberon2.lex");
}

#[cfg(feature = "oz")]
pub mod oz;

/// PL22, a small Pascal.
#[cfg(feature = "pl22")]
pub mod pl22 {
    lexgen_macros::lexgen!("specs/pl22.lex");

    /// The text of the spec.
    pub const SOURCE: &str = include_str!("../specs/pl22.lex");
}

/// The SQL of PostgreSQL 18.
#[cfg(feature = "postgresql")]
#[allow(clippy::doc_markdown, reason = "it is the name of a product")]
pub mod postgresql {
    lexgen_macros::lexgen!("specs/postgresql.lex");

    /// The text of the spec. It includes `postgresql/keywords.lex`.
    pub const SOURCE: &str = include_str!("../specs/postgresql.lex");

    /// The text of `postgresql/keywords.lex`.
    pub const KEYWORDS: &str = include_str!("../specs/postgresql/keywords.lex");
}

/// Python 3.11.
#[cfg(feature = "python")]
pub mod python {
    lexgen_macros::lexgen!("specs/python.lex");

    /// The text of the spec.
    pub const SOURCE: &str = include_str!("../specs/python.lex");
}

/// Python 3.13.
#[cfg(feature = "python313")]
pub mod python313 {
    lexgen_macros::lexgen!("specs/python313.lex");

    /// The text of the spec. It extends `python.lex`.
    pub const SOURCE: &str = include_str!("../specs/python313.lex");
}

/// Rust 2024.
#[cfg(feature = "rust")]
pub mod rust {
    lexgen_macros::lexgen!("specs/rust.lex");

    /// The text of the spec.
    pub const SOURCE: &str = include_str!("../specs/rust.lex");
}

/// Early SETL, reconstructed.
#[cfg(feature = "setl")]
pub mod setl {
    lexgen_macros::lexgen!("specs/setl.lex");

    /// The text of the spec.
    pub const SOURCE: &str = include_str!("../specs/setl.lex");
}

#[cfg(feature = "snupl")]
pub mod snupl;
