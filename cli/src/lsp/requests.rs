//! What the server offers, and its answer to each request about a spec.

#![expect(clippy::mutable_key_type, reason = "the protocol keys edits by `Uri`, whose hash is that of its text")]

use std::collections::HashMap;
use std::path::Path;

use lexgen_tools::ide::{self, Document, Fix};
use lsp_server::{ErrorCode, ResponseError};
use lsp_types::request::{
    CodeActionRequest, Completion, DocumentSymbolRequest, GotoDefinition, HoverRequest, PrepareRenameRequest,
    References, Rename, Request, SemanticTokensFullRequest,
};
use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, CompletionParams, CompletionResponse,
    DocumentSymbolResponse, GotoDefinitionParams, GotoDefinitionResponse, Hover, HoverContents, HoverParams, Location,
    NumberOrString, PrepareRenameResponse, ReferenceParams, RenameParams, SemanticTokens, TextDocumentIdentifier,
    TextDocumentPositionParams, TextDocumentSyncKind, TextEdit, WorkspaceEdit,
};
use serde_json::{Value, json};

use super::positions::{Positions, locations};
use super::workspace::{Workspace, path_of};
use super::{convert, semantic_tokens};

pub type Answer<T> = Result<T, ResponseError>;

pub fn error(code: ErrorCode, message: impl Into<String>) -> ResponseError {
    ResponseError { code: code as i32, message: message.into(), data: None }
}

pub fn capabilities() -> Value {
    json!({
        "textDocumentSync": { "openClose": true, "change": TextDocumentSyncKind::FULL, "save": true },
        "codeActionProvider": { "codeActionKinds": [CodeActionKind::QUICKFIX] },
        "completionProvider": { "triggerCharacters": [".", ":"] },
        "definitionProvider": true,
        "documentSymbolProvider": true,
        "hoverProvider": true,
        "referencesProvider": true,
        "renameProvider": { "prepareProvider": true },
        "semanticTokensProvider": { "legend": semantic_tokens::legend(), "full": true },
    })
}

pub fn answer(workspace: &Workspace, method: &str, params: Value) -> Answer<Value> {
    let invalid = |why| error(ErrorCode::InvalidParams, format!("`{method}` names no document: {why}"));
    let handler: fn(&Spec<'_>, Value) -> Answer<Value> = match method {
        CodeActionRequest::METHOD => |spec, params| typed::<CodeActionRequest>(params, |it| Ok(Some(spec.fixes(it)))),
        Completion::METHOD => |spec, params| typed::<Completion>(params, |it| Ok(Some(spec.completions(&it)))),
        DocumentSymbolRequest::METHOD => |spec, _| Ok(json!(spec.outline())),
        GotoDefinition::METHOD => |spec, params| typed::<GotoDefinition>(params, |it| Ok(Some(spec.definitions(&it)))),
        HoverRequest::METHOD => |spec, params| typed::<HoverRequest>(params, |it| Ok(spec.hover(&it))),
        PrepareRenameRequest::METHOD => |spec, params| typed::<PrepareRenameRequest>(params, |it| Ok(spec.name(&it))),
        References::METHOD => |spec, params| typed::<References>(params, |it| Ok(Some(spec.references(&it)))),
        Rename::METHOD => |spec, params| typed::<Rename>(params, |it| spec.rename(&it).map(Some)),
        SemanticTokensFullRequest::METHOD => |spec, _| Ok(json!(spec.colours())),
        _ => return Err(error(ErrorCode::MethodNotFound, format!("this server has no method `{method}`"))),
    };
    let named = params.get("textDocument").cloned().unwrap_or_default();
    let TextDocumentIdentifier { uri } = serde_json::from_value(named).map_err(invalid)?;
    let path = &path_of(&uri);
    let text = workspace.text(path);
    handler(
        &Spec { workspace, path, document: Document::open(path, workspace), positions: Positions::new(&text) },
        params,
    )
}

/// Calls a handler with the types that the protocol gives a request's parameters and result.
fn typed<R: Request>(params: Value, handler: impl FnOnce(R::Params) -> Answer<R::Result>) -> Answer<Value> {
    let invalid = |why| error(ErrorCode::InvalidParams, format!("bad parameters for `{}`: {why}", R::METHOD));
    Ok(json!(handler(serde_json::from_value(params).map_err(invalid)?)?))
}

/// The spec that a request is about.
struct Spec<'a> {
    workspace: &'a Workspace,
    path: &'a Path,
    document: Document,
    positions: Positions<'a>,
}

impl Spec<'_> {
    fn offset(&self, at: &TextDocumentPositionParams) -> usize {
        self.positions.offset(at.position)
    }

    fn hover(&self, params: &HoverParams) -> Option<Hover> {
        let ide::Hover { range, text } = self.document.hover(self.offset(&params.text_document_position_params))?;
        Some(Hover {
            contents: HoverContents::Markup(convert::markdown(text)),
            range: Some(self.positions.range(&range)),
        })
    }

    fn definitions(&self, params: &GotoDefinitionParams) -> GotoDefinitionResponse {
        let places = self.document.definitions(self.offset(&params.text_document_position_params));
        locations(self.workspace, &places).into()
    }

    fn references(&self, params: &ReferenceParams) -> Vec<Location> {
        let (offset, with_definitions) =
            (self.offset(&params.text_document_position), params.context.include_declaration);
        locations(self.workspace, &ide::references(self.path, offset, with_definitions, self.workspace))
    }

    fn name(&self, at: &TextDocumentPositionParams) -> Option<PrepareRenameResponse> {
        Some(PrepareRenameResponse::Range(self.positions.range(&self.document.name_at(self.offset(at))?)))
    }

    fn rename(&self, RenameParams { text_document_position, new_name, .. }: &RenameParams) -> Answer<WorkspaceEdit> {
        let places = ide::rename(self.path, self.offset(text_document_position), new_name, self.workspace)
            .map_err(|why| error(ErrorCode::RequestFailed, why))?;
        let mut changes: HashMap<_, Vec<_>> = HashMap::new();
        for Location { uri, range } in locations(self.workspace, &places) {
            changes.entry(uri).or_default().push(TextEdit::new(range, new_name.clone()));
        }
        Ok(WorkspaceEdit::new(changes))
    }

    fn completions(&self, params: &CompletionParams) -> CompletionResponse {
        let (typed, found) = self.document.completions(self.offset(&params.text_document_position));
        let typed = self.positions.range(&typed);
        CompletionResponse::Array(found.into_iter().map(|completion| convert::completion(completion, typed)).collect())
    }

    fn outline(&self) -> DocumentSymbolResponse {
        let headings = self.document.outline().into_iter();
        DocumentSymbolResponse::Nested(headings.map(|heading| convert::symbol(heading, &self.positions)).collect())
    }

    fn colours(&self) -> SemanticTokens {
        SemanticTokens { result_id: None, data: semantic_tokens::encode(&self.document, &self.positions) }
    }

    /// The compiler's suggestions, and then an `#[allow]` for each warning that the editor names.
    fn fixes(
        &self,
        CodeActionParams { text_document, range, context, .. }: CodeActionParams,
    ) -> Vec<CodeActionOrCommand> {
        let mends = self.document.fixes(&(self.positions.offset(range.start)..self.positions.offset(range.end)));
        let allows = context.diagnostics.iter().filter_map(|warning| match &warning.code {
            Some(NumberOrString::String(lint)) => self.document.allow(lint, self.positions.offset(warning.range.start)),
            _ => None,
        });
        let action = |Fix { title, range, text }: Fix, is_preferred: bool| {
            let edits = vec![TextEdit::new(self.positions.range(&range), text)];
            CodeActionOrCommand::CodeAction(CodeAction {
                title,
                kind: Some(CodeActionKind::QUICKFIX),
                edit: Some(WorkspaceEdit::new(HashMap::from([(text_document.uri.clone(), edits)]))),
                is_preferred: Some(is_preferred),
                ..CodeAction::default()
            })
        };
        mends.into_iter().map(|fix| action(fix, true)).chain(allows.map(|fix| action(fix, false))).collect()
    }
}
