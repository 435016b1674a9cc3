// Numbers and keys, as people read them.

import type { HoleGroup, Vector } from "./types";

export const whole = (number: number) => number.toLocaleString("en");

export const rounded = (number: number) =>
  number >= 100 ? String(Math.round(number)) : String(+number.toPrecision(3));

export const counted = (count: number, one: string, many = `${one}s`) =>
  `${whole(count)} ${count === 1 ? one : many}`;

export const assemblies = (count: number) =>
  counted(count, "assembly", "assemblies");

/** The longest side first, as queries have it. */
export function size(sides: Vector): string {
  const sorted = sides.toSorted((a, b) => b - a);
  return `${sorted.map(rounded).join(" × ")} mm`;
}

export function mass(kg: number | null) {
  if (!kg) return null;
  return kg < 1 ? `${rounded(1000 * kg)} g` : `${rounded(kg)} kg`;
}

/** `8 × ⌀9 mm on a 98 mm circle, 1 × ⌀40 mm`. */
export function holes(groups: HoleGroup[]): string {
  const phrase = ({ count, diameter_mm, circle_mm }: HoleGroup) =>
    `${count} × ⌀${diameter_mm} mm` +
    (circle_mm ? ` on a ${circle_mm} mm circle` : "");
  return groups.map(phrase).join(", ");
}

export const fileName = (path: string) => path.replace(/^.*[/\\]/, "");

/** `sheet_metal` becomes `Sheet metal`. */
export const title = (key: string) =>
  key.charAt(0).toUpperCase() + key.slice(1).replaceAll("_", " ");
