// What a drag does to a cuboid.
import { Box3, Euler, Matrix4, Quaternion, Vector3 } from 'three';
import type { Ray } from 'three';
import { round } from '../../../shared/geometry/point.ts';
import type { Point } from '../../../shared/geometry/point.ts';
import type { Cloud } from '../../../shared/point-clouds/cloud.ts';
import { pointsInside } from '../../../shared/point-clouds/inside.ts';
import { axesOf, placeIn, wrapped } from '../../../shared/shapes/cuboid-3d.ts';
import type { Cuboid3d, Vector } from '../../../shared/shapes/cuboid-3d.ts';
import type { Aspect, Axis } from './sight.ts';

const LEAST_SIDE = 0.001;
const NONE: Vector = [0, 0, 0];

export const withAxis = (vector: Vector, axis: Axis, value: number): Vector =>
  new Vector3(...vector).setComponent(axis, value).toArray();

export const moved = (cuboid: Cuboid3d, by: Vector): Cuboid3d => ({
  ...cuboid,
  position: new Vector3(...cuboid.position).add(new Vector3(...by)).toArray(),
});

/** Without the digits that no hand meant. */
export function tidied({ kind, position, rotation, scale }: Cuboid3d): Cuboid3d {
  const tidy = ([x, y, z]: Vector): Vector => [round(x, 6), round(y, 6), round(z, 6)];
  return { kind, position: tidy(position), rotation: tidy(rotation), scale: tidy(scale) };
}

/** Moves the face on that side of an axis outwards. The opposite face stays. */
function withFace(cuboid: Cuboid3d, axis: Axis, side: number, outwards: number): Cuboid3d {
  const before = Math.abs(cuboid.scale[axis]);
  const length = Math.max(LEAST_SIDE, before + outwards);
  return {
    ...cuboid,
    position: placeIn(cuboid, withAxis(NONE, axis, (side * (length - before)) / 2)),
    scale: withAxis(cuboid.scale, axis, length),
  };
}

/** Draws a face in to the outermost point, if that is within reach. */
function snapped(cloud: Cloud, cuboid: Cuboid3d, axis: Axis, side: number, reach: number): Cuboid3d {
  const [normal, centre, place] = [
    new Vector3(...axesOf(cuboid)[axis]),
    new Vector3(...cuboid.position),
    new Vector3(),
  ];
  const outermost = pointsInside(cloud, cuboid).reduce(
    (most, point) =>
      Math.max(
        most,
        side *
          place
            .fromArray(cloud.positions, 3 * point)
            .sub(centre)
            .dot(normal),
      ),
    -Infinity,
  );
  const gap = cuboid.scale[axis] / 2 - outermost;
  return gap < reach ? withFace(cuboid, axis, side, LEAST_SIDE - gap) : cuboid;
}

/** `grip` is -1, 0 or 1 to the right and upwards, and `by` is in the same directions. */
export function resized(
  cuboid: Cuboid3d,
  { right, up }: Aspect,
  grip: Point,
  by: Point,
  snap?: { cloud: Cloud; reach: number },
): Cuboid3d {
  const faces = [[right, grip.x, by.x] as const, [up, grip.y, by.y] as const].filter(
    ([, side]) => side !== 0,
  );
  const free = faces.reduce(
    (shape, [axis, side, along]) => withFace(shape, axis, side, side * along),
    cuboid,
  );
  return snap
    ? faces.reduce((shape, [axis, side]) => snapped(snap.cloud, shape, axis, side, snap.reach), free)
    : free;
}

/** About one of its own axes. */
export function turned(cuboid: Cuboid3d, axis: Axis, angle: number): Cuboid3d {
  const { rotation } = cuboid;
  if (axis === 2) return { ...cuboid, rotation: withAxis(rotation, 2, wrapped(rotation[2] + angle)) };
  const turn = new Quaternion().setFromAxisAngle(new Vector3(...withAxis(NONE, axis, 1)), angle);
  const { x, y, z } = new Euler().setFromQuaternion(
    new Quaternion().setFromEuler(new Euler(...rotation)).multiply(turn),
  );
  return { ...cuboid, rotation: [x, y, z] };
}

/** The flat rectangle between two corners, square to a direction. Its length is its longer side. */
export function footprintBetween(from: Vector, to: Vector, yaw: number): Cuboid3d {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const ahead = Math.abs(dx * Math.cos(yaw) + dy * Math.sin(yaw));
  const aside = Math.abs(dy * Math.cos(yaw) - dx * Math.sin(yaw));
  return {
    kind: 'cuboid-3d',
    position: [from[0] + dx / 2, from[1] + dy / 2, from[2]],
    rotation: [0, 0, wrapped(ahead >= aside ? yaw : yaw - Math.PI / 2)],
    scale: [Math.max(ahead, aside, LEAST_SIDE), Math.max(Math.min(ahead, aside), LEAST_SIDE), 0],
  };
}

/** How far along a ray it is met, if it is. */
export function hitBy(ray: Ray, { position, rotation, scale }: Cuboid3d): number | undefined {
  const toOwn = new Matrix4()
    .makeRotationFromEuler(new Euler(...rotation))
    .setPosition(...position)
    .invert();
  const own = ray.clone().applyMatrix4(toOwn);
  const box = new Box3().setFromCenterAndSize(new Vector3(), new Vector3(...scale.map(Math.abs)));
  return own.intersectBox(box, new Vector3())?.distanceTo(own.origin);
}
