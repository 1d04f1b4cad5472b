import init, { Engine, complete, examples, highlight } from "../../generated/engine";
import wasm from "../../generated/engine_bg.wasm";
import type { Check, Completions, EngineApi, Example, Explanation, Highlight, Run } from "../protocol";
import { offer } from "./offer";

async function load(): Promise<EngineApi> {
  await init({ module_or_path: wasm });
  const engine = new Engine();
  return {
    examples: () => JSON.parse(examples()) as Example[],
    highlight: (spec) => JSON.parse(highlight(spec)) as Highlight[],
    complete: (spec, offset) => JSON.parse(complete(spec, offset)) as Completions,
    check: (spec) => JSON.parse(engine.check(spec)) as Check,
    run: (spec, input) => JSON.parse(engine.run(spec, input)) as Run | null,
    explain: (spec, input, match) => JSON.parse(engine.explain(spec, input, match)) as Explanation | null,
    graph: (spec, rule) => JSON.parse(engine.graph(spec, rule)) as string | null,
  };
}

offer(load());
