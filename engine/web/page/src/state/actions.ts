// What the page's buttons do, where that is more than a change of address.

import { signal } from "@preact/signals";
import { asRefusal, server } from "../server";
import { isSketch, relettered } from "../sketch/sketch";
import { asTable, asText, filledIn, merged, withKey } from "../tables";
import type { Phrase, Table, Value } from "../types";
import { fileName, isUpload, title } from "../words";
import { go, place, START } from "./address";
import { showsSidebar } from "./layout";
import { refresh, status } from "./library";
import { analyserOf, keepPicture } from "./pictures";
import { settledQuery } from "./results";

/** What is going on, or what went wrong, outside the search itself. */
export const notice = signal<{ text: string; isError?: boolean }>();
export const isSketching = signal("mating" in place.value.query);
/** The first of two assemblies to compare. */
export const picked = signal("");
/** The criterion or analyser whose place in the sidebar is to be shown. */
export const formToShow = signal("");

export function attempt(work: () => Promise<unknown>) {
  notice.value = undefined;
  work().catch((error: unknown) => {
    notice.value = { text: asRefusal(error).message, isError: true };
  });
}

export function download(name: string, content: Blob) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}

export function setTable(criterion: string, table?: Value) {
  go({ query: withKey(place.value.query, criterion, table) });
}

/** Moves a piece of the text into its criterion's form. */
export function openAsForm({ criterion, table, without }: Phrase) {
  const { query } = place.value;
  const held = filledIn(query[criterion]);
  const added = isSketch(table) ? relettered(table, held) : table;
  go({ text: without, query: withKey(query, criterion, merged(held, added)) });
  showsSidebar.value = true;
  formToShow.value = criterion;
}

export function startQuery(query: Table) {
  isSketching.value = "mating" in query;
  go({ ...START, query });
}

export const findSimilar = (file: string) => startQuery({ similar: { file } });

/** The CAD file that results are compared with, without any `#piece`. */
export function exampleOf(query: Table) {
  const file = asText(asTable(query.similar).file);
  return analyserOf(file) ? "" : file.replace(/(\.\w+)#.*$/, "$1");
}

export function chooseAnalyser(name: string, isWanted: boolean) {
  attempt(async () => {
    await server.chooseAnalyser(name, isWanted);
    await refresh();
  });
}

export function compare(path: string) {
  const other = exampleOf(place.value.query) || picked.value;
  picked.value = other ? "" : path;
  if (other && other !== path) go({ view: path, beside: other });
}

export function searchWithin() {
  attempt(async () => {
    const within = [...place.value.within, await settledQuery()];
    isSketching.value = false;
    go({ within, query: {}, text: "" });
  });
}

/** Loads a saved query, or finds what is like some CAD files or a picture. */
export function openFiles(files: File[]) {
  const [first] = files;
  if (!first) return;
  attempt(async () => {
    if (/\.toml$/i.test(first.name)) {
      startQuery((await server.readQuery(await first.text())).query);
      return;
    }
    const most = status.value?.upload_mb ?? Infinity;
    if (files.reduce((sum, file) => sum + file.size, 0) > most * 2 ** 20) {
      throw new Error(`An upload holds at most ${most} MB.`);
    }
    const analyser = files.length === 1 ? analyserOf(first.name) : undefined;
    if (analyser && !analyser.in_use) {
      showsSidebar.value = true;
      formToShow.value = analyser.name;
      const name = title(analyser.name);
      throw new Error(`To search by ${first.name}, first turn on ${name}.`);
    }
    notice.value = { text: `Reading ${first.name}…` };
    const { path } = await server.upload(files);
    notice.value = undefined;
    if (analyser) keepPicture(path, first);
    findSimilar(path);
  });
}

export function saveQuery() {
  attempt(async () => {
    let query = await settledQuery();
    const similar = asTable(query.similar);
    // The command line looks for the file beside the query.
    if (isUpload(asText(similar.file))) {
      const file = fileName(asText(similar.file));
      query = { ...query, similar: { ...similar, file } };
    }
    const { toml } = await server.writeQuery(query);
    download("query.toml", new Blob([toml]));
    const { within, exclude, folder } = place.value;
    if (within.length + exclude.length > 0 || folder) {
      notice.value = {
        text: "The file holds the last step only. The page's address also holds the earlier steps, the folder and the exclusions.",
      };
    }
  });
}
