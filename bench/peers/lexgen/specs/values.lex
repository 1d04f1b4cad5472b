/// The same language, with its names in lower case and its strings decoded.
lexer Values extends "raw.lex";

token Name(text) = name text lower(text);
token String(text) = string text replace(inner, "''", "'");
