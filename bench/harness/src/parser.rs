//! A recursive-descent parser for what the languages have in common: brackets, lists and paths.

#![allow(clippy::inline_always, reason = "a cursor must add no call between the parser and the lexer")]

use std::marker::PhantomData;

use crate::lex::{Lex, Sums, Token};

/// Preprocessor conditions can leave C's brackets unbalanced.
const MAX_DEPTH: usize = 200;

/// What the parser makes of an item.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// An identifier.
    Name,
    /// A period.
    Dot,
    /// An opening bracket.
    Open,
    /// A closing bracket.
    Close,
    /// A comma or a semicolon.
    Separator,
    /// Any other token.
    Other,
    /// A lexical error.
    Error,
}

/// The [`Role`] of `$kind`, which is a variant of the enum `$kinds`. Oberon has names of its own.
#[macro_export]
macro_rules! role {
    (oberon, $kinds:ident, $kind:expr) => {
        $crate::role!($kinds, $kind; T_ID; T_DOT; T_LPAREN T_LBRACKET T_LBRACE; T_RPAREN T_RBRACKET T_RBRACE; T_COMMA T_SEMI)
    };
    ($language:ident, $kinds:ident, $kind:expr) => {
        $crate::role!($kinds, $kind; Identifier; Dot; LParen LBracket LBrace; RParen RBracket RBrace; Comma Semicolon)
    };
    ($kinds:ident, $kind:expr; $name:ident; $dot:ident; $($open:ident)+; $($close:ident)+; $($separator:ident)+) => {
        match $kind {
            $kinds::$name => $crate::Role::Name,
            $kinds::$dot => $crate::Role::Dot,
            $($kinds::$open)|+ => $crate::Role::Open,
            $($kinds::$close)|+ => $crate::Role::Close,
            $($kinds::$separator)|+ => $crate::Role::Separator,
            _ => $crate::Role::Other,
        }
    };
}

/// What a parser asks of a lexer, besides its tokens.
pub trait Parse: Lex {
    /// The lexer, able to show its next item.
    type Peekable<'s>: Iterator<Item = Self::Item<'s>>;
    /// Starts on a text.
    fn peekable(text: &str) -> Self::Peekable<'_>;
    /// Starts on a text, with a lexer that makes checkpoints.
    fn cloneable(text: &str) -> impl Iterator<Item = Self::Item<'_>> + Clone;
    /// The role of the next item.
    fn peek(items: &mut Self::Peekable<'_>) -> Option<Role>;
    /// The role of an item.
    fn role(item: &Self::Item<'_>) -> Role;
    /// All tokens, each with its text and span.
    fn collect(text: &str) -> Vec<impl Sized>;
    /// Stores the kind and span of every token, and returns how many there are.
    fn fill(text: &str) -> usize;
}

/// A side that can lex a whole text before the parser starts.
pub trait Buffer: Lex {
    /// Stores every token, and starts at the first.
    fn buffer(text: &str) -> impl Cursor;
}

/// Where the parser gets its tokens.
pub trait Cursor {
    /// The role of the next item.
    fn peek(&mut self) -> Option<Role>;
    /// Takes the next item, and gives it if it is a token.
    fn take(&mut self) -> Option<Token>;
}

/// Looks ahead by `peek`.
pub(crate) struct Peeking<'s, L: Parse>(pub(crate) L::Peekable<'s>);

impl<L: Parse> Cursor for Peeking<'_, L> {
    #[inline(always)]
    fn peek(&mut self) -> Option<Role> {
        L::peek(&mut self.0)
    }

    #[inline(always)]
    fn take(&mut self) -> Option<Token> {
        L::token(&self.0.next()?)
    }
}

/// Looks ahead by `clone().next()`.
pub(crate) struct Cloning<L, I>(pub(crate) I, pub(crate) PhantomData<L>);

impl<'s, L: Parse, I: Iterator<Item = L::Item<'s>> + Clone> Cursor for Cloning<L, I> {
    #[inline(always)]
    fn peek(&mut self) -> Option<Role> {
        self.0.clone().next().map(|item| L::role(&item))
    }

    #[inline(always)]
    fn take(&mut self) -> Option<Token> {
        L::token(&self.0.next()?)
    }
}

pub(crate) fn parse(cursor: impl Cursor) -> Sums {
    let mut parser = Parser { cursor, sums: Sums::default() };
    parser.list(0);
    parser.sums
}

struct Parser<C> {
    cursor: C,
    sums: Sums,
}

impl<C: Cursor> Parser<C> {
    /// The next token's role. Errors are passed over, since the sides raise different ones.
    fn peek(&mut self) -> Option<Role> {
        loop {
            match self.cursor.peek() {
                Some(Role::Error) => self.bump(),
                role => return role,
            }
        }
    }

    fn bump(&mut self) {
        if let Some(token) = self.cursor.take() {
            self.sums.add(&token);
        }
    }

    fn eat(&mut self, role: Role) -> bool {
        let is_next = self.peek() == Some(role);
        if is_next {
            self.bump();
        }
        is_next
    }

    fn list(&mut self, depth: usize) {
        while let Some(role) = self.peek() {
            match role {
                Role::Close if depth > 0 => return,
                Role::Open if depth < MAX_DEPTH => {
                    self.bump();
                    self.list(depth + 1);
                    self.eat(Role::Close);
                }
                Role::Name => self.path(),
                Role::Separator => {
                    self.bump();
                    self.sums.shared ^= depth;
                }
                _ => self.bump(),
            }
        }
    }

    fn path(&mut self) {
        self.bump();
        while self.eat(Role::Dot) && self.eat(Role::Name) {
            self.sums.shared ^= 1;
        }
    }
}
