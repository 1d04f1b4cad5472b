//! What the spec's editor shows: colours, completions and problems.

use lexgen_tools::ide::{Completion, CompletionKind, Diagnostic, Document, Fix, Highlight, Style};
use lexgen_tools::symbols::SymbolKind;
use serde_json::{Value, json};

use crate::bundled::analysis;
use crate::offsets::Offsets;

fn open(spec: &str) -> (Document, Offsets) {
    (Document::new(analysis(spec)), Offsets::of_spec(spec))
}

fn symbol_name(kind: SymbolKind) -> &'static str {
    match kind {
        SymbolKind::Let | SymbolKind::Group => "pattern",
        SymbolKind::Token => "token",
        SymbolKind::Mode => "mode",
        SymbolKind::Capture => "capture",
    }
}

pub fn highlights(spec: &str) -> Value {
    let (document, offsets) = open(spec);
    let entry = |Highlight { range, style }: &Highlight| {
        let style = match style {
            Style::Keyword => "keyword",
            Style::Comment | Style::Attribute => "comment",
            Style::String => "string",
            Style::Regex => "regex",
            Style::Number => "number",
            Style::Operator => "operator",
            Style::Type => "type",
            Style::Name(kind) => symbol_name(*kind),
        };
        json!({ "range": offsets.range(range), "style": style })
    };
    document.highlights().iter().map(entry).collect()
}

pub fn completions(spec: &str, offset: usize) -> Value {
    let (document, offsets) = open(spec);
    let (range, found) = document.completions(offsets.byte(offset).min(document.text().len()));
    let option = |Completion { label, kind }: &Completion| {
        let detail = match kind {
            CompletionKind::Keyword { form, .. } => form,
            CompletionKind::Lint => "warning",
            CompletionKind::Name(kind) => symbol_name(*kind),
        };
        json!({ "label": label, "detail": detail })
    };
    json!({ "from": offsets.unit(range.start), "options": found.iter().map(option).collect::<Value>() })
}

pub fn problems(spec: &str) -> Value {
    let (document, offsets) = open(spec);
    let fix = |Fix { title, range, text }: &Fix| json!({ "title": title, "range": offsets.range(range), "text": text });
    let problem = |Diagnostic { range, is_warning, message, .. }: &Diagnostic| {
        json!({
            "range": offsets.range(range),
            "severity": if *is_warning { "warning" } else { "error" },
            "message": message,
            "fixes": document.fixes(range).iter().map(fix).collect::<Value>(),
        })
    };
    Document::new(analysis(spec)).diagnostics().iter().map(problem).collect()
}
