// What the page asks its workers, and what they answer. Offsets count UTF-16 units.

export interface Range {
  from: number;
  to: number;
}

/** What the two editors hold. */
export interface Work {
  spec: string;
  input: string;
}

export interface Example extends Work {
  name: string;
  title: string;
  group: string;
}

export interface Highlight {
  range: Range;
  style: string;
}

export interface Completions {
  from: number;
  options: { label: string; detail: string }[];
}

export interface Problem {
  range: Range;
  severity: "error" | "warning";
  message: string;
  fixes: { title: string; range: Range; text: string }[];
}

export interface Rule {
  summary: string;
  /** Its line, with its file if that is a base. */
  place: string;
  /** `null` for a rule of a base. */
  range: Range | null;
}

export interface Test {
  range: Range;
  input: string;
  /** A test is undecided if a rule with Rust has matched. */
  verdict: "passed" | "failed" | "undecided";
}

/** A spec that compiles. */
export interface Lexer {
  name: string;
  states: number;
  rules: Rule[];
  tests: Test[];
  /** The spec's Rust, which is not run. */
  rust: Range[];
}

export interface Check {
  problems: Problem[];
  lexer: Lexer | null;
}

/** Something that a match yields, or a match that yields no token. */
export interface Row {
  /** An index into `Run.matches`. */
  match: number;
  range: Range;
  position: string;
  sort: "token" | "error" | "warning" | "skip" | "piece" | "action";
  name: string;
  text: string;
  colour: string;
  hasRust: boolean;
  /** For a token that comes with a diagnostic, what the input had in place of its text. */
  repairedFrom?: string;
}

export interface Run {
  matches: Range[];
  rows: Row[];
  /** Whether the input has more matches than these. */
  isCut: boolean;
}

export interface Reason {
  topic: string;
  /** An index into `Lexer.rules`. */
  rule: number | null;
  detail: string;
}

export interface Explanation {
  text: string;
  mode: string | null;
  outcome: string;
  reasons: Reason[];
}

/** The functions of the engine's worker. `engine/src/lib.rs` describes them. */
export interface EngineApi {
  examples: () => Example[];
  highlight: (spec: string) => Highlight[];
  complete: (spec: string, offset: number) => Completions;
  check: (spec: string) => Check;
  run: (spec: string, input: string) => Run | null;
  explain: (spec: string, input: string, match: number) => Explanation | null;
  graph: (spec: string, rule: number) => string | null;
}

export interface GraphvizApi {
  /** Lays out a graph, and returns it as SVG. */
  draw: (dot: string) => string;
}

/** An object of functions, as a worker offers them. */
export type Api<T> = Record<keyof T, (...parameters: never[]) => unknown>;

export interface Call<T> {
  name: keyof T;
  parameters: never[];
}

/** Each call gets one reply, in order. */
export type Reply = { value: unknown } | { failure: string };
