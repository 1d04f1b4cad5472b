/// PL22, a small Pascal in which case never matters. Kinds are told by their codes.
lexer Pl22;

let letter = [A-Za-z];
let digit = [0-9];

skip [ \t\r\n\x0C]+;
skip "(*" until "*)" unclosed error "comment not closed before the end of the file";
skip "{" until "}" unclosed error "comment not closed before the end of the file";

tokens reserved {
    words i"go_to integer to do if then else for of println" code 0;
    words i"readln begin end var dowhile program label repeat until procedure" code 10;
    Downto = i"downto" | i"downtto" code 20;
    words i"function return float string array" code 21;
}

tokens symbol {
    Slash     = "/"  code 30;
    Star      = "*"  code 31;
    Plus      = "+"  code 32;
    Minus     = "-"  code 33;
    LParen    = "("  code 34;
    RParen    = ")"  code 35;
    Semicolon = ";"  code 36;
    Assign    = ":=" code 37;
    Greater   = ">"  code 38;
    Less      = "<"  code 39;
    GreaterEq = ">=" code 40;
    LessEq    = "<=" code 41;
    Equal     = "="  code 42;
    NotEqual  = "<>" code 43;
    Comma     = ","  code 44;
    LBracket  = "["  code 45;
    RBracket  = "]"  code 46;
    Colon     = ":"  code 47;
    Dot       = "."  code 48;
}

/// An identifier, cut to 20 characters.
token Identifier(Caseless<'s>) = letter (letter | digit | [_|])*
    limit 20 warning "identifier cut to 20 characters"
    code 50
    => { Caseless(text) };

/// An integer, cut to 15 characters.
token IntegerLiteral(text) = digit+
    limit 15 warning "integer cut to 15 characters"
    code 51;

/// A float, cut to 15 characters.
token FloatLiteral(text) = digit+ "." digit* ([Ee] [+\-]? digit+)?
    limit 15 warning "float cut to 15 characters"
    code 52;

let open_string = "\"" body:[^"\r\n]*;

/// A string without its quotes.
token StringLiteral(text) = open_string "\"" text body code 53;

/// The rest of the line after an unmatched quote, or a character that starts no token.
token Unknown(text) = open_string error "string not closed on its line" text body code 99;
token Unknown(text) = any code 99;

test "For i := 9 downto 1" => For Identifier("i") Assign IntegerLiteral("9") Downto IntegerLiteral("1");
test "3E2 3.e2" => IntegerLiteral("3") Identifier("E2") FloatLiteral("3.e2");
test "A_rather_long|Identifier" => warning Identifier("A_rather_long|Identi");
test "(*) { *) { (* } ?" => Unknown("?");
test "\"ok\" \"oops;" => StringLiteral("ok") error Unknown("oops;");

rust {
    /// An identifier. It prints as typed, but compares and hashes without regard to case.
    #[derive(Clone, Copy, Debug, Eq)]
    pub struct Caseless<'s>(pub &'s str);

    impl PartialEq for Caseless<'_> {
        fn eq(&self, other: &Self) -> bool {
            self.0.eq_ignore_ascii_case(other.0)
        }
    }

    impl std::hash::Hash for Caseless<'_> {
        fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
            hasher.write_usize(self.0.len());
            self.0.bytes().for_each(|byte| hasher.write_u8(byte.to_ascii_uppercase()));
        }
    }

    impl std::fmt::Display for Caseless<'_> {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.pad(self.0)
        }
    }
}
