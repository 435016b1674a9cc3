// Two assemblies side by side. What differs is coloured, and the rest is grey.

import type { Signal } from "@preact/signals";
import { Ghost } from "lucide-preact";
import { useMemo, useState } from "preact/hooks";
import { Button, Segments, Slider } from "../controls";
import { useLoaded } from "../hooks";
import { server } from "../server";
import { exampleOf } from "../state/actions";
import { place } from "../state/address";
import { asTable, filledIn } from "../tables";
import type { Assembly, Vector } from "../types";
import { counted, fileName, size, title } from "../words";
import { Entries } from "./Details";
import { Frame } from "./Frame";
import { Graph } from "./Graph";
import { differencesOf, matchesOf, type Highlight } from "./highlights";
import { hasGeometry, PLAIN } from "./look";
import { Model, newEye } from "./Model";

const GREY = "#aeb6c0";

/** How the search by likeness sees the two, under the present query's terms. */
async function likeness(example: string, path: string) {
  const asked = asTable(filledIn(place.value.query.similar));
  const isAsked = exampleOf(place.value.query) === asked.file;
  const similar = { ...(isAsked ? asked : {}), file: example };
  return (await server.search({ query: { similar }, only: [path] })).results[0];
}

async function load(example: string, path: string) {
  const [left, right, difference, hit] = await Promise.all([
    server.assembly(example),
    server.assembly(path),
    server.diff(example, path),
    // The criterion may be turned off, and the differences do without it.
    likeness(example, path).catch(() => undefined),
  ]);
  const differences = differencesOf(difference);
  const matches = matchesOf(hit?.evidence.similar);
  return { left, right, difference, hit, differences, matches };
}

/** The ends of two paths, long enough to tell them apart. */
function namesOf(a: string, b: string): [string, string] {
  const end = (path: string, steps: number) =>
    path.split(/[/\\]/).slice(-steps).join("/");
  let steps = 1;
  while (steps < a.length && a !== b && end(a, steps) === end(b, steps))
    steps++;
  return [end(a, steps), end(b, steps)];
}

type Mode = "differences" | "matches";

export function Comparison(props: { example: string; path: string }) {
  const { example, path } = props;
  const { value, error } = useLoaded(
    () => load(example, path),
    [example, path],
  );
  const [mode, setMode] = useState<Mode>("differences");
  const [fades, setFades] = useState<boolean>();
  const [explosion, setExplosion] = useState(0);
  const [only, setOnly] = useState<Highlight>();
  const eye = useMemo(newEye, []);
  const all = value?.[mode];
  const lit = useMemo(() => (only ? [only] : (all ?? [])), [all, only]);
  // What differs may well lie inside what does not.
  const isFading =
    fades ?? (only !== undefined || (mode === "differences" && lit.length > 0));
  const shared = { lit, isFading, explosion, eye };
  const tools = (
    <>
      <Segments<Mode>
        label="What is coloured"
        value={mode}
        options={[
          ["differences", "Differences"],
          ["matches", "Matches"],
        ]}
        onChange={(next) => {
          setMode(next);
          setOnly(undefined);
        }}
      />
      <Button
        icon={Ghost}
        label="X-ray"
        tip="See through the parts that are not coloured"
        pressed={isFading}
        onClick={() => setFades(!isFading)}
      />
      <Slider label="Explode" value={explosion} onChange={setExplosion} />
    </>
  );
  const [leftName, rightName] = namesOf(example, path);
  const lists = Map.groupBy(all ?? [], (line) => line.heading);
  return (
    <Frame heading={`${leftName} → ${rightName}`} {...{ tools, error }}>
      {value && (
        <div class="bench comparison">
          <Side {...shared} path={example} assembly={value.left} side={0} />
          <Side {...shared} path={path} assembly={value.right} side={1} />
          <aside class="details" aria-label="Differences">
            <section>
              <h3>{title(value.difference.summary)}</h3>
              {value.hit && <h2>{Math.floor(100 * value.hit.score)}% alike</h2>}
              <p class="muted">
                {counted(value.difference.unchanged, "part")} unchanged.
                {lit.length > 0 && " Click a line to see it alone."}
              </p>
            </section>
            {[...lists].map(([heading, lines]) => (
              <Entries
                key={heading}
                heading={heading}
                count={lines.reduce(
                  (sum, { sides: [a, b] }) =>
                    sum + Math.max(a.length, b.length),
                  0,
                )}
                entries={lines.map((line, n) => ({
                  ...line,
                  colour: !only || only === line ? line.colour : GREY,
                  occurrences: [n],
                }))}
                select={([n = 0]) =>
                  setOnly(lines[n] === only ? undefined : lines[n])
                }
              />
            ))}
          </aside>
        </div>
      )}
    </Frame>
  );
}

interface SideProps {
  path: string;
  assembly: Assembly;
  lit: Highlight[];
  side: 0 | 1;
  isFading: boolean;
  explosion: number;
  eye: Signal<Vector>;
}

function Side(props: SideProps) {
  const { path, assembly, lit, side, isFading, explosion, eye } = props;
  const look = useMemo(() => {
    const colours = new Map<number, string>();
    if (!isFading) assembly.occurrences.forEach((_, n) => colours.set(n, GREY));
    for (const { sides, colour } of lit) {
      for (const part of sides[side]) colours.set(part, colour);
    }
    return { ...PLAIN, colours, fadesOthers: isFading, explosion };
  }, [assembly, lit, isFading, explosion]);
  return (
    <section class="stage">
      <div class="row caption" title={path}>
        <h2>{fileName(path)}</h2>
        <span class="muted">
          {counted(assembly.part_count, "part")}
          {assembly.size_mm && ` · ${size(assembly.size_mm)}`}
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
