/// Version numbers, such as `1.20.3-beta`.
lexer Version;

token Number(text) = [0-9]+;
token Dot = ".";
token Label(text) = "-" name:[a-z]+ text name;

test "1.2-rc" => Number("1") Dot Number("2") Label("rc");
