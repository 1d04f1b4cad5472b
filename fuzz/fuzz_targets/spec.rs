//! Any bytes, taken as a spec, give a lexer or a report. Seed it with `grammars/specs`.

#![no_main]

use std::path::Path;

use lexgen::internal::{Origin, compile};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // A form feed separates a spec from the base that any `extends` names.
    let mut files = data.split(|&byte| byte == b'\x0C');
    let mut read = |_: &Path| Ok(files.next().ok_or(std::io::ErrorKind::NotFound)?.to_vec());
    let report = match compile(Origin::File(Path::new("spec.lex")), &mut read) {
        Ok(compiled) => {
            assert!(!compiled.tokens().is_empty() && !compiled.source().is_empty());
            compiled.warnings
        }
        Err(report) => {
            assert!(!report.problems.is_empty(), "a refusal gives no reason");
            report
        }
    };
    let shown = report.to_string();
    assert!(!shown.contains(|c: char| c.is_control() && c != '\n'), "a control character in {shown:?}");
});
