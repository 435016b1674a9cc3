// What the cards and the list share. Only the rows in view exist, and only their
// pages are fetched, so the cost does not depend on the size of the library. The
// results are one stop for the Tab key, and the arrow keys move among them.

import type { RefObject } from "preact";
import { useEffect, useLayoutEffect } from "preact/hooks";
import { range, useKeys } from "../hooks";
import { place } from "../state/address";
import { cursor, focusResult, wantsFocus } from "../state/cursor";
import { fetchPage, isCurrent, PAGE } from "../state/results";
import type { Hit } from "../types";

/** Browsers cut taller elements short. Beyond it, scrolling is geared up. */
const TALLEST_PIXELS = 15e6;

/** Dragging the scroll bar should not fetch every page that it passes. */
const SETTLE_MS = 60;

export interface Pages {
  total: number;
  pages: Map<number, Hit[]>;
}

/** One result that is in view. It has no `hit` until its page has come. */
export interface Slot {
  n: number;
  hit?: Hit;
  isTabStop: boolean;
}

interface Viewport {
  ref: RefObject<HTMLDivElement | null>;
  top: number;
  height: number;
}

/** `pitch` is the distance between two rows, in pixels. */
export function useRows(
  { total, pages }: Pages,
  { ref, top, height }: Viewport,
  { columns, pitch }: { columns: number; pitch: number },
) {
  const full = Math.ceil(total / columns) * pitch;
  const gear =
    full > TALLEST_PIXELS ? (full - height) / (TALLEST_PIXELS - height) : 1;
  const firstRow = Math.max(0, Math.floor((top * gear) / pitch) - 1);
  const start = firstRow * columns;
  const end = Math.min(
    total,
    start + (Math.ceil(height / pitch) + 3) * columns,
  );
  const at = Math.min(cursor.value, total - 1);

  useEffect(() => {
    const wanted = range(Math.floor(start / PAGE), Math.ceil(end / PAGE));
    const fetchAll = () => wanted.forEach((page) => void fetchPage(page));
    const timer = setTimeout(fetchAll, SETTLE_MS);
    return () => clearTimeout(timer);
  }, [start, end, pages]);

  const isToFocus = wantsFocus.value && isCurrent.value && height > 0;
  useLayoutEffect(() => {
    const scroller = ref.current;
    if (!isToFocus || !scroller) return;
    const most = (Math.floor(at / columns) * pitch) / gear;
    const least = most - (height - pitch) / gear;
    scroller.scrollTop = Math.min(most, Math.max(least, scroller.scrollTop));
    const link = scroller.querySelector<HTMLElement>(`a[data-result="${at}"]`);
    link?.focus({ preventScroll: true });
    if (link === document.activeElement) wantsFocus.value = false;
  });

  const screenful = columns * Math.max(1, Math.floor(height / pitch));
  const steps = {
    ArrowLeft: columns > 1 ? -1 : 0,
    ArrowRight: columns > 1 ? 1 : 0,
    ArrowUp: at < columns ? 0 : -columns,
    ArrowDown: columns,
    PageUp: -screenful,
    PageDown: screenful,
    Home: -total,
    End: total,
  };
  const isInView = at >= start && at < end;
  const tabStop = isInView ? at : Math.min(end - 1, start + columns);
  const move = (step: number) => {
    const isAmongThem =
      wantsFocus.peek() || ref.current?.contains(document.activeElement);
    const to = isAmongThem ? cursor.peek() + step : tabStop;
    focusResult(Math.max(0, Math.min(total - 1, to)));
  };
  const keys = Object.entries(steps).map(
    ([key, step]) => [key, () => move(step)] as const,
  );
  useKeys(place.value.view ? {} : Object.fromEntries(keys));

  const slots = range(start, end).map((n): Slot => {
    const hit = pages.get(Math.floor(n / PAGE))?.[n % PAGE];
    return { n, hit, isTabStop: n === tabStop };
  });
  return {
    slots,
    /** Of all rows together, and how far down the first slot lies. */
    extent: `${Math.min(full, TALLEST_PIXELS)}px`,
    translate: `0 ${firstRow * pitch - top * (gear - 1)}px`,
  };
}
