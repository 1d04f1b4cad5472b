// Keeps the work in the editors as a draft and in the address, and opens what an entry of the history holds.
//
// A fragment takes time to compress, so it can lag behind the editors. A draft is written at once when the page is
// left. So each entry of the history names its draft, and the draft counts before the fragment.

import { type Draft, allDrafts, deleteDraft, findDraft, howKept, keepDraft, newId } from "./drafts";
import { fromFragment, toFragment } from "./link";
import { type Example, type Work, isSameWork } from "./protocol";
import { notify, warnOfStorage } from "./views/notice";

/** How long after the last edit the work is saved, in milliseconds. Browsers limit how often an address may change. */
const SAVE_DELAY = 400;
/** The fragment for work that no link can hold. */
const NO_LINK = "#draft";

/** The state of an entry of the history. */
type Entry = Pick<Draft, "id" | "time">;

export interface Editors {
  readonly work: Work;
  load: (work: Work) => void;
}

export class Keeper {
  /** The draft in the editors. An example or a link is none until it is edited. */
  private entry: Entry | undefined;
  /** Set while there are edits to save. */
  private timer: number | undefined;
  /** Counts edits and moves in the history, so that a slow step can tell that it is out of date. */
  private version = 0;
  /** The drafts whose last edits are in no address. */
  private readonly unlinked = new Set<string>();

  constructor(
    private readonly editors: Editors,
    private readonly examples: Example[],
    private readonly onChange: (draft: string | undefined) => void,
  ) {
    addEventListener("popstate", () => void this.openAddress());
    addEventListener("pagehide", () => this.store());
    document.addEventListener("visibilitychange", () => document.hidden && void this.save());
    addEventListener("beforeunload", (event) => {
      this.store();
      if ([...this.unlinked].some((id) => howKept(id) === "no")) event.preventDefault();
    });
  }

  edited(): void {
    this.version++;
    // If another tab has changed this draft, each keeps its own.
    const isForked = this.timer === undefined && this.entry && (findDraft(this.entry.id)?.time ?? 0) > this.entry.time;
    if (!this.entry || isForked) {
      this.entry = { id: newId(), time: 0 };
      history.replaceState(this.entry, "");
    }
    this.unlinked.add(this.entry.id);
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => void this.save(), SAVE_DELAY);
  }

  /** Brings the draft and the address up to date. Returns a link to the work, unless that would be too long. */
  async save(): Promise<string | undefined> {
    this.store();
    const { version, editors } = this;
    const { work } = editors;
    const example = this.examples.find((it) => isSameWork(it, work));
    const fragment = await toFragment(work, example);
    if (version === this.version && this.entry) {
      history.replaceState(this.entry, "", fragment ?? NO_LINK);
      if (fragment) this.unlinked.delete(this.entry.id);
      warnOfStorage(howKept(this.entry.id), fragment !== undefined);
    }
    return fragment && new URL(fragment, location.href).href;
  }

  /** Opens a draft, or work that has none, in a new entry of the history. So Back returns to the work before it. */
  async open(work: Work | Draft): Promise<void> {
    await this.save();
    const example = this.examples.find((it) => it === work);
    const fragment = await toFragment(work, example);
    this.store();
    history.pushState(null, "", fragment ?? NO_LINK);
    if ("id" in work) this.resume(work);
    else this.show(work, undefined);
  }

  /** Deletes the draft in the editors from the browser. They keep its text, and an edit makes a draft again. */
  forget(): void {
    this.store();
    if (this.entry) deleteDraft(this.entry.id);
    this.entry = undefined;
    history.replaceState(null, "");
    warnOfStorage("lasting", true);
    this.onChange(undefined);
  }

  async openAddress(): Promise<void> {
    this.store();
    const version = ++this.version;
    const entry = history.state as Entry | null;
    const draft = entry ? findDraft(entry.id) : undefined;
    if (entry && draft && draft.time >= entry.time) return this.resume(draft);
    const linked = await fromFragment(location.hash, this.examples);
    if (version !== this.version) return;
    if (linked) {
      const same = allDrafts().find((it) => isSameWork(it, linked));
      return same && !("name" in linked) ? this.resume(same) : this.show(linked, undefined);
    }
    const latest = draft ?? allDrafts()[0];
    if (!location.hash && latest) return this.resume(latest);
    const fallback = draft ?? this.examples[0];
    if (fallback) this.show(fallback, undefined);
    // A damaged link stays in the address bar until the next edit, so that it can be mended.
    if (location.hash === NO_LINK)
      notify("This work was too long for a link, and this browser does not have all of it.");
    else if (location.hash)
      notify("This link is damaged or too large, so it could not be opened. Was all of it copied?");
  }

  private resume(draft: Draft): void {
    this.show(draft, { id: draft.id, time: draft.time });
    history.replaceState(this.entry, "");
    void this.save();
  }

  private show(work: Work, entry: Entry | undefined): void {
    this.version++;
    this.entry = entry;
    notify("");
    warnOfStorage("lasting", true);
    this.editors.load(work);
    this.onChange(entry?.id);
  }

  /** Writes any edits to the draft, at once. */
  private store(): void {
    if (this.timer === undefined || !this.entry) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.entry = { id: this.entry.id, time: Math.max(Date.now(), this.entry.time + 2) };
    keepDraft({ ...this.editors.work, ...this.entry });
    this.onChange(this.entry.id);
  }
}
