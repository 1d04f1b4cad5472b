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

export function isSameWork(one: Work, other: Work): boolean {
  return one.spec === other.spec && one.input === other.input;
}

/** The most units of input that are lexed. More could use up the memory of the page. */
export const LONGEST_INPUT = 10_000_000;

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
  /** The items one a line, marked where they are not as expected. */
  difference: string | null;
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

export type Sort = "token" | "error" | "warning" | "skip" | "piece" | "action";

/** What many rows have in common. */
export interface RowKind {
  sort: Sort;
  name: string;
  colour: string;
  /** Whether its rule has Rust that is not run. */
  hasRust: boolean;
}

/** Something that a match yields, or a match that yields no token. */
export interface Row extends RowKind {
  /** The index of the match. */
  match: number;
  range: Range;
  position: string;
  text: string;
  /** For a token that comes with a diagnostic, what the input had in place of its text. */
  repairedFrom?: string;
}

/** An input's matches and rows, which `run.ts` unpacks. */
export interface PackedRun {
  matches: Uint32Array;
  rows: Uint32Array;
  kinds: RowKind[];
  texts: string[];
}

export interface Decoded {
  /** `null` for a binary file. */
  text: string | null;
  /** Errors and warnings about the encoding. */
  doubts: string[];
}

export interface CrateFile {
  path: string;
  text: string;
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
  starter: () => Work;
  handout: (spec: string) => CrateFile[];
  decode: (spec: string, file: Uint8Array) => Decoded;
  highlight: (spec: string) => Highlight[];
  complete: (spec: string, offset: number) => Completions;
  check: (spec: string) => Check;
  run: (spec: string, input: string) => PackedRun | null;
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
