//! `lexgen run`. Input passes through in parts: decoded, lexed, located and printed.

mod buffer;
mod input;
mod json;
mod output;
mod progress;
mod stats;
mod table;
mod window;

use std::cmp::Reverse;
use std::path::Path;
use std::time::Instant;

use anyhow::{Context, Result, bail};
use lexgen_runtime::InputKind;

use self::input::Input;
use self::output::Output;
use self::window::Window;
use crate::args::Run;
use crate::lexer::wire::{Request, tag};
use crate::lexer::{Checks, Lexer};
use crate::spec::SpecName;
use crate::terminal::{self, Status};

pub fn run(run: &Run) -> Result<Status> {
    let mut lexer = match SpecName::new(&run.spec)? {
        SpecName::Bundled(grammar) => (grammar.lexer)(),
        file @ SpecName::File(_) => {
            let input_len = run.files.iter().filter_map(|path| input::size(path)).fold(0, u64::saturating_add);
            Lexer::of_spec(file.load()?.compiled, run.compile, Checks::Off, input_len)?
        }
    };
    let is_text = lexer.input != InputKind::Bytes;
    if !is_text && run.encoding.is_some() {
        bail!("--encoding does not apply to a spec with `input bytes`, whose input is never decoded");
    }
    let (started, mut output, mut status) = (Instant::now(), Output::new(run, &lexer.kinds, is_text), Status::Fine);
    for path in &run.files {
        if let Err(error) = tokenize(&mut lexer, path, run, &mut output) {
            output.aside(|| terminal::error(&format!("{error:#}")));
            status = Status::Failed;
        }
        output.progress.finish_file();
        if output.failure.is_some() {
            break;
        }
    }
    let Output { failure, hidden, stats, progress, .. } = output;
    drop(progress);
    let status = status.max(if stats.errors > 0 { Status::Found } else { Status::Fine });
    if let Some(error) = failure {
        return terminal::written(Err(error)).map(|()| status);
    }
    if hidden > 0 {
        terminal::note(&format!(
            "{} not shown; --max-diagnostics 0 shows all",
            terminal::counted(hidden, "more diagnostic")
        ));
    }
    if run.stats {
        terminal::say(&stats.render(&lexer.kinds, started.elapsed()));
    }
    Ok(status)
}

fn tokenize(lexer: &mut Lexer, path: &Path, run: &Run, output: &mut Output) -> Result<()> {
    let argument = path.to_string_lossy();
    let name = if path == "-" { "<stdin>" } else { &argument };
    let (cannot_read, cannot_lex) = (|| format!("cannot read `{name}`"), || format!("cannot tokenize all of `{name}`"));
    let mut input = Input::open(path, lexer.input, run.encoding).with_context(cannot_read)?;
    let mut window = Window::new(lexer.input != InputKind::Bytes);
    let mut doubts = Vec::new();
    let mut has_more = input.read(&mut window, &mut doubts).with_context(cannot_read)?;
    output.start_file(&argument, name);
    lexer.request(Request::Start, &[], |_| {}).with_context(cannot_lex)?;

    let (mut part, mut fed) = (Vec::new(), 0);
    loop {
        let (request, end) =
            if has_more { (Request::Feed, window.safe_end()) } else { (Request::Finish, window.end()) };
        window.slice(fed, end).clone_into(&mut part);
        fed += part.len();
        doubts.sort_by_key(|doubt| Reverse(doubt.span().start));
        let result = lexer.request(request, &part, |record| {
            while let Some(doubt) = doubts.pop_if(|doubt| doubt.span().start <= record.start) {
                output.doubt(&window, &doubt);
            }
            if record.tag == tag::FLUSHED { window.release(record.start) } else { output.record(&window, record) }
        });
        output.flush();
        output.progress.update(name, fed);
        result.with_context(cannot_lex)?;
        if !has_more || output.failure.is_some() {
            break;
        }
        has_more = input.read(&mut window, &mut doubts).with_context(cannot_read)?;
    }
    let end = window.locate(fed);
    output.stats.bytes += fed;
    output.stats.lines += end.line - usize::from(end.column == 1);
    Ok(())
}
