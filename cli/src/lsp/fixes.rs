//! Quick fixes.
//!
//! Most editors take a fix with its edit. The others get a command, which they send back when the
//! user picks it; the server then asks them to make the edit.

use lexgen_tools::ide::Fix;
use serde_json::{Value, json};

use super::client::{Client, elements};
use super::request::{Request, missing};
use super::transport::{self, Answer, Code};
use super::workspace::Workspace;

pub const KIND: &str = "quickfix";
/// Its arguments are a document's URI, its version, and the edit for that version.
pub const COMMAND: &str = "lexgen.applyFix";

/// Whether the editor gets its fixes as commands.
pub fn are_commands(client: &Client) -> bool {
    !client.takes_action_literals() && client.applies_edits()
}

/// The compiler's suggestions, and then an `#[allow]` for each warning that the editor names.
pub fn offer(request: &Request<'_>) -> Answer {
    let Request { params, client, workspace, document, positions, uri, .. } = request;
    let range = request.offset(&params["range"]["start"])?..request.offset(&params["range"]["end"])?;
    if !is_wanted(&params["context"]["only"]) || !(client.takes_action_literals() || are_commands(client)) {
        return Ok(json!([]));
    }
    let allows = elements(&params["context"]["diagnostics"])
        .filter_map(|it| document.allow(it["code"].as_str()?, positions.offset(&it["range"]["start"])?));
    let action = |Fix { title, range, text }: Fix, is_preferred: bool| {
        let edit = json!({ "changes": { *uri: [{ "range": positions.range(&range), "newText": text }] } });
        if are_commands(client) {
            return json!({ "title": title, "command": COMMAND, "arguments": [uri, workspace.version(uri), edit] });
        }
        let mut action = json!({ "title": title, "kind": KIND, "edit": edit });
        if client.takes_preferred_actions() {
            action["isPreferred"] = is_preferred.into();
        }
        action
    };
    let mends = document.fixes(&range).into_iter().map(|fix| action(fix, true));
    Ok(mends.chain(allows.map(|fix| action(fix, false))).collect())
}

/// Kinds form a tree, and the empty one is its root.
fn is_wanted(only: &Value) -> bool {
    only.as_array().is_none_or(Vec::is_empty) || elements(only).any(|kind| kind == KIND || kind == "")
}

/// Answers `workspace/executeCommand`.
pub fn execute(workspace: &Workspace, params: &Value) -> Answer {
    if params["command"] != COMMAND {
        return Err((Code::InvalidParams, format!("this server's only command is `{COMMAND}`")));
    }
    let Some([Value::String(uri), version, edit @ Value::Object(_)]) =
        params["arguments"].as_array().map(Vec::as_slice)
    else {
        return Err(missing("a fix"));
    };
    if workspace.version(uri) != version.as_i64() {
        return Err((Code::ContentModified, "the spec has changed since this fix was offered".to_owned()));
    }
    let sent = transport::request("workspace/applyEdit", &json!({ "edit": edit }));
    sent.map(|()| Value::Null).map_err(|error| (Code::InternalError, error.to_string()))
}
