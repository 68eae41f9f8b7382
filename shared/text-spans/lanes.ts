import type { Extent } from './snapping.ts';

/** For each extent in turn, the first lane in which it overlaps none of those before it. */
export function lanesOf(extents: readonly Extent[]): number[] {
  const lanes: Extent[][] = [];
  return extents.map((extent) => {
    const free = lanes.findIndex((lane) =>
      lane.every(({ start, end }) => end <= extent.start || start >= extent.end),
    );
    const index = free < 0 ? lanes.length : free;
    (lanes[index] ??= []).push(extent);
    return index;
  });
}
