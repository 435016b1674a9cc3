// How an assembly is to be shown, whether as a model or as a graph.

import type { Assembly, Joint, Pattern } from "../types";

/** The sets and maps hold the indices of placed parts. */
export interface Look {
  /** Colours that replace the parts' own. */
  colours: Map<number, string>;
  /** Whether parts that have no such colour are see-through. */
  fadesOthers: boolean;
  hidden: Set<number>;
  /** From 0, assembled, to 1. */
  explosion: number;
  joints: Joint[];
  patterns: Pattern[];
}

export const PLAIN: Look = {
  colours: new Map(),
  fadesOthers: false,
  hidden: new Set(),
  explosion: 0,
  joints: [],
  patterns: [],
};

export const SELECTED = "#2f81f7";
export const JOINT = "#e0338c";
export const PATTERN = "#0fa97d";

/** For matched parts. None is close to the colour of the selection. */
// prettier-ignore
const MATCHED = [
  "#f5921e", "#35b26b", "#b765e0", "#e8c92e", "#e5534b", "#27b8c4",
  "#f08bbd", "#9ac43c", "#a9744a", "#7d7df0", "#1f8a70", "#b8336a",
];

export const matchColour = (n: number) =>
  MATCHED[n % MATCHED.length] ?? SELECTED;

/** A click on a placed part, or on nothing. */
export type Pick = (occurrence: number | undefined, event: MouseEvent) => void;

export const isAdding = (event: MouseEvent) =>
  event.ctrlKey || event.metaKey || event.shiftKey;

export const partOf = (assembly: Assembly, occurrence: number) =>
  assembly.parts[assembly.occurrences[occurrence]?.part ?? -1];

export const nameOf = (assembly: Assembly, occurrence: number) =>
  partOf(assembly, occurrence)?.name || "(unnamed)";

export const hasGeometry = (assembly: Assembly) =>
  assembly.occurrences.some((placed) => placed.centre_mm);

/** A placed part with the other pieces of the bought unit that it stands for. */
export function withPieces(assembly: Assembly, occurrences: number[]) {
  const wanted = new Set(occurrences);
  return assembly.occurrences.flatMap(({ unit }, n) =>
    wanted.has(n) || (unit !== null && wanted.has(unit)) ? [n] : [],
  );
}
