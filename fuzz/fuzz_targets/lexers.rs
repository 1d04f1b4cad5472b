//! The bundled lexers take any text, and give the same items however they are run.

#![no_main]

use lexgen_grammars::{
    c, c23, javascript, json, mozart, oberon, oberon2, oz, pl22, postgresql, python, python313, rust, setl, snupl,
};
use lexgen_runtime::{Diagnostic, Grammar, Item, Lexer, Piece, Span, Spanned};

const LEXERS: [fn(&str, usize); 15] = [
    check::<c::CGrammar>,
    check::<c23::C23Grammar>,
    check::<javascript::JavaScriptGrammar>,
    check::<json::JsonGrammar>,
    check::<mozart::MozartGrammar>,
    check::<oberon::OberonGrammar>,
    check::<oberon2::Oberon2Grammar>,
    check::<oz::OzGrammar>,
    check::<pl22::Pl22Grammar>,
    check::<postgresql::PostgreSqlGrammar>,
    check::<python::PythonGrammar>,
    check::<python313::Python313Grammar>,
    check::<rust::RustGrammar>,
    check::<setl::SetlGrammar>,
    check::<snupl::SnuplGrammar>,
];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let &[lexer, part, ref text @ ..] = data {
        let (check, text) = (LEXERS[usize::from(lexer) % LEXERS.len()], String::from_utf8_lossy(text));
        check(&text, usize::from(part) + 1);
        // Only a text of some kilobytes meets the block scanner.
        check(&text.repeat(5000 / (text.len() + 1) + 1), usize::from(part) + 200);
    }
});

fn owned<G: Grammar<Input = str>>(item: Item<'_, G>) -> Result<(G::Kind, String, Span), Diagnostic> {
    item.map(|found| {
        let mut text = String::new();
        G::write_text(&found.token, "", &mut text).expect("it prints");
        (G::kind(&found.token), text, found.span)
    })
}

fn check<G: Grammar<Input = str>>(text: &str, part: usize) {
    let items: Vec<_> = Lexer::<G>::new(text).with_warnings_in_band().map(owned::<G>).collect();
    let mut last_start = 0;
    for (_, _, span) in items.iter().flatten() {
        assert!(text.get(span.range()).is_some() && span.start >= last_start, "{span:?}");
        last_start = span.start;
    }

    let (mut feeder, mut streamed) = (Lexer::<G>::feeder().with_warnings_in_band(), Vec::new());
    for part in text.as_bytes().chunks(part).map(Some).chain([None]) {
        match part {
            Some(part) => feeder.push(part),
            None => feeder.close(),
        }
        feeder.drain(|item, _| streamed.push(owned::<G>(item))).expect("the text is UTF-8");
    }
    assert_eq!(streamed, items);

    let buffer = Lexer::<G>::new(text).into_buffer();
    let buffered =
        (0..buffer.len()).map(|index| owned::<G>(Ok(Spanned { token: buffer.token(index), span: buffer.span(index) })));
    assert!(buffered.eq(items.iter().filter(|item| item.is_ok()).cloned()));

    let (mut tiled, mut kinds) = (String::new(), Vec::new());
    for piece in Lexer::<G>::new(text).lossless().flatten() {
        tiled += &text[piece.span];
        if let Piece::Token(token) = piece.token {
            kinds.push(G::kind(&token));
        }
    }
    assert_eq!(tiled, text);
    // Named skips stand among the tokens.
    let mut kinds = kinds.iter();
    assert!(items.iter().flatten().all(|(kind, ..)| kinds.any(|found| found == kind)));
}
