// The camera and the canvas. It draws only when something has changed.

import {
  Box3,
  MOUSE,
  OrthographicCamera,
  Raycaster,
  Scene,
  Vector2,
  Vector3,
  WebGLRenderer,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { server } from "../server";
import type { Assembly, Vector } from "../types";
import { Bodies, readShapes } from "./bodies";
import type { Look } from "./look";
import { Marks } from "./marks";

/** The eye's distance in radii, which clears a fully exploded model. */
const DISTANCE = 6;

/** The share of the canvas that a fitted model fills. */
const FILLED = 0.86;

export async function loadBodies(
  path: string,
  assembly: Assembly,
  part?: number,
) {
  return new Bodies(assembly, await readShapes(await server.model(path, part)));
}

export class Stage {
  private renderer = new WebGLRenderer({ antialias: true, alpha: true });
  private camera = new OrthographicCamera();
  private scene = new Scene();
  private controls: OrbitControls;
  private marks: Marks;
  private resizes = new ResizeObserver(() => this.resize());
  private frame = 0;
  private explosion = 0;
  /** Whether the view is as it was fitted, and so should be fitted again. */
  private isFitted = true;

  constructor(
    private holder: HTMLElement,
    private bodies: Bodies,
    assembly: Assembly,
    onTurn: (eye: Vector) => void,
  ) {
    this.marks = new Marks(assembly, bodies.middle, bodies.radius);
    this.scene.add(bodies, this.marks);
    this.camera.up.set(0, 0, 1);
    this.camera.near = 0;
    this.camera.far = 2 * DISTANCE * bodies.radius;
    this.controls = new OrbitControls(this.camera, this.renderer.domElement);
    this.controls.zoomToCursor = true;
    this.controls.mouseButtons.MIDDLE = MOUSE.PAN;
    let isHeld = false;
    this.controls.addEventListener("start", () => (isHeld = true));
    this.controls.addEventListener("end", () => (isHeld = false));
    this.controls.addEventListener("change", () => {
      this.redraw();
      if (!isHeld) return;
      this.isFitted = false;
      onTurn(this.eye().toArray());
    });
    holder.append(this.renderer.domElement);
    this.resizes.observe(holder);
  }

  private eye() {
    return this.camera.position.clone().sub(this.controls.target).normalize();
  }

  private place(target: Vector3, eye: Vector3) {
    this.controls.target.copy(target);
    const offset = eye.setLength(DISTANCE * this.bodies.radius);
    this.camera.position.copy(target).add(offset);
    this.controls.update();
    this.camera.updateMatrixWorld();
  }

  /** Looks from this direction. */
  turnTo(eye: Vector) {
    this.place(this.controls.target, new Vector3(...eye));
  }

  /** Some CAD systems have y up, and no file says which. */
  setUp(axis: "y" | "z") {
    this.scene.rotation.x = axis === "y" ? Math.PI / 2 : 0;
    this.scene.updateMatrixWorld();
    this.fit();
  }

  /** Fills the canvas with the parts that are not hidden. */
  fit() {
    const { camera } = this;
    const seen = new Box3();
    for (const box of this.bodies.boxes()) {
      box.applyMatrix4(this.scene.matrixWorld);
      seen.union(box.applyMatrix4(camera.matrixWorldInverse));
    }
    if (seen.isEmpty()) return;
    const { x, y } = seen.getSize(new Vector3());
    camera.zoom = 2 * FILLED * Math.min(camera.right / x, camera.top / y);
    camera.updateProjectionMatrix();
    const middle = seen.getCenter(new Vector3());
    this.place(middle.applyMatrix4(camera.matrixWorld), this.eye());
    this.isFitted = true;
    this.redraw();
  }

  show(look: Look) {
    this.bodies.show(look);
    this.marks.show(look);
    if (look.explosion !== this.explosion && this.isFitted) this.fit();
    this.explosion = look.explosion;
    this.redraw();
  }

  pick({ offsetX, offsetY }: MouseEvent) {
    const { clientWidth, clientHeight } = this.holder;
    const [x, y] = [offsetX / clientWidth, offsetY / clientHeight];
    const ray = new Raycaster();
    ray.setFromCamera(new Vector2(2 * x - 1, 1 - 2 * y), this.camera);
    return this.bodies.pick(ray);
  }

  private resize() {
    const { clientWidth: width, clientHeight: height } = this.holder;
    if (width * height === 0) return;
    const top = this.bodies.radius;
    const right = (top * width) / height;
    Object.assign(this.camera, { top, bottom: -top, right, left: -right });
    this.camera.updateProjectionMatrix();
    this.renderer.setPixelRatio(devicePixelRatio);
    this.renderer.setSize(width, height, false);
    if (this.isFitted) this.fit();
    this.redraw();
  }

  private redraw() {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.renderer.render(this.scene, this.camera);
    });
  }

  /** Losing the context frees all that is on the GPU. */
  dispose() {
    cancelAnimationFrame(this.frame);
    this.resizes.disconnect();
    this.controls.dispose();
    this.renderer.dispose();
    this.renderer.forceContextLoss();
    this.renderer.domElement.remove();
  }
}
