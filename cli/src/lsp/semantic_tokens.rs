//! Colours, in the protocol's compact form.

use lexgen_tools::ide::{Document, Highlight, Style};
use lexgen_tools::symbols::SymbolKind;
use serde_json::{Value, json};

use super::client::Client;
use super::positions::Positions;

/// Only standard types, which every theme has a colour for.
const TYPES: [(Style, &str); 13] = [
    (Style::Keyword, "keyword"),
    (Style::Comment, "comment"),
    (Style::String, "string"),
    (Style::Regex, "regexp"),
    (Style::Number, "number"),
    (Style::Operator, "operator"),
    (Style::Attribute, "decorator"),
    (Style::Type, "type"),
    (Style::Name(SymbolKind::Let), "variable"),
    (Style::Name(SymbolKind::Group), "enum"),
    (Style::Name(SymbolKind::Token), "enumMember"),
    (Style::Name(SymbolKind::Mode), "namespace"),
    (Style::Name(SymbolKind::Capture), "parameter"),
];

/// The types that the editor knows. A token's type is an index into these.
fn types(client: &Client) -> Vec<(Style, &'static str)> {
    TYPES.into_iter().filter(|(_, name)| client.knows_token_type(name)).collect()
}

pub fn legend(client: &Client) -> Value {
    json!({ "tokenTypes": types(client).iter().map(|(_, name)| *name).collect::<Value>(), "tokenModifiers": [] })
}

/// A token is five numbers: its line and column, counted from the start of the one before it, its
/// length, its type and its modifiers. Few editors take a token of several lines, so each line gets its own.
pub fn encode(document: &Document, positions: &Positions<'_>, client: &Client) -> Vec<usize> {
    let types = types(client);
    let (mut tokens, mut last) = (Vec::new(), (0, 0));
    for Highlight { range, style } in document.highlights() {
        let Some(token_type) = types.iter().position(|(known, _)| *known == style) else { continue };
        let mut offset = range.start;
        for line in document.text()[range].split(['\n', '\r']) {
            if !line.is_empty() {
                let (start, end) = (positions.position(offset), positions.position(offset + line.len()));
                let column = if start.0 == last.0 { start.1 - last.1 } else { start.1 };
                tokens.extend([start.0 - last.0, column, end.1 - start.1, token_type, 0]);
                last = start;
            }
            offset += line.len() + 1;
        }
    }
    tokens
}
