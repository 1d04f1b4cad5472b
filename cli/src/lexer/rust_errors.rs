//! Shows rustc's errors at the spec, since the user never sees the generated source.

use std::ops::Range;

use lexgen::internal::{Location, Payload, Problem, Report, Snippet};
use serde_json::Value;

use super::fault::Fault;
use super::source::{FILE, MAIN, Source};
use crate::terminal;

const LEX: &str = "an action has the match as `text`; `lex` has `emit`, `emit_at`, `error`, `error_at`, \
                   `warning`, `warning_at`, `raise`, `raise_at`, `span`, `span_of`, `column`, `state`, `mode`, \
                   `depth`, `push`, `pop` and `goto`";

const CURSOR: &str = "an action cannot read on: let the pattern take the text, with `until`, `followed by` or a \
                      `more` rule; or call the lexer's `seek` from the parser";
const OPTION: &str = "an `Option` is no payload: write `?` in place of `.ok()`, or add `.ok_or(\"message\")?`";

const NO_DEFAULT: &str = "add `#[derive(Default)]` or an `impl Default`; or call `with_state` in your own crate, and \
                          see what the rules match with `lexgen explain`, which runs no Rust";
const ALONE: &str = "under `lexgen run` and `lexgen test`, a spec can use no crate but `std` and `lexgen_runtime`, not \
                     even your own: define this in a `rust` block, or run the spec's tests with `cargo test`; \
                     `lexgen explain` runs no Rust";

/// `output` is what rustc has written with `--error-format=json`. Errors with no place in the spec
/// mostly follow from the others, so they are shown only if there are no others. The runtime is compiled
/// with no `source`.
pub fn show(output: &str, source: Option<&Source>) -> Fault {
    let (mut problems, mut others, mut fault) = (Vec::<Problem>::new(), String::new(), Fault::Toolchain);
    for line in output.lines() {
        let error: Value = line.parse().unwrap_or_default();
        if error["level"] == "failure-note" || text(&error["message"]).starts_with("aborting due to") {
            continue;
        }
        if is_about_a_library(&error) {
            terminal::pass_on(text(&error["rendered"]));
            return Fault::Library;
        }
        match source.and_then(|source| source.problem(&error)) {
            Some(problem) if problems.contains(&problem) => {}
            Some(problem) => problems.push(problem),
            None => {
                others.extend([error["rendered"].as_str().unwrap_or(line), "\n"]);
                fault = fault.max(fault_outside_spec(&error));
            }
        }
    }
    let Some(source) = source.filter(|_| !problems.is_empty()) else {
        terminal::pass_on(&others);
        return fault;
    };
    problems.sort_by_key(|problem| problem.at);
    terminal::show(&Report { problems, sources: source.compiled.sources().clone() });
    Fault::Spec
}

/// rustc puts such an error where the crate is first named, which may be in the spec.
fn is_about_a_library(error: &Value) -> bool {
    let is_named = |name: &&str| text(&error["message"]).contains(name);
    ["E0460", "E0463", "E0514", "E0786"].contains(&text(&error["code"]["code"]))
        && ["`std`", "`core`", "`alloc`", "`lexgen_runtime`"].iter().any(is_named)
}

fn fault_outside_spec(error: &Value) -> Fault {
    match primary_span(error).and_then(|span| calls(span).last()) {
        None => Fault::Toolchain,
        Some(span) if span["file_name"] == FILE || span["file_name"] == MAIN => Fault::Generated,
        Some(_) => Fault::Lexgen,
    }
}

fn primary_span(error: &Value) -> Option<&Value> {
    list(&error["spans"]).iter().find(|span| span["is_primary"] == true)
}

/// A span, and the calls of macros that led to it, the outermost last.
fn calls(span: &Value) -> impl Iterator<Item = &Value> {
    std::iter::successors(Some(span), |span| span["expansion"].get("span"))
}

impl Source {
    fn problem(&self, error: &Value) -> Option<Problem> {
        if let Some(state) = &self.compiled.spec.interface.state
            && text(&error["rendered"]).contains("`state` is not `Default`")
        {
            let message = "`lexgen run` and `lexgen test` start from the state's `Default`, and this type has none";
            return Some(Problem::error(state.at, message).help(NO_DEFAULT));
        }
        let primary = primary_span(error)?;
        let at = self.in_code(primary).or_else(|| self.in_type(primary)).or_else(|| self.around_action(primary))?;
        let (message, label) = (text(&error["message"]), text(&primary["label"]));
        let is_news = (label.starts_with("expected") || label.starts_with("use ")) && !message.contains(label);
        let problem = Problem::error(at, if is_news { format!("{message}: {label}") } else { message.to_owned() });
        Some(match self.advice(error, label, at).or_else(|| rustc_help(error)) {
            Some(help) => problem.help(help),
            None => problem,
        })
    }

    /// Where a span is in the generated source.
    fn range(&self, span: &Value) -> Option<Range<usize>> {
        let offset = |field: &str| usize::try_from(span[field].as_u64()?).ok();
        (span["file_name"] == FILE).then_some(self.in_generated(offset("byte_start")?..offset("byte_end")?))
    }

    /// A span in an action or a `rust` block, or in a macro that one of them calls.
    fn in_code(&self, span: &Value) -> Option<Location> {
        calls(span).find_map(|span| self.generated.locate(self.range(span)?))
    }

    /// The type of the state, of errors or of a payload, which stand in generated lines.
    fn in_type(&self, span: &Value) -> Option<Location> {
        let (marked, spec) = (self.generated.text.get(self.range(span)?)?, &self.compiled.spec);
        let payloads = spec.interface.tokens.iter().filter_map(|token| match &token.payload {
            Payload::Value(written) => Some(written),
            _ => None,
        });
        let last = words(marked).next_back()?;
        let mut types = spec.interface.state.iter().chain(&spec.interface.error).chain(payloads);
        types.find(|written| words(&written.text).any(|word| word == last)).map(|written| written.at)
    }

    /// The generated lines that take an action's value, or that parse the text in its place.
    fn around_action(&self, span: &Value) -> Option<Location> {
        let (_, function) = self.generated.text.get(..self.range(span)?.start)?.rsplit_once("fn ")?;
        let (_, rank) = words(function).next()?.strip_prefix("action_")?.rsplit_once('_')?;
        let program = &self.compiled.program;
        let rule = program.rules.get(rank.parse::<usize>().ok()?)?;
        let parsed = || match &program.interface.tokens[rule.yields.token()?.index()].payload {
            Payload::Value(written) => Some(written),
            _ => None,
        };
        Some(rule.action.as_ref().or_else(parsed)?.at)
    }

    /// What rustc cannot know: the names and forms that a spec has.
    fn advice(&self, error: &Value, label: &str, at: Location) -> Option<String> {
        let (spec, sources, message) = (&self.compiled.spec, self.compiled.sources(), text(&error["message"]));
        let (marked, before) = (sources.excerpt(at), sources.text(at.file)[..at.start].trim_end());
        let is_here = |code: &Snippet| code.at.file == at.file && (code.at.start..=code.at.end).contains(&at.start);
        let rule = spec.rules.iter().find(|rule| rule.action.as_ref().is_some_and(is_here));
        let token = rule.and_then(lexgen::internal::Rule::token).map(|token| &spec.interface.tokens[token.index()]);
        let carries = token.is_some_and(|token| !matches!(token.payload, Payload::None));
        let ends_action = |code: &Snippet| sources.excerpt(code.at).trim_end().len() <= at.end - code.at.start;
        let is_result = carries && rule.and_then(|rule| rule.action.as_ref()).is_some_and(ends_action);
        Some(match text(&error["code"]["code"]) {
            "E0599" | "E0609" if before.ends_with("lex.") && marked == "state" => {
                "declare its type, with an item like `state u32;`".into()
            }
            "E0599" if before.ends_with("lex.") && ["bump", "remainder", "seek"].contains(&marked) => CURSOR.into(),
            "E0599" | "E0609" | "E0616" if before.ends_with("lex.") => LEX.into(),
            "E0425" if spec.interface.tokens.iter().any(|token| token.name == marked) => {
                format!("write `Token::{marked}`")
            }
            "E0425" if spec.interface.modes.iter().any(|mode| mode.name.text == marked) => {
                format!("write `Mode::{marked}`")
            }
            "E0412" | "E0425" | "E0422" | "E0433" if marked == "Span" => "write `lexgen_runtime::Span`".into(),
            "E0432" | "E0433" if message.contains("crate") || message.contains("import") => ALONE.into(),
            "E0412" | "E0425" | "E0433" if message.contains(" type ") && !has_near_name(error) => ALONE.into(),
            "E0308" | "E0069" if before.ends_with("return") || marked.starts_with("return") => {
                "an action cannot `return`: its last expression is the payload, and `?` raises an error".into()
            }
            "E0308" | "E0277"
                if is_result && (label.contains("found `Option<") || message.contains("From<Option<")) =>
            {
                OPTION.into()
            }
            "E0308" if label.starts_with("expected `()`") => {
                let name = &token.filter(|token| matches!(token.payload, Payload::None))?.name;
                format!("to carry a value, declare the token as `{name}(Type)`; else end the expression with `;`")
            }
            "E0277" if rule.is_none() && message.contains("FromStr") => {
                "a rule with no action parses its text by `FromStr`: implement that, or add `=> { … }`".into()
            }
            "E0277" if rule.is_none() && message.contains("couldn't convert the error") => {
                "a failure to parse is converted as by `?`: give the spec's error type a `From` for it".into()
            }
            "E0277" if message.contains("Cow<") => {
                format!("`{0}(text)` carries a `&str` or a `String`; for another value, write `{0}(Type)`", token?.name)
            }
            "E0499" | "E0502" if message.contains("lex`") => {
                "`lex.state` borrows all of `lex`: take the value first, as in `let span = lex.span();`".into()
            }
            _ => return None,
        })
    }
}

/// Whether rustc knows what may have been meant.
fn has_near_name(error: &Value) -> bool {
    rustc_help(error).is_some_and(|help| help.contains("similar name") || help.contains("importing"))
}

/// rustc's first help of one line, with the code that it suggests. An import would name generated modules.
fn rustc_help(error: &Value) -> Option<String> {
    let help = list(&error["children"])
        .iter()
        .find(|child| child["level"] == "help" && !text(&child["message"]).contains('\n'))?;
    let message = text(&help["message"]);
    let code = match list(&help["spans"]) {
        [span] => text(&span["suggested_replacement"]).trim(),
        _ => "",
    };
    let is_news = !code.is_empty() && !message.contains(&format!("`{code}`"));
    (!code.contains("crate::")).then(|| if is_news { format!("{message}: `{code}`") } else { message.to_owned() })
}

fn words(code: &str) -> impl DoubleEndedIterator<Item = &str> {
    code.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}
