import { byId } from "../dom";

/** Says something above the panes, until the next notice. The empty text hides it. */
export function notify(text: string): void {
  byId("notice").textContent = text;
}

export function notifyFailure(error: unknown): void {
  notify(`The playground failed on this spec and input, and will try again at the next edit. ${String(error)}`);
}
