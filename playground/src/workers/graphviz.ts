import { instance } from "@viz-js/viz";
import type { GraphvizApi } from "../protocol";
import { offer } from "./offer";

async function load(): Promise<GraphvizApi> {
  const viz = await instance();
  const graphAttributes = { bgcolor: "transparent", nodesep: 0.15, ranksep: 0.2, pad: 0.1 };
  return {
    draw: (dot) => viz.renderString(dot, { format: "svg", graphAttributes, edgeAttributes: { arrowsize: 0.6 } }),
  };
}

offer(load());
