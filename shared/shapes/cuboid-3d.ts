import type { ShapeDefinition } from './definition.ts';

export type Vector = readonly [number, number, number];

/** A box in a point cloud's own space. It has no place on an image. */
export interface Cuboid3d {
  kind: 'cuboid-3d';
  /** Its centre. Up is z. */
  position: Vector;
  /** Radians about x, then its own y, then its own z. */
  rotation: Vector;
  /** Its length, width and height, along its own x, y and z. */
  scale: Vector;
}

export const cuboid3d: ShapeDefinition<Cuboid3d> = {
  noun: ['3D cuboid', '3D cuboids'],
  problems: ({ scale }) => (scale.every((side) => side > 0) ? [] : ['It has no volume.']),
  bounds: () => ({ x: 0, y: 0, w: 0, h: 0 }),
  area: () => 0,
  outline: () => ({}),
  transform: (shape) => shape,
};

/** The directions of its length, width and height. */
export function axesOf({ rotation }: Cuboid3d): [Vector, Vector, Vector] {
  const [cx = 1, cy = 1, cz = 1] = rotation.map(Math.cos);
  const [sx = 0, sy = 0, sz = 0] = rotation.map(Math.sin);
  return [
    [cy * cz, cx * sz + sx * sy * cz, sx * sz - cx * sy * cz],
    [-cy * sz, cx * cz - sx * sy * sz, sx * cz + cx * sy * sz],
    [sy, -sx * cy, cx * cy],
  ];
}

/** The place that lies so far from its centre along each of its own axes. */
export function placeIn(cuboid: Cuboid3d, [forward, left, up]: Vector): Vector {
  const [a, b, c] = axesOf(cuboid);
  const along = (i: 0 | 1 | 2): number => cuboid.position[i] + a[i] * forward + b[i] * left + c[i] * up;
  return [along(0), along(1), along(2)];
}

/** Bits 0, 1 and 2 of a corner's number say whether it is at the front, on the left and on top. */
export const cornersOf = (cuboid: Cuboid3d): Vector[] =>
  Array.from({ length: 8 }, (_, corner) => {
    const half = (axis: 0 | 1 | 2): number => (((corner >> axis) & 1) - 0.5) * Math.abs(cuboid.scale[axis]);
    return placeIn(cuboid, [half(0), half(1), half(2)]);
  });

/** Of its centre, in a straight line. */
export const distanceFrom = ([x, y, z]: Vector, { position }: Cuboid3d): number =>
  Math.hypot(position[0] - x, position[1] - y, position[2] - z);

/** The same angle, from -π to π. */
export const wrapped = (angle: number): number =>
  Math.abs(angle) <= Math.PI ? angle : Math.atan2(Math.sin(angle), Math.cos(angle));
