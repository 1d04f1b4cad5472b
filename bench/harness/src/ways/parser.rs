//! A recursive-descent parser for what the languages have in common: brackets, lists and paths.

use super::Lex;
use super::session::Sums;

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
            $kinds::$name => $crate::ways::Role::Name,
            $kinds::$dot => $crate::ways::Role::Dot,
            $($kinds::$open)|+ => $crate::ways::Role::Open,
            $($kinds::$close)|+ => $crate::ways::Role::Close,
            $($kinds::$separator)|+ => $crate::ways::Role::Separator,
            _ => $crate::ways::Role::Other,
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
}

pub(super) fn parse<L: Parse>(text: &str) -> Sums {
    let mut parser = Parser::<L> { items: L::peekable(text), sums: Sums::default() };
    parser.list(0);
    parser.sums
}

struct Parser<'s, L: Parse> {
    items: L::Peekable<'s>,
    sums: Sums,
}

impl<L: Parse> Parser<'_, L> {
    /// The next token's role. Errors are passed over, since the sides raise different ones.
    fn peek(&mut self) -> Option<Role> {
        loop {
            match L::peek(&mut self.items) {
                Some(Role::Error) => self.bump(),
                role => return role,
            }
        }
    }

    fn bump(&mut self) {
        if let Some(item) = self.items.next()
            && let Some(token) = L::token(&item)
        {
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
