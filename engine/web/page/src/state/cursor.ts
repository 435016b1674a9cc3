// The result that the keyboard is at. It is kept by number, since the result's
// element exists only while it is in view.

import { effect, signal } from "@preact/signals";
import { place } from "./address";
import { searchKey } from "./results";

export const cursor = signal(0);

/** Set until that result has been loaded, scrolled to and given the focus. */
export const wantsFocus = signal(false);

export function focusResult(n = cursor.peek()) {
  cursor.value = n;
  wantsFocus.value = true;
}

searchKey.subscribe(() => {
  cursor.value = 0;
  wantsFocus.value = false;
});

// Whoever leaves the viewer is back at the result that opened it, unless it was
// left by typing a new search.
let wasViewing = false;
effect(() => {
  const isViewing = place.value.view !== "" || place.value.duplicates !== "";
  const isTyping = document.activeElement?.matches(".header input");
  if (wasViewing && !isViewing && !isTyping) queueMicrotask(focusResult);
  wasViewing = isViewing;
});
