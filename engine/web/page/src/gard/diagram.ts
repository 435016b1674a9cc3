// The generic assembly relationship diagram, as the server gives it and as
// Cytoscape draws it.

import type { ElementDefinition, StylesheetJson } from "cytoscape";
import { SELECTED } from "../viewer/look";

export interface GardNode {
  occurrence: number;
  is_part: boolean;
  label: string;
  facts: [string, string][];
}

export interface GardEdge {
  type: "belongs-to" | "contains" | "beside" | "joining";
  from: number;
  to: number;
  lines: string[];
  outcome: string | null;
}

export interface Gard {
  nodes: GardNode[];
  edges: GardEdge[];
}

const [LINE, SOUND, FAILING] = ["#8794a5", "#35b26b", "#e5534b"];

export function elementsOf({ nodes, edges }: Gard): ElementDefinition[] {
  return [
    ...nodes.map(({ label, is_part }, index) => ({
      data: { id: String(index), index, label },
      classes: is_part ? "part" : "feature",
    })),
    ...edges.map(({ type, from, to, lines, outcome }) => ({
      data: {
        source: String(from),
        target: String(to),
        // The rest is shown beside the diagram, when a node is clicked.
        label: type === "joining" ? lines.at(-1) : "",
        colour: outcome ? (outcome === "satisfied" ? SOUND : FAILING) : LINE,
      },
      classes: type,
    })),
  ];
}

/** Kim's symbols: parts are dotted, and each relation has its own ends. */
export function styleOf(dark: boolean): StylesheetJson {
  const [ink, paper] = dark ? ["#dde3ec", "#20262f"] : ["#1d2733", "#f1f4f8"];
  const label = {
    label: "data(label)",
    color: ink,
    "text-wrap": "wrap",
    "text-outline-color": paper,
    "text-outline-width": 2,
  } as const;
  const node = {
    width: 44,
    height: 44,
    "font-size": 13,
    "text-valign": "center",
    "background-color": paper,
    "border-color": ink,
    "border-width": 1.5,
  } as const;
  const edge = {
    width: 1.2,
    "font-size": 11,
    "curve-style": "straight",
    "line-color": "data(colour)",
    "source-arrow-color": "data(colour)",
    "target-arrow-color": "data(colour)",
  } as const;
  const joining = {
    width: 2,
    "source-arrow-shape": "circle",
    "target-arrow-shape": "circle",
    "target-arrow-fill": "hollow",
  } as const;
  return [
    { selector: "node", style: { ...label, ...node } },
    { selector: ".part", style: { "border-style": "dotted" } },
    {
      selector: ".chosen",
      style: { "border-color": SELECTED, "border-width": 4 },
    },
    { selector: "edge", style: { ...label, ...edge } },
    { selector: ".belongs-to", style: { "target-arrow-shape": "triangle" } },
    { selector: ".contains", style: { "source-arrow-shape": "circle" } },
    { selector: ".joining", style: joining },
  ];
}
