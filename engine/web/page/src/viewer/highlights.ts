// What a comparison colours: the parts that differ, or those that match.

import type { Difference, Evidence, Fate } from "../types";
import { matchColour } from "./look";

/** A line of the list, and the placed parts that it colours on each side. */
export interface Highlight {
  heading: string;
  label: string;
  text: string;
  note?: string;
  colour: string;
  sides: [number[], number[]];
}

const FATES: [Fate, heading: string, colour: string][] = [
  ["changed", "Changed", "#f5921e"],
  ["moved", "Moved", "#7d7df0"],
  ["removed", "Only on the left", "#e5534b"],
  ["added", "Only on the right", "#35b26b"],
];

/** Copies of one part that have had the same fate share a line. */
export function differencesOf(difference: Difference): Highlight[] {
  return FATES.flatMap(([fate, heading, colour]) => {
    const alike = Map.groupBy(difference[fate], ({ name, from, how }) =>
      JSON.stringify([name, from, how]),
    );
    return [...alike.values()].map((copies): Highlight => {
      const { name = "", from, how } = copies[0] ?? {};
      const times = copies.length > 1 ? `${copies.length} × ` : "";
      return {
        heading,
        label: times + (name || "(unnamed)"),
        text: from && from !== name ? `was ${from}` : "",
        note: how,
        colour,
        sides: [
          copies.flatMap(({ a }) => a ?? []),
          copies.flatMap(({ b }) => b ?? []),
        ],
      };
    });
  });
}

export function matchesOf(evidence?: Evidence): Highlight[] {
  const pairs = (evidence?.matches ?? []).filter((m) => m.example_occurrences);
  return pairs.map(({ query, found, ...pair }, n) => ({
    heading: "Matched",
    label: query,
    text: found === query ? "" : `↔ ${found}`,
    colour: matchColour(n),
    sides: [pair.example_occurrences ?? [], pair.occurrences ?? []],
  }));
}
