import { byId } from "../dom";
import type { Kept } from "../drafts";

/** Says something above the panes, until the next notice. The empty text hides it. */
export function notify(text: string): void {
  byId("notice").textContent = text;
}

/** Says how the work could be lost, for as long as that holds. */
export function warnOfStorage(kept: Kept, isInAddress: boolean): void {
  const fate = {
    tab: "so this work is kept only until the tab is closed.",
    no: isInAddress ? "so only the address holds this work." : "so a reload could lose this work.",
  };
  const advice = isInAddress ? "Copy the link to keep it." : "It is too long for a link; download the spec.";
  byId("storage").textContent =
    kept === "lasting" ? "" : `The browser's storage is full or off, ${fate[kept]} ${advice}`;
}

export function notifyFailure(error: unknown): void {
  notify(`The playground failed on this spec and input, and will try again at the next edit. ${String(error)}`);
}
