//! After an edit to the spec: `LEXGEN_REFRESH=1 cargo test -p example-kept-file-generator`.

#[test]
fn the_kept_lexer_is_fresh() {
    lexgen::assert_fresh("../src/version.lex", "../src/version.rs");
}
