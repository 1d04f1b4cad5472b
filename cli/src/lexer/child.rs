//! A compiled spec in a process of its own, so that nothing an action does can harm this one.

use std::io::{self, BufReader, PipeReader, Read, Write};
use std::path::PathBuf;
use std::process::{self, Command, Stdio};
use std::rc::Rc;

use super::cache::Cache;
use super::source::Source;
use super::wire::{Engine, MARK, Record, Request, Sink, tag};
use crate::terminal;

/// A printed line longer than this is shown in parts.
const LONGEST_LINE: usize = 64 * 1024;

/// The program is started again if it has died.
pub struct Child {
    program: PathBuf,
    source: Rc<Source>,
    running: Option<Running>,
    /// Declared last, since a temporary cache must outlive its programs.
    _cache: Cache,
}

struct Running {
    process: process::Child,
    /// Its standard output and standard error.
    output: BufReader<PipeReader>,
    batch: Vec<u8>,
}

impl Child {
    /// Fails unless the program, which was made from `source` and lies in `cache`, answers.
    pub fn start(program: PathBuf, source: Rc<Source>, cache: Cache) -> io::Result<Self> {
        let mut child = Self { program, source, running: None, _cache: cache };
        child.request(Request::Start, &[], &mut |_| {}).map(|()| child)
    }

    fn spawn(&self) -> io::Result<Running> {
        let (reader, writer) = io::pipe()?;
        let process =
            Command::new(&self.program).stdin(Stdio::piped()).stdout(writer.try_clone()?).stderr(writer).spawn();
        let explain = |error| io::Error::other(format!("cannot start `{}`: {error}", self.program.display()));
        Ok(Running { process: process.map_err(explain)?, output: BufReader::new(reader), batch: Vec::new() })
    }
}

impl Engine for Child {
    fn request(&mut self, request: Request, input: &[u8], sink: Sink<'_>) -> io::Result<()> {
        let mut running = self.running.take().map_or_else(|| self.spawn(), Ok)?;
        let mut result = Ok(());
        let mut sink = |batch: &[u8]| match Record::read(&mut &*batch) {
            Some(Record { tag: tag::PANIC, start: line, text, .. }) => {
                let place = self.source.place_of_line(line).map_or(String::new(), |place| format!(" at {place}"));
                let message = String::from_utf8_lossy(text);
                result = Err(io::Error::other(format!("the spec's Rust panicked{place}: {message}")));
            }
            _ => sink(batch),
        };
        if running.exchange(request, input, &mut sink).is_err() {
            return Err(io::Error::other(format!("the lexer's process ended early ({})", running.stop()?)));
        }
        self.running = Some(running);
        result
    }
}

impl Running {
    /// The child reads all of a request before it writes, so neither side can wait for the other.
    fn exchange(&mut self, request: Request, input: &[u8], sink: Sink<'_>) -> io::Result<()> {
        let stdin = self.process.stdin.as_mut().ok_or(io::ErrorKind::BrokenPipe)?;
        stdin.write_all(&[&[request as u8][..], &input.len().to_ne_bytes(), input].concat())?;
        loop {
            self.pass_on_printed()?;
            let mut len = [0; size_of::<usize>()];
            self.output.read_exact(&mut len)?;
            self.batch.resize(usize::from_ne_bytes(len), 0);
            self.output.read_exact(&mut self.batch)?;
            if self.batch.is_empty() {
                return Ok(());
            }
            sink(&self.batch);
        }
    }

    /// Reads up to the [`MARK`] of the next batch. What comes before it was printed by actions, and goes to standard error.
    fn pass_on_printed(&mut self) -> io::Result<()> {
        let mut line = Vec::new();
        for byte in (&mut self.output).bytes() {
            line.push(byte?);
            if let Some(printed) = line.strip_suffix(MARK) {
                show(printed);
                return Ok(());
            }
            let is_in_mark = || (1..MARK.len()).any(|len| line.ends_with(&MARK[..len]));
            if line.ends_with(b"\n") || (line.len() >= LONGEST_LINE && !is_in_mark()) {
                show(&line);
                line.clear();
            }
        }
        show(&line);
        Err(io::ErrorKind::UnexpectedEof.into())
    }

    fn stop(&mut self) -> io::Result<process::ExitStatus> {
        self.process.kill()?;
        self.process.wait()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.stop();
    }
}

fn show(printed: &[u8]) {
    terminal::pass_on(&String::from_utf8_lossy(printed));
}
