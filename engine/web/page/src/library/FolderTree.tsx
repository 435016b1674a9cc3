// The library's folders and archives, of which one may be chosen to search in.
// A folder is fetched when it is unfolded, and only the rows in view exist. The
// focus stays on the tree itself, so it is one stop for the Tab key.

import { ChevronRight, FileArchive, Folder as Icon } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import { scrollToShow, useViewport } from "../hooks";
import { server } from "../server";
import { go, place } from "../state/address";
import { status } from "../state/library";
import { steerTree } from "../treeKeys";
import type { Folder, Status } from "../types";
import { folderName, whole } from "../words";

const ROW_PIXELS = 26;
const INDENT_PIXELS = 14;

type Listings = Map<string, Folder[]>;
type Row = Folder & { depth: number; position: number; siblings: number };

/** What lies in each of these folders, kept while the next answer is sought. */
function useListings(paths: string[], revision: string): Listings {
  const [listings, setListings] = useState<Listings>(new Map());
  useEffect(() => {
    let show = setListings;
    const all = paths.map(
      async (path) => [path, (await server.folders(path)).folders] as const,
    );
    // The page's banner already says if the server is away.
    Promise.all(all).then(
      (loaded) => show(new Map(loaded)),
      () => undefined,
    );
    return () => (show = () => undefined);
  }, [paths.join("\n"), revision]);
  return listings;
}

function rowsOf(folders: Folder[], listings: Listings, depth = 0): Row[] {
  return folders.flatMap((folder, n) => [
    { ...folder, depth, position: n + 1, siblings: folders.length },
    ...rowsOf(listings.get(folder.path) ?? [], listings, depth + 1),
  ]);
}

/** The folders from `top` down to the one that holds `path`. */
function wayTo(path: string, top: string): string[] {
  const marks = [...path.slice(0, -1).matchAll(/[/\\!]/g)];
  const above = marks.map(({ index }) => path.slice(0, index + 1));
  return [top, ...above.filter((folder) => folder.length > top.length)];
}

export function FolderTree() {
  const library = status.value;
  return library ? <Tree key={library.folder} {...library} /> : null;
}

function Tree({ folder: top, assemblies, revision }: Status) {
  const chosen = place.value.folder || top;
  const [unfolded, setUnfolded] = useState([top]);
  const [active, setActive] = useState(chosen);
  const listings = useListings(unfolded, revision);
  const { ref, top: scrolled, height } = useViewport();
  const name = folderName(top) || "All folders";
  const root = { name, path: top, total: assemblies, has_folders: true };
  const rows = rowsOf([root], listings);
  const at = Math.max(
    0,
    rows.findIndex(({ path }) => path === active),
  );

  useEffect(() => {
    setUnfolded((open) => [...new Set([...open, ...wayTo(chosen, top)])]);
    setActive(chosen);
  }, [chosen]);
  useEffect(
    () => scrollToShow(ref.current, at * ROW_PIXELS, (at + 1) * ROW_PIXELS),
    [at],
  );

  const flip = ({ path }: Row) => {
    const others = unfolded.filter((other) => other !== path);
    setUnfolded(unfolded.includes(path) ? others : [...others, path]);
    setActive(path);
  };
  const choose = (row: Row) => {
    if (row.has_folders && !unfolded.includes(row.path)) flip(row);
    setActive(row.path);
    go({ folder: row.path === top ? "" : row.path });
  };
  const steer = (event: KeyboardEvent) => {
    const row = rows[at];
    if (!row) return;
    steerTree(event, {
      ...{ rows, at },
      isUnfolded: row.has_folders ? unfolded.includes(row.path) : undefined,
      moveTo: (n) => setActive((rows[n] ?? row).path),
      flip: () => flip(row),
      others: { Enter: () => choose(row), " ": () => choose(row) },
    });
  };

  const start = Math.floor(scrolled / ROW_PIXELS);
  const end = start + Math.ceil(height / ROW_PIXELS) + 1;
  const item = (row: Row, n: number) => {
    const isUnfolded = unfolded.includes(row.path);
    const Kind = row.path.endsWith("!") ? FileArchive : Icon;
    return (
      <div
        key={row.path}
        id={`folder-${start + n}`}
        role="treeitem"
        class={start + n === at ? "active" : ""}
        title={row.path}
        aria-label={row.name}
        aria-level={row.depth + 1}
        aria-posinset={row.position}
        aria-setsize={row.siblings}
        aria-selected={row.path === chosen}
        aria-expanded={row.has_folders ? isUnfolded : undefined}
        style={{
          height: `${ROW_PIXELS}px`,
          paddingLeft: `${INDENT_PIXELS * row.depth}px`,
        }}
        onClick={() => choose(row)}
      >
        <span
          class="twisty"
          onClick={(event) => {
            if (!row.has_folders) return;
            event.stopPropagation();
            flip(row);
          }}
        >
          {row.has_folders && <ChevronRight size={14} />}
        </span>
        <Kind size={14} />
        <span class="name">{row.name}</span>
        <small>{whole(row.total)}</small>
      </div>
    );
  };
  return (
    <div
      ref={ref}
      class="folder-tree"
      role="tree"
      aria-label="Folders"
      aria-activedescendant={
        at >= start && at < end ? `folder-${at}` : undefined
      }
      tabIndex={0}
      onKeyDown={steer}
    >
      <div
        style={{
          height: `${rows.length * ROW_PIXELS}px`,
          paddingTop: `${start * ROW_PIXELS}px`,
        }}
      >
        {rows.slice(start, end).map(item)}
      </div>
    </div>
  );
}
