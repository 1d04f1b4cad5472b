//! Colours, in the protocol's compact form.

use lexgen::internal::SymbolKind;
use lexgen_tools::ide::{Document, Highlight, Style};
use lsp_types::{Position, Range, SemanticToken, SemanticTokenType, SemanticTokensLegend};

use super::positions::Positions;

/// Only standard types, which every theme has a colour for. A token's type is an index into this.
const TYPES: [(Style, SemanticTokenType); 13] = [
    (Style::Keyword, SemanticTokenType::KEYWORD),
    (Style::Comment, SemanticTokenType::COMMENT),
    (Style::String, SemanticTokenType::STRING),
    (Style::Regex, SemanticTokenType::REGEXP),
    (Style::Number, SemanticTokenType::NUMBER),
    (Style::Operator, SemanticTokenType::OPERATOR),
    (Style::Attribute, SemanticTokenType::DECORATOR),
    (Style::Type, SemanticTokenType::TYPE),
    (Style::Name(SymbolKind::Let), SemanticTokenType::VARIABLE),
    (Style::Name(SymbolKind::Group), SemanticTokenType::ENUM),
    (Style::Name(SymbolKind::Token), SemanticTokenType::ENUM_MEMBER),
    (Style::Name(SymbolKind::Mode), SemanticTokenType::NAMESPACE),
    (Style::Name(SymbolKind::Capture), SemanticTokenType::PARAMETER),
];

pub fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend { token_types: TYPES.map(|(_, name)| name).into(), token_modifiers: Vec::new() }
}

/// Each token is placed from the start of the one before it. Few editors take a token of several
/// lines, so each line gets its own.
pub fn encode(document: &Document, positions: &Positions<'_>) -> Vec<SemanticToken> {
    let (mut tokens, mut last) = (Vec::new(), Position::default());
    for Highlight { range, style } in document.highlights() {
        let Some((token_type, _)) = (0..).zip(TYPES).find(|(_, (known, _))| *known == style) else { continue };
        let mut offset = range.start;
        for line in document.text()[range].split(['\n', '\r']) {
            if !line.is_empty() {
                let Range { start, end } = positions.range(&(offset..offset + line.len()));
                tokens.push(SemanticToken {
                    delta_line: start.line - last.line,
                    delta_start: start.character - if start.line == last.line { last.character } else { 0 },
                    length: end.character - start.character,
                    token_type,
                    token_modifiers_bitset: 0,
                });
                last = start;
            }
            offset += line.len() + 1;
        }
    }
    tokens
}
