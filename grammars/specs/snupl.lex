/// SnuPL/1. A mistake is a token too, so that the parser can report it.
lexer Snupl;

skip [ \t\r\n]+;

// A comment runs to LF. Where none follows, as in a file with CR line ends, it runs to CR.
skip "//" [^\n]* "\n";
skip "//" [^\r\n]*;

tokens keyword { words "module begin end if then else while do return var procedure function" prefix t; }

token tBoolean(text) = "true" | "false";
token tBaseType(text) = "boolean" | "char" | "integer";

token tFactOp(text) = "*" | "/" | "&&";
token tTermOp(text) = "+" | "-" | "||";
token tRelOp(text) = "=" | "#" | "<" | "<=" | ">" | ">=";

tokens punctuation {
    tNot = "!"; tLBrak = "("; tRBrak = ")"; tLSqrBrak = "["; tRSqrBrak = "]";
    tAssign = ":="; tSemicolon = ";"; tColon = ":"; tComma = ","; tDot = ".";
}

token tIdent(text) = [A-Za-z_] [A-Za-z0-9_]*;
token tNumber(text) = [0-9]+;

// A quoted item runs to the next unescaped quote of its own sort, and is judged afterwards.
let single_quoted = "'" body:([^'\\] | "\\" any)*;
let double_quoted = "\"" body:([^"\\] | "\\" any)*;
let part = [ -~] - "\\" | "\\" [nt"'\\0];

/// A character, unescaped.
token tCharacter(Unescaped<'s>) = "'" body:(part - "'") "'" => { Unescaped::new(body) };

/// A string, unescaped.
token tString(Unescaped<'s>) = "\"" body:(part - "\"")* "\"" => { Unescaped::new(body) };

/// A mistake, as a message that names the cause and quotes the text.
token tUndefined(text) = single_quoted "'"
    error "a character must be one printable ASCII character or one escape"
    => { format!("Not one printable ASCII character or escape: '{}'", Unescaped::new(body).value()) };

token tUndefined(text) = double_quoted "\""
    error "a string may hold only printable ASCII characters and escapes"
    => { format!("Unprintable character or unknown escape in string: \"{}\"", Unescaped::new(body).value()) };

token tUndefined(text) = single_quoted backslash:"\\"?
    error "Unmatched single quote"
    text "Unmatched single quote: '" body backslash;

token tUndefined(text) = double_quoted backslash:"\\"?
    error "Unmatched double quote"
    text "Unmatched double quote: \"" body backslash;

token tUndefined(text) = operator:[&|]
    error "lone '{operator}'; the operator is '{operator}{operator}'"
    text "Incomplete operator: '" operator "'";

token tUndefined(text) = character:any
    error "invalid character '{character}'"
    text "Invalid character: '" character "'";

/// The end of every input.
token tEOF = eof;

/// Why the input could not be read. No rule makes it: it comes from the code that does the reading.
token tIOError(String);

test "if a<=1 && !b // c" => tIf tIdent("a") tRelOp("<=") tNumber("1") tFactOp("&&") tNot tIdent("b") tEOF;
test "'\\t' \"one\\0two\"" => tCharacter("\t") tString("one") tEOF;
test "'xy' |" => error tUndefined error tUndefined("Incomplete operator: '|'") tEOF;
test "\"a\\\"" => error "Unmatched double quote" tUndefined("Unmatched double quote: \"a\\\"") tEOF;

rust {
    /// The value of a quoted item. It keeps a NUL, but printing stops at one.
    #[derive(Clone, Debug, PartialEq, Eq, Hash)]
    pub struct Unescaped<'s>(std::borrow::Cow<'s, str>);

    impl<'s> Unescaped<'s> {
        /// An unknown escape keeps its backslash.
        fn new(body: &'s str) -> Self {
            if !body.contains('\\') {
                return Self(body.into());
            }
            let (mut value, mut characters) = (String::new(), body.chars());
            while let Some(character) = characters.next() {
                match (character == '\\').then(|| characters.next()).flatten() {
                    None => value.push(character),
                    Some('n') => value.push('\n'),
                    Some('t') => value.push('\t'),
                    Some('0') => value.push('\0'),
                    Some(itself @ ('"' | '\'' | '\\')) => value.push(itself),
                    Some(unknown) => value.extend(['\\', unknown]),
                }
            }
            Self(value.into())
        }

        /// The whole value, with any NULs.
        #[must_use]
        pub fn value(&self) -> &str {
            &self.0
        }

        /// A copy that does not borrow from the input.
        #[must_use]
        pub fn into_owned(self) -> Unescaped<'static> {
            Unescaped(self.0.into_owned().into())
        }
    }

    impl std::fmt::Display for Unescaped<'_> {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.pad(self.0.split('\0').next().unwrap_or_default())
        }
    }
}
