//! Errors and warnings about a spec, and how they are shown.

use std::fmt;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use lexgen_runtime::escape::{escaped, escaped_except};

use crate::limits;
use crate::source::{Location, Sources};

/// An error or a warning about a spec.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    /// What is wrong.
    pub message: String,
    /// Where; `None` if a file could not be read at all.
    pub at: Option<Location>,
    /// For a warning, the name that silences it.
    pub lint: Option<&'static str>,
    /// Whether the spec compiles despite it.
    pub is_warning: bool,
    /// A second place that bears on it, with a label.
    pub related: Option<(Location, String)>,
    /// What to write instead, in words.
    pub help: Option<String>,
    /// An edit that mends it: the text to replace, and what to put there.
    pub fix: Option<(Location, String)>,
}

impl Problem {
    /// An error with no help yet.
    pub fn error(at: impl Into<Option<Location>>, message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            at: at.into(),
            lint: None,
            is_warning: false,
            related: None,
            help: None,
            fix: None,
        }
    }

    pub(crate) fn warning(at: impl Into<Option<Location>>, message: impl Into<String>) -> Self {
        Self { is_warning: true, ..Self::error(at, message) }
    }

    /// Says what to write instead.
    #[must_use]
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Points at a second place.
    pub(crate) fn related(self, at: Location, label: impl Into<String>) -> Self {
        Self { related: Some((at, label.into())), ..self }
    }

    /// Offers to replace the text at the problem's own place.
    pub(crate) fn replace_with(self, text: impl Into<String>) -> Self {
        Self { fix: self.at.map(|at| (at, text.into())), ..self }
    }

    /// Suggests the candidate nearest to `name`, or else gives `otherwise` as help. The problem points at `name`.
    pub(crate) fn suggest<'a>(
        self,
        name: &str,
        candidates: impl IntoIterator<Item = &'a str>,
        otherwise: &str,
    ) -> Self {
        match did_you_mean(name, candidates) {
            Some(near) => self.help(format!("did you mean `{near}`?")).replace_with(near),
            None => self.help(otherwise),
        }
    }

    fn render(&self, sources: &Sources, renderer: &Renderer) -> String {
        let level = if self.is_warning { Level::WARNING } else { Level::ERROR };
        let mut group = Group::with_title(level.primary_title(escaped(&self.message)));
        let primary = self.at.map(|at| (at, AnnotationKind::Primary, "".into()));
        let related = self.related.as_ref().map(|(at, label)| (*at, AnnotationKind::Context, escaped(label)));
        for (at, kind, label) in primary.into_iter().chain(related) {
            let lines = sources.lines_around(at);
            let shown = |end| {
                let text = sources.excerpt(Location { end, ..lines }).replace("\r\n", "\n").replace('\r', "\n");
                escaped_except(&text, &['\t', '\n']).into_owned()
            };
            let annotation = kind.span(shown(at.start).len()..shown(at.end).len());
            group = group.element(
                Snippet::source(shown(lines.end))
                    .line_start(sources.line(at))
                    .path(escaped(&sources.path(at.file).to_string_lossy()).into_owned())
                    .annotation(annotation.label((!label.is_empty()).then_some(label))),
            );
        }
        group = group.elements(self.help.iter().map(|help| Level::HELP.message(escaped(help))));
        group = group.elements(
            self.lint.map(|lint| Level::NOTE.message(format!("`#[allow({lint})]` before the item silences this"))),
        );
        renderer.render(&[group])
    }
}

/// The candidate that `name` is most likely a misspelling of.
pub fn did_you_mean<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST: usize = 64;
    let (name, slack) = (name.to_lowercase(), name.len().div_ceil(3));
    candidates
        .into_iter()
        .filter(|candidate| name.len() <= LONGEST && candidate.len().abs_diff(name.len()) <= slack)
        .map(|candidate| (strsim::osa_distance(&name, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= slack && distance < name.len())
        .min()
        .map(|(_, candidate)| candidate)
}

/// The errors found so far, each once and up to a limit.
#[derive(Clone, Debug, Default)]
pub(crate) struct Problems(Vec<Problem>);

impl Problems {
    pub fn push(&mut self, problem: Problem) {
        if !self.is_full() && !self.0.contains(&problem) {
            self.0.push(problem);
        }
    }

    /// Keeps a result's error, and returns its value.
    pub fn take<T>(&mut self, result: Result<T, Problem>) -> Option<T> {
        result.map_err(|problem| self.push(problem)).ok()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_full(&self) -> bool {
        self.0.len() >= limits::PROBLEMS
    }

    pub fn into_sorted(mut self) -> Vec<Problem> {
        self.0.sort_by_key(|problem| problem.at);
        self.0
    }
}

/// Errors or warnings, with the text that they point into. `Display` renders them without colour.
#[derive(Clone, Debug)]
pub struct Report {
    /// The problems, in source order.
    pub problems: Vec<Problem>,
    /// The files that were read.
    pub sources: Sources,
}

impl Report {
    /// Each problem in the style of rustc, with no final line end.
    pub fn rendered(&self, colour: bool) -> impl Iterator<Item = String> {
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        self.problems.iter().map(move |problem| problem.render(&self.sources, &renderer))
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.rendered(false).try_for_each(|problem| writeln!(f, "{problem}\n"))
    }
}
