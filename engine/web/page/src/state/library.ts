// What the server holds. It is asked again and again, so that the page follows
// an index that is being written.

import { computed, signal } from "@preact/signals";
import { asRefusal, server } from "../server";
import type { Criterion, Offer, Status } from "../types";

const WHILE_INDEXING_MS = 500;
const WHILE_IDLE_MS = 2000;

export const status = signal<Status>();
export const criteria = signal<Criterion[]>([]);
export const facets = signal<Partial<Record<string, Offer[]>>>({});
/** Why the server cannot be asked, if it cannot. */
export const outage = signal("");
export const revision = computed(() => status.value?.revision);

/** The same, but it stands still while files are being read. */
export const settledRevision = signal("");

export const criterion = (name: string) =>
  criteria.value.find((known) => known.name === name);

let facetsRevision = "";

export async function refresh() {
  if (criteria.value.length === 0 || outage.value) {
    criteria.value = await server.criteria();
  }
  const now = await server.status();
  if (!now.indexing) settledRevision.value = now.revision;
  if (JSON.stringify(now) !== JSON.stringify(status.value)) status.value = now;
  outage.value = "";
  if (facetsRevision !== now.revision) {
    facets.value = await server.facets();
    facetsRevision = now.revision;
  }
}

export async function followLibrary() {
  for (;;) {
    await refresh().catch((error: unknown) => {
      outage.value = asRefusal(error).message;
    });
    const isBusy =
      status.value?.indexing ??
      status.value?.analysers.find(
        ({ activity }) => activity && activity.is !== "failed",
      );
    const pause = isBusy ? WHILE_INDEXING_MS : WHILE_IDLE_MS;
    await new Promise((wake) => setTimeout(wake, pause));
  }
}
