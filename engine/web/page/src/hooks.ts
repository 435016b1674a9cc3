import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { asRefusal, type Refusal } from "./server";

interface Loaded<T> {
  value?: T;
  error?: Refusal;
}

/** Loads again whenever the inputs change. Both keys are unset meanwhile. */
export function useLoaded<T>(load: () => Promise<T>, inputs: unknown[]) {
  const [loaded, setLoaded] = useState<Loaded<T>>({});
  useEffect(() => {
    let show = setLoaded;
    show({});
    load().then(
      (value) => show({ value }),
      (error: unknown) => show({ error: asRefusal(error) }),
    );
    return () => (show = () => undefined);
  }, inputs);
  return loaded;
}

/** An element's size and how far it is scrolled, to draw only what shows. */
export function useViewport() {
  const ref = useRef<HTMLDivElement>(null);
  const [viewport, setViewport] = useState({ top: 0, width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return;
    const measure = () => {
      const { scrollTop, clientWidth, clientHeight } = element;
      setViewport({ top: scrollTop, width: clientWidth, height: clientHeight });
    };
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener("scroll", measure, { passive: true });
    return () => observer.disconnect();
  }, []);
  return { ref, ...viewport };
}

/** Scrolls as little as it takes to show the stretch from `start` to `end`. */
export function scrollToShow(
  element: Element | null,
  start: number,
  end: number,
) {
  if (!element) return;
  const least = end - element.clientHeight;
  element.scrollTop = Math.min(start, Math.max(least, element.scrollTop));
}

/** Handles keys, except those that a form, a dialog or a control has taken. */
export function useKeys(actions: Partial<Record<string, () => void>>) {
  useLayoutEffect(() => {
    const press = (event: KeyboardEvent) => {
      const action = actions[event.key];
      const isTyped = (event.target as Element).closest(
        "input, select, dialog",
      );
      const isChord = event.ctrlKey || event.metaKey || event.altKey;
      if (!action || isTyped || isChord || event.defaultPrevented) return;
      event.preventDefault();
      action();
    };
    addEventListener("keydown", press);
    return () => removeEventListener("keydown", press);
  });
}

export const range = (start: number, end: number) =>
  Array.from({ length: Math.max(0, end - start) }, (_, n) => start + n);
