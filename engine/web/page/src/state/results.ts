// The results of the search in the address, fetched a page at a time.

import { batch, computed, effect, signal } from "@preact/signals";
import { asRefusal, server, type Refusal } from "../server";
import { asTable, filledIn } from "../tables";
import type { Answer, Hit, SearchRequest } from "../types";
import { place } from "./address";
import { folds, isList } from "./layout";
import { revision } from "./library";

export const PAGE = 60;

/** Long enough that a word typed quickly is one search. */
const SETTLE_MS = 90;

interface Found {
  /** The search that this answers. */
  key: string;
  answer: Answer;
  pages: Map<number, Hit[]>;
}

/** The list has a row for each file, and each file has its own count of uses. */
export const canFold = computed(
  () => !isList.value && !asTable(place.value.query.similar).contains,
);

/** The search in the address, as the text of its request. */
export const searchKey = computed(() => {
  const { query, text, within, exclude, folder, sort } = place.value;
  const filled = asTable(filledIn(query));
  const order = sort && {
    sort: sort.replace("-", ""),
    descending: sort.startsWith("-"),
  };
  const scope = { within, exclude, folder };
  const fold = folds.value && canFold.value;
  return JSON.stringify({ query: filled, text, fold, ...scope, ...order });
});

/** The last good answer, which stays while the next one is sought. */
export const found = signal<Found>();
export const fault = signal<Refusal>();
export const isSearching = signal(true);
/** Whether `found` answers the search in the address, and no earlier one. */
export const isCurrent = computed(() => found.value?.key === searchKey.value);

const requestOf = (search: string): SearchRequest => ({
  ...(JSON.parse(search) as SearchRequest),
  reading: "words",
});

export const currentRequest = () => requestOf(searchKey.value);

let askedPages = new Set<number>();

export function followSearch() {
  effect(() => {
    if (revision.value === undefined) return;
    const search = searchKey.value;
    const control = new AbortController();
    const run = async () => {
      const request = { ...requestOf(search), limit: PAGE };
      const outcome = await server
        .search(request, control.signal)
        .catch(asRefusal);
      if (control.signal.aborted) return;
      batch(() => {
        isSearching.value = false;
        fault.value = outcome instanceof Error ? outcome : undefined;
        if (outcome instanceof Error) return;
        askedPages = new Set([0]);
        // If only the library has changed, the old pages show until the new come.
        const old = found.value?.key === search ? found.value.pages : [];
        const pages = new Map(old).set(0, outcome.results);
        found.value = { key: search, answer: outcome, pages };
      });
    };
    isSearching.value = true;
    const timer = setTimeout(() => void run(), SETTLE_MS);
    return () => {
      clearTimeout(timer);
      control.abort();
    };
  });
}

export async function fetchPage(page: number) {
  const [shown, asked] = [found.value, askedPages];
  if (!shown || asked.has(page)) return;
  asked.add(page);
  // The answer's query has the text worked in.
  const request = {
    ...requestOf(shown.key),
    text: "",
    query: shown.answer.query,
  };
  try {
    const span = { offset: page * PAGE, limit: PAGE };
    const { results } = await server.search({ ...request, ...span });
    if (found.value?.answer !== shown.answer) return;
    const pages = new Map(found.value.pages).set(page, results);
    found.value = { ...shown, pages };
  } catch (error) {
    asked.delete(page);
    fault.value = asRefusal(error);
  }
}

/** The query in the address as the command line would take it. */
export async function settledQuery() {
  const request = { ...currentRequest(), limit: 0 };
  const { query, phrases } = await server.search(request);
  // Such text finds nothing, but the query without it would.
  if (request.text?.trim() && phrases.length === 0) {
    throw new Error("None of the text in the search box was understood.");
  }
  return query;
}
