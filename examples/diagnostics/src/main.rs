//! Shows a lexer's errors and warnings with source snippets, through `annotate-snippets`.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lexgen_runtime::Diagnostic;

lexgen_macros::lexgen!("src/script.lex");

const SAMPLE: &str = "greeting = \"hello\na_rather_long_name = @\n";

fn render(diagnostic: &Diagnostic, path: &str, source: &str) -> String {
    let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
    let snippet = Snippet::source(source).path(path).annotation(AnnotationKind::Primary.span(diagnostic.span().into()));
    Renderer::plain().render(&[level.primary_title(diagnostic.message()).element(snippet)])
}

fn main() {
    let all = Script::tokenize(SAMPLE);
    for diagnostic in &all.diagnostics {
        println!("{}\n", render(diagnostic, "sample.script", SAMPLE));
    }
    println!("{} tokens", all.tokens.len());
}
