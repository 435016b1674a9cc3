// What is selected: a part, a sub-assembly or just some parts. Each has its own
// facts, and its own searches.

import { Download, Network, ScanSearch, Waypoints } from "lucide-preact";
import { useMemo } from "preact/hooks";
import { Button } from "../controls";
import { useLoaded } from "../hooks";
import { modelOf, server } from "../server";
import { arrangementOf } from "../sketch/sketch";
import { findSimilar, startQuery } from "../state/actions";
import { criterion } from "../state/library";
import type { Assembly, SubAssembly } from "../types";
import { counted, holes, mass, size } from "../words";
import { contentsOf } from "./branches";
import { Facts, measuresOf, point } from "./Facts";
import { partOf } from "./look";

/** A sketch of more parts cannot be read, and matches only its source. */
const MOST_ARRANGED = 40;

/** It takes in the next longer and the next thicker screw. */
const LIKE_SHAPE = 0.6;

interface Props {
  path: string;
  assembly: Assembly;
  selected: Set<number>;
}

export function Selection({ path, assembly, selected }: Props) {
  const contents = useMemo(() => contentsOf(assembly), [assembly]);
  if (selected.size === 0) {
    return (
      <section class="muted">
        Click a part to select it, and Shift-click to add more. Right-click
        hides one.
      </section>
    );
  }
  const parts = new Set([...selected].map((n) => partOf(assembly, n)));
  const node = subAssemblyOf(assembly, contents, selected);
  const isTooMany = selected.size > MOST_ARRANGED;
  return (
    <section class="selection">
      {parts.size === 1 ? (
        <OnePart {...{ path, assembly, selected }} />
      ) : node ? (
        <OneSubAssembly {...{ path, assembly, node }} />
      ) : (
        <h2>{counted(selected.size, "part")} selected</h2>
      )}
      {selected.size > 1 && criterion("mating") && (
        <Button
          look={parts.size > 1 && !node ? "primary" : undefined}
          icon={Waypoints}
          label="Find assemblies with this arrangement"
          disabled={isTooMany}
          tip={isTooMany ? `Select at most ${MOST_ARRANGED} parts` : undefined}
          onClick={() =>
            startQuery({ mating: arrangementOf(assembly, selected) })
          }
        />
      )}
    </section>
  );
}

/** The outermost sub-assembly of which the selection is one or more whole copies. */
function subAssemblyOf(
  { sub_assemblies }: Assembly,
  contents: number[][],
  selected: Set<number>,
) {
  const covered = new Map<string, number>();
  sub_assemblies.forEach(({ piece }, n) => {
    const content = contents[n] ?? [];
    if (!content.every((part) => selected.has(part))) return;
    covered.set(piece, (covered.get(piece) ?? 0) + content.length);
  });
  return sub_assemblies.find(
    ({ piece }, n) =>
      covered.get(piece) === selected.size &&
      contents[n]?.every((part) => selected.has(part)),
  );
}

function OnePart({ path, assembly, selected }: Props) {
  const [first = -1] = selected;
  const [placed, part] = [assembly.occurrences[first], partOf(assembly, first)];
  if (!placed || !part) return null;
  const example = `${path}#${part.piece}`;
  return (
    <>
      <h2>{part.name}</h2>
      <Facts
        facts={{
          Type: [part.type ?? part.category, part.nominal_size].join(" "),
          Role: part.role,
          Number: part.number !== part.name && part.number,
          Material: part.material,
          Size: part.sides_mm && size(part.sides_mm),
          Holes: holes(part.holes),
          Mass: mass(part.mass_kg),
          "Centre of mass":
            selected.size === 1 && point(placed.centre_of_mass_mm),
          Quantity: part.quantity,
        }}
      />
      {(part.size_mm ?? part.file) && <WhereUsed example={example} />}
      {part.size_mm && (
        <div class="row">
          <Button
            icon={ScanSearch}
            label="Parts of like shape"
            onClick={() =>
              startQuery({
                parts: [{ geometry: example, likeness: LIKE_SHAPE }],
              })
            }
          />
          <a
            class="button icon"
            title="Download this part as glTF"
            href={modelOf(path, placed.part)}
            download={`${part.name}.glb`}
          >
            <Download size={15} />
          </a>
        </div>
      )}
    </>
  );
}

function OneSubAssembly(
  props: Omit<Props, "selected"> & { node: SubAssembly },
) {
  const { path, assembly, node } = props;
  const { value: alone } = useLoaded(
    () => server.piece(path, node.piece),
    [node.piece],
  );
  const copies = assembly.sub_assemblies.filter((n) => n.piece === node.piece);
  const example = `${path}#${node.piece}`;
  // The server measures the first copy, and the others lie elsewhere.
  const elsewhere = copies.length > 1 && { "Centre of mass": null };
  return (
    <>
      <h2>{node.name}</h2>
      <Facts
        facts={{
          Quantity: copies.length,
          Parts: alone?.part_count,
          ...(alone && measuresOf(alone)),
          ...elsewhere,
        }}
      />
      <WhereUsed example={example} />
      {criterion("similar") && (
        <Button
          icon={ScanSearch}
          label="Assemblies like it"
          onClick={() => findSimilar(example)}
        />
      )}
    </>
  );
}

export function WhereUsed(props: { example: string; label?: string }) {
  const { example: file, label = "Where is it used?" } = props;
  if (!criterion("similar")) return null;
  return (
    <Button
      icon={Network}
      label={label}
      tip="List the assemblies that hold it, and how many times"
      onClick={() => startQuery({ similar: { file, contains: true } })}
    />
  );
}
