/// The second plotter: a pen can be chosen, labels are gone, and names are freer.
lexer Plot2 extends "plot.lex";

tokens keyword { words i"pen"; }
remove Label;

let letter = letter | "_";
token Name(text) = letter (letter | digit)*;

test "pen dark_green; label" => Pen Name("dark_green") Semicolon Name("label");
