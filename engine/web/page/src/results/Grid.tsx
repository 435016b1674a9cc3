// The results as cards with thumbnails.

import { Versions } from "../duplicates/Versions";
import { useViewport } from "../hooks";
import { FileActions } from "../library/FileActions";
import { picked } from "../state/actions";
import { fault } from "../state/results";
import { counted, fileName, size } from "../words";
import {
  FolderOf,
  kindOfSearch,
  Link,
  percent,
  SearchActions,
  Thumbnail,
  why,
  type Filled,
} from "./pieces";
import { useRows, type Pages } from "./rows";

// In pixels.
const LEAST_WIDTH = 200;
const GAP = 14;
const MARGIN = 18;
const CAPTION = 92;
const REASON = 38;

export function Grid(pages: Pages) {
  const viewport = useViewport();
  const room = viewport.width - 2 * MARGIN + GAP;
  const columns = Math.max(1, Math.floor(room / (LEAST_WIDTH + GAP)));
  const picture = Math.round(
    0.75 * Math.max(LEAST_WIDTH, room / columns - GAP),
  );
  const pitch = picture + CAPTION + (kindOfSearch().isAsked ? REASON : 0) + GAP;
  const rows = useRows(pages, viewport, { columns, pitch });
  return (
    <div ref={viewport.ref} class={`grid ${fault.value ? "stale" : ""}`}>
      <div style={{ height: rows.extent }}>
        <div
          class="cards"
          style={{
            translate: rows.translate,
            gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))`,
            gridAutoRows: `${pitch - GAP}px`,
            gap: `${GAP}px`,
            padding: `2px ${MARGIN}px`,
          }}
        >
          {rows.slots.map(({ hit, ...slot }) =>
            hit ? (
              <Card key={hit.path + String(slot.n)} hit={hit} {...slot} />
            ) : (
              <div key={slot.n} class="card" />
            ),
          )}
        </div>
      </div>
    </div>
  );
}

function Card(slot: Filled) {
  const { hit } = slot;
  const { title, path, parts, size_mm } = hit;
  const { isAsked, isGraded } = kindOfSearch();
  return (
    <article class={`card ${picked.value === path ? "picked" : ""}`}>
      <Link {...slot}>
        <Thumbnail path={path} />
        <h2 title={title}>{title}</h2>
        <p>
          {parts === 1 ? "Part" : counted(parts, "part")}
          {size_mm && ` · ${size(size_mm)}`}
        </p>
        <p class="file" title={path}>
          {fileName(path)}
        </p>
        <p class="place">
          <FolderOf path={path} />
        </p>
        {isAsked && (
          <p class="why" title={why(hit)}>
            {why(hit)}
          </p>
        )}
      </Link>
      {isGraded && (
        <span class="score" title="How well it matches">
          {percent(hit)}
        </span>
      )}
      <Versions hit={hit} />
      <div class="actions">
        <SearchActions path={path} />
        <FileActions path={path} />
      </div>
    </article>
  );
}
