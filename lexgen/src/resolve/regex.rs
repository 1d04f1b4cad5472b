//! Classes and `/regexes/`, through `regex-syntax`, and caseless literals.

use regex_syntax::ast::{self, Ast, ErrorKind, Flag};
use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look};

use crate::limits;
use crate::pattern::{Class, Node, Pattern};
use crate::report::Problem;
use crate::source::Location;
use crate::syntax::ast::Name;
use crate::syntax::{LAZY, LOOK_AHEAD, LOOK_BEHIND, octal_escape, word_at};

/// Where a part of a regex is written.
pub fn place(regex: &Name, span: &ast::Span) -> Location {
    // An escaped CRLF makes the file's text longer than the regex's.
    if regex.text.len() != regex.at.end - regex.at.start {
        return regex.at;
    }
    Location { start: regex.at.start + span.start.offset, end: regex.at.start + span.end.offset, ..regex.at }
}

/// The regex as it is written.
pub fn syntax_tree(regex: &Name) -> Result<Ast, Problem> {
    let nest_limit = u32::try_from(limits::NESTING).unwrap_or(u32::MAX);
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(nest_limit).build();
    parser.parse(&regex.text).map_err(|error| syntax_error(regex, &error))
}

fn syntax_error(regex: &Name, error: &ast::Error) -> Problem {
    let problem = Problem::error(place(regex, error.span()), error.kind().to_string());
    let (before, rest) = regex.text.split_at(error.span().start.offset);
    match error.kind() {
        ErrorKind::UnsupportedLookAround if rest.starts_with("(?<") => {
            Problem::error(problem.at, "a regex here cannot look behind").help(LOOK_BEHIND)
        }
        ErrorKind::UnsupportedLookAround => Problem::error(problem.at, "a regex here cannot look ahead").help(LOOK_AHEAD),
        ErrorKind::UnsupportedBackreference => match rest.strip_prefix('\\').and_then(octal_escape) {
            // A digit from 1 to 9, alone and outside a class, is a back-reference.
            Some((len, hex)) if len > 1 || rest.starts_with(r"\0") || before.rfind('[') > before.rfind(']') => {
                let mut span = *error.span();
                span.end.offset = span.start.offset + 1 + len;
                let problem = Problem::error(place(regex, &span), "a class or a regex has no octal escapes");
                problem.help(format!("write `{hex}`")).replace_with(hex)
            }
            _ => problem.help(r#"capture the opener and repeat it in `until`, outside the slashes: `"[" level:"="* "[" until ("]" level "]")`"#),
        },
        ErrorKind::FlagUnrecognized if rest.starts_with('&') => {
            let name = word_at(&rest[1..]);
            Problem::error(problem.at, "a regex cannot use a pattern's name")
                .help(format!("write `{name}` outside the slashes, as in `/a/ {name} /b/`, and define it with `let`"))
        }
        ErrorKind::RepetitionMissing | ErrorKind::RepetitionCountDecimalEmpty | ErrorKind::RepetitionCountUnclosed => {
            problem.help(r"put `\` before a `*`, `+`, `?` or `{` that stands for itself; a `let` can be used only outside the slashes")
        }
        ErrorKind::ClassRangeInvalid | ErrorKind::ClassRangeLiteral => problem.help(r"for a hyphen in a class, write `\-`"),
        _ => problem.help("classes and regexes have the syntax of the `regex` crate"),
    }
}

/// Parses a regex. Also returns a bound on the work of [`translate`], in class ranges.
pub fn parse(regex: &Name) -> Result<(Ast, usize), Problem> {
    let mut tree = syntax_tree(regex)?;
    super::negation::rewrite(&mut tree);
    let cost = ast::visit(
        &tree,
        Inspector { regex, folds_case: false, swaps_greed: false, outer_swaps_greed: Vec::new(), cost: 0 },
    )?;
    Ok((tree, cost))
}

/// Refuses what a longest-match DFA cannot honour, and adds up the cost of the classes.
struct Inspector<'r> {
    regex: &'r Name,
    folds_case: bool,
    /// Whether `(?U)` is on, which makes `*` lazy and `*?` greedy.
    swaps_greed: bool,
    /// The same for each open group, since a flag ends with its group.
    outer_swaps_greed: Vec<bool>,
    cost: usize,
}

impl Inspector<'_> {
    fn flags(&mut self, flags: Option<&ast::Flags>) {
        self.folds_case |= flags.and_then(|flags| flags.flag_state(Flag::CaseInsensitive)) == Some(true);
        self.swaps_greed = flags.and_then(|flags| flags.flag_state(Flag::SwapGreed)).unwrap_or(self.swaps_greed);
    }

    fn check_greedy(&self, repetition: &ast::Repetition) -> Result<(), Problem> {
        let is_exact = matches!(repetition.op.kind, ast::RepetitionKind::Range(ast::RepetitionRange::Exactly(_)));
        if repetition.greedy != self.swaps_greed || is_exact {
            return Ok(());
        }
        let cause = if self.swaps_greed { "`(?U)` makes this lazy; " } else { "" };
        let help = format!(r#"{cause}write `until` and the closer, outside the slashes, as in `"/*" until "*/"`"#);
        self.refuse(&repetition.op.span, LAZY, &help)
    }

    /// A class of up to so many ranges and characters. Folding its case visits each character.
    fn charge(&mut self, ranges: usize, characters: usize) {
        self.cost += ranges + if self.folds_case { characters / 16 } else { 0 };
    }

    fn refuse(&self, span: &ast::Span, message: &str, help: &str) -> Result<(), Problem> {
        Err(Problem::error(place(self.regex, span), message).help(help))
    }
}

impl ast::Visitor for Inspector<'_> {
    type Output = usize;
    type Err = Problem;

    fn finish(self) -> Result<usize, Problem> {
        Ok(self.cost)
    }

    fn visit_pre(&mut self, node: &Ast) -> Result<(), Problem> {
        use ast::AssertionKind::{EndLine, EndText, StartLine, StartText};
        match node {
            Ast::Flags(set) => self.flags(Some(&set.flags)),
            Ast::Group(group) => {
                self.outer_swaps_greed.push(self.swaps_greed);
                self.flags(group.flags());
            }
            Ast::ClassUnicode(_) | Ast::ClassPerl(_) => self.charge(500, 1 << 20),
            Ast::ClassBracketed(class) => {
                let text = &self.regex.text[class.span.start.offset..class.span.end.offset];
                let name = text.strip_prefix("[:").and_then(|rest| rest.strip_suffix(":]"));
                if name.and_then(ast::ClassAsciiKind::from_name).is_some() {
                    self.refuse(&class.span, "a named class stands inside brackets", &format!("write `[{text}]`"))?;
                }
            }
            Ast::Repetition(repetition) => self.check_greedy(repetition)?,
            Ast::Assertion(assertion) => {
                let (message, help) = match assertion.kind {
                    EndText => return Ok(()),
                    StartLine | StartText => (
                        "a regex here cannot be anchored",
                        "a rule always matches where the last one ended; for the start of a line, write `line_start` before the slashes",
                    ),
                    EndLine => (
                        "a regex here cannot look for the end of a line",
                        r"write `followed by [\r\n] | eof` after the pattern",
                    ),
                    _ => (
                        "a regex here cannot look for a word boundary",
                        r"the longest match already keeps `if` from matching in `iffy`; if you need more, write `not followed by [\w]`",
                    ),
                };
                self.refuse(&assertion.span, message, help)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_post(&mut self, node: &Ast) -> Result<(), Problem> {
        if let Ast::Group(_) = node {
            self.swaps_greed = self.outer_swaps_greed.pop().unwrap_or_default();
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ast::ClassSetItem) -> Result<(), Problem> {
        match item {
            ast::ClassSetItem::Unicode(_) | ast::ClassSetItem::Perl(_) => self.charge(500, 1 << 20),
            ast::ClassSetItem::Bracketed(_) => self.charge(1, 1 << 20),
            ast::ClassSetItem::Range(range) => {
                self.charge(1, (range.end.c as usize).saturating_sub(range.start.c as usize));
            }
            _ => {}
        }
        Ok(())
    }
}

pub fn translate(regex: &Name, tree: &Ast, is_text: bool) -> Result<Pattern, Problem> {
    let mut translator = hir::translate::TranslatorBuilder::new().unicode(is_text).utf8(is_text).build();
    let hir = translator.translate(&regex.text, tree).map_err(|error| {
        Problem::error(place(regex, error.span()), error.kind().to_string()).help(match error.kind() {
            hir::ErrorKind::UnicodeNotAllowed => {
                r"with `input bytes` a class holds bytes, like `\xE9`; for UTF-8 characters write `/(?u)[…]/`"
            }
            hir::ErrorKind::InvalidUtf8 => "to match bytes that are not UTF-8, declare `input bytes;`",
            _ => r"Unicode properties are written like `\p{L}`, `\p{Greek}` or `\p{XID_Start}`",
        })
    })?;
    convert(&hir, is_text).ok_or_else(|| Problem::error(regex.at, "a regex here cannot look around").help(LOOK_AHEAD))
}

fn convert(hir: &Hir, is_text: bool) -> Option<Pattern> {
    let all = |parts: &[Hir]| parts.iter().map(|part| convert(part, is_text)).collect::<Option<Vec<_>>>();
    let node = match hir.kind() {
        HirKind::Empty => Node::Sequence(Vec::new()),
        HirKind::Literal(literal) => Node::Literal { bytes: literal.0.to_vec(), caseless: false },
        HirKind::Class(hir::Class::Unicode(class)) => Node::Class(Class::from_unicode(class)),
        HirKind::Class(hir::Class::Bytes(class)) => {
            let ranges = class.iter().map(|range| (range.start().into(), range.end().into())).collect();
            Node::Class(Class { ranges, of_bytes: !is_text })
        }
        HirKind::Look(Look::End) => Node::Eof,
        HirKind::Look(_) => return None,
        HirKind::Repetition(repetition) => {
            Node::Repeat(convert(&repetition.sub, is_text)?, repetition.min, repetition.max)
        }
        HirKind::Capture(capture) => return convert(&capture.sub, is_text),
        HirKind::Concat(parts) => Node::Sequence(all(parts)?),
        HirKind::Alternation(parts) => Node::Alternatives(all(parts)?),
    };
    Some(Pattern::new(node, is_text))
}

/// `i"…"`. No character folds into or out of ASCII.
pub fn caseless(bytes: Vec<u8>, is_text: bool) -> Pattern {
    let literal = |bytes| Pattern::new(Node::Literal { bytes, caseless: true }, is_text);
    let Some(text) = str::from_utf8(&bytes).ok().filter(|text| !text.is_ascii()) else { return literal(bytes) };
    let part = |character: char| {
        if character.is_ascii() {
            return literal(vec![character as u8]);
        }
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
        class.case_fold_simple();
        class.intersect(&ClassUnicode::new([ClassUnicodeRange::new('\u{80}', char::MAX)]));
        Pattern::new(Node::Class(Class::from_unicode(&class)), is_text)
    };
    Pattern::new(Node::Sequence(text.chars().map(part).collect()), is_text)
}
