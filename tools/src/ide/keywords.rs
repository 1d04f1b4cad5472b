//! The words of the spec language, by where they stand, each with its meaning.

/// A word, the form in which it is written, and what that means.
#[derive(Clone, Copy, Debug)]
pub struct Keyword {
    pub word: &'static str,
    pub form: &'static str,
    pub meaning: &'static str,
}

const fn keyword(word: &'static str, form: &'static str, meaning: &'static str) -> Keyword {
    Keyword { word, form, meaning }
}

pub const ITEMS: &[Keyword] = &[
    keyword("lexer", "lexer Name;", "Names the generated lexer. Every spec has one."),
    keyword("input", "input utf8;", "What the lexer reads: `utf8`, `latin1` or `bytes`."),
    keyword("let", "let name = PATTERN;", "Names a pattern. In a dialect, it replaces the base's everywhere."),
    keyword(
        "token",
        "token Name = PATTERN CLAUSES;",
        "A rule that yields a token. The longest match wins, and of two of one length the earlier rule.",
    ),
    keyword("tokens", "tokens group { Name = PATTERN; }", "Tokens that belong together. The group is a pattern too."),
    keyword("words", "words i\"select from\";", "A token for each word, which is named after it: `Select`, `From`."),
    keyword("include", "include \"keywords.lex\";", "That file's items, ranked at this place."),
    keyword("skip", "skip PATTERN CLAUSES;", "Matches and yields no token. `skip Name =` gives it a kind."),
    keyword("more", "more PATTERN CLAUSES;", "Holds its match as a piece of the next one."),
    keyword("on", "on PATTERN CLAUSES => { rust };", "A rule whose action emits any number of tokens."),
    keyword("mode", "mode name { rules }", "Rules that are active only in that mode. The others are in `main`."),
    AFTER,
    keyword("not", "not after Name, group { rules }", "Rules that are active unless the last token is one of these."),
    keyword("state", "state Type;", "A value that actions keep between matches, as `lex.state`."),
    keyword("error", "error Type;", "The type that `?` in an action converts its error to."),
    keyword("runtime", "runtime path;", "The path by which generated code reaches `lexgen_runtime`."),
    keyword("rust", "rust { items }", "Rust items for actions to use. `rust \"helpers.rs\";` reads them from a file."),
    keyword("remove", "remove Name;", "Drops tokens or named skips of the base."),
    keyword("derive", "derive Trait;", "Adds derives to `Token` and `Kind`, or with `for` to one of them."),
    ENUM,
    keyword("pub", "pub enum Name for Token;", "The visibility of a generated enum."),
    keyword("test", "test \"input\" => EXPECTED;", "An input, and all its tokens and diagnostics in order."),
];

pub const AFTER: Keyword =
    keyword("after", "after Name, group { rules }", "Rules that are active only if the last token is one of these.");
pub const ENUM: Keyword = keyword("enum", "enum Name for Token;", "Gives `Token` or `Kind` a name of your own.");
pub const EXTENDS: Keyword = keyword(
    "extends",
    "lexer Name extends \"base.lex\";",
    "Starts from another spec, found from this file's folder. This file's rules outrank the base's.",
);
pub const FOR: Keyword = keyword("for", "for Token", "Which generated enum is meant: `Token` or `Kind`.");
pub const TEXT_PAYLOAD: Keyword = keyword("text", "token Name(text)", "The token carries its text.");

pub const INPUTS: &[Keyword] = &[
    keyword("utf8", "input utf8;", "The default. The lexer takes `&str`."),
    keyword("latin1", "input latin1;", "The lexer takes `&str`, and a file that is not UTF-8 is decoded as Latin-1."),
    keyword("bytes", "input bytes;", "The lexer takes `&[u8]`, and a character is one byte."),
];

pub const PATTERNS: &[Keyword] = &[
    keyword("any", "any", "One character, a line end included."),
    keyword("eof", "eof", "The end of the input."),
    keyword("line_start", "line_start", "The start of a line: of the input, or after LF, CRLF or CR."),
    keyword("input_start", "input_start", "The start of the input."),
    keyword("otherwise", "otherwise", "The empty text, where no other rule of the mode matches. It leaves the mode."),
    keyword("nested", "nested \"open\" \"close\"", "Balanced delimiters, to any depth."),
    keyword("until", "until P", "Everything up to and including the first match of `P`."),
];

pub const UNTIL_FOLLOWED: Keyword =
    keyword("followed", "until followed by P", "Everything before the first match of `P`, or to the end of the input.");
const TRAILING_CONTEXT: &str = "`P` must come next. It counts toward the length of the match, and is then given back.";
pub const BY: Keyword = keyword("by", "followed by P", "What comes after the token, and is not taken.");
pub const NOT_FOLLOWED: Keyword =
    keyword("followed", "not followed by P", "`P`, which has at most 8 characters, does not match what comes next.");
const RECOVERY: &str = "After the rule, drops input up to the next match of `P`, which is kept.";
pub const RECOVER_TO: Keyword = keyword("to", "recover to P", RECOVERY);
const BODY: Keyword = keyword("body", "body", "What the rule's one `until` or `nested` encloses, less its delimiters.");
pub const WHOLE_MATCH: Keyword = keyword("text", "lower(text)", "In a function, the whole match.");

pub const IN_LIMIT: &[Keyword] = &[
    keyword(
        "to",
        "limit name to N error \"…\"",
        "Cuts a capture to N characters, and raises the diagnostic if it must.",
    ),
    keyword("bytes", "limit N bytes error \"…\"", "The limit counts bytes, and cuts between two characters."),
    BODY,
];

pub const IN_TEXT: &[Keyword] = &[
    keyword("lower", "lower(part)", "The part with its ASCII letters in lower case."),
    keyword("upper", "upper(part)", "The part with its ASCII letters in upper case."),
    keyword("replace", "replace(part, \"''\", \"'\")", "The part with one literal replaced by another, from the left."),
    keyword("char", "char(digits, 16)", "The character with that code. If there is none, an error and U+FFFD."),
    BODY,
];

pub const AFTER_WORDS: &[Keyword] = &[
    keyword("prefix", "words \"BY DO\" prefix T_;", "Stands before each word's name."),
    keyword("code", "words \"BY DO\" code 7;", "The first word's code, from which the others count up."),
];

pub const CLAUSES: &[Keyword] = &[
    keyword("followed", "followed by P", TRAILING_CONTEXT),
    Keyword { word: "not", ..NOT_FOLLOWED },
    keyword(
        "limit",
        "limit N error \"…\"",
        "Cuts the token's text to N characters, and raises the diagnostic if it must.",
    ),
    keyword(
        "text",
        "text PART…",
        "The token's text, from captures, literals and functions, in place of the whole match.",
    ),
    keyword("error", "error \"…\"", "Raises an error. `{text}` in it is the match, and `{name}` a capture."),
    keyword("warning", "warning \"…\"", "Raises a warning. `{text}` in it is the match, and `{name}` a capture."),
    keyword(
        "unclosed",
        "unclosed error \"…\"",
        "The rule also matches what it could not finish, and then raises this.",
    ),
    keyword("recover", "recover to P", RECOVERY),
    keyword("code", "code N", "A number for the kind, which `Kind::code` returns."),
    keyword("radix", "radix 16", "The base in which a token with no action reads its integer."),
    keyword("push", "push mode", "Enters a mode, and remembers the current one."),
    keyword("pop", "pop", "Returns to the mode that the last `push` remembered."),
    keyword("goto", "goto mode", "Replaces the current mode."),
];

pub const EXPECTED: &[Keyword] = &[
    keyword("error", "error \"message\"", "The test expects an error here. The message is optional."),
    keyword("warning", "warning \"message\"", "The test expects a warning here. The message is optional."),
];

/// What follows `lex.` in an action.
pub const LEX_MEMBERS: &[Keyword] = &[
    keyword("emit", "lex.emit(token)", "Yields a token with the span of the match."),
    keyword("emit_at", "lex.emit_at(token, span)", "Yields a token for a part of the match."),
    keyword("error", "lex.error(message)", "Raises an error at the match."),
    keyword("error_at", "lex.error_at(span, message)", "Raises an error at a part of the match."),
    keyword("warning", "lex.warning(message)", "Raises a warning at the match."),
    keyword("warning_at", "lex.warning_at(span, message)", "Raises a warning at a part of the match."),
    keyword("raise", "lex.raise(value)", "Raises an error that keeps its value."),
    keyword("raise_at", "lex.raise_at(span, value)", "Raises an error that keeps its value, at a part of the match."),
    keyword("span", "lex.span()", "Where the match stands."),
    keyword("span_of", "lex.span_of(capture)", "Where a capture stands."),
    keyword("column", "lex.column()", "The column at which the match starts: from 1, in characters."),
    keyword("state", "lex.state", "The spec's `state`."),
    keyword("mode", "lex.mode()", "The current mode."),
    keyword("depth", "lex.depth()", "How many modes are remembered."),
    keyword("push", "lex.push(Mode::name)", "Enters a mode, and remembers the current one."),
    keyword("pop", "lex.pop()", "Returns to the mode that the last `push` remembered."),
    keyword("goto", "lex.goto(Mode::name)", "Replaces the current mode."),
];
