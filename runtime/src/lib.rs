//! The runtime of lexgen, a lexer generator. A spec becomes a [`Lexer`], and this is the reference for all that
//! you can do with one.
//!
//! # From a spec to a parser
//!
//! **Write a spec.** It usually stands in a `.lex` file, which `lexgen_macros::lexgen!("src/sums.lex")` compiles.
//! Here it is inline. It generates the enums `Token` and `Kind`, and `Sums`, which is a name for a [`Lexer`].
//!
//! **Loop over its items.** Each is a token with its [`Span`], or a [`Diagnostic`]. An error does not end the
//! lexing: it comes just before the token that was repaired, if there is one.
//!
//! ```
//! lexgen_macros::lexgen!(inline = r#"
//!     lexer Sums;
//!     skip " "+;
//!     token Plus = "+";
//!     token Number(u32) = [0-9]+;
//! "#);
//!
//! let (mut tokens, mut messages) = (Vec::new(), Vec::new());
//! for item in Sums::new("1 + ?20").with_warnings_in_band() {
//!     match item {
//!         Ok(found) => tokens.push((found.token, found.span.range())),
//!         Err(diagnostic) => messages.push(diagnostic.to_string()),
//!     }
//! }
//! assert_eq!(tokens, [(Token::Number(1), 0..1), (Token::Plus, 2..3), (Token::Number(20), 5..7)]);
//! assert_eq!(messages, ["error at bytes 4..5: unexpected character '?'"]);
//! ```
//!
//! **Parse them.** A parser takes tokens with `next`, and looks at the next one with [`peek`](Lexer::peek). This one
//! stops at the first error, be it the lexer's or its own. A [`LineIndex`] says where that is.
//!
//! ```
//! use lexgen_runtime::{Diagnostic, LineIndex, Severity};
//! # lexgen_macros::lexgen!(inline = r#"lexer Sums; skip " "+; token Plus = "+"; token Number(u32) = [0-9]+;"#);
//!
//! fn expected(what: &str, lexer: &Sums<'_>) -> Diagnostic {
//!     Diagnostic::new(Severity::Error, format!("expected {what}"), lexer.span())
//! }
//!
//! fn number(lexer: &mut Sums<'_>) -> Result<u64, Diagnostic> {
//!     match lexer.next().transpose()?.map(|found| found.token) {
//!         Some(Token::Number(value)) => Ok(value.into()),
//!         _ => Err(expected("a number", lexer)),
//!     }
//! }
//!
//! fn sum(source: &str) -> Result<u64, Diagnostic> {
//!     let mut lexer = Sums::new(source);
//!     let mut total = number(&mut lexer)?;
//!     while matches!(lexer.peek(), Some(Ok(found)) if found.token == Token::Plus) {
//!         lexer.next();
//!         total += number(&mut lexer)?;
//!     }
//!     match lexer.next().transpose()? {
//!         None => Ok(total),
//!         Some(_) => Err(expected("`+`", &lexer)),
//!     }
//! }
//!
//! assert_eq!(sum("1 + 20 + 300"), Ok(321));
//!
//! let error = sum("1 + + 2").unwrap_err();
//! let position = LineIndex::new("1 + + 2").position(error.span().start);
//! assert_eq!(format!("{position}: {}", error.message()), "1:5: expected a number");
//! ```
//!
//! With the feature `render`, `Diagnostic::render` shows the line itself.
//!
//! # Where to go next
//!
//! | to | see |
//! |---|---|
//! | Look far ahead, or backtrack | [`TokenBuffer`] |
//! | Let the parser steer the lexer | [`Lexer::set_mode`], [`Lexer::seek`] |
//! | Name a token in a message | [`TokenKind`], [`Lexer::token_text`] |
//! | Use `lex` in an action | [`Context`] |
//! | Keep blanks and comments | [`Lossless`] |
//! | Lex input that comes in parts | `Stream` for a reader, [`Feeder`] without I/O |
//! | Lex again after an edit | [`Relexer`] |
//! | Read a file that may not be UTF-8 | [`decode`] |
//! | Write code for any lexer | [`Grammar`] |
//!
//! # Features
//!
//! With no features, the crate has no dependencies and is `no_std`, though it needs `alloc`. The tokens are the same
//! with any features. On a processor without compare-and-swap, such as a Cortex-M0, a lexer and a `Diagnostic` are
//! not `Send` or `Sync`.
//!
//! | feature | default | adds |
//! |---|---|---|
//! | `std` | on | `Stream` and `decode::Reader`, and detection of the processor's vectors at run time. |
//! | `simd` | on | Vector code on x86-64 and aarch64. Without it the crate has no `unsafe`. |
//! | `simdutf8` | on | The crate of that name, which speeds up a stream of text that is not ASCII. |
//! | `render` | off | `Diagnostic::render`, by the crate `annotate-snippets`. |
//! | `miette` | off | `Diagnostic` implements that crate's trait, with its severity and a label for its span. |

#![no_std]
#![allow(clippy::inline_always, reason = "the path from a match to an item must be inlined into the caller")]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod arch;
mod buffer;
mod characters;
mod cold;
pub mod decode;
mod diagnostic;
#[doc(hidden)]
pub mod escape;
mod grammar;
mod input;
mod kind;
mod lazy_drop;
mod lexer;
mod line_index;
mod lossless;
mod matcher;
mod message;
#[cfg(feature = "miette")]
mod miette;
#[doc(hidden)]
pub mod private;
mod relex;
#[cfg(feature = "render")]
#[doc(hidden)]
pub mod render;
mod shared;
#[cfg(any(feature = "__sources", test))]
#[doc(hidden)]
pub mod sources;
mod span;
mod stream;
#[doc(hidden)]
pub mod testing;
#[doc(hidden)]
pub mod token_text;
mod version;

/// The payload of a `(text)` token whose text may be joined or computed.
#[doc(no_inline)]
pub use alloc::borrow::Cow;
pub use buffer::{TokenBuffer, Tokenized};
pub use diagnostic::{Diagnostic, Severity};
pub use grammar::{Context, Grammar, InputKind, Item};
pub use input::Input;
pub use kind::TokenKind;
pub use lexer::Lexer;
pub use line_index::{LineIndex, Position};
pub use lossless::{Lossless, Piece};
pub use relex::{Change, InvalidEdit, Kept, Relexer};
pub use span::{Span, Spanned};
pub use stream::{Feeder, InvalidUtf8, Window};
#[cfg(feature = "std")]
pub use stream::{Stream, StreamMap};
