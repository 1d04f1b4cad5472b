//! Counts, bytes and rules, as reports write them.

use lexgen::internal::{Location, ModeId, Program, Rank, Sources, Yields};

/// What a part of a report is, for a caller that has colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    /// A heading.
    Strong,
    /// A position or a label.
    Faint,
    /// An error, or the old side of a difference.
    Bad,
    /// A token, or the new side of a difference.
    Good,
    /// A warning.
    Caution,
}

/// Marks up a part of a report.
pub type Paint<'a> = &'a dyn Fn(Tone, &str) -> String;

/// A text with more characters than this is shown by its ends.
const LONGEST_TEXT: usize = 120;
const SHOWN_END: usize = 30;

/// "1 token", "2 tokens".
#[must_use]
pub fn counted(count: usize, noun: &str) -> String {
    let ending = if noun.ends_with('s') { "es" } else { "s" };
    format!("{count} {noun}{}", if count == 1 { "" } else { ending })
}

/// Bytes as a lexer shows them: what is not UTF-8 is written as `\xFF`.
#[must_use]
pub fn lossless(bytes: &[u8]) -> String {
    let mut text = String::new();
    let _ = lexgen_runtime::Input::write(bytes, &mut text);
    text
}

/// As a spec would write the string.
#[must_use]
pub fn quoted(bytes: &[u8], is_text: bool) -> String {
    if is_text {
        lexgen_runtime::escape::escaped(&format!("{:?}", String::from_utf8_lossy(bytes))).into_owned()
    } else {
        format!("\"{}\"", bytes.escape_ascii().to_string().replace("\\'", "'"))
    }
}

/// [`quoted`], but a long text is shown by its ends and its length.
#[must_use]
pub fn abridged(bytes: &[u8], is_text: bool) -> String {
    let starts = || (0..bytes.len()).filter(|&at| !is_text || bytes[at] & 0xC0 != 0x80);
    match (starts().count(), starts().nth(SHOWN_END), starts().nth_back(SHOWN_END - 1)) {
        (len, Some(head), Some(tail)) if len > LONGEST_TEXT => {
            format!("{} … {} ({len} characters)", quoted(&bytes[..head], is_text), quoted(&bytes[tail..], is_text))
        }
        _ => quoted(bytes, is_text),
    }
}

/// `calc.lex:12`.
#[must_use]
pub fn file_and_line(sources: &Sources, at: Location) -> String {
    format!("{}:{}", sources.path(at.file).display(), sources.line(at))
}

/// The name of a rule's token, or else its first word and its line.
pub(crate) fn rule_name(program: &Program, sources: &Sources, rank: Rank) -> String {
    let (rule, name) = (program.rule(rank), program.rule_name(rank));
    match rule.yields {
        Yields::Token(_) | Yields::Skip(Some(_)) => name.to_owned(),
        _ if rule.at.is_inherited() => {
            let file = sources.path(rule.at.file).file_name().unwrap_or_default();
            format!("{name} ({}:{})", file.display(), sources.line(rule.at))
        }
        _ => format!("{name} (line {})", sources.line(rule.at)),
    }
}

/// "after `A`" for the tokens of an after class. `None` for class 0, which stands for all the others.
pub(crate) fn after_name(program: &Program, class: usize) -> Option<String> {
    let tokens = program.interface.tokens.iter().zip(&program.after_classes);
    let mut names = tokens.filter(|&(_, &own)| class != 0 && usize::from(own) == class).map(|(token, _)| &token.name);
    let first = names.next()?;
    Some(match (names.next(), names.count()) {
        (None, _) => format!("after {first}"),
        (Some(second), 0) => format!("after {first} or {second}"),
        (Some(_), more) => format!("after {first} or {} others", more + 1),
    })
}

/// The mode that a user has named.
///
/// # Errors
/// A message that lists the modes.
pub fn mode_named(program: &Program, wanted: &str) -> Result<ModeId, String> {
    let names: Vec<_> = program.interface.modes.iter().map(|mode| &*mode.name.text).collect();
    let index = names.iter().position(|&name| name == wanted);
    index.map(ModeId::new).ok_or_else(|| format!("the spec has no mode `{wanted}`; it has `{}`", names.join("`, `")))
}
