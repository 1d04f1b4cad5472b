//! Where each record goes: to standard output in the chosen format, or to standard error as a snippet.

use std::io::{self, Write};

use lexgen_runtime::{Diagnostic, Severity, Span};

use super::buffer::Buffer;
use super::json::Json;
use super::progress::Progress;
use super::stats::Stats;
use super::table::Table;
use super::window::Window;
use crate::args::{Format, Run};
use crate::lexer::Kind;
use crate::lexer::wire::{Record, tag};
use crate::terminal;

/// Output is written when it fills this many bytes.
const BUFFER: usize = 64 * 1024;

enum Writer {
    Table(Table),
    Json(Json),
    None,
}

pub struct Output {
    writer: Writer,
    buffer: Buffer,
    /// The first failure to write. Nothing is written after it.
    pub failure: Option<io::Error>,
    file: String,
    has_many_files: bool,
    /// How many more snippets may be shown, and how many were not.
    allowed: usize,
    pub hidden: usize,
    pub stats: Stats,
    pub progress: Progress,
}

impl Output {
    pub fn new(run: &Run, kinds: &[Kind], is_text: bool) -> Self {
        Self {
            writer: match run.format {
                Format::Table => Writer::Table(Table::new(kinds, is_text)),
                Format::Json => Writer::Json(Json::new(kinds)),
                Format::None => Writer::None,
            },
            buffer: Buffer::default(),
            failure: None,
            file: String::new(),
            has_many_files: run.files.len() > 1,
            allowed: if run.max_diagnostics == 0 { usize::MAX } else { run.max_diagnostics },
            hidden: 0,
            stats: Stats { tokens: vec![0; kinds.len()], ..Stats::default() },
            progress: Progress::new(run),
        }
    }

    /// `argument` is the file as it was given, and `name` what people are shown.
    pub fn start_file(&mut self, argument: &str, name: &str) {
        self.file = name.to_string();
        self.stats.files += 1;
        match &mut self.writer {
            Writer::Table(table) => table.start_file(&mut self.buffer, self.has_many_files.then_some(name)),
            Writer::Json(json) => json.start_file(argument),
            Writer::None => {}
        }
    }

    #[inline]
    pub fn record(&mut self, window: &Window, record: Record<'_>) {
        // `diagnostic` is not inlined. Handing it the whole record would force every token's record into memory.
        let (span, text) = (Span::new(record.start, record.end), record.text);
        match record.tag {
            tag::ERROR => self.diagnostic(window, Severity::Error, span, text, false),
            tag::WARNING => self.diagnostic(window, Severity::Warning, span, text, false),
            kind => {
                self.stats.tokens[kind] += 1;
                match &self.writer {
                    Writer::Table(table) => table.token(&mut self.buffer, record, window.locate(record.start)),
                    Writer::Json(json) => json.token(&mut self.buffer, record, window.locate(record.start)),
                    Writer::None => {}
                }
            }
        }
        if self.buffer.as_bytes().len() >= BUFFER {
            self.flush();
        }
    }

    /// A diagnostic about the encoding. It may explain all the others, so `--max-diagnostics` does not hide it.
    #[cold]
    pub fn doubt(&mut self, window: &Window, doubt: &Diagnostic) {
        let message = format!("{}; --encoding names another encoding", doubt.message());
        self.diagnostic(window, doubt.severity(), doubt.span(), message.as_bytes(), true);
    }

    #[inline(never)]
    fn diagnostic(&mut self, window: &Window, severity: Severity, span: Span, text: &[u8], is_always_shown: bool) {
        let record = Record { tag: 0, start: span.start, end: span.end, text };
        *(if severity == Severity::Error { &mut self.stats.errors } else { &mut self.stats.warnings }) += 1;
        if let Writer::Json(json) = &self.writer {
            json.diagnostic(&mut self.buffer, severity, record, window.locate(record.start));
        } else if self.allowed > 0 || is_always_shown {
            self.allowed -= usize::from(!is_always_shown);
            let snippet = window.render(severity, text, span, &self.file, terminal::colour_on_stderr()) + "\n";
            self.aside(|| terminal::say(&snippet));
        } else {
            self.hidden += 1;
        }
    }

    /// Lets `show` write to standard error, after the tokens so far.
    pub fn aside(&mut self, show: impl FnOnce()) {
        self.flush();
        if self.failure.is_none() {
            self.progress.suspend(show);
        }
    }

    pub fn flush(&mut self) {
        if self.failure.is_none() {
            let mut stdout = io::stdout();
            self.failure = stdout.write_all(self.buffer.as_bytes()).and_then(|()| stdout.flush()).err();
        }
        self.buffer.clear();
    }
}
