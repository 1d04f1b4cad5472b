/// The same language, with its names in lower case and its strings decoded.
lexer Values extends "raw.lex";

token Identifier(text) = name text lower(text);
token Constant(text) = string text replace(inner, "''", "'");
