import type { ShapeDefinition } from './definition.ts';

type Vector = readonly [number, number, number];

/** A box in a point cloud's own space. It has no place on an image. */
export interface Cuboid3d {
  kind: 'cuboid-3d';
  position: Vector;
  /** Radians about x, y and z. */
  rotation: Vector;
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
