// The results as a table, whose headings sort them.

import { ArrowDown, ArrowUp } from "lucide-preact";
import { useViewport } from "../hooks";
import { FileActions } from "../library/FileActions";
import { picked } from "../state/actions";
import { go, place } from "../state/address";
import { fault } from "../state/results";
import type { SortKey } from "../types";
import { fileName, size, whole } from "../words";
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

const ROW_PIXELS = 44;

export function List(pages: Pages) {
  const viewport = useViewport();
  const rows = useRows(pages, viewport, { columns: 1, pitch: ROW_PIXELS });
  return (
    <div
      class="result-list"
      role="table"
      aria-label="Results"
      aria-rowcount={pages.total + 1}
    >
      <div class="headings" role="row" aria-rowindex={1}>
        <Heading column="title" text="Title" sortKey="title" />
        <Heading column="file" text="File" />
        <Heading column="place" text="Folder" sortKey="path" />
        <Heading column="parts" text="Parts" sortKey="parts" />
        <Heading column="size" text="Size" sortKey="size" />
        {kindOfSearch().isAsked && <Heading column="why" text="Match" />}
      </div>
      <div
        ref={viewport.ref}
        class={`grid ${fault.value ? "stale" : ""}`}
        role="rowgroup"
      >
        <div style={{ height: rows.extent }}>
          <div
            class="lines"
            style={{
              translate: rows.translate,
              gridAutoRows: `${ROW_PIXELS}px`,
            }}
          >
            {rows.slots.map(({ hit, ...slot }) =>
              hit ? (
                <Row key={hit.path + String(slot.n)} hit={hit} {...slot} />
              ) : (
                <div key={slot.n} />
              ),
            )}
          </div>
        </div>
      </div>
    </div>
  );
}

function Heading(props: { column: string; text: string; sortKey?: SortKey }) {
  const { column, text, sortKey } = props;
  const { sort } = place.value;
  const [isUp, isDown] = [sort === sortKey, sort === `-${sortKey ?? ""}`];
  return (
    <div
      class={column}
      role="columnheader"
      aria-sort={isUp ? "ascending" : isDown ? "descending" : undefined}
    >
      {sortKey ? (
        <button
          type="button"
          onClick={() => go({ sort: isUp ? `-${sortKey}` : sortKey })}
        >
          {text}
          {isUp && <ArrowUp size={13} />}
          {isDown && <ArrowDown size={13} />}
        </button>
      ) : (
        text
      )}
    </div>
  );
}

function Row(slot: Filled) {
  const { n, hit } = slot;
  const { title, path, parts, size_mm } = hit;
  const { isAsked, isGraded } = kindOfSearch();
  return (
    <div
      class={picked.value === path ? "picked" : ""}
      role="row"
      aria-rowindex={n + 2}
    >
      <div class="title" role="cell">
        <Link {...slot}>
          <Thumbnail path={path} />
          <strong title={title}>{title}</strong>
        </Link>
        <div class="actions">
          <SearchActions path={path} isCompact />
          <FileActions path={path} />
        </div>
      </div>
      <div class="file" role="cell" title={path}>
        {fileName(path)}
      </div>
      <div class="place" role="cell">
        <FolderOf path={path} />
      </div>
      <div class="parts" role="cell">
        {whole(parts)}
      </div>
      <div class="size" role="cell">
        {size_mm && size(size_mm)}
      </div>
      {isAsked && (
        <div class="why" role="cell" title={why(hit)}>
          {isGraded && <b>{percent(hit)} </b>}
          {why(hit)}
        </div>
      )}
    </div>
  );
}
