//! No two source files import each other, be it directly or through a re-export.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use syn::{Item, UseTree};

/// A path from a crate's root, such as `["engine", "table"]`.
type ItemPath = Vec<String>;

/// For each file's module, what its `use` items name.
type Imports = BTreeMap<ItemPath, Vec<ItemPath>>;

fn join(path: &[String], name: &str) -> ItemPath {
    match name {
        "crate" => Vec::new(),
        "self" => path.to_vec(),
        "super" => path[..path.len() - 1].to_vec(),
        _ => [path, &[name.to_string()]].concat(),
    }
}

/// The paths in a `use` item. Those into other crates come out as items of the module itself.
fn paths(from: &[String], tree: &UseTree) -> Vec<ItemPath> {
    match tree {
        UseTree::Path(step) => paths(&join(from, &step.ident.to_string()), &step.tree),
        UseTree::Group(group) => group.items.iter().flat_map(|tree| paths(from, tree)).collect(),
        UseTree::Name(last) => vec![join(from, &last.ident.to_string())],
        UseTree::Rename(last) => vec![join(from, &last.ident.to_string())],
        UseTree::Glob(_) => vec![from.to_vec()],
    }
}

fn uses(module: &[String], source: &str) -> Vec<ItemPath> {
    let items = syn::parse_file(source).unwrap().items;
    items.iter().flat_map(|item| if let Item::Use(item) = item { paths(module, &item.tree) } else { vec![] }).collect()
}

fn read_folder(folder: &Path, parent: &[String], imports: &mut Imports) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let module = match path.file_stem().unwrap().to_str().unwrap() {
            "lib" | "main" | "mod" => parent.to_vec(),
            name => join(parent, name),
        };
        if path.is_dir() {
            read_folder(&path, &module, imports);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            imports.insert(module.clone(), uses(&module, &fs::read_to_string(path).unwrap()));
        }
    }
}

/// The module of the file that defines an item.
fn home<'a>(imports: &'a Imports, item: &'a [String]) -> &'a [String] {
    let len = (0..=item.len()).rfind(|&len| imports.contains_key(&item[..len])).unwrap();
    let (module, rest) = item.split_at(len);
    let re_export = imports[module].iter().find(|path| path.last() == rest.first() && !item.starts_with(path));
    re_export.map_or(module, |path| home(imports, path))
}

fn mutual(imports: &Imports) -> Vec<[String; 2]> {
    let edges: BTreeSet<_> =
        imports.iter().flat_map(|(from, items)| items.iter().map(|item| (&from[..], home(imports, item)))).collect();
    let pairs = edges.iter().filter(|&&(from, to)| from < to && edges.contains(&(to, from)));
    pairs.map(|(from, to)| [from.join("::"), to.join("::")]).collect()
}

#[test]
fn no_two_files_import_each_other() {
    let mut found = Vec::new();
    for package in ["bench", "bench/harness", "cli", "grammars", "lexgen", "runtime", "tests", "tools"] {
        let mut imports = Imports::new();
        read_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(package).join("src"), &[], &mut imports);
        found.extend(mutual(&imports).iter().map(|[one, other]| format!("{package}: `{one}` and `{other}`")));
    }
    assert!(found.is_empty(), "these modules import each other:\n{}", found.join("\n"));
}

#[test]
fn a_pair_is_found_through_a_re_export() {
    let files =
        [("self", "pub use a::A;"), ("a", "use super::b::{self, B};"), ("b", "use crate::A;"), ("c", "use crate::A;")];
    let imports = files.map(|(name, source)| (join(&[], name), uses(&join(&[], name), source))).into();
    assert_eq!(mutual(&imports), [["a", "b"]]);
}
