// Numbers and keys, as people read them.

import type { HoleGroup, Vector } from "./types";

export const whole = (number: number) => number.toLocaleString("en");

export const rounded = (number: number) =>
  number >= 100 ? String(Math.round(number)) : String(+number.toPrecision(3));

export const counted = (count: number, one: string, many = `${one}s`) =>
  `${whole(count)} ${count === 1 ? one : many}`;

export const assemblies = (count: number) =>
  counted(count, "assembly", "assemblies");

/** `3 assemblies and 2 parts`, where `singleParts` are among the `total`. */
export function assembliesAndParts(total: number, singleParts: number): string {
  const parts = counted(singleParts, "part");
  if (singleParts === 0) return assemblies(total);
  if (singleParts === total) return parts;
  return `${assemblies(total - singleParts)} and ${parts}`;
}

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

/** All up to the last slash, or up to the mark after an archive's name. */
const FOLDERS = /^.*(?:[/\\]|\.(?:zip|7z|rar)!)/is;

export const fileName = (path: string) => path.replace(FOLDERS, "");
export const folderOf = (path: string) => FOLDERS.exec(path)?.[0] ?? "";
export const folderName = (folder: string) => fileName(folder.slice(0, -1));

/** The way to a folder from the library's `top` one; for that itself, its name. */
export function shortFolder(folder: string, top: string): string {
  const way = folder.startsWith(top) ? folder.slice(top.length) : folder;
  return way.slice(0, -1) || folderName(folder);
}

export const isUpload = (path: string) => path.startsWith("upload:");

export const sentence = (text: string) =>
  text.charAt(0).toUpperCase() + text.slice(1);

/** `sheet_metal` becomes `Sheet metal`. */
export const title = (key: string) => sentence(key.replaceAll("_", " "));
