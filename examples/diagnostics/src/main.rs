//! Shows a lexer's errors and warnings through `miette`.

use miette::{GraphicalReportHandler, GraphicalTheme, NamedSource, Report};

lexgen_macros::lexgen!("src/script.lex");

const SAMPLE: &str = "greeting = \"hello\na_rather_long_name = @\n";

fn main() -> std::fmt::Result {
    // With miette's feature `fancy`, `eprintln!("{report:?}")` does this, in a style that suits the terminal.
    let handler = GraphicalReportHandler::new_themed(GraphicalTheme::unicode_nocolor());
    let all = Script::tokenize(SAMPLE);
    for diagnostic in all.diagnostics {
        let report = Report::new(diagnostic).with_source_code(NamedSource::new("sample.script", SAMPLE));
        let mut text = String::new();
        handler.render_report(&mut text, report.as_ref())?;
        println!("{text}");
    }
    println!("{} tokens", all.tokens.len());
    Ok(())
}
