// The files that have the typed words in their names but could not be opened.
// They are no results, yet one of them may be what is sought.

import { ChevronRight } from "lucide-preact";
import { FailureList } from "../library/FailureList";
import type { Answer } from "../types";
import { counted } from "../words";

export function Unread({ unread, unread_total: total }: Answer) {
  if (total === 0) return null;
  return (
    <details class="unread">
      <summary>
        <ChevronRight size={15} />
        {counted(total, "file")} with such a name could not be opened
      </summary>
      <FailureList listed={unread} total={total} />
    </details>
  );
}
