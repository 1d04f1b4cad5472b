//! Checks on the Rust in a spec. They stop at tokens and types: the rest is rustc's job.

use proc_macro2::{TokenStream, TokenTree};

use super::errors::twice;
use super::names;
use super::spec::Spec;
use crate::limits;
use crate::report::{Problem, Problems};
use crate::syntax::ast::{File, Name, Snippet};

pub fn check_code(snippet: &Snippet) -> Result<TokenStream, Problem> {
    snippet.text.parse().map_err(|_| {
        Problem::error(snippet.at, "this is not Rust code")
            .help("look for a bracket of the wrong shape, a bad escape or a stray character")
    })
}

fn check_syntax<T: syn::parse::Parse>(text: &Name, what: &str) -> Result<(), Problem> {
    if text.text.len() > limits::TYPE_BYTES {
        let problem = Problem::error(text.at, format!("this {what} is longer than {} bytes", limits::TYPE_BYTES));
        return Err(problem.help("give it a short name in a `rust { }` block"));
    }
    let help = "a payload is `(text)`, or a type such as `(u32)` or `(&'s str)`, where `'s` is the input's lifetime";
    let problem = |error| Problem::error(text.at, format!("this is not a Rust {what}: {error}"));
    syn::parse_str::<T>(&text.text)
        .map(drop)
        .map_err(|error| if what == "type" { problem(error).help(help) } else { problem(error) })
}

pub fn check_type(snippet: &Snippet) -> Result<(), Problem> {
    if let Some(target) = snippet.text.trim().strip_prefix('&').filter(|target| !target.trim_start().starts_with('\''))
    {
        let help = format!("write `&'s {target}` to borrow from the input, or `&'static {target}`");
        return Err(Problem::error(snippet.at, "this reference needs a lifetime").help(help));
    }
    check_syntax::<syn::Type>(&as_name(snippet), "type")
}

pub fn check_visibility(visibility: &Name) -> Result<(), Problem> {
    check_syntax::<syn::Visibility>(visibility, "visibility")
        .map_err(|problem| problem.help("write `pub`, `pub(crate)`, `pub(super)`, `pub(in path)` or nothing"))
}

/// Checks the text inside `#[ ]`.
pub fn check_attribute(attribute: &Snippet) -> Result<(), Problem> {
    const HELP: &str = "write it like `#[name]`, `#[name(arguments)]` or `#[name = \"text\"]`";
    let tokens = check_code(attribute)?;
    let is_equals = |tree: &TokenTree| matches!(tree, TokenTree::Punct(sign) if sign.as_char() == '=');
    let value: Vec<_> = tokens.clone().into_iter().skip_while(|tree| !is_equals(tree)).collect();
    if !matches!(value[..], [] | [_, TokenTree::Literal(_)]) {
        // syn recurses on an expression, so this one must be short.
        return check_syntax::<syn::Meta>(&as_name(attribute), "attribute").map_err(|problem| problem.help(HELP));
    }
    let problem = |error| Problem::error(attribute.at, format!("this is not a Rust attribute: {error}")).help(HELP);
    syn::parse2::<syn::Meta>(tokens).map(drop).map_err(problem)
}

fn as_name(snippet: &Snippet) -> Name {
    Name { text: snippet.text.clone(), at: snippet.at }
}

/// The item in force, of a kind that a file may have once and that a dialect's replaces.
fn setting<'f>(
    files: &'f [File],
    items: fn(&File) -> &[Snippet],
    (word, help): (&str, &str),
    problems: &mut Problems,
) -> Option<&'f Snippet> {
    for file in files {
        if let [first, second, ..] = items(file) {
            problems.push(twice(&format!("`{word}`"), first.at, second.at).help(help));
        }
    }
    files.iter().rev().find_map(|file| items(file).first())
}

pub fn state(files: &[File], problems: &mut Problems) -> Option<Snippet> {
    let state = setting(files, |file| &file.states, ("state", "put all the state in one struct"), problems)?;
    problems.take(check_type(state).map_err(|problem| problem.help("write it like `state u32;`")))?;
    Some(state.clone())
}

pub fn error(files: &[File], problems: &mut Problems) -> Option<Snippet> {
    let error = setting(files, |file| &file.errors, ("error", "put all the errors in one enum"), problems)?;
    problems.take(check_type(error).map_err(|problem| problem.help("write it like `error MyError;`")))?;
    if error.borrows() {
        let problem = Problem::error(error.at, "the error type cannot borrow from the input");
        problems.push(problem.help("a diagnostic outlives the input: keep a `String` or a `Span` in the error"));
    }
    Some(error.clone())
}

pub fn runtime(files: &[File], problems: &mut Problems) -> Option<Snippet> {
    let path = setting(files, |file| &file.runtimes, ("runtime", "keep one"), problems)?;
    let checked = check_syntax::<syn::Path>(&as_name(path), "path");
    problems.take(checked.map_err(|problem| problem.help("write it like `runtime my_crate::lexer_runtime;`")))?;
    Some(path.clone())
}

/// What `derive` adds to `Token`, and to `Kind`.
pub fn derives(files: &[File], problems: &mut Problems) -> (Vec<String>, Vec<String>) {
    let (mut token, mut kind) = (Vec::new(), Vec::new());
    for derive in files.iter().flat_map(|file| &file.derives) {
        let target = derive.target.as_ref().map(|target| target.text.as_str());
        if let Some(name) = derive.target.as_ref().filter(|name| !["Token", "Kind"].contains(&name.text.as_str())) {
            let problem = Problem::error(name.at, format!("nothing can be derived for `{}`", name.text));
            problems.push(problem.help("write `for Token`, `for Kind`, or neither for both"));
        }
        for path in derive.paths.iter().filter(|path| problems.take(check_syntax::<syn::Path>(path, "path")).is_some())
        {
            token.extend((target != Some("Kind")).then(|| path.text.clone()));
            kind.extend((target != Some("Token")).then(|| path.text.clone()));
        }
    }
    (token, kind)
}

/// The `rust` blocks, none of which may define a type that the spec generates.
pub fn blocks(files: &[File], spec: &Spec, problems: &mut Problems) -> Vec<Snippet> {
    let generated = names::generated(spec);
    let blocks: Vec<Snippet> = files.iter().flat_map(|file| &file.rust).filter_map(|item| item.code.clone()).collect();
    for block in &blocks {
        let trees: Vec<_> = problems.take(check_code(block)).into_iter().flatten().collect();
        for pair in trees.windows(2) {
            if let [TokenTree::Ident(keyword), TokenTree::Ident(name)] = pair
                && ["struct", "enum", "union", "type", "trait", "mod"].iter().any(|word| keyword == word)
                && !problems.is_full()
                && generated.iter().any(|taken| name == taken)
            {
                let start = block.text.find(&format!("{keyword} {name}")).unwrap_or(0);
                let at = block.location(start, start);
                problems.push(
                    Problem::error(at, format!("the spec already generates a type `{name}`")).help("rename this one"),
                );
            }
        }
    }
    blocks
}
