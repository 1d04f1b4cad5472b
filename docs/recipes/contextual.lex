lexer Contextual;

skip " "+;
token Dot = ".";
token Async = "async" followed by " "+ "fn" (" " | eof);
not after Dot { token Fn = "fn"; }
token Name(text) = [a-z]+;

test "async fn async" => Async Fn Name("async");
test "async.fn" => Name("async") Dot Name("fn");
