// What the buttons do that concern the library's files, and not the search.

import { server } from "../server";
import { attempt, download, notice } from "./actions";
import { refresh, status } from "./library";
import { currentRequest } from "./results";

/** Long enough to read that something went well. */
const CONFIRMATION_MS = 3000;

const WHILE_SCANNING_MS = 300;

function confirm(text: string) {
  const shown = (notice.value = { text });
  setTimeout(() => {
    if (notice.value === shown) notice.value = undefined;
  }, CONFIRMATION_MS);
}

/** A page that comes from another machine without TLS has no clipboard object. */
function copyTheOldWay(text: string) {
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", fill);
  // eslint-disable-next-line @typescript-eslint/no-deprecated
  const isCopied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  if (!isCopied) throw new Error(`The browser would not copy ${text}`);
}

export function copyPath(path: string) {
  attempt(async () => {
    if ("clipboard" in navigator) await navigator.clipboard.writeText(path);
    else copyTheOldWay(path);
    confirm(`Copied ${path}`);
  });
}

export function reveal(path: string) {
  attempt(() => server.reveal(path));
}

export function scanAgain() {
  attempt(async () => {
    await server.scan();
    do {
      await new Promise((wake) => setTimeout(wake, WHILE_SCANNING_MS));
      await refresh();
    } while (status.value?.indexing);
    confirm("The folders have been scanned.");
  });
}

export function exportResults() {
  attempt(async () => {
    notice.value = { text: "Writing the results…" };
    download("results.csv", await server.export(currentRequest()));
    notice.value = undefined;
  });
}
