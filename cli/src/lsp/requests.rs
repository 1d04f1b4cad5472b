//! What the server offers, and its answer to each request about a spec.

use std::collections::BTreeMap;

use lexgen_tools::ide::{self, Document};
use serde_json::{Value, json};

use super::client::Client;
use super::positions::{Positions, locations};
use super::request::{Request, missing};
use super::transport::{Answer, Code};
use super::workspace::{Workspace, path_of};
use super::{convert, fixes, semantic_tokens};

/// The protocol's `TextDocumentSyncKind.Full`.
const WHOLE_TEXT: u8 = 1;

pub fn capabilities(client: &Client) -> Value {
    // The protocol allows these options only to an editor that has announced them.
    let options = |is_known, options| if is_known { options } else { json!(true) };
    let mut capabilities = json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": { "openClose": true, "change": WHOLE_TEXT, "save": true },
        "codeActionProvider": options(client.takes_action_literals(), json!({ "codeActionKinds": [fixes::KIND] })),
        "completionProvider": { "triggerCharacters": [".", ":"] },
        "definitionProvider": true,
        "documentSymbolProvider": true,
        "hoverProvider": true,
        "referencesProvider": true,
        "renameProvider": options(client.prepares_renames(), json!({ "prepareProvider": true })),
        "semanticTokensProvider": { "legend": semantic_tokens::legend(client), "full": true },
        "workspace": { "workspaceFolders": { "supported": true, "changeNotifications": true } },
    });
    if fixes::are_commands(client) {
        capabilities["executeCommandProvider"] = json!({ "commands": [fixes::COMMAND] });
    }
    capabilities
}

pub fn answer(client: &Client, workspace: &Workspace, method: &str, params: &Value) -> Answer {
    let handler: fn(&Request<'_>) -> Answer = match method {
        "textDocument/codeAction" => fixes::offer,
        "textDocument/completion" => completions,
        "textDocument/definition" => definitions,
        "textDocument/documentSymbol" => outline,
        "textDocument/hover" => hover,
        "textDocument/prepareRename" => name,
        "textDocument/references" => references,
        "textDocument/rename" => rename,
        "textDocument/semanticTokens/full" => colours,
        "workspace/executeCommand" if fixes::are_commands(client) => return fixes::execute(workspace, params),
        _ => return Err((Code::MethodNotFound, format!("this server has no method `{method}`"))),
    };
    let uri = params["textDocument"]["uri"].as_str().ok_or_else(|| missing("a document"))?;
    let path = &path_of(uri);
    let (text, document) = (workspace.text(path), Document::open(path, workspace));
    handler(&Request { params, client, workspace, uri, path, document, positions: Positions::new(&text) })
}

fn hover(request: &Request<'_>) -> Answer {
    let Some(ide::Hover { range, text }) = request.document.hover(request.cursor()?) else { return Ok(Value::Null) };
    let contents = convert::markup(&text, request.client.wants_markdown_hovers());
    Ok(json!({ "contents": contents, "range": request.positions.range(&range) }))
}

fn definitions(request: &Request<'_>) -> Answer {
    Ok(locations(request.workspace, &request.document.definitions(request.cursor()?)).into())
}

fn references(request: &Request<'_>) -> Answer {
    let with_definitions = request.params["context"]["includeDeclaration"] == true;
    let places = ide::references(request.path, request.cursor()?, with_definitions, request.workspace);
    Ok(locations(request.workspace, &places).into())
}

fn name(request: &Request<'_>) -> Answer {
    Ok(request.document.name_at(request.cursor()?).map(|name| request.positions.range(&name)).into())
}

fn rename(request: &Request<'_>) -> Answer {
    let name = request.params["newName"].as_str().ok_or_else(|| missing("the new name"))?;
    let places = ide::rename(request.path, request.cursor()?, name, request.workspace);
    let mut changes = BTreeMap::<_, Vec<_>>::new();
    for at in locations(request.workspace, &places.map_err(|why| (Code::RequestFailed, why))?) {
        let uri = at["uri"].as_str().unwrap_or_default().to_owned();
        changes.entry(uri).or_default().push(json!({ "range": at["range"], "newText": name }));
    }
    Ok(json!({ "changes": changes }))
}

fn completions(request: &Request<'_>) -> Answer {
    let (typed, found) = request.document.completions(request.cursor()?);
    let typed = request.positions.range(&typed);
    Ok(found.iter().map(|completion| convert::completion(completion, &typed, request.client)).collect())
}

#[expect(clippy::unnecessary_wraps, reason = "all handlers have one type")]
fn outline(request: &Request<'_>) -> Answer {
    let Request { client, document, positions, uri, .. } = request;
    let headings = document.outline();
    Ok(if client.nests_symbols() {
        convert::nested_symbols(&headings, positions, client)
    } else {
        convert::flat_symbols(&headings, None, uri, positions, client).into()
    })
}

#[expect(clippy::unnecessary_wraps, reason = "all handlers have one type")]
fn colours(request: &Request<'_>) -> Answer {
    Ok(json!({ "data": semantic_tokens::encode(&request.document, &request.positions, request.client) }))
}
