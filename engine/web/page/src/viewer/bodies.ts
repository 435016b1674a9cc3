// An assembly's parts as three.js objects. All copies of a part are drawn in
// one call, from one copy of its triangles.

import {
  Box3,
  Color,
  Group,
  InstancedBufferAttribute,
  InstancedBufferGeometry,
  InstancedMesh,
  LineSegments,
  Matrix4,
  Mesh,
  Vector3,
  type BufferGeometry,
  type MeshStandardMaterial,
  type Raycaster,
} from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import type { Assembly } from "../types";
import type { Look } from "./look";
import { finishes, type Finish } from "./materials";

/** Fully exploded, parts are so much farther again from the middle. */
const SPREAD = 1.5;

interface Shape {
  surfaces: Map<BufferGeometry, Color>;
  outline?: BufferGeometry;
  box: Box3;
}

interface Copy {
  occurrence: number;
  placement: Matrix4;
  box: Box3;
}

/** The shape of each part in a model, by the part's index. */
export async function readShapes(model: ArrayBuffer) {
  const shapes = new Map<number, Shape>();
  const { scene } = await new GLTFLoader().parseAsync(model, "");
  scene.traverse((object) => {
    if (!(object instanceof Mesh || object instanceof LineSegments)) return;
    const { geometry, material } = object as Mesh;
    const part = object.userData.part as number;
    const box = geometry.boundingBox ?? new Box3();
    const shape: Shape = shapes.get(part) ?? { surfaces: new Map(), box };
    shapes.set(part, shape);
    if (object instanceof LineSegments) shape.outline = geometry;
    else {
      const { color } = material as MeshStandardMaterial;
      shape.surfaces.set(geometry, color.clone().convertLinearToSRGB());
    }
  });
  return shapes;
}

/** Those copies of one part that have one finish. */
class Batch extends Group {
  shown: Copy[] = [];
  private placements: InstancedBufferAttribute;
  private meshes = new Map<InstancedMesh, Color>();
  private outline = new InstancedBufferGeometry();

  constructor(shape: Shape, finish: Finish, most: number) {
    super();
    const numbers = (each: number) =>
      new InstancedBufferAttribute(new Float32Array(each * most), each);
    this.placements = numbers(16);
    for (const [geometry, colour] of shape.surfaces) {
      const mesh = new InstancedMesh(geometry, finish.surface, most);
      mesh.instanceMatrix = this.placements;
      mesh.instanceColor = numbers(3);
      this.meshes.set(mesh, colour);
      this.add(mesh);
    }
    if (shape.outline) {
      this.outline.index = shape.outline.index;
      this.outline.attributes = {
        ...shape.outline.attributes,
        placement: new InstancedBufferAttribute(this.placements.array, 16),
      };
      this.add(new LineSegments(this.outline, finish.outline));
    }
    for (const child of this.children) child.frustumCulled = false;
  }

  show(copies: Copy[], look: Look, shift: (copy: Copy) => Vector3) {
    this.shown = copies;
    this.visible = copies.length > 0;
    const [matrix, tint] = [new Matrix4(), new Color()];
    copies.forEach((copy, n) => {
      matrix.makeTranslation(shift(copy)).multiply(copy.placement);
      matrix.toArray(this.placements.array, 16 * n);
      const given = look.colours.get(copy.occurrence);
      if (given) tint.set(given).convertLinearToSRGB();
      for (const [mesh, own] of this.meshes)
        mesh.setColorAt(n, given ? tint : own);
    });
    this.outline.instanceCount = copies.length;
    const { placement } = this.outline.attributes;
    for (const changed of [this.placements, placement]) {
      if (changed) changed.needsUpdate = true;
    }
    for (const mesh of this.meshes.keys()) {
      mesh.count = copies.length;
      mesh.boundingSphere = null;
      if (mesh.instanceColor) mesh.instanceColor.needsUpdate = true;
    }
  }
}

export class Bodies extends Group {
  /** Taken off all coordinates, since a GPU's numbers are short. */
  readonly middle = new Vector3();
  readonly radius: number;
  private parts: { copies: Copy[]; solid: Batch; faded: Batch }[] = [];
  private explosion = 0;

  constructor(assembly: Assembly, shapes: Map<number, Shape>) {
    super();
    const copiesOf = new Map(
      [...shapes.values()].map((s) => [s, [] as Copy[]]),
    );
    const whole = new Box3();
    assembly.occurrences.forEach((placed, occurrence) => {
      const shape = shapes.get(placed.part);
      if (!shape) return;
      const columns = placed.placement.axes.flatMap((axis) => [...axis, 0]);
      const placement = new Matrix4();
      placement.fromArray([...columns, ...placed.placement.origin, 1]);
      const box = shape.box.clone().applyMatrix4(placement);
      copiesOf.get(shape)?.push({ occurrence, placement, box });
      whole.union(box);
    });
    whole.getCenter(this.middle);
    this.radius = whole.getSize(new Vector3()).length() / 2 || 1;
    const [opaque, seeThrough] = finishes();
    for (const [shape, copies] of copiesOf) {
      const solid = new Batch(shape, opaque, copies.length);
      const faded = new Batch(shape, seeThrough, copies.length);
      this.parts.push({ copies, solid, faded });
      this.add(solid, faded);
    }
  }

  /** From the file's coordinates to the scene's, for one copy. */
  private shift = ({ box }: Copy) =>
    box
      .getCenter(new Vector3())
      .sub(this.middle)
      .multiplyScalar(SPREAD * this.explosion)
      .sub(this.middle);

  show(look: Look) {
    this.explosion = look.explosion;
    const isSolid = ({ occurrence }: Copy) =>
      !look.fadesOthers || look.colours.has(occurrence);
    for (const { copies, solid, faded } of this.parts) {
      const shown = copies.filter((copy) => !look.hidden.has(copy.occurrence));
      solid.show(shown.filter(isSolid), look, this.shift);
      faded.show(
        shown.filter((copy) => !isSolid(copy)),
        look,
        this.shift,
      );
    }
  }

  /** The boxes of the parts that are not hidden, in the scene. */
  boxes(): Box3[] {
    const shown = this.parts.flatMap((p) => [
      ...p.solid.shown,
      ...p.faded.shown,
    ]);
    return shown.map((copy) => copy.box.clone().translate(this.shift(copy)));
  }

  /** The placed part that a ray meets. It passes through faded ones if it can. */
  pick(ray: Raycaster): number | undefined {
    for (const finish of ["solid", "faded"] as const) {
      const objects = this.parts.flatMap((part) => part[finish].children);
      const meshes = objects.filter((object) => object instanceof Mesh);
      const [hit] = ray.intersectObjects(meshes, false);
      const batch = hit?.object.parent as Batch | undefined;
      if (batch) return batch.shown[hit?.instanceId ?? 0]?.occurrence;
    }
    return undefined;
  }
}
