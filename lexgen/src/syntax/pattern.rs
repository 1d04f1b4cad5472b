//! Gives a pattern's flat list of pieces its structure, by precedence.

use super::ast::{Expr, ExprKind, Literal, Name};
use super::grammar::{Pair, Production};
use super::habits::{LAZY, until};
use super::reader::Reader;
use super::words::word_at;
use crate::limits;
use crate::report::Problem;
use crate::source::Location;

/// A `Problem` is large, and unboxed it would make the frames of this recursion overflow a small stack.
type Parsed<T = Expr> = Result<T, Box<Problem>>;

struct Pieces<'r, 't, 'p, 'i> {
    reader: &'r mut Reader<'t, 'p>,
    /// The pieces that are left, the next one last.
    rest: Vec<Pair<'i>>,
    /// The last piece taken.
    last: Location,
    /// Where that piece ends in the reader's text.
    end: usize,
    depth: usize,
}

impl Reader<'_, '_> {
    pub(super) fn pattern(&mut self, pattern: &Pair<'_>) -> Expr {
        let at = self.at(pattern);
        let mut pieces = Pieces {
            rest: pattern.clone().into_inner().rev().collect(),
            last: at,
            end: self.start(pattern),
            depth: 0,
            reader: self,
        };
        let parsed = pieces.alternatives().map_err(|problem| *problem).and_then(|expr| match pieces.next() {
            Some(_) => Err(Problem::error(pieces.last, "this `)` closes nothing").help("to match one, write `\")\"`")),
            None => Ok(expr),
        });
        self.problems.take(parsed).unwrap_or(Expr { kind: ExprKind::Error, at })
    }
}

fn list(mut parts: Vec<Expr>, kind: fn(Vec<Expr>) -> ExprKind) -> Expr {
    let at = parts[0].at.to(parts[parts.len() - 1].at);
    if parts.len() == 1 { parts.remove(0) } else { Expr { kind: kind(parts), at } }
}

impl<'i> Pieces<'_, '_, '_, 'i> {
    fn peek(&self) -> Option<Production> {
        self.rest.last().map(Pair::as_rule)
    }

    fn next(&mut self) -> Option<Pair<'i>> {
        self.rest.pop().inspect(|piece| (self.last, self.end) = (self.reader.at(piece), self.reader.end(piece)))
    }

    fn eat(&mut self, rule: Production) -> Option<Pair<'i>> {
        if self.peek() == Some(rule) { self.next() } else { None }
    }

    fn deepen(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth <= limits::NESTING {
            return Ok(());
        }
        Err(Problem::error(self.last, format!("this pattern nests more than {} deep", limits::NESTING))
            .help("write it flatter")
            .into())
    }

    fn alternatives(&mut self) -> Parsed {
        self.eat(Production::bar); // A leading bar lets a long list line up.
        let mut parts = vec![self.set_operations()?];
        while self.eat(Production::bar).is_some() {
            parts.push(self.set_operations()?);
        }
        Ok(list(parts, ExprKind::Alternatives))
    }

    fn set_operations(&mut self) -> Parsed {
        let depth = self.depth;
        let mut left = self.sequence()?;
        while let Some(operator) = self.eat(Production::minus).or_else(|| self.eat(Production::ampersand)) {
            self.deepen()?;
            let right = self.sequence()?;
            let kind =
                if operator.as_rule() == Production::minus { ExprKind::Difference } else { ExprKind::Intersection };
            left = Expr { at: left.at.to(right.at), kind: kind(Box::new(left), Box::new(right)) };
        }
        self.depth = depth;
        Ok(left)
    }

    fn sequence(&mut self) -> Parsed {
        let mut parts = vec![self.element()?];
        while !matches!(
            self.peek(),
            None | Some(Production::bar | Production::minus | Production::ampersand | Production::close)
        ) {
            parts.push(self.element()?);
        }
        Ok(list(parts, ExprKind::Sequence))
    }

    fn expect_piece(&mut self) -> Parsed<Pair<'i>> {
        self.next().ok_or_else(|| {
            Problem::error(self.last, "a pattern must follow this").help("for an optional part, write `( … )?`").into()
        })
    }

    /// An atom with its repetitions, after any `name:` and `until`.
    fn element(&mut self) -> Parsed {
        let depth = self.depth;
        self.deepen()?;
        let piece = self.expect_piece()?;
        let start = self.last;
        let kind = if piece.as_rule() == Production::capture {
            let name = piece.into_inner().next().map(|name| self.reader.name(&name)).unwrap_or_default();
            ExprKind::Capture(name, Box::new(self.element()?))
        } else if piece.as_rule() == Production::until_before {
            ExprKind::UntilBefore(Box::new(self.alternatives()?))
        } else if piece.as_str() == "until" {
            ExprKind::Until(Box::new(self.element()?))
        } else {
            let mut kind = if piece.as_rule() == Production::open { self.group()?.kind } else { self.atom(&piece)? };
            let mut at = start.to(self.last);
            while let Some((min, max)) = self.repetition(&kind)? {
                self.deepen()?;
                kind = ExprKind::Repeat { inner: Box::new(Expr { kind, at }), min, max };
                at = start.to(self.last);
            }
            kind
        };
        self.depth = depth;
        Ok(Expr { kind, at: start.to(self.last) })
    }

    /// What follows a `(`.
    fn group(&mut self) -> Parsed {
        let open = self.last;
        let inner = self.alternatives()?;
        self.eat(Production::close).map(|_| inner).ok_or_else(|| {
            Problem::error(open, "this `(` is never closed").help("add a `)`; to match one, write `\"(\"`").into()
        })
    }

    fn atom(&mut self, piece: &Pair<'i>) -> Parsed<ExprKind> {
        let (at, text) = (self.last, piece.as_str());
        Ok(match piece.as_rule() {
            Production::string => ExprKind::Literal { literal: self.reader.literal(piece), caseless: false },
            Production::caseless => {
                let literal = piece.clone().into_inner().next().map(|string| self.reader.literal(&string));
                ExprKind::Literal { literal: literal.unwrap_or_default(), caseless: true }
            }
            Production::class => ExprKind::Regex(self.reader.name(piece)),
            Production::regex => {
                let at = Location { start: at.start + 1, end: at.end - 1, ..at };
                ExprKind::Regex(Name { text: text[1..text.len() - 1].to_owned(), at })
            }
            Production::reference if text == "nested" => ExprKind::Nested(self.delimiter(at)?, self.delimiter(at)?),
            Production::reference => ExprKind::Name(self.reader.name(piece)),
            Production::question if self.reader.text[..self.end].ends_with("(?") => {
                if let Some(name) = self.reader.text[self.end..].strip_prefix('&').map(word_at) {
                    let help = format!("write `{name}` alone, and define it with `let {name} = …;`");
                    return Err(Problem::error(at, "a pattern's name takes no `(?&…)`").help(help).into());
                }
                let help = "write `i\"text\"` to ignore case, or put the whole regex between slashes";
                return Err(Problem::error(at, "a regex's `(?…)` groups stand only inside slashes").help(help).into());
            }
            _ => {
                let problem = Problem::error(at, format!("expected a pattern, found `{text}`"));
                return Err(problem.help(format!("to match it, write `\"{text}\"`")).into());
            }
        })
    }

    fn delimiter(&mut self, nested: Location) -> Result<Literal, Problem> {
        let string = self.eat(Production::string).ok_or_else(|| {
            Problem::error(nested, "`nested` takes two plain literals").help("write it like `nested \"(*\" \"*)\"`")
        })?;
        Ok(self.reader.literal(&string))
    }

    fn repetition(&mut self, inner: &ExprKind) -> Parsed<Option<(u32, Option<u32>)>> {
        let after_repetition = matches!(inner, ExprKind::Repeat { .. }) && !self.reader.text[..self.end].ends_with(')');
        let bounds = match self.peek() {
            Some(Production::star) => (0, None),
            Some(Production::plus) => (1, None),
            Some(Production::question) if after_repetition => {
                let operator = self.last;
                self.next();
                let help = until(&self.reader.text[self.end..]) + "; for an optional repetition, write `(x+)?`";
                return Err(Problem::error(operator.to(self.last), LAZY).help(help).into());
            }
            Some(Production::question) => (0, Some(1)),
            Some(Production::count) => return self.next().map(|count| self.count(count)).transpose(),
            _ => return Ok(None),
        };
        self.next();
        Ok(Some(bounds))
    }

    fn count(&mut self, count: Pair<'i>) -> Parsed<(u32, Option<u32>)> {
        let pieces: Vec<_> = count.into_inner().collect();
        let min = self.reader.number(&pieces[0]);
        let max = if pieces.len() == 1 { Some(min) } else { pieces.get(2).map(|max| self.reader.number(max)) };
        match max {
            Some(max) if max < min => {
                let problem = Problem::error(self.last, "the least count comes first");
                Err(problem.help(format!("write `{{{max},{min}}}`")).replace_with(format!("{{{max},{min}}}")).into())
            }
            _ => Ok((min, max)),
        }
    }
}
