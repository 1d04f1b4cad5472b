//! Leads from generated source back to the spec, by the comment that ends each line of the spec's Rust.

use lexgen::internal::{Location, Sources};

/// A line of the spec's Rust.
pub struct Line<'a> {
    /// In the generated source, from 1.
    pub number: usize,
    /// Where the code starts in the generated source.
    pub start: usize,
    /// The same code in the spec.
    pub at: Location,
    /// The comment: `calc.lex:12`.
    pub place: &'a str,
}

pub fn lines<'a>(source: &'a str, sources: &Sources) -> Vec<Line<'a>> {
    // Each file's name as the comments have it, and the places of its lines.
    let files: Vec<(String, Vec<Location>)> = sources
        .files()
        .map(|file| {
            let name = sources.path(file).to_string_lossy().escape_debug().to_string().replace(r"\\", r"\");
            let text = sources.text(file);
            let place = |line: &str| offset_in(text, line)..offset_in(text, line) + line.len();
            (name, text.lines().map(place).map(|at| Location { file, start: at.start, end: at.end }).collect())
        })
        .collect();
    let read = |(number, line): (usize, &'a str)| {
        let (code, place) = line.rsplit_once(" // ")?;
        let (name, spec_line) = place.rsplit_once(':')?;
        let (_, spec_lines) = files.iter().find(|(known, _)| known == name)?;
        let (code, whole) = (code.trim_start(), *spec_lines.get(spec_line.parse::<usize>().ok()?.checked_sub(1)?)?);
        let start = whole.start + sources.excerpt(whole).rfind(code)?;
        let at = Location { start, end: start + code.len(), ..whole };
        Some(Line { number, start: offset_in(source, code), at, place })
    };
    (1..).zip(source.lines()).filter_map(read).collect()
}

/// The part of the spec that a range of the generated source covers, on the first line that has any.
pub fn locate(lines: &[Line<'_>], start: usize, end: usize) -> Option<Location> {
    let len = |line: &Line<'_>| line.at.end - line.at.start;
    let line = lines.iter().find(|line| start <= line.start + len(line) && line.start <= end)?;
    let in_spec = |offset: usize| line.at.start + offset.saturating_sub(line.start).min(len(line));
    Some(Location { start: in_spec(start), end: in_spec(end), ..line.at })
}

fn offset_in(whole: &str, part: &str) -> usize {
    part.as_ptr().addr() - whole.as_ptr().addr()
}
