//! The bundled grammars: the examples, and the only files that a spec can name.

use std::io;
use std::path::Path;

use lexgen::internal::{Analysis, Origin, analyze};
use serde_json::{Value, json};

struct Example {
    name: &'static str,
    title: &'static str,
    spec: &'static str,
    sample: &'static str,
}

macro_rules! examples {
    ($($name:ident $title:literal),*) => {
        &[$(Example {
            name: stringify!($name),
            title: $title,
            spec: include_str!(concat!("../../../grammars/specs/", stringify!($name), ".lex")),
            sample: include_str!(concat!("../../samples/", stringify!($name), ".txt")),
        }),*]
    };
}

const GROUPS: [(&str, &[Example]); 3] = [
    ("Dialects", examples![oberon "Oberon", oz "Oz", pl22 "PL22", setl "SETL", snupl "SnuPL/1"]),
    (
        "Dialects that extend another",
        examples![oberon2 "Oberon-2", mozart "Mozart", c23 "C23", python313 "Python 3.13"],
    ),
    (
        "Languages",
        examples![c "C", javascript "JavaScript", json "JSON", postgresql "PostgreSQL", python "Python", rust "Rust"],
    ),
];

/// The files that the grammars take in.
const PARTS: [(&str, &str); 2] = [
    ("oz_helpers.rs", include_str!("../../../grammars/specs/oz_helpers.rs")),
    ("postgresql/keywords.lex", include_str!("../../../grammars/specs/postgresql/keywords.lex")),
];

/// The spec that `lexgen new` writes.
pub fn starter() -> String {
    include_str!("../../../cli/templates/starter.lex").replace("NAME", "Mine")
}

pub fn examples() -> Value {
    let entry = |group: &str, Example { name, title, spec, sample }: &Example| json!({ "name": name, "title": title, "group": group, "spec": spec, "input": sample });
    GROUPS.iter().flat_map(|(group, examples)| examples.iter().map(|example| entry(group, example))).collect()
}

/// The example whose spec this is, to the letter.
pub fn name_of(spec: &str) -> Option<&'static str> {
    GROUPS.iter().flat_map(|(_, examples)| *examples).find(|example| example.spec == spec).map(|example| example.name)
}

/// Parses and resolves the page's spec.
pub fn analysis(spec: &str) -> Analysis {
    analyze(Origin::Text { name: Path::new("spec.lex"), text: spec }, &mut read)
}

fn read(path: &Path) -> io::Result<Vec<u8>> {
    let name = path.to_string_lossy();
    let mut examples = GROUPS.iter().flat_map(|(_, examples)| *examples);
    let spec = examples.find(|example| name.strip_suffix(".lex") == Some(example.name)).map(|example| example.spec);
    let text = spec.or_else(|| PARTS.iter().find(|(file, _)| *file == name).map(|(_, text)| *text));
    text.map(Vec::from).ok_or_else(|| io::Error::other("the playground has only the bundled grammars, such as `c.lex`"))
}
