//! The progress bar, which appears on a terminal once a run has taken a second.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::input::size;
use crate::args::{Format, Run};
use crate::terminal;

const PATIENCE: Duration = Duration::from_secs(1);

pub struct Progress {
    /// `None` if there is to be no bar.
    started: Option<Instant>,
    /// The size of each file, if it has one.
    sizes: Vec<Option<u64>>,
    /// The index of the current file, the bytes before it, and the bytes of it that are read.
    file: usize,
    before: u64,
    read: u64,
    bar: Option<ProgressBar>,
}

impl Progress {
    pub fn new(run: &Run) -> Self {
        // Tokens that scroll past would tear the bar, and it would get in the way of typing.
        let is_scrolling = run.format != Format::None && io::stdout().is_terminal();
        let is_typed = run.files.iter().any(|file| file == "-") && io::stdin().is_terminal();
        let is_wanted = io::stderr().is_terminal() && !is_scrolling && !is_typed;
        let sizes = if is_wanted { run.files.iter().map(|path| size(path)).collect() } else { Vec::new() };
        Self { started: is_wanted.then(Instant::now), sizes, file: 0, before: 0, read: 0, bar: None }
    }

    /// `read` counts decoded bytes, which may be more or fewer than the file has.
    pub fn update(&mut self, name: &str, read: usize) {
        self.read = (read as u64).min(self.size().unwrap_or(u64::MAX));
        if self.bar.is_none() && self.started.is_some_and(|started| started.elapsed() >= PATIENCE) {
            let bar = bar(self.sizes.iter().copied().sum()).with_position(self.before + self.read);
            // Else what is done so far would seem to have taken no time.
            bar.reset_eta();
            self.bar = Some(bar);
        }
        if let Some(bar) = &self.bar {
            bar.set_position(self.before + self.read);
            bar.set_message(terminal::escaped(name).into_owned());
        }
    }

    pub fn finish_file(&mut self) {
        self.before += self.size().unwrap_or(self.read);
        (self.file, self.read) = (self.file + 1, 0);
    }

    /// Takes the bar away while `show` writes to the terminal.
    pub fn suspend(&self, show: impl FnOnce()) {
        match &self.bar {
            Some(bar) => bar.suspend(show),
            None => show(),
        }
    }

    fn size(&self) -> Option<u64> {
        *self.sizes.get(self.file)?
    }
}

fn bar(total: Option<u64>) -> ProgressBar {
    let (bar, template) = match total {
        Some(total) => (ProgressBar::new(total), "[{bar:30}] {bytes}/{total_bytes}, {eta} left  {wide_msg}"),
        None => (ProgressBar::no_length(), "{bytes} read  {wide_msg}"),
    };
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    bar.with_style(style.progress_chars("=> ")).with_finish(ProgressFinish::AndClear)
}
