// The pieces of one result, whether it is a card or a row of the list.

import { Ban, Columns2, ScanSearch } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { Button } from "../controls";
import { thumbnailOf } from "../server";
import { compare, findSimilar } from "../state/actions";
import { addressOf, go, place } from "../state/address";
import { cursor } from "../state/cursor";
import { criterion, settledRevision, status } from "../state/library";
import { found } from "../state/results";
import type { Hit } from "../types";
import { folderOf, shortFolder } from "../words";
import type { Slot } from "./rows";

/** Scores are shown if the query asks for nearness; else they are noise. */
const GRADED = /"(similar|geometry|target|like)":/;

/** Whether results have reasons to show, and scores. */
export function kindOfSearch() {
  const query = found.value?.answer.query ?? {};
  const isAsked = Object.keys(query).length > 0;
  return { isAsked, isGraded: GRADED.test(JSON.stringify(query)) };
}

export function why({ evidence }: Hit): string {
  const reasons = Object.values(evidence).map((found) => found?.summary);
  return reasons.filter(Boolean).join("; ");
}

export const percent = ({ score }: Hit) => `${Math.floor(100 * score)}%`;

export type Filled = Required<Slot>;

export function Link(props: Filled & { children: ComponentChildren }) {
  const { n, hit, isTabStop, children } = props;
  const open = (event: MouseEvent) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    cursor.value = n;
    go({ view: hit.path });
  };
  return (
    <a
      href={addressOf({ ...place.value, view: hit.path })}
      data-result={n}
      tabIndex={isTabStop ? 0 : -1}
      onFocus={() => (cursor.value = n)}
      onClick={open}
    >
      {children}
    </a>
  );
}

export function Thumbnail({ path }: { path: string }) {
  // Or else the browser would keep the picture of a file that has changed.
  const source = `${thumbnailOf(path)}&revision=${settledRevision.value}`;
  return <img src={source} alt="" draggable={false} />;
}

/** If it is too long, its start is cut, since its end tells more. */
export function FolderOf({ path }: { path: string }) {
  const folder = folderOf(path);
  return (
    <span class="folder" title={folder}>
      <bdi>{shortFolder(folder, status.value?.folder ?? "")}</bdi>
    </span>
  );
}

export function SearchActions(props: { path: string; isCompact?: boolean }) {
  const { path, isCompact } = props;
  const exclude = () => go({ exclude: [...place.value.exclude, path] });
  return (
    <>
      {criterion("similar") && (
        <Button
          look={isCompact ? "icon" : undefined}
          icon={ScanSearch}
          label="More like this"
          onClick={() => findSimilar(path)}
        />
      )}
      {!isCompact && <span class="spacer" />}
      <Button
        look="icon"
        icon={Columns2}
        label="Compare"
        onClick={() => compare(path)}
      />
      <Button look="icon" icon={Ban} label="Exclude" onClick={exclude} />
    </>
  );
}
