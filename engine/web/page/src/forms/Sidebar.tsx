// The folders, and one section for each criterion that the server has.

import { ChevronRight, FolderOpen, PenLine, Save } from "lucide-preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Button, chooseFiles, Remove } from "../controls";
import { Folders } from "../library/Folders";
import { thumbnailOf } from "../server";
import {
  exampleOf,
  formToShow,
  isSketching,
  openFiles,
  saveQuery,
  setTable,
} from "../state/actions";
import { go, place } from "../state/address";
import { criteria } from "../state/library";
import { lastPicture } from "../state/pictures";
import { fault } from "../state/results";
import { asTable, fieldsOf, filledIn } from "../tables";
import type { Criterion } from "../types";
import { fileName, title } from "../words";
import { Analysers } from "./Analysers";
import { Editor, TableForm } from "./Editor";

/** Broad before fine. Other criteria follow, by name. */
const ORDER = [
  "statistics",
  "parts",
  "mating",
  "joints",
  "mechanisms",
  "patterns",
];

function rank({ name }: Criterion) {
  return ORDER.includes(name) ? ORDER.indexOf(name) : ORDER.length;
}

export function Sidebar() {
  const sorted = criteria.value.toSorted((a, b) => rank(a) - rank(b));
  return (
    <aside class="sidebar" aria-label="Criteria">
      <div class="sections">
        <Folders />
        {sorted.map((criterion) => (
          <Section key={criterion.name} {...criterion} />
        ))}
        <Analysers />
      </div>
      <footer>
        <Button
          icon={FolderOpen}
          label="Open query"
          onClick={() => chooseFiles([".toml"], openFiles)}
        />
        <Button icon={Save} label="Save query" onClick={saveQuery} />
      </footer>
    </aside>
  );
}

function Section({ name, summary, kind }: Criterion) {
  const value = place.value.query[name];
  const isUsed = filledIn(value) !== undefined;
  const [isUnfolded, unfold] = useState(name === "statistics");
  useEffect(() => {
    if (isUsed) unfold(true);
  }, [isUsed]);
  // A search that was started elsewhere shows its form.
  const section = useRef<HTMLElement>(null);
  useEffect(() => {
    const isTypedIn = section.current?.matches(":focus-within");
    if (isUsed && !isTypedIn)
      section.current?.scrollIntoView({ block: "nearest" });
  }, [isUsed, isUnfolded]);
  // The last sections would unfold out of sight.
  useEffect(() => {
    const isJustUnfolded = section.current?.matches(
      ":has(> header:focus-within)",
    );
    if (isUnfolded && isJustUnfolded)
      section.current?.scrollIntoView({ block: "nearest" });
  }, [isUnfolded]);
  const isDrawn = name === "mating";
  const isOpen = isDrawn ? isSketching.value : isUnfolded;
  const setOpen = (open: boolean) =>
    isDrawn ? (isSketching.value = open) : unfold(open);
  const isToShow = formToShow.value === name;
  useEffect(() => {
    if (!isToShow) return;
    formToShow.value = "";
    setOpen(true);
    // The chip that had the focus is gone.
    section.current?.querySelector("button")?.focus();
  }, [isToShow]);
  const Icon = isDrawn ? PenLine : ChevronRight;
  const isFaulty = fault.value?.key[0] === name;
  return (
    <section
      ref={section}
      class={`section ${isUsed ? "used" : ""} ${isFaulty ? "faulty" : ""}`}
      aria-label={title(name)}
    >
      <header>
        <button
          type="button"
          class={isDrawn ? "drawn" : "folded"}
          aria-expanded={isOpen}
          onClick={() => setOpen(!isOpen)}
        >
          <Icon size={15} />
          <strong>{title(name)}</strong>
          <small>{summary}</small>
        </button>
        {isUsed && <Remove what={name} onClick={() => setTable(name)} />}
      </header>
      {isOpen && name === "similar" && <Example />}
      {isOpen && !isDrawn && (
        <div class="section-body">
          {kind.is === "table" ? (
            <TableForm
              fields={fieldsOf(kind)}
              value={value}
              onChange={(table) => setTable(name, table)}
            />
          ) : (
            <Editor
              {...{ name, kind, value }}
              onChange={(tables) => setTable(name, tables)}
            />
          )}
        </div>
      )}
    </section>
  );
}

/** The file that results are compared with. */
function Example() {
  const path = exampleOf(place.value.query);
  const [missing, setMissing] = useState("");
  const picture = lastPicture.value;
  if (picture && picture.path === asTable(place.value.query.similar).file) {
    return (
      <p class="example">
        <img src={picture.address} alt="The picture to search by" />
        <span>{fileName(picture.path)}</span>
      </p>
    );
  }
  if (!path || path === missing) return null;
  return (
    <button type="button" class="example" onClick={() => go({ view: path })}>
      <img src={thumbnailOf(path)} alt="" onError={() => setMissing(path)} />
      <span>{fileName(path)}</span>
    </button>
  );
}
