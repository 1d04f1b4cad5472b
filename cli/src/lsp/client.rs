//! What the editor has said that it understands.

use serde_json::Value;

/// The last kind of symbol, and of completion, in the protocol's first version.
const LAST_BASIC_KIND: u8 = 18;

/// The `capabilities` of `initialize`. One that is missing or malformed counts as not given, so no
/// oddity in them can stop the start.
#[derive(Default)]
pub struct Client(pub Value);

impl Client {
    pub fn watches_files(&self) -> bool {
        self.0["workspace"]["didChangeWatchedFiles"]["dynamicRegistration"] == true
    }

    pub fn applies_edits(&self) -> bool {
        self.0["workspace"]["applyEdit"] == true
    }

    pub fn takes_action_literals(&self) -> bool {
        self.feature("codeAction")["codeActionLiteralSupport"].is_object()
    }

    pub fn takes_preferred_actions(&self) -> bool {
        self.feature("codeAction")["isPreferredSupport"] == true
    }

    pub fn prepares_renames(&self) -> bool {
        self.feature("rename")["prepareSupport"] == true
    }

    pub fn nests_symbols(&self) -> bool {
        self.feature("documentSymbol")["hierarchicalDocumentSymbolSupport"] == true
    }

    pub fn takes_related_places(&self) -> bool {
        self.feature("publishDiagnostics")["relatedInformation"] == true
    }

    pub fn knows_diagnostic_tag(&self, tag: u8) -> bool {
        lists(&self.feature("publishDiagnostics")["tagSupport"]["valueSet"], tag)
    }

    pub fn knows_symbol_kind(&self, kind: u8) -> bool {
        kind <= LAST_BASIC_KIND || lists(&self.feature("documentSymbol")["symbolKind"]["valueSet"], kind)
    }

    pub fn knows_completion_kind(&self, kind: u8) -> bool {
        kind <= LAST_BASIC_KIND || lists(&self.feature("completion")["completionItemKind"]["valueSet"], kind)
    }

    /// An editor that lists no types leaves the choice to the server.
    pub fn knows_token_type(&self, name: &str) -> bool {
        let types = &self.feature("semanticTokens")["tokenTypes"];
        types.as_array().is_none_or(Vec::is_empty) || lists(types, name)
    }

    pub fn wants_markdown_hovers(&self) -> bool {
        prefers_markdown(&self.feature("hover")["contentFormat"])
    }

    pub fn wants_markdown_completions(&self) -> bool {
        prefers_markdown(&self.feature("completion")["completionItem"]["documentationFormat"])
    }

    fn feature(&self, name: &str) -> &Value {
        &self.0["textDocument"][name]
    }
}

/// The elements of an array. Anything else has none.
pub fn elements(array: &Value) -> impl Iterator<Item = &Value> {
    array.as_array().into_iter().flatten()
}

fn lists(array: &Value, wanted: impl Into<Value>) -> bool {
    array.as_array().is_some_and(|array| array.contains(&wanted.into()))
}

/// The formats come in order of preference.
fn prefers_markdown(formats: &Value) -> bool {
    elements(formats).take_while(|format| *format != "plaintext").any(|format| format == "markdown")
}
