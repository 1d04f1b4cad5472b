import { button, byId, counted, element } from "../dom";
import type { Check, Problem, Range, Test } from "../protocol";
import type { Editor } from "./editor";

const SIGNS = { passed: "✓", failed: "✗", undecided: "?", error: "✗", warning: "!" };
/** A spec may have thousands of tests. All are counted, and the failures come first. */
const MOST_LISTED = 200;

/** Shows a spec's size, its problems and its tests. Each is a button that leads to its place. */
export function showFindings({ problems, lexer }: Check, spec: Editor): void {
  function item(sort: keyof typeof SIGNS, range: Range, ...children: (Node | string)[]): HTMLElement {
    const sign = Object.assign(element("span", `sign ${sort}`, SIGNS[sort]), { role: "img", ariaLabel: sort });
    return element(
      "li",
      "",
      button(
        "finding",
        () => spec.goTo(range.from),
        sign,
        element("span", "place", `line ${spec.lineAt(range.from)}`),
        ...children,
      ),
    );
  }
  const problem = ({ severity, range, message }: Problem): HTMLElement =>
    item(severity, range, element("span", "message", message));
  const test = ({ verdict, range, input, difference }: Test): HTMLElement =>
    item(
      verdict,
      range,
      verdict === "failed"
        ? element("span", "message", `${input} fails ${difference?.trimEnd() ?? ""}`)
        : element("span", "code", input),
      verdict === "undecided" ? element("span", "badge", "Rust") : "",
    );

  const tests = lexer?.tests ?? [];
  const failed = tests.filter(({ verdict }) => verdict === "failed").slice(0, MOST_LISTED);
  const listed = tests.filter(({ verdict }) => verdict !== "failed").slice(0, MOST_LISTED);
  // A failed test is a problem too, but one that does not give its input.
  const others = problems.filter(
    (it) => it.severity !== "error" || !failed.some(({ range }) => range.from === it.range.from),
  );
  const hint = element("li", "hint", 'Add a test to the spec, as in: test "if x" => If Name("x");');
  const items = [...failed.map(test), ...others.map(problem), ...listed.map(test)];
  byId("findings").replaceChildren(...(items.length > 0 ? items : [hint]));
  byId("findings-title").textContent = lexer ? "Tests" : "Problems";
  byId("findings-count").textContent = lexer ? tally(tests, problems) : "";
  const status = byId("spec-status");
  status.classList.toggle("error", !lexer);
  status.textContent = lexer
    ? `${lexer.name}: ${counted(lexer.rules.length, "rule")}, ${counted(lexer.states, "DFA state")}`
    : counted(problems.filter(({ severity }) => severity === "error").length, "error");
}

function tally(tests: Test[], problems: Problem[]): string {
  const words = { passed: "passed", failed: "failed", undecided: "undecided, since Rust is not run" };
  const parts = Object.entries(words).map(([wanted, word]) => {
    const count = tests.filter(({ verdict }) => verdict === wanted).length;
    return count > 0 ? `${count} ${word}` : "";
  });
  const warnings = problems.filter(({ severity }) => severity === "warning").length;
  return [...parts, warnings > 0 ? counted(warnings, "warning") : ""].filter(Boolean).join(", ");
}
