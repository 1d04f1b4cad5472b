//! The files of a spec: their items, and the blocks that their rules stand in.

use std::collections::BTreeMap;
use std::fmt::{self, Display, Write};
use std::path::{Path, PathBuf};
use std::{io, mem};

use super::print::{Printer, joined};
use super::{Block, Head, Layer, Pattern, Rule, Spec};

struct Files<'a> {
    printer: Printer<'a>,
    done: BTreeMap<PathBuf, String>,
    /// The folder of the file that is being written.
    folder: PathBuf,
    include_count: usize,
}

impl Spec {
    /// The file to compile.
    #[must_use]
    pub fn path(&self) -> PathBuf {
        format!("layer{}.lex", self.layers.len() - 1).into()
    }

    /// A function that reads the spec's files, for the compiler.
    pub fn reader(&self) -> impl FnMut(&Path) -> io::Result<Vec<u8>> {
        let files = self.files();
        move |path| files.get(path).map(|text| text.clone().into_bytes()).ok_or(io::ErrorKind::NotFound.into())
    }

    fn files(&self) -> BTreeMap<PathBuf, String> {
        let mut files =
            Files { printer: Printer::new(self), done: BTreeMap::new(), folder: PathBuf::new(), include_count: 0 };
        for (index, layer) in self.layers.iter().enumerate() {
            let mut head = match index.checked_sub(1) {
                Some(base) => format!("lexer Random extends \"layer{base}.lex\";\n"),
                None => "lexer Random;\n".to_string(),
            };
            if index == 0 && self.is_bytes {
                head += "input bytes;\n";
            }
            if index == 0 && self.has_state() {
                head += "state u32;\ntoken Tick(u32);\n";
            }
            let items = files.layer(layer, &self.style.nesting);
            files.done.insert(format!("layer{index}.lex").into(), head + &items);
        }
        files.done
    }
}

impl Display for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.files().iter().try_for_each(|(path, text)| write!(f, "// {}\n{text}", path.display()))
    }
}

/// Whether a list can say all that there is to say of a rule.
fn is_bare_word(rule: &Rule) -> bool {
    let has_clauses = rule.clauses.len() > usize::from(rule.code().is_some());
    matches!(rule.head, Head::Word(_)) && !has_clauses && rule.trailing.is_none() && !rule.adds
}

fn share_a_list(a: &Rule, b: &Rule) -> bool {
    let is_caseless = |rule: &Rule| matches!(rule.pattern, Pattern::Caseless(_));
    is_bare_word(a)
        && is_bare_word(b)
        && (a.head, is_caseless(a), a.code().map(|code| code + 1)) == (b.head, is_caseless(b), b.code())
}

impl Files<'_> {
    fn layer(&mut self, layer: &Layer, nesting: &[Block]) -> String {
        let mut text = String::new();
        if !layer.removed.is_empty() {
            _ = writeln!(text, "remove {};", layer.removed.join(", "));
        }
        for (number, pattern) in &layer.lets {
            _ = writeln!(text, "let l{number} = {};", self.printer.whole_pattern(pattern));
        }
        text + &self.blocks(&layer.rules, nesting, false) + &mem::take(&mut self.printer.lets)
    }

    /// Rules, in the blocks of `nesting` that they need. `in_group` is for a `tokens` block of the same file.
    fn blocks(&mut self, rules: &[Rule], nesting: &[Block], in_group: bool) -> String {
        let Some((&block, inner)) = nesting.split_first() else {
            let print = |rules: &[Rule]| match rules {
                [rule] if !is_bare_word(rule) => self.printer.rule(rule, in_group),
                _ => self.printer.words(rules),
            };
            return rules.chunk_by(share_a_list).map(print).collect();
        };
        let print = |rules: &[Rule]| match (block, opening(block, &rules[0])) {
            (_, None) => self.blocks(rules, inner, in_group),
            (Block::Include(_), _) => self.include(rules, inner),
            (_, Some(opening)) => {
                format!("{opening} {{\n{}}}\n", self.blocks(rules, inner, matches!(block, Block::Group)))
            }
        };
        rules.chunk_by(|a, b| opening(block, a) == opening(block, b)).map(print).collect()
    }

    /// Each included file is one folder further down, and holds the `let` items of its own rules.
    fn include(&mut self, rules: &[Rule], nesting: &[Block]) -> String {
        self.include_count += 1;
        let path = format!("parts/{}.lex", self.include_count);
        let outer_lets = mem::take(&mut self.printer.lets);
        self.folder.push("parts");
        let text = self.blocks(rules, nesting, false) + &mem::replace(&mut self.printer.lets, outer_lets);
        self.folder.pop();
        self.done.insert(self.folder.join(&path), text);
        format!("include {};\n", self.printer.quoted(&path))
    }
}

/// How the block around `rule` starts, if it needs one of this sort.
fn opening(block: Block, rule: &Rule) -> Option<String> {
    match block {
        Block::Modes => {
            (rule.modes != [0]).then(|| format!("mode {}", joined(&rule.modes, ", ", |&mode| Spec::mode_name(mode))))
        }
        Block::After => {
            let after = rule.after.as_ref()?;
            Some(format!("{}after {}", if after.negated { "not " } else { "" }, after.tokens.join(", ")))
        }
        Block::Group => rule.group.map(|group| format!("tokens g{group}")),
        Block::Include(depth) => (rule.include_depth >= depth).then(|| "include".to_string()),
    }
}
