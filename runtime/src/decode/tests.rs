use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::Encoding::{Latin1, Utf8, Utf16Be, Utf16Le, Utf32Be, Utf32Le, Windows1252};
use super::*;
use crate::{Severity, Span};

const SAMPLE: &str = "x := 'né €😀';\r\n";

fn encode(text: &str, encoding: Encoding) -> Vec<u8> {
    match encoding {
        Utf16Le => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        Utf16Be => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        Utf32Le => text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        Utf32Be => text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
        _ => text.into(),
    }
}

fn noise(len: usize, mut state: u32) -> Vec<u8> {
    let next = |_| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        state.to_be_bytes()[0]
    };
    (0..len).map(next).collect()
}

/// The text and every message, from parts of `size` bytes.
fn piped(mut decoder: Decoder, bytes: &[u8], size: usize) -> (String, Vec<String>) {
    let mut text = String::new();
    let mut results: Vec<_> = bytes.chunks(size).map(|part| decoder.push(part, &mut text)).collect();
    results.push(decoder.finish(&mut text));
    let errors = results.into_iter().filter_map(Result::err).map(|error| error.to_string());
    (text, errors.chain(decoder.take_warnings().iter().map(|warning| warning.message().into())).collect())
}

#[test]
fn every_unicode_form_is_read_with_and_without_its_mark_wherever_it_is_cut() {
    for text in [SAMPLE.to_string(), SAMPLE.repeat(100), "// Привет, мир\nx".to_string()] {
        for encoding in [Utf8, Utf16Le, Utf16Be, Utf32Le, Utf32Be] {
            for mark in [&[], encoding.mark()] {
                let bytes = [mark, &encode(&text, encoding)].concat();
                let decoded = decode(&bytes, InputKind::Utf8).unwrap();
                assert_eq!((&*decoded.text, decoded.encoding, decoded.warnings.len()), (&*text, encoding, 0));
                for size in 1..8 {
                    assert_eq!(piped(Decoder::new(InputKind::Utf8), &bytes, size), (text.clone(), Vec::new()));
                }
            }
        }
    }
}

#[test]
fn what_is_not_utf8_is_windows_1252_with_one_warning() {
    let decoded = decode(b"a \x93caf\xE9\x94", InputKind::Utf8).unwrap();
    assert_eq!((&*decoded.text, decoded.encoding), ("a “café”", Windows1252));
    assert_eq!(decoded.warnings.iter().map(Diagnostic::span).collect::<Vec<_>>(), [Span::new(2, 5)]);
}

#[test]
fn latin1_input_warns_only_of_bytes_that_latin1_text_does_not_have() {
    let decoded = decode(b"caf\xE9", InputKind::Latin1).unwrap();
    assert_eq!((&*decoded.text, decoded.encoding, decoded.warnings.len()), ("café", Latin1, 0));
    assert!(decode(b"\xE9 \x93", InputKind::Latin1).unwrap().warnings[0].message().contains("may be Windows-1252"));
    assert!(
        decode(b"\xE9 \xE9 \xC3\xA9", InputKind::Latin1).unwrap().warnings[0].message().contains("looks like UTF-8")
    );
}

#[test]
fn utf8_with_a_stray_byte_is_an_error_at_that_byte() {
    let gap = " ".repeat(3 * BLOCK);
    for (before, after, evidence) in [
        (["é", &gap].concat(), "", "the input began as"),
        (gap.clone(), " é", "later text is"),
        (String::new(), &*[&gap, "漢字"].concat(), "later text is"),
        ("é".repeat(5000), "", "the input began as"),
    ] {
        let (bytes, at) = ([before.as_bytes(), b"\x92", after.as_bytes()].concat(), before.len());
        let message = alloc::format!("{evidence} UTF-8, but the byte 0x92 at offset {at} is not UTF-8");
        let error = Diagnostic::new(Severity::Error, message.clone(), Span::new(at, at + 3));
        for input in [InputKind::Utf8, InputKind::Latin1] {
            assert_eq!(decode(&bytes, input), Err(DecodeError::Malformed(error.clone())));
            let (text, messages) = piped(Decoder::new(input), &bytes, usize::MAX);
            assert!(text == String::from_utf8_lossy(&bytes) && messages == [&*message], "{messages:?}");
        }
    }
}

#[test]
fn windows_1252_that_is_utf8_in_places_by_accident_stays_windows_1252() {
    for (bytes, text) in [(&b"\x93CAF\xC9\x94"[..], "“CAFÉ”"), (b"\xC9\x85 \xE9 \xE0 \xE8 \xF9 \xE7", "É… é à è ù ç")]
    {
        assert_eq!(decode(bytes, InputKind::Utf8).unwrap().text, text);
        assert_eq!(piped(Decoder::new(InputKind::Utf8), bytes, usize::MAX).0, text);
    }
}

#[test]
fn a_pipe_reports_the_first_bytes_against_its_guess() {
    for size in 1..8 {
        let (text, messages) = piped(Decoder::new(InputKind::Utf8), b"\xC3\xA9\n\xE9\n\xE9", size);
        assert_eq!(text, "é\n\u{FFFD}\n\u{FFFD}");
        assert_eq!(messages, ["the input began as UTF-8, but the byte 0xE9 at offset 3 is not UTF-8"]);
        let (text, messages) = piped(Decoder::new(InputKind::Latin1), b"\xE9\xE9\n\xC3\xA9", size);
        assert_eq!((&*text, messages.len()), ("éé\nÃ©", 1));
    }
}

#[test]
fn a_pipe_turns_to_utf8_when_later_parts_outweigh_a_stray_byte() {
    let (text, messages) = piped(Decoder::new(InputKind::Utf8), b"a\x92\ncaf\xC3\xA9 \xC3\xA0", 1);
    assert_eq!(text, "a’\ncafé à");
    assert_eq!(
        messages[0],
        "later text is UTF-8, but the byte 0x92 at offset 1 is not UTF-8, and was read as Windows-1252"
    );
}

#[test]
fn a_final_ctrl_z_and_its_padding_are_dropped_and_any_other_is_kept() {
    for text in ["", "END M.\r\n", "a\x1A\nb é\n"] {
        for end in ["\x1A", "\x1A\r\n", "\x1A\0\0\0\0\0", &"\x1A".repeat(5000)] {
            for encoding in [Utf8, Utf16Le, Utf32Be] {
                let bytes = [encoding.mark(), &encode(&[text, end].concat(), encoding)].concat();
                assert_eq!(decode(&bytes, InputKind::Utf8).unwrap().text, text);
                for size in [1, 3, 1000] {
                    assert_eq!(piped(Decoder::new(InputKind::Utf8), &bytes, size), (text.into(), Vec::new()));
                }
            }
        }
    }
    for bytes in [&b"caf\xE9\x1A\x1A\x1A\x1A\x1A"[..], b"c\0a\0f\0\xE9\0\x1A\0", b"c\0a\0f\0\xE9\0\x1A"] {
        assert_eq!(decode(bytes, InputKind::Latin1).unwrap().text, "café");
    }
}

#[test]
fn unmarked_utf16_may_start_with_chinese_or_japanese() {
    let long = ["//", &"这是一个计算两个整数之和的程序，".repeat(50), "\nx"].concat();
    for text in [
        "// 你好世界，我是中文\nx",
        "(*一个最大值的计算方法*)",
        "#これはこめんとです\nx\n",
        "变量 = 数量",
        "// 一一一一一\n",
        &long,
    ] {
        for encoding in [Utf16Le, Utf16Be] {
            assert_eq!(decode(&encode(text, encoding), InputKind::Utf8).unwrap().text, text, "{encoding}");
        }
    }
}

#[test]
fn a_typed_line_is_not_held_back() {
    let mut text = String::new();
    Decoder::new(InputKind::Utf8).push(b"1 + 2\n", &mut text).unwrap();
    assert_eq!(text, "1 + 2\n");
}

#[test]
fn bytes_that_break_a_declared_encoding_are_an_error() {
    for (bytes, message) in [
        (&b"\xEF\xBB\xBFa\xE9"[..], "the input is not valid UTF-8 at offset 4"),
        (b"\xFF\xFEa\0b", "the input is not valid UTF-16LE at offset 4"),
        (b"\xFE\xFF\xD8\0\0a", "the input is not valid UTF-16BE at offset 2"),
        (b"\xFF\xFE\0\0\0\0\x11\0", "the input is not valid UTF-32LE at offset 4"),
    ] {
        assert_eq!(decode(bytes, InputKind::Utf8).unwrap_err().to_string(), message);
    }
}

#[test]
fn stray_control_characters_are_text() {
    let all_ascii: Vec<u8> = (0..128).collect();
    for bytes in [
        &b"\0"[..],
        b"&\0",
        b"\"a\0\"",
        b"abc\0def\0ghi\0",
        b"a\x01\x02\x03\x1A\x04",
        b"a\0b\0c\0 and so on, to the end.",
        &all_ascii,
    ] {
        assert_eq!(decode(bytes, InputKind::Utf8).unwrap().text.as_bytes(), bytes);
    }
    assert_eq!(decode(b"'\xE9\0'", InputKind::Latin1).unwrap().text, "'é\0'");
}

#[test]
fn binary_data_is_refused() {
    let after_text = [b"#!/bin/sh\n".repeat(10_000), noise(200_000, 1)].concat();
    let after_a_mark = [&b"\xFF\xFE"[..], &noise(4000, 2)].concat();
    for bytes in [&[0; 100][..], b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR", &noise(300, 3), &after_text, &after_a_mark] {
        assert_eq!(decode(bytes, InputKind::Latin1), Err(DecodeError::Binary));
    }
}

#[test]
fn a_given_encoding_overrides_the_guess() {
    let given = |name: &str, bytes: &[u8]| piped(Decoder::with_encoding(name.parse().unwrap()), bytes, 3);
    assert_eq!(given("ISO-8859-1", "é".as_bytes()), ("Ã©".into(), Vec::new()));
    assert_eq!(given("cp1252", b"\x80"), ("€".into(), Vec::new()));
    assert_eq!(given("utf-16", b"\xFE\xFF\0a"), ("a".into(), Vec::new()));
    assert_eq!(given("utf8", &[0; 100]), ("\0".repeat(100), Vec::new()));
    assert_eq!(
        given("latin1", b"\xEF\xBB\xBF").1,
        ["the input has the byte-order mark of UTF-8, but is read as Latin-1"]
    );
    assert_eq!("ebcdic".parse::<Encoding>(), Err(UnknownEncoding));
}

#[cfg(feature = "std")]
#[test]
fn a_reader_surveys_what_can_seek_and_reads_on_after_malformed_bytes() {
    use std::io::{Cursor, Read, read_to_string};

    let bytes = ["é".as_bytes(), &b" ".repeat(2 * BLOCK), &b"\xE9 ".repeat(9)].concat();
    let surveyed = Reader::surveying(Cursor::new(&bytes), InputKind::Utf8).unwrap();
    assert_eq!(read_to_string(surveyed).unwrap(), decode(&bytes, InputKind::Utf8).unwrap().text);

    let (mut pipe, mut text) = (Reader::new(&bytes[..], Decoder::new(InputKind::Utf8)), String::new());
    assert!(pipe.read_to_string(&mut text).unwrap_err().to_string().contains("began as UTF-8"));
    pipe.read_to_string(&mut text).unwrap();
    assert_eq!(text, String::from_utf8_lossy(&bytes));
}

#[cfg(feature = "std")]
#[test]
fn a_reader_gives_the_text_before_a_failure_and_reads_on_after_it() {
    use std::io::{self, ErrorKind, Read};

    struct FailsOnce(Option<ErrorKind>);
    impl Read for FailsOnce {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            self.0.take().map_or(Ok(0), |kind| Err(kind.into()))
        }
    }
    let around = |bytes: &[u8], cut: usize, kind: ErrorKind| {
        let inner = bytes[..cut].chain(FailsOnce(Some(kind))).chain(&bytes[cut..]);
        let (mut reader, mut text) = (Reader::new(inner, Decoder::new(InputKind::Utf8)), String::new());
        assert_eq!(reader.read_to_string(&mut text).unwrap_err().kind(), kind);
        (text, io::read_to_string(reader).unwrap())
    };
    for encoding in [Utf8, Utf16Le, Utf16Be, Utf32Le, Utf32Be] {
        let encoded = |text| [encoding.mark(), &encode(text, encoding)].concat();
        let bytes = encoded(SAMPLE);
        for cut in 0..=bytes.len() {
            let mut splits = (0..=SAMPLE.len()).rev().filter_map(|at| SAMPLE.split_at_checked(at));
            let (before, after) = splits.find(|(before, _)| encoded(before).len() <= cut).unwrap_or(("", SAMPLE));
            assert_eq!(around(&bytes, cut, ErrorKind::BrokenPipe), (before.into(), after.into()), "{encoding} {cut}");
        }
    }
    // More is on its way, so the guess still waits for it.
    assert_eq!(around(&encode(SAMPLE, Utf16Le), 1, ErrorKind::WouldBlock), (String::new(), SAMPLE.into()));
}
