//! The parts of a `text` clause, and the functions that it may apply to them.

use crate::limits;
use crate::pattern::CaptureId;
use crate::report::Problem;
use crate::source::Location;
use crate::syntax::ast::{Argument, Call};

/// The functions, each with an example.
const FUNCTIONS: [(&str, &str); 4] = [
    ("lower", "lower(word)"),
    ("upper", "upper(word)"),
    ("replace", "replace(inner, \"''\", \"'\")"),
    ("char", "char(digits, 16)"),
];

/// A part of a `text` clause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TextPart {
    /// What a capture matched, after any limit has cut it.
    Capture(CaptureId),
    /// A literal.
    Literal(Vec<u8>),
    /// The rule's own match, less what the limits on its captures cut.
    Whole,
    /// A function of another part.
    Call(Function, Box<TextPart>),
}

/// A function in a `text` clause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Function {
    /// `lower`.
    Lower,
    /// `upper`.
    Upper,
    /// `replace`: what to look for, and what to put in its place.
    Replace(Vec<u8>, Vec<u8>),
    /// `char`, with its base.
    Character(u32),
}

impl TextPart {
    /// The capture that it is made from.
    #[must_use]
    pub fn capture(&self) -> Option<CaptureId> {
        match self {
            Self::Capture(id) => Some(*id),
            Self::Call(_, subject) => subject.capture(),
            Self::Literal(_) | Self::Whole => None,
        }
    }

    /// Whether it has a `char`, which can fail.
    pub(crate) fn reads_code(&self) -> bool {
        matches!(self, Self::Call(function, subject) if matches!(function, Function::Character(_)) || subject.reads_code())
    }

    /// By how many times it can be longer than its capture, its literal or the match.
    fn growth(&self) -> usize {
        match self {
            Self::Call(Function::Replace(from, to), subject) => {
                subject.growth().saturating_mul(to.len().div_ceil(from.len()).max(1))
            }
            Self::Call(_, subject) => subject.growth(),
            _ => 1,
        }
    }
}

/// Checks a call, whose first argument is `subject`.
pub fn call(call: &Call, subject: TextPart, is_text: bool) -> Result<TextPart, Problem> {
    let Call { name, arguments, .. } = call;
    let function = match (name.text.as_str(), &arguments[..]) {
        ("lower", []) => Function::Lower,
        ("upper", []) => Function::Upper,
        ("char", &[Argument::Number(radix, at)]) => Function::Character(check_radix(radix, at)?),
        ("replace", [Argument::Literal(from), Argument::Literal(to)]) => {
            let bytes = from.bytes(is_text);
            if !(1..=limits::REPLACED_BYTES).contains(&bytes.len()) {
                let message = format!("`replace` looks for a text of 1 to {} bytes", limits::REPLACED_BYTES);
                return Err(Problem::error(from.at, message).help("write what to look for, and then what to put there"));
            }
            Function::Replace(bytes, to.bytes(is_text))
        }
        _ => return Err(misuse(call)),
    };
    let part = TextPart::Call(function, Box::new(subject));
    if part.growth() > limits::REPLACED_BYTES {
        let message = format!("this could make the text more than {} times as long", limits::REPLACED_BYTES);
        return Err(Problem::error(name.at, message).help("replace with less, or do it in an action"));
    }
    Ok(part)
}

fn misuse(Call { name, .. }: &Call) -> Problem {
    match FUNCTIONS.iter().find(|function| function.0 == name.text) {
        Some((_, example)) => Problem::error(name.at, format!("`{}` takes other arguments", name.text))
            .help(format!("write it like `{example}`")),
        None => Problem::error(name.at, format!("no function is called `{}`", name.text)).suggest(
            &name.text,
            FUNCTIONS.map(|function| function.0),
            "a text has `lower`, `upper`, `replace` and `char`; for anything else, write an action",
        ),
    }
}

pub fn check_radix(radix: u32, at: Location) -> Result<u32, Problem> {
    if (2..=36).contains(&radix) {
        return Ok(radix);
    }
    Err(Problem::error(at, "a base is from 2 to 36").help("write 2 for binary digits, 8 for octal ones, or 16 for hex"))
}
