//! Tokens as a table. Rows are written as they come, so the widths depend only on the spec.

use lexgen_runtime::Position;

use super::buffer::{Buffer, NUMBER, Number, Piece, printable_except};
use crate::lexer::Kind;
use crate::lexer::wire::Record;
use crate::terminal::{self, BOLD, CYAN, DIM, paint};

static PLAIN: [bool; 256] = printable_except(b"\\");
const LINE_WIDTH: usize = 5;
const COLUMN_WIDTH: usize = 4;
/// A longer name pushes its own rows out of line, and not all the others to the right.
const WIDEST_KIND: usize = 24;

pub struct Table {
    header: String,
    /// The escape code that dims the position, if there is colour.
    dim: Piece,
    /// For each kind, the cells between the position and the text.
    kinds: Vec<Piece>,
    files: usize,
    is_text: bool,
}

impl Table {
    pub fn new(kinds: &[Kind], is_text: bool) -> Self {
        let width = kinds.iter().map(|kind| kind.name.chars().count()).max().unwrap_or(0).clamp(4, WIDEST_KIND);
        let has_codes = kinds.iter().any(|kind| kind.code.is_some());
        let cells = |name: &str, code: &str| {
            if has_codes { format!(" {name:width$} {code:>4}  ") } else { format!(" {name:width$}  ") }
        };
        let dim = terminal::style(DIM);
        let row = |kind: &Kind| {
            let cells = cells(&kind.name, &kind.code.map(|code| code.to_string()).unwrap_or_default());
            Piece::new(format!("{dim:#}{}", paint(CYAN, cells)).as_bytes())
        };
        Self {
            header: paint(
                BOLD,
                format!("{:>LINE_WIDTH$}:{:COLUMN_WIDTH$}{}text", "line", "col", cells("kind", "code")),
            ),
            kinds: kinds.iter().map(row).collect(),
            dim: Piece::new(dim.to_string().as_bytes()),
            files: 0,
            is_text,
        }
    }

    /// `name` is given if there are several files.
    pub fn start_file(&mut self, out: &mut Buffer, name: Option<&str>) {
        let gap = if self.files > 0 { "\n" } else { "" };
        let title = name.map(|name| paint(BOLD, terminal::escaped(name)) + "\n").unwrap_or_default();
        out.push(format!("{gap}{title}{}\n", self.header).as_bytes());
        self.files += 1;
    }

    #[inline]
    pub fn token(&self, out: &mut Buffer, record: Record<'_>, at: Position) {
        let (line, column) = (Number::new(at.line), Number::new(at.column));
        let kind = &self.kinds[record.tag];
        let mut row = out.row(self.dim.len() + 2 * NUMBER + kind.len() + record.text.len() + 1);
        row.piece(&self.dim);
        row.blanks(LINE_WIDTH.saturating_sub(at.line.ilog10() as usize + 1));
        row.number(line);
        row.bytes(b":");
        let start = row.len();
        row.number(column);
        row.blanks(COLUMN_WIDTH.saturating_sub(row.len() - start));
        row.piece(kind);
        if row.plain(record.text, &PLAIN) {
            return row.bytes(b"\n");
        }
        drop(row);
        let text =
            if self.is_text { String::from_utf8_lossy(record.text) } else { terminal::unambiguous(record.text).into() };
        out.push((terminal::escaped(&text) + "\n").as_bytes());
    }
}
