import init, {
  Engine,
  type Run,
  complete,
  decode,
  examples,
  handout,
  highlight,
  starter,
} from "../../generated/engine";
import wasm from "../../generated/engine_bg.wasm";
import type {
  Check,
  Completions,
  CrateFile,
  Decoded,
  EngineApi,
  Example,
  Explanation,
  Highlight,
  PackedRun,
  Work,
} from "../protocol";
import { offer } from "./offer";

function taken(run: Run | undefined): PackedRun | null {
  if (!run) return null;
  const tables = JSON.parse(run.tables) as Pick<PackedRun, "kinds" | "texts">;
  const packed = { ...tables, matches: run.matches, rows: run.rows };
  run.free();
  return packed;
}

async function load(): Promise<EngineApi> {
  await init({ module_or_path: wasm });
  const engine = new Engine();
  return {
    examples: () => JSON.parse(examples()) as Example[],
    starter: () => JSON.parse(starter()) as Work,
    handout: (spec) => JSON.parse(handout(spec)) as CrateFile[],
    decode: (spec, file) => JSON.parse(decode(spec, file)) as Decoded,
    highlight: (spec) => JSON.parse(highlight(spec)) as Highlight[],
    complete: (spec, offset) => JSON.parse(complete(spec, offset)) as Completions,
    check: (spec) => JSON.parse(engine.check(spec)) as Check,
    run: (spec, input) => taken(engine.run(spec, input)),
    explain: (spec, input, match) => JSON.parse(engine.explain(spec, input, match)) as Explanation | null,
    graph: (spec, rule) => JSON.parse(engine.graph(spec, rule)) as string | null,
  };
}

offer(load());
