/// A dialect of BASE. Make it yours.
lexer NAME extends "BASE.lex";

// A rule here outranks those of the base. A `let` or a `token` with a name that the base has
// replaces the base's, and `remove Name;` drops one of its tokens.

/// An example of a new token.
token Pragma = "@pragma";

test "@pragma" => EXPECTED;
