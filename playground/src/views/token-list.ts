import { byId, counted, element } from "../dom";
import type { Row, Sort } from "../protocol";
import { type Run, firstWhere } from "../run";

/** In pixels, as in the style sheet. */
const ROW_HEIGHT = 24;
/** Rows that are drawn beyond each edge. */
const MARGIN = 10;
/** Browsers make no element much taller than this. In a longer list, a pixel of scrolling stands for several. */
const TALLEST = 8_000_000;

/** The list of tokens and diagnostics. Only the rows in sight are elements, so it may be long. */
export class TokenList {
  private readonly list = byId("tokens");
  private readonly canvas = this.list.appendChild(element("div", "rows"));
  private readonly skips = byId("skips") as HTMLInputElement;
  private readonly errors = byId("only-errors") as HTMLInputElement;
  private run: Run | undefined;
  /** The indexes of the run's rows that are listed. */
  private rows: number[] = [];
  private match: number | undefined;
  /** The row that the arrow keys move from, or -1. */
  private active = -1;

  constructor(private readonly onChoose: (match: number) => void) {
    this.canvas.role = "presentation";
    this.list.addEventListener("scroll", () => this.draw());
    this.list.addEventListener("keydown", (event) => this.press(event));
    this.list.addEventListener("click", (event) => {
      const index = Math.floor((event.clientY - this.canvas.getBoundingClientRect().top + this.shift) / ROW_HEIGHT);
      if (event.target !== this.list) this.choose(index);
    });
    for (const box of [this.skips, this.errors]) {
      box.addEventListener("change", () => {
        this.filter();
        this.select(this.match);
      });
    }
    new ResizeObserver(() => this.draw()).observe(this.list);
  }

  show(run: Run | undefined): void {
    this.run = run;
    const count = (sort: Sort): number => run?.count(sort) ?? 0;
    const diagnostics = (["error", "warning"] as const).filter(count).map((sort) => counted(count(sort), sort));
    byId("token-count").textContent = run ? [counted(count("token"), "token"), ...diagnostics].join(", ") : "";
    byId("token-note").textContent = run?.hasRust ? "Rust is not run, so marked rows may differ." : "";
    this.filter();
    this.draw();
  }

  /** Marks the rows of a match, and scrolls to them. */
  select(match: number | undefined): void {
    this.match = match;
    if (this.row(this.active)?.match !== match) {
      const last = firstWhere(this.rows.length, (index) => (this.row(index)?.match ?? 0) > (match ?? -1)) - 1;
      this.active = this.row(last)?.match === match ? last : -1;
    }
    if (this.active >= 0) {
      const top = this.active * ROW_HEIGHT;
      const least = top + 2 * ROW_HEIGHT - this.list.clientHeight;
      const wanted = Math.min(Math.max(this.list.scrollTop + this.shift, least), top - ROW_HEIGHT);
      this.list.scrollTop = wanted / this.scale;
    }
    this.draw();
  }

  /** How many pixels of rows pass for each that the list is scrolled. */
  private get scale(): number {
    const { clientHeight } = this.list;
    return Math.max(1, (this.rows.length * ROW_HEIGHT - clientHeight) / (TALLEST - clientHeight));
  }

  /** How far the rows are drawn above their true places. */
  private get shift(): number {
    return Math.round(this.list.scrollTop * (this.scale - 1));
  }

  private row(index: number): Row | undefined {
    const found = this.rows[index];
    return found === undefined ? undefined : this.run?.row(found);
  }

  private filter(): void {
    const { run, errors, skips } = this;
    const isListed = (sort: Sort): boolean => skips.checked || (sort !== "skip" && sort !== "piece");
    this.rows = (errors.checked ? run?.diagnostics : run?.indexes(isListed)) ?? [];
    this.canvas.style.height = `${Math.min(this.rows.length * ROW_HEIGHT, TALLEST)}px`;
  }

  private choose(index: number): void {
    this.active = Math.max(0, Math.min(index, this.rows.length - 1));
    const row = this.row(this.active);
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
    const { run, shift } = this;
    const first = Math.max(0, Math.floor((this.list.scrollTop + shift) / ROW_HEIGHT) - MARGIN);
    const count = Math.ceil(this.list.clientHeight / ROW_HEIGHT) + 2 * MARGIN;
    this.canvas.replaceChildren(
      ...this.rows
        .slice(first, first + count)
        .flatMap((row, at) => (run ? this.option(run.row(row), first + at, shift) : [])),
    );
    this.list.setAttribute("aria-activedescendant", this.active < 0 ? "" : `row-${this.active}`);
  }

  private option(row: Row, index: number, shift: number): HTMLElement {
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
    option.style.top = `${index * ROW_HEIGHT - shift}px`;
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
