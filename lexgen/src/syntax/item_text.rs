//! An item as pest gets it: cut off at its end, and with blanks in place of its Rust, its comments and
//! the text of its raw literals.

use super::scan::{Kind, Lexeme, Scanner};

/// Offsets in it are those in the item as written.
pub struct ItemText {
    pub text: String,
    /// Where Rust starts that does not end. The text stops after its first bracket.
    pub open_rust: Option<usize>,
}

impl ItemText {
    /// The item that `rest` starts with. In the list of an `enum`, a comma ends an entry.
    pub fn new(rest: &str, mut scanner: Scanner<'_>, is_variant: bool) -> Self {
        let mut text = String::new();
        while let Some(lexeme) = scanner.next() {
            let Lexeme { kind, start, is_closed, .. } = lexeme;
            if !is_closed && matches!(kind, Kind::Rust | Kind::Attribute) {
                text += &rest[text.len()..=start + usize::from(kind == Kind::Attribute)];
                return Self { text, open_rust: (kind == Kind::Rust).then_some(start) };
            }
            if kind == Kind::String && is_closed && lexeme.text.starts_with('r') {
                text.extend([&rest[text.len()..start], "\"", &" ".repeat(lexeme.text.len() - 2), "\""]);
                continue;
            }
            let blanked = match kind {
                Kind::Rust => start + 1..lexeme.end() - 1,
                Kind::Comment => start..lexeme.end(),
                _ => start..start,
            };
            text.extend([
                &rest[text.len()..blanked.start],
                &" ".repeat(blanked.len()),
                &rest[blanked.end..lexeme.end()],
            ]);
            if scanner.is_between_items() || (is_variant && matches!(lexeme.text, "," | "}")) {
                // A `;` may follow the brace that ends an item.
                let next = lexeme.text.ends_with('}').then(|| scanner.find(|next| next.kind != Kind::Comment));
                let end = next.flatten().filter(|next| next.text == ";").map_or(text.len(), |next| next.end());
                text += &rest[text.len()..end];
                return Self { text, open_rust: None };
            }
        }
        text += &rest[text.len()..];
        Self { text, open_rust: None }
    }
}
