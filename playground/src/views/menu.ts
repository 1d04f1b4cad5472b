import { type Draft, allDrafts, findDraft } from "../drafts";
import { byId } from "../dom";
import { type Example, type Work, isSameWork } from "../protocol";

function lexerName({ spec }: Work): string {
  return /^[ \t]*lexer\s+(\w{1,40})/m.exec(spec)?.[1] ?? "Unnamed";
}

function group(label: string, options: HTMLOptionElement[]): HTMLOptGroupElement {
  const made = Object.assign(document.createElement("optgroup"), { label });
  made.append(...options);
  return made;
}

/** The menu of the user's drafts and of the examples. */
export class Menu {
  private readonly select = byId("examples") as HTMLSelectElement;
  private readonly yours = group("Yours", []);
  /** The draft that "Your own" opens. Without one, it opens the starter. */
  private own: string | undefined;

  constructor(
    private readonly examples: Example[],
    private readonly starter: Work,
    onChoose: (work: Work | Draft) => void,
  ) {
    this.select.replaceChildren(this.yours);
    for (const label of new Set(examples.map((it) => it.group))) {
      const options = examples.filter((it) => it.group === label).map(({ title, name }) => new Option(title, name));
      this.select.append(group(label, options));
    }
    this.select.addEventListener("change", () => {
      const { value } = this.select;
      const draft = findDraft(value === "own" ? (this.own ?? "") : value);
      onChoose(examples.find(({ name }) => name === value) ?? draft ?? starter);
    });
  }

  /** Lists the drafts, and selects what the editors hold. */
  show(work: Work, current: string | undefined): void {
    const drafts = allDrafts();
    const bundled = new Set(this.examples.map(lexerName));
    // A change to an example does not take the place of a spec that the user has written.
    this.own = drafts.find((draft) => !bundled.has(lexerName(draft)))?.id;
    const option = (draft: Draft): HTMLOptionElement => {
      const time = new Date(draft.time).toLocaleString("en", { dateStyle: "medium", timeStyle: "short" });
      return new Option(`${lexerName(draft)}, edited ${time}`, draft.id);
    };
    this.yours.replaceChildren(
      new Option("Your own", "own"),
      ...drafts.filter(({ id }) => id !== this.own).map(option),
    );
    if (this.own) this.yours.append(new Option("New spec", "new"));

    const example = this.examples.find((it) => isSameWork(it, work));
    if (current) this.select.value = current === this.own ? "own" : current;
    else if (example) this.select.value = example.name;
    else if (isSameWork(work, this.starter)) this.select.value = this.own ? "new" : "own";
    else this.yours.append(Object.assign(new Option(lexerName(work), "", false, true), { hidden: true }));
  }
}
