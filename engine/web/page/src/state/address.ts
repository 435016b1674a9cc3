// All that says what the page shows lives in its address, so a search can be
// bookmarked and the browser's history steps back through it.

import { signal } from "@preact/signals";
import { isTable } from "../tables";
import type { Table } from "../types";

export interface Place {
  query: Table;
  /** What is in the search box. */
  text: string;
  /** Earlier queries, among whose results this one searches. */
  within: Table[];
  exclude: string[];
  /** The one to search in, unless it is the whole library. */
  folder: string;
  /** A key, after a minus if the greatest comes first; or none, for the score. */
  sort: string;
  /** The assembly in the viewer, and the one beside it. */
  view: string;
  beside: string;
  /** `files` or `parts`, if the duplicates are shown in the place of the results. */
  duplicates: string;
}

export const START: Place = {
  query: {},
  text: "",
  within: [],
  exclude: [],
  folder: "",
  sort: "",
  view: "",
  beside: "",
  duplicates: "",
};

function read(): Place {
  const given = new URLSearchParams(location.hash.slice(1));
  const tables = (key: string) =>
    given.getAll(key).flatMap((text) => {
      try {
        return [JSON.parse(text) as unknown].filter(isTable);
      } catch {
        return [];
      }
    });
  return {
    query: tables("query")[0] ?? {},
    text: given.get("text") ?? "",
    within: tables("within"),
    exclude: given.getAll("exclude"),
    folder: given.get("folder") ?? "",
    sort: given.get("sort") ?? "",
    view: given.get("view") ?? "",
    beside: given.get("beside") ?? "",
    duplicates: given.get("duplicates") ?? "",
  };
}

export function addressOf(place: Place): string {
  const given = new URLSearchParams();
  for (const key of Object.keys(START) as (keyof Place)[]) {
    for (const item of [place[key]].flat()) {
      const text = typeof item === "string" ? item : JSON.stringify(item);
      if (text !== "" && text !== "{}") given.append(key, text);
    }
  }
  return `${location.pathname}#${given.toString()}`;
}

const stepsTaken = () => (history.state as number | null) ?? 0;

export const place = signal(read());
export const canStepBack = signal(stepsTaken() > 0);

let lastTypedIn: Element | null = null;

/** Goes to a changed place. All that is typed into one box is one step. */
export function go(change: Partial<Place>) {
  const focused = document.activeElement;
  const typedIn = focused?.matches("input") ? focused : null;
  place.value = { ...place.value, ...change };
  const address = addressOf(place.value);
  if (typedIn && typedIn === lastTypedIn) {
    history.replaceState(stepsTaken(), "", address);
  } else {
    history.pushState(stepsTaken() + 1, "", address);
  }
  lastTypedIn = typedIn;
  canStepBack.value = true;
}

addEventListener("popstate", () => {
  lastTypedIn = null;
  place.value = read();
  canStepBack.value = stepsTaken() > 0;
});

// The token has become a cookie, and should not travel with copied addresses.
if (location.search) {
  history.replaceState(stepsTaken(), "", addressOf(place.value));
}
