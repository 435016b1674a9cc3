// The assembly tree. Only the rows in view exist, and one of them is a stop for
// the Tab key.

import {
  Box,
  Boxes,
  ChevronRight,
  Eye,
  EyeOff,
  Focus,
  Bolt,
} from "lucide-preact";
import {
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from "preact/hooks";
import { Button } from "../controls";
import { scrollToShow, useViewport } from "../hooks";
import { steerTree } from "../treeKeys";
import type { Assembly } from "../types";
import { grow, isFolded, rowsOf, type Branch } from "./branches";
import { isAdding, partOf, type Look } from "./look";

const ROW_PIXELS = 26;

interface Props {
  assembly: Assembly;
  look: Look;
  selected: Set<number>;
  select: (occurrences: number[], adding: boolean) => void;
  toggleHidden: (occurrences: number[]) => void;
  isolate: (occurrences: number[]) => void;
}

export function Tree({ assembly, look, selected, ...act }: Props) {
  const { ref, top, height } = useViewport();
  const [filter, setFilter] = useState("");
  const [flipped, setFlipped] = useState(new Set<Branch>());
  const tree = useMemo(() => grow(assembly), [assembly]);
  const rows = useMemo(
    () => rowsOf(tree, filter.toLowerCase(), flipped),
    [tree, filter, flipped],
  );
  // A part that is picked in the model comes into view here.
  useEffect(() => {
    const [only = -1] = selected.size === 1 ? selected : [];
    const holdsIt = (row: Branch) => row.occurrences.includes(only);
    const at = rows.findLastIndex(holdsIt) * ROW_PIXELS;
    if (at >= 0 && (at < top || at > top + height - ROW_PIXELS)) {
      ref.current?.scrollTo({ top: at - height / 2 });
    }
  }, [selected]);

  const fold = (branch: Branch) => {
    const next = new Set(flipped);
    setFlipped(next.delete(branch) ? next : next.add(branch));
  };
  const start = Math.floor(top / ROW_PIXELS);
  const shown = rows.slice(start, start + Math.ceil(height / ROW_PIXELS) + 1);
  const [at, setAt] = useState(0);
  const tabStop = at >= start && at < start + shown.length ? at : start;
  const wantsFocus = useRef(false);
  useLayoutEffect(() => {
    const name = ref.current?.querySelector<HTMLElement>(`[data-row="${at}"]`);
    if (!name || !wantsFocus.current) return;
    wantsFocus.current = false;
    name.focus();
  });
  const steer = (event: KeyboardEvent) => {
    const branch = rows[at];
    if (!branch) return;
    steerTree(event, {
      ...{ rows, at },
      isUnfolded: branch.children && !isFolded(branch, flipped),
      flip: () => fold(branch),
      moveTo: (n) => {
        wantsFocus.current = n !== at;
        setAt(n);
        scrollToShow(ref.current, n * ROW_PIXELS, (n + 1) * ROW_PIXELS);
      },
    });
  };

  const row = (branch: Branch, n: number) => {
    const { name, occurrences, children, depth, copies, isPart } = branch;
    const first = isPart ? (occurrences[0] ?? -1) : -1;
    const isClosed = isFolded(branch, flipped);
    const hidesSelected = isClosed && occurrences.some((n) => selected.has(n));
    const allIn = (set: Set<number>) =>
      occurrences.length > 0 && occurrences.every((n) => set.has(n));
    const isHidden = allIn(look.hidden);
    const Icon = !isPart ? Boxes : partOf(assembly, first)?.type ? Bolt : Box;
    return (
      <div
        key={n}
        role="treeitem"
        class={isHidden ? "hidden" : ""}
        aria-label={copies ? `${name} × ${copies}` : name}
        aria-level={depth + 1}
        aria-selected={allIn(selected) || hidesSelected}
        aria-expanded={children && !isClosed}
        style={{
          height: `${ROW_PIXELS}px`,
          paddingLeft: `${4 + 14 * Math.min(depth, 8)}px`,
        }}
      >
        {children && (
          <Button
            look="icon"
            icon={ChevronRight}
            label="Fold or unfold"
            tabIndex={-1}
            onClick={() => fold(branch)}
          />
        )}
        <button
          type="button"
          class="name"
          title={name}
          data-row={n}
          tabIndex={n === tabStop ? 0 : -1}
          onFocus={() => setAt(n)}
          onClick={(event) => act.select(occurrences, isAdding(event))}
        >
          <Icon size={14} color={look.colours.get(first)} />
          <span>{name}</span>
          {copies && <b> × {copies}</b>}
        </button>
        <span class="tools">
          <Button
            look="icon"
            icon={Focus}
            label="Isolate"
            onClick={() => act.isolate(occurrences)}
          />
          <Button
            look="icon"
            icon={isHidden ? EyeOff : Eye}
            label={isHidden ? "Show" : "Hide"}
            onClick={() => act.toggleHidden(occurrences)}
          />
        </span>
      </div>
    );
  };

  return (
    <aside class="tree" aria-label="Parts">
      <input
        type="search"
        aria-label="Filter parts"
        placeholder="Filter by name"
        value={filter}
        onInput={(event) => setFilter(event.currentTarget.value)}
      />
      <div ref={ref} class="rows">
        <div
          role="tree"
          aria-label="Assembly tree"
          onKeyDown={steer}
          style={{
            height: `${rows.length * ROW_PIXELS}px`,
            paddingTop: `${start * ROW_PIXELS}px`,
          }}
        >
          {shown.map((branch, n) => row(branch, start + n))}
        </div>
        {rows.length === 0 && <p class="muted">No part has such a name.</p>}
      </div>
    </aside>
  );
}
