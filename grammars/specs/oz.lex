/// Oz 1.4. Words are decoded, numbers are values, and a string is the list of its codes.
lexer Oz;
input latin1;

let upper = [A-ZÀ-ÖØ-Þ];
let lower = [a-zß-öø-ÿ];
let digit = [0-9];
let octal = [0-7];
let hex = [0-9A-Fa-f];
let alphanumeric = upper | lower | digit | "_";

let nul = "\\000" | "\\" [xX] "00";
let pseudo_character = "\\" ([0-3] octal octal | [xX] hex hex | [abfnrtv\\'"`&]) - nul;
let plain_character = [\x01-\xFF] - "\\";
let part = plain_character | pseudo_character;

skip [\t-\r ]+;
skip "%" [^\r\n]*;
skip nested "/*" "*/" unclosed error "unterminated comment";
skip "?";

tokens keyword {
    Andthen = "andthen"; At = "at"; Attr = "attr"; Case = "case"; Catch = "catch";
    Choice = "choice"; Class = "class"; Cond = "cond"; Declare = "declare"; Define = "define";
    Dis = "dis"; Div = "div"; Else = "else"; Elsecase = "elsecase"; Elseif = "elseif"; End = "end";
    Export = "export"; Fail = "fail"; False = "false"; Feat = "feat"; Finally = "finally";
    From = "from"; Fun = "fun"; Functor = "functor"; If = "if"; Import = "import"; In = "in";
    Local = "local"; Lock = "lock"; Meth = "meth"; Mod = "mod"; Not = "not"; Of = "of"; Or = "or";
    Orelse = "orelse"; Prepare = "prepare"; Proc = "proc"; Prop = "prop"; Raise = "raise";
    Require = "require"; SelfRef = "self"; Skip = "skip"; Then = "then"; Thread = "thread";
    True = "true"; Try = "try"; Unit = "unit";

    LParen = "("; LBracket = "["; LBrace = "{";
    RParen = ")"; RBracket = "]"; RBrace = "}";
    Bar = "|"; Hash = "#"; Colon = ":"; Alternative = "[]";
    Ellipsis = "..."; Eq = "="; Dot = "."; ColonEq = ":="; Caret = "^"; Dollar = "$"; Bang = "!";
    Underscore = "_"; Tilde = "~"; Plus = "+"; Minus = "-"; Star = "*"; Slash = "/"; AtSign = "@";
    LeftArrow = "<-"; Comma = ","; BangBang = "!!"; DefaultTo = "<="; EqEq = "=="; NotEq = "\\=";
    Lt = "<"; LtEq = "=<"; Gt = ">"; GtEq = ">="; FdEq = "=:"; FdNotEq = "\\=:"; FdLt = "<:";
    FdLtEq = "=<:"; FdGt = ">:"; FdGtEq = ">=:"; FdIn = "::"; FdAllIn = ":::";
}

let variable = upper alphanumeric*;
let quoted_variable = "`" (part - "`")* "`";
let atom = lower alphanumeric* - keyword;
let quoted_atom = "'" body:(part - "'")* "'";

/// A variable. A quoted one is decoded and keeps its backquotes.
token Variable(text) = variable;
token Variable(text) = quoted_variable => { decode(text) };

/// An atom. A quoted one is decoded and loses its quotes.
token Atom(text) = atom;
token Atom(text) = quoted_atom => { decode(body) };

/// A variable directly before `(`.
token VariableLabel(text) = variable followed by "(";
token VariableLabel(text) = quoted_variable followed by "(" => { decode(text) };

/// An atom directly before `(`.
token AtomLabel(text) = atom followed by "(";
token AtomLabel(text) = quoted_atom followed by "(" => { decode(body) };

token TrueLabel = "true" followed by "(";
token FalseLabel = "false" followed by "(";
token UnitLabel = "unit" followed by "(";

let natural = [1-9] digit* | "0" octal* | "0" [xX] hex+ | "0" [bB] [01]+;

/// An integer of any size, or the code of a character.
token Int(Integer<'s>) = "~"? natural => { Integer::from_literal(text) };
token Int(Integer<'s>) = "&" character:part => { Integer::from(first_part(character).0) };

/// The `f64` nearest to the number written.
token Float(f64) = "~"? digit+ "." digit* ([eE] "~"? digit+)? => { float(text)? };

// A string is a list of codes, each with the span of its spelling. The empty list is `nil`.
token Atom(text) = "\"\"" text "nil";
on "\"" body:(part - "\"")+ "\"" => {
    let mut at = lex.span().start;
    let mut next = |len| {
        at += len;
        lexgen_runtime::Span { start: at - len, end: at }
    };
    lex.emit_at(Token::LBracket, next(1));
    for (character, len) in parts(body) {
        lex.emit_at(Token::Int(character.into()), next(len));
    }
    lex.emit_at(Token::RBracket, next(1));
};

let escaped = "\\" any;
skip "'" ([^'\\] | escaped)* "'" error "bad character or escape in a quoted atom";
skip "`" ([^`\\] | escaped)* "`" error "bad character or escape in a quoted variable";
skip "\"" ([^"\\] | escaped)* "\"" error "bad character or escape in a string";

test "fun {F ?X} X|nil end" => Fun LBrace Variable("F") Variable("X") RBrace Variable Bar Atom End;
test "tree(unit(if(" => AtomLabel("tree") LParen UnitLabel LParen If LParen;
test "'\\x4Fz' `\\101`" => Atom("Oz") Variable("`A`");
test "~0x10 010 09 &\\t" => Int("-16") Int("8") Int("0") Int("9") Int("9");
test "0x10000000000000000" => Int("18446744073709551616");
test "~2.5e~1" => Float("-0.25");
test "\"Oz\" \"\"" => LBracket Int("79") Int("122") RBracket Atom("nil");
test "'\\000' x" => error Atom("x");

rust {
    /// The character that the first part of `text` stands for, and the part's length in bytes.
    fn first_part(text: &str) -> (char, usize) {
        let code = |from, radix| {
            let digits = text.get(from..4).unwrap_or_default();
            (u8::from_str_radix(digits, radix).map_or('\0', char::from), 4)
        };
        match text.as_bytes() {
            [b'\\', b'0'..=b'3', ..] => code(1, 8),
            [b'\\', b'x' | b'X', ..] => code(2, 16),
            [b'\\', b'a', ..] => ('\x07', 2),
            [b'\\', b'b', ..] => ('\x08', 2),
            [b'\\', b'f', ..] => ('\x0C', 2),
            [b'\\', b'n', ..] => ('\n', 2),
            [b'\\', b'r', ..] => ('\r', 2),
            [b'\\', b't', ..] => ('\t', 2),
            [b'\\', b'v', ..] => ('\x0B', 2),
            [b'\\', itself, ..] => (char::from(*itself), 2),
            _ => text.chars().next().map_or(('\0', 1), |plain| (plain, plain.len_utf8())),
        }
    }

    fn parts(mut text: &str) -> impl Iterator<Item = (char, usize)> {
        std::iter::from_fn(move || {
            let (character, len) = first_part(text);
            text = text.get(len..)?;
            Some((character, len))
        })
    }

    fn decode(text: &str) -> std::borrow::Cow<'_, str> {
        if text.contains('\\') {
            parts(text).map(|(character, _)| character).collect()
        } else {
            text.into()
        }
    }

    fn float(text: &str) -> Result<f64, std::num::ParseFloatError> {
        if text.contains('~') { text.replace('~', "-").parse() } else { text.parse() }
    }

    /// An exact integer of any size. It prints in decimal and compares by value.
    #[derive(Clone, Copy, Debug)]
    pub struct Integer<'s>(Repr<'s>);

    #[derive(Clone, Copy, Debug)]
    enum Repr<'s> {
        Small(i64),
        /// A literal outside `i64`. Changing its base takes more than linear time, so that
        /// waits until the value is printed or compared.
        Large(&'s str),
    }

    impl<'s> Integer<'s> {
        fn from_literal(literal: &'s str) -> Self {
            let (negative, radix, digits) = split_literal(literal);
            let small = u64::from_str_radix(digits, radix).ok().and_then(|magnitude| {
                if negative { 0_i64.checked_sub_unsigned(magnitude) } else { magnitude.try_into().ok() }
            });
            Self(small.map_or(Repr::Large(literal), Repr::Small))
        }

        /// The value, if it fits in an `i64`.
        #[must_use]
        pub fn to_i64(self) -> Option<i64> {
            match self.0 {
                Repr::Small(value) => Some(value),
                Repr::Large(_) => None,
            }
        }
    }

    impl From<char> for Integer<'_> {
        fn from(character: char) -> Self {
            Self(Repr::Small(u32::from(character).into()))
        }
    }

    impl From<i64> for Integer<'_> {
        fn from(value: i64) -> Self {
            Self(Repr::Small(value))
        }
    }

    impl PartialEq for Integer<'_> {
        fn eq(&self, other: &Self) -> bool {
            match (self.0, other.0) {
                (Repr::Large(a), Repr::Large(b)) => a == b || self.to_string() == other.to_string(),
                _ => self.to_i64() == other.to_i64(),
            }
        }
    }

    impl Eq for Integer<'_> {}

    impl std::fmt::Display for Integer<'_> {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            match self.0 {
                Repr::Small(value) => std::fmt::Display::fmt(&value, f),
                Repr::Large(literal) => match split_literal(literal) {
                    (negative, 10, digits) => f.pad_integral(!negative, "", digits),
                    (negative, radix, digits) => {
                        f.pad_integral(!negative, "", &decimal::convert(digits, radix))
                    }
                },
            }
        }
    }

    /// Whether an integer literal is negative, its radix, and its digits.
    fn split_literal(literal: &str) -> (bool, u32, &str) {
        let unsigned = literal.trim_start_matches('~');
        let (radix, digits) = match unsigned.as_bytes() {
            [b'0', b'x' | b'X', ..] => (16, &unsigned[2..]),
            [b'0', b'b' | b'B', ..] => (2, &unsigned[2..]),
            [b'0', ..] => (8, unsigned),
            _ => (10, unsigned),
        };
        (unsigned.len() < literal.len(), radix, digits)
    }

    /// Change of base by halving, with Karatsuba's multiplication: time grows as n^1.6, where
    /// taking a digit at a time would need minutes for a literal of a megabyte.
    mod decimal {
        use std::fmt::Write;

        /// A number is its digits in this base, the lowest first. The base is small enough
        /// that a sum of products of digits fits in a `u64` for literals of 200 MB.
        const BASE: u64 = 100_000;

        pub(super) fn convert(digits: &str, radix: u32) -> String {
            let values = digits.chars().rev().filter_map(|digit| digit.to_digit(radix));
            let values: Vec<u64> = values.map(u64::from).collect();
            let radix = u64::from(radix);
            let word = |digits: &[u64]| digits.iter().rfold(0, |high, low| high * radix + low);
            let mut numbers: Vec<_> = values.chunks(12).map(|c| carry(vec![word(c)])).collect();
            let mut weight = carry(vec![radix.pow(12)]);
            while numbers.len() > 1 {
                numbers = numbers.chunks(2).map(|pair| join(pair, &weight)).collect();
                if numbers.len() > 1 {
                    weight = carry(multiply(&weight, &weight));
                }
            }
            let mut text = String::new();
            for digit in numbers.iter().flatten().rev() {
                let width = if text.is_empty() { 0 } else { 5 };
                let _ = write!(text, "{digit:0width$}");
            }
            text
        }

        /// `low + high * weight`, where `high` may be missing.
        fn join(pair: &[Vec<u64>], weight: &[u64]) -> Vec<u64> {
            let product = pair.get(1).map(|high| multiply(high, weight));
            carry(sum(&pair[0], &product.unwrap_or_default()))
        }

        fn carry(mut number: Vec<u64>) -> Vec<u64> {
            number.extend([0; 4]);
            let mut carried = 0;
            for digit in &mut number {
                carried += *digit;
                (carried, *digit) = (carried / BASE, carried % BASE);
            }
            while number.pop_if(|digit| *digit == 0).is_some() {}
            number
        }

        fn sum(a: &[u64], b: &[u64]) -> Vec<u64> {
            let mut sum = a.to_vec();
            sum.resize(a.len().max(b.len()), 0);
            add(&mut sum, b, 1);
            sum
        }

        /// Terms may wrap around on the way, as the final sums fit.
        fn add(sums: &mut [u64], terms: &[u64], factor: u64) {
            for (sum, term) in sums.iter_mut().zip(terms) {
                *sum = sum.wrapping_add(term.wrapping_mul(factor));
            }
        }

        /// The product, with nothing carried.
        fn multiply(a: &[u64], b: &[u64]) -> Vec<u64> {
            const MINUS: u64 = 1_u64.wrapping_neg();
            let mut product = vec![0; a.len() + b.len()];
            if a.len().min(b.len()) <= 32 {
                for (place, &digit) in a.iter().enumerate() {
                    add(&mut product[place..], b, digit);
                }
                return product;
            }
            let half = a.len().max(b.len()) / 2;
            let (a_low, a_high) = a.split_at(half.min(a.len()));
            let (b_low, b_high) = b.split_at(half.min(b.len()));
            let (low, high) = (multiply(a_low, b_low), multiply(a_high, b_high));
            let mut middle = multiply(&sum(a_low, a_high), &sum(b_low, b_high));
            add(&mut middle, &low, MINUS);
            add(&mut middle, &high, MINUS);
            add(&mut product, &low, 1);
            add(&mut product[half..], &middle, 1);
            add(&mut product[2 * half..], &high, 1);
            product
        }
    }
}
