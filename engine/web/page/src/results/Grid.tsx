// The grid of thumbnails. Only the rows in view exist, and only their pages
// are fetched, so its cost does not depend on the size of the library.

import { Ban, Columns2, ScanSearch } from "lucide-preact";
import { useEffect } from "preact/hooks";
import { Button } from "../controls";
import { range, useViewport } from "../hooks";
import { thumbnailOf } from "../server";
import { compare, findSimilar, picked } from "../state/actions";
import { addressOf, go, place } from "../state/address";
import { criterion } from "../state/library";
import { fault, fetchPage, found, PAGE } from "../state/results";
import type { Hit } from "../types";
import { counted, fileName, size } from "../words";

// In pixels.
const LEAST_WIDTH = 210;
const GAP = 14;
const MARGIN = 18;
const CAPTION = 74;
const REASON = 38;
/** Browsers cut taller elements short. Beyond it, scrolling is geared up. */
const TALLEST = 15e6;

/** Dragging the scroll bar should not fetch every page that it passes. */
const SETTLE_MS = 60;

/** Scores are shown if the query asks for nearness; else they are noise. */
const GRADED = /"(similar|geometry|target|like)":/;

export function Grid(props: { total: number; pages: Map<number, Hit[]> }) {
  const { total, pages } = props;
  const { ref, top, width, height } = useViewport();
  const query = found.value?.answer.query ?? {};
  const isAsked = Object.keys(query).length > 0;
  const isGraded = GRADED.test(JSON.stringify(query));
  const room = width - 2 * MARGIN + GAP;
  const columns = Math.max(1, Math.floor(room / (LEAST_WIDTH + GAP)));
  const picture = 0.75 * Math.max(LEAST_WIDTH, room / columns - GAP);
  const pitch = Math.round(picture) + CAPTION + (isAsked ? REASON : 0) + GAP;
  const full = Math.ceil(total / columns) * pitch;
  const gear = full > TALLEST ? (full - height) / (TALLEST - height) : 1;
  const firstRow = Math.max(0, Math.floor((top * gear) / pitch) - 1);
  const start = firstRow * columns;
  const end = Math.min(
    total,
    start + (Math.ceil(height / pitch) + 3) * columns,
  );

  useEffect(() => {
    const wanted = range(Math.floor(start / PAGE), Math.ceil(end / PAGE));
    const fetchAll = () => wanted.forEach((page) => void fetchPage(page));
    const timer = setTimeout(fetchAll, SETTLE_MS);
    return () => clearTimeout(timer);
  }, [start, end, pages]);

  return (
    <div ref={ref} class={`grid ${fault.value ? "stale" : ""}`}>
      <div style={{ height: `${Math.min(full, TALLEST)}px` }}>
        <div
          class="cards"
          style={{
            translate: `0 ${firstRow * pitch - top * (gear - 1)}px`,
            gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))`,
            gridAutoRows: `${pitch - GAP}px`,
            gap: `${GAP}px`,
            padding: `2px ${MARGIN}px`,
          }}
        >
          {range(start, end).map((n) => {
            const hit = pages.get(Math.floor(n / PAGE))?.[n % PAGE];
            if (!hit) return <div key={n} class="card" />;
            return (
              <Card key={`${n} ${hit.path}`} {...{ hit, isAsked, isGraded }} />
            );
          })}
        </div>
      </div>
    </div>
  );
}

interface CardProps {
  hit: Hit;
  isAsked: boolean;
  isGraded: boolean;
}

function Card({ hit, isAsked, isGraded }: CardProps) {
  const { name, path, parts, size_mm, score, evidence } = hit;
  const reasons = Object.values(evidence).map((found) => found?.summary);
  const why = reasons.filter(Boolean).join("; ");
  const exclude = () => go({ exclude: [...place.value.exclude, path] });
  const open = (event: MouseEvent) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go({ view: path });
  };
  return (
    <article class={`card ${picked.value === path ? "picked" : ""}`}>
      <a href={addressOf({ ...place.value, view: path })} onClick={open}>
        <img src={thumbnailOf(path)} alt="" draggable={false} />
        <h3 title={name}>{name}</h3>
        <p>
          {counted(parts, "part")}
          {size_mm && ` · ${size(size_mm)}`}
        </p>
        <p class="file" title={path}>
          {fileName(path)}
        </p>
        {isAsked && (
          <p class="why" title={why}>
            {why}
          </p>
        )}
      </a>
      {isGraded && (
        <span class="score" title="How well it matches">
          {Math.floor(100 * score)}%
        </span>
      )}
      <div class="actions">
        {criterion("similar") && (
          <Button
            icon={ScanSearch}
            label="More like this"
            onClick={() => findSimilar(path)}
          />
        )}
        <span class="spacer" />
        <Button
          look="icon"
          icon={Columns2}
          label="Compare"
          onClick={() => compare(path)}
        />
        <Button look="icon" icon={Ban} label="Exclude" onClick={exclude} />
      </div>
    </article>
  );
}
