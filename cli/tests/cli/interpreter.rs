//! A spec that holds no Rust is interpreted, with the results of generated code and no need for `rustc`.

use crate::{Folder, Outcome, finish};

const PLAIN: &str = r#"lexer Plain;
enum Syntax for Kind { Text = 7, Blank = 3, Word, Open }
skip Blank = [ \n]+;
token Word(text) = [a-zé]+ limit 3 warning "long: {text}" code 5;
after Word { token Open = "("; }
more "'" text "" push string;
mode string { more [^'\\]+; more "\\n" text "\n"; token Text(text) = "'" text "" pop; }
test "ab(" => Word("ab") Open;
test "(" => Open;
"#;
const BYTES: &str = r#"lexer Bytes; input bytes; token High(text) = [\x80-\xFF]+; token Slash = "\\";"#;

fn without_rustc(folder: &Folder, arguments: &str, input: &[u8]) -> Outcome {
    finish(folder.command(arguments).env_remove("RUSTC").env("PATH", "").spawn().unwrap(), input)
}

/// As a user's run compiles, where the other tests take a short cut.
fn with_plain_rustc(folder: &Folder, arguments: &str, input: &[u8]) -> Outcome {
    finish(folder.command(arguments).arg("--compile").env_remove("RUSTC").spawn().unwrap(), input)
}

#[test]
fn the_interpreter_prints_what_generated_code_does() {
    let folder = Folder::new().with("p.lex", PLAIN).with("b.lex", BYTES);
    let text = "abécd( ( 'a\\nb'\n".repeat(5000) + "'open";
    let cases: [(&str, &[u8]); 4] = [
        ("run p.lex", text.as_bytes()),
        ("run p.lex -f json", text.as_bytes()),
        ("test p.lex", b""),
        ("run b.lex -f json", b"\xFF\xFE\\a"),
    ];
    for (arguments, input) in cases {
        let (compiled, interpreted) =
            (with_plain_rustc(&folder, arguments, input).exits(1), without_rustc(&folder, arguments, input).exits(1));
        assert!(compiled.stdout == interpreted.stdout, "{arguments}");
        assert_eq!(compiled.stderr, interpreted.stderr);
    }
}

#[test]
fn only_an_own_spec_that_holds_rust_or_is_to_be_compiled_needs_rustc() {
    let folder = Folder::new().with("r.lex", "lexer R; token N(u8) = any => { 1 };").with("b.lex", BYTES);
    for arguments in ["run r.lex", "test r.lex", "run b.lex --compile", "test b.lex --compile"] {
        without_rustc(&folder, arguments, b"1").exits(2).says("cannot find `rustc`");
    }
    for arguments in ["run json --compile", "test oz", "check r.lex"] {
        without_rustc(&folder, arguments, b"1").exits(0);
    }
}

#[test]
fn a_spec_with_very_many_tokens_has_the_same_names_spellings_and_debug_text() {
    let keywords = (0..600).map(|number| format!("token K{number} = \"k{number}\";")).collect::<Vec<_>>().concat();
    let spec = format!("lexer Many; skip \" \"; {keywords} token Name(text) = [a-z0-9]+;");
    let debug = r#"token Shown(String) = "?" => { format!("{:?}", (Token::K7, Token::Name("a"), Kind::K599)) };"#;
    let folder = Folder::new().with("many.lex", &spec).with("debug.lex", format!("{spec} {debug}"));
    let input = b"k0 k599 k600";
    let compiled = folder.pipe("run many.lex --compile", input).exits(0);
    assert!(compiled.stdout == without_rustc(&folder, "run many.lex", input).exits(0).stdout);
    assert!(folder.pipe("run debug.lex", b"?").exits(0).stdout.contains(r#"(K7, Name("a"), K599)"#));
}
