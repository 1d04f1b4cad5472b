//! Token kinds and groups, gathered from the rules that name them.

use std::collections::BTreeMap;

use super::merge::Merged;
use super::spec::{Group, Payload, Spec, Token, TokenId};
use super::{names, rust};
use crate::limits;
use crate::report::{Problem, Problems};
use crate::syntax::ast::{Clause, File, Name, Rule};

pub fn unknown<'a>(name: &Name, known: impl IntoIterator<Item = &'a str>) -> Problem {
    Problem::error(name.at, format!("no token is called `{}`", name.text)).suggest(
        &name.text,
        known,
        "check its spelling",
    )
}

/// Adds the tokens and groups to `spec`, and returns the tokens by name.
pub fn declare<'f>(
    files: &'f [File],
    merged: &Merged<'f>,
    spec: &mut Spec,
    problems: &mut Problems,
) -> BTreeMap<&'f str, TokenId> {
    let mut ids = BTreeMap::new();
    for rule in files.iter().flat_map(|file| &file.rules).filter(|rule| rule.is_token) {
        let name = rule.name.text.as_str();
        let Some(history) = merged.history.get(name).filter(|_| !ids.contains_key(name)) else { continue };
        if ids.len() == limits::RULES {
            let problem = Problem::error(rule.name.at, format!("a spec may have at most {} tokens", limits::RULES));
            problems.push(problem.help("give words that the parser treats alike one `(text)` token"));
            break;
        }
        ids.insert(name, TokenId::new(spec.tokens.len()));
        spec.tokens.push(token(history, problems));
    }
    let mut groups = merged.groups.clone();
    for (name, preamble) in files.iter().flat_map(|file| &file.groups) {
        if let Some(members) = groups.remove(name.text.as_str()) {
            let mut members: Vec<_> = members.iter().filter_map(|member| ids.get(member).copied()).collect();
            members.sort_unstable();
            spec.groups.push(Group { name: name.text.clone(), docs: preamble.docs.clone(), members });
        }
    }
    ids
}

/// A token from its rules, those in force first.
fn token(history: &[&Rule], problems: &mut Problems) -> Token {
    let first = history[0];
    let name = &first.name.text;
    problems.take(names::check_variant(&first.name, "token"));
    let written = |rule: &Rule| rule.payload.as_ref().map(|payload| payload.text.replace(' ', ""));
    let codes = |rule: &&Rule| {
        let code = |(clause, at): &(Clause, _)| if let Clause::Code(code) = clause { Some((*code, *at)) } else { None };
        rule.clauses.iter().filter_map(code).collect::<Vec<_>>()
    };
    let code = history.iter().flat_map(codes).next();
    for rule in history.iter().filter(|rule| rule.name.at.file == first.name.at.file) {
        if written(rule) != written(first) {
            let form = first.payload.as_ref().map_or(name.clone(), |payload| format!("{name}({})", payload.text));
            let problem = Problem::error(rule.name.at, format!("the rules for `{name}` disagree on its payload"));
            problems
                .push(problem.related(first.name.at, "first declared here").help(format!("write `{form}` on each")));
        }
        if let Some(((code, first_at), (_, at))) =
            code.and_then(|code| Some((code, codes(rule).into_iter().find(|other| other.0 != code.0)?)))
        {
            let problem =
                Problem::error(at, format!("`{name}` already has the code {code}")).related(first_at, "given here");
            problems.push(problem.help("a code belongs to the kind; use two tokens for two codes"));
        }
    }
    let payload = match &first.payload {
        None => Payload::None,
        Some(payload) if payload.text == "text" => Payload::Text,
        Some(payload) => {
            problems.take(rust::check_type(payload));
            Payload::Value(payload.clone())
        }
    };
    let docs =
        history.iter().map(|rule| &rule.preamble.docs).find(|docs| !docs.is_empty()).cloned().unwrap_or_default();
    Token { name: name.clone(), docs, payload, code: code.map(|(code, _)| code), spelling: None, is_skip: false }
}

/// Fills in what depends on a token's resolved rules: its spelling, and whether its text is joined.
pub fn complete(spec: &mut Spec) {
    let mut seen = vec![false; spec.tokens.len()];
    for rule in &spec.rules {
        let Some(id) = rule.token() else { continue };
        let token = &mut spec.tokens[id.index()];
        if matches!(token.payload, Payload::Text) && (rule.joins_text() || rule.action.is_some()) {
            token.payload = Payload::JoinedText;
        }
        let words = rule.pattern.words().unwrap_or_default();
        let only = words.first().filter(|first| !first.caseless && words.iter().all(|word| word == *first));
        let spelling = only.and_then(|word| String::from_utf8(word.bytes.clone()).ok());
        let is_first = !std::mem::replace(&mut seen[id.index()], true);
        token.spelling = spelling.filter(|spelling| is_first || token.spelling.as_ref() == Some(spelling));
    }
}
