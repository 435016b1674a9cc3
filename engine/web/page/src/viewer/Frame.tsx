// What the viewer, the comparison and the duplicates have in common: they cover
// the results.

import { ArrowLeft, CircleAlert } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { Button, Face } from "../controls";
import { useKeys } from "../hooks";
import { go, place } from "../state/address";

interface Props {
  heading: string;
  note?: string;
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

export function Frame(props: Props) {
  const { heading, note, tools, error, children, isCovered, onClose } = props;
  const close = onClose ?? leaveViewer;
  const back = place.value.duplicates && !onClose ? "Back" : "Results";
  useKeys(isCovered ? {} : { Escape: close });
  return (
    <div class="viewer" inert={isCovered}>
      <header>
        <Button icon={ArrowLeft} label={back} onClick={close} />
        <h1>{heading}</h1>
        <span class="note muted" title={note}>
          {note}
        </span>
        {tools}
      </header>
      {error ? (
        <Face icon={CircleAlert} heading="This cannot be shown">
          <p>{error.message}</p>
        </Face>
      ) : (
        (children ?? <Face heading="Loading" />)
      )}
    </div>
  );
}
