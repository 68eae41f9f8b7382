// One side of one image, as columns. There may be half a million detections, so none is an object of its own.
import { cocoFill } from '../../geometry/coco-fill.ts';
import { boundsOfPaths } from '../../geometry/path.ts';
import type { Rect } from '../../geometry/point.ts';
import { pixelCount } from '../../geometry/runs.ts';
import type { Annotation, Size } from '../../model/dataset.ts';
import { kindOf } from '../../model/dataset.ts';
import { partnerOf } from '../../model/keypoints.ts';
import { areaOf, boundsOf, hasArea, partsOf, transformShape } from '../../shapes/index.ts';
import type { Shape } from '../../shapes/index.ts';
import type { Skeleton } from '../../shapes/skeleton.ts';
import { frameNumberOf } from '../metric.ts';
import { float64s, int32s, uint8s } from './slabs.ts';

/** COCO's three, and `tags`, which scores a classifier the same way. */
export const IOU_TYPES = ['bbox', 'segm', 'keypoints', 'tags'] as const;
export type IouType = (typeof IOU_TYPES)[number];

export const CROWD = 1;
export const DIFFICULT = 2;
export const NO_KEYPOINTS = 4;
export const FILTERED_OUT = 8;

export interface Side {
  /** Each one's place among the annotations that it was made from. */
  sources: Int32Array;
  labels: Int32Array;
  scores: Float64Array;
  areas: Float64Array;
  flags: Uint8Array;
}

export interface Objects extends Side {
  /** x, y, w and h of each. */
  boxes: Float64Array;
  /** Only where some are on a later frame or page than the first. */
  frames?: number[];
  /** Only asked for where a mask matters, since filling or unpacking one is the slow part. */
  runs?(index: number): ArrayLike<number>;
  skeleton?(index: number): Skeleton | undefined;
}

export const emptyObjects = (count: number): Objects => ({
  sources: int32s(count),
  labels: int32s(count),
  scores: float64s(count),
  areas: float64s(count),
  flags: uint8s(count),
  boxes: float64s(4 * count),
});

export const shareFrame = (a: Objects, i: number, b: Objects, j: number): boolean =>
  (a.frames?.[i] ?? 0) === (b.frames?.[j] ?? 0);

const isOn = (value: unknown): boolean => value === true || value === 'true' || Number(value) > 0;

function runsOf(shape: Shape, { width, height }: Size): readonly number[] {
  if (shape.kind !== 'mask') return cocoFill(partsOf(shape), width, height).runs;
  if (shape.width === width && shape.height === height) return shape.runs;
  return runsOf(
    {
      kind: 'polygon',
      parts: partsOf(
        transformShape(shape, { sx: width / shape.width, sy: height / shape.height, dx: 0, dy: 0 }),
      ),
    },
    { width, height },
  );
}

/** The size at which masks are compared: the image's, or else one that holds every shape. */
export function canvasFor(size: Size | undefined, ...sides: (readonly Annotation[])[]): Size {
  if (size) return size;
  const shapes = sides.flat().flatMap(({ shape }) => shape ?? []);
  const far = (end: (bounds: Rect) => number): number =>
    Math.ceil(shapes.reduce((most, shape) => Math.max(most, end(boundsOf(shape))), 1));
  return (
    shapes.find((shape) => shape.kind === 'mask') ?? {
      width: far(({ x, w }) => x + w),
      height: far(({ y, h }) => y + h),
    }
  );
}

/** A skeleton and the outline of the same object count once: as the skeleton for keypoints, else as the outline. */
function countsAs(annotation: Annotation, all: readonly Annotation[], type: IouType): boolean {
  const { shape } = annotation;
  if (type === 'tags' || !shape) return type === 'tags' && kindOf(annotation) === 'tag';
  if (type === 'keypoints') return shape.kind === 'skeleton';
  return hasArea(shape) || (type === 'bbox' && shape.kind === 'skeleton' && !partnerOf(annotation, all));
}

export interface Reading {
  type: IouType;
  isTruth: boolean;
  canvas: Size;
  /** Undefined for a label that is not scored. */
  labelOf(annotation: Annotation): number | undefined;
}

/** What a file stated comes first, as it does in pycocotools: a truth's area, and a detection's box. */
export function objectsOf(
  annotations: readonly Annotation[],
  { type, isTruth, canvas, labelOf }: Reading,
): Objects {
  const sources = annotations.flatMap((each, index) =>
    countsAs(each, annotations, type) && labelOf(each) !== undefined ? index : [],
  );
  const objects = emptyObjects(sources.length);
  const shapeAt = (index: number): Shape | undefined => annotations[sources[index] ?? -1]?.shape;
  const filled: (readonly number[] | undefined)[] = [];
  const runs = (index: number): readonly number[] =>
    (filled[index] ??= runsOf(shapeAt(index) as Shape, canvas));
  sources.forEach((source, index) => {
    const annotation = annotations[source] as Annotation;
    const { shape, stated, attributes } =
      (type === 'keypoints' && partnerOf(annotation, annotations)) || annotation;
    const own = annotation.shape;
    const bounds =
      stated?.bounds ??
      (shape?.kind === 'skeleton' && !isTruth
        ? boundsOfPaths([shape.points])
        : shape?.kind === 'box'
          ? shape
          : shape && boundsOf(shape));
    const { x = 0, y = 0, w = 0, h = 0 } = bounds ?? {};
    const isBoxLike = !shape || shape.kind === 'box' || shape.kind === 'skeleton';
    objects.sources[index] = source;
    objects.labels[index] = labelOf(annotation) ?? 0;
    objects.scores[index] = annotation.score ?? 1;
    objects.boxes.set([x, y, w, h], 4 * index);
    if (isTruth) objects.areas[index] = stated?.area ?? (isBoxLike ? w * h : areaOf(shape));
    else
      objects.areas[index] =
        isBoxLike || stated?.bounds || type === 'keypoints'
          ? w * h
          : shape.kind === 'mask'
            ? areaOf(shape)
            : pixelCount(runs(index));
    objects.flags[index] =
      (isOn(attributes?.is_crowd) ? CROWD : 0) |
      (isOn(attributes?.difficult) ? DIFFICULT : 0) |
      (type === 'keypoints' && own?.kind === 'skeleton' && !own.visibility.some((seen) => seen > 0)
        ? NO_KEYPOINTS
        : 0);
  });
  if (annotations.some(frameNumberOf))
    objects.frames = sources.map((source) => frameNumberOf(annotations[source] as Annotation));
  return { ...objects, runs, skeleton: (index) => shapeAt(index) as Skeleton };
}
