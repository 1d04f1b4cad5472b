//! Turns pest's failures into messages, and finds the next item.

use pest::Parser;
use pest::error::{Error, ErrorVariant, InputLocation};

use super::habits::{habit_in_context, habit_in_item, habit_in_rule, word_at};
use super::{CLAUSE_WORDS, ITEM_WORDS, Reader, Rule, SpecParser};
use crate::report::Problem;

/// What to call the things that may come next. The first entry that pest asked for is used.
const EXPECTED: [(Rule, &str); 20] = [
    (Rule::word_by, "`by`"),
    (Rule::word_to, "`to`"),
    (Rule::word_extends, "`;` or `extends`"),
    (Rule::equals, "`=` or `;`"),
    (Rule::semicolon, "`;`"),
    (Rule::pattern, "a pattern"),
    (Rule::number, "a number"),
    (Rule::severity, "`error` or `warning`, and a message"),
    (Rule::word_followed, "`followed by`"),
    (Rule::rust_block, "Rust code in braces"),
    (Rule::rust_type, "a Rust type"),
    (Rule::rust_path, "the name of a trait"),
    (Rule::reference, "a capture or a literal"),
    (Rule::string, "text in double quotes"),
    (Rule::arrow, "`=>`"),
    (Rule::brace, "`{`"),
    (Rule::close, "`)`"),
    (Rule::open, "`(`"),
    (Rule::name, "a name"),
    (Rule::token_body, "a token's name"),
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
        "skip" => "`skip PATTERN;`",
        "on" => "`on PATTERN => { rust };`",
        "mode" => "`mode name { rules }`",
        "state" => "`state Type;`",
        "rust" => "`rust { items }`",
        "remove" => "`remove Name;`",
        "derive" => "`derive Trait, Other;` or `derive Trait for Kind;`",
        "test" => "`test \"input\" => Name Other(\"text\") error \"message\";`",
        "followed" => "`followed by PATTERN`",
        "not" => "`not followed by CLASS`",
        "limit" => "`limit 40 error \"message\"` or `limit capture to 40 warning \"message\"`",
        "text" => "`text capture \"literal\" …`",
        "error" | "warning" => "`error \"message\"` or `warning \"message\"`",
        "unclosed" => "`unclosed error \"message\"`",
        "recover" => "`recover to PATTERN`",
        "code" => "`code 32`",
        "push" | "goto" => "`push mode` or `goto mode`",
        _ => return None,
    })
}

fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

impl Reader<'_, '_> {
    /// Reports the item at the offset, and moves past it. `None` if its end cannot be found.
    pub(super) fn recover(&mut self, error: &Error<Rule>) -> Option<()> {
        let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
        let at = self.offset + at;
        let expected = match &error.variant {
            ErrorVariant::ParsingError { positives, .. } => positives.as_slice(),
            ErrorVariant::CustomError { .. } => &[],
        };
        let (problem, resume) = self
            .unclosed_group()
            .or_else(|| self.missing_semicolon(at))
            .or_else(|| self.runaway_literal(at))
            .unwrap_or_else(|| (self.describe(at, expected), self.end_of_item()));
        self.problems.push(problem);
        let skipped = &self.text[self.offset..resume?];
        self.file.unparsed_names.extend(words(skipped).take(2).map(str::to_owned));
        self.preamble = super::Preamble::default();
        self.offset = resume?;
        Some(())
    }

    fn end_of_item(&self) -> Option<usize> {
        let rest = &self.text[self.offset..];
        let len = SpecParser::parse(Rule::bad_item, rest).ok()?.next()?.as_str().len();
        (len > 0 && !rest[len..].starts_with('{')).then_some(self.offset + len)
    }

    /// An ordinary item inside `tokens { … }`.
    fn unclosed_group(&mut self) -> Option<(Problem, Option<usize>)> {
        let word = word_at(&self.text[self.offset..]);
        let group = self.group.as_ref()?.name.at;
        SpecParser::parse(Rule::item, &self.text[self.offset..]).ok()?;
        self.group = None;
        let at = self.location(self.offset, self.offset + word.len());
        let problem =
            Problem::error(at, format!("`{word}` cannot stand inside a `tokens` block")).related(group, "the block");
        Some((
            problem.help("each entry is `Name = PATTERN;`, with no word before it; or is the block's `}` missing?"),
            Some(self.offset),
        ))
    }

    /// Whether a `;` before the error, its line or its item word would make two good items.
    fn missing_semicolon(&self, at: usize) -> Option<(Problem, Option<usize>)> {
        let item = &self.text[self.offset..at];
        let start_of = |word: &str| word.as_ptr().addr() - self.text.as_ptr().addr();
        let last_word = words(item).next_back().map(start_of);
        let item_word = words(item).rfind(|word| ITEM_WORDS.contains(word)).map(start_of);
        let line = item.rfind('\n').map(|len| self.offset + len);
        [item_word, line, last_word, Some(at)].into_iter().flatten().find_map(|cut| {
            let before = &self.text[self.offset..cut];
            let after = self.text[cut..].trim_start();
            let mended = format!("{before}\n;");
            let pieces: Vec<_> = SpecParser::parse(self.item_rule(), &mended).ok()?.flatten().collect();
            let starts_entry = self.group.is_some() && after[word_at(after).len()..].trim_start().starts_with('=');
            if !(after.is_empty()
                || starts_entry
                || ITEM_WORDS.contains(&word_at(after))
                || SpecParser::parse(self.item_rule(), after).is_ok())
            {
                return None;
            }
            let is_leaf = |piece: &&super::Pair<'_>| {
                piece.as_rule() == Rule::rust_block || (*piece).clone().into_inner().next().is_none()
            };
            let end = pieces
                .iter()
                .filter(is_leaf)
                .map(|piece| piece.as_span().end())
                .filter(|&end| end <= before.len())
                .max()?;
            let end = self.offset + before[..end].trim_end().len();
            let end = end
                + usize::from(
                    self.text[end..].starts_with('}') && pieces.iter().any(|piece| piece.as_rule() == Rule::count),
                );
            Some((
                Problem::error(self.location(end, end), "missing `;`").help("add a `;` here: every item ends with one"),
                Some(cut),
            ))
        })
    }

    /// A literal that runs over a line end before the error is most likely missing its quote.
    fn runaway_literal(&self, at: usize) -> Option<(Problem, Option<usize>)> {
        let mut start = self.offset;
        while start < at {
            let rest = &self.text[start..];
            let rules = [Rule::string, Rule::class, Rule::regex, Rule::rust_block];
            let len = match rules.iter().find_map(|&rule| {
                rest.starts_with(['"', '[', '/', '{']).then(|| SpecParser::parse(rule, rest).ok())??.next()
            }) {
                Some(piece) if piece.as_rule() == Rule::string && piece.as_str().contains('\n') => {
                    let line_end = start + piece.as_str().find('\n')?;
                    let problem =
                        Problem::error(self.location(start, line_end), "this literal is not closed on its line");
                    return Some((
                        problem.help(
                            r#"add the closing `"`; inside a literal, write `\"` for a quote and `\\` for a backslash"#,
                        ),
                        Some(line_end),
                    ));
                }
                Some(piece) => piece.as_str().len(),
                None if rest.starts_with("//") => rest.find('\n')?,
                None if rest.starts_with(['"', '[', '/', '{']) => return None,
                None => rest.chars().next()?.len_utf8(),
            };
            start += len;
        }
        None
    }

    fn describe(&self, at: usize, expected: &[Rule]) -> Problem {
        let (item, rest) = (&self.text[self.offset..], &self.text[at..]);
        let first_word = word_at(item);
        let starts_well = ITEM_WORDS.contains(&first_word) || (self.group.is_some() && !first_word.is_empty());
        if !starts_well {
            let (len, message, help) = habit_in_item(item);
            return Problem::error(self.location(self.offset, self.offset + len), message).help(help);
        }
        if let Some(start) = self.open_block(at, expected) {
            let problem = Problem::error(self.location(start, start + 1), "this Rust code does not end");
            return problem.help("a bracket or a quote in it is missing its partner");
        }
        let in_pattern = expected.iter().any(|rule| matches!(rule, Rule::pattern | Rule::class));
        let is_bad_literal =
            rest.starts_with('\'') || (rest.starts_with('"') && SpecParser::parse(Rule::string, rest).is_err());
        let habit = habit_in_context(&self.text[self.offset..at], rest, self.group.is_some())
            .or_else(|| habit_in_rule(rest).filter(|_| in_pattern || is_bad_literal));
        if let Some((len, message, help)) = habit {
            return Problem::error(self.location(at, at + len), message).help(help);
        }
        let len = word_at(rest).len().max(rest.chars().next().map_or(0, char::len_utf8));
        let found = if rest.is_empty() { "the end of the file".to_owned() } else { format!("`{}`", &rest[..len]) };
        let wanted =
            EXPECTED.iter().find(|(rule, _)| expected.contains(rule)).map_or("something else", |entry| entry.1);
        let wanted = if first_word == "let" && wanted.starts_with("`=`") { "`=`" } else { wanted };
        let at_end = self.text.trim_end().len().min(at);
        let problem = Problem::error(self.location(at_end, at_end + len), format!("expected {wanted}, found {found}"));
        problem.help(self.usage(at, wanted))
    }

    /// Where a block of Rust starts that pest could not get to the end of.
    fn open_block(&self, at: usize, expected: &[Rule]) -> Option<usize> {
        if expected.contains(&Rule::rust_block) && self.text[at..].starts_with('{') {
            return Some(at);
        }
        expected
            .iter()
            .any(|rule| matches!(rule, Rule::rust_open | Rule::rust_close | Rule::rust_newline))
            .then_some(())?;
        let item = &self.text[self.offset..at];
        let after = item.find("=>").unwrap_or(0);
        item[after..].find('{').map(|len| self.offset + after + len)
    }

    /// How the clause or the item around an error is written.
    fn usage(&self, at: usize, wanted: &str) -> String {
        let (before, found) = (&self.text[self.offset..at], word_at(&self.text[at..]));
        let item = if self.group.is_some() { "token" } else { word_at(before) };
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
            .filter(|_| item != "test" && !wanted.contains(';'));
        match clause.and_then(form) {
            Some(form) => format!("the clause is written {form}"),
            None if self.group.is_some() => "an entry of a `tokens` block is written `Name = PATTERN;`".to_owned(),
            None => format!("the item is written {}", form(item).unwrap_or_default()),
        }
    }
}
