//! Keeps `docs/recipes.md` true. Its specs are compiled here, which also runs their `test` items.

use std::collections::HashMap;

use lexgen_runtime::Span;

macro_rules! specs {
    ($($module:ident: $path:literal,)+) => {
        $(
            #[allow(dead_code)]
            mod $module {
                lexgen_macros::lexgen!($path);
            }
        )+
        const SPECS: &[&str] = &[$(include_str!(concat!("../", $path))),+];
    };
}

specs! {
    escapes: "../docs/recipes/escapes.lex",
    triple: "../docs/recipes/triple.lex",
    heredoc: "../docs/recipes/heredoc.lex",
    shell: "../docs/recipes/shell.lex",
    interpolation: "../docs/recipes/interpolation.lex",
    semicolons: "../docs/recipes/semicolons.lex",
    indentation: "../docs/recipes/indentation.lex",
    template: "../docs/recipes/template.lex",
    contextual: "../docs/recipes/contextual.lex",
    typedefs: "../docs/recipes/typedefs.lex",
    generics: "../docs/recipes/generics.lex",
    unknown: "../docs/recipes/unknown.lex",
    includes: "../docs/recipes/includes.lex",
}

fn blocks(language: &str) -> impl Iterator<Item = &str> {
    let page = include_str!("../../docs/recipes.md");
    page.split("```").skip(1).step_by(2).filter_map(move |block| block.strip_prefix(language)).map(str::trim)
}

#[test]
fn the_page_shows_each_spec_whole_and_only_rust_that_is_run_here() {
    assert_eq!(blocks("lex").collect::<Vec<_>>(), SPECS.iter().map(|spec| spec.trim()).collect::<Vec<_>>());
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert_eq!(blocks("rust").filter(|block| words(include_str!("recipes.rs")).contains(&words(block))).count(), 3);
    assert_eq!(blocks("rust").count(), 3);
}

#[test]
fn an_error_covers_only_its_escape() {
    let all = escapes::Escapes::tokenize(r#""a\qb\u{D800}""#);
    let spans: Vec<_> = all.diagnostics.iter().map(lexgen_runtime::Diagnostic::span).collect();
    assert_eq!(spans, [Span::new(2, 4), Span::new(5, 13)]);
}

#[test]
fn a_name_is_a_type_once_the_parser_has_said_so() {
    use typedefs::{Token, Typedefs};

    let mut lexer = Typedefs::new("size typedef size size");
    let mut tokens = Vec::new();
    while let Some(Ok(found)) = lexer.next() {
        if let (Some(Token::Typedef), Token::Name(name)) = (tokens.last(), found.token) {
            lexer.state_mut().insert(name.to_owned());
        }
        tokens.push(found.token);
    }
    assert_eq!(tokens, [Token::Name("size"), Token::Typedef, Token::Name("size"), Token::TypeName("size")]);
}

#[test]
fn a_shift_closes_two_lists() {
    use generics::{Generics, Token};

    fn close_list(lexer: &mut Generics<'_>) -> bool {
        let Some(Ok(found)) = lexer.next() else { return false };
        if found.token == Token::Shr {
            lexer.seek(found.span.start + 1);
        }
        matches!(found.token, Token::Gt | Token::Shr)
    }

    let mut lexer = Generics::new("a<b<c>>d");
    assert_eq!(lexer.nth(4).unwrap().unwrap().token, Token::Name("c"));
    assert!(close_list(&mut lexer) && close_list(&mut lexer));
    assert_eq!(lexer.remaining(), "d");
    assert!(!close_list(&mut lexer));
}

#[test]
fn an_included_file_is_read_in_place() {
    use includes::{Includes, Token};

    fn words<'s>(files: &HashMap<&str, &'s str>, main: &'s str) -> Result<Vec<&'s str>, String> {
        let (mut open, mut words) = (vec![Includes::new(main)], Vec::new());
        while let Some(lexer) = open.last_mut() {
            match lexer.next().transpose().map_err(|error| error.to_string())?.map(|found| found.token) {
                Some(Token::Word(word)) => words.push(word),
                Some(Token::Include(_)) if open.len() == 64 => return Err("includes nest too deeply".into()),
                Some(Token::Include(path)) => open.push(Includes::new(files.get(path).ok_or("no such file")?)),
                None => drop(open.pop()),
            }
        }
        Ok(words)
    }

    let files = HashMap::from([("x", r#"b include "y""#), ("y", "c"), ("loop", r#"include "loop""#)]);
    assert_eq!(words(&files, r#"a include "x" d"#), Ok(vec!["a", "b", "c", "d"]));
    assert_eq!(words(&files, r#"include "loop""#), Err("includes nest too deeply".into()));
}
