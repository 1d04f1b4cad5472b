//! `lexgen graph`: a spec's minimal DFAs, with an edge for each character and not for each byte.

mod label;
mod write;

use std::collections::BTreeMap;

use anyhow::{Result, anyhow, bail};
use lexgen::internal::{Accept, Compiled, Keyword, Lookahead, Role, Rule, StateId, VariantId, did_you_mean};

use self::label::label;
use crate::alphabet::{self, Ranges};
use crate::args::{Graph, GraphFormat};
use crate::spec::SpecName;
use crate::terminal;
use crate::walk::{Walk, variant_name};

/// The most keywords that a drawing's note lists.
const LISTED_KEYWORDS: usize = 200;

enum Shape {
    Entry,
    State,
    Accepting,
    Note,
}

/// One mode.
struct Drawing {
    title: Option<String>,
    nodes: Vec<(Shape, String)>,
    edges: Vec<(usize, usize, String)>,
}

pub fn graph(graph: &Graph) -> Result<String> {
    let compiled = &SpecName::new(&graph.spec)?.load()?.compiled;
    let (spec, symbols) = (&compiled.spec, alphabet::symbols(&[compiled]));
    let mut drawings = Vec::new();
    for mode in modes(compiled, graph.mode.as_deref())? {
        let drawing = if let Some(wanted) = &graph.rule {
            let variants = variants(compiled, mode, wanted);
            if variants.is_empty() {
                continue;
            }
            let dfa = compiled.dfa_of(&variants).ok_or_else(|| anyhow!("the rule is too large to draw"))?;
            draw(compiled, &Walk::new(&dfa, &symbols))
        } else {
            let plan = &compiled.plan.modes[mode];
            let mut drawing = draw(compiled, &Walk::new(&plan.dfa, &symbols));
            drawing.nodes.extend((!plan.keywords.is_empty()).then(|| (Shape::Note, keyword_note(&plan.keywords))));
            drawing
        };
        drawings.push(Drawing {
            title: (spec.modes.len() > 1).then(|| format!("mode {}", spec.modes[mode].name.text)),
            ..drawing
        });
    }
    if let (Some(wanted), []) = (&graph.rule, &drawings[..]) {
        let place = graph.mode.as_ref().map_or("the spec".into(), |mode| format!("the mode `{mode}`"));
        match did_you_mean(wanted, spec.tokens.iter().map(|token| &*token.name)).filter(|near| near != wanted) {
            Some(near) => bail!("{place} has no rule for `{wanted}`; did you mean `{near}`?"),
            None => bail!(
                "{place} has no rule for `{wanted}`; --rule takes a token, a group, or the line on which a rule starts"
            ),
        }
    }
    Ok(match graph.format {
        GraphFormat::Dot => write::dot(&spec.name, &drawings),
        GraphFormat::Mermaid => write::mermaid(&drawings),
    })
}

fn modes(compiled: &Compiled, wanted: Option<&str>) -> Result<Vec<usize>> {
    let names: Vec<_> = compiled.spec.modes.iter().map(|mode| &*mode.name.text).collect();
    let Some(wanted) = wanted else { return Ok((0..names.len()).collect()) };
    match names.iter().position(|&name| name == wanted) {
        Some(mode) => Ok(vec![mode]),
        None => bail!("the spec has no mode `{wanted}`; it has `{}`", names.join("`, `")),
    }
}

/// The variants that `--rule` names in a mode.
fn variants(compiled: &Compiled, mode: usize, wanted: &str) -> Vec<VariantId> {
    let spec = &compiled.spec;
    let group = spec.groups.iter().find(|group| group.name == wanted);
    let is_wanted = |rule: &Rule| match wanted.parse::<usize>() {
        Ok(line) => !rule.at.is_inherited() && compiled.sources().line(rule.at) == line,
        Err(_) => rule.token().is_some_and(|id| {
            spec.tokens[id.index()].name == wanted || group.is_some_and(|group| group.members.contains(&id))
        }),
    };
    let rules = compiled.variants.iter().map(|variant| &spec.rules[variant.rule.index()]);
    (0..)
        .zip(rules)
        .filter(|(_, rule)| rule.modes[0].index() == mode && is_wanted(rule))
        .map(|(id, _)| VariantId(id))
        .collect()
}

fn draw(compiled: &Compiled, walk: &Walk<'_>) -> Drawing {
    let mut drawing = Drawing { title: None, nodes: Vec::new(), edges: Vec::new() };
    for (index, &state) in walk.states.iter().enumerate() {
        let accepted = accepted(compiled, walk.dfa.accept(state));
        drawing.nodes.push(if accepted.is_empty() {
            (Shape::State, index.to_string())
        } else {
            (Shape::Accepting, accepted)
        });
        let mut targets: BTreeMap<usize, Ranges> = BTreeMap::new();
        for (symbol, target) in walk.edges(state) {
            targets.entry(walk.index(target)).or_default().extend(&symbol.ranges);
        }
        drawing.edges.extend(
            targets.into_iter().map(|(target, ranges)| (index, target, label(ranges, compiled.spec.is_text()))),
        );
    }
    let entries = match walk.dfa.starts {
        [within, at_start] if within == at_start => vec![(within, "start")],
        [within, at_start] => vec![(at_start, "line start"), (within, "within a line")],
    };
    for (state, text) in entries {
        drawing.edges.extend((state != StateId::DEAD).then(|| (drawing.nodes.len(), walk.index(state), String::new())));
        drawing.nodes.push((Shape::Entry, text.into()));
    }
    drawing
}

/// What a state accepts, one rule a line, the best first.
fn accepted(compiled: &Compiled, accept: &Accept) -> String {
    let is_text = compiled.spec.is_text();
    let line = |id: VariantId| {
        let (variant, name) = (&compiled.variants[id.index()], variant_name(compiled, id));
        match (&variant.role, variant.context(&compiled.spec)) {
            (Role::Opener { close, .. }, _) => format!("{name}, nested up to {}", alphabet::quoted(close, is_text)),
            (_, Some(Lookahead::NotFollowedBy(class))) => {
                format!("{name}, not before {}", label(class.ranges.clone(), is_text))
            }
            (_, Some(Lookahead::FollowedBy(_))) => format!("{name}, less its context"),
            _ if variant.unclosed => format!("{name}, unclosed"),
            _ => name,
        }
    };
    let within: Vec<_> = accept.guarded.iter().chain(&accept.otherwise).chain(&accept.openers).copied().collect();
    let at_end = accept.at_end.filter(|id| !within.contains(id)).map(|id| line(id) + ", at eof");
    within.iter().copied().map(line).chain(at_end).collect::<Vec<_>>().join("\n")
}

fn keyword_note(keywords: &[Keyword]) -> String {
    let mut words: Vec<_> = keywords
        .iter()
        .take(LISTED_KEYWORDS)
        .map(|word| terminal::escaped(&terminal::lossless(&word.bytes)).into_owned())
        .collect();
    words.extend((keywords.len() > LISTED_KEYWORDS).then(|| "…".into()));
    let lines: Vec<_> = words.chunks(6).map(|words| words.join(" ")).collect();
    format!("{}, found by hash after a match:\n{}", terminal::counted(keywords.len(), "keyword"), lines.join("\n"))
}
