//! The limits on a spec lie well above real use, and past one comes a refusal.

use fastrand::Rng;
use lexgen::internal::limits;

use crate::{compile_files, compile_items, compiles, is_refused};

fn each(count: usize, item: impl FnMut(usize) -> String) -> String {
    (0..count).map(item).collect()
}

fn keywords(count: usize, prefix: &str) -> String {
    let mut rng = Rng::with_seed(1);
    each(count, |n| format!("token K{n} = {prefix}\"{}{n}\";\n", each(rng.usize(2..9), |_| rng.lowercase().into())))
}

#[test]
fn five_thousand_keywords_compile_beside_names() {
    compiles(&(keywords(5000, "") + "token Name(text) = [a-z] [a-z0-9]*;"));
}

#[test]
fn five_thousand_caseless_keywords_compile_alone() {
    compiles(&keywords(5000, "i"));
}

#[test]
fn a_counted_unicode_class_compiles() {
    compiles(r"token Name(text) = [\p{L}]{1,32};");
}

#[test]
fn a_unicode_class_counted_too_far_gets_a_hint_to_use_limit() {
    is_refused(r"token Name(text) = [\p{L}]{1,1000};", &["Name", "`limit"]);
}

#[test]
fn an_exponential_dfa_is_refused_by_its_rule() {
    is_refused(r#"token Word = [a-z]+; token Bits = [01]* "1" [01]{30}; token Dot = ".";"#, &["Bits"]);
}

#[test]
fn an_exponential_dfa_is_refused_wherever_it_stands() {
    let bits = r#"([01]* "1" [01]{30})"#;
    for rule in [
        format!(r#"token Bits = "a" followed by {bits};"#),
        format!(r#"token Bits = "a" recover to {bits};"#),
        format!("token Bits = any+ - {bits};"),
        r#"token Bits = until ("1" [01]{30} "x");"#.to_string(),
        format!(r#"token Bits(text) = a:{bits} b:[01]* text a "-" b;"#),
    ] {
        is_refused(&rule, &["Bits"]);
    }
}

#[test]
fn four_thousand_rules_with_a_long_shared_shape_compile() {
    compiles(&each(4000, |n| format!("token S{n} = \"spell{n} \" [0-9]+ \" strike when the moon is full\";\n")));
}

#[test]
fn rules_that_are_too_large_only_together_are_refused_with_no_blame_on_one() {
    let rule =
        |n| format!("token T{n} = [a-z]* \"{0}\" [a-z]* \"{n}\";\n", char::from(b'a' + u8::try_from(n).unwrap()));
    let message = compile_items(&each(26, rule)).unwrap_err();
    assert!(message.contains("too large as a whole") && !message.contains("`T"), "{message}");
}

#[test]
fn work_is_bounded_over_all_modes() {
    let mode = |n| format!("mode m{n} {{ token Bits = [01]* \"1\" [01]{{14}}; }}\n");
    is_refused(&format!("token A = \"a\";\n{}", each(limits::MODES - 1, mode)), &["Bits"]);
}

#[test]
fn repetition() {
    let most = limits::REPETITION;
    compiles(&format!("token A = \"a\"{{{most}}};"));
    for pattern in [format!("\"a\"{{{}}}", most + 1), format!("/a{{1,{}}}/", most + 1)] {
        is_refused(&format!("token A = {pattern};"), &[&most.to_string()]);
    }
    is_refused("token A = \"a\"{99999999999999999999};", &["too large"]);
    is_refused(&format!("token Cube = ((\"a\"{{{most}}}){{{most}}}){{{most}}};"), &["Cube"]);
}

#[test]
fn an_empty_pattern_repeated_without_end_in_sight_is_refused() {
    is_refused(&format!("token A = \"a\" {}\"\"{};", "(".repeat(6), "{1000})".repeat(6)), &["`A`"]);
}

#[test]
fn nesting() {
    let shapes: [fn(usize) -> String; 7] = [
        |depth| format!("token A = {}\"a\"{};", "(\"b\" ".repeat(depth), ")".repeat(depth)),
        |depth| format!("token A = /{}a{}/;", "(b".repeat(depth), ")+".repeat(depth / 2) + &")".repeat(depth / 2)),
        |depth| format!("token A = [{}a{}];", "[b".repeat(depth), "]".repeat(depth)),
        |depth| format!("token A = {}\"a\";", "until ".repeat(depth)),
        |depth| format!("token A = [a-z]+{};", " - \"b\" & any+".repeat(depth / 2)),
        |depth| {
            format!("let p0 = \"a\"; {} token A = p{depth};", each(depth, |n| format!("let p{} = p{n} \"b\";", n + 1)))
        },
        |depth| format!("token A(u8) = \"a\" => {{ {}1{} }};", "({".repeat(depth / 2), "})".repeat(depth / 2)),
    ];
    for shape in shapes {
        // A bracket adds up to three levels: itself, a repetition and a sequence.
        compiles(&shape(limits::NESTING / 6 * 2));
        is_refused(&shape(20_000), &[]);
        // Just inside the limit, every pass recurses as deep as it ever does.
        for depth in [limits::NESTING / 2 - 2, limits::NESTING - 2] {
            if let Err(message) = compile_items(&shape(depth)) {
                assert!(message.contains("--> spec.lex:"), "{message:.2000}");
            }
        }
    }
}

#[test]
fn long_chains_do_not_overflow_the_stack() {
    let n = 20_000;
    for items in [
        format!("token A = \"a\"{};", "?".repeat(n)),
        format!("token A = {}\"a\";", "x:".repeat(n)),
        format!("token A = \"a\"{};", " | \"b\"".repeat(n)),
        format!("token A = {};", "(".repeat(n)),
        format!("token A = \"{}\";", "a".repeat(n)),
        format!("token A = \"a\"; {}", "mode m {".repeat(n)),
        format!("token A({}u8) = \"a\" => {{ 1 }};", "&".repeat(n)),
        format!("token A(u8) = \"a\" => {{ {}1 }};", "-".repeat(n)),
        format!("token A(u8) = \"a\" => {{ {}1 }};", "1 + ".repeat(n)),
        format!("token A = \"a\"; rust {{ type T = {}u8{}; }}", "Vec<".repeat(n), ">".repeat(n)),
        format!("token A = p0; {}", each(n / 2, |n| format!("let p{n} = p{};", n + 1))),
    ] {
        if let Err(message) = compile_items(&items) {
            assert!(message.contains("--> spec.lex:"), "{message:.2000}");
        }
    }
}

#[test]
fn names_that_double_a_pattern_at_each_step_are_refused() {
    let lets = each(60, |n| format!("let p{} = p{n} p{n};\n", n + 1));
    is_refused(&format!("let p0 = \"a\";\n{lets}token A = p60;"), &[]);
}

#[test]
fn file_size() {
    let spec = |len: usize| format!("lexer L; token A = \"a\"; //{}", " ".repeat(len))[..len].to_string();
    assert!(compile_files(&[("spec.lex", spec(limits::FILE_BYTES).as_bytes())]).is_ok());
    let message = compile_files(&[("spec.lex", spec(limits::FILE_BYTES + 1).as_bytes())]).unwrap_err();
    assert!(message.contains(&limits::FILE_BYTES.to_string()), "{message}");
}

#[test]
fn rules_modes_and_captures() {
    is_refused(&each(limits::RULES + 1, |n| format!("token T{n} = \"{n}\";\n")), &[&limits::RULES.to_string()]);

    let modes = |count| each(count, |n| format!("token A = \"{n}\" goto m{n}; mode m{n} {{ token A = \"a\"; }}\n"));
    compiles(&modes(limits::MODES - 1));
    is_refused(&modes(limits::MODES), &[&limits::MODES.to_string()]);

    let captures = |count| format!("token A(text) = {} text c0;", each(count, |n| format!("c{n}:[a-z]+ \",\" ")));
    compiles(&captures(limits::CAPTURES));
    is_refused(&captures(limits::CAPTURES + 1), &[&limits::CAPTURES.to_string()]);
}

#[test]
fn extends_depth_and_cycles() {
    let chain = |len: usize, last: &str| {
        let spec = |n| if n + 1 < len { format!("lexer L extends \"{}.lex\";", n + 1) } else { last.to_string() };
        let files: Vec<_> = (0..len).map(|n| (format!("{n}.lex"), spec(n))).collect();
        compile_files(&files.iter().map(|(name, text)| (&**name, text.as_bytes())).collect::<Vec<_>>())
    };
    let base = "lexer L; token A = \"a\";";
    assert!(chain(limits::EXTENDS_DEPTH, base).is_ok());
    assert!(chain(limits::EXTENDS_DEPTH + 1, base).unwrap_err().contains("extend one another"));
    assert!(chain(1, "lexer L extends \"0.lex\";").unwrap_err().contains("extends itself"));
    assert!(chain(3, "lexer L extends \"x/../1.lex\";").unwrap_err().contains("extends itself"));
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    for mistake in ["token A = nothing;\n", "token;\n", "\"", "{", "[", "/ "] {
        let message = compile_items(&mistake.repeat(10_000)).unwrap_err();
        assert!(message.matches("\nerror").count() <= limits::PROBLEMS, "{message:.2000}");
    }
}

#[test]
fn a_list_of_words_is_bounded_as_rules_are() {
    let list = |count| format!("words \"{}\"; token Name(text) = [a-z0-9]+;", each(count, |n| format!("w{n}\n")));
    compiles(&list(1000));
    is_refused(&list(5 * limits::RULES), &["at most"]);
}

#[test]
fn functions_nest_only_so_deep() {
    let nest = |depth| format!("token A(text) = any text {}text{};", "lower(".repeat(depth), ")".repeat(depth));
    compiles(&nest(limits::CALLS));
    is_refused(&nest(50_000), &["one inside the other"]);
}

#[test]
fn a_chain_of_includes_ends() {
    let compile = |count: usize| {
        let text = |n| match n {
            0 => "lexer L; include \"f1.lex\";".to_owned(),
            n if n == count => "token A = any;".to_owned(),
            n => format!("include \"f{}.lex\";", n + 1),
        };
        let files: Vec<_> = (0..=count).map(|n| (format!("f{n}.lex"), text(n))).collect();
        compile_files(&files.iter().map(|(name, text)| (&**name, text.as_bytes())).collect::<Vec<_>>())
    };
    compile(limits::NAMED_FILES).unwrap();
    assert!(compile(limits::NAMED_FILES + 1).unwrap_err().contains("at most 64 files"));
}

#[test]
fn an_unclosed_rule_with_every_capture_compiles() {
    let captures = each(limits::CAPTURES, |n| format!("c{n}:[a-z] "));
    compiles(&format!("token A(text) = {captures} unclosed error \"open\" text c0 c63;"));
}

#[test]
fn an_unclosed_rule_may_have_only_so_many_parts_before_a_capture() {
    let rule =
        |count| format!(r#"token T(text) = {} last:"b" unclosed error "open" text last;"#, "[ac] ".repeat(count));
    compiles(&rule(limits::NESTING - 10));
    is_refused(&rule(20_000), &["`unclosed`", "too many parts"]);
}
