// Pictures to search by. The server keeps only what they look like, so the page
// keeps the last one to show it.

import { signal } from "@preact/signals";
import { status } from "./library";

export const lastPicture = signal<{ path: string; address: string }>();

/** The analyser that reads a file of this name, if it is no CAD file. */
export const analyserOf = (name: string) =>
  status.value?.analysers.find(({ extensions }) =>
    extensions.some((end) => name.toLowerCase().endsWith(`.${end}`)),
  );

export function keepPicture(path: string, file: File) {
  if (lastPicture.value) URL.revokeObjectURL(lastPicture.value.address);
  lastPicture.value = { path, address: URL.createObjectURL(file) };
}
