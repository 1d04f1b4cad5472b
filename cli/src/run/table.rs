//! Tokens as a table. Rows are written as they come, so the widths depend only on the spec.

use lexgen_runtime::Position;

use crate::lexer::Kind;
use crate::lexer::wire::Record;
use crate::terminal::{self, BOLD, CYAN, DIM, paint};

const LINE_WIDTH: usize = 5;
const COLUMN_WIDTH: usize = 4;
/// A longer name pushes its own rows out of line, and not all the others to the right.
const WIDEST_KIND: usize = 24;

pub struct Table {
    header: String,
    /// For each kind, the cells between position and text.
    kinds: Vec<String>,
    /// What goes before the position, and after it.
    dim: [String; 2],
    files: usize,
}

impl Table {
    pub fn new(kinds: &[Kind]) -> Self {
        let width = kinds.iter().map(|kind| kind.name.chars().count()).max().unwrap_or(0).clamp(4, WIDEST_KIND);
        let has_codes = kinds.iter().any(|kind| kind.code.is_some());
        let cells = |name: &str, code: &str| {
            if has_codes { format!(" {name:width$} {code:>4}  ") } else { format!(" {name:width$}  ") }
        };
        let row =
            |kind: &Kind| paint(CYAN, cells(&kind.name, &kind.code.map(|code| code.to_string()).unwrap_or_default()));
        let dim = terminal::style(DIM);
        Self {
            header: paint(
                BOLD,
                format!("{:>LINE_WIDTH$}:{:COLUMN_WIDTH$}{}text", "line", "col", cells("kind", "code")),
            ),
            kinds: kinds.iter().map(row).collect(),
            dim: [format!("{dim}"), format!("{dim:#}")],
            files: 0,
        }
    }

    /// `name` is given if there are several files.
    pub fn start_file(&mut self, out: &mut Vec<u8>, name: Option<&str>) {
        let gap = if self.files > 0 { "\n" } else { "" };
        let title = name.map(|name| paint(BOLD, terminal::escaped(name)) + "\n").unwrap_or_default();
        out.extend_from_slice(format!("{gap}{title}{}\n", self.header).as_bytes());
        self.files += 1;
    }

    pub fn token(&self, out: &mut Vec<u8>, record: Record<'_>, at: Position) {
        let (mut line, mut column) = (itoa::Buffer::new(), itoa::Buffer::new());
        let (line, column) = (line.format(at.line), column.format(at.column));
        let padding = |cell: &str, width: usize| &"        "[..width.saturating_sub(cell.len())];
        let text = String::from_utf8_lossy(record.text);
        let position =
            [&self.dim[0], padding(line, LINE_WIDTH), line, ":", column, padding(column, COLUMN_WIDTH), &self.dim[1]];
        for part in position.into_iter().chain([&*self.kinds[record.tag], &terminal::escaped(&text), "\n"]) {
            out.extend_from_slice(part.as_bytes());
        }
    }
}
