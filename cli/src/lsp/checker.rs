//! The thread that finds and publishes diagnostics.
//!
//! Each change cancels the check before it. So a pattern that takes seconds to be refused holds up
//! neither requests nor the check of the next keystroke. The last check is made again when a file
//! that it read [changes on disk](watch).

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::{io, thread};

use lexgen::internal::Budget;
use lexgen_tools::ide::Document;
use serde_json::{Value, json};

use super::client::Client;
use super::positions::Positions;
use super::watch::{self, Watched};
use super::workspace::{Buffer, Workspace};
use super::{convert, transport};

const PUBLISH: &str = "textDocument/publishDiagnostics";

pub struct Checker {
    jobs: Sender<Job>,
    /// The flag of the last job.
    is_cancelled: Arc<AtomicBool>,
}

struct Job {
    client: Arc<Client>,
    workspace: Workspace,
    is_cancelled: Arc<AtomicBool>,
}

impl Checker {
    /// The thread ends when the checker is dropped, or the editor stops reading.
    pub fn start() -> io::Result<Self> {
        let (jobs, received) = mpsc::channel();
        thread::Builder::new().name("checker".to_owned()).spawn(move || work(&received))?;
        Ok(Self { jobs, is_cancelled: Arc::default() })
    }

    /// Checks every open spec, since any of them may extend the one that changed.
    pub fn check(&mut self, workspace: Workspace, client: Arc<Client>) {
        self.cancel();
        let _ = self.jobs.send(Job { client, workspace, is_cancelled: Arc::clone(&self.is_cancelled) });
    }

    /// Publishes no more until the next [`check`](Self::check).
    pub fn cancel(&mut self) {
        std::mem::take(&mut self.is_cancelled).store(true, Ordering::Relaxed);
    }
}

fn work(jobs: &Receiver<Job>) -> io::Result<()> {
    let mut open: Vec<String> = Vec::new();
    let mut next = jobs.recv().ok();
    while let Some(job) = next {
        let were_open = std::mem::replace(&mut open, job.workspace.buffers().iter().map(|it| it.uri.clone()).collect());
        for closed in were_open.into_iter().filter(|uri| !open.contains(uri)) {
            transport::notify(PUBLISH, &json!({ "uri": closed, "diagnostics": [] }))?;
        }
        let files = Watched::new(&job.workspace);
        job.publish(&files)?;
        next = loop {
            match jobs.recv_timeout(watch::INTERVAL) {
                Err(RecvTimeoutError::Timeout) if files.has_changed() => break Some(job),
                Err(RecvTimeoutError::Timeout) => {}
                received => break received.ok(),
            }
        };
    }
    Ok(())
}

impl Job {
    fn is_wanted(&self) -> bool {
        !self.is_cancelled.load(Ordering::Relaxed)
    }

    fn publish(&self, files: &Watched<'_>) -> io::Result<()> {
        for buffer in self.workspace.buffers().iter().take_while(|_| self.is_wanted()) {
            let found = catch_unwind(AssertUnwindSafe(|| self.diagnostics(buffer, files))).unwrap_or_else(|_| {
                let range = Positions::new("").range(&(0..0));
                json!([{ "range": range, "message": "lexgen has a bug here; see the server's log" }])
            });
            if self.is_wanted() {
                transport::notify(
                    PUBLISH,
                    &json!({ "uri": buffer.uri, "version": buffer.version, "diagnostics": found }),
                )?;
            }
        }
        Ok(())
    }

    fn diagnostics(&self, buffer: &Buffer, files: &Watched<'_>) -> Value {
        let budget = &mut Budget::until(Arc::clone(&self.is_cancelled));
        let found = Document::open(&buffer.path, files).diagnostics_within(budget);
        let text = self.workspace.text(&buffer.path);
        let positions = Positions::new(&text);
        found.into_iter().map(|it| convert::diagnostic(it, &positions, &self.workspace, &self.client)).collect()
    }
}
