// The facts beside the model: the selection, the match, joints and patterns.

import { useMemo } from "preact/hooks";
import type { Assembly } from "../types";
import { counted, rounded, title, whole } from "../words";
import { Facts, measuresOf } from "./Facts";
import { JOINT, nameOf } from "./look";
import { patternEntries } from "./patterns";
import { Selection, WhereUsed } from "./Selection";

/** A longer list is cut short. */
const MOST_LISTED = 200;

/** A line that stands for some placed parts. */
export interface Entry {
  label: string;
  text: string;
  /** A second line, in smaller print. */
  note?: string;
  colour?: string;
  occurrences: number[];
}

interface Props {
  path: string;
  assembly: Assembly;
  matches: Entry[];
  selected: Set<number>;
  select: (occurrences: number[]) => void;
}

export function Details({ path, assembly, matches, selected, select }: Props) {
  const joints = assembly.joints.map(({ type, a, b, confidence, reason }) => {
    const occurrences = a === null || b === null ? [] : [a, b];
    const text = occurrences.map((n) => nameOf(assembly, n)).join(" – ");
    const note =
      confidence === null
        ? undefined
        : `${Math.round(100 * confidence)}% sure: ${reason ?? ""}`;
    return { label: title(type), text, note, colour: JOINT, occurrences };
  });
  const mechanisms = assembly.mechanisms.map(
    ({ type, occurrences, ...figures }) => ({
      label: title(type),
      text: counted(occurrences.length, "part"),
      note: Object.entries(figures)
        .map(([name, value]) => `${name} ${rounded(Number(value))}`)
        .join(", "),
      occurrences,
    }),
  );
  const { patterns, pairs } = useMemo(
    () => patternEntries(assembly),
    [assembly],
  );
  const facts = Object.entries(assembly.facts).flatMap(([note, { values }]) =>
    Object.entries(values).map(([name, value]) => ({
      label: title(name),
      text: typeof value === "number" ? rounded(value) : value,
      note,
      occurrences: [],
    })),
  );
  const warnings = assembly.warnings.map((text) => ({
    label: "",
    text,
    occurrences: [],
  }));
  return (
    <aside class="details">
      <Selection {...{ path, assembly, selected }} />
      <Entries heading="Why it matched" entries={matches} select={select} />
      <section>
        <h2>{assembly.part_count === 1 ? "Part" : "Assembly"}</h2>
        <Facts
          facts={{
            ...measuresOf(assembly),
            Parts: `${whole(assembly.part_count)}, ${whole(assembly.parts.length)} distinct`,
            Fasteners: whole(assembly.fastener_count),
            Mates: whole(assembly.mates.length),
            Designer: assembly.designer,
            Standard: assembly.standard,
          }}
        />
        <WhereUsed example={path} label="Where is this file used?" />
      </section>
      <Entries heading="Mechanisms" entries={mechanisms} select={select} />
      <Entries heading="Joints" entries={joints} select={select} />
      <Entries heading="Patterns" entries={patterns} select={select} />
      <Entries heading="Pairs" entries={pairs} select={select} isClosed />
      <Entries heading="Facts" entries={facts} isClosed />
      <Entries heading="Warnings" entries={warnings} />
    </aside>
  );
}

export function Entries(props: {
  heading: string;
  entries: Entry[];
  select?: (occurrences: number[]) => void;
  /** What the heading counts, if not the entries. */
  count?: number;
  isClosed?: boolean;
}) {
  const { heading, entries, select, count = entries.length, isClosed } = props;
  if (entries.length === 0) return null;
  return (
    <details class="entries" open={!isClosed}>
      <summary>
        <h2>{heading}</h2> <small>{whole(count)}</small>
      </summary>
      {entries.slice(0, MOST_LISTED).map((entry, n) => (
        <button
          key={n}
          type="button"
          disabled={!select || entry.occurrences.length === 0}
          onClick={() => select?.(entry.occurrences)}
        >
          {entry.colour && <i style={{ background: entry.colour }} />}
          <span>
            <b>{entry.label}</b> {entry.text}
            {entry.note && <small class="note">{entry.note}</small>}
          </span>
        </button>
      ))}
      {entries.length > MOST_LISTED && (
        <p class="muted">And {whole(entries.length - MOST_LISTED)} more.</p>
      )}
    </details>
  );
}
