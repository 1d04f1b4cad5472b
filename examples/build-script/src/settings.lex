/// Files of `key = value` lines, in sections.
lexer Settings;

skip [ \t\r\n]+;
skip "#" [^\r\n]*;

token Section(text) = "[" name:[^\]\r\n]* "]" text name;
token Key(text) = [A-Za-z0-9_.]+;
skip "=" [ \t]* push value;

mode value {
    token Value(text) = [^\r\n]+;
    skip [\r\n] pop;
}

test "[net]\nport = 80 # all of it\n" => Section("net") Key("port") Value("80 # all of it");
