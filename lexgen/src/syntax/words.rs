//! The words of the spec language.

/// The words that start an item. None is reserved, since no name can stand there.
pub const ITEM_WORDS: [&str; 20] = [
    "lexer", "input", "let", "token", "tokens", "skip", "more", "on", "mode", "after", "state", "error", "runtime",
    "rust", "remove", "derive", "enum", "test", "words", "include",
];
/// The words that start a clause. They cannot name a pattern or a capture.
pub const CLAUSE_WORDS: [&str; 12] =
    ["followed", "not", "limit", "text", "error", "warning", "unclosed", "recover", "code", "push", "pop", "goto"];

/// The letters, digits and underscores that `text` starts with.
#[must_use]
pub fn word_at(text: &str) -> &str {
    &text[..text.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(text.len())]
}

/// The words in `text`.
pub fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// Whether `word` starts an item, and cannot also start a clause as `error` can.
pub fn is_item_word(word: &str) -> bool {
    ITEM_WORDS.contains(&word) && !CLAUSE_WORDS.contains(&word)
}

/// The word in [`ITEM_WORDS`] for the item that `text` starts.
pub fn item_word(text: &str) -> Option<&str> {
    let word = word_at(text);
    let rest = text[word.len()..].trim_start();
    match word {
        "pub" => Some("enum"),
        "not" if word_at(rest) == "after" => Some("after"),
        "error" if rest.starts_with('"') => None,
        _ => ITEM_WORDS.contains(&word).then_some(word),
    }
}
