// A large image is run whole and in overlapping tiles, and the findings are put together.
import { sharedArea } from '../geometry/point.ts';
import type { Rect } from '../geometry/point.ts';
import { forEachSpan, runsFromRanges, unite } from '../geometry/runs.ts';
import type { Annotation, Size } from '../model/dataset.ts';
import { boundsOf, shifted } from '../shapes/index.ts';
import type { Shape } from '../shapes/index.ts';

const SHARED = 0.2;
/** Two are one object if this much of the smaller lies in the other. */
const SAME_FROM = 0.6;
const EDGE_PX = 2;

export function tileAreas({ width, height }: Size, side: number): Rect[] {
  const starts = (length: number): number[] => {
    const steps = Math.max(0, Math.ceil((length - side) / (side * (1 - SHARED))));
    return Array.from({ length: steps + 1 }, (_, step) => Math.round(((length - side) * step) / steps) || 0);
  };
  return starts(height).flatMap((y) =>
    starts(width).map((x) => ({ x, y, w: Math.min(side, width), h: Math.min(side, height) })),
  );
}

function placed(shape: Shape, at: Rect, { width, height }: Size): Shape {
  if (shape.kind !== 'mask') return shifted(shape, at);
  const ranges: [number, number][] = [];
  forEachSpan(shape, (x, top, bottom) =>
    ranges.push([(x + at.x) * height + at.y + top, (x + at.x) * height + at.y + bottom]),
  );
  return { kind: 'mask', ...runsFromRanges(ranges, width, height) };
}

/** A detection, which in a pose is a box and a skeleton. */
interface Found {
  parts: Annotation[];
  bounds: Rect;
  tile: number;
  /** Whole in a tile is best, then the whole image's coarser view, and then cut by a tile's edge. */
  rank: number;
}

/** The first part is the whole image. */
export function joinTiles(image: Size, parts: { area: Rect; annotations: Annotation[] }[]): Annotation[] {
  const [found, regions]: [Found[], Annotation[]] = [[], []];
  parts.forEach(({ area, annotations }, tile) => {
    const moved = annotations.flatMap((each) =>
      each.shape ? { ...each, shape: placed(each.shape, area, image) } : [],
    );
    for (const own of Map.groupBy(moved, ({ group }, place) => group ?? -1 - place).values()) {
      const { shape, score } = own[0] as (typeof own)[number];
      const bounds = boundsOf(shape);
      const isCut =
        (area.x > 0 && bounds.x < area.x + EDGE_PX) ||
        (area.y > 0 && bounds.y < area.y + EDGE_PX) ||
        (area.x + area.w < image.width && bounds.x + bounds.w > area.x + area.w - EDGE_PX) ||
        (area.y + area.h < image.height && bounds.y + bounds.h > area.y + area.h - EDGE_PX);
      if (score !== undefined || shape.kind !== 'mask')
        found.push({ parts: own, bounds, tile, rank: (isCut ? 0 : tile === 0 ? 2 : 4) + (score ?? 1) });
      else if (tile > 0) regions.push(...own);
    }
  });
  const kept: Found[] = [];
  const isSame = (a: Found, b: Found): boolean =>
    a.tile !== b.tile &&
    a.parts[0]?.label === b.parts[0]?.label &&
    sharedArea(a.bounds, b.bounds) > SAME_FROM * Math.min(a.bounds.w * a.bounds.h, b.bounds.w * b.bounds.h);
  for (const each of found.sort((a, b) => b.rank - a.rank))
    if (!kept.some((other) => isSame(each, other))) kept.push(each);
  return [
    ...(parts[0]?.annotations.filter(({ shape }) => !shape) ?? []),
    ...kept.flatMap((each, place) => each.parts.map((part) => ({ ...part, group: part.group && place + 1 }))),
    ...Array.from(
      Map.groupBy(regions, ({ label }) => label),
      ([label, own]): Annotation => {
        const masks = own.flatMap(({ shape }) => (shape?.kind === 'mask' ? shape : []));
        return {
          label,
          shape: { kind: 'mask', ...unite({ ...image, runs: [image.width * image.height] }, masks) },
        };
      },
    ),
  ];
}
