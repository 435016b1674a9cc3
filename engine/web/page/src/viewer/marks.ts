// Joint axes and patterns, as lines over the model.

import { Group, Vector3 } from "three";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";
import { range } from "../hooks";
import type { Assembly, Joint, Pattern, Vector } from "../types";
import { JOINT, PATTERN, type Look } from "./look";

// As shares of the model's radius.
const AXIS_REACH = 0.2;
const DOT_RADIUS = 0.016;

const CIRCLE_STEPS = 48;

const point = (vector: Vector) => new Vector3(...vector);

/** The ends of the segments that run through these points. */
const through = (points: Vector3[]) =>
  points.slice(1).flatMap((end, n) => [points[n] ?? end, end]);

function circle(centre: Vector3, axis: Vector3, radius: number) {
  const other = Math.abs(axis.x) < 0.9 ? point([1, 0, 0]) : point([0, 1, 0]);
  const spoke = other.cross(axis).setLength(radius);
  const at = (step: number) =>
    spoke
      .clone()
      .applyAxisAngle(axis, (2 * Math.PI * step) / CIRCLE_STEPS)
      .add(centre);
  return through(range(0, CIRCLE_STEPS + 1).map(at));
}

const ball = (centre: Vector3, radius: number) =>
  [point([1, 0, 0]), point([0, 1, 0]), point([0, 0, 1])].flatMap((axis) =>
    circle(centre, axis, radius),
  );

function ofJoint(joint: Joint, assembly: Assembly, size: number) {
  const at = joint.point_mm ?? assembly.occurrences[joint.b ?? -1]?.centre_mm;
  if (!at) return [];
  if (!joint.axis) return ball(point(at), 2 * DOT_RADIUS * size);
  const axis = point(joint.axis);
  const end = (way: number) =>
    point(at).addScaledVector(axis, way * AXIS_REACH * size);
  return [end(-1), end(1), ...circle(point(at), axis, 2 * DOT_RADIUS * size)];
}

function ofPattern(pattern: Pattern, assembly: Assembly, size: number) {
  const { centre_mm, axis, radius_mm, members } = pattern;
  const centres = members.flatMap((member) => {
    const centre = assembly.occurrences[member]?.centre_mm;
    return centre ? [point(centre)] : [];
  });
  const facing = point(axis ?? [0, 0, 1]);
  const dots = centres.flatMap((at) => circle(at, facing, DOT_RADIUS * size));
  const path =
    centre_mm && axis && radius_mm
      ? circle(point(centre_mm), facing, radius_mm)
      : through(centres);
  return [...path, ...dots];
}

export class Marks extends Group {
  private joints = this.lines(JOINT);
  private patterns = this.lines(PATTERN);

  constructor(
    private assembly: Assembly,
    private middle: Vector3,
    private size: number,
  ) {
    super();
  }

  private lines(color: string) {
    const style = { color, linewidth: 2, depthTest: false, transparent: true };
    const lines = new LineSegments2(undefined, new LineMaterial(style));
    lines.renderOrder = 1;
    this.add(lines);
    return lines;
  }

  show(look: Look) {
    const { assembly, size } = this;
    // They would point at where the parts no longer are.
    this.visible = look.explosion === 0;
    if (!this.visible) return;
    const isSeen = (parts: (number | null)[]) =>
      parts.some((part) => part === null || !look.hidden.has(part));
    const joints = look.joints.filter(({ a, b }) => isSeen([a, b]));
    const patterns = look.patterns.filter(({ members }) => isSeen(members));
    this.draw(
      this.joints,
      joints.flatMap((j) => ofJoint(j, assembly, size)),
    );
    this.draw(
      this.patterns,
      patterns.flatMap((p) => ofPattern(p, assembly, size)),
    );
  }

  private draw(lines: LineSegments2, ends: Vector3[]) {
    lines.visible = ends.length > 0;
    if (!lines.visible) return;
    const numbers = ends.flatMap((end) =>
      end.clone().sub(this.middle).toArray(),
    );
    lines.geometry.dispose();
    lines.geometry = new LineSegmentsGeometry().setPositions(numbers);
  }
}
