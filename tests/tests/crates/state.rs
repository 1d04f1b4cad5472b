//! A call that the spec's `state` cannot support is an error at compile time, which says why.

use crate::scratch::{Crate, Route};

#[test]
fn a_call_that_the_state_cannot_support_does_not_compile() {
    let borrows = "borrows from the input, so it cannot stream or relex";
    let calls = [
        ("std::num::NonZeroU8", "L::new(\"a\")", "is not `Default`: make the lexer with `with_state"),
        ("std::sync::Mutex<u8>", "L::new(\"a\").clone()", "is not `Clone`, so the lexer cannot be cloned"),
        ("std::sync::Mutex<u8>", "L::relexer(\"a\")", "is not `Clone`, so the lexer cannot be cloned or relex"),
        ("&'s str", "L::feeder().drain(|_, _| {})", borrows),
        ("&'s str", "L::relexer(\"a\")", borrows),
    ];
    for (state, call, message) in calls {
        let user = Crate::new("state", Route::Macro, 2024);
        let lexer = user.spec("spec", format!("lexer L; state {state}; token A = \"a\";"));
        user.write("src/main.rs", format!("{lexer}fn main() {{ _ = {call}; }}"));
        let output = user.cargo("build").unwrap_err();
        assert!(output.contains(message) && output.contains("due to 1 previous error"), "{call}:\n{output}");
    }
}
