//! Markdown tables, printed a row at a time so that a long run shows progress.

/// A table whose header has been printed.
pub struct Table {
    widths: Vec<usize>,
}

/// The width of the first column, which holds a label; the others hold figures.
const LABEL_WIDTH: usize = 40;
const FIGURE_WIDTH: usize = 9;

impl Table {
    pub fn new(caption: &str, columns: &[impl AsRef<str>]) -> Self {
        let width = |column: &str| column.chars().count().max(FIGURE_WIDTH);
        let mut widths: Vec<_> = columns.iter().map(|column| width(column.as_ref())).collect();
        widths[0] = LABEL_WIDTH;
        let rule: Vec<_> = widths[1..].iter().map(|width| "-".repeat(width - 1) + ":").collect();
        let table = Self { widths };
        println!("\n{caption}\n");
        table.row(columns[0].as_ref(), &columns[1..]);
        table.row(&"-".repeat(LABEL_WIDTH), &rule);
        table
    }

    pub fn row(&self, label: &str, figures: &[impl AsRef<str>]) {
        print!("| {label:LABEL_WIDTH$} |");
        for (figure, width) in figures.iter().zip(&self.widths[1..]) {
            print!(" {:>width$} |", figure.as_ref());
        }
        println!();
    }
}

/// A ratio as the tables show it.
pub fn ratio(ratio: f64) -> String {
    format!("{ratio:.2}×")
}

/// The geometric mean of some ratios.
pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().copied().map(f64::ln).sum::<f64>() / float(ratios.len())).exp()
}

/// A count as a float. Counts here are far below 2^52.
#[allow(clippy::cast_precision_loss)]
pub fn float(count: usize) -> f64 {
    count as f64
}
