/// Adds strings that hold code. Because of `more … pop`, every rule of `main` can end pieces.
lexer Pieces extends "code.lex";

more "\"" push string;
more "}" pop;

mode string {
    more [^"$]+ | "$";
    token StringPart(text) = "${" push main;
    token String(text) = "\"" pop;
}
