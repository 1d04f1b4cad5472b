// The language in short. Each topic is a whole spec, so that it can be tried, and so that a test can check it.

import type { Work } from "./protocol";

export interface Topic extends Work {
  title: string;
}

export const TOPICS: Topic[] = [
  {
    title: "Items",
    input: "if iffy = 007 # done",
    spec: String.raw`lexer Items;                  // names the generated lexer
input utf8;                   // or latin1, or bytes

let digit = [0-9];            // names a pattern
skip [ \t\r\n]+;              // yields no token
skip Comment = "#" [^\n]*;    // a skip with a kind

// The longest match wins, and of two as long, the earlier rule.
words "if else";              // the tokens If and Else
tokens sign { Eq = "="; }     // a group
token Name(text) = [a-z]+;    // carries its text
token Number(u64) = digit+;   // carries its text, parsed

test "if iffy = 007" => If Name("iffy") Eq Number(7);
`,
  },
  {
    title: "Patterns",
    input: "#!sh\nBegin -1.5 %0f /* a */ (* (* b *) *) été",
    spec: String.raw`lexer Patterns;

skip [ \r\n]+;                        // a class; [^…] for all but these
token Begin = i"begin";               // a literal, in either case
token Backslash = r"\";               // a raw literal
token Sign = "+" | "-";               // either
token Real = /[0-9]+\.[0-9]+/;        // a regex
token Byte = "%" [0-9a-f]{2};         // repeat by * + ? {m} {m,} {m,n}
token Word = [\p{L}_]+ - "goto";      // all but; & is both
token Char = "'" any "'";             // any one character
skip "/*" until "*/";                 // up to the first match, and with it
skip nested "(*" "*)";                // balanced, to any depth
skip line_start "#" [^\n]*;           // also input_start and eof

test "BEGIN -1.5 (* (* *) *) été" => Begin Sign Real Word;
`,
  },
  {
    title: "Captures, text and lookahead",
    input: "0xff 'it''s' Max(X)",
    spec: String.raw`lexer Texts;

skip [ \r\n]+;
// name:P captures a part, and "text" says what the token carries.
token Hex(u32) = "0x" digits:[0-9a-f]+ text digits radix 16;
token Text(text) = "'" inner:([^'] | "''")* "'" text replace(inner, "''", "'");
token Call(text) = [A-Za-z]+ followed by "(";   // also: not followed by
token Name(text) = [A-Za-z]+ text lower(text);  // also: upper, char
token Bracket = [()];

test "0xff 'it''s' f(X" => Hex(255) Text("it's") Call("f") Bracket Name("x");
`,
  },
  {
    title: "Errors and repairs",
    input: 'abcdefghij 1. @ junk\n"open',
    spec: String.raw`lexer Repairs;

// A diagnostic is an error or a warning. It comes before the repaired token.
skip [ \r\n]+;
token Name(text) = [a-z]+ limit 8 warning "'{text}' is cut";
token Real(text) = [0-9]+ "." [0-9]+;
token Real(text) = whole:[0-9]+ "." error "a digit must follow" text whole ".0";
token Text(text) = "\"" inner:[^"\n]* "\"" text inner unclosed error "no closing quote";
skip "@" error "the rest of the line is dropped" recover to "\n";

test "1. \"a" => error "a digit must follow" Real("1.0") error Text("a");
`,
  },
  {
    title: "Modes and context",
    input: '-1 -2 "a\\tb"',
    spec: String.raw`lexer Context;

skip [ \r\n]+;
token Number(text) = [0-9]+;
// "after" and "not after" look at the last token.
not after Number, Negative { token Negative(text) = "-" [0-9]+; }
token Minus = "-";

// "more" holds a piece of the next token. push, pop and goto change the mode.
more "\"" text "" push string;
mode string {
    more [^"\\]+;
    more r"\t" text "\t";
    token Text(text) = "\"" text "" pop;
}

test r#"-1 -2 "a\tb""# => Negative("-1") Minus Number("2") Text("a\tb");
`,
  },
  {
    title: "Dialects",
    input: "[NaN, 0x1F] // more than JSON",
    spec: String.raw`lexer Loose extends "json.lex";   // its own rules outrank the base's

token NaN = "NaN";
token Number(text) |= "0x" [0-9A-F]+;   // adds a rule; = would replace them all
skip "//" [^\n]*;
remove Null;

test "NaN 0x1F 2" => NaN Number("0x1F") Number("2");
`,
  },
  {
    title: "Rust, which runs in a crate but not on this page",
    input: "one two",
    spec: String.raw`lexer Actions;
state usize;                  // actions see it as lex.state

skip [ \r\n]+;
token Stop;                   // has no rule; an action emits it
// An action sees text and the captures, and gives the payload.
token Word(usize) = [a-z]+ => { lex.state += text.len(); lex.state };
on "." => { lex.warning("a full stop"); lex.emit(Token::Stop); };

test "one two." => Word(3) Word(6) warning Stop;
`,
  },
];
