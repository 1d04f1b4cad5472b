//! The parser that pest makes from `spec.pest`.

/// A rule of the grammar. pest calls it `Rule`, which here means a rule of a spec.
pub use generated::Rule as Production;
use pest::Parser;

mod generated {
    #[derive(pest_derive::Parser)]
    #[grammar = "syntax/spec.pest"]
    pub struct SpecParser;
}

/// A production with the text that it matched.
pub type Pair<'t> = pest::iterators::Pair<'t, Production>;
/// Where parsing failed, and what could have stood there.
pub type Failure = pest::error::Error<Production>;

/// Parses the start of `text`.
pub fn parse_as(production: Production, text: &str) -> Result<Pair<'_>, Failure> {
    Ok(generated::SpecParser::parse(production, text)?.next().expect("what is parsed on its own yields a pair"))
}

/// The children of `pair` that are a `production`.
pub fn all<'t>(pair: &Pair<'t>, production: Production) -> impl Iterator<Item = Pair<'t>> + use<'t> {
    pair.clone().into_inner().filter(move |child| child.as_rule() == production)
}

/// The first child that is a `production`.
pub fn first<'t>(pair: &Pair<'t>, production: Production) -> Option<Pair<'t>> {
    all(pair, production).next()
}

/// The first child that is a `production`, where the grammar says that there is one.
pub fn the<'t>(pair: &Pair<'t>, production: Production) -> Pair<'t> {
    first(pair, production).expect("the grammar requires this child")
}
