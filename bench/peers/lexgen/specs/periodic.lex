/// On a run of `a`, attempts from 50 places in a row each pass a byte in a different state.
lexer Periodic;

token A = "a";
token Ab = ("a"{50})+ "b";
