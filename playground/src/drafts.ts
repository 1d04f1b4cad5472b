// The user's work, kept in the browser. Each thing that is edited is a draft of its own, so none overwrites another.

import type { Work } from "./protocol";
import { type Area, keys, read, remove, write } from "./storage";

export interface Draft extends Work {
  id: string;
  /** When it was last edited. */
  time: number;
}

/** How much of a draft the browser has taken: all, all until the tab closes, or less. */
export type Kept = "lasting" | "tab" | "no";

const AREAS: Area[] = ["sessionStorage", "localStorage"];
const PREFIX = "draft.";

/** What the storage has refused still lasts as long as the page. */
const refused = new Map<string, Draft>();

export function newId(): string {
  return Date.now().toString(36) + Math.random().toString(36).slice(2, 8);
}

function stored(area: Area, id: string): Draft | undefined {
  try {
    const { spec, input, time } = JSON.parse(read(area, PREFIX + id) ?? "") as Partial<Record<keyof Draft, unknown>>;
    if (typeof spec === "string" && typeof input === "string" && typeof time === "number") {
      return { id, spec, input, time };
    }
  } catch {
    // What is missing or damaged is no draft.
  }
  return undefined;
}

function latestFirst(drafts: (Draft | undefined)[]): Draft[] {
  return drafts.filter((draft) => draft !== undefined).sort((one, other) => other.time - one.time);
}

export function findDraft(id: string): Draft | undefined {
  return latestFirst([refused.get(id), ...AREAS.map((area) => stored(area, id))])[0];
}

/** The latest first. */
export function allDrafts(): Draft[] {
  const names = AREAS.flatMap(keys).filter((key) => key.startsWith(PREFIX));
  const ids = new Set([...refused.keys(), ...names.map((key) => key.slice(PREFIX.length))]);
  return latestFirst([...ids].map(findDraft));
}

export function keepDraft(draft: Draft): void {
  const [key, text] = [PREFIX + draft.id, JSON.stringify(draft)];
  refused.delete(draft.id);
  remove("sessionStorage", key);
  if (write("localStorage", key, text)) return;
  // The spec is small, and the hardest part to write again. It is dated earlier, so that a whole copy wins.
  write("localStorage", key, JSON.stringify({ ...draft, input: "", time: draft.time - 1 }));
  if (!write("sessionStorage", key, text)) refused.set(draft.id, draft);
}

export function howKept(id: string): Kept {
  if (refused.has(id)) return "no";
  return read("sessionStorage", PREFIX + id) === null ? "lasting" : "tab";
}

export function deleteDraft(id: string): void {
  refused.delete(id);
  for (const area of AREAS) remove(area, PREFIX + id);
}
