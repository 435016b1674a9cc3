// What the viewer and the comparison have in common: they cover the results.

import { ArrowLeft, CircleAlert } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { Button, Face } from "../controls";
import { useKeys } from "../hooks";
import { go } from "../state/address";

interface Props {
  heading: string;
  note?: string;
  tools?: ComponentChildren;
  error?: Error;
  /** Left out while it loads. */
  children?: ComponentChildren;
}

const close = () => go({ view: "", beside: "" });

export function Frame({ heading, note, tools, error, children }: Props) {
  useKeys({ Escape: close });
  return (
    <div class="viewer">
      <header>
        <Button icon={ArrowLeft} label="Results" onClick={close} />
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
