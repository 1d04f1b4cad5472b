//! `lexgen explain`: why each match of a text came out as it did.

use std::io::{self, BufWriter, Read, Write};

use anyhow::{Context, Error, Result};
use lexgen::internal::{Compiled, ModeId};
use lexgen_runtime::decode::decode;
use lexgen_runtime::{InputKind, LineIndex};
use lexgen_tools::explain::{Explainer, report};
use lexgen_tools::interpret::Interpreter;
use lexgen_tools::text::mode_named;
use lexgen_tools::trace::Output;

use crate::args::Explain;
use crate::spec::SpecName;
use crate::terminal::{self, Status};

pub fn explain(arguments: Explain) -> Result<Status> {
    let compiled = SpecName::new(&arguments.spec)?.load()?.compiled;
    let mode = arguments.mode.map(|name| mode_named(&compiled.program, &name)).transpose().map_err(Error::msg)?;
    let (mode, kind) = (mode.unwrap_or_default(), compiled.spec.interface.input);
    let bytes = match arguments.text.map(std::ffi::OsString::into_string) {
        Some(Ok(text)) if kind != InputKind::Bytes => {
            return write(&compiled, text.as_bytes(), &LineIndex::new(&text), mode);
        }
        Some(text) => text.map_or_else(std::ffi::OsString::into_encoded_bytes, String::into_bytes),
        None => {
            let mut bytes = Vec::new();
            io::stdin().read_to_end(&mut bytes).context("cannot read standard input")?;
            bytes
        }
    };
    if kind == InputKind::Bytes {
        return write(&compiled, &bytes, &LineIndex::from_bytes(&bytes), mode);
    }
    let decoded = decode(&bytes, kind).context("cannot decode the text")?;
    decoded.warnings.iter().for_each(|guess| terminal::warning(guess.message()));
    write(&compiled, decoded.text.as_bytes(), &LineIndex::new(&decoded.text), mode)
}

fn write(compiled: &Compiled, input: &[u8], lines: &LineIndex<'_>, mode: ModeId) -> Result<Status> {
    let mut explainer = Explainer::new(compiled);
    let mut lexemes = Interpreter::new(compiled.program.clone()).trace(input, mode).peekable();
    if lexemes.peek().is_none() {
        terminal::note("the text is empty, so nothing matches");
    }
    let (mut out, mut status, mut written) = (BufWriter::new(io::stdout().lock()), Status::Fine, Ok(()));
    while let (Ok(()), Some(lexeme)) = (&written, lexemes.next()) {
        if lexeme.outputs.iter().any(|output| matches!(output, Output::Diagnostic(raised) if raised.is_error())) {
            status = Status::Found;
        }
        let reasons = explainer.explain(compiled, input, &lexeme, lexemes.peek());
        let text = report(compiled, input, (&lexeme, lines.position(lexeme.span.start)), &reasons, &terminal::toned);
        written = write!(out, "{text}{}", if lexemes.peek().is_some() { "\n" } else { "" });
    }
    terminal::written(written.and_then(|()| out.flush())).map(|()| status)
}
