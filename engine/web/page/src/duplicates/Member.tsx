// One file among the copies and versions of a design.

import { Columns2 } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { Button } from "../controls";
import { FileActions } from "../library/FileActions";
import { FolderOf, Thumbnail } from "../results/pieces";
import { addressOf, go, place } from "../state/address";
import { fileName } from "../words";

interface Props {
  path: string;
  /** The part in that file, if it is not the whole that is meant. */
  part?: string;
  /** The file that it is held against, unless it is that one. */
  first?: string;
  /** What it is to the first. */
  children?: ComponentChildren;
}

export function Member({ path, part, first, children }: Props) {
  const open = (event: MouseEvent) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go({ view: path });
  };
  return (
    <li class="member">
      <a href={addressOf({ ...place.value, view: path })} onClick={open}>
        <Thumbnail path={path} />
        <span>
          <strong>{part ?? fileName(path)}</strong>
          {part !== undefined && <span>in {fileName(path)}</span>}
          <FolderOf path={path} />
        </span>
      </a>
      <p>{children}</p>
      <div class="row">
        {first && (
          <Button
            icon={Columns2}
            label="Compare"
            tip={`Show it beside ${fileName(first)}`}
            onClick={() => go({ view: path, beside: first })}
          />
        )}
        <FileActions path={path} />
      </div>
    </li>
  );
}
