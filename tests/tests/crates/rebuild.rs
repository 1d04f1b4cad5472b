//! An edit to a spec, or to its base, rebuilds the crate; nothing else does.

use crate::scratch::{Crate, ROUTES};

const MAIN: &str = r#"
fn main() {
    let names: Vec<_> = Dialect::new("a b").map(|item| item.map_or("error", |it| it.token.kind().name())).collect();
    println!("{}", names.join(" "));
}
"#;

#[test]
fn an_edit_to_a_spec_or_its_base_takes_effect() {
    for route in ROUTES {
        let user = Crate::new("rebuild", route, 2024);
        let base = |name| user.write("src/common/base.lex", format!("lexer Base; skip \" \"; token {name} = \"a\";"));
        let dialect = |name| format!("lexer Dialect extends \"common/base.lex\"; token {name} = \"b\";");
        let first_line = || user.succeeds("run").lines().next().map(str::to_owned).unwrap();
        base("A");
        user.write("src/main.rs", user.spec("dialect", dialect("B")) + MAIN);
        assert_eq!(first_line(), "A B");
        assert!(!user.succeeds("run").contains("Compiling"), "{route:?} rebuilds without an edit");

        user.write("src/dialect.lex", dialect("Bee"));
        assert_eq!(first_line(), "A Bee");
        base("Ay");
        assert_eq!(first_line(), "Ay Bee");

        base("not a name");
        assert!(user.cargo("run").unwrap_err().contains("base.lex:1:"));
        base("Mended");
        assert_eq!(first_line(), "Mended Bee");
    }
}
