// The 3D view of one assembly. three.js is fetched when the first is opened.

import { signal, type Signal } from "@preact/signals";
import { CircleAlert, Maximize } from "lucide-preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Button, Face } from "../controls";
import { useKeys, useLoaded } from "../hooks";
import type { Assembly, Vector } from "../types";
import type { Look, Pick } from "./look";

/** As in the thumbnails. */
const CORNER: Vector = [0.9, -1.25, 0.85];

const VIEWS: [string, Vector][] = [
  ["Iso", CORNER],
  ["Front", [0, -1, 0]],
  ["Top", [0, -1e-4, 1]],
  ["Right", [1, 0, 0]],
];

/** A press that moves farther, in pixels, is a drag and no click. */
const CLICK_SLACK = 4;

/** The direction of view. Models that share one turn together. */
export const newEye = () => signal<Vector>(CORNER);

interface Props {
  path: string;
  assembly: Assembly;
  look: Look;
  eye: Signal<Vector>;
  onPick?: Pick;
  /** The only part whose geometry is fetched. */
  part?: number;
}

export function Model({ path, assembly, look, eye, onPick, part }: Props) {
  const holder = useRef<HTMLDivElement>(null);
  const press = useRef({ x: 0, y: 0 });
  const { value: stage, error } = useLoaded(async () => {
    const { loadBodies, Stage } = await import("./stage");
    const bodies = await loadBodies(path, assembly, part);
    if (!holder.current) return undefined;
    const onTurn = (turned: Vector) => (eye.value = turned);
    const stage = new Stage(holder.current, bodies, assembly, onTurn);
    stage.turnTo(eye.value);
    stage.show(look);
    return stage;
  }, [assembly]);
  useEffect(() => () => stage?.dispose(), [stage]);
  useEffect(() => stage?.show(look), [stage, look]);
  useEffect(() => eye.subscribe((to) => stage?.turnTo(to)), [stage]);
  const [up, setUp] = useState<"y" | "z">("z");
  useEffect(() => stage?.setUp(up), [up]);
  const fit = () => stage?.fit();
  useKeys({ f: fit });

  const release = (event: PointerEvent) => {
    const { x, y } = press.current;
    const isClick = Math.hypot(event.x - x, event.y - y) <= CLICK_SLACK;
    if (stage && isClick && event.button !== 1)
      onPick?.(stage.pick(event), event);
  };
  return (
    <div class="pane model" aria-busy={!stage && !error}>
      <div
        ref={holder}
        class="fill"
        onPointerDown={({ x, y }) => (press.current = { x, y })}
        onPointerUp={release}
      />
      {error && (
        <Face icon={CircleAlert} heading="The model cannot be shown">
          <p>{error.message}</p>
        </Face>
      )}
      {!stage && !error && <Face heading="Loading the model" />}
      {stage && (
        <div class="floating views">
          {VIEWS.map(([name, from]) => (
            <Button
              key={name}
              look="quiet"
              label={name}
              onClick={() => {
                eye.value = [...from];
                fit();
              }}
            />
          ))}
          <Button
            look="quiet"
            label="Y up"
            tip="Stand up a model that lies on its side"
            pressed={up === "y"}
            onClick={() => setUp(up === "y" ? "z" : "y")}
          />
          <Button look="icon" icon={Maximize} label="Fit (F)" onClick={fit} />
        </div>
      )}
    </div>
  );
}
