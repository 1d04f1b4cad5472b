//! A drawing in DOT and in Mermaid.

use lexgen_runtime::escape::escaped;

use super::drawing::{Drawing, Shape};

pub fn dot(name: &str, drawings: &[Drawing]) -> String {
    let mut lines = vec![format!("digraph {} {{", dot_string(name)), "  rankdir=LR;".into()];
    lines.extend(["graph", "node", "edge"].map(|part| format!("  {part} [fontname=\"monospace\", fontsize=11];")));
    for (index, drawing) in drawings.iter().enumerate() {
        let indent = if drawing.title.is_some() { "    " } else { "  " };
        lines.extend(
            drawing
                .title
                .iter()
                .map(|title| format!("  subgraph cluster_{index} {{\n    label={};", dot_string(title))),
        );
        for (node, (shape, text)) in drawing.nodes.iter().enumerate() {
            let shape = match shape {
                Shape::Entry => "shape=plaintext",
                Shape::State => "shape=circle, width=0.3, margin=0",
                Shape::Accepting => {
                    "shape=box, style=\"rounded,filled\", fillcolor=\"#e3effc\", peripheries=2, height=0.3"
                }
                Shape::Note => "shape=note",
            };
            lines.push(format!("{indent}m{index}s{node} [{shape}, label={}];", dot_string(text)));
        }
        for (from, to, text) in &drawing.edges {
            lines.push(format!("{indent}m{index}s{from} -> m{index}s{to} [label={}];", dot_string(text)));
        }
        lines.extend(drawing.title.is_some().then(|| "  }".into()));
    }
    lines.join("\n") + "\n}\n"
}

/// Graphviz reads HTML entities in a label too.
fn dot_string(text: &str) -> String {
    let line = |line| escaped(line).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", text.lines().map(line).collect::<Vec<_>>().join("\\n"))
}

pub fn mermaid(drawings: &[Drawing]) -> String {
    let mut lines = vec!["flowchart LR".to_string()];
    for (index, drawing) in drawings.iter().enumerate() {
        let indent = if drawing.title.is_some() { "    " } else { "  " };
        lines.extend(drawing.title.iter().map(|title| format!("  subgraph m{index} [{}]", mermaid_string(title))));
        for (node, (shape, text)) in drawing.nodes.iter().enumerate() {
            let (open, close) = match shape {
                Shape::Entry => (">", "]"),
                Shape::State => ("((", "))"),
                Shape::Accepting => ("([", "])"),
                Shape::Note => ("[", "]"),
            };
            lines.push(format!("{indent}m{index}s{node}{open}{}{close}", mermaid_string(text)));
        }
        for (from, to, text) in &drawing.edges {
            let text = if text.is_empty() { String::new() } else { format!("|{}|", mermaid_string(text)) };
            lines.push(format!("{indent}m{index}s{from} -->{text} m{index}s{to}"));
        }
        lines.extend(drawing.title.is_some().then(|| "  end".into()));
    }
    lines.join("\n") + "\n"
}

/// A label may be read as Markdown and as HTML, so punctuation that means anything there is written by number.
fn mermaid_string(text: &str) -> String {
    let character = |c: char| {
        if c.is_ascii_punctuation() && !"-[]^,()+=?".contains(c) { format!("#{};", u32::from(c)) } else { c.into() }
    };
    let line = |line| escaped(line).chars().map(character).collect::<String>();
    format!("\"{}\"", text.lines().map(line).collect::<Vec<_>>().join("<br>"))
}
