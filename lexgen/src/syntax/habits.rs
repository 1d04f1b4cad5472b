//! What people bring from flex, logos and regexes, and the form to write here.

use std::iter::once;

use super::scan::Scanner;
use super::snippet::Snippet;
use super::words::{CLAUSE_WORDS, ITEM_WORDS, word_at};
use crate::report::{Problem, did_you_mean};
use crate::source::Location;

pub const LOOK_AHEAD: &str = "after the rule's pattern, write `followed by PATTERN` or `not followed by PATTERN`";
pub const LOOK_BEHIND: &str = "to depend on the last token, put the rule in `after Name { … }` or `not after Name { … }`; \
    to require text before the token, match it too and keep a capture, as in `\"$\" name:[a-z]+ text name`";
pub const TRIPLE_QUOTES: &str = r##"to match three quotes, write `r#"""""#` or `"\"\"\""`"##;
pub const LAZY: &str = "repetition cannot be lazy: the longest match wins";

/// A problem that has no place yet.
pub struct Advice {
    /// The length of the offending text.
    pub len: usize,
    message: String,
    help: String,
    replacement: Option<String>,
}

impl Advice {
    fn replace_with(self, text: impl Into<String>) -> Self {
        Self { replacement: Some(text.into()), ..self }
    }

    pub fn at(self, at: Location) -> Problem {
        let mut problem = Problem::error(at, self.message).help(self.help);
        problem.fix = self.replacement.map(|text| (at, text));
        problem
    }
}

fn advice(len: usize, message: &str, help: impl Into<String>) -> Advice {
    Advice { len, message: message.to_owned(), help: help.into(), replacement: None }
}

/// If `digits`, which follow a backslash, start a byte in octal: their length, and the escape to write.
pub fn octal_escape(digits: &str) -> Option<(usize, String)> {
    let len = digits.bytes().take(3).take_while(|byte| matches!(byte, b'0'..=b'7')).count();
    let value = u8::from_str_radix(&digits[..len], 8).ok()?;
    Some((len, format!(r"\x{value:02X}")))
}

/// For an attribute other than `allow` before an item that is no `enum`. `code` is the text inside `#[ ]`.
pub fn misplaced_attribute(code: &Snippet) -> Problem {
    const NO_ATTRIBUTE: &str = "a rule is an item, not an attribute";
    let (message, help) = match word_at(code.text.trim_start()) {
        "regex" => (NO_ATTRIBUTE, "write `token Name(text) = /regex/;`, or `skip /regex/;`"),
        "token" => (NO_ATTRIBUTE, "write `token Name = \"text\";`"),
        "allow" => {
            ("here `allow` takes the names of a spec's warnings", "write it like `#[allow(shadowed, no_match)]`")
        }
        _ => (
            "only an `enum` item and its variants take an attribute other than `allow`",
            "write it like `#[repr(u16)] pub enum SyntaxKind for Kind;` or `pub enum Tok for Token { #[serde(skip)] Name }`",
        ),
    };
    Problem::error(code.at, message).help(help)
}

fn block_comment() -> Advice {
    advice(
        2,
        "a spec has no block comments",
        "start each line with `//`; to skip them in the input, write `skip \"/*\" until \"*/\";`",
    )
}

/// For text that starts no item.
pub fn habit_in_item(rest: &str) -> Advice {
    let word = word_at(rest);
    let first = rest.chars().next().map_or(0, char::len_utf8);
    if rest.starts_with("/*") {
        block_comment()
    } else if rest.starts_with("#[") {
        advice(2, "this attribute is never closed", "a bracket or a quote in it is missing its partner")
    } else if rest.starts_with('#') {
        advice(1, "comments start with `//`", "write `//` in place of `#`").replace_with("//")
    } else if rest.starts_with('%') {
        advice(
            1,
            "a spec has no `%` sections or options",
            "write items like `let digit = [0-9];` and `token Number(text) = digit+;`, in any order",
        )
    } else if let Some(mode) = rest.strip_prefix('<').map(word_at).filter(|mode| !mode.is_empty()) {
        let help = format!("put the rule in `mode {mode} {{ … }}`, and enter that with the clause `push {mode}`");
        advice(1 + mode.len(), "a start condition is written as a mode", help)
    } else if rest.starts_with(';') {
        advice(1, "this `;` ends nothing", "remove it").replace_with("")
    } else if word.is_empty() {
        advice(
            first,
            "expected an item",
            "a rule starts with `token Name =`, `skip` or `on`; if this goes on from the line before, remove the `;` there",
        )
    } else {
        unknown_item(word, rest[word.len()..].trim_start())
    }
}

fn unknown_item(word: &str, after: &str) -> Advice {
    let with_help = |help: String| advice(word.len(), &format!("`{word}` does not start an item"), help);
    if after.starts_with(['=', '[', '(']) && did_you_mean(word, ["skip"]).is_none() {
        return with_help(format!(
            "for a token write `token {word} = PATTERN;`, and to name a pattern `let {word} = PATTERN;`"
        ));
    }
    if CLAUSE_WORDS.contains(&word) {
        return with_help("this is a clause: it belongs before the `;` of its rule".to_owned());
    }
    match did_you_mean(word, ITEM_WORDS) {
        Some(near) => with_help(format!("did you mean `{near}`?")).replace_with(near),
        None => with_help(format!("items start with `{}`", ITEM_WORDS.join("`, `"))),
    }
}

/// The literal that comes first in `text`, if it is closed.
pub fn literal_at(text: &str) -> Option<&str> {
    Scanner::new(text, false).next().filter(|first| first.is_closed && first.text.starts_with('"')).map(|it| it.text)
}

/// The help for a lazy repetition that has `rest` after it.
pub fn until(rest: &str) -> String {
    let end = literal_at(rest).unwrap_or("\"*/\"");
    format!("to take everything up to the first {end}, write `until {end}`")
}

/// For text that is wrong because of what stands `before` it in its item.
pub fn habit_in_context(before: &str, rest: &str, is_in_group: bool) -> Option<Advice> {
    let (word, trimmed) = (word_at(rest), before.trim_end());
    let last_word = trimmed.rsplit(char::is_whitespace).next()?;
    Some(match rest.chars().next()? {
        ',' if is_in_group => {
            advice(1, "an entry of a `tokens` block ends with `;`", "write `;` in place of `,`").replace_with(";")
        }
        ',' if word_at(before) == "test" => {
            advice(1, "a test lists its tokens without commas", "remove the `,`").replace_with(" ")
        }
        '|' if rest.starts_with("|=") && word_at(before) == "let" => advice(
            2,
            "only `token` and `skip` take `|=`",
            format!("to add to a base's pattern, write `let {last_word} = {last_word} | PATTERN;`"),
        ),
        '>' if before.ends_with('-') => {
            advice(1, "a rule has no `->`", "write `skip PATTERN;` to drop a match, and `=> { … }` for an action")
        }
        '#' if last_word.ends_with('r') && rest.trim_start_matches('#').starts_with('"') => {
            let hashes = &rest[..rest.len() - rest.trim_start_matches('#').len()];
            advice(hashes.len() + 1, "this raw literal is never closed", format!("end it with `\"{hashes}`"))
        }
        ':' if before.ends_with("(?") => advice(1, "parentheses only group, and need no `?:`", "remove the `?:`"),
        '=' | '!' if before.ends_with("(?") => advice(1, "a pattern cannot look ahead", LOOK_AHEAD),
        '<' if before.ends_with("(?") => advice(1, "a pattern cannot look behind", LOOK_BEHIND),
        '0'..='9' if ["max", "maximum", "most", "maxlen", "max_len", "max_length", "length"].contains(&last_word) => {
            let help = format!("write `limit {word} error \"too long\"`, which reads the whole match and then cuts it");
            advice(word.len(), "a rule's length is bounded by `limit`", help)
        }
        '0'..='9' if last_word == "priority" => advice(
            word.len(),
            "a rule has no priority but its place",
            "of two matches of one length the earlier rule wins: move the rule up",
        ),
        first if trimmed.ends_with("=>") && word_at(before) != "test" => match first {
            '{' => return None,
            '|' => advice(
                1,
                "an action is a block, not a closure",
                "write `=> { text.parse()? }`: the block sees the match as `text`, and `lex`",
            ),
            _ if CLAUSE_WORDS.contains(&word) && word != "text" => {
                advice(word.len(), &format!("`{word}` is a clause, not an action"), "remove the `=>` before it")
            }
            _ => advice(word.len().max(first.len_utf8()), "an action needs braces", "write `=> { … };`"),
        },
        _ => return None,
    })
}

/// For a message without its quotes, whose first word was taken for a Rust value. `before` is the item up to `rest`.
/// Returns where in `before` the message starts.
pub fn unquoted_message(before: &str, rest: &str) -> Option<(usize, Advice)> {
    let (front, first) = before.trim_end().rsplit_once(' ')?;
    let has_severity = matches!(front.trim_end().rsplit(char::is_whitespace).next()?, "error" | "warning");
    let is_clause = has_severity && word_at(before) != "test" && front.trim_end().contains(char::is_whitespace);
    let tail = rest[..rest.find([';', '\n'])?].trim_end();
    let is_prose = word_at(first) == first && !word_at(tail).is_empty() && !tail.contains(['"', '\\', '=']);
    let message = format!("{}{tail}", &before[front.len() + 1..]);
    let advice = advice(message.len(), "a message stands in double quotes", format!("write `\"{message}\"`"));
    (is_clause && is_prose).then(|| (front.len() + 1, advice.replace_with(format!("\"{message}\""))))
}

/// For text that cannot go on a pattern.
pub fn habit_in_rule(rest: &str) -> Option<Advice> {
    let line = rest.lines().next()?;
    let first = line.chars().next()?;
    let after = &line[first.len_utf8()..];
    Some(match first {
        '{' => braces(after),
        '\'' => single_quotes(after),
        '.' if after.starts_with("*?") || after.starts_with("+?") => advice(3, LAZY, until(&after[2..])),
        '.' if after.starts_with('.') => {
            advice(2, "a range is written as a class", "write it like `[a-z]`; to match two dots, write `\"..\"`")
        }
        '…' => advice(first.len_utf8(), "a range is written as a class", "write it like `[a-z]`"),
        '.' => advice(
            1,
            "a bare `.` is not a pattern",
            r#"write `any` for any character, `[^\n]` for any but a line feed, or `"."` for a period"#,
        ),
        '\\' => {
            let escaped = after.chars().next()?;
            let help = match escaped {
                'p' | 'P' => r"write it in a class, like `[\p{L}]`".to_owned(),
                'd' | 'D' | 's' | 'S' | 'w' | 'W' => format!(r"write `[\{escaped}]`"),
                'n' | 'r' | 't' | '\\' | '"' => format!(r#"write `"\{escaped}"`"#),
                _ => format!("write `\"{escaped}\"`"),
            };
            advice(1 + escaped.len_utf8(), "an escape belongs in a literal or a class", help)
        }
        '^' => advice(1, "`^` is not a pattern", "write `line_start` for the start of a line, or `\"^\"` to match it"),
        '$' => advice(
            1,
            "`$` is not a pattern",
            r#"write `followed by [\r\n] | eof` for the end of a line, or `"$"` to match it"#,
        ),
        '<' if after.starts_with("<EOF>>") => {
            advice(7, "the end of the input is `eof`", "write `eof`").replace_with("eof")
        }
        '"' => advice(
            line.len(),
            "this literal is never closed",
            r#"add the closing `"`; inside a literal, write `\"` for a quote and `\\` for a backslash"#,
        ),
        '[' => advice(
            line.len(),
            "this class is never closed",
            r#"add the closing `]`; inside a class write `\[`, `\]` and `\\`, and to match a bracket alone write `"["`"#,
        ),
        '/' if after.starts_with('*') => block_comment(),
        '/' if !line.contains(';') && rest[line.len()..].contains('/') => advice(
            line.len(),
            "a regex must end on its line",
            "put each line between slashes of its own: regexes side by side match one after the other",
        ),
        '/' => advice(
            1,
            "this regex is never closed",
            "add the closing `/`; for trailing context write `followed by`, and to match a slash `\"/\"`",
        ),
        '=' if after.starts_with('>') => return None,
        '=' => advice(
            1,
            "expected a pattern or `;`, found `=`",
            "only `token`, `skip` and `let` have a name and `=`; to match the sign, write `\"=\"`",
        ),
        '~' | '!' => advice(
            1,
            "patterns have no negation",
            "write a class like `[^a-z]`, a difference `a - b`, or `until \"end\"`",
        ),
        '0'..='9' => advice(
            word_at(line).len(),
            "a number is not a pattern",
            format!("to match it write `\"{}\"`; for a count, `x{{3}}`", word_at(line)),
        ),
        ';' | '}' | 'a'..='z' | 'A'..='Z' => return None,
        '“' | '”' => advice(first.len_utf8(), "literals take straight quotes", "write `\"`").replace_with("\""),
        _ => advice(
            first.len_utf8(),
            &format!("expected a pattern, found `{first}`"),
            format!("to match it, write `\"{first}\"`"),
        ),
    })
}

/// For a literal in single quotes. `after` follows the opening one.
fn single_quotes(after: &str) -> Advice {
    const MESSAGE: &str = "literals take double quotes";
    let (mut characters, mut text) = (after.chars(), String::new());
    while let Some(character) = characters.next() {
        match character {
            '\'' if !text.is_empty() => {
                let (len, literal) = (1 + after.len() - characters.as_str().len(), format!("\"{text}\""));
                return advice(len, MESSAGE, format!("write `{literal}`")).replace_with(literal);
            }
            '"' => text.push_str("\\\""),
            '\\' => match characters.next() {
                Some('\'') => text.push('\''),
                escaped => text.extend(once('\\').chain(escaped)),
            },
            _ => text.push(character),
        }
    }
    advice(1, MESSAGE, "write `\"…\"`")
}

fn braces(after: &str) -> Advice {
    let name = word_at(after);
    if !name.is_empty() && after[name.len()..].starts_with('}') && !name.starts_with(|c: char| c.is_ascii_digit()) {
        advice(name.len() + 2, "a pattern's name takes no braces", format!("write `{name}`")).replace_with(name)
    } else if after.starts_with(|c: char| c == ',' || c.is_ascii_digit()) {
        advice(1, "this count is not well formed", "write `{3}`, `{3,}` or `{0,3}`")
    } else {
        advice(1, "an action needs `=>` before it", "write `=> { … };`")
    }
}
