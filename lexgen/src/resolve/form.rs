//! What can be checked of a rule without looking into a pattern: which clauses, payload and action go together.

use super::errors::twice;
use super::rust;
use super::rust_names::foreign_type;
use super::spec::Payload;
use super::text::check_radix;
use crate::limits;
use crate::report::Problem;
use crate::source::Location;
use crate::syntax::ast::{Clause, Head, RuleItem, Snippet};
use crate::syntax::word_at;

/// `payload` is that of the rule's token or named skip.
pub fn check(rule: &RuleItem, payload: Option<&Payload>) -> Result<(), Problem> {
    if let Some(written) = rule.payload.as_ref().filter(|_| rule.head == Head::NamedSkip) {
        let help = format!("write `skip {} =`; `lossless()` gives the text of every token", rule.name.text);
        return Err(Problem::error(written.at, "a skip has no payload").help(help));
    }
    if let Some((_, at)) = rule.clauses.get(limits::CAPTURES) {
        let problem = Problem::error(*at, format!("a rule may have at most {} clauses", limits::CAPTURES));
        return Err(problem.help("do the rest in the action"));
    }
    for (index, (clause, at)) in rule.clauses.iter().enumerate() {
        if let Some(what) = only_once(clause)
            && let Some((_, first)) = rule.clauses[..index].iter().find(|(earlier, _)| only_once(earlier) == Some(what))
        {
            return Err(twice(what, *first, *at));
        }
        check_clause(rule, payload, clause, *at)?;
    }
    check_action(rule, payload)
}

/// What to call a clause that a rule may have only one of.
fn only_once(clause: &Clause) -> Option<&'static str> {
    match clause {
        Clause::FollowedBy(_) | Clause::NotFollowedBy(_) => Some("what follows the rule"),
        Clause::Text(_) => Some("`text`"),
        Clause::Unclosed(_) => Some("`unclosed`"),
        Clause::Recover(_) => Some("`recover to`"),
        Clause::Radix(_) => Some("`radix`"),
        _ => None,
    }
}

fn check_clause(rule: &RuleItem, payload: Option<&Payload>, clause: &Clause, at: Location) -> Result<(), Problem> {
    let name = &rule.name.text;
    let needless = |message| Problem::error(at, message).help("remove the clause").replace_with("");
    let takes_text =
        rule.action.is_some() || rule.head == Head::More || matches!(payload, Some(Payload::Text | Payload::Value(_)));
    Err(match clause {
        Clause::Code(_) if rule.token().is_none() => needless("only a token has a code"),
        Clause::Code(_) => return Ok(()),
        _ if rule.pattern.is_none() => {
            Problem::error(at, "this clause needs a pattern").help(format!("write `token {name} = PATTERN …`"))
        }
        Clause::Text(_) if !takes_text && rule.head == Head::Token => {
            Problem::error(at, "nothing takes this text").help(format!("declare the token as `{name}(text)`"))
        }
        Clause::Text(_) if !takes_text => needless("nothing takes this text"),
        Clause::Radix(_) if rule.action.is_some() => Problem::error(at, "`radix` stands in place of an action")
            .help("remove the action, or call `from_str_radix` in it"),
        Clause::Radix(radix) if payload.and_then(Payload::primitive).is_some_and(|it| it.starts_with(['i', 'u'])) => {
            return check_radix(*radix, at).map(drop);
        }
        Clause::Radix(_) => Problem::error(at, "`radix` is for a token that carries an integer")
            .help("write it like `token Hex(u32) = \"0x\" digits:[0-9a-f]+ text digits radix 16;`"),
        Clause::Recover(_) if rule.head == Head::More => {
            Problem::error(at, "a `more` rule cannot recover").help("put `recover to` on the rule that ends the pieces")
        }
        _ => return Ok(()),
    })
}

fn check_action(rule: &RuleItem, payload: Option<&Payload>) -> Result<(), Problem> {
    let name = &rule.name.text;
    match (&rule.action, payload) {
        (Some(action), _) if rule.pattern.is_none() => Err(Problem::error(action.at, "this action needs a pattern")
            .help(format!("write `token {name} = PATTERN => …`"))),
        (Some(action), _) => rust::check_code(action).map(drop),
        (None, Some(Payload::Value(payload))) if rule.pattern.is_some() => {
            foreign_type(payload).or_else(|| not_parsed(name, payload)).map_or(Ok(()), Err)
        }
        (None, _) if rule.head == Head::On => {
            Err(Problem::error(rule.name.at, "an `on` rule needs an action").help("add `=> { … }`, or write `skip`"))
        }
        _ => Ok(()),
    }
}

/// The error for a type that borrows, which `FromStr` cannot give.
fn not_parsed(name: &str, payload: &Snippet) -> Option<Problem> {
    let problem = Problem::error(payload.at, format!("no action computes this `{}`", payload.text));
    let carry = format!("to carry the matched text, write `{name}(text)`");
    match word_at(payload.text.trim_start_matches("&'s").trim_start_matches(['&', ' '])) {
        "str" => Some(problem.help(carry).replace_with("text")),
        _ if payload.borrows() || payload.text.starts_with(['&', '(', '[']) => {
            Some(problem.help(format!("add one, as in `=> {{ … }}`; or, {carry}")))
        }
        _ => None,
    }
}
