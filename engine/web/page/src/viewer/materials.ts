// Parts are lit from the eye, as in a CAD system and in the thumbnails.
// Colours stay in sRGB throughout.

import { DoubleSide, ShaderMaterial } from "three";

const surface = (opacity: number) =>
  new ShaderMaterial({
    side: DoubleSide,
    transparent: opacity < 1,
    depthWrite: opacity === 1,
    forceSinglePass: true,
    // Pushed back a little, so that outlines win.
    polygonOffset: true,
    polygonOffsetFactor: 1,
    polygonOffsetUnits: 1,
    vertexShader: `
      varying vec3 facing, paint;
      void main() {
        facing = normalMatrix * mat3(instanceMatrix) * normal;
        paint = 0.17 + 0.83 * instanceColor;
        gl_Position = projectionMatrix * modelViewMatrix * instanceMatrix
          * vec4(position, 1.0);
      }`,
    fragmentShader: `
      varying vec3 facing, paint;
      void main() {
        vec3 n = normalize(facing.z < 0.0 ? -facing : facing);
        float lit = max(dot(n, vec3(-0.36, 0.66, 0.66)), 0.0);
        float light = 0.46 + 0.26 * n.z + 0.34 * lit;
        float gloss = 0.1 * pow(max(dot(n, vec3(-0.2, 0.36, 0.91)), 0.0), 40.0);
        gl_FragColor = vec4(paint * light + gloss, ${opacity.toFixed(2)});
      }`,
  });

const outline = (rgba: string) =>
  new ShaderMaterial({
    transparent: true,
    depthWrite: false,
    vertexShader: `
      attribute mat4 placement;
      void main() {
        gl_Position = projectionMatrix * modelViewMatrix * placement
          * vec4(position, 1.0);
      }`,
    fragmentShader: `void main() { gl_FragColor = vec4(${rgba}); }`,
  });

export interface Finish {
  surface: ShaderMaterial;
  outline: ShaderMaterial;
}

export const finishes = (): [solid: Finish, faded: Finish] => [
  { surface: surface(1), outline: outline("0.08, 0.1, 0.13, 0.75") },
  { surface: surface(0.07), outline: outline("0.5, 0.55, 0.62, 0.3") },
];
