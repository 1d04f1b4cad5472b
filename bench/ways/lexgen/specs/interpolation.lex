/// A small language whose strings hold code, to any depth.
lexer Interpolation;

mode main, hole {
    skip [ \n]+;
    token Name = [A-Za-z_] [A-Za-z0-9_]*;
    token Number = [0-9]+;
    token LParen = "("; token RParen = ")"; token Comma = ","; token Semicolon = ";";
    token Dot = "."; token Plus = "+"; token Eq = "=";
    token Quote = "\"" push string;
}

token LBrace = "{";
token RBrace = "}";

mode hole {
    token LBrace = "{" push hole;
    token RBrace = "}" pop;
}

mode string {
    token Text = ([^"\\$] | "\\" any)+ | "$";
    token Hole = "${" push hole;
    token Quote = "\"" pop;
}
