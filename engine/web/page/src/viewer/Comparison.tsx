// Two assemblies side by side, with matched parts in the same colour.

import type { Signal } from "@preact/signals";
import { Ghost } from "lucide-preact";
import { useMemo, useState } from "preact/hooks";
import { Button, Slider } from "../controls";
import { useLoaded } from "../hooks";
import { server } from "../server";
import { exampleOf } from "../state/actions";
import { place } from "../state/address";
import { asTable, filledIn } from "../tables";
import type { Assembly, Evidence, Finding, Vector } from "../types";
import { counted, fileName, size } from "../words";
import { Entries } from "./Details";
import { Frame } from "./Frame";
import { Graph } from "./Graph";
import { hasGeometry, matchColour, PLAIN, withPieces } from "./look";
import { Model, newEye } from "./Model";

const UNMATCHED = "#aeb6c0";

async function load(example: string, path: string) {
  const { query } = place.value;
  const isAsked = exampleOf(query) === example;
  const similar = isAsked
    ? asTable(filledIn(query.similar))
    : { file: example };
  const [left, right, { results }] = await Promise.all([
    server.assembly(example),
    server.assembly(path),
    server.search({ query: { similar }, only: [path] }),
  ]);
  return { left, right, hit: results[0] };
}

export function Comparison({
  example,
  path,
}: {
  example: string;
  path: string;
}) {
  const { value, error } = useLoaded(
    () => load(example, path),
    [example, path],
  );
  const [fades, setFades] = useState(false);
  const [explosion, setExplosion] = useState(0);
  const [only, setOnly] = useState<number>();
  const eye = useMemo(newEye, []);
  const evidence = value?.hit?.evidence.similar;
  const pairs = (evidence?.matches ?? []).filter((m) => m.example_occurrences);
  const shared = { pairs, only, fades, explosion, eye };
  const tools = (
    <>
      <Button
        icon={Ghost}
        label="X-ray"
        tip="See through the parts that have no match"
        pressed={fades}
        onClick={() => setFades(!fades)}
      />
      <Slider label="Explode" value={explosion} onChange={setExplosion} />
    </>
  );
  const score = value?.hit && `${Math.floor(100 * value.hit.score)}% alike`;
  return (
    <Frame
      heading={score ?? "Comparison"}
      note={evidence?.summary}
      {...{ tools, error }}
    >
      {value && (
        <div class="bench comparison">
          <Side
            {...shared}
            path={example}
            assembly={value.left}
            side="example_occurrences"
          />
          <Side
            {...shared}
            path={path}
            assembly={value.right}
            side="occurrences"
          />
          <aside class="details">
            <section class="muted">
              {pairs.length > 0
                ? "Matched parts have the same colour, and the others are grey. Click a match to see it alone."
                : "No parts of these two were matched."}
            </section>
            <Entries
              heading="Matched"
              entries={pairs.map(({ query, found }, n) => ({
                label: query,
                text: found === query ? "" : `↔ ${found}`,
                colour:
                  only === undefined || only === n ? matchColour(n) : UNMATCHED,
                occurrences: [n],
              }))}
              select={([n]) => setOnly(n === only ? undefined : n)}
            />
            <Differences heading="Changed" list={evidence?.changed} />
            <Differences heading="Only on the left" list={evidence?.removed} />
            <Differences heading="Only on the right" list={evidence?.added} />
          </aside>
        </div>
      )}
    </Frame>
  );
}

function Differences(props: { heading: string; list: Evidence[string] }) {
  const items = (props.list ?? []) as { name: string; occurrences: number[] }[];
  const entries = items.map(({ name, occurrences }) => ({
    label: "",
    text: occurrences.length > 1 ? `${occurrences.length} × ${name}` : name,
    occurrences,
  }));
  return <Entries heading={props.heading} entries={entries} />;
}

interface SideProps {
  path: string;
  assembly: Assembly;
  pairs: Finding[];
  side: "occurrences" | "example_occurrences";
  /** The one pair to show, if not all. */
  only?: number;
  fades: boolean;
  explosion: number;
  eye: Signal<Vector>;
}

function Side({
  path,
  assembly,
  pairs,
  side,
  only,
  fades,
  explosion,
  eye,
}: SideProps) {
  const look = useMemo(() => {
    const fadesOthers = fades || only !== undefined;
    const colours = new Map<number, string>();
    if (!fadesOthers)
      assembly.occurrences.forEach((_, n) => colours.set(n, UNMATCHED));
    pairs.forEach((pair, n) => {
      if (only !== undefined && only !== n) return;
      for (const part of withPieces(assembly, pair[side] ?? [])) {
        colours.set(part, matchColour(n));
      }
    });
    return { ...PLAIN, colours, fadesOthers, explosion };
  }, [assembly, only, fades, explosion]);
  return (
    <section class="stage">
      <div class="row caption" title={path}>
        <h2>{assembly.name}</h2>
        <span class="muted">
          {counted(assembly.part_count, "part")} ·{" "}
          {assembly.size_mm ? size(assembly.size_mm) : fileName(path)}
        </span>
      </div>
      <div class="panes">
        {hasGeometry(assembly) ? (
          <Model {...{ path, assembly, look, eye }} />
        ) : (
          <Graph {...{ assembly, look }} />
        )}
      </div>
    </section>
  );
}
