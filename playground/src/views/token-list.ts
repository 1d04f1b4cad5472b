import { byId, counted, element } from "../dom";
import type { Row, Run } from "../protocol";

/** In pixels, as in the style sheet. */
const ROW_HEIGHT = 24;
/** Rows that are drawn beyond each edge. */
const MARGIN = 10;

/** The list of tokens and diagnostics. Only the rows in sight are elements, so it may be long. */
export class TokenList {
  private readonly list = byId("tokens");
  private readonly canvas = this.list.appendChild(element("div", "rows"));
  private readonly skips = byId("skips") as HTMLInputElement;
  private all: Row[] = [];
  private rows: Row[] = [];
  private match: number | undefined;
  /** The row that the arrow keys move from, or -1. */
  private active = -1;

  constructor(private readonly onChoose: (match: number) => void) {
    this.canvas.role = "presentation";
    this.list.addEventListener("scroll", () => this.draw());
    this.list.addEventListener("keydown", (event) => this.press(event));
    this.list.addEventListener("click", (event) => {
      const index = Math.floor((event.clientY - this.canvas.getBoundingClientRect().top) / ROW_HEIGHT);
      if (event.target !== this.list) this.choose(index);
    });
    this.skips.addEventListener("change", () => {
      this.filter();
      this.select(this.match);
    });
    new ResizeObserver(() => this.draw()).observe(this.list);
  }

  show(run: Run | undefined): void {
    this.all = run?.rows ?? [];
    const count = (sort: Row["sort"]): number => this.all.filter((row) => row.sort === sort).length;
    const diagnostics = (["error", "warning"] as const).filter(count).map((sort) => counted(count(sort), sort));
    byId("token-count").textContent = run ? [counted(count("token"), "token"), ...diagnostics].join(", ") : "";
    const notes = [
      this.all.some((row) => row.hasRust) && "Rust is not run, so marked rows may differ.",
      run?.isCut && `Only the first ${run.matches.length.toLocaleString("en")} matches are shown.`,
    ];
    byId("token-note").textContent = notes.filter(Boolean).join(" ");
    this.filter();
    this.draw();
  }

  /** Marks the rows of a match, and scrolls to them. */
  select(match: number | undefined): void {
    this.match = match;
    if (this.rows[this.active]?.match !== match) this.active = this.rows.findLastIndex((row) => row.match === match);
    if (this.active >= 0) {
      const top = this.active * ROW_HEIGHT;
      const least = top + 2 * ROW_HEIGHT - this.list.clientHeight;
      this.list.scrollTop = Math.min(Math.max(this.list.scrollTop, least), top - ROW_HEIGHT);
    }
    this.draw();
  }

  private filter(): void {
    this.rows = this.all.filter(({ sort }) => this.skips.checked || (sort !== "skip" && sort !== "piece"));
    this.canvas.style.height = `${this.rows.length * ROW_HEIGHT}px`;
  }

  private choose(index: number): void {
    this.active = Math.max(0, Math.min(index, this.rows.length - 1));
    const row = this.rows[this.active];
    if (row) this.onChoose(row.match);
  }

  private press(event: KeyboardEvent): void {
    const page = Math.floor(this.list.clientHeight / ROW_HEIGHT);
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: Infinity,
      Home: -Infinity,
    };
    const step = steps[event.key];
    if (step === undefined) return;
    event.preventDefault();
    this.choose(this.active + step);
  }

  private draw(): void {
    const first = Math.max(0, Math.floor(this.list.scrollTop / ROW_HEIGHT) - MARGIN);
    const count = Math.ceil(this.list.clientHeight / ROW_HEIGHT) + 2 * MARGIN;
    this.canvas.replaceChildren(
      ...this.rows.slice(first, first + count).map((row, at) => this.option(row, first + at)),
    );
    this.list.setAttribute("aria-activedescendant", this.active < 0 ? "" : `row-${this.active}`);
  }

  private option(row: Row, index: number): HTMLElement {
    const text = element("span", "text", row.text);
    if (row.repairedFrom !== undefined) text.append(element("span", "was", ` was ${row.repairedFrom}`));
    const option = element(
      "div",
      `row ${row.sort}`,
      element("span", "position", row.position),
      element("span", `name ${row.colour}`, row.name),
      text,
    );
    if (row.hasRust) option.append(element("span", "badge", "Rust"));
    option.style.top = `${index * ROW_HEIGHT}px`;
    return Object.assign(option, {
      id: `row-${index}`,
      role: "option",
      title: text.textContent,
      ariaSelected: String(row.match === this.match),
      ariaPosInSet: String(index + 1),
      ariaSetSize: String(this.rows.length),
    });
  }
}
