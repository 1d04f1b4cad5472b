//! The server's life, from `initialize` to `exit`, and the notifications that change its files.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};

use anyhow::{Context, Result};
use serde_json::{Value, json};

use super::checker::Checker;
use super::transport::{self, Answer, Code, Message};
use super::workspace::Workspace;
use super::{requests, uri};
use crate::terminal::Status;

/// The protocol's `MessageType.Error`.
const LOGGED_ERROR: u8 = 1;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Starting,
    Running,
    ShutDown,
}

struct Server {
    phase: Phase,
    workspace: Workspace,
    checker: Checker,
}

/// Serves until `exit` or the end of the input. As the protocol asks, the exit status is 1 unless
/// `shutdown` came first.
pub fn serve() -> Result<Status> {
    let checker = Checker::start().context("cannot start a thread")?;
    let mut server = Server { phase: Phase::Starting, workspace: Workspace::default(), checker };
    let mut input = io::stdin().lock();
    while let Some(received) = transport::receive(&mut input).context("cannot read from the editor")? {
        let sent = match received {
            Message::Request { id, method, params } => transport::respond(&id, server.respond(&method, &params)),
            Message::Notification { method, .. } if method == "exit" => break,
            Message::Notification { method, params } => server.notice(&method, &params),
            Message::Response => Ok(()),
            Message::Malformed { id, code, why } => transport::respond(&id, Err((code, why))),
        };
        crate::terminal::written(sent)?;
    }
    Ok(if server.phase == Phase::ShutDown { Status::Fine } else { Status::Found })
}

impl Server {
    fn respond(&mut self, method: &str, params: &Value) -> Answer {
        let refuse = |code, why: &str| Err((code, why.to_owned()));
        match (self.phase, method) {
            (Phase::Starting, "initialize") => Ok(self.initialize(params)),
            (Phase::Starting, _) => refuse(Code::ServerNotInitialized, "`initialize` must come first"),
            (Phase::Running, "initialize") => refuse(Code::InvalidRequest, "`initialize` came twice"),
            (Phase::Running, "shutdown") => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (Phase::Running, _) => catch_unwind(AssertUnwindSafe(|| requests::answer(&self.workspace, method, params)))
                .unwrap_or_else(|_| refuse(Code::InternalError, "lexgen has a bug here; see the server's log")),
            (Phase::ShutDown, _) => refuse(Code::InvalidRequest, "only `exit` may follow `shutdown`"),
        }
    }

    /// Reads only the folders, so that no oddity in an editor's list of capabilities can stop the start.
    fn initialize(&mut self, params: &Value) -> Value {
        let folders = params["workspaceFolders"].as_array().into_iter().flatten().map(|folder| &folder["uri"]);
        let uris = folders.chain([&params["rootUri"]]).filter_map(Value::as_str);
        self.workspace = Workspace::new(uris.filter_map(uri::to_path).collect());
        self.phase = Phase::Running;
        let info = json!({ "name": "lexgen", "version": env!("CARGO_PKG_VERSION") });
        json!({ "capabilities": requests::capabilities(), "serverInfo": info })
    }

    /// A notification takes no response, so a malformed one is reported in the editor's log.
    fn notice(&mut self, method: &str, params: &Value) -> io::Result<()> {
        if self.phase != Phase::Running {
            return Ok(());
        }
        let Err(why) = self.update(method, params) else { return Ok(()) };
        let message = format!("cannot follow `{method}`: {why}");
        transport::notify("window/logMessage", &json!({ "type": LOGGED_ERROR, "message": message }))
    }

    fn update(&mut self, method: &str, params: &Value) -> Result<()> {
        let document = &params["textDocument"];
        let uri = || document["uri"].as_str().context("it names no document");
        let version = || document["version"].as_i64().context("it gives no version");
        match method {
            "textDocument/didOpen" => {
                self.workspace.set(uri()?, version()?, document["text"].as_str().context("it gives no text")?);
            }
            "textDocument/didChange" => {
                let last = params["contentChanges"].as_array().and_then(|changes| changes.last());
                let whole = last.filter(|change| change["range"].is_null()).and_then(|change| change["text"].as_str());
                self.workspace.set(
                    uri()?,
                    version()?,
                    whole.context("this server takes the whole text with each change")?,
                );
            }
            "textDocument/didClose" => self.workspace.close(uri()?),
            // A base or a Rust file may have changed on disk.
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => {}
            _ => return Ok(()),
        }
        self.checker.check(self.workspace.clone());
        Ok(())
    }
}
