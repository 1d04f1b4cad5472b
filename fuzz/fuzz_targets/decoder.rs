//! The decoder takes any bytes, wherever they are cut, and gives back any text that was encoded.

#![no_main]

use lexgen_runtime::decode::{DecodeError, Decoder, Encoding, decode};
use lexgen_runtime::{Diagnostic, InputKind};

const ENCODINGS: [Encoding; 7] = [
    Encoding::Utf8,
    Encoding::Utf16Le,
    Encoding::Utf16Be,
    Encoding::Utf32Le,
    Encoding::Utf32Be,
    Encoding::Latin1,
    Encoding::Windows1252,
];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let &[choice, len, ref bytes @ ..] = data else { return };
    let input = if choice & 0x80 == 0 { InputKind::Utf8 } else { InputKind::Latin1 };
    match decode(bytes, input) {
        Ok(decoded) => spans_lie_in(&decoded.text, &decoded.warnings),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
    let decoder =
        ENCODINGS.get(usize::from(choice & 0xF)).map_or(Decoder::new(input), |&it| Decoder::with_encoding(it));
    // A first part that is whole lines rules out unmarked UTF-16, so the guess may depend on the cuts.
    // So may the place at which a mixture of UTF-8 and other bytes is first taken for UTF-8.
    let is_mixed = usize::from(choice & 0xF) >= ENCODINGS.len()
        && str::from_utf8(bytes).is_err()
        && bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
    if let (Some(whole), Some(cut)) = (in_parts(&decoder, bytes, usize::MAX), in_parts(&decoder, bytes, len.into()))
        && whole.0 == cut.0
        && !is_mixed
    {
        assert_eq!(whole, cut);
    }
    marked_text_comes_back(&String::from_utf8_lossy(bytes), input);
});

fn spans_lie_in(text: &str, diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics {
        assert!(text.get(diagnostic.span().range()).is_some(), "{diagnostic}");
    }
}

/// The encoding, the text and the diagnostics, or `None` for a binary file.
fn in_parts(decoder: &Decoder, bytes: &[u8], len: usize) -> Option<(Encoding, String, Vec<Diagnostic>)> {
    let (mut decoder, mut text, mut diagnostics) = (decoder.clone(), String::new(), Vec::new());
    for part in bytes.chunks(len.max(1)).map(Some).chain([None]) {
        let result = match part {
            Some(part) => decoder.push(part, &mut text),
            None => decoder.finish(&mut text),
        };
        match result {
            Ok(()) => {}
            Err(DecodeError::Malformed(diagnostic)) => diagnostics.push(diagnostic),
            Err(_) => return None,
        }
    }
    diagnostics.extend(decoder.take_warnings());
    spans_lie_in(&text, &diagnostics);
    Some((decoder.encoding(), text, diagnostics))
}

fn marked_text_comes_back(text: &str, input: InputKind) {
    // A NUL straight after the mark of UTF-16LE would make it that of UTF-32LE, and a final Ctrl-Z is dropped.
    let marked = format!("\u{FEFF}.{text}.");
    let encoded: [Vec<u8>; 4] = [
        marked.clone().into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
    ];
    for bytes in &encoded {
        match decode(bytes, input) {
            Ok(decoded) => assert_eq!(decoded.text, format!(".{text}.")),
            Err(error) => assert!(error == DecodeError::Binary && text.contains(char::is_control), "{error}"),
        }
    }
}
