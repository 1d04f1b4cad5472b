//! The server's life, from `initialize` to `exit`, and the notifications that change its files.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Context, Result};
use serde_json::{Value, json};

use super::checker::Checker;
use super::client::{Client, elements};
use super::transport::{self, Answer, Code, Message};
use super::workspace::Workspace;
use super::{parent, requests, uri, watch};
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
    client: Arc<Client>,
    /// Whether `initialized` has come.
    is_greeted: bool,
    workspace: Workspace,
    checker: Checker,
}

/// Serves until `exit`, the end of the input, or the end of the editor's process. As the protocol
/// asks, the exit status is 1 unless `shutdown` came first.
pub fn serve(editor_process: Option<u64>) -> Result<Status> {
    if let Some(id) = editor_process {
        parent::exit_with(id);
    }
    let checker = Checker::start().context("cannot start a thread")?;
    let (client, workspace) = Default::default();
    let mut server = Server { phase: Phase::Starting, client, is_greeted: false, workspace, checker };
    let mut input = io::stdin().lock();
    while let Some(received) = transport::receive(&mut input).context("cannot read from the editor")? {
        let sent = match received {
            Message::Request { id, method, params } => transport::respond(&id, server.respond(&method, &params)),
            Message::Notification { method, .. } if method == "exit" => break,
            Message::Notification { method, params } => server.notice(&method, &params),
            Message::Response { id, refusal: Some(why) } if server.phase == Phase::Running => {
                log(&format!("the editor refused request {id}: {why}"))
            }
            Message::Response { .. } => Ok(()),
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
                self.checker.cancel();
                Ok(Value::Null)
            }
            (Phase::Running, _) => {
                catch_unwind(AssertUnwindSafe(|| requests::answer(&self.client, &self.workspace, method, params)))
                    .unwrap_or_else(|_| refuse(Code::InternalError, "lexgen has a bug here; see the server's log"))
            }
            (Phase::ShutDown, _) => refuse(Code::InvalidRequest, "only `exit` may follow `shutdown`"),
        }
    }

    fn initialize(&mut self, params: &Value) -> Value {
        if let Some(id) = params["processId"].as_u64() {
            parent::exit_with(id);
        }
        let root =
            params["rootUri"].as_str().map_or_else(|| params["rootPath"].as_str().map(PathBuf::from), uri::to_path);
        folders(&params["workspaceFolders"]).chain(root).for_each(|folder| self.workspace.add_folder(folder));
        self.client = Arc::new(Client(params["capabilities"].clone()));
        self.phase = Phase::Running;
        let info = json!({ "name": "lexgen", "version": env!("CARGO_PKG_VERSION") });
        json!({ "capabilities": requests::capabilities(&self.client), "serverInfo": info })
    }

    /// A notification takes no response, so a malformed one is reported in the editor's log.
    fn notice(&mut self, method: &str, params: &Value) -> io::Result<()> {
        if self.phase != Phase::Running {
            return Ok(());
        }
        if method == "initialized" && !std::mem::replace(&mut self.is_greeted, true) && self.client.watches_files() {
            return transport::request("client/registerCapability", &watch::registration());
        }
        self.update(method, params).or_else(|why| log(&format!("cannot follow `{method}`: {why}")))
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
            "workspace/didChangeWorkspaceFolders" => {
                folders(&params["event"]["removed"]).for_each(|folder| self.workspace.remove_folder(&folder));
                folders(&params["event"]["added"]).for_each(|folder| self.workspace.add_folder(folder));
            }
            // A base or a Rust file may have changed on disk.
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => {}
            _ => return Ok(()),
        }
        self.checker.check(self.workspace.clone(), Arc::clone(&self.client));
        Ok(())
    }
}

/// The paths in an array of the protocol's `WorkspaceFolder`s.
fn folders(array: &Value) -> impl Iterator<Item = PathBuf> {
    elements(array).filter_map(|folder| uri::to_path(folder["uri"].as_str()?))
}

fn log(error: &str) -> io::Result<()> {
    transport::notify("window/logMessage", &json!({ "type": LOGGED_ERROR, "message": error }))
}
