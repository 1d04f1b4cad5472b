import {
  type CompletionContext,
  type CompletionResult,
  autocompletion,
  closeCompletion,
  currentCompletions,
  selectedCompletionIndex,
} from "@codemirror/autocomplete";
import { type Extension, Prec } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import type { EngineApi } from "../protocol";
import type { Remote } from "../remote";

/** Enter takes the first option only if that finishes an unfinished word. Else it is left to break the line. */
function closeUnlessWanted(view: EditorView): false {
  const { state } = view;
  const { head } = state.selection.main;
  const word = /\w*$/.exec(state.sliceDoc(Math.max(0, head - 100), head))?.[0] ?? "";
  const labels = currentCompletions(state).map(({ label }) => label);
  const isUnfinished = labels[0]?.startsWith(word) && !labels.includes(word);
  if (selectedCompletionIndex(state) === 0 && !isUnfinished) closeCompletion(view);
  return false;
}

/** Completes the words of a spec. */
export function completion(helper: Remote<EngineApi>): Extension {
  async function complete(context: CompletionContext): Promise<CompletionResult | null> {
    if (!context.explicit && !context.matchBefore(/[a-z_]\w/i)) return null;
    return { ...(await helper.call("complete", context.state.doc.toString(), context.pos)), validFor: /^\w*$/ };
  }
  return [
    Prec.highest(keymap.of([{ key: "Enter", run: closeUnlessWanted }])),
    autocompletion({ override: [complete], icons: false }),
  ];
}
