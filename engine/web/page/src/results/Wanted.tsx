// Names the part or sub-assembly that a search from the viewer is about. Its form
// shows only the start of a long path.

import { Network } from "lucide-preact";
import { place } from "../state/address";
import { asList, asTable, asText } from "../tables";
import { fileName } from "../words";

/** `file#name` as `name, from file`. */
function described(example: string) {
  const [, file, piece] = /^(.*?\.\w+)#(.*)$/s.exec(example) ?? [];
  return file ? `${piece}, from ${fileName(file)}` : fileName(example);
}

export function Wanted() {
  const { similar, parts } = place.value.query;
  const { file, contains } = asTable(similar);
  const [only, ...others] = asList(parts);
  const { geometry } = asTable(others.length === 0 ? only : undefined);
  const example = asText(contains ? file : geometry);
  if (!example) return null;
  return (
    <p class="banner">
      <Network size={15} />
      <span>
        These hold {!contains && "a part that is shaped like "}
        <b>{described(example)}</b>
      </span>
    </p>
  );
}
