//! A parser that backtracks over a token buffer.
//!
//! `(a, b) => a` is a function and `(a) + b` is a sum, and only the token after the bracket tells
//! which. So the parser tries a function's head first, and goes back if that fails.

use lexgen_runtime::TokenBuffer;

lexgen_macros::lexgen!("src/arrows.lex");

/// Keeps hostile input from overflowing the stack.
const MAX_DEPTH: usize = 200;

struct Parser<'s> {
    tokens: TokenBuffer<'s, ArrowsGrammar>,
    /// The index of the next token. A copy of it is a checkpoint.
    next: usize,
}

impl<'s> Parser<'s> {
    /// Takes the next token if it is of this kind.
    fn eat(&mut self, kind: Kind) -> Option<Token<'s>> {
        (self.tokens.kinds().get(self.next) == Some(&kind)).then(|| {
            self.next += 1;
            self.tokens.token(self.next - 1)
        })
    }

    /// Runs `parse`, and leaves no trace if it fails.
    fn attempt<T>(&mut self, parse: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let checkpoint = self.next;
        let result = parse(self);
        if result.is_none() {
            self.next = checkpoint;
        }
        result
    }

    /// The parameters in `(a, b) =>`.
    fn function_head(&mut self) -> Option<Vec<&'s str>> {
        self.eat(Kind::Open)?;
        let mut names = Vec::new();
        while let Some(Token::Name(name)) = self.eat(Kind::Name) {
            names.push(name);
            if self.eat(Kind::Comma).is_none() {
                break;
            }
        }
        self.eat(Kind::Close)?;
        self.eat(Kind::Arrow).map(|_| names)
    }

    /// An expression, written out with its structure.
    fn expression(&mut self, depth: usize) -> Option<String> {
        let depth = Some(depth + 1).filter(|&depth| depth <= MAX_DEPTH)?;
        if let Some(names) = self.attempt(Self::function_head) {
            return Some(format!("function[{}; {}]", names.join(" "), self.expression(depth)?));
        }
        let mut terms = vec![self.operand(depth)?];
        while self.eat(Kind::Plus).is_some() {
            terms.push(self.operand(depth)?);
        }
        if terms.len() == 1 { terms.pop() } else { Some(format!("sum[{}]", terms.join(" "))) }
    }

    fn operand(&mut self, depth: usize) -> Option<String> {
        match self.eat(Kind::Name).or_else(|| self.eat(Kind::Number)).or_else(|| self.eat(Kind::Open))? {
            Token::Name(name) => Some(name.to_string()),
            Token::Number(value) => Some(value.to_string()),
            _ => {
                let inner = self.expression(depth)?;
                self.eat(Kind::Close).map(|_| inner)
            }
        }
    }
}

/// The expression's structure, or what is wrong with it.
fn parse(source: &str) -> Result<String, String> {
    let mut parser = Parser { tokens: Arrows::new(source).into_buffer(), next: 0 };
    if let Some(diagnostic) = parser.tokens.diagnostics().first() {
        return Err(diagnostic.to_string());
    }
    match (parser.expression(0), parser.next < parser.tokens.len()) {
        (Some(tree), false) => Ok(tree),
        (None, false) => Err("the input ends too soon".to_string()),
        (_, true) => Err(format!("unexpected `{}`", &source[parser.tokens.span(parser.next)])),
    }
}

fn main() {
    for source in ["(a, b) => a + b", "(a) + 1", "((a) => a) + (b)", "(a, b) + 1", "(a) => ?"] {
        println!("{source}  is  {}", parse(source).unwrap_or_else(|error| error));
    }
}

#[test]
fn a_failed_attempt_takes_no_token() {
    assert_eq!(parse("(a)"), Ok("a".to_string()));
    assert_eq!(parse("(a) => (a)"), Ok("function[a; a]".to_string()));
}

#[test]
fn deep_brackets_are_an_error() {
    assert_eq!(parse(&"(".repeat(100_000)), Err("unexpected `(`".to_string()));
}
