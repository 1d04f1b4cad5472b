//! Writing for people: colour, messages, text that is safe to show, and the exit status.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::sync::LazyLock;

use anstream::ColorChoice;
use anstyle::{AnsiColor, Style};
use anyhow::{Context, Result};
use lexgen::internal::Report;
pub use lexgen_runtime::escape::escaped;
pub use lexgen_runtime::token_text::unambiguous;
use lexgen_tools::text::Tone;
pub use lexgen_tools::text::{counted, lossless};

/// The exit status, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Fine = 0,
    /// A lexical error, a failed test or a difference.
    Found = 1,
    /// A bad spec, bad usage or an unreadable file.
    Failed = 2,
}

pub const BOLD: Style = Style::new().bold();
pub const DIM: Style = Style::new().dimmed();
pub const RED: Style = AnsiColor::Red.on_default().bold();
pub const GREEN: Style = AnsiColor::Green.on_default().bold();
pub const YELLOW: Style = AnsiColor::Yellow.on_default().bold();
pub const CYAN: Style = AnsiColor::Cyan.on_default();

pub fn colour_on_stdout() -> bool {
    static ON: LazyLock<bool> = LazyLock::new(|| anstream::stdout().current_choice() == ColorChoice::AlwaysAnsi);
    *ON
}

pub fn colour_on_stderr() -> bool {
    static ON: LazyLock<bool> = LazyLock::new(|| anstream::stderr().current_choice() == ColorChoice::AlwaysAnsi);
    *ON
}

/// Shows a spec's errors or warnings.
pub fn show(report: &Report) {
    for problem in report.rendered(colour_on_stderr()) {
        say(&format!("{problem}\n"));
    }
}

/// `style` if standard output has colour, else none.
pub fn style(style: Style) -> Style {
    if colour_on_stdout() { style } else { Style::new() }
}

/// Text for standard output.
pub fn paint(wanted: Style, text: impl Display) -> String {
    let style = style(wanted);
    format!("{style}{text}{style:#}")
}

/// A part of a report from `lexgen_tools`, for standard output.
pub fn toned(tone: Tone, text: &str) -> String {
    let style = match tone {
        Tone::Strong => BOLD,
        Tone::Faint => DIM,
        Tone::Bad => RED,
        Tone::Good => GREEN,
        Tone::Caution => YELLOW,
    };
    paint(style, text)
}

/// Writes to standard output. That no one reads it any more is no error.
pub fn print(text: &str) -> Result<()> {
    let mut stdout = io::stdout();
    written(stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()))
}

/// The result of writing to standard output, with a closed pipe taken for success.
pub fn written(result: io::Result<()>) -> Result<()> {
    match result {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result.context("cannot write the output"),
    }
}

/// Writes a line to standard error. There is nowhere to report a failure of that.
pub fn say(line: &str) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

/// Writes what another program has said to standard error, with nothing in it for a terminal to act on.
pub fn pass_on(text: &str) {
    text.lines().for_each(|line| say(&escaped(line)));
}

pub fn error(message: &str) {
    labelled(RED, "error", message);
}

pub fn warning(message: &str) {
    labelled(YELLOW, "warning", message);
}

pub fn note(message: &str) {
    labelled(BOLD, "note", message);
}

fn labelled(style: Style, label: &str, message: &str) {
    let style = if colour_on_stderr() { style } else { Style::new() };
    say(&format!("{style}{label}{style:#}: {}", escaped(message)));
}
