//! The throughput chart: a group of bars for each workload, a panel for each consumer.

use crate::speeds::Row;
use crate::table::float;

const LABEL_WIDTH: f64 = 200.0;
const PANEL_WIDTH: f64 = 340.0;
/// The longest bar, which leaves room for its figures.
const BAR_LENGTH: f64 = 220.0;
const BAR_HEIGHT: f64 = 12.0;
const TOP: f64 = 76.0;

/// `rows` holds, for each workload in turn, one row for each consumer.
pub fn svg(rows: &[Row]) -> String {
    let workloads: Vec<_> = rows.chunk_by(|a, b| a.workload == b.workload).collect();
    let group_height = BAR_HEIGHT * float(rows[0].speeds.len() + 1);
    let longest = rows.iter().flat_map(relative).fold(1.0, f64::max);
    let mut shapes = legend(&rows[0]);
    for (line, panels) in workloads.iter().enumerate() {
        let y = TOP + float(line) * group_height;
        let middle = y + group_height / 2.0 - 2.0;
        shapes.push(text(LABEL_WIDTH - 10.0, middle, r#"text-anchor="end""#, &panels[0].workload));
        for (panel, row) in panels.iter().enumerate() {
            let x = LABEL_WIDTH + float(panel) * PANEL_WIDTH;
            if line == 0 {
                let title = format!("{} consumer", row.consumer);
                shapes.push(text(x, TOP - 10.0, r#"font-weight="bold""#, &title));
            }
            shapes.extend(bars(row, x, y, BAR_LENGTH / longest));
        }
    }
    let width = LABEL_WIDTH + PANEL_WIDTH * float(workloads[0].len());
    let height = TOP + group_height * float(workloads.len());
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"sans-serif\" font-size=\"12\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{}\n</svg>\n",
        shapes.join("\n")
    )
}

/// The generator that bars are measured against: logos if it ran, else the first.
fn baseline(row: &Row) -> (&'static str, f64) {
    *row.speeds.iter().find(|(generator, _)| *generator == "logos").unwrap_or(&row.speeds[0])
}

fn relative(row: &Row) -> impl Iterator<Item = f64> {
    row.speeds.iter().map(|(_, speed)| speed / baseline(row).1)
}

fn legend(row: &Row) -> Vec<String> {
    let title = format!("Throughput relative to {} (longer is faster)", baseline(row).0);
    let mut shapes = vec![text(LABEL_WIDTH, 20.0, r#"font-size="15" font-weight="bold""#, &title)];
    for (index, (generator, _)) in row.speeds.iter().enumerate() {
        let x = LABEL_WIDTH + float(index) * 80.0;
        shapes.extend([bar(x, 32.0, BAR_HEIGHT, generator), text(x + 17.0, 42.0, "", generator)]);
    }
    shapes
}

fn bars(row: &Row, x: f64, top: f64, scale: f64) -> Vec<String> {
    let mut shapes = Vec::new();
    for (index, ((generator, speed), ratio)) in row.speeds.iter().zip(relative(row)).enumerate() {
        let y = top + float(index) * BAR_HEIGHT;
        let figures = format!("{ratio:.2}× · {speed:.0} MB/s");
        shapes.push(bar(x, y, ratio * scale, generator));
        shapes.push(text(x + ratio * scale + 4.0, y + 9.0, r#"font-size="10""#, &figures));
    }
    shapes
}

fn bar(x: f64, y: f64, length: f64, generator: &str) -> String {
    let colour = match generator {
        "lexgen" => "#d55e00",
        "logos" => "#0072b2",
        "re2c" => "#56b4e9",
        _ => "#999999",
    };
    let height = BAR_HEIGHT - 1.0;
    format!(r#"<rect x="{x}" y="{y}" width="{length:.1}" height="{height}" fill="{colour}"/>"#)
}

fn text(x: f64, y: f64, style: &str, content: &str) -> String {
    let content = content.replace('&', "&amp;").replace('<', "&lt;");
    format!(r#"<text x="{x:.1}" y="{y}" {style}>{content}</text>"#)
}
