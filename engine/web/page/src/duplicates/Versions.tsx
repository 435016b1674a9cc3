// The copies and versions that are folded into one card, and the list that
// unfolds them.

import { Layers } from "lucide-preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Button, Remove } from "../controls";
import { useLoaded } from "../hooks";
import { Notice } from "../Notice";
import { server } from "../server";
import { place } from "../state/address";
import type { Hit } from "../types";
import { counted, title, whole } from "../words";
import { Member } from "./Member";

/** Each version costs a comparison. Unfolding the results shows them all. */
const MOST_LISTED = 50;

export function Versions({ hit }: { hit: Hit }) {
  const { path, versions = [] } = hit;
  const dialog = useRef<HTMLDialogElement>(null);
  const [isOpen, setOpen] = useState(false);
  // It steps aside while one of its files is in the viewer.
  const shows = isOpen && !place.value.view;
  useEffect(() => {
    if (shows) dialog.current?.showModal();
  }, [shows]);
  if (versions.length === 0) return null;
  const copies = versions.filter((version) => version.is_copy).length;
  const others = versions.length - copies;
  const counts = [
    copies > 0 && counted(copies, "copy", "copies"),
    others > 0 && counted(others, "version"),
  ];
  return (
    <div class="versions">
      <Button
        icon={Layers}
        label={`+ ${counts.filter(Boolean).join(", ")}`}
        tip="List the files that are folded into this card"
        onClick={() => setOpen(true)}
      />
      {shows && (
        <dialog
          ref={dialog}
          class="failures family"
          aria-label="Copies and versions"
          onClose={() => setOpen(false)}
          onKeyDown={(event) => event.stopPropagation()}
        >
          <div class="heading">
            <h2>Copies and versions of {hit.title}</h2>
            <Remove what="this list" onClick={() => dialog.current?.close()} />
          </div>
          <ul>
            <Member path={path}>The one on the card</Member>
            {versions.slice(0, MOST_LISTED).map((version) => (
              <Member key={version.path} path={version.path} first={path}>
                {version.is_copy ? "A copy" : <How a={path} b={version.path} />}
              </Member>
            ))}
          </ul>
          {versions.length > MOST_LISTED && (
            <p class="muted">
              And {whole(versions.length - MOST_LISTED)} more.
            </p>
          )}
          <Notice />
        </dialog>
      )}
    </div>
  );
}

function How({ a, b }: { a: string; b: string }) {
  const { value } = useLoaded(() => server.diff(a, b), [a, b]);
  return <>{title(value?.summary ?? "another version")}</>;
}
