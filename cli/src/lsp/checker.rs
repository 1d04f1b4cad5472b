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
use lsp_types::notification::PublishDiagnostics;
use lsp_types::{Diagnostic, PublishDiagnosticsParams, Range, Uri};

use super::positions::Positions;
use super::workspace::{Buffer, Workspace};
use super::{convert, transport};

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
    let mut open: Vec<Uri> = Vec::new();
    for job in jobs {
        let were_open = std::mem::replace(&mut open, job.workspace.buffers().iter().map(|it| it.uri.clone()).collect());
        for closed in were_open.into_iter().filter(|uri| !open.contains(uri)) {
            transport::notify::<PublishDiagnostics>(PublishDiagnosticsParams::new(closed, Vec::new(), None))?;
        }
        for buffer in job.workspace.buffers().iter().take_while(|_| job.is_wanted()) {
            let found = catch_unwind(AssertUnwindSafe(|| job.diagnostics(buffer))).unwrap_or_else(|_| {
                vec![Diagnostic::new_simple(Range::default(), "lexgen has a bug here; see the server's log".to_owned())]
            });
            if job.is_wanted() {
                let params = PublishDiagnosticsParams::new(buffer.uri.clone(), found, Some(buffer.version));
                transport::notify::<PublishDiagnostics>(params)?;
            }
        }
    }
    Ok(())
}

impl Job {
    fn is_wanted(&self) -> bool {
        !self.is_cancelled.load(Ordering::Relaxed)
    }

    fn diagnostics(&self, buffer: &Buffer) -> Vec<Diagnostic> {
        let budget = &mut Budget::until(Arc::clone(&self.is_cancelled));
        let found = Document::open(&buffer.path, &self.workspace).diagnostics_within(budget);
        let text = self.workspace.text(&buffer.path);
        let positions = Positions::new(&text);
        found.into_iter().map(|diagnostic| convert::diagnostic(diagnostic, &positions, &self.workspace)).collect()
    }
}
