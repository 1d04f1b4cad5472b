// The programs that the page is compared with.

import { type SpawnSyncReturns, spawnSync } from "node:child_process";
import { resolve } from "node:path";

export const CHECKOUT = resolve("..");
export const TARGET = resolve(process.env.CARGO_TARGET_DIR ?? "../target");

export function run(program: string, parameters: string[], input: string | Buffer = ""): SpawnSyncReturns<string> {
  const result = spawnSync(program, parameters, { input, encoding: "utf8", maxBuffer: 1 << 28 });
  if (result.error) throw result.error;
  return result;
}

/** Runs the command line: the one that `LEXGEN` names, or else the one that `.ci/playground` has built. */
export function lexgen(parameters: string[]): SpawnSyncReturns<string> {
  return run(process.env.LEXGEN ?? `${TARGET}/debug/lexgen`, parameters);
}

type Item = { line: number; column: number } & ({ kind: string; text: string } | { severity: string; message: string });

/** What `lexgen run` makes of a file: a position, a name and a text for each row. */
export function rowsByCommand(grammar: string, file: string): string[][] {
  const lines = lexgen(["run", grammar, file, "--format", "json"]).stdout.trim().split("\n");
  return lines.map((line) => {
    const item = JSON.parse(line) as Item;
    const [name, text] = "kind" in item ? [item.kind, item.text] : [item.severity, item.message];
    const shown = text.replaceAll("\n", "\\n").replaceAll("\r", "\\r").replaceAll("\t", "\\t");
    return [`${item.line}:${item.column}`, name, shown];
  });
}
