import { button, byId, element } from "../dom";
import type { Run } from "../run";

/** The list of tokens can show them all. */
const MOST_LISTED = 100;

/** Lists the input's errors and warnings under it, wherever they are. Each is a button that leads to its place. */
export function showMistakes(run: Run | undefined, onChoose: (match: number) => void): void {
  const rows = run?.diagnostics.slice(0, MOST_LISTED).map((index) => run.row(index)) ?? [];
  const items = rows.map(({ match, position, sort, text }) => {
    const parts = [element("span", "place", position), element("span", `message ${sort}`, `${sort}: ${text}`)];
    return element(
      "li",
      "",
      button("finding", () => onChoose(match), ...parts),
    );
  });
  const rest = (run?.diagnostics.length ?? 0) - rows.length;
  if (rest > 0)
    items.push(
      element("li", "hint", `${rest.toLocaleString("en")} more: tick "Only errors and warnings" to list all.`),
    );
  byId("mistakes").replaceChildren(...items);
}
