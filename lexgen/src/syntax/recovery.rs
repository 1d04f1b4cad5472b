//! After a syntax error: guesses the slip behind it, and finds the next item.

use pest::error::{ErrorVariant, InputLocation};

use super::ast::{ItemKind, Name};
use super::grammar::{Failure, Production, parse_as};
use super::habits::TRIPLE_QUOTES;
use super::item_text::ItemText;
use super::reader::{Pending, Reader};
use super::scan::{Kind, Lexeme, Scanner};
use super::words::{is_item_word, item_word, word_at, words};
use crate::report::Problem;

impl Reader<'_, '_> {
    /// Reports the item at the offset, and moves past it.
    pub(super) fn recover(&mut self, written: &ItemText, failure: &Failure) {
        let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = failure.location;
        let at = self.offset + at;
        let expected = match &failure.variant {
            ErrorVariant::ParsingError { positives, .. } => positives.as_slice(),
            ErrorVariant::CustomError { .. } => &[],
        };
        if self.leave_unclosed_block() || self.add_missing_semicolon(&written.text, at) {
            return;
        }
        let open_rust = written.open_rust.map(|start| self.offset + start).filter(|&start| start <= at);
        let described = || (self.describe(at, expected, open_rust), self.end_of_item());
        let (problem, end) = self.bad_literal(at).unwrap_or_else(described);
        self.problems.push(problem);
        if end.is_none() {
            self.searched_in_vain += self.text.len() - self.offset;
        }
        self.pass_broken_item(end.unwrap_or_else(|| self.next_item_by_indentation()));
    }

    /// Keeps what can be told of an item that does not parse: its kind, its range and its name.
    fn pass_broken_item(&mut self, end: usize) {
        let (text, kind) = (self.text[self.offset..end].trim_end(), self.current_kind());
        let has_first_word = self.group.is_none() && self.variants.is_none();
        let rest = if has_first_word { text[word_at(text).len()..].trim_start() } else { text };
        let (name, start) = (word_at(rest), self.offset + text.len() - rest.len());
        let is_named = match kind {
            ItemKind::Skip => parse_as(Production::skip_name, rest).is_ok(),
            _ => kind.defines_name() && !name.is_empty() && word_at(text) != "pub",
        };
        let name = is_named.then(|| Name { text: name.to_owned(), at: self.location(start, start + name.len()) });
        self.add_item(kind, name, self.offset + text.len(), true);
        // A block takes all that is defined in it along.
        let is_block = matches!(kind, ItemKind::Mode | ItemKind::After | ItemKind::Group | ItemKind::Enum);
        self.file.unparsed_names.extend(words(text).take(if is_block { usize::MAX } else { 2 }).map(str::to_owned));
        self.pending = Pending::default();
        self.offset = end;
    }

    /// The end of the current item, if its brackets and quotes show where that is.
    fn end_of_item(&self) -> Option<usize> {
        for lexeme in self.scan(self.offset).skipping_blocks() {
            match lexeme.text {
                // What is left open may hide the item's `;`.
                text if !lexeme.is_closed || (lexeme.kind == Kind::String && text.contains('\n')) => return None,
                "}" => return (lexeme.start > 0).then_some(self.offset + lexeme.start),
                text if text == ";" || (text == "," && self.variants.is_some()) => {
                    return Some(self.offset + lexeme.end());
                }
                _ => {}
            }
        }
        Some(self.text.len())
    }

    /// The next line that looks like an item and is not indented under the current one, or the end of the text.
    fn next_item_by_indentation(&self) -> usize {
        let indentation = |line: &str| line.len() - line.trim_start().len();
        let line_start = self.text[..self.offset].rfind('\n').map_or(0, |end| end + 1);
        let own = indentation(&self.text[line_start..]);
        let mut start = self.offset;
        for line in self.text[self.offset..].split_inclusive('\n') {
            let code = line.trim_start();
            let starts_item = item_word(code).is_some() || (self.group.is_some() && !word_at(code).is_empty());
            let closes_block = code.starts_with('}') && indentation(line) < own;
            if start > self.offset && ((starts_item && indentation(line) <= own) || closes_block) {
                break;
            }
            start += line.len();
        }
        start
    }

    /// Ends a `tokens` block or the list of an `enum` if an ordinary item stands in it.
    fn leave_unclosed_block(&mut self) -> bool {
        let is_in_list = self.variants.is_some() || self.group.is_some();
        let Some((block, ..)) = self.open_blocks().next().filter(|_| is_in_list) else { return false };
        let rest = &self.text[self.offset..];
        if parse_as(
            Production::item,
            &ItemText::new(rest, Scanner::new(rest, false).with_raw_literals(self.file.has_raw_literals), false).text,
        )
        .is_err()
        {
            return false;
        }
        let (place, entry) = if self.variants.is_some() {
            ("the list of an `enum`", "`Name,` or `Name = 10,`")
        } else {
            ("a `tokens` block", "`Name = PATTERN;`")
        };
        let word = word_at(rest);
        let at = self.location(self.offset, self.offset + word.len());
        let problem = Problem::error(at, format!("`{word}` cannot stand inside {place}"));
        let help = format!("each entry is {entry}, with no word before it; or is the block's `}}` missing?");
        self.problems.push(problem.related(block.at, "the block").help(help));
        self.end_block(self.text[..self.offset].trim_end().len())
    }

    /// Takes the item as it is, if one more `;` would make it and the next one good. pest may have
    /// read on into the next item before it failed at `at`, so there are several places to try.
    fn add_missing_semicolon(&mut self, written: &str, at: usize) -> bool {
        let item = &written[..at - self.offset];
        let start_of = |word: &str| self.offset + (word.as_ptr().addr() - item.as_ptr().addr());
        let last_word = words(item).next_back().map(start_of);
        let item_word = words(item).rfind(|word| is_item_word(word)).map(start_of);
        let line = item.rfind('\n').map(|len| self.offset + len);
        for cut in [item_word, line, last_word, Some(at)].into_iter().flatten() {
            let kept = written[..cut - self.offset].trim_end();
            let mended = format!("{kept};");
            let Some(item) = parse_as(self.next_production(), &mended).ok().filter(|_| self.starts_item(cut)) else {
                continue;
            };
            self.limit = self.offset + kept.len();
            let problem = Problem::error(self.location(self.limit, self.limit), "missing `;`");
            self.problems.push(problem.help("add a `;` here: every item ends with one").replace_with(";"));
            self.item(&item);
            (self.offset, self.limit) = (self.limit, self.text.len());
            return true;
        }
        false
    }

    /// Whether an item, or the end of the text, comes next after `offset`.
    fn starts_item(&self, offset: usize) -> bool {
        let rest = self.text[offset..].trim_start();
        let starts_entry = self.group.is_some() && rest[word_at(rest).len()..].trim_start().starts_with('=');
        if word_at(rest) == "error" {
            // More likely a clause than an item.
            return false;
        }
        let parses = || parse_as(self.next_production(), &self.item_text(self.text.len() - rest.len()).text).is_ok();
        rest.is_empty() || starts_entry || is_item_word(word_at(rest)) || parses()
    }

    /// Looks before `at` for a literal or a regex that did not end where it was meant to, which
    /// makes nonsense of what follows. Returns the problem, and where to go on.
    fn bad_literal(&self, at: usize) -> Option<(Problem, Option<usize>)> {
        let mut before =
            self.scan(self.offset).take_while(|lexeme| self.offset + lexeme.start < at && lexeme.is_closed);
        before.find_map(|lexeme| self.check_literal(lexeme))
    }

    fn check_literal(&self, lexeme: Lexeme<'_>) -> Option<(Problem, Option<usize>)> {
        let (start, end) = (self.offset + lexeme.start, self.offset + lexeme.end());
        if lexeme.kind == Kind::String && self.text[start..].starts_with("\"\"\"") {
            let problem = Problem::error(self.location(start, start + 3), "a literal ends at its second quote");
            return Some((problem.help(TRIPLE_QUOTES), None));
        }
        // A list of words is meant to span lines, unless it has run on into another item.
        let is_list = word_at(&self.text[self.offset..]) == "words" && !lexeme.text.contains(';');
        if lexeme.kind == Kind::String && !is_list {
            let line_end = start + lexeme.text.find('\n')?;
            let problem = Problem::error(self.location(start, line_end), "this literal is not closed on its line");
            let help = r#"add the closing `"`; inside a literal, write `\"` for a quote and `\\` for a backslash"#;
            return Some((problem.help(help), Some(line_end)));
        }
        // A regex whose closing slash has text right behind it, and another slash before any blank.
        let mut behind = self.text[end..].bytes().take(REGEX_TAIL).take_while(|byte| !byte.is_ascii_whitespace());
        let is_meant = self.text[end..].starts_with([';', '"', '|']);
        if lexeme.kind != Kind::Regex || lexeme.text.starts_with('[') || is_meant || !behind.any(|byte| byte == b'/') {
            return None;
        }
        let problem = Problem::error(self.location(end - 1, end), "this `/` ends the regex");
        Some((problem.help(r"for a slash inside a regex, write `\/`").replace_with(r"\/"), self.end_of_item()))
    }
}

/// How far behind a regex to look for the slash that was meant to close it.
const REGEX_TAIL: usize = 200;
