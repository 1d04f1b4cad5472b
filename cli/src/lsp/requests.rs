//! What the server offers, and its answer to each request about a spec.

use std::collections::BTreeMap;
use std::path::Path;

use lexgen_tools::ide::{self, Document, Fix};
use serde_json::{Value, json};

use super::positions::{Positions, locations};
use super::transport::{Answer, Code};
use super::workspace::{Workspace, path_of};
use super::{convert, semantic_tokens};

/// The protocol's `TextDocumentSyncKind.Full`.
const WHOLE_TEXT: u8 = 1;

pub fn capabilities() -> Value {
    json!({
        "textDocumentSync": { "openClose": true, "change": WHOLE_TEXT, "save": true },
        "codeActionProvider": { "codeActionKinds": ["quickfix"] },
        "completionProvider": { "triggerCharacters": [".", ":"] },
        "definitionProvider": true,
        "documentSymbolProvider": true,
        "hoverProvider": true,
        "referencesProvider": true,
        "renameProvider": { "prepareProvider": true },
        "semanticTokensProvider": { "legend": semantic_tokens::legend(), "full": true },
    })
}

pub fn answer(workspace: &Workspace, method: &str, params: &Value) -> Answer {
    let handler: fn(&Request<'_>) -> Answer = match method {
        "textDocument/codeAction" => fixes,
        "textDocument/completion" => completions,
        "textDocument/definition" => definitions,
        "textDocument/documentSymbol" => outline,
        "textDocument/hover" => hover,
        "textDocument/prepareRename" => name,
        "textDocument/references" => references,
        "textDocument/rename" => rename,
        "textDocument/semanticTokens/full" => colours,
        _ => return Err((Code::MethodNotFound, format!("this server has no method `{method}`"))),
    };
    let uri = params["textDocument"]["uri"].as_str().ok_or_else(|| missing("a document"))?;
    let path = &path_of(uri);
    let (text, document) = (workspace.text(path), Document::open(path, workspace));
    handler(&Request { params, workspace, uri, path, document, positions: Positions::new(&text) })
}

fn missing(what: &str) -> (Code, String) {
    (Code::InvalidParams, format!("the request's parameters lack {what}"))
}

/// A request, with the spec that it is about.
struct Request<'a> {
    params: &'a Value,
    workspace: &'a Workspace,
    uri: &'a str,
    path: &'a Path,
    document: Document,
    positions: Positions<'a>,
}

impl Request<'_> {
    fn offset(&self, position: &Value) -> Answer<usize> {
        self.positions.offset(position).ok_or_else(|| missing("a position"))
    }

    fn cursor(&self) -> Answer<usize> {
        self.offset(&self.params["position"])
    }
}

fn hover(request: &Request<'_>) -> Answer {
    let Some(ide::Hover { range, text }) = request.document.hover(request.cursor()?) else { return Ok(Value::Null) };
    Ok(json!({ "contents": convert::markdown(&text), "range": request.positions.range(&range) }))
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
    Ok(found.iter().map(|completion| convert::completion(completion, &typed)).collect())
}

#[expect(clippy::unnecessary_wraps, reason = "all handlers have one type")]
fn outline(request: &Request<'_>) -> Answer {
    Ok(request.document.outline().iter().map(|heading| convert::symbol(heading, &request.positions)).collect())
}

#[expect(clippy::unnecessary_wraps, reason = "all handlers have one type")]
fn colours(request: &Request<'_>) -> Answer {
    Ok(json!({ "data": semantic_tokens::encode(&request.document, &request.positions) }))
}

/// The compiler's suggestions, and then an `#[allow]` for each warning that the editor names.
fn fixes(request: &Request<'_>) -> Answer {
    let Request { params, document, positions, uri, .. } = request;
    let mends = document.fixes(&(request.offset(&params["range"]["start"])?..request.offset(&params["range"]["end"])?));
    let warnings = params["context"]["diagnostics"].as_array().into_iter().flatten();
    let allows =
        warnings.filter_map(|it| document.allow(it["code"].as_str()?, positions.offset(&it["range"]["start"])?));
    let action = |Fix { title, range, text }: Fix, is_preferred: bool| {
        let edit = json!({ "changes": { *uri: [{ "range": positions.range(&range), "newText": text }] } });
        json!({ "title": title, "kind": "quickfix", "edit": edit, "isPreferred": is_preferred })
    };
    Ok(mends.into_iter().map(|fix| action(fix, true)).chain(allows.map(|fix| action(fix, false))).collect())
}
