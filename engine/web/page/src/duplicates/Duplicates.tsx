// The groups of equal and nearly equal assemblies or parts in the whole library.

import { CopyCheck } from "lucide-preact";
import { useState } from "preact/hooks";
import { Button, Face, Segments } from "../controls";
import { useLoaded } from "../hooks";
import { server } from "../server";
import { go, place } from "../state/address";
import { settledRevision } from "../state/library";
import type { Duplicate } from "../types";
import { Frame } from "../viewer/Frame";
import { counted, fileName, rounded, whole } from "../words";
import { Member } from "./Member";

/** Each line has a picture, so groups and lines are shown a few at a time. */
const GROUPS_AT_ONCE = 30;
const LINES_AT_ONCE = 8;

export function Duplicates() {
  const { duplicates: kind, view } = place.value;
  const ofParts = kind === "parts";
  const { value, error } = useLoaded(
    () => server.duplicates(ofParts),
    [ofParts, settledRevision.value],
  );
  const [shown, setShown] = useState(GROUPS_AT_ONCE);
  const groups = value?.groups.map((group) => group.members);
  groups?.sort((a, b) => filesIn(b) - filesIn(a));
  const copies = groups?.flatMap((members) =>
    members.filter(({ copy_of }, n) => copy_of !== n),
  );
  const tools = (
    <Segments
      label="Duplicates of"
      value={ofParts ? "parts" : "files"}
      options={[
        ["files", "Whole files"],
        ["parts", "Parts"],
      ]}
      onChange={(duplicates) => go({ duplicates })}
    />
  );
  const note =
    groups &&
    `${counted(groups.length, "group")}, with ${counted(copies?.length ?? 0, "exact copy", "exact copies")}`;
  return (
    <Frame
      heading="Duplicates"
      isCovered={view !== ""}
      onClose={() => go({ duplicates: "" })}
      {...{ note, tools, error }}
    >
      {groups?.length === 0 ? (
        <Face icon={CopyCheck} heading="There are no duplicates" />
      ) : (
        groups && (
          <div class="duplicates">
            {groups.slice(0, shown).map((members, n) => (
              <Group key={`${kind} ${n}`} {...{ members, ofParts }} />
            ))}
            {groups.length > shown && (
              <Button
                label="Show more groups"
                onClick={() => setShown(shown + GROUPS_AT_ONCE)}
              />
            )}
          </div>
        )
      )}
    </Frame>
  );
}

const filesIn = (members: Duplicate[]) =>
  new Set(members.map((member) => member.path)).size;

/** Equal parts of one file share a line. */
function linesOf(members: Duplicate[]) {
  const told = members.map((member, n) => ({
    ...member,
    relation: relationOf(member, n, members),
  }));
  const alike = Map.groupBy(told, ({ path, relation }) => path + relation);
  return [...alike.values()].flatMap(([first, ...others]) => {
    if (!first) return [];
    const more = others.length > 0 ? ` and ${whole(others.length)} more` : "";
    return { ...first, name: (first.name || "(unnamed)") + more };
  });
}

function Group(props: { members: Duplicate[]; ofParts: boolean }) {
  const { members, ofParts } = props;
  const [shown, setShown] = useState(LINES_AT_ONCE);
  const [first] = members;
  if (!first) return null;
  const lines = linesOf(members);
  return (
    <section class="family">
      <h2>
        {ofParts ? first.name || "(unnamed)" : fileName(first.path)}{" "}
        <small class="muted">
          {ofParts && `${counted(members.length, "part")} in `}
          {counted(filesIn(members), "file")}
        </small>
      </h2>
      <ul>
        {lines.slice(0, shown).map(({ path, name, relation }, n) => (
          <Member
            key={n}
            path={path}
            part={ofParts ? name : undefined}
            first={n > 0 && !ofParts ? first.path : undefined}
          >
            {n > 0 && relation}
          </Member>
        ))}
      </ul>
      {lines.length > shown && (
        <Button
          look="quiet"
          label={`Show ${whole(lines.length - shown)} more`}
          onClick={() => setShown(lines.length)}
        />
      )}
    </section>
  );
}

/** What a member is to the first, and which other version it is a copy of. */
function relationOf(member: Duplicate, place: number, all: Duplicate[]) {
  const { equal, mirrored, scale, difference, copy_of } = member;
  const original = copy_of > 0 && copy_of !== place ? all[copy_of] : undefined;
  const what = equal ? "A copy" : "Another version";
  return [
    mirrored ? "A mirror image" : what,
    scale !== 1 && `, ${rounded(scale)} times the size`,
    difference && `: ${difference}`,
    original && `. A copy of ${fileName(original.path)}`,
  ]
    .filter(Boolean)
    .join("");
}
