import { button, byId, element } from "../dom";
import type { Explanation, Reason, Rule } from "../protocol";

/** Shows why a match came out as it did. Each rule in it is a button. */
export function showExplanation(explanation: Explanation, rules: Rule[], onChoose: (rule: number) => void): void {
  const { text, mode, outcome, reasons } = explanation;
  function line({ topic, rule: index, detail }: Reason): HTMLElement[] {
    const rule = index === null ? undefined : rules[index];
    const body = element("dd", "", element("span", "code", detail));
    if (index !== null && rule) {
      const place = element("span", "place", rule.place);
      body.prepend(button("rule", () => onChoose(index), element("span", "code", rule.summary), " ", place));
    }
    return [element("dt", `topic ${topic}`, topic), body];
  }
  const heading = element("p", "outcome", element("strong", "", text), mode ? ` in ${mode}` : "", " → ", outcome);
  byId("why").replaceChildren(heading, element("dl", "", ...reasons.flatMap(line)));
}

export function showNoExplanation(): void {
  byId("why").replaceChildren(element("p", "hint", "Choose a token, in the input or in the list, to see why it won."));
}

/** Where the panes are stacked, a click on a token in the input brings the explanation below it into view. */
export function keepExplanationInView(): void {
  const show = (): void => byId("why").parentElement?.scrollIntoView({ block: "nearest" });
  // The page must not move before the click is over.
  for (const id of ["input", "mistakes"]) byId(id).addEventListener("mouseup", () => setTimeout(show));
}
