import { byId, element } from "../dom";
import type { Rule } from "../protocol";

/** A drawing shrinks to fit its pane, but no further than this. Then the pane scrolls. */
const LEAST_SCALE = 0.85;
/** Pixels for each of Graphviz's points, at most. */
const MOST_SCALE = 1.2;

/** Shows a rule's DFA. `svg` is from Graphviz, which has escaped its labels. */
export function showDrawing(rule: Rule, svg: string): void {
  const drawing = new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("svg");
  if (!drawing) throw new Error("Graphviz drew nothing");
  // They hold the names of nodes, which would show as tooltips.
  for (const title of drawing.querySelectorAll("title")) title.remove();
  const { width } = drawing.viewBox.baseVal;
  drawing.style.maxWidth = `${width * MOST_SCALE}px`;
  drawing.style.minWidth = `${width * LEAST_SCALE}px`;
  Object.assign(drawing, { role: "img", ariaLabel: `The DFA of ${rule.summary}` });
  byId("dfa-rule").textContent = rule.summary;
  byId("dfa").replaceChildren(drawing);
}

export function showNoDrawing(rule?: Rule): void {
  const hint = rule ? "This DFA is too large to draw here." : "Choose a token, or a rule in the spec, to see its DFA.";
  byId("dfa-rule").textContent = rule?.summary ?? "";
  byId("dfa").replaceChildren(element("p", "hint", hint));
}
