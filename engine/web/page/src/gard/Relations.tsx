// The relationship diagram. A click on a node shows its data, and fetches the
// geometry of that one part.

import type { Core, NodeSingular } from "cytoscape";
import { Box, Maximize, Waypoints, ZoomIn, ZoomOut } from "lucide-preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { Button, Face } from "../controls";
import { useLoaded } from "../hooks";
import { isDark } from "../state/theme";
import type { Assembly } from "../types";
import { PLAIN } from "../viewer/look";
import { Model, newEye } from "../viewer/Model";
import { elementsOf, styleOf, type Gard, type GardNode } from "./diagram";

/** Springs cost the square of this. Larger diagrams are laid out as trees. */
const MOST_SPRUNG = 150;
const MOST_DRAWN = 3000;

/** Below this zoom the labels are under ten pixels high. */
const LEAST_READABLE = 0.9;
const ZOOM_STEP = 1.4;
const MARGIN_PIXELS = 30;

interface Props {
  path: string;
  assembly: Assembly;
}

export function Relations({ path, assembly }: Props) {
  const [chosen, choose] = useState<number>();
  const { gard } = assembly;
  const node = gard.nodes[chosen ?? -1];
  return (
    <div class="bench relations">
      <Diagram {...{ gard, chosen, choose }} />
      <OnePart {...{ path, assembly }} occurrence={node?.occurrence} />
      <aside class="details" aria-label="Node">
        {node && <Facts {...{ gard, node }} />}
      </aside>
    </div>
  );
}

interface DiagramProps {
  gard: Gard;
  chosen?: number;
  choose: (index: number) => void;
}

function Diagram({ gard, chosen, choose }: DiagramProps) {
  const holder = useRef<HTMLDivElement>(null);
  const count = gard.nodes.length;
  const { value: graph } = useLoaded(async () => {
    const { default: cytoscape } = await import("cytoscape");
    if (count > MOST_DRAWN || !holder.current) return undefined;
    const sprung = {
      name: "cose",
      animate: false,
      idealEdgeLength: 70,
      nodeRepulsion: 100_000,
    };
    const graph = cytoscape({
      container: holder.current,
      elements: elementsOf(gard),
      style: styleOf(isDark.value),
      layout: count > MOST_SPRUNG ? { name: "breadthfirst" } : sprung,
      autounselectify: true,
      maxZoom: 1.6,
    }).on("tap", "node", ({ target }) =>
      choose((target as NodeSingular).data("index") as number),
    );
    openReadably(graph);
    return graph;
  }, [gard]);
  useEffect(() => () => graph?.destroy(), [graph]);
  useEffect(() => void graph?.style(styleOf(isDark.value)), [isDark.value]);
  useEffect(() => {
    graph?.nodes().removeClass("chosen");
    graph?.$id(String(chosen)).addClass("chosen");
  }, [graph, chosen]);
  return (
    <div class="pane gard" aria-busy={count <= MOST_DRAWN && !graph}>
      <div ref={holder} class="fill" />
      {graph && (
        <div class="floating">
          <Button
            look="icon"
            icon={ZoomOut}
            label="Zoom out"
            onClick={() => zoom(graph, 1 / ZOOM_STEP)}
          />
          <Button
            look="icon"
            icon={ZoomIn}
            label="Zoom in"
            onClick={() => zoom(graph, ZOOM_STEP)}
          />
          <Button
            look="quiet"
            icon={Maximize}
            label="Whole diagram"
            onClick={() => graph.fit(undefined, MARGIN_PIXELS)}
          />
        </div>
      )}
      {count > MOST_DRAWN && (
        <Face icon={Waypoints} heading="Too many features for one diagram" />
      )}
    </div>
  );
}

/** A diagram that is too large to read whole opens on its busiest part. */
function openReadably(graph: Core) {
  graph.fit(undefined, MARGIN_PIXELS);
  if (graph.zoom() >= LEAST_READABLE) return;
  const busiest = graph.nodes().max((node) => node.degree(false)).ele;
  graph.zoom(LEAST_READABLE);
  graph.center(busiest);
}

function zoom(graph: Core, factor: number) {
  const renderedPosition = { x: graph.width() / 2, y: graph.height() / 2 };
  graph.zoom({ level: graph.zoom() * factor, renderedPosition });
}

function OnePart(props: Props & { occurrence?: number }) {
  const { path, assembly, occurrence } = props;
  const eye = useMemo(newEye, []);
  const placed = assembly.occurrences[occurrence ?? -1];
  const alone = useMemo(
    () => placed?.centre_mm && { ...assembly, occurrences: [placed] },
    [placed],
  );
  if (!placed || !alone) {
    const heading = placed ? "This part has no geometry" : "Click a node";
    return (
      <div class="pane">
        <Face icon={Box} heading={heading} />
      </div>
    );
  }
  const { part } = placed;
  return <Model {...{ path, eye, part }} assembly={alone} look={PLAIN} />;
}

function Facts({ gard, node }: { gard: Gard; node: GardNode }) {
  const relations = gard.edges.flatMap(({ type, from, to, lines, outcome }) => {
    const [one, other] = [gard.nodes[from], gard.nodes[to]];
    if (one !== node && other !== node) return [];
    const ends = [one?.label, other?.label].join(" – ");
    return [[type, [ends, ...lines, outcome].filter(Boolean).join("; ")]];
  });
  return (
    <section class="selection">
      <h2>{node.label}</h2>
      <dl>
        {[...node.facts, ...relations].map(([name = "", value], n) => (
          <div key={n}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
