/// Python 3.13, with the kinds and texts of its `tokenize` module.
lexer Python313 extends "python.lex";

// An f-string is no longer one `STRING`.
let prefix = [bBrRuU] | [bB] [rR] | [rR] [bB];
let f = i"f";
let raw_f = i"fr" | i"rf";

token OP(text) |= "!" | "<>";

mode main, field, raw_field, brackets {
    /// The prefix and the opening quotes of an f-string.
    token FSTRING_START(text) = f "'" push single;
    token FSTRING_START(text) = f "\"" push double;
    token FSTRING_START(text) = f "'''" push long_single;
    token FSTRING_START(text) = f "\"\"\"" push long_double;
    token FSTRING_START(text) = raw_f "'" push raw_single;
    token FSTRING_START(text) = raw_f "\"" push raw_double;
    token FSTRING_START(text) = raw_f "'''" push raw_long_single;
    token FSTRING_START(text) = raw_f "\"\"\"" push raw_long_double;
}

// The text of an f-string ends before a field, after a doubled brace, and after `\N{name}`.
let escaped = "\\" ([^{}] | newline);
let plain = [^{}\\'"\r\n] | escaped;
let brace = [{}] | eof;
let named = "\\N{" [^{}'"\r\n]* "}";

let in_single = (plain | "\"")*;
let in_double = (plain | "'")*;
let in_long_single = ("'"{0,2} (plain | ["\r\n]))*;
let in_long_double = ("\""{0,2} (plain | ['\r\n]))*;

#[allow(empty_match)]
mode single, raw_single {
    /// Text in an f-string, as written, but with one brace for two.
    token FSTRING_MIDDLE(text) = in_single;
    token FSTRING_MIDDLE(text) = in_single "\\" followed by brace;
    token FSTRING_MIDDLE(text) = kept:(in_single "\\"? "{") "{" | kept:(in_single "\\"? "}") "}" text kept;
    /// The closing quotes of an f-string.
    token FSTRING_END(text) = "'" pop;
}
#[allow(empty_match)]
mode double, raw_double {
    token FSTRING_MIDDLE(text) = in_double;
    token FSTRING_MIDDLE(text) = in_double "\\" followed by brace;
    token FSTRING_MIDDLE(text) = kept:(in_double "\\"? "{") "{" | kept:(in_double "\\"? "}") "}" text kept;
    token FSTRING_END(text) = "\"" pop;
}
#[allow(empty_match)]
mode long_single, raw_long_single {
    token FSTRING_MIDDLE(text) = in_long_single;
    token FSTRING_MIDDLE(text) = in_long_single "'"{0,2} "\\"? followed by brace;
    token FSTRING_MIDDLE(text) =
        kept:(in_long_single "'"{0,2} "\\"? "{") "{" | kept:(in_long_single "'"{0,2} "\\"? "}") "}" text kept;
    token FSTRING_END(text) = "'''" pop;
}
#[allow(empty_match)]
mode long_double, raw_long_double {
    token FSTRING_MIDDLE(text) = in_long_double;
    token FSTRING_MIDDLE(text) = in_long_double "\""{0,2} "\\"? followed by brace;
    token FSTRING_MIDDLE(text) =
        kept:(in_long_double "\""{0,2} "\\"? "{") "{" | kept:(in_long_double "\""{0,2} "\\"? "}") "}" text kept;
    token FSTRING_END(text) = "\"\"\"" pop;
}

mode single { token FSTRING_MIDDLE(text) = in_single named; }
mode double { token FSTRING_MIDDLE(text) = in_double named; }
mode long_single { token FSTRING_MIDDLE(text) = in_long_single "'"{0,2} named; }
mode long_double { token FSTRING_MIDDLE(text) = in_long_double "\""{0,2} named; }

mode single, double, long_single, long_double { token OP(text) |= "{" push field; }
mode raw_single, raw_double, raw_long_single, raw_long_double { token OP(text) |= "{" push raw_field; }

mode single, double, long_single, long_double, raw_single, raw_double, raw_long_single, raw_long_double {
    skip "}" error "a single '}' in an f-string; write '}}'";
    skip otherwise error "unterminated f-string literal" pop;
}

// A field holds an expression. Outside brackets, a `:` starts its format, even that of `:=`.
mode field { token OP(text) |= ":" followed by "="? goto format; }
mode raw_field { token OP(text) |= ":" followed by "="? goto raw_format; }
mode field, raw_field {
    token OP(text) |= "}" pop;
    token OP(text) |= [)\]] error "unmatched '{text}'";
}
mode brackets {
    token OP(text) |= [)\]}] pop;
    token OP(text) |= ":" "="?;
}

mode field, raw_field, brackets {
    token OP(text) |= [(\[{] push brackets;
    token OP(text) |= ([+\-*/%@&|^<>] | "**" | "//" | "<<" | ">>") "="? | [=!] "="? | [~;,.] | "->" | "..." | "<>";
    token NAME(text) |= [\p{XID_Start}_] [\p{XID_Continue}]*;
    token NUMBER(text) |= integer | float | (float | digits) i"j";
    token STRING(text) |= prefix? (short_single "'" | short_double "\"" | long_single "'''" | long_double "\"\"\"");
    token COMMENT(text) |= comment;
    token NL(text) |= newline;
    skip blank+ | "\\" newline;
    skip prefix? (short_single | short_double) "\\"? error "unterminated string literal";
    skip prefix? (long_single "'"{0,2} | long_double "\""{0,2}) "\\"? error "unterminated triple-quoted string literal";
    skip any error "unexpected character '{text}'";
}

// A format is text and fields too. Only after one of its fields does `{{` stand for a brace.
let in_format = ([^{}\\] | escaped)*;

mode format, late_format {
    token FSTRING_MIDDLE(text) = in_format named;
    token OP(text) |= "{" goto late_format push field;
}
mode raw_format, raw_late_format { token OP(text) |= "{" goto raw_late_format push raw_field; }
mode late_format, raw_late_format { token FSTRING_MIDDLE(text) = kept:(in_format "\\"? "{") "{" text kept; }

// `tokenize` gives a format's text before `{{` and before `}` even if it is empty.
mode format {
    on middle:(in_format "\\"?) open:"{" followed by "{" goto late_format push field => {
        lex.emit_at(Token::FSTRING_MIDDLE(middle), lex.span_of(middle));
        lex.emit_at(Token::OP(open), lex.span_of(open));
    };
}
mode raw_format {
    on middle:(in_format "\\"?) open:"{" followed by "{" goto raw_late_format push raw_field => {
        lex.emit_at(Token::FSTRING_MIDDLE(middle), lex.span_of(middle));
        lex.emit_at(Token::OP(open), lex.span_of(open));
    };
}
#[allow(empty_match)]
mode format, raw_format, late_format, raw_late_format {
    token FSTRING_MIDDLE(text) = in_format "\\"?;
    on middle:(in_format "\\"?) close:"}" pop => {
        lex.emit_at(Token::FSTRING_MIDDLE(middle), lex.span_of(middle));
        lex.emit_at(Token::OP(close), lex.span_of(close));
    };
}

// The f-string's own mode then reports the end of the input.
mode field, raw_field, brackets, format, raw_format, late_format, raw_late_format { skip otherwise pop; }

// A line that holds only a backslash is indented as the first such line that has blanks, or else as the line after them.
let joined = blank* "\\" newline;
let continuation = ("\\" newline blank*)+;

skip continuation? "\\" newline followed by eof error "the input ends after a line continuation";

on end:newline followed by joined => {
    let start = lex.span().start;
    let token = lex.state.end_line(end, start, Line::Blank);
    lex.emit(token);
};
// Such lines may lead to one with no code. It ends in `NL`, even at the end of the input.
on line_start (joined+ blank* | blank+) followed by newline | comment | eof => { lex.state.line = Line::Comment; };
on line_start lines:joined+ last:blank* followed by [^ \t\x0C\r\n#\\] => {
    let end = lex.span().end;
    let first = lines.split(['\r', '\n']).map(|line| line.trim_end_matches('\\')).find(|it| it.ends_with([' ', '\t']));
    lex.state.line = Line::Code;
    match lex.state.indent(first.unwrap_or(last)) {
        Step::In => lex.emit_at(Token::INDENT(last), lex.span_of(last)),
        Step::Out { blocks, aligned } => {
            if !aligned {
                lex.error("unindent does not match any outer indentation level");
            }
            (0..blocks).for_each(|_| lex.emit_at(Token::DEDENT, end..end));
        }
    }
};

test "f'{a!r:>{b}}c'" => FSTRING_START("f'") OP NAME("a") OP("!") NAME OP(":") FSTRING_MIDDLE(">") OP NAME("b") OP
    FSTRING_MIDDLE("") OP FSTRING_MIDDLE("c") FSTRING_END("'") NEWLINE ENDMARKER;
