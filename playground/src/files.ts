// Opens a file, from the button or from a drop.

import { byId } from "./dom";
import { type EngineApi, LONGEST_INPUT } from "./protocol";
import type { Remote } from "./remote";
import { notify } from "./views/notice";
import type { Workbench } from "./workbench";

export function setUpFiles(workbench: Workbench, helper: Remote<EngineApi>): void {
  /** A file replaces the input, but for a `.lex` file that is dropped on the spec. */
  async function open(file: File, editor: "spec" | "input"): Promise<string> {
    if (file.size > LONGEST_INPUT) throw new Error(`it has more than ${LONGEST_INPUT / 1e6} MB; use lexgen run`);
    const bytes = new Uint8Array(await file.arrayBuffer());
    const { text, doubts } = await helper.call("decode", editor === "input" ? workbench.work.spec : "", bytes);
    if (text === null) throw new Error(doubts.join(" "));
    workbench.replace(editor, text);
    return [`${file.name} has replaced the ${editor}.`, ...doubts].join("\n");
  }

  function take(files: FileList | null | undefined, isOnSpec: boolean): void {
    const file = files?.[0];
    if (!file) return;
    const others = files.length > 1 ? "\nOnly one file is opened at a time." : "";
    open(file, isOnSpec && file.name.endsWith(".lex") ? "spec" : "input").then(
      (report) => notify(report + others),
      (error: unknown) =>
        notify(`${file.name} was not opened: ${error instanceof Error ? error.message : String(error)}.`),
    );
  }

  const chooser = byId("file") as HTMLInputElement;
  byId("open").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => {
    take(chooser.files, false);
    // Else choosing the same file again would be no change.
    chooser.value = "";
  });

  // These come before the editors, which would splice the file in, and the browser, which would leave the page.
  function intercept(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    const isOnSpec = event.target instanceof Node && byId("spec").contains(event.target);
    if (event.type === "drop") take(event.dataTransfer.files, isOnSpec);
  }
  addEventListener("dragover", intercept, { capture: true });
  addEventListener("drop", intercept, { capture: true });
}
