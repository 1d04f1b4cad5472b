use lexgen_tools::graph::{Format, Selection, graph};

fn drawn(items: &str, mode: Option<&str>, rule: Option<&str>) -> String {
    let compiled = crate::compiled(items);
    graph(&compiled.program, &compiled.plan(), compiled.sources(), Selection { mode, rule }, Format::Dot).unwrap()
}

#[test]
fn each_start_condition_has_an_entry() {
    let dot = drawn(r##"token X = "x"; after X { token Y = "y"; } skip input_start "#";"##, None, None);
    for entry in ["input start", "after the input's start", "after X"] {
        assert!(dot.contains(&format!("plaintext, label=\"{entry}\"")), "no {entry} in {dot}");
    }
}

#[test]
fn a_mode_that_shares_a_dfa_shows_only_its_own_rules() {
    let spec = r#"token Open = "(" push m; token If = "if"; mode main, m { token Name = [a-z]+; }
        mode m { skip otherwise pop; }"#;
    let dot = drawn(spec, Some("m"), None);
    assert!(dot.contains("Name") && dot.contains("otherwise: skip (line 2)"), "{dot}");
    assert!(!dot.contains("Open") && !dot.contains("keyword"), "{dot}");
    assert!(drawn(spec, None, Some("2")).contains("otherwise: skip"));
}

#[test]
fn searches_pieces_and_named_skips_are_named() {
    let spec = r#"skip Note = "%" until followed by "\n"; more "\\";
        token Raw = q:"'"+ "<" until q unclosed error "open";"#;
    let dot = drawn(spec, None, None);
    for label in ["Note, up to what must follow", "more (line 1)", "Raw, up to its delimiter"] {
        assert!(dot.contains(label), "no {label} in {dot}");
    }
    assert!(!drawn(spec, None, Some("Note")).contains("Raw"));
}
