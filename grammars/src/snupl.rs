//! SnuPL/1, with a way to lex files and readers in which a failure to read is a token.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use lexgen_runtime::decode::{Decoder, Reader};
use lexgen_runtime::{Grammar, Item, Span, Spanned};

lexgen_macros::lexgen!("specs/snupl.lex");

/// The text of the spec.
pub const SOURCE: &str = include_str!("../specs/snupl.lex");

/// Decodes and lexes what `reader` gives, and calls `each` with every token and diagnostic.
///
/// If reading fails, the tokens before the failure are followed by a `tIOError`. The last item is
/// always `tEOF`. Tokens borrow from a buffer that is reused, so they cannot outlive the call.
///
/// ```
/// use lexgen_grammars::snupl::{Kind, lex_reader};
///
/// let mut kinds = Vec::new();
/// lex_reader("module m;".as_bytes(), |item| kinds.extend(item.map(|t| t.token.kind())));
/// assert_eq!(kinds, [Kind::tModule, Kind::tIdent, Kind::tSemicolon, Kind::tEOF]);
/// ```
pub fn lex_reader(reader: impl Read, mut each: impl FnMut(Item<'_, SnuplGrammar>)) {
    let mut text = Reader::new(reader, Decoder::new(SnuplGrammar::INPUT));
    let mut stream = Snupl::stream(&mut text);
    let result = stream.for_each(|item| {
        if !matches!(item, Ok(Spanned { token: Token::tEOF, .. })) {
            each(item);
        }
    });
    let end = stream.offset();
    drop(stream);
    for warning in text.decoder().take_warnings() {
        each(Err(warning));
    }
    finish(result.err(), end, each);
}

/// As [`lex_reader`], for a file. One that cannot be opened gives `tIOError` and `tEOF`.
pub fn lex_file(path: impl AsRef<Path>, each: impl FnMut(Item<'_, SnuplGrammar>)) {
    match File::open(path) {
        Ok(file) => lex_reader(file, each),
        Err(error) => finish(Some(error), 0, each),
    }
}

fn finish(failure: Option<io::Error>, end: usize, mut each: impl FnMut(Item<'_, SnuplGrammar>)) {
    let failure = failure.map(|error| Token::tIOError(error.to_string()));
    for token in failure.into_iter().chain([Token::tEOF]) {
        each(Ok(Spanned { token, span: Span::new(end, end) }));
    }
}
