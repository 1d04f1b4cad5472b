/// The bundled Oberon with no limit, repair or message. On correct input its tokens are the same.
lexer OberonPlain;

let letter = [A-Za-z];
let digit = [0-9];
let hex = [0-9A-F];

skip [ \t\r\n\x0C]+;
skip nested "(*" "*)";

tokens keyword {
    T_ARRAY = "ARRAY"; T_BEGIN = "BEGIN"; T_BY = "BY"; T_CASE = "CASE"; T_CONST = "CONST";
    T_DIV = "DIV"; T_DO = "DO"; T_ELSE = "ELSE"; T_ELSIF = "ELSIF"; T_END = "END"; T_EXIT = "EXIT";
    T_FOR = "FOR"; T_IF = "IF"; T_IMPORT = "IMPORT"; T_IN = "IN"; T_IS = "IS"; T_LOOP = "LOOP";
    T_MOD = "MOD"; T_MODULE = "MODULE"; T_NIL = "NIL"; T_OF = "OF"; T_OR = "OR";
    T_POINTER = "POINTER"; T_PROCEDURE = "PROCEDURE"; T_RECORD = "RECORD"; T_REPEAT = "REPEAT";
    T_RETURN = "RETURN"; T_THEN = "THEN"; T_TO = "TO"; T_TYPE = "TYPE"; T_UNTIL = "UNTIL";
    T_VAR = "VAR"; T_WHILE = "WHILE"; T_WITH = "WITH"; T_BOOLEAN = "BOOLEAN"; T_CHAR = "CHAR";
    T_FALSE = "FALSE"; T_INTEGER = "INTEGER"; T_NEW = "NEW"; T_REAL = "REAL"; T_TRUE = "TRUE";
}

tokens punctuation {
    T_LPAREN = "("; T_LBRACKET = "["; T_LBRACE = "{";
    T_RPAREN = ")"; T_RBRACKET = "]"; T_RBRACE = "}";
    T_COMMA = ","; T_SEMI = ";"; T_COLON = ":"; T_BAR = "|";
    T_ASSIGN = ":="; T_DOT = "."; T_DOTDOT = ".."; T_ARROW = "^"; T_PLUS = "+"; T_MINUS = "-";
    T_STAR = "*"; T_SLASH = "/"; T_AMPERSAND = "&"; T_TILDE = "~"; T_EQU = "="; T_NEQ = "#";
    T_LT = "<"; T_LTE = "<="; T_GT = ">"; T_GTE = ">=";
}

token T_ID(text) = letter (letter | digit)*;

token T_INT_LITERAL(text) = "0"* digits:digit+ text digits;
token T_INT_LITERAL(text) = "0"* digits:digit+ followed by ".." text digits;
token T_INT_LITERAL(text) = "0"* digits:hex+ suffix:"H" text digits suffix;
token T_CHAR_LITERAL(text) = "0"* digits:hex+ suffix:"X" text digits suffix;
token T_REAL_LITERAL(text) = "0"* mantissa:(digit+ "." digit*) (scale:([ED] [+\-]?) "0"* exponent:digit+)?
    text mantissa scale exponent;
token T_STR_LITERAL(text) = "\"" body:[^"\r\n]* "\"" | "'" body:[^'\r\n]* "'" text body;
