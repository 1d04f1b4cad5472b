//! The answers of [`lexgen_tools::ide`], in the protocol's terms.

use lexgen::internal::ast::ItemKind;
use lexgen_tools::ide::{Completion, CompletionKind, Diagnostic, Heading};
use lexgen_tools::symbols::SymbolKind;
use serde_json::{Value, json};

use super::client::Client;
use super::positions::{Positions, locations};
use super::workspace::Workspace;

pub fn diagnostic(found: Diagnostic, positions: &Positions<'_>, workspace: &Workspace, client: &Client) -> Value {
    const ERROR: u8 = 1;
    const WARNING: u8 = 2;
    const UNNECESSARY: u8 = 1;
    let related = |(place, message)| json!({ "location": locations(workspace, &[place])[0], "message": message });
    let mut diagnostic = json!({
        "range": positions.range(&found.range),
        "severity": if found.is_warning { WARNING } else { ERROR },
        "source": "lexgen",
        "message": found.message,
    });
    if client.takes_related_places() {
        diagnostic["relatedInformation"] = found.related.into_iter().map(related).collect();
    }
    if matches!(found.lint, Some("unused_let" | "unused_mode")) && client.knows_diagnostic_tag(UNNECESSARY) {
        diagnostic["tags"] = json!([UNNECESSARY]);
    }
    if let Some(lint) = found.lint {
        diagnostic["code"] = lint.into();
    }
    diagnostic
}

pub fn markup(markdown: &str, wants_markdown: bool) -> Value {
    if wants_markdown {
        json!({ "kind": "markdown", "value": markdown })
    } else {
        json!({ "kind": "plaintext", "value": without_fences(markdown) })
    }
}

/// Drops the lines around each block of lexgen code. All else reads well as it is, and a doc comment
/// is the user's own text.
fn without_fences(markdown: &str) -> String {
    let (mut lines, mut closer) = (Vec::new(), None);
    for line in markdown.lines() {
        let fence = line.strip_suffix("lexgen").filter(|it| it.len() >= 3 && it.bytes().all(|byte| byte == b'`'));
        match closer {
            Some(fence) if line == fence => closer = None,
            None if fence.is_some() => closer = fence,
            _ => lines.push(line),
        }
    }
    lines.join("\n")
}

/// `typed` is the range of the part of the word that is already there.
pub fn completion(Completion { label, kind }: &Completion, typed: &Value, client: &Client) -> Value {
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
    let number = if client.knows_completion_kind(number) { number } else { 12 }; // Value
    let edit = json!({ "range": typed, "newText": label });
    let mut item = json!({ "label": label, "kind": number, "detail": detail, "textEdit": edit });
    if let CompletionKind::Keyword { meaning, .. } = kind {
        item["documentation"] =
            if client.wants_markdown_completions() { markup(meaning, true) } else { json!(meaning) };
    }
    item
}

/// The protocol's `DocumentSymbol`s.
pub fn nested_symbols(headings: &[Heading], positions: &Positions<'_>, client: &Client) -> Value {
    let symbol = |heading: &Heading| {
        json!({
            "name": heading.title,
            "kind": symbol_kind(heading, client),
            "range": positions.range(&heading.range),
            "selectionRange": positions.range(&heading.title_range),
            "children": nested_symbols(&heading.children, positions, client),
        })
    };
    headings.iter().map(symbol).collect()
}

/// The protocol's `SymbolInformation`, each block before its items.
pub fn flat_symbols(
    headings: &[Heading],
    block: Option<&str>,
    uri: &str,
    positions: &Positions<'_>,
    client: &Client,
) -> Vec<Value> {
    let mut symbols = Vec::new();
    for heading in headings {
        let location = json!({ "uri": uri, "range": positions.range(&heading.range) });
        let mut symbol = json!({ "name": heading.title, "kind": symbol_kind(heading, client), "location": location });
        if let Some(block) = block {
            symbol["containerName"] = block.into();
        }
        symbols.push(symbol);
        symbols.extend(flat_symbols(&heading.children, Some(&heading.title), uri, positions, client));
    }
    symbols
}

fn symbol_kind(heading: &Heading, client: &Client) -> u8 {
    // The numbers are those of the protocol's `SymbolKind`.
    let kind = match heading.kind {
        ItemKind::Lexer => 5,                                     // Class
        ItemKind::Let => 13,                                      // Variable
        ItemKind::Token | ItemKind::Variant => 22,                // EnumMember
        ItemKind::Group | ItemKind::Words | ItemKind::Enum => 10, // Enum
        ItemKind::Skip | ItemKind::More | ItemKind::On => 24,     // Event
        ItemKind::Mode | ItemKind::After => 3,                    // Namespace
        ItemKind::Rust => 2,                                      // Module
        ItemKind::Test => 12,                                     // Function
        ItemKind::Setting | ItemKind::Unknown => 7,               // Property
    };
    if client.knows_symbol_kind(kind) { kind } else { 14 } // Constant
}
