//! The files of a crate that runs a spec.

use lexgen::internal::{Analysis, Interface};
use lexgen_runtime::InputKind;
use serde_json::{Value, json};

const MANIFEST: &str = include_str!("../templates/Cargo.toml.txt");
const MAIN: &str = include_str!("../templates/main.rs.txt");

/// The protocol's `CrateFile`s: the spec, the bundled files that it names, `Cargo.toml` and `main.rs`.
pub fn files(spec: &str, analysis: &Analysis) -> Value {
    let Analysis { sources, .. } = analysis;
    let file = |path: &str, text: &str| json!({ "path": path, "text": text });
    let bundled: Vec<_> = sources.files().skip(1).map(|id| (sources.path(id).to_string_lossy(), id)).collect();
    let interface = analysis.spec.as_ref().map(|spec| &spec.interface).filter(|interface| !interface.name.is_empty());
    let mut stem = interface.map_or("spec".into(), |interface| interface.name.to_lowercase());
    if bundled.iter().any(|(path, _)| path.strip_suffix(".lex") == Some(&stem)) {
        stem.insert_str(0, "my_");
    }
    let mut files = vec![file(&format!("src/{stem}.lex"), spec)];
    files.extend(bundled.iter().map(|(path, id)| file(&format!("src/{path}"), sources.text(*id))));
    if let Some(interface) = interface {
        files.push(file("Cargo.toml", &MANIFEST.replace("{STEM}", &stem)));
        files.push(file("src/main.rs", &main(interface, &stem)));
    }
    files.into()
}

fn main(interface: &Interface, stem: &str) -> String {
    let name = &interface.name;
    let is_bytes = interface.input == InputKind::Bytes;
    let index = if is_bytes { "from_bytes" } else { "new" };
    let read = if is_bytes {
        "let mut source = std::vec::Vec::new();\n    std::io::Read::read_to_end(&mut std::io::stdin(), &mut source)?;"
    } else {
        "let source = std::io::read_to_string(std::io::stdin())?;"
    };
    let lexer = match &interface.state {
        None => format!("{name}::new(&source)"),
        Some(state) if lacks_default(&state.text, interface) => {
            format!("{name}::with_state(&source, todo!(\"the first state, since its type has no Default\"))")
        }
        Some(_) => format!("{name}::with_state(&source, std::default::Default::default())"),
    };
    MAIN.replace("{STEM}", stem).replace("{READ}", read).replace("{INDEX}", index).replace("{LEXER}", &lexer)
}

/// Whether the spec's own Rust declares the state's type, and gives it no `Default`. With no Rust compiler at hand,
/// this goes by the words.
fn lacks_default(state: &str, interface: &Interface) -> bool {
    let name = state.split('<').next().unwrap_or(state).trim();
    let rust: String = interface.rust.iter().flat_map(|code| [&code.text, "\n"]).collect();
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    let mut has_default = None;
    // A piece that ends at one of these signs holds the head of one item, with its attributes.
    for head in rust.split(['{', '}', ';']) {
        let words: Vec<_> = head.split(|character| !is_word(character)).filter(|word| !word.is_empty()).collect();
        if words.windows(2).any(|pair| matches!(pair[0], "struct" | "enum" | "for") && pair[1] == name) {
            has_default = Some(has_default == Some(true) || words.contains(&"Default"));
        }
    }
    has_default == Some(false)
}
