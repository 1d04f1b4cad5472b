//! Token streams as text, so that a test reads as input, then output.

use lexgen_runtime::{Grammar, Item, Lexer, Piece, TokenKind};

/// An item as `Kind<text>`, or `error<message>`. Text that is the kind's one spelling is left out.
pub fn show<G: Grammar<Input = str>>(item: &Item<'_, G>, input: &str) -> String {
    match item {
        Ok(found) => {
            let mut text = String::new();
            G::write_text(&found.token, &input[found.span], &mut text).unwrap();
            let kind = G::kind(&found.token);
            if kind.spelling() == Some(&text) { kind.name().into() } else { format!("{}<{text}>", kind.name()) }
        }
        Err(diagnostic) => format!("{}<{}>", diagnostic.severity(), diagnostic.message()),
    }
}

/// Asserts that `input` gives the items in `expected`, which are written as [`show`] has them and
/// parted by one space. There, a bare `error` or `warning` stands for any message.
#[track_caller]
pub fn check<G: Grammar<Input = str>>(input: &str, expected: &str) {
    let items = Lexer::<G>::new(input).with_warnings_in_band().map(|item| match &item {
        Err(found) if !expected.contains(&format!("{}<", found.severity())) => found.severity().to_string(),
        _ => show::<G>(&item, input),
    });
    assert_eq!(items.collect::<Vec<_>>().join(" "), expected, "for {input:?}");
    check_at_length::<G>(input);
}

/// Asserts that many lines of `input`, which are enough for the block scanner, lex as they do in a
/// stream whose parts are too short for it.
#[track_caller]
fn check_at_length<G: Grammar<Input = str>>(input: &str) {
    let long = format!("{input}\n").repeat(4200 / (input.len() + 1) + 1);
    let placed = |item: Item<'_, G>| (show::<G>(&item, &long), item.map_or_else(|it| it.span(), |it| it.span));
    let (mut whole, mut streamed) = (Vec::new(), Vec::new());
    Lexer::<G>::new(&long).with_warnings_in_band().for_each(|item| whole.push(placed(item)));
    let mut feeder = Lexer::<G>::feeder().with_warnings_in_band();
    for part in long.as_bytes().chunks(1000).map(Some).chain([None]) {
        match part {
            Some(part) => feeder.push(part),
            None => feeder.close(),
        }
        feeder.drain(|item, _| streamed.push(placed(item))).unwrap();
    }
    assert!(whole == streamed, "many lines of {input:?} lex differently");
}

/// The kind of a text that must be exactly one token.
#[track_caller]
pub fn kind_of<G: Grammar<Input = str>>(text: &str) -> G::Kind {
    let all = Lexer::<G>::tokenize(text);
    assert!(all.tokens.len() == 1 && all.diagnostics.is_empty(), "{text:?} gives {all:?}");
    G::kind(&all.tokens[0].token)
}

/// Asserts that each word of `spellings` is the one spelling of a kind, and so a kind of its own.
#[track_caller]
pub fn check_own_kinds<G: Grammar<Input = str>>(spellings: &str) {
    for spelling in spellings.split_whitespace() {
        assert_eq!(kind_of::<G>(spelling).spelling(), Some(spelling));
    }
}

/// The input at each token's span.
pub fn spans<G: Grammar<Input = str>>(input: &str) -> Vec<&str> {
    Lexer::<G>::new(input).flatten().map(|token| &input[token.span]).collect()
}

/// The kinds that `lossless` yields, parted by one space.
pub fn pieces<G: Grammar<Input = str>>(input: &str) -> String {
    let names = Lexer::<G>::new(input).lossless().flatten().map(|piece| match piece.token {
        Piece::Token(token) => G::kind(&token).name(),
        Piece::Skipped => "Skipped",
    });
    names.collect::<Vec<_>>().join(" ")
}

/// Asserts that every sequence of up to four `pieces` lexes to ordered spans inside the input,
/// that each token can be printed, and that no text is lost.
pub fn check_all_mixtures<G: Grammar<Input = str>>(pieces: &[&str]) {
    let pieces = [pieces, &[""]].concat();
    for number in 0..pieces.len().pow(4) {
        let input: String = (0..4).map(|place| pieces[number / pieces.len().pow(place) % pieces.len()]).collect();
        let mut end = 0;
        for item in Lexer::<G>::new(&input) {
            show::<G>(&item, &input);
            if let Ok(token) = item {
                assert!(end <= token.span.start && input.get(token.span.start..token.span.end).is_some(), "{input:?}");
                end = token.span.end;
            }
        }
        assert_eq!(Lexer::<G>::new(&input).lossless().flatten().map(|it| &input[it.span]).collect::<String>(), input);
    }
}
