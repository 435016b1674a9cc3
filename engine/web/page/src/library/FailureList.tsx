// Files that something is wrong with, each with its own message.

import type { Failure } from "../types";
import { fileName, whole } from "../words";
import { FileActions } from "./FileActions";

interface Props {
  listed: Failure[];
  total: number;
  /** For files whose messages are all the same. */
  hidesCauses?: boolean;
}

export function FailureList({ listed, total, hidesCauses }: Props) {
  const more = total - listed.length;
  return (
    <ul class="failure-list">
      {listed.map(({ path, cause }) => (
        <li key={path}>
          <div>
            <strong>{fileName(path)}</strong>
            {!hidesCauses && <span>{cause}</span>}
            <small class="muted">{path}</small>
          </div>
          <FileActions path={path} />
        </li>
      ))}
      {more > 0 && (
        <li>
          <p>
            And {whole(more)} more, which <code>cadsift problems -v</code>{" "}
            lists.
          </p>
        </li>
      )}
    </ul>
  );
}
