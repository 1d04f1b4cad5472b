lexer Bytes;
input bytes;

skip " ";
token Word(text) = [^ !]+;
