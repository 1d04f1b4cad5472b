//! The server's life, from `initialize` to `exit`, and the notifications that change its files.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};

use anyhow::{Context, Result};
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{
    DidChangeTextDocument, DidChangeWatchedFiles, DidCloseTextDocument, DidOpenTextDocument, DidSaveTextDocument, Exit,
    LogMessage, Notification as _,
};
use lsp_types::request::{Initialize, Request as _, Shutdown};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams, LogMessageParams, MessageType,
};
use serde_json::{Value, from_value, json};

use super::checker::Checker;
use super::requests::{self, Answer, error};
use super::workspace::Workspace;
use super::{transport, uri};
use crate::terminal::Status;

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
            Ok(Message::Request(request)) => transport::send(server.respond(request)),
            Ok(Message::Notification(notification)) if notification.method == Exit::METHOD => break,
            Ok(Message::Notification(notification)) => server.notice(notification),
            Ok(Message::Response(_)) => Ok(()),
            Err(malformed) => transport::refuse(&malformed),
        };
        crate::terminal::written(sent)?;
    }
    Ok(if server.phase == Phase::ShutDown { Status::Fine } else { Status::Found })
}

impl Server {
    fn respond(&mut self, Request { id, method, params }: Request) -> Response {
        let response_result = catch_unwind(AssertUnwindSafe(|| self.answer(&method, params)))
            .unwrap_or_else(|_| Err(error(ErrorCode::InternalError, "lexgen has a bug here; see the server's log")));
        Response { id, response_result }
    }

    fn answer(&mut self, method: &str, params: Value) -> Answer<Value> {
        match (self.phase, method) {
            (Phase::Starting, Initialize::METHOD) => Ok(self.initialize(&params)),
            (Phase::Starting, _) => Err(error(ErrorCode::ServerNotInitialized, "`initialize` must come first")),
            (Phase::Running, Initialize::METHOD) => Err(error(ErrorCode::InvalidRequest, "`initialize` came twice")),
            (Phase::Running, Shutdown::METHOD) => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (Phase::Running, _) => requests::answer(&self.workspace, method, params),
            (Phase::ShutDown, _) => Err(error(ErrorCode::InvalidRequest, "only `exit` may follow `shutdown`")),
        }
    }

    /// Reads only the folders, so that no oddity in an editor's list of capabilities can stop the start.
    fn initialize(&mut self, params: &Value) -> Value {
        let folders = params["workspaceFolders"].as_array().into_iter().flatten().map(|folder| &folder["uri"]);
        let uris = folders.chain([&params["rootUri"]]).filter_map(|uri| uri.as_str()?.parse().ok());
        self.workspace = Workspace::new(uris.filter_map(|uri| uri::to_path(&uri)).collect());
        self.phase = Phase::Running;
        let info = json!({ "name": "lexgen", "version": env!("CARGO_PKG_VERSION") });
        json!({ "capabilities": requests::capabilities(), "serverInfo": info })
    }

    /// A notification takes no response, so a malformed one is reported in the editor's log.
    fn notice(&mut self, Notification { method, params }: Notification) -> io::Result<()> {
        if self.phase != Phase::Running {
            return Ok(());
        }
        let Err(why) = self.update(&method, params) else { return Ok(()) };
        let message = format!("cannot follow `{method}`: {why}");
        transport::notify::<LogMessage>(LogMessageParams { typ: MessageType::ERROR, message })
    }

    fn update(&mut self, method: &str, params: Value) -> Result<()> {
        match method {
            DidOpenTextDocument::METHOD => {
                let document = from_value::<DidOpenTextDocumentParams>(params)?.text_document;
                self.workspace.set(document.uri, document.version, &document.text);
            }
            DidChangeTextDocument::METHOD => {
                let DidChangeTextDocumentParams { text_document, content_changes } = from_value(params)?;
                let whole = content_changes.last().filter(|change| change.range.is_none());
                let text = &whole.context("this server takes the whole text with each change")?.text;
                self.workspace.set(text_document.uri, text_document.version, text);
            }
            DidCloseTextDocument::METHOD => {
                self.workspace.close(&from_value::<DidCloseTextDocumentParams>(params)?.text_document.uri);
            }
            // A base or a Rust file may have changed on disk.
            DidSaveTextDocument::METHOD | DidChangeWatchedFiles::METHOD => {}
            _ => return Ok(()),
        }
        self.checker.check(self.workspace.clone());
        Ok(())
    }
}
