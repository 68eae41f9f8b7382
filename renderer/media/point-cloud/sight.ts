// A camera in a pane: from the cloud's space to pixels and back.
import { Matrix4, OrthographicCamera, PerspectiveCamera, Plane, Raycaster, Vector2, Vector3 } from 'three';
import type { Point } from '../../../shared/geometry/point.ts';
import type { Size } from '../../../shared/model/dataset.ts';
import { axesOf } from '../../../shared/shapes/cuboid-3d.ts';
import type { Cuboid3d, Vector } from '../../../shared/shapes/cuboid-3d.ts';

export type Axis = 0 | 1 | 2;

/** Which of a cuboid's own axes run to the right, upwards and towards the eye, or away if `turn` is negative. */
export interface Aspect {
  title: string;
  right: Axis;
  up: Axis;
  normal: Axis;
  turn: 1 | -1;
}

export const ASPECTS: readonly Aspect[] = [
  { title: 'Top', right: 0, up: 1, normal: 2, turn: 1 },
  { title: 'Side', right: 0, up: 2, normal: 1, turn: -1 },
  { title: 'Front', right: 1, up: 2, normal: 0, turn: 1 },
];

export interface Orbit {
  target: Vector;
  /** The direction in which it looks, and how far downwards. */
  yaw: number;
  pitch: number;
  distance: number;
}

export const FIELD_OF_VIEW = 45;

export class Sight {
  readonly camera: PerspectiveCamera | OrthographicCamera;
  readonly size: Size;
  /** Pixels for each unit, at what it looks at. */
  readonly scale: number;

  constructor(camera: Sight['camera'], size: Size, scale: number) {
    [this.camera, this.size, this.scale] = [camera, size, scale];
    camera.updateMatrixWorld();
  }

  /** Undefined behind the eye. */
  project(place: Vector): Point | undefined {
    const seen = this.#seen(place);
    return this.#beyondNear(seen) < 0 ? undefined : this.#pixelOf(seen);
  }

  /** The part of a line that lies before the eye. */
  segment(from: Vector, to: Vector): [Point, Point] | undefined {
    const [a, b] = [this.#seen(from), this.#seen(to)];
    const [depthA, depthB] = [this.#beyondNear(a), this.#beyondNear(b)];
    if (depthA < 0 && depthB < 0) return undefined;
    if (depthA < 0) a.lerp(b, depthA / (depthA - depthB));
    else if (depthB < 0) b.lerp(a, depthB / (depthB - depthA));
    return [this.#pixelOf(a), this.#pixelOf(b)];
  }

  rayAt({ x, y }: Point): Raycaster['ray'] {
    const caster = new Raycaster();
    caster.setFromCamera(
      new Vector2((2 * x) / this.size.width - 1, 1 - (2 * y) / this.size.height),
      this.camera,
    );
    return caster.ray;
  }

  /** Where a pixel meets the level plane at that height. */
  onLevel(at: Point, z: number): Vector | undefined {
    const hit = this.rayAt(at).intersectPlane(new Plane(new Vector3(0, 0, 1), -z), new Vector3());
    return hit && hit.distanceTo(this.camera.position) < this.camera.far ? [hit.x, hit.y, z] : undefined;
  }

  /** What a movement on the screen comes to, at what it looks at. */
  across({ x, y }: Point): Vector {
    return new Vector3(x, -y, 0).applyQuaternion(this.camera.quaternion).divideScalar(this.scale).toArray();
  }

  #seen(place: Vector): Vector3 {
    return new Vector3(...place).applyMatrix4(this.camera.matrixWorldInverse);
  }

  #beyondNear({ z }: Vector3): number {
    return this.camera instanceof PerspectiveCamera ? -z - this.camera.near : 1;
  }

  #pixelOf(seen: Vector3): Point {
    const { x, y } = seen.applyMatrix4(this.camera.projectionMatrix);
    return { x: ((x + 1) * this.size.width) / 2, y: ((1 - y) * this.size.height) / 2 };
  }
}

/** `reach` is the size of the cloud. */
export function orbitSight({ target, yaw, pitch, distance }: Orbit, size: Size, reach: number): Sight {
  const camera = new PerspectiveCamera(
    FIELD_OF_VIEW,
    size.width / size.height,
    distance / 100,
    4 * (distance + reach),
  );
  const ahead = new Vector3(
    Math.cos(yaw) * Math.cos(pitch),
    Math.sin(yaw) * Math.cos(pitch),
    -Math.sin(pitch),
  );
  const right = new Vector3(Math.sin(yaw), -Math.cos(yaw), 0);
  camera.position.set(...target).addScaledVector(ahead, -distance);
  camera.setRotationFromMatrix(new Matrix4().makeBasis(right, right.clone().cross(ahead), ahead.negate()));
  return new Sight(camera, size, size.height / (2 * distance * Math.tan((FIELD_OF_VIEW * Math.PI) / 360)));
}

/** Square on to a cuboid, which fills that share of the pane. It sees only a slab a little deeper than the cuboid. */
export function aspectSight(
  cuboid: Cuboid3d,
  { right, up, normal, turn }: Aspect,
  size: Size,
  share: number,
): Sight {
  const side = (axis: Axis): number => Math.abs(cuboid.scale[axis]) || 0.01;
  const scale = share * Math.min(size.width / side(right), size.height / side(up));
  const [x, y, depth] = [size.width / scale / 2, size.height / scale / 2, 0.75 * side(normal)];
  const camera = new OrthographicCamera(-x, x, y, -y, -depth, depth);
  const direction = (axis: Axis): Vector3 => new Vector3(...axesOf(cuboid)[axis]);
  camera.position.set(...cuboid.position);
  camera.setRotationFromMatrix(
    new Matrix4().makeBasis(direction(right), direction(up), direction(normal).multiplyScalar(turn)),
  );
  return new Sight(camera, size, scale);
}
