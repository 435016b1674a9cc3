// What the viewer, the comparison and the duplicates have in common: they cover
// the results.

import { ArrowLeft, CircleAlert } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Button, Face } from "../controls";
import { useKeys } from "../hooks";
import { FileActions } from "../library/FileActions";
import { go, place } from "../state/address";

interface Props {
  heading: string;
  note?: string;
  /** The path of the file that is shown, if it is one. */
  file?: string;
  tools?: ComponentChildren;
  error?: Error;
  /** Whether the viewer lies over it. */
  isCovered?: boolean;
  /** Left out, it leaves the viewer. */
  onClose?: () => void;
  /** Left out while it loads. */
  children?: ComponentChildren;
}

const leaveViewer = () => go({ view: "", beside: "" });

/** Takes the focus from what is covered now, and gives it back at the end. */
function useFocusWithin() {
  const frame = useRef<HTMLElement>(null);
  const [opener] = useState(document.activeElement as HTMLElement | null);
  useEffect(() => {
    frame.current?.querySelector("button")?.focus();
    const giveBack = () => {
      if (document.activeElement === document.body) opener?.focus();
    };
    return () => queueMicrotask(giveBack);
  }, []);
  return frame;
}

export function Frame(props: Props) {
  const { heading, note, file, tools, error, children, isCovered, onClose } =
    props;
  const close = onClose ?? leaveViewer;
  const back = place.value.duplicates && !onClose ? "Back" : "Results";
  useKeys(isCovered ? {} : { Escape: close });
  const frame = useFocusWithin();
  return (
    <main ref={frame} class="viewer" inert={isCovered}>
      <header>
        <Button icon={ArrowLeft} label={back} onClick={close} />
        <h1>{heading}</h1>
        <span class="note muted" title={note}>
          {note}
        </span>
        {file && <FileActions path={file} />}
        <div class="tools">{tools}</div>
      </header>
      {error ? (
        <Face icon={CircleAlert} heading="This cannot be shown">
          <p>{error.message}</p>
        </Face>
      ) : (
        (children ?? <Face heading="Loading" />)
      )}
    </main>
  );
}
