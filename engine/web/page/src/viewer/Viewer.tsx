// One assembly: its tree, its model, its mating graph and its facts, which all
// share one selection.

import {
  Axis3d,
  Eye,
  EyeOff,
  Focus,
  Ghost,
  Grip,
  ScanSearch,
  Table2,
  Waypoints,
} from "lucide-preact";
import { useMemo, useState } from "preact/hooks";
import { Button, Segments, Slider } from "../controls";
import { Relations } from "../gard/Relations";
import { range, useKeys, useLoaded } from "../hooks";
import { server } from "../server";
import { findSimilar } from "../state/actions";
import { criterion } from "../state/library";
import { found } from "../state/results";
import type { Assembly, Hit } from "../types";
import { fileName, title } from "../words";
import { Details, type Entry } from "./Details";
import { Frame } from "./Frame";
import { Graph } from "./Graph";
import {
  hasGeometry,
  isAdding,
  matchColour,
  SELECTED,
  withPieces,
  type Look,
  type Pick,
} from "./look";
import { Model, newEye } from "./Model";
import { PartsList } from "./PartsList";
import { Tree } from "./Tree";

type Panes = "model" | "both" | "graph";

export function Viewer({ path }: { path: string }) {
  const { value: assembly, error } = useLoaded(() => server.assembly(path), []);
  const query = found.value?.answer.query ?? {};
  const { value: answer } = useLoaded(
    () => server.search({ query, only: [path] }),
    [JSON.stringify(query)],
  );
  const hit = answer?.results[0];
  const [panes, setPanes] = useState<Panes>("model");
  const isSolid = assembly && hasGeometry(assembly);
  const [showsRelations, setShowsRelations] = useState(false);
  const [showsList, setShowsList] = useState(false);
  const tools = (
    <>
      {isSolid && !showsRelations && (
        <Segments<Panes>
          label="View"
          value={panes}
          options={[
            ["model", "Model"],
            ["both", "Model and graph"],
            ["graph", "Mating graph"],
          ]}
          onChange={setPanes}
        />
      )}
      {assembly && (
        <Button
          icon={Table2}
          label="Parts list"
          pressed={showsList && !showsRelations}
          onClick={() => {
            setShowsList(showsRelations || !showsList);
            setShowsRelations(false);
          }}
        />
      )}
      {assembly && assembly.gard.nodes.length > 0 && (
        <Button
          icon={Waypoints}
          label="Joinings"
          pressed={showsRelations}
          onClick={() => setShowsRelations(!showsRelations)}
        />
      )}
      {criterion("similar") && (
        <Button
          icon={ScanSearch}
          label="More like this"
          onClick={() => findSimilar(path)}
        />
      )}
    </>
  );
  return (
    <Frame
      heading={hit?.title ?? (answer && assembly?.name) ?? fileName(path)}
      note={path}
      file={path}
      {...{ tools, error }}
    >
      {assembly && showsRelations && <Relations {...{ path, assembly }} />}
      {assembly && !showsRelations && (
        <Bench
          {...{ path, assembly, hit, showsList }}
          panes={isSolid ? panes : "graph"}
        />
      )}
    </Frame>
  );
}

/** Likeness concerns nearly every part, so the comparison shows it instead. */
function matchesOf(assembly: Assembly, hit?: Hit): Entry[] {
  // Several words often match the same parts, which can have only one colour.
  const coloured: string[] = [];
  const colourOf = (occurrences: number[]) => {
    const parts = occurrences.join();
    if (!coloured.includes(parts)) coloured.push(parts);
    return matchColour(coloured.indexOf(parts));
  };
  return Object.entries(hit?.evidence ?? {}).flatMap(
    ([name, evidence]): Entry[] => {
      if (evidence?.uses) {
        const occurrences = (evidence.uses as number[][]).flat();
        const colour = colourOf(occurrences);
        return [
          { label: "", text: title(evidence.summary), colour, occurrences },
        ];
      }
      if (name === "similar" || !evidence?.matches.length) {
        return [
          {
            label: title(name),
            text: evidence?.summary ?? "",
            occurrences: [],
          },
        ];
      }
      return evidence.matches.map(({ query, found, occurrences = [] }) => ({
        // A sketch calls its unnamed parts #1, #2 and so on.
        label: title(query.replace(/^#/, "part ")),
        text: found,
        colour: occurrences.length > 0 ? colourOf(occurrences) : undefined,
        occurrences: withPieces(assembly, occurrences),
      }));
    },
  );
}

/** The set without these if it has them all, and else with them. */
function toggled(set: Set<number>, items: number[]) {
  const next = new Set(set);
  const hasAll = items.every((item) => set.has(item));
  for (const item of items) next[hasAll ? "delete" : "add"](item);
  return next;
}

interface Props {
  path: string;
  assembly: Assembly;
  hit?: Hit;
  panes: Panes;
  /** The parts list takes the place of the tree. */
  showsList: boolean;
}

function Bench({ path, assembly, hit, panes, showsList }: Props) {
  const [selected, setSelected] = useState(new Set<number>());
  const [hidden, setHidden] = useState(new Set<number>());
  const [explosion, setExplosion] = useState(0);
  const [shows, setShows] = useState({ joints: true, patterns: false });
  const [fades, setFades] = useState<boolean>();
  const eye = useMemo(newEye, []);
  const matches = useMemo(() => matchesOf(assembly, hit), [hit]);
  // A part that is chosen by its name may well lie inside others.
  const isFromList = showsList && selected.size > 0;
  const isFading =
    fades ?? (isFromList || matches.some((match) => match.colour));

  const look = useMemo((): Look => {
    const colours = new Map<number, string>();
    for (const { occurrences, colour = SELECTED } of matches) {
      for (const occurrence of occurrences) colours.set(occurrence, colour);
    }
    for (const occurrence of selected) colours.set(occurrence, SELECTED);
    const areSelected = (parts: (number | null)[]) =>
      parts.every((part) => selected.has(part ?? -1));
    const joints = assembly.joints.filter(
      ({ a, b }) => shows.joints || areSelected([a, b]),
    );
    const patterns = assembly.patterns.filter(
      (p) => shows.patterns || areSelected(p.members),
    );
    return {
      colours,
      fadesOthers: isFading,
      hidden,
      explosion,
      joints,
      patterns,
    };
  }, [matches, selected, hidden, explosion, shows, isFading]);

  const select = (parts: number[], adding = false) =>
    setSelected(adding ? toggled(selected, parts) : new Set(parts));
  const toggleHidden = (parts: number[]) => setHidden(toggled(hidden, parts));
  const isolate = (parts: number[]) => {
    const all = new Set(range(0, assembly.occurrences.length));
    if (parts.length > 0) setHidden(toggled(all, parts));
  };
  const onPick: Pick = (part, event) => {
    const parts = part === undefined ? [] : [part];
    if (event.button === 2) toggleHidden(parts);
    else select(parts, isAdding(event));
  };
  const hide = () => {
    setHidden(new Set([...hidden, ...selected]));
    select([]);
  };
  const isolateSelected = () => isolate([...selected]);
  const showAll = () => setHidden(new Set());
  useKeys({ h: hide, i: isolateSelected, a: showAll });

  const isIdle = selected.size === 0;
  const mark = (kind: keyof typeof shows, label: string, icon: typeof Grip) => (
    <Button
      {...{ look: "icon", label, icon }}
      pressed={shows[kind] && assembly[kind].length > 0}
      disabled={assembly[kind].length === 0}
      onClick={() => setShows({ ...shows, [kind]: !shows[kind] })}
    />
  );
  return (
    <div class={`bench ${showsList ? "listing" : ""}`}>
      {!showsList && (
        <Tree
          {...{ assembly, look, selected, select, toggleHidden, isolate }}
        />
      )}
      <div class="stage">
        <div class="row" role="toolbar">
          <Button
            look="quiet"
            icon={EyeOff}
            label="Hide"
            tip="Hide the selection (H)"
            disabled={isIdle}
            onClick={hide}
          />
          <Button
            look="quiet"
            icon={Focus}
            label="Isolate"
            tip="Hide all but the selection (I)"
            disabled={isIdle}
            onClick={isolateSelected}
          />
          <Button
            look="quiet"
            icon={Eye}
            label="Show all"
            tip="Show all (A)"
            disabled={hidden.size === 0}
            onClick={showAll}
          />
          <span class="spacer" />
          <Button
            look="quiet"
            icon={Ghost}
            label="X-ray"
            tip="See through all but the matched and selected parts"
            pressed={isFading}
            onClick={() => setFades(!isFading)}
          />
          {panes !== "graph" && (
            <>
              {mark("joints", "Joint axes", Axis3d)}
              {mark("patterns", "Patterns", Grip)}
              <Slider
                label="Explode"
                value={explosion}
                onChange={setExplosion}
              />
            </>
          )}
        </div>
        <div class="panes">
          {panes !== "graph" && (
            <Model {...{ path, assembly, look, eye, onPick }} />
          )}
          {panes !== "model" && <Graph {...{ assembly, look, onPick }} />}
        </div>
        {showsList && <PartsList {...{ path, assembly, selected, select }} />}
      </div>
      <Details {...{ path, assembly, matches, selected, select }} />
    </div>
  );
}
