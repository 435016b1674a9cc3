// The mating graph. Cytoscape is fetched when the first is opened.

import type { Core, ElementDefinition, StylesheetJson } from "cytoscape";
import { Waypoints } from "lucide-preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Face } from "../controls";
import { range, useLoaded } from "../hooks";
import { isDark } from "../state/theme";
import type { Assembly } from "../types";
import { whole } from "../words";
import { nameOf, partOf, type Look, type Pick } from "./look";

/** Springs cost the square of this. Larger graphs follow the parts' places. */
const MOST_SPRUNG = 150;
/** Of larger assemblies, only what is not hidden is drawn. */
const MOST_DRAWN = 1500;

/** A node's size, which grows when seen from afar so that it can be clicked. */
const DOT = 16;
const LEAST_DOT_PIXELS = 9;

// As in the thumbnails.
const STANDARD = "#d9a441";
const CUSTOM = "#5b8cc9";

interface Props {
  assembly: Assembly;
  look: Look;
  onPick?: Pick;
}

export function Graph({ assembly, look, onPick }: Props) {
  const holder = useRef<HTMLDivElement>(null);
  const all = range(0, assembly.occurrences.length);
  const isLarge = all.length > MOST_DRAWN;
  const drawn = isLarge ? all.filter((n) => !look.hidden.has(n)) : all;
  const isDrawn = drawn.length <= MOST_DRAWN && assembly.mates.length > 0;
  const [dot, setDot] = useState(DOT);
  const style = () => styleOf(isDark.value, dot);
  const { value: graph } = useLoaded(async () => {
    const { default: cytoscape } = await import("cytoscape");
    if (!isDrawn || !holder.current) return undefined;
    const sprung = {
      name: "cose",
      animate: false,
      nodeRepulsion: 200_000,
      idealEdgeLength: 70,
    };
    return cytoscape({
      container: holder.current,
      elements: elementsOf(assembly, drawn),
      style: style(),
      layout: drawn.length > MOST_SPRUNG ? { name: "preset" } : sprung,
      autounselectify: true,
      maxZoom: 1.4,
    });
  }, [assembly, isLarge && look.hidden]);

  useEffect(() => {
    if (!graph || !holder.current) return;
    graph.on("zoom", () => {
      const wanted = LEAST_DOT_PIXELS / graph.zoom() / DOT;
      setDot(DOT * Math.min(4, Math.max(1, Math.round(2 * wanted) / 2)));
    });
    const resizes = new ResizeObserver(() => graph.resize().fit(undefined, 40));
    resizes.observe(holder.current);
    return () => {
      resizes.disconnect();
      graph.destroy();
    };
  }, [graph]);
  useEffect(() => void graph?.style(style()), [isDark.value, dot]);
  useEffect(() => graph && paint(graph, assembly, look), [graph, look]);
  useEffect(() => {
    graph?.on("tap cxttap", ({ target, originalEvent }) => {
      const part = (target as Core).data("occurrence") as number | undefined;
      onPick?.(part, originalEvent);
    });
    return () => void graph?.off("tap cxttap");
  }, [graph, onPick]);

  return (
    <div class="pane graph" aria-busy={isDrawn && !graph}>
      <div
        ref={holder}
        class="fill"
        onContextMenu={(e) => e.preventDefault()}
      />
      {isDrawn && (
        <p class="floating legend">
          <i style={{ background: CUSTOM }} /> custom
          <i class="square" style={{ background: STANDARD }} /> standard
        </p>
      )}
      {assembly.mates.length === 0 && (
        <Face icon={Waypoints} heading="No mates are known" />
      )}
      {!isDrawn && assembly.mates.length > 0 && (
        <Face icon={Waypoints} heading="Too many parts for one graph">
          <p>Isolate at most {whole(MOST_DRAWN)} of them in the tree.</p>
        </Face>
      )}
    </div>
  );
}

function elementsOf(assembly: Assembly, drawn: number[]): ElementDefinition[] {
  const scale =
    (60 * Math.sqrt(drawn.length)) / Math.max(1, ...(assembly.size_mm ?? []));
  const nodes = drawn.map((occurrence, n) => {
    const centre = assembly.occurrences[occurrence]?.centre_mm;
    const [x, y, z] = centre ?? [0, 0, 0];
    // A spiral, which parts those that share a centre or have none.
    const reach = centre ? 8 : 40 * Math.sqrt(n);
    const position = {
      x: scale * (0.8 * x + 0.6 * y) + reach * Math.cos(2.4 * n),
      y: scale * (0.3 * x - 0.4 * y - 0.9 * z) + reach * Math.sin(2.4 * n),
    };
    const label = nameOf(assembly, occurrence);
    const data = { id: String(occurrence), occurrence, label, colour: CUSTOM };
    const classes = partOf(assembly, occurrence)?.category;
    return { data, position, classes };
  });
  const known = new Set(drawn);
  const mates = assembly.mates.filter(
    ({ a, b }) => known.has(a) && known.has(b),
  );
  const edges = mates.map(({ a, b, types }) => ({
    data: { source: String(a), target: String(b), label: types.join(" + ") },
  }));
  return [...nodes, ...edges];
}

function paint(graph: Core, assembly: Assembly, look: Look) {
  graph.batch(() => {
    graph.nodes().forEach((node) => {
      const occurrence = Number(node.id());
      const given = look.colours.get(occurrence);
      const isBought = partOf(assembly, occurrence)?.category === "standard";
      const isFaded =
        look.hidden.has(occurrence) || (look.fadesOthers && !given);
      node.data("colour", given ?? (isBought ? STANDARD : CUSTOM));
      node.toggleClass("marked", given !== undefined);
      node.toggleClass("faded", isFaded);
    });
    graph.edges().forEach((edge) => {
      const ends = edge.connectedNodes();
      edge.toggleClass("marked", ends.filter(".marked").length === 2);
      edge.toggleClass("faded", ends.is(".faded"));
    });
  });
}

function styleOf(dark: boolean, dot: number): StylesheetJson {
  const [ink, paper] = dark ? ["#dde3ec", "#20262f"] : ["#1d2733", "#f1f4f8"];
  const text = {
    label: "data(label)",
    color: ink,
    "font-size": 9,
    "min-zoomed-font-size": 6,
    "text-outline-color": paper,
    "text-outline-width": 1.5,
  };
  return [
    {
      selector: "node",
      style: {
        ...text,
        width: dot,
        height: dot,
        "background-color": "data(colour)",
        "text-valign": "bottom",
        "text-margin-y": 3,
        "text-wrap": "ellipsis",
        "text-max-width": "90px",
      },
    },
    { selector: "node.standard", style: { shape: "round-rectangle" } },
    {
      selector: "node.marked",
      style: {
        "font-size": 0.75 * dot,
        "text-max-width": `${8 * dot}px`,
        width: 1.5 * dot,
        height: 1.5 * dot,
        "border-width": dot / 8,
        "border-color": ink,
      },
    },
    { selector: "edge", style: { width: dot / 16, "line-color": "#8794a5" } },
    {
      selector: "edge.marked",
      style: {
        ...text,
        width: dot / 8,
        "font-size": 7.5,
        "text-rotation": "autorotate",
      },
    },
    { selector: ".faded", style: { opacity: 0.35 } },
  ];
}
