//! A spec's Rust, as text. It is never run, so only the same code is known to do the same.

use std::collections::{BTreeSet, HashSet};

use lexgen::internal::{
    EnumVariant, Group, Interface, LoweredRule, NamedEnum, Payload, Program, Snippet, Token, TokenId,
};

/// Rust code, but for its indentation and its empty lines.
pub type Code<'a> = Vec<&'a str>;

pub fn code(snippet: &Snippet) -> Code<'_> {
    let mut start = 0;
    // These are not the line ends inside a string, where blanks matter.
    let ends = snippet.line_ends.iter().map(|&(end, _)| end).chain([snippet.text.len()]);
    let lines = ends.map(|end| snippet.text[std::mem::replace(&mut start, end)..end].trim());
    lines.filter(|line| !line.is_empty()).collect()
}

/// A kind of token, as its user sees it.
#[derive(PartialEq)]
pub struct Kind<'a> {
    name: &'a str,
    code: Option<u32>,
    is_skip: bool,
    /// Its type, which is empty for `(text)`.
    payload: Option<Code<'a>>,
}

impl<'a> Kind<'a> {
    pub fn of(token: &'a Token) -> Self {
        // The spelling of a token that a rule yields is the text that the rule has matched.
        let Token { name, docs: _, payload, code: number, spelling: _, literals: _, is_skip } = token;
        let payload = match payload {
            Payload::None => None,
            Payload::Text | Payload::JoinedText => Some(Code::new()),
            Payload::Value(value) => Some(code(value)),
        };
        Self { name, code: *number, is_skip: *is_skip, payload }
    }
}

/// Whether all that the Rust of a rule can depend on, outside the rule, is the same in both specs.
pub fn have_same_surroundings(programs: [&Program; 2]) -> bool {
    let snippets =
        programs.iter().flat_map(|it| it.rules.iter().flat_map(LoweredRule::snippets).chain(&it.interface.rust));
    let words = snippets.flat_map(|it| it.text.split(|c: char| !c.is_alphanumeric() && c != '_')).collect();
    let [old, new] = programs.map(|program| surroundings(program, &words));
    old == new || !programs.iter().any(|program| program.holds_rust())
}

/// `words` are those in the Rust.
fn surroundings(program: &Program, words: &HashSet<&str>) -> impl PartialEq {
    let Interface {
        // These are compared by the proof.
        input: _,
        modes: _,
        // These make no difference to a token.
        name: _,
        docs: _,
        tests: _,
        tokens,
        groups,
        state,
        error,
        has_error_values,
        runtime,
        token_enum,
        kind_enum,
        token_derives,
        kind_derives,
        rust,
    } = &program.interface;
    let name = |id: TokenId| &tokens[id.index()].name;

    // Rust that handles kinds can see every token, and their order. Other Rust sees those that it names.
    let kind_name = kind_enum.as_ref().map_or("Kind", |named| &named.name);
    let sees_kinds = words.contains(kind_name) || words.contains("kind");
    let mut seen: Vec<_> = program.kinds().iter().map(|id| &tokens[id.index()]).collect();
    if !sees_kinds {
        seen.retain(|token| words.contains(&*token.name));
        seen.sort_by_key(|token| &token.name);
    }
    let seen: Vec<_> = seen.into_iter().map(|token| (Kind::of(token), &token.spelling)).collect();
    let groups = groups.iter().filter(|group| words.contains(&*format!("is_{}", group.name)) || sees_kinds);
    let members = groups.flat_map(|Group { name: group, docs: _, members }| members.iter().map(move |&id| (group, id)));
    let members: BTreeSet<_> = members.map(|(group, id)| (group, name(id))).collect();

    let enums = [token_enum, kind_enum].map(|named| {
        let NamedEnum { name: own, visibility: _, docs: _, attributes, variants } = named.as_ref()?;
        let variants: Vec<_> = variants
            .iter()
            .map(|EnumVariant { token, attributes, number }| (name(*token), attributes, number))
            .collect();
        Some((own, attributes, variants))
    });
    let types = [state, error, runtime].map(|item| item.as_ref().map(code));
    let items: Code<'_> = rust.iter().flat_map(code).collect();
    (items, types, has_error_values, seen, members, enums, token_derives, kind_derives)
}
