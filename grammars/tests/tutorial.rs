//! Keeps `docs/tutorial.md` true. Its specs are compiled here, which also runs their `test` items.

use plot::{Plot, Token};

#[allow(dead_code)]
mod plot {
    lexgen_macros::lexgen!("../docs/tutorial/plot.lex");
}

#[allow(dead_code)]
mod plot2 {
    lexgen_macros::lexgen!("../docs/tutorial/plot2.lex");
}

const PAGE: &str = include_str!("../../docs/tutorial.md");

fn blocks(language: &str) -> impl Iterator<Item = &str> {
    PAGE.split("```").skip(1).step_by(2).filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(str::trim).filter(|line| !line.is_empty())
}

#[test]
fn the_page_shows_both_specs_whole_and_in_order() {
    let specs = [include_str!("../../docs/tutorial/plot.lex"), include_str!("../../docs/tutorial/plot2.lex")];
    assert_eq!(
        blocks("lex").flat_map(lines).collect::<Vec<_>>(),
        specs.into_iter().flat_map(lines).collect::<Vec<_>>()
    );
}

fn total(source: &str) -> Result<u64, lexgen_runtime::Diagnostic> {
    let mut sum = 0;
    for item in Plot::new(source) {
        if let Token::Number(number) = item?.token {
            sum += u64::from(number);
        }
    }
    Ok(sum)
}

#[test]
fn the_rust_on_the_page_is_the_function_above_and_works() {
    let function = blocks("rust").next().and_then(|block| block.split_once("\n\n")).unwrap().1;
    assert!(include_str!("tutorial.rs").contains(function));
    assert_eq!(total("move 30, 012;"), Ok(42));
    assert_eq!(total("move 1; ?").unwrap_err().message(), "unexpected '?'");
}
