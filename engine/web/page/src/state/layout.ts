// How the page is laid out, which is the user's taste and no part of a search.

import { signal } from "@preact/signals";

export const isList = signal(localStorage.getItem("results") === "list");

export function showAsList(wanted: boolean) {
  localStorage.setItem("results", wanted ? "list" : "cards");
  isList.value = wanted;
}

/** Whether the copies and versions of a design share one card. */
export const folds = signal(localStorage.getItem("versions") !== "apart");

export function foldVersions(wanted: boolean) {
  localStorage.setItem("versions", wanted ? "folded" : "apart");
  folds.value = wanted;
}

/** Whether a narrow window shows the sidebar. A wide one always does. */
export const showsSidebar = signal(false);
