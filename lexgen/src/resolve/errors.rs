//! Errors that several kinds of item share.

use crate::report::{Problem, Problems};
use crate::source::Location;
use crate::syntax::ast::{File, Name};

/// Whether to report `name` as unknown. Not if an item with a syntax error, or a base that could
/// not be read, may be what defines it; and not once no more errors are kept, since the search
/// for a similar name is slow.
pub fn should_report(name: &Name, files: &[File], problems: &Problems) -> bool {
    !problems.is_full() && !files.iter().any(|file| file.is_incomplete || file.unparsed_names.contains(&name.text))
}

pub fn twice(what: &str, first: Location, second: Location) -> Problem {
    Problem::error(second, format!("{what} is given twice")).related(first, "first here").help("keep one")
}

pub fn unknown_token<'a>(name: &Name, known: impl IntoIterator<Item = &'a str>) -> Problem {
    let problem = Problem::error(name.at, format!("no token is called `{}`", name.text));
    problem.suggest(&name.text, known, "check its spelling")
}
