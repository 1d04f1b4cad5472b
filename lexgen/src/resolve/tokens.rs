//! Token kinds and groups, gathered from the rules that name them.

use std::collections::HashMap;

use super::merge::{Declarations, Merged, declared_form, same_payload};
use super::spec::{Group, Payload, Spec, Token, TokenId, Yields};
use super::{names, rust};
use crate::limits;
use crate::pattern::{Node, Pattern};
use crate::report::{Problem, Problems};
use crate::source::Location;
use crate::syntax::ast::{Clause, File, Head, RuleItem};

/// The tokens and the named skips, by name.
pub type TokenIds<'f> = HashMap<&'f str, TokenId>;

/// Adds the tokens and groups to `spec`, and returns the tokens by name.
pub fn declare<'f>(files: &'f [File], merged: &Merged<'f>, spec: &mut Spec, problems: &mut Problems) -> TokenIds<'f> {
    let mut ids = HashMap::new();
    for rule in files.iter().flat_map(|file| &file.rules) {
        let Some(name) = rule.token().filter(|name| !ids.contains_key(name)) else { continue };
        let Some(declarations) = merged.tokens.get(name) else { continue };
        if ids.len() == limits::RULES {
            let problem = Problem::error(rule.name.at, format!("a spec may have at most {} tokens", limits::RULES));
            problems.push(problem.help("give words that the parser treats alike one `(text)` token"));
            break;
        }
        ids.insert(name, TokenId::new(spec.interface.tokens.len()));
        spec.interface.tokens.push(token(declarations, problems));
    }
    let mut groups = merged.groups.clone();
    for (name, preamble) in files.iter().flat_map(|file| &file.groups) {
        if let Some(members) = groups.remove(name.text.as_str()) {
            let mut members: Vec<_> = members.iter().filter_map(|member| ids.get(member).copied()).collect();
            members.sort_unstable();
            spec.interface.groups.push(Group { name: name.text.clone(), docs: preamble.docs.clone(), members });
        }
    }
    ids
}

fn token(declarations: &Declarations<'_>, problems: &mut Problems) -> Token {
    let first = declarations.in_force[0];
    let is_skip = first.head == Head::NamedSkip;
    problems.take(names::check_variant(&first.name, "token"));
    let code = declarations.all.iter().flat_map(|rule| codes(rule)).next();
    for rule in &declarations.in_force {
        if !problems.is_full() {
            problems.take(check_agreement(rule, first, code));
        }
    }
    let payload = match first.payload.as_ref().filter(|_| !is_skip) {
        None => Payload::None,
        Some(payload) if payload.text == "text" => Payload::Text,
        Some(payload) => {
            problems.take(rust::check_type(payload));
            Payload::Value(payload.clone())
        }
    };
    let docs = declarations.all.iter().map(|rule| &rule.preamble.docs).find(|docs| !docs.is_empty());
    Token {
        name: first.name.text.clone(),
        docs: docs.cloned().unwrap_or_default(),
        payload,
        code: code.map(|(code, _)| code),
        spelling: None,
        literals: Vec::new(),
        is_skip,
    }
}

fn codes(rule: &RuleItem) -> impl Iterator<Item = (u32, Location)> {
    rule.clauses
        .iter()
        .filter_map(|(clause, at)| if let Clause::Code(code) = clause { Some((*code, *at)) } else { None })
}

/// Checks that a rule declares its token as the `first` does, and gives it no other `code`.
fn check_agreement(rule: &RuleItem, first: &RuleItem, code: Option<(u32, Location)>) -> Result<(), Problem> {
    let name = &first.name.text;
    if rule.head == Head::Word || first.head == Head::Word {
        // A word that shares its name has been reported as such.
        return Ok(());
    }
    if (rule.head == Head::NamedSkip) != (first.head == Head::NamedSkip) {
        let problem = Problem::error(rule.name.at, format!("`{name}` cannot be both a token and a skip"));
        return Err(problem.related(first.name.at, "first declared here").help("rename one"));
    }
    if !same_payload(rule, first) {
        let problem = Problem::error(rule.name.at, format!("the rules for `{name}` disagree on its payload"));
        let help = format!("write `{}` on each", declared_form(first));
        return Err(problem.related(first.name.at, "first declared here").help(help));
    }
    if let Some((code, first_at)) = code
        && let Some((_, at)) = codes(rule).find(|other| other.0 != code)
    {
        let problem = Problem::error(at, format!("`{name}` already has the code {code}"));
        return Err(problem
            .related(first_at, "given here")
            .help("a code belongs to the kind; use two tokens for two codes"));
    }
    Ok(())
}

/// Fills in what depends on a token's resolved rules: its spelling and literals, and whether its text is joined.
pub fn complete(spec: &mut Spec) {
    let mut seen = vec![false; spec.interface.tokens.len()];
    for rule in &spec.rules {
        let (Yields::Token(id) | Yields::Skip(Some(id))) = rule.yields else { continue };
        let token = &mut spec.interface.tokens[id.index()];
        if matches!(token.payload, Payload::Text) && (rule.joins_text() || rule.action.is_some()) {
            token.payload = Payload::JoinedText;
        }
        // Held pieces would stand before the text of the pattern.
        let is_whole = !rule.ends_pieces && !rule.is_otherwise;
        let words = unanchored(&rule.pattern).words().filter(|_| is_whole && !rule.has_unclosed()).unwrap_or_default();
        let only = words.first().filter(|first| !first.caseless && words.iter().all(|word| word == *first));
        let spelling = only.and_then(|word| String::from_utf8(word.bytes.clone()).ok());
        let is_first = !std::mem::replace(&mut seen[id.index()], true);
        token.spelling = spelling.filter(|spelling| is_first || token.spelling.as_ref() == Some(spelling));
        let literals =
            if rule.literals.is_empty() { words.get(..1).filter(|_| only.is_some()) } else { Some(&*rule.literals) };
        match literals.filter(|_| is_whole && (is_first || !token.literals.is_empty())) {
            Some(literals) => token.literals.extend_from_slice(literals),
            None => token.literals.clear(),
        }
    }
}

/// The pattern less the `input_start` that it may begin with, which adds nothing to its text.
fn unanchored(pattern: &Pattern) -> Pattern {
    match pattern.node() {
        Node::Sequence(parts) if parts.first().is_some_and(|first| *first.node() == Node::InputStart) => {
            pattern.sibling(Node::Sequence(parts[1..].to_vec()))
        }
        _ => pattern.clone(),
    }
}
