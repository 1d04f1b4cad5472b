//! The bundled grammars that hold Rust, compiled into the engine so that their actions can run.

use lexgen::internal::{Program, TokenId};
use lexgen_runtime::{Grammar, Span, TokenKind};
use lexgen_tools::trace::Output;

use crate::bundled;

/// A match of generated code, and what it has yielded.
pub struct Step {
    pub span: Span,
    pub outputs: Vec<(Span, Output)>,
}

pub type Steps<'a> = Box<dyn Iterator<Item = Step> + 'a>;

/// Runs generated code on an input. The program is that of the same spec.
pub type Linked = for<'a> fn(&'a Program, &'a str) -> Steps<'a>;

/// The generated code for a spec, if the spec is a bundled one to the letter.
pub fn find(spec: &str) -> Option<Linked> {
    macro_rules! linked {
        ($($module:ident::$lexer:ident),*) => {
            [$((
                stringify!($module),
                (|program, input| steps(program, lexgen_grammars::$module::$lexer::new(input))) as Linked,
            )),*]
        };
    }
    let all = linked![mozart::Mozart, oz::Oz, pl22::Pl22, python::Python, python313::Python313, snupl::Snupl];
    let example = bundled::name_of(spec)?;
    all.into_iter().find(|(name, _)| *name == example).map(|(_, linked)| linked)
}

fn steps<'a, G: Grammar<Input = str>>(program: &'a Program, lexer: lexgen_runtime::Lexer<'a, G>) -> Steps<'a> {
    let mut lexer = lexer.with_warnings_in_band();
    let (input, tokens) = (lexer.source(), &program.interface.tokens);
    let output = move |item: lexgen_runtime::Item<'a, G>| match item {
        Ok(found) => {
            let (name, mut text) = (G::kind(&found.token).name(), String::new());
            G::write_text(&found.token, &input[found.span.range()], &mut text).expect("a string takes any text");
            let id = tokens.iter().position(|token| token.name == name).expect("both come from one spec");
            (found.span, Output::Token { id: TokenId::new(id), text: text.into_bytes(), is_computed: false })
        }
        Err(diagnostic) => (diagnostic.span(), Output::Diagnostic(diagnostic)),
    };
    Box::new(std::iter::from_fn(move || {
        let mut outputs = Vec::new();
        let found = lexer.next_match(|item| outputs.push(output(item)))?;
        Some(Step { span: Span::new(found.start, found.end), outputs })
    }))
}
