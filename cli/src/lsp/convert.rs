//! The answers of [`lexgen_tools::ide`], in the protocol's types.

use lexgen::internal::SymbolKind as NameKind;
use lexgen::internal::ast::ItemKind;
use lexgen_tools::ide::{self, Completion, CompletionKind, Heading};
use lsp_types::{
    CompletionItem, CompletionItemKind, Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, DocumentSymbol,
    Documentation, MarkupContent, MarkupKind, NumberOrString, Range, SymbolKind, TextEdit,
};

use super::positions::{Positions, locations};
use super::workspace::Workspace;

pub fn diagnostic(found: ide::Diagnostic, positions: &Positions<'_>, workspace: &Workspace) -> Diagnostic {
    let related = found.related.into_iter().filter_map(|(place, message)| {
        Some(DiagnosticRelatedInformation { location: locations(workspace, &[place]).pop()?, message })
    });
    Diagnostic {
        range: positions.range(&found.range),
        severity: Some(if found.is_warning { DiagnosticSeverity::WARNING } else { DiagnosticSeverity::ERROR }),
        code: found.lint.map(|lint| NumberOrString::String(lint.to_owned())),
        source: Some("lexgen".to_owned()),
        message: found.message,
        related_information: Some(related.collect()),
        ..Diagnostic::default()
    }
}

pub fn markdown(value: String) -> MarkupContent {
    MarkupContent { kind: MarkupKind::Markdown, value }
}

/// `typed` is the part of the word that is already there.
pub fn completion(Completion { label, kind }: Completion, typed: Range) -> CompletionItem {
    let (kind, detail, meaning) = match kind {
        CompletionKind::Keyword { form, meaning } => (CompletionItemKind::KEYWORD, form, Some(meaning)),
        CompletionKind::Lint => (CompletionItemKind::CONSTANT, "warning", None),
        CompletionKind::Name(NameKind::Let) => (CompletionItemKind::VARIABLE, "pattern", None),
        CompletionKind::Name(NameKind::Group) => (CompletionItemKind::ENUM, "group", None),
        CompletionKind::Name(NameKind::Token) => (CompletionItemKind::ENUM_MEMBER, "token", None),
        CompletionKind::Name(NameKind::Mode) => (CompletionItemKind::MODULE, "mode", None),
        CompletionKind::Name(NameKind::Capture) => (CompletionItemKind::FIELD, "capture", None),
    };
    CompletionItem {
        text_edit: Some(TextEdit::new(typed, label.clone()).into()),
        label,
        kind: Some(kind),
        detail: Some(detail.to_owned()),
        documentation: meaning.map(|meaning| Documentation::MarkupContent(markdown(meaning.to_owned()))),
        ..CompletionItem::default()
    }
}

#[expect(deprecated, reason = "a field must be given even so")]
pub fn symbol(heading: Heading, positions: &Positions<'_>) -> DocumentSymbol {
    let kind = match heading.kind {
        ItemKind::Lexer => SymbolKind::CLASS,
        ItemKind::Let => SymbolKind::VARIABLE,
        ItemKind::Token | ItemKind::Variant => SymbolKind::ENUM_MEMBER,
        ItemKind::Group | ItemKind::Enum => SymbolKind::ENUM,
        ItemKind::Skip | ItemKind::More | ItemKind::On => SymbolKind::EVENT,
        ItemKind::Mode | ItemKind::After => SymbolKind::NAMESPACE,
        ItemKind::Rust => SymbolKind::MODULE,
        ItemKind::Test => SymbolKind::FUNCTION,
        ItemKind::Setting | ItemKind::Unknown => SymbolKind::PROPERTY,
    };
    DocumentSymbol {
        name: heading.title,
        detail: None,
        kind,
        tags: None,
        deprecated: None,
        range: positions.range(&heading.range),
        selection_range: positions.range(&heading.title_range),
        children: Some(heading.children.into_iter().map(|child| symbol(child, positions)).collect()),
    }
}
