// The patterns as the viewer lists them.
//
// A bolt circle is found once for its bolts, once for its nuts and twice for its
// washers, so patterns of one layout share a line. Any two equal parts make a
// pattern of some kind, which says little, so those are kept apart.

import type { Assembly, Pattern } from "../types";
import { rounded, title } from "../words";
import type { Entry } from "./Details";
import { nameOf, partOf, PATTERN } from "./look";

const LABELS: Partial<Record<string, string>> = {
  linear: "Row",
  "circular-rotational": "Circle",
  "circular-translational": "Circle",
  reflection: "Mirrored set",
};

export function patternEntries(assembly: Assembly) {
  const layouts = Map.groupBy(
    assembly.patterns,
    (pattern) => `${labelOf(pattern)} ${spacingOf(pattern)}`,
  );
  const lines = [...layouts.values()].flatMap((alike) => {
    const [first] = alike;
    if (!first) return [];
    const parts = alike.map(({ members: [member = -1] }) => member);
    const entry: Entry = {
      label: labelOf(first),
      text: spacingOf(first),
      note: [...new Set(parts.map((n) => nameOf(assembly, n)))].join(", "),
      colour: PATTERN,
      occurrences: [...new Set(alike.flatMap(({ members }) => members))],
    };
    const isOfCustomParts = parts.some((n) => !partOf(assembly, n)?.type);
    return { entry, members: first.members.length, isOfCustomParts };
  });
  lines.sort(
    (a, b) => +b.isOfCustomParts - +a.isOfCustomParts || b.members - a.members,
  );
  const listed = (arePairs: boolean) =>
    lines.flatMap((line) => (line.members <= 2 === arePairs ? line.entry : []));
  return { patterns: listed(false), pairs: listed(true) };
}

const labelOf = ({ type, members }: Pattern) =>
  `${LABELS[type] ?? title(type)} of ${members.length}`;

function spacingOf({ radius_mm, step_mm }: Pattern) {
  if (radius_mm) return `on ⌀${rounded(2 * radius_mm)} mm`;
  return step_mm ? `${rounded(step_mm)} mm apart` : "";
}
