// Draws the sketch, and turns drags into moves and mates.

import { useState } from "preact/hooks";
import { useViewport } from "../hooks";
import { asList, asTable, filledIn, phrase } from "../tables";
import type { Chosen, Edge, Node, Point, Sketch } from "./sketch";

/** How far an edge to "some further part" reaches, in pixels. */
const STUB = 88;

interface Props {
  sketch: Sketch;
  /** As shares of the canvas, so that they survive a change of its size. */
  points: Map<string, Point>;
  chosen: Chosen;
  choose: (chosen: Chosen) => void;
  move: (id: string, to: Point) => void;
  add: (at: Point) => void;
  join: (a: string, b?: string) => void;
}

export function Canvas({ sketch, points, chosen, choose, ...act }: Props) {
  const { ref, width, height } = useViewport();
  const [thread, setThread] = useState<[Point, Point]>();
  const inPixels = ({ x, y }: Point) => ({ x: x * width, y: y * height });
  const centreOf = (id: string) => inPixels(points.get(id) ?? { x: 0, y: 0 });
  const under = (event: MouseEvent): Point => {
    const { left = 0, top = 0 } = ref.current?.getBoundingClientRect() ?? {};
    const inside = (share: number) => Math.min(0.95, Math.max(0.05, share));
    const [x, y] = [event.clientX - left, event.clientY - top];
    return { x: inside(x / width), y: inside(y / height) };
  };

  const startMove = (press: PointerEvent, id: string) => {
    const [grip, start] = [under(press), points.get(id) ?? under(press)];
    choose(id);
    drag(press, (event) => {
      const { x, y } = under(event);
      act.move(id, { x: start.x + x - grip.x, y: start.y + y - grip.y });
    });
  };
  const startMate = (press: PointerEvent, id: string) => {
    drag(
      press,
      (event) => setThread([centreOf(id), inPixels(under(event))]),
      ({ clientX, clientY }) => {
        setThread(undefined);
        const target = document.elementFromPoint(clientX, clientY);
        const other = target?.closest<HTMLElement>("[data-node]")?.dataset.node;
        if (other !== id) act.join(id, other);
      },
    );
  };

  const endsOf = (edge: Edge): [Point, Point] => {
    const from = centreOf(edge.a);
    if (edge.b !== undefined) return [from, centreOf(edge.b)];
    // A part's open edges fan out towards the side that has more room.
    const open = sketch.edges.filter(({ a, b }) => a === edge.a && !b);
    const angle = 0.8 * (open.indexOf(edge) - (open.length - 1) / 2);
    const down = from.y > 0.55 * height ? -1 : 1;
    const [x, y] = [Math.sin(angle), down * Math.cos(angle)];
    return [from, { x: from.x + STUB * x, y: from.y + STUB * y }];
  };

  return (
    <div ref={ref} class="canvas">
      <svg
        onPointerDown={() => choose(undefined)}
        onDblClick={(event) => act.add(under(event))}
      >
        {sketch.edges.map((edge, n) => (
          <Line
            key={n}
            ends={endsOf(edge)}
            isOpen={!edge.b}
            isChosen={n === chosen}
          />
        ))}
        {thread && <Line ends={thread} isOpen isChosen />}
      </svg>
      {sketch.edges.map((edge, n) => {
        const [a, b] = endsOf(edge);
        const middle = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
        const types = phrase(asList(edge.type));
        return (
          <button
            key={n}
            type="button"
            class="mate"
            style={styleAt(edge.b ? middle : b)}
            aria-pressed={n === chosen}
            onClick={() => choose(n)}
          >
            {edge.b ? types || "any mate" : `${types} further part`}
          </button>
        );
      })}
      {sketch.nodes.map((node) => (
        <div
          key={node.id}
          class="node"
          data-node={node.id}
          style={styleAt(centreOf(node.id))}
        >
          <button
            type="button"
            aria-pressed={node.id === chosen}
            onPointerDown={(event) => startMove(event, node.id)}
            onClick={() => choose(node.id)}
          >
            <Caption node={node} />
          </button>
          <span
            class="handle"
            title="Drag to another part to mate them"
            onPointerDown={(event) => startMate(event, node.id)}
          />
        </div>
      ))}
    </div>
  );
}

type Follower = (event: PointerEvent) => void;

function drag(press: PointerEvent, follow: Follower, drop?: Follower) {
  const element = press.currentTarget as HTMLElement;
  element.setPointerCapture(press.pointerId);
  element.onpointermove = follow;
  element.onpointerup = element.onpointercancel = (event) => {
    element.onpointermove = element.onpointerup = null;
    drop?.(event);
  };
}

const styleAt = ({ x, y }: Point) => ({ left: `${x}px`, top: `${y}px` });

function Line(props: {
  ends: [Point, Point];
  isOpen: boolean;
  isChosen: boolean;
}) {
  const [a, b] = props.ends;
  const looks = `${props.isOpen ? "open" : ""} ${props.isChosen ? "chosen" : ""}`;
  return <line class={looks} x1={a.x} y1={a.y} x2={b.x} y2={b.y} />;
}

function Caption({ node }: { node: Node }) {
  const { id, type, category, ...rest } = asTable(filledIn(node));
  const what = phrase(type) || `${phrase(category) || "any"} part`;
  return (
    <>
      <b>{phrase(id)}</b> <span>{what}</span>
      {Object.keys(rest).length > 0 && <small>{phrase(rest)}</small>}
    </>
  );
}
