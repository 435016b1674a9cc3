// The panel in which the mating query is drawn.

import { Plus, Trash2, X } from "lucide-preact";
import { useState } from "preact/hooks";
import { Button, Select } from "../controls";
import { TableForm } from "../forms/Editor";
import { useKeys } from "../hooks";
import { isSketching, setTable } from "../state/actions";
import { place } from "../state/address";
import { criterion } from "../state/library";
import { asList, asTable, fieldsOf, kindOf } from "../tables";
import type { Kind } from "../types";
import { Canvas } from "./Canvas";
import {
  freeId,
  layOut,
  sketchOf,
  without,
  type Chosen,
  type Edge,
  type Node,
  type Point,
  type Sketch,
} from "./sketch";

/** Where new parts go: far enough apart to join them. */
const SPOTS = [0.5, 0.2, 0.8].flatMap((y) =>
  [0.5, 0.18, 0.82].map((x) => ({ x, y })),
);

const save = (sketch: Sketch) =>
  setTable("mating", sketch.nodes.length > 0 ? sketch : undefined);

const schemaOf = (list: "nodes" | "edges") =>
  fieldsOf(kindOf(fieldsOf(criterion("mating")?.kind), list));

export function Sketcher() {
  const sketch = sketchOf(place.value.query.mating);
  const [chosen, choose] = useState<Chosen>(undefined);
  const [moved, setMoved] = useState(new Map<string, Point>());
  const points = new Map(
    [...layOut(sketch)].map(([id, at]) => [id, moved.get(id) ?? at]),
  );
  const move = (id: string, to: Point) => setMoved(new Map(points).set(id, to));

  const add = (at?: Point) => {
    const isFree = (spot: Point) =>
      [...points.values()].every(
        ({ x, y }) => Math.hypot(x - spot.x, y - spot.y) > 0.15,
      );
    const id = freeId(sketch);
    move(id, at ?? SPOTS.find(isFree) ?? { x: 0.35, y: 0.35 });
    save({ ...sketch, nodes: [...sketch.nodes, { id }] });
    choose(id);
  };
  const join = (a: string, b?: string) => {
    const isSame = (edge: Edge) =>
      b !== undefined && [a, b].every((id) => id === edge.a || id === edge.b);
    const known = sketch.edges.findIndex(isSame);
    setMoved(points);
    choose(known < 0 ? sketch.edges.length : known);
    if (known < 0) save({ ...sketch, edges: [...sketch.edges, { a, b }] });
  };
  const remove = () => {
    if (chosen === undefined || place.value.view) return;
    save(without(sketch, chosen));
    choose(undefined);
  };
  useKeys({ Delete: remove, Backspace: remove });

  const node = sketch.nodes.find(({ id }) => id === chosen);
  const edge = sketch.edges.find((_, n) => n === chosen);
  return (
    <section class="sketcher" aria-label="Mating sketch">
      <div class="board">
        <Canvas {...{ sketch, points, chosen, choose, move, add, join }} />
        <Button
          look="primary"
          icon={Plus}
          label="Add part"
          onClick={() => add()}
        />
      </div>
      <div class="inspector">
        <header>
          <h2>
            {node ? `Part ${node.id}` : edge ? "Mate" : "What mates with what"}
          </h2>
          {(node ?? edge) && (
            <Button look="icon" icon={Trash2} label="Delete" onClick={remove} />
          )}
          <Button
            look="icon"
            icon={X}
            label="Hide the sketch"
            onClick={() => (isSketching.value = false)}
          />
        </header>
        {node && <NodeForm key={node.id} {...{ sketch, node, join }} />}
        {edge && <EdgeForm {...{ sketch, edge }} />}
        {!node && !edge && (
          <ol class="muted">
            <li>Add a part for each one that matters.</li>
            <li>
              Drag from a part's dot to another part to mate them, or to empty
              space for “some further part”.
            </li>
            <li>Click a part or a mate to say what it is, or leave it open.</li>
          </ol>
        )}
      </div>
    </section>
  );
}

interface NodeProps {
  sketch: Sketch;
  node: Node;
  join: (a: string, b?: string) => void;
}

function NodeForm({ sketch, node, join }: NodeProps) {
  const others = sketch.nodes.filter((other) => other !== node);
  return (
    <>
      <TableForm
        fields={schemaOf("nodes").filter(({ name }) => name !== "id")}
        value={node}
        onChange={(table) => {
          const changed = { ...asTable(table), id: node.id };
          const nodes = sketch.nodes.with(sketch.nodes.indexOf(node), changed);
          save({ ...sketch, nodes });
        }}
      />
      <Select
        class="adder"
        label="Mate it with"
        value=""
        options={[
          ["", "+ Mate it with"],
          ...others.map(({ id }, n) => [String(n), `Part ${id}`] as const),
          ["-1", "Some further part"],
        ]}
        onChange={(n) => join(node.id, others[Number(n)]?.id)}
      />
    </>
  );
}

function wordsOf(kind: Kind | undefined): string[] {
  if (kind?.is === "either") return wordsOf(kind.kinds[0]);
  return kind?.is === "choice" ? kind.words : [];
}

function EdgeForm({ sketch, edge }: { sketch: Sketch; edge: Edge }) {
  const types = asList(edge.type);
  const toggle = (word: string) => {
    const others = types.filter((other) => other !== word);
    const type = types.includes(word) ? others : [...types, word];
    const edges = sketch.edges.with(sketch.edges.indexOf(edge), {
      ...edge,
      type,
    });
    save({ ...sketch, edges });
  };
  return (
    <>
      <p class="muted">
        Between {edge.a} and {edge.b ?? "some further part"}. With nothing
        ticked, any mate will do.
      </p>
      <div class="ticks">
        {wordsOf(kindOf(schemaOf("edges"), "type")).map((word) => (
          <label key={word}>
            <input
              type="checkbox"
              checked={types.includes(word)}
              onChange={() => toggle(word)}
            />
            {word}
          </label>
        ))}
      </div>
    </>
  );
}
