//! The thread that finds and publishes diagnostics.
//!
//! Each change cancels the check before it. So a pattern that takes seconds to be refused holds up
//! neither requests nor the check of the next keystroke.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, Sender};
use std::{io, thread};

use lexgen::internal::Budget;
use lexgen_tools::ide::Document;
use serde_json::{Value, json};

use super::positions::Positions;
use super::workspace::{Buffer, Workspace};
use super::{convert, transport};

const PUBLISH: &str = "textDocument/publishDiagnostics";

pub struct Checker {
    jobs: Sender<Job>,
    /// The flag of the last job.
    is_cancelled: Arc<AtomicBool>,
}

struct Job {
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
    pub fn check(&mut self, workspace: Workspace) {
        std::mem::take(&mut self.is_cancelled).store(true, Ordering::Relaxed);
        let _ = self.jobs.send(Job { workspace, is_cancelled: Arc::clone(&self.is_cancelled) });
    }
}

fn work(jobs: &Receiver<Job>) -> io::Result<()> {
    let mut open: Vec<String> = Vec::new();
    for job in jobs {
        let were_open = std::mem::replace(&mut open, job.workspace.buffers().iter().map(|it| it.uri.clone()).collect());
        for closed in were_open.into_iter().filter(|uri| !open.contains(uri)) {
            transport::notify(PUBLISH, &json!({ "uri": closed, "diagnostics": [] }))?;
        }
        for buffer in job.workspace.buffers().iter().take_while(|_| job.is_wanted()) {
            let found = catch_unwind(AssertUnwindSafe(|| job.diagnostics(buffer))).unwrap_or_else(|_| {
                let range = Positions::new("").range(&(0..0));
                json!([{ "range": range, "message": "lexgen has a bug here; see the server's log" }])
            });
            if job.is_wanted() {
                transport::notify(
                    PUBLISH,
                    &json!({ "uri": buffer.uri, "version": buffer.version, "diagnostics": found }),
                )?;
            }
        }
    }
    Ok(())
}

impl Job {
    fn is_wanted(&self) -> bool {
        !self.is_cancelled.load(Ordering::Relaxed)
    }

    fn diagnostics(&self, buffer: &Buffer) -> Value {
        let budget = &mut Budget::until(Arc::clone(&self.is_cancelled));
        let found = Document::open(&buffer.path, &self.workspace).diagnostics_within(budget);
        let text = self.workspace.text(&buffer.path);
        let positions = Positions::new(&text);
        found.into_iter().map(|diagnostic| convert::diagnostic(diagnostic, &positions, &self.workspace)).collect()
    }
}
