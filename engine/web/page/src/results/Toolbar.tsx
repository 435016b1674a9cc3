// How many results there are, and the steps that led to them.

import { Funnel, PanelLeft, Undo2 } from "lucide-preact";
import { Button, Remove } from "../controls";
import { searchWithin, startQuery } from "../state/actions";
import { canStepBack, go, place } from "../state/address";
import { showsSidebar } from "../state/layout";
import { status } from "../state/library";
import { fault, found, isSearching } from "../state/results";
import { asList, asTable, asText, filledIn, phrase } from "../tables";
import type { Table } from "../types";
import {
  assembliesAndParts,
  counted,
  fileName,
  shortFolder,
  whole,
} from "../words";
import { Arranging } from "./Arranging";

export function Toolbar() {
  const { text, within, exclude, folder } = place.value;
  const {
    total = 0,
    single_parts = 0,
    folded = 0,
    query = {},
  } = found.value?.answer ?? {};
  const isAsked = Object.keys(query).length > 0 || text.trim() !== "";
  const forms = Object.keys(asTable(filledIn(place.value.query))).length;
  const hasSteps = within.length + exclude.length > 0 || folder !== "";
  return (
    <div class="toolbar" aria-busy={isSearching.value}>
      <div class="row">
        <span class="sidebar-switch">
          <Button
            icon={PanelLeft}
            label={forms > 0 ? `Filters (${forms})` : "Filters"}
            pressed={showsSidebar.value}
            onClick={() => (showsSidebar.value = !showsSidebar.value)}
          />
        </span>
        <h1 aria-live="polite">
          {found.value ? assembliesAndParts(total, single_parts) : "Results"}
        </h1>
        {(isAsked || hasSteps) && (
          <span class="muted">of {whole(status.value?.assemblies ?? 0)}</span>
        )}
        {folded > 0 && (
          <span class="muted">· on {counted(total - folded, "card")}</span>
        )}
        <span class="spacer" />
        <Button
          look="quiet"
          icon={Funnel}
          label="Search within these"
          disabled={!isAsked || total === 0 || fault.value !== undefined}
          onClick={searchWithin}
        />
        <Button
          look="quiet"
          icon={Undo2}
          label="Step back"
          disabled={!canStepBack.value}
          onClick={() => history.back()}
        />
        {(isAsked || hasSteps || fault.value) && (
          <Button look="quiet" label="Clear" onClick={() => startQuery({})} />
        )}
        <Arranging />
      </div>
      {hasSteps && (
        <ul class="chips">
          {folder && (
            <Chip
              verb="In"
              text={shortFolder(folder, status.value?.folder ?? "")}
              onRemove={() => go({ folder: "" })}
            />
          )}
          {within.map((step, n) => (
            <Chip
              key={n}
              verb="Within"
              text={describe(step)}
              onRemove={() => go({ within: within.toSpliced(n, 1) })}
            />
          ))}
          {exclude.map((path, n) => (
            <Chip
              key={path}
              verb="Not"
              text={fileName(path)}
              onRemove={() => go({ exclude: exclude.toSpliced(n, 1) })}
            />
          ))}
        </ul>
      )}
    </div>
  );
}

function Chip(props: { verb: string; text: string; onRemove: () => void }) {
  return (
    <li title={props.text}>
      <b>{props.verb}</b>
      <span>{props.text}</span>
      <Remove what={props.text} onClick={props.onRemove} />
    </li>
  );
}

function describe(query: Table): string {
  const phrases = Object.entries(query).map(([name, value]) => {
    const { file, nodes } = asTable(value);
    if (name === "similar") return `like ${fileName(asText(file))}`;
    if (name === "mating") {
      return `a sketch of ${counted(asList(nodes).length, "part")}`;
    }
    return name === "statistics" ? phrase(value) : `${name}: ${phrase(value)}`;
  });
  return phrases.join("; ");
}
