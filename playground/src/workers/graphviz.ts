import { type RenderOptions, instance } from "@viz-js/viz";
import type { GraphvizApi } from "../protocol";
import { offer } from "./offer";

const OPTIONS: RenderOptions = {
  format: "svg",
  graphAttributes: { bgcolor: "transparent", nodesep: 0.2, ranksep: 0.35, pad: 0.1 },
  edgeAttributes: { arrowsize: 0.6 },
};

async function load(): Promise<GraphvizApi> {
  const viz = await instance();
  // With no fonts at hand, Graphviz knows the widths of only a few. Courier's are those of other monospace fonts.
  return { draw: (dot) => viz.renderString(dot.replaceAll('fontname="monospace"', 'fontname="Courier"'), OPTIONS) };
}

offer(load());
