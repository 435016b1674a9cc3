// The parts list under the model. A click on a name selects those parts.

import { Download } from "lucide-preact";
import { useMemo, useState } from "preact/hooks";
import { Segments } from "../controls";
import { useLoaded } from "../hooks";
import { partsCsvOf, server } from "../server";
import type { Assembly, PartsRow } from "../types";
import { fileName, mass, size, whole } from "../words";
import { contentsOf } from "./branches";
import { isAdding } from "./look";

/** A longer table takes seconds to draw. The file has every row. */
const MOST_ROWS = 2000;
const INDENT_PIXELS = 16;

type Cell = (row: PartsRow) => string | false | null;

/** The columns after the quantity and the name. An empty one is left out. */
const COLUMNS: [string, Cell][] = [
  ["Number", ({ number, name }) => number !== name && number],
  ["Type", (row) => [row.type, row.nominal_size].join(" ").trim()],
  ["Size", ({ sides_mm }) => sides_mm && size(sides_mm)],
  ["Material", (row) => row.material],
  ["Mass each", (row) => mass(row.mass_kg)],
];

interface Props {
  path: string;
  assembly: Assembly;
  selected: Set<number>;
  select: (occurrences: number[], adding: boolean) => void;
}

export function PartsList({ path, assembly, selected, select }: Props) {
  const [indented, setIndented] = useState(false);
  const { value, error } = useLoaded(
    () => server.parts(path, indented),
    [indented],
  );
  const places = useMemo(() => placesOf(assembly), [assembly]);
  const rows = value?.rows ?? [];
  const columns = COLUMNS.filter(([, cell]) => rows.some(cell));
  const line = (row: PartsRow, key: number) => {
    const occurrences = places.get(row.piece) ?? [];
    const isSelected =
      occurrences.length > 0 && occurrences.every((n) => selected.has(n));
    return (
      <tr
        key={key}
        class={isSelected ? "selected" : ""}
        onClick={(event) => select(occurrences, isAdding(event))}
      >
        <td>{whole(row.quantity)}</td>
        <th scope="row" class={row.part === null ? "group" : ""}>
          <button
            type="button"
            aria-pressed={isSelected}
            style={{ marginLeft: `${INDENT_PIXELS * (row.level - 1)}px` }}
          >
            {row.name || "(unnamed)"}
          </button>
        </th>
        {columns.map(([heading, cell]) => (
          <td key={heading}>{cell(row)}</td>
        ))}
      </tr>
    );
  };
  return (
    <section class="parts-list" aria-label="Parts list">
      <div class="row">
        <Segments
          label="Form of the list"
          value={indented}
          options={[
            [false, "Flat"],
            [true, "Indented"],
          ]}
          onChange={setIndented}
        />
        <span class="muted" role="status">
          {error?.message}
          {rows.length > MOST_ROWS &&
            `The first ${whole(MOST_ROWS)} of ${whole(rows.length)} rows`}
        </span>
        <span class="spacer" />
        <a
          class="button"
          href={partsCsvOf(path, indented)}
          download={`${fileName(path).replace(/\.\w+$/, "")} parts.csv`}
        >
          <Download size={15} /> Download CSV
        </a>
      </div>
      <div class="sheet">
        <table>
          <thead>
            <tr>
              <th scope="col">Qty</th>
              <th scope="col">Name</th>
              {columns.map(([heading]) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>{rows.slice(0, MOST_ROWS).map(line)}</tbody>
        </table>
      </div>
    </section>
  );
}

/** The placed parts that each part or sub-assembly stands for, by its `piece`. */
function placesOf(assembly: Assembly) {
  const places = new Map<string, number[]>();
  const add = (piece: string, occurrence: number) => {
    if (!places.has(piece)) places.set(piece, []);
    places.get(piece)?.push(occurrence);
  };
  assembly.occurrences.forEach(({ part }, n) =>
    add(assembly.parts[part]?.piece ?? "", n),
  );
  const contents = contentsOf(assembly);
  assembly.sub_assemblies.forEach(({ piece }, node) =>
    contents[node]?.forEach((n) => add(piece, n)),
  );
  return places;
}
