// Starts the page, and ties the work to the menu of examples and to the address bar.

import engineSource from "../generated/engine.txt";
import graphvizSource from "../generated/graphviz.txt";
import { byId } from "./dom";
import { fromFragment, toFragment } from "./link";
import type { EngineApi, Example, GraphvizApi } from "./protocol";
import { Remote } from "./remote";
import { setUpTheme } from "./theme";
import { notify, notifyFailure } from "./views/notice";
import { Workbench } from "./workbench";

/** How long after the last edit the address is updated, in milliseconds. Browsers limit how often that may be. */
const SAVE_DELAY = 400;

const helper = new Remote<EngineApi>(engineSource);
const workers = {
  helper,
  compiler: new Remote<EngineApi>(engineSource),
  graphviz: new Remote<GraphvizApi>(graphvizSource),
};
const workbench = new Workbench(workers, edited);
const menu = byId("examples") as HTMLSelectElement;
let examples: Example[] = [];
let saveTimer: number | undefined;

/** The example that the editors hold, unless it has been changed. */
function currentExample(): Example | undefined {
  const { spec, input } = workbench.work;
  return examples.find((example) => example.spec === spec && example.input === input);
}

function edited(): void {
  notify("");
  menu.value = currentExample()?.name ?? "";
  clearTimeout(saveTimer);
  saveTimer = window.setTimeout(() => void save(), SAVE_DELAY);
}

/** The address always holds the work, so reloading loses nothing. */
async function save(): Promise<void> {
  clearTimeout(saveTimer);
  history.replaceState(null, "", await toFragment(workbench.work, currentExample()));
}

async function openAddress(): Promise<void> {
  clearTimeout(saveTimer);
  const work = await fromFragment(location.hash, examples);
  const isFirst = workbench.work.spec === "";
  const shown = work ?? (isFirst || !location.hash ? examples[0] : undefined);
  if (shown) workbench.load(shown);
  // A damaged link stays in the address bar until the next edit, so that it can be mended.
  clearTimeout(saveTimer);
  if (!work && location.hash)
    notify("This link is damaged or too large, so it could not be opened. Was all of it copied?");
}

/** An example gets its own entry in the history, so Back returns to the work before it. */
async function openExample(name: string): Promise<void> {
  await save();
  location.hash = `example=${name}`;
}

async function share(): Promise<void> {
  await save();
  try {
    await navigator.clipboard.writeText(location.href);
    notify("Link copied. It holds the spec and the input, and nothing was uploaded.");
  } catch {
    notify("The address bar now holds the spec and the input. Copy the link from there.");
  }
}

async function start(): Promise<void> {
  setUpTheme();
  examples = await helper.call("examples");
  for (const label of new Set(examples.map(({ group }) => group))) {
    const options = examples.filter(({ group }) => group === label).map(({ title, name }) => new Option(title, name));
    menu.appendChild(Object.assign(document.createElement("optgroup"), { label })).append(...options);
  }
  menu.addEventListener("change", () => void openExample(menu.value));
  byId("share").addEventListener("click", () => void share());
  addEventListener("hashchange", () => void openAddress());
  await openAddress();
}

start().catch(notifyFailure);
