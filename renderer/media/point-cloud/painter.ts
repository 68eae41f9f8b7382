// Draws points for every pane with one WebGL context. A pane keeps a copy, so it is drawn only when it changes.
import { BufferAttribute, BufferGeometry, ColorManagement, LinearSRGBColorSpace } from 'three';
import { Points, PointsMaterial, Scene, WebGLRenderer } from 'three';
import { countOf } from '../../../shared/point-clouds/cloud.ts';
import type { Cloud } from '../../../shared/point-clouds/cloud.ts';
import { BACKDROP } from '../../../shared/point-clouds/looks.ts';
import type { Vector } from '../../../shared/shapes/cuboid-3d.ts';
import type { Sight } from './sight.ts';

export const MOST_DRAWN = 2_000_000;

// A file's colours go to the screen as they are.
ColorManagement.enabled = false;

let renderer: WebGLRenderer | undefined;

/** Made anew once its context is lost, which need never be restored. Undefined without WebGL. */
function liveRenderer(): WebGLRenderer | undefined {
  if (renderer && !renderer.getContext().isContextLost()) return renderer;
  renderer?.dispose();
  try {
    renderer = new WebGLRenderer();
    renderer.outputColorSpace = LinearSRGBColorSpace;
    renderer.setClearColor(BACKDROP);
  } catch {
    renderer = undefined;
  }
  return renderer;
}

export interface Look {
  colors: Uint8Array;
  /** The points to highlight. */
  marked: readonly number[];
  pointSize: number;
}

export class Painter {
  readonly #cloud: Cloud;
  readonly #centre: Vector;
  readonly #scene = new Scene();
  readonly #all = new Points(
    new BufferGeometry(),
    new PointsMaterial({ vertexColors: true, sizeAttenuation: false }),
  );
  readonly #marked = new Points(
    new BufferGeometry(),
    new PointsMaterial({ sizeAttenuation: false, depthTest: false }),
  );
  #look: Look | undefined;

  /** Points are sent relative to `centre`, since a GPU has only floats. */
  constructor(cloud: Cloud, centre: Vector) {
    [this.#cloud, this.#centre] = [cloud, centre];
    this.#marked.renderOrder = 1;
    for (const points of [this.#all, this.#marked]) {
      points.position.set(...centre);
      points.frustumCulled = false;
      this.#scene.add(points);
    }
  }

  /** False if there is no WebGL to draw with. */
  paint(canvas: HTMLCanvasElement, { camera, size }: Sight, look: Look): boolean {
    this.#update(look);
    const [width, height] = [
      Math.ceil(size.width * devicePixelRatio),
      Math.ceil(size.height * devicePixelRatio),
    ];
    // A context may turn out to be lost only once it is used.
    for (let attempt = 0; attempt < 2; attempt++) {
      const gl = liveRenderer();
      if (!gl) break;
      const surface = gl.domElement;
      if (surface.width < width || surface.height < height)
        gl.setSize(Math.max(surface.width, width), Math.max(surface.height, height), false);
      gl.setViewport(0, 0, width, height);
      gl.render(this.#scene, camera);
      if (gl.getContext().isContextLost()) continue;
      if (canvas.width !== width || canvas.height !== height) [canvas.width, canvas.height] = [width, height];
      canvas
        .getContext('2d')
        ?.drawImage(surface, 0, surface.height - height, width, height, 0, 0, width, height);
      return true;
    }
    return false;
  }

  dispose(): void {
    for (const { geometry, material } of [this.#all, this.#marked]) {
      geometry.dispose();
      material.dispose();
    }
  }

  #update(look: Look): void {
    const { colors, marked, pointSize } = look;
    if (colors !== this.#look?.colors) this.#fill(this.#all, countOf(this.#cloud), (point) => point, colors);
    if (marked !== this.#look?.marked) this.#fill(this.#marked, marked.length, (index) => marked[index] ?? 0);
    this.#all.material.size = pointSize * devicePixelRatio;
    this.#marked.material.size = (pointSize + 0.5) * devicePixelRatio;
    this.#look = look;
  }

  #fill(points: Points, total: number, pointAt: (index: number) => number, colors?: Uint8Array): void {
    const count = Math.min(total, MOST_DRAWN);
    const [places, tints] = [new Float32Array(3 * count), colors && new Uint8Array(3 * count)];
    for (let i = 0; i < count; i++) {
      const from = 3 * pointAt(Math.floor((i * total) / count));
      for (let axis = 0; axis < 3; axis++) {
        places[3 * i + axis] = (this.#cloud.positions[from + axis] ?? 0) - (this.#centre[axis] ?? 0);
        if (tints) tints[3 * i + axis] = colors?.[from + axis] ?? 0;
      }
    }
    points.geometry.dispose();
    points.geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(places, 3));
    if (tints) points.geometry.setAttribute('color', new BufferAttribute(tints, 3, true));
  }
}
