// All the matches and rows of an input. They stay packed as numbers, and a row is unpacked when it comes into view.

import type { PackedRun, Range, Row, Sort } from "./protocol";

/** Where each of a row's numbers stands. `repairedFrom` is 0 for none, and else one more than a text's index. */
const FIELDS = { match: 0, from: 1, to: 2, line: 3, column: 4, kind: 5, text: 6, repairedFrom: 7 };
const WIDTH = Object.keys(FIELDS).length;

/** The least index below `length` that passes a test, if all later ones pass it too. `length` if there is none. */
export function firstWhere(length: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export class Run {
  readonly length: number;
  /** The indexes of the errors and warnings. */
  readonly diagnostics: number[];
  private readonly counts: Record<Sort, number> = { token: 0, error: 0, warning: 0, skip: 0, piece: 0, action: 0 };

  constructor(private readonly packed: PackedRun) {
    this.length = packed.rows.length / WIDTH;
    for (let index = 0; index < this.length; index++) this.counts[this.sort(index)]++;
    this.diagnostics = this.indexes((sort) => sort === "error" || sort === "warning");
  }

  /** Whether Rust that is not run might change some row. */
  get hasRust(): boolean {
    return this.packed.kinds.some(({ hasRust }) => hasRust);
  }

  count(sort: Sort): number {
    return this.counts[sort];
  }

  indexes(isWanted: (sort: Sort) => boolean): number[] {
    const found = [];
    for (let index = 0; index < this.length; index++) if (isWanted(this.sort(index))) found.push(index);
    return found;
  }

  row(index: number): Row {
    const { texts } = this.packed;
    return {
      ...this.kind(index),
      match: this.field(index, FIELDS.match),
      range: { from: this.field(index, FIELDS.from), to: this.field(index, FIELDS.to) },
      position: `${this.field(index, FIELDS.line)}:${this.field(index, FIELDS.column)}`,
      text: texts[this.field(index, FIELDS.text)] ?? "",
      repairedFrom: texts[this.field(index, FIELDS.repairedFrom) - 1],
    };
  }

  match(index: number): Range | undefined {
    const [from, to] = this.packed.matches.subarray(2 * index, 2 * index + 2);
    return from === undefined || to === undefined ? undefined : { from, to };
  }

  /** The match that took the character at an offset. */
  matchAt(offset: number): number | undefined {
    const index = this.firstMatchPast(offset);
    return (this.match(index)?.from ?? Infinity) <= offset ? index : undefined;
  }

  isSkip(match: number): boolean {
    for (let index = this.firstRowOf(match); index < this.firstRowOf(match + 1); index++) {
      if (this.sort(index) !== "skip") return false;
    }
    return true;
  }

  /** The rows that may cover a part of a range. */
  rowsIn({ from, to }: Range): Row[] {
    const last = this.firstMatchPast(to);
    const [start, end] = [this.firstRowOf(this.firstMatchPast(from)), this.firstRowOf(last + 1)];
    const rows = [];
    // An action may emit a million tokens for one match.
    for (let index = start; index < end; index++) {
      if (this.field(index, FIELDS.from) <= to && this.field(index, FIELDS.to) >= from) rows.push(this.row(index));
    }
    // A token that is joined from pieces has its row after theirs, which may be far below.
    if (rows.at(-1)?.sort !== "piece") return rows;
    for (let index = end; index < this.length; index++) {
      if (this.sort(index) === "token" || this.sort(index) === "skip") return [...rows, this.row(index)];
    }
    return rows;
  }

  private firstMatchPast(offset: number): number {
    const { matches } = this.packed;
    return firstWhere(matches.length / 2, (index) => (matches[2 * index + 1] ?? 0) > offset);
  }

  private firstRowOf(match: number): number {
    return firstWhere(this.length, (index) => this.field(index, FIELDS.match) >= match);
  }

  private sort(index: number): Sort {
    return this.kind(index).sort;
  }

  private kind(index: number): PackedRun["kinds"][number] {
    const kind = this.packed.kinds[this.field(index, FIELDS.kind)];
    if (!kind) throw new RangeError(`there is no row ${index}`);
    return kind;
  }

  private field(index: number, field: number): number {
    return this.packed.rows[index * WIDTH + field] ?? NaN;
  }
}
