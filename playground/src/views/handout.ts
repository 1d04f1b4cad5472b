// The dialog that hands out the files of a crate.

import { button, byId, element } from "../dom";
import type { CrateFile } from "../protocol";

function download({ path, text }: CrateFile): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(element("a", ""), { href, download: path.split("/").at(-1) }).click();
  // The browser reads it only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function listing(file: CrateFile): HTMLElement {
  const text = Object.assign(element("pre", "code", file.text), { tabIndex: 0 });
  async function copyText(): Promise<void> {
    try {
      await navigator.clipboard.writeText(file.text);
      copy.textContent = "Copied";
    } catch {
      getSelection()?.selectAllChildren(text);
      copy.textContent = "Selected; now copy it";
    }
  }
  const copy = button("small", () => void copyText(), "Copy");
  const save = button("small", () => download(file), "Download");
  save.ariaLabel = `Download ${file.path}`;
  const caption = element("figcaption", "", element("strong", "code", file.path), copy, save);
  return element("figure", file.path.startsWith("src/") && file.path !== "src/main.rs" ? "brief" : "", caption, text);
}

export function showHandout(files: CrateFile[]): void {
  byId("crate-files").replaceChildren(...files.map(listing));
  const isBroken = byId("spec-status").classList.contains("error");
  byId("crate-note").textContent = isBroken ? "The spec has errors, so the crate will not build yet." : "";
  (byId("crate") as HTMLDialogElement).showModal();
}
