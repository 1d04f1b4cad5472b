//! Words pest's failures: what was expected, and how the item is written.

use super::grammar::Production;
use super::habits::{habit_in_context, habit_in_item, habit_in_rule, literal_at, unquoted_message};
use super::reader::Reader;
use super::words::{CLAUSE_WORDS, item_word, word_at, words};
use crate::report::Problem;

/// What to call the things that may come next. The first entry that pest asked for is used.
const EXPECTED: [(Production, &str); 24] = [
    (Production::word_by, "`by`"),
    (Production::word_to, "`to`"),
    (Production::word_enum, "`enum`"),
    (Production::word_extends, "`;` or `extends`"),
    (Production::equals, "`=` or `;`"),
    (Production::semicolon, "`;`"),
    (Production::word_for, "`for Token` or `for Kind`"),
    (Production::value_path, "a message in double quotes, or a Rust value"),
    (Production::module_path, "the path of a crate or a module"),
    (Production::pattern, "a pattern"),
    (Production::number, "a number"),
    (Production::severity, "`error` or `warning`, and a message"),
    (Production::word_followed, "`followed by`"),
    (Production::rust_block, "Rust code in braces"),
    (Production::rust_type, "a Rust type"),
    (Production::rust_path, "the name of a trait"),
    (Production::reference, "a capture or a literal"),
    (Production::string, "text in double quotes"),
    (Production::arrow, "`=>`"),
    (Production::brace, "`{`"),
    (Production::close, "`)`"),
    (Production::open, "`(`"),
    (Production::name, "a name"),
    (Production::token_body, "a token's name"),
];

/// How an item or a clause is written, by its first word.
fn form(word: &str) -> Option<&'static str> {
    Some(match word {
        "lexer" => "`lexer Name;` or `lexer Name extends \"base.lex\";`",
        "input" => "`input utf8;`, `input latin1;` or `input bytes;`",
        "let" => "`let name = PATTERN;`",
        "token" => {
            "`token Name = PATTERN;`, `token Name(text) = PATTERN;` or `token Name(Type) = PATTERN => { rust };`"
        }
        "tokens" => "`tokens group { Name = PATTERN; … }`",
        "words" => "`words \"if else\";` or `words i\"if else\" prefix T_ code 7;`",
        "include" => "`include \"keywords.lex\";`",
        "skip" => "`skip PATTERN;` or `skip Name = PATTERN;`",
        "more" => "`more PATTERN;`",
        "on" => "`on PATTERN => { rust };`",
        "mode" => "`mode name { rules }` or `mode name, other { rules }`",
        "after" => "`after Name, group { rules }` or `not after Name, group { rules }`",
        "runtime" => "`runtime my_crate::lexer_runtime;`",
        "enum" => "`pub enum Name for Token;`, or `pub enum Name for Kind { First, Second = 10 }`",
        "state" => "`state Type;`",
        "rust" => "`rust { items }` or `rust \"helpers.rs\";`",
        "remove" => "`remove Name;`",
        "derive" => "`derive Trait, Other;` or `derive Trait for Kind;`",
        "test" => "`test \"input\" => Name Other(\"text\") error \"message\";`",
        "followed" => "`followed by PATTERN`",
        "not" => "`not followed by PATTERN`",
        "limit" => {
            "`limit 40 error \"message\"`, `limit 63 bytes error \"message\"` or `limit capture to 40 warning \"message\"`"
        }
        "text" => {
            "`text capture \"literal\" …`, where a part may be `lower(part)`, `upper(part)`, `replace(part, \"from\", \"to\")` or `char(part, 16)`"
        }
        "error" | "warning" => "`error \"message\"`, `warning \"message\"` or `error MyError::Variant`",
        "unclosed" => "`unclosed error \"message\"`",
        "recover" => "`recover to PATTERN`",
        "code" => "`code 32`",
        "push" | "goto" => "`push mode` or `goto mode`",
        _ => return None,
    })
}

impl Reader<'_, '_> {
    /// The problem with the current item, where pest failed at `at`. `open_rust` is where Rust
    /// starts, up to there, that does not end.
    pub(super) fn describe(&self, at: usize, expected: &[Production], open_rust: Option<usize>) -> Problem {
        let (item, rest) = (&self.text[self.offset..], &self.text[at..]);
        let first_word = word_at(item);
        if self.variants.is_some() && !item.starts_with('#') {
            let len = rest.chars().next().map_or(0, char::len_utf8);
            let problem = Problem::error(self.location(at, at + len), "expected a token's name, `,` or `}`");
            return problem.help("an entry is `Name,` or `Name = 10,`; a payload is declared by the token's rule");
        }
        let starts_well = item_word(item).is_some() || (self.group.is_some() && !first_word.is_empty());
        if !starts_well {
            let advice = habit_in_item(item);
            let at = self.location(self.offset, self.offset + advice.len);
            return advice.at(at);
        }
        if let Some(start) = open_rust {
            let problem = Problem::error(self.location(start, start + 1), "this Rust code does not end");
            return problem.help("a bracket or a quote in it is missing its partner");
        }
        if let Some((start, advice)) = unquoted_message(&self.text[self.offset..at], rest) {
            let at = self.location(self.offset + start, self.offset + start + advice.len);
            return advice.at(at);
        }
        let in_pattern = expected.iter().any(|rule| matches!(rule, Production::pattern | Production::class));
        let is_bad_literal = rest.starts_with('\'') || (rest.starts_with('"') && literal_at(rest).is_none());
        let habit = habit_in_context(&self.text[self.offset..at], rest, self.group.is_some())
            .or_else(|| habit_in_rule(rest).filter(|_| in_pattern || is_bad_literal));
        if let Some(advice) = habit {
            let at = self.location(at, at + advice.len);
            return advice.at(at);
        }
        let len = word_at(rest).len().max(rest.chars().next().map_or(0, char::len_utf8));
        let found = if rest.is_empty() { "the end of the file".to_owned() } else { format!("`{}`", &rest[..len]) };
        let wanted =
            EXPECTED.iter().find(|(rule, _)| expected.contains(rule)).map_or("something else", |entry| entry.1);
        let wanted = if first_word == "let" && wanted.starts_with("`=`") { "`=`" } else { wanted };
        let at_end = if rest.is_empty() { self.text.trim_end().len() } else { at };
        let problem = Problem::error(self.location(at_end, at_end + len), format!("expected {wanted}, found {found}"));
        problem.help(self.usage(at, wanted))
    }

    /// How the clause or the item around an error is written.
    fn usage(&self, at: usize, wanted: &str) -> String {
        let (before, found) = (&self.text[self.offset..at], word_at(&self.text[at..]));
        let item = item_word(&self.text[self.offset..]).unwrap_or("");
        if matches!(item, "words" | "include") && !before.contains(['=', '(']) {
            return format!("the item is written {}", form(item).unwrap_or_default());
        }
        let item = if self.group.is_some() { "token" } else { item };
        if item == "error" {
            return "the item is written `error MyError;`".to_owned();
        }
        if CLAUSE_WORDS.contains(&found) && item == "let" && wanted == "`;`" {
            return "a `let` names a pattern only; put clauses on the `token` or `skip` rule that uses it".to_owned();
        }
        if CLAUSE_WORDS.contains(&found) && before.trim_end().ends_with('}') {
            return "clauses come before the action".to_owned();
        }
        if CLAUSE_WORDS.contains(&found) && wanted == "a pattern" {
            return format!(
                "`{found}` starts a clause, so it cannot name a pattern; to match the word, write `\"{found}\"`"
            );
        }
        let clause = words(before)
            .rev()
            .take(3)
            .find(|word| CLAUSE_WORDS.contains(word))
            .filter(|_| !["test", "after"].contains(&item) && !wanted.contains(';'));
        match clause.and_then(form) {
            Some(form) => format!("the clause is written {form}"),
            None if self.group.is_some() => "an entry of a `tokens` block is written `Name = PATTERN;`".to_owned(),
            None => format!("the item is written {}", form(item).unwrap_or_default()),
        }
    }
}
