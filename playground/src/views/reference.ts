// The dialog with a short reference of the language.

import { button, byId, element } from "../dom";
import type { EngineApi, Highlight, Work } from "../protocol";
import { TOPICS, type Topic } from "../reference";
import type { Remote } from "../remote";

function coloured(spec: string, highlights: Highlight[]): HTMLElement {
  const listing = element("pre", "code");
  let end = 0;
  for (const { range, style } of highlights) {
    listing.append(spec.slice(end, range.from), element("span", `lex-${style}`, spec.slice(range.from, range.to)));
    end = range.to;
  }
  listing.append(spec.slice(end));
  return listing;
}

export async function showReference(helper: Remote<EngineApi>, onTry: (work: Work) => void): Promise<void> {
  const dialog = byId("reference") as HTMLDialogElement;
  async function figure({ title, spec, input }: Topic): Promise<HTMLElement> {
    const open = (): void => {
      dialog.close();
      onTry({ spec, input });
    };
    const caption = element("figcaption", "", element("strong", "", title), button("small", open, "Try it"));
    return element("figure", "", caption, coloured(spec, await helper.call("highlight", spec)));
  }
  byId("topics").replaceChildren(...(await Promise.all(TOPICS.map(figure))));
  dialog.showModal();
}
