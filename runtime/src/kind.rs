//! What every generated `Kind` can do.

use core::cmp::Ordering;
use core::fmt::Debug;
use core::hash::Hash;

/// What every `Kind` can do. A kind is a token without its payload, and `token.kind()` gives it.
///
/// `name`, `code` and `spelling` are also methods of a generated `Kind` itself. For the others, import this trait.
///
/// ```
/// use lexgen_runtime::TokenKind;
///
/// lexgen_macros::lexgen!(inline = r#"
///     lexer Pascal;
///     token Begin = i"begin" code 11;
///     token Assign = ":=" code 37;
///     token Name(text) = [a-z]+ code 50;
/// "#);
///
/// assert_eq!(Kind::all(), [Kind::Begin, Kind::Assign, Kind::Name]);
/// assert_eq!((Kind::Assign.name(), Kind::Assign.spelling()), ("Assign", Some(":=")));
/// assert_eq!((Kind::Begin.spec_literal(), Kind::keyword_for("BEGIN")), (Some("begin"), Some(Kind::Begin)));
/// assert_eq!(Kind::from_code(50), Some(Token::Name("x").kind()));
/// ```
pub trait TokenKind: Copy + Debug + Eq + Hash + 'static {
    /// Every kind, in the order of declaration.
    fn all() -> &'static [Self];

    /// The token's name in the spec.
    fn name(self) -> &'static str;

    /// The number that the spec's `code` clause gives.
    fn code(self) -> Option<u32>;

    /// The token's text, if it has just one spelling.
    fn spelling(self) -> Option<&'static str>;

    /// The kind for which `kind as u32` is `number`.
    #[must_use]
    fn from_number(number: u32) -> Option<Self> {
        Self::all().get(usize::try_from(number).ok()?).copied()
    }

    /// The first kind whose [`code`](Self::code) is `code`.
    #[must_use]
    fn from_code(code: u32) -> Option<Self> {
        Self::all().iter().copied().find(|kind| kind.code() == Some(code))
    }

    /// The token's literal as the spec has it, for a message such as "expected `begin`". Unlike
    /// [`spelling`](Self::spelling), it is also given for `i"begin"`, and for `"[" | "<:"` it is the first.
    /// `None` if a rule of the token is more than literals.
    #[must_use]
    fn spec_literal(self) -> Option<&'static str> {
        Self::literals().iter().find(|&&(_, _, is_first, kind)| is_first && kind == self).map(|literal| literal.0)
    }

    /// The keyword or the sign that has `text` as a literal, in either case if the spec writes `i"…"`. It takes
    /// no account of modes: of several kinds with one literal, it is the first.
    #[must_use]
    fn keyword_for(text: &str) -> Option<Self> {
        let all = Self::literals();
        let from = all.partition_point(|literal| compare_caseless(literal.0, text).is_lt());
        let mut alike = all[from..].iter().take_while(|literal| compare_caseless(literal.0, text).is_eq());
        alike.find(|&&(literal, is_caseless, ..)| is_caseless || literal == text).map(|literal| literal.3)
    }

    /// The kinds' literals, sorted by `compare_caseless`.
    #[doc(hidden)]
    #[must_use]
    fn literals() -> &'static [KindLiteral<Self>] {
        &[]
    }
}

/// A literal, whether it ignores case, whether it is its kind's first, and that kind.
pub type KindLiteral<K> = (&'static str, bool, bool, K);

/// Orders texts as if they were in lower case. As in `i"…"`, no character folds into ASCII.
#[must_use]
pub fn compare_caseless(one: &str, other: &str) -> Ordering {
    let fold = |character: char| {
        let lower = character.to_lowercase().next().unwrap_or(character);
        if lower.is_ascii() == character.is_ascii() { lower } else { character }
    };
    one.chars().map(fold).cmp(other.chars().map(fold))
}
