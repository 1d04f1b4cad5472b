//! The answers of [`lexgen_tools::ide`], in the protocol's terms.

use lexgen::internal::ast::ItemKind;
use lexgen_tools::ide::{Completion, CompletionKind, Diagnostic, Heading};
use lexgen_tools::symbols::SymbolKind;
use serde_json::{Value, json};

use super::positions::{Positions, locations};
use super::workspace::Workspace;

pub fn diagnostic(found: Diagnostic, positions: &Positions<'_>, workspace: &Workspace) -> Value {
    const ERROR: u8 = 1;
    const WARNING: u8 = 2;
    let related = |(place, message)| json!({ "location": locations(workspace, &[place])[0], "message": message });
    let mut diagnostic = json!({
        "range": positions.range(&found.range),
        "severity": if found.is_warning { WARNING } else { ERROR },
        "source": "lexgen",
        "message": found.message,
        "relatedInformation": found.related.into_iter().map(related).collect::<Value>(),
    });
    if let Some(lint) = found.lint {
        diagnostic["code"] = lint.into();
    }
    diagnostic
}

pub fn markdown(text: &str) -> Value {
    json!({ "kind": "markdown", "value": text })
}

/// `typed` is the range of the part of the word that is already there.
pub fn completion(Completion { label, kind }: &Completion, typed: &Value) -> Value {
    // The numbers are those of the protocol's `CompletionItemKind`.
    let (number, detail) = match kind {
        CompletionKind::Keyword { form, .. } => (14, *form),      // Keyword
        CompletionKind::Lint => (21, "warning"),                  // Constant
        CompletionKind::Name(SymbolKind::Let) => (6, "pattern"),  // Variable
        CompletionKind::Name(SymbolKind::Group) => (13, "group"), // Enum
        CompletionKind::Name(SymbolKind::Token) => (20, "token"), // EnumMember
        CompletionKind::Name(SymbolKind::Mode) => (9, "mode"),    // Module
        CompletionKind::Name(SymbolKind::Capture) => (5, "capture"), // Field
    };
    let edit = json!({ "range": typed, "newText": label });
    let mut item = json!({ "label": label, "kind": number, "detail": detail, "textEdit": edit });
    if let CompletionKind::Keyword { meaning, .. } = kind {
        item["documentation"] = markdown(meaning);
    }
    item
}

pub fn symbol(heading: &Heading, positions: &Positions<'_>) -> Value {
    // The numbers are those of the protocol's `SymbolKind`.
    let kind = match heading.kind {
        ItemKind::Lexer => 5,                                 // Class
        ItemKind::Let => 13,                                  // Variable
        ItemKind::Token | ItemKind::Variant => 22,            // EnumMember
        ItemKind::Group | ItemKind::Enum => 10,               // Enum
        ItemKind::Skip | ItemKind::More | ItemKind::On => 24, // Event
        ItemKind::Mode | ItemKind::After => 3,                // Namespace
        ItemKind::Rust => 2,                                  // Module
        ItemKind::Test => 12,                                 // Function
        ItemKind::Setting | ItemKind::Unknown => 7,           // Property
    };
    json!({
        "name": heading.title,
        "kind": kind,
        "range": positions.range(&heading.range),
        "selectionRange": positions.range(&heading.title_range),
        "children": heading.children.iter().map(|child| symbol(child, positions)).collect::<Value>(),
    })
}
