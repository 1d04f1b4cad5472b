/// Python 3.11, with the kinds and texts of its `tokenize` module.
lexer Python;
state Layout;

let blank = [ \t\x0C];
let newline = "\r\n" | [\r\n];
let comment = "#" [^\r\n]*;

/// An identifier or a keyword.
token NAME(text) = [\p{XID_Start}_] [\p{XID_Continue}]*;

let digits = [0-9] ("_"? [0-9])*;
let decimal = [1-9] ("_"? [0-9])* | "0" ("_"? "0")*;
let integer = decimal | i"0b" ("_"? [01])+ | i"0o" ("_"? [0-7])+ | i"0x" ("_"? [0-9A-Fa-f])+;
let exponent = i"e" [+\-]? digits;
let float = (digits "." digits? | "." digits) exponent? | digits exponent;

/// A number, as written.
token NUMBER(text) = integer | float | (float | digits) i"j";

let prefix = [bBfFrRuU] | [bBfF] [rR] | [rR] [bBfF];
let escape = "\\" (any | newline);
let short_single = "'" ([^'\\\r\n] | escape)*;
let short_double = "\"" ([^"\\\r\n] | escape)*;
let long_single = "'''" ("'"{0,2} ([^'\\] | escape))*;
let long_double = "\"\"\"" ("\""{0,2} ([^"\\] | escape))*;

/// A string or bytes literal, as written. An f-string is one token.
token STRING(text) = prefix? (short_single "'" | short_double "\"" | long_single "'''" | long_double "\"\"\"");

skip prefix? (short_single | short_double) "\\"? error "unterminated string literal";
skip prefix? (long_single "'"{0,2} | long_double "\""{0,2}) "\\"? error "unterminated triple-quoted string literal";

/// An operator or a delimiter.
token OP(text) = ([+\-*/%@&|^<>] | "**" | "//" | "<<" | ">>") "="? | [=!:] "=" | [=~:;,.] | "->" | "...";

on [(\[{] => {
    lex.state.open_brackets += 1;
    lex.emit(Token::OP(text));
};

on [)\]}] => {
    match lex.state.open_brackets.checked_sub(1) {
        Some(fewer) => lex.state.open_brackets = fewer,
        None => lex.error(format_args!("unmatched '{text}'")),
    }
    lex.emit(Token::OP(text));
};

/// A comment, without its line end.
token COMMENT(text);
/// The end of a logical line. Its text is empty if the input ends first.
token NEWLINE(text);
/// Any other line end: inside brackets, or of a line with no code.
token NL(text);
/// The start of a block, with all the blanks that begin its first line.
token INDENT(text);
/// The end of a block.
token DEDENT;
/// The end of the input.
token ENDMARKER;

// Lines with no code count for nothing in the indentation.
on line_start blank* remark:comment => {
    lex.state.line = Line::Comment;
    lex.emit_at(Token::COMMENT(remark), lex.span_of(remark));
};
on line_start blank+ followed by newline | eof => { lex.state.line = Line::Blank; };

on newline => {
    let start = lex.span().start;
    let token = lex.state.end_line(text, start, Line::Blank);
    lex.emit(token);
};

// A line of code is measured together with the line end before it, since it may have no blanks.
on end:newline indent:blank* | line_start indent:blank+ followed by [^ \t\x0C\r\n#] => {
    let span = lex.span();
    if !end.is_empty() {
        let token = lex.state.end_line(end, span.start, Line::Code);
        lex.emit_at(token, lex.span_of(end));
    }
    match lex.state.indent(indent) {
        Step::In => lex.emit_at(Token::INDENT(indent), lex.span_of(indent)),
        Step::Out { blocks, aligned } => {
            if !aligned {
                lex.error("unindent does not match any outer indentation level");
            }
            (0..blocks).for_each(|_| lex.emit_at(Token::DEDENT, span.end..span.end));
        }
    }
};

let continuation = "\\" newline blank*;

skip "\\" newline followed by eof error "the input ends after a line continuation";
skip blank+ | continuation;
on continuation? remark:comment => { lex.emit_at(Token::COMMENT(remark), lex.span_of(remark)); };

on eof => {
    if lex.state.open_brackets > 0 {
        lex.error("the input ends inside brackets");
    }
    if lex.state.line != Line::Blank && lex.span().start > 0 {
        lex.emit(if lex.state.line == Line::Code { Token::NEWLINE(text) } else { Token::NL(text) });
    }
    std::mem::take(&mut lex.state.columns).iter().for_each(|_| lex.emit(Token::DEDENT));
    lex.emit(Token::ENDMARKER);
};

test "if x:\n\ty\n\nz" => NAME("if") NAME OP(":") NEWLINE("\n") INDENT("\t") NAME NEWLINE NL DEDENT NAME("z")
    NEWLINE("") ENDMARKER;
test "(1_0,\n  .5j) # c\n" => OP NUMBER("1_0") OP NL NUMBER(".5j") OP COMMENT("# c") NEWLINE ENDMARKER;
test "Rb'\\'' \\\n  '''a'\nb'''\n" => STRING("Rb'\\''") STRING("'''a'\nb'''") NEWLINE ENDMARKER;
test "a\n  b\n c\n" => NAME NEWLINE INDENT NAME NEWLINE error NAME NEWLINE DEDENT ENDMARKER;

rust {
    /// What the lexer remembers of the lines so far.
    #[derive(Clone, Debug, Default, PartialEq, Eq)]
    pub struct Layout {
        /// The column of each open block.
        columns: Vec<usize>,
        open_brackets: usize,
        line: Line,
    }

    /// What the current line holds.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    enum Line {
        #[default]
        Code,
        Comment,
        Blank,
    }

    enum Step {
        In,
        Out { blocks: usize, aligned: bool },
    }

    impl Layout {
        /// The token for a line end. One at offset 0 ends an empty line that no rule has seen.
        fn end_line<'s>(&mut self, end: &'s str, offset: usize, next: Line) -> Token<'s> {
            let has_code = std::mem::replace(&mut self.line, next) == Line::Code && offset > 0;
            if has_code && self.open_brackets == 0 { Token::NEWLINE(end) } else { Token::NL(end) }
        }

        /// Opens or closes blocks for a line of code that starts with these blanks.
        fn indent(&mut self, blanks: &str) -> Step {
            if self.open_brackets > 0 {
                return Step::Out { blocks: 0, aligned: true };
            }
            let column = blanks.bytes().fold(0, |column, blank| match blank {
                b' ' => column + 1,
                b'\t' => column / 8 * 8 + 8,
                _ => 0,
            });
            let before = self.columns.len();
            while self.columns.pop_if(|open| *open > column).is_some() {}
            let blocks = before - self.columns.len();
            if column == self.columns.last().copied().unwrap_or(0) {
                return Step::Out { blocks, aligned: true };
            }
            // A line between two levels moves the inner block to its column: one error, not many.
            self.columns.push(column);
            blocks.checked_sub(1).map_or(Step::In, |blocks| Step::Out { blocks, aligned: false })
        }
    }
}
