// Starts the page, and ties its parts together.

import engineSource from "../generated/engine.txt";
import graphvizSource from "../generated/graphviz.txt";
import { byId } from "./dom";
import { setUpFiles } from "./files";
import { Keeper } from "./keeper";
import type { EngineApi, GraphvizApi } from "./protocol";
import { Remote } from "./remote";
import { setUpTheme } from "./theme";
import { keepExplanationInView } from "./views/explanation";
import { showHandout } from "./views/handout";
import { Menu } from "./views/menu";
import { notify, notifyFailure } from "./views/notice";
import { showReference } from "./views/reference";
import { Workbench } from "./workbench";

/** Mail and chat programs may cut a link that is longer. */
const SAFE_LINK = 8000;

async function share(keeper: Keeper): Promise<void> {
  const link = await keeper.save();
  if (link === undefined) {
    return notify("This work is too long for a link, so none was copied. Shorten the input, or download the spec.");
  }
  const size = link.length.toLocaleString("en");
  const caution = link.length > SAFE_LINK ? ` It has ${size} characters, which is too long for some programs.` : "";
  try {
    await navigator.clipboard.writeText(link);
    notify(`Link copied. It holds the spec and the input, and nothing was uploaded.${caution}`);
  } catch {
    history.replaceState(history.state, "", link);
    notify(`The address bar now holds the spec and the input. Copy the link from there.${caution}`);
  }
}

function onClick(id: string, act: () => Promise<void> | void): void {
  byId(id).addEventListener("click", () => void act()?.catch(notifyFailure));
}

async function start(): Promise<void> {
  setUpTheme();
  const helper = new Remote<EngineApi>(engineSource);
  const workers = {
    helper,
    compiler: new Remote<EngineApi>(engineSource),
    graphviz: new Remote<GraphvizApi>(graphvizSource),
  };
  const [examples, starter] = await Promise.all([helper.call("examples"), helper.call("starter")]);
  const workbench = new Workbench(workers, () => {
    notify("");
    keeper.edited();
  });
  const menu = new Menu(examples, starter, (work) => void keeper.open(work).catch(notifyFailure));
  const keeper: Keeper = new Keeper(workbench, examples, (draft) => {
    menu.show(workbench.work, draft);
    byId("forget").hidden = draft === undefined;
  });
  setUpFiles(workbench, helper);
  keepExplanationInView();
  onClick("share", () => share(keeper));
  onClick("to-rust", async () => showHandout(await helper.call("handout", workbench.work.spec)));
  onClick("to-reference", () => showReference(helper, (work) => void keeper.open(work).catch(notifyFailure)));
  onClick("forget", () => {
    keeper.forget();
    notify("This draft is deleted from the browser. Edit it to keep it after all.");
  });
  await keeper.openAddress();
  document.body.inert = false;
}

start().catch(notifyFailure);
