//! The child's side of the pipe. This file is compiled with each spec; the command line itself
//! builds it only to have it checked. Like `wire.rs`, it may use no newer Rust than the runtime does.
//!
//! A request is its code, a length and that much input. The reply is batches of records, each after
//! [`MARK`] and its length, and last an empty batch.

use std::io::{self, Read, Write};
use std::marker::PhantomData;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Mutex;

use lexgen_runtime::{Grammar, Input, Lexer, TokenKind};

use super::wire::{Batch, Engine, MARK, Record, Request, Sink, tag};

/// The record of the latest panic.
static PANIC: Mutex<Vec<u8>> = Mutex::new(Vec::new());

/// Generated code whose `state` borrows from the input. That cannot stream, so it waits for all of the input.
pub fn unstreamed<G: Grammar>(_: PhantomData<Lexer<'static, G>>, number: impl Fn(G::Kind) -> usize) -> impl Engine {
    let (mut input, mut batch) = (Vec::new(), Batch::new(G::Kind::all().iter().copied().map(&number)));
    move |request: Request, part: &[u8], sink: Sink<'_>| {
        input.extend_from_slice(part);
        match request {
            Request::Start => input.clear(),
            Request::Feed => {}
            Request::Finish => {
                let (source, _) = G::Input::valid_prefix(&input);
                for item in Lexer::<G>::new(source).with_warnings_in_band() {
                    batch.add(
                        &item,
                        sink,
                        |token| number(G::kind(token)),
                        |found, text| G::write_text(&found.token, source.slice(found.span.start, found.span.end), text),
                    );
                }
            }
        }
        batch.flush(sink);
        Ok(())
    }
}

/// Answers requests until the parent closes the pipe. `source` is the name of the generated file.
pub fn serve(engine: &mut dyn Engine, source: &'static str) {
    panic::set_hook(Box::new(move |info| {
        let line = info.location().filter(|at| at.file() == source).map_or(0, |at| at.line() as usize);
        let (literal, formatted) = (info.payload().downcast_ref::<&str>(), info.payload().downcast_ref::<String>());
        let text = literal.copied().or(formatted.map(String::as_str)).unwrap_or("no message").as_bytes();
        if let Ok(mut batch) = PANIC.lock() {
            batch.clear();
            Record { tag: tag::PANIC, start: line, end: 0, text }.write(&mut batch);
        }
    }));
    let mut input = Vec::new();
    while let Ok(request) = receive(&mut input) {
        match panic::catch_unwind(AssertUnwindSafe(|| engine.request(request, &input, &mut send))) {
            Ok(Ok(())) => {}
            Ok(Err(error)) => return eprintln!("{error}"),
            Err(_) => {
                let _ = panic::catch_unwind(AssertUnwindSafe(|| engine.request(Request::Start, &[], &mut send)));
                let Ok(batch) = PANIC.lock() else { return };
                send(&batch);
            }
        }
        send(&[]);
    }
}

fn receive(input: &mut Vec<u8>) -> io::Result<Request> {
    let (mut code, mut len) = ([0], [0; size_of::<usize>()]);
    let mut stdin = io::stdin();
    stdin.read_exact(&mut code)?;
    stdin.read_exact(&mut len)?;
    input.resize(usize::from_ne_bytes(len), 0);
    stdin.read_exact(input)?;
    let requests = [Request::Start, Request::Feed, Request::Finish];
    requests.into_iter().find(|&request| request as u8 == code[0]).ok_or(io::ErrorKind::InvalidData.into())
}

fn send(batch: &[u8]) {
    let mut stdout = io::stdout().lock();
    let sent = [MARK, &batch.len().to_ne_bytes(), batch].iter().try_for_each(|part| stdout.write_all(part));
    if sent.and_then(|()| stdout.flush()).is_err() {
        std::process::exit(0);
    }
}
