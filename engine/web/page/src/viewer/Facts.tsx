// A short table of names and values.

import type { ComponentChildren } from "preact";
import type { Assembly, Vector } from "../types";
import { mass, size } from "../words";

/** Those without a value are left out. */
export function Facts({ facts }: { facts: Record<string, ComponentChildren> }) {
  const known = Object.entries(facts).filter(([, value]) => value);
  return (
    <dl>
      {known.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

/** To a tenth of a millimetre, with no `-0`. */
export const point = (at: Vector | null) =>
  at && `${at.map((mm) => Math.round(10 * mm) / 10 + 0).join(", ")} mm`;

export function measuresOf(assembly: Assembly) {
  const { size_mm, mass_kg, centre_of_mass_mm, centre_of_mass_by } = assembly;
  const isAssumed = centre_of_mass_by !== "mass" && assembly.part_count > 1;
  return {
    Size: size_mm && size(size_mm),
    Mass: mass(mass_kg),
    "Centre of mass": centre_of_mass_mm && (
      <>
        {point(centre_of_mass_mm)}
        {isAssumed && <small> if all is of one material</small>}
      </>
    ),
  };
}
