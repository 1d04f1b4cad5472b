lexer Interpolation;

mode main, code {
    token Name(text) = [a-z]+;
    token Quote = "\"" push string;
}
mode string {
    token Text(text) = [^"$]+ | "$";
    token Open = "${" push code;
    token Quote = "\"" pop;
}
mode code { token Close = "}" pop; }
mode string, code { skip eof error "unterminated string"; }

test "\"a${f\"${x}\"}\"" => Quote Text("a") Open Name("f") Quote Open Name("x") Close Quote Close Quote;
