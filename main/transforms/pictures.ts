// Transforms that make new pictures. They only say how; the export does the work.
import { UserError } from '../../shared/errors.ts';
import { lengthsAlong, verticesOf } from '../../shared/geometry/path.ts';
import type { Path } from '../../shared/geometry/path.ts';
import type { Rect } from '../../shared/geometry/point.ts';
import { forEachSpan, runsFromRanges } from '../../shared/geometry/runs.ts';
import type { Annotation, Item, Size } from '../../shared/model/dataset.ts';
import { inAllLayers, mapItems } from '../../shared/model/dataset.ts';
import { changed } from '../../shared/model/links.ts';
import { areaOf, boundsOf, hasArea, partsOf, transformShape } from '../../shared/shapes/index.ts';
import type { Shape } from '../../shared/shapes/index.ts';
import { toMask, toPolygon } from '../../shared/shapes/regions.ts';
import { clipped } from '../../shared/shapes/repairs.ts';
import { transform } from './transform.ts';

function sizeOf({ key, size, kind, unreadable }: Item): Size {
  if (size && kind === 'image' && !unreadable) return size;
  throw new UserError(
    `${key}: This is no image of a known size, so it cannot be resized or cut. Leave it out with a query.`,
  );
}

/** The item showing `area` of what it shows now, at `size`. `follow` brings each layer's annotations along. */
function showing(item: Item, area: Rect, size: Size, follow: (all: Annotation[]) => Annotation[]): Item {
  const now = sizeOf(item);
  const before = item.derived?.area ?? { x: 0, y: 0, w: now.width, h: now.height };
  const [sx, sy] = [before.w / now.width, before.h / now.height];
  const [x, y] = [before.x + Math.floor(area.x * sx), before.y + Math.floor(area.y * sy)];
  const source = {
    x,
    y,
    w: Math.max(1, Math.floor(area.w * sx + 1e-6)),
    h: Math.max(1, Math.floor(area.h * sy + 1e-6)),
  };
  const extension =
    item.file === undefined || /^\.(jpe?g|png)$/i.test(item.extension) ? item.extension : '.png';
  return {
    ...item,
    extension,
    size,
    statedSize: undefined,
    annotations: follow(item.annotations),
    layers: item.layers?.map((layer) => ({ ...layer, annotations: follow(layer.annotations) })),
    derived: { ...item.derived, area: source, size },
  };
}

const lengthOf = (line: Path): number => lengthsAlong(verticesOf(line)).at(-1) ?? 0;

/** The longest stretch of a line that stays on the picture. */
function lineWithin(line: Path, width: number, height: number): Shape | undefined {
  const stretches: number[][] = [];
  let isUnbroken = false;
  for (let i = 0; i + 3 < line.length; i += 2) {
    const [x = 0, y = 0, toX = 0, toY = 0] = line.slice(i, i + 4);
    const range = (from: number, step: number, end: number): number[] =>
      step === 0
        ? from < 0 || from > end
          ? [1, 0]
          : [0, 1]
        : [-from / step, (end - from) / step].sort((a, b) => a - b);
    const [[left = 0, right = 0], [top = 0, bottom = 0]] = [
      range(x, toX - x, width),
      range(y, toY - y, height),
    ];
    const [enters, leaves] = [Math.max(0, left, top), Math.min(1, right, bottom)];
    const at = (share: number): number[] => [x + share * (toX - x), y + share * (toY - y)];
    if (enters < leaves && !isUnbroken) stretches.push(at(enters));
    if (enters < leaves) stretches.at(-1)?.push(...at(leaves));
    isUnbroken = enters < leaves && leaves === 1;
  }
  const [points] = stretches.sort((a, b) => lengthOf(b) - lengthOf(a));
  return points && { kind: 'polyline', points };
}

function cut(shape: Shape, { x, y, w, h }: Rect, whole: Size): Shape | undefined {
  if (shape.kind === 'cuboid-3d') return undefined;
  if (shape.kind !== 'mask') {
    const moved = transformShape(shape, { sx: 1, sy: 1, dx: -x, dy: -y });
    const box = boundsOf(moved);
    if (box.x >= 0 && box.y >= 0 && box.x + box.w <= w && box.y + box.h <= h) return moved;
    if (box.x > w || box.y > h || box.x + box.w < 0 || box.y + box.h < 0) return undefined;
    if (moved.kind === 'polyline') return lineWithin(moved.points, w, h);
    const left = clipped(hasArea(moved) && moved.kind !== 'box' ? toPolygon(moved) : moved, {
      width: w,
      height: h,
    });
    return left?.kind === 'skeleton' && !left.visibility.some(Boolean) ? undefined : left;
  }
  const ranges: [number, number][] = [];
  forEachSpan(toMask(shape, whole), (column, top, bottom) => {
    const [from, to] = [Math.max(top, y) - y, Math.min(bottom, y + h) - y];
    if (column >= x && column < x + w && from < to)
      ranges.push([(column - x) * h + from, (column - x) * h + to]);
  });
  return ranges.length > 0 ? { kind: 'mask', ...runsFromRanges(ranges, w, h) } : undefined;
}

function part(
  item: Item,
  area: Rect,
  suffix: string,
  keeps: (annotation: Annotation, left?: Shape) => boolean,
): Item {
  const follow = (all: Annotation[]): Annotation[] =>
    changed(all, (annotation) => {
      const shape = annotation.shape && cut(annotation.shape, area, sizeOf(item));
      return (shape || !annotation.shape) && keeps(annotation, shape)
        ? { ...annotation, shape, stated: undefined, sourceId: undefined }
        : undefined;
    });
  return {
    ...showing(item, area, { width: area.w, height: area.h }, follow),
    key: `${item.key}_${suffix}`,
    name: `${item.name}_${suffix}`,
    sourceId: undefined,
  };
}

function requireWhole(values: Record<string, number | undefined>): void {
  for (const [name, value] of Object.entries(values))
    if (value !== undefined && !(Number.isInteger(value) && value >= 1 && value <= 65_000))
      throw new UserError(`The ${name} is ${value}. Give a whole number of pixels, from 1 to 65,000.`);
}

export const resize = transform<{ width?: number; height?: number; longest?: number }>({
  id: 'resize',
  title: 'Resize',
  help: 'Scales the images and their shapes. One side alone keeps the proportions.',
  isForExport: true,
  options: [
    { name: 'width', type: 'number', help: 'in pixels' },
    { name: 'height', type: 'number', help: 'in pixels' },
    {
      name: 'longest',
      title: 'Longest side',
      type: 'number',
      help: 'shrink only, until the longer side is at most this',
    },
  ],
  apply(dataset, { width, height, longest }) {
    requireWhole({ width, height, 'longest side': longest });
    if (!(width || height || longest)) throw new UserError('resize needs --width, --height or --longest.');
    if (longest && (width || height))
      throw new UserError('Give --longest, or --width and --height, but not both.');
    return mapItems(dataset, (item) => {
      const old = sizeOf(item);
      const scale = width
        ? width / old.width
        : height
          ? height / old.height
          : Math.min(1, (longest ?? 1) / Math.max(old.width, old.height));
      const size = {
        width: width ?? Math.max(1, Math.round(old.width * scale)),
        height: height ?? Math.max(1, Math.round(old.height * scale)),
      };
      if (size.width === old.width && size.height === old.height) return item;
      const by = { sx: size.width / old.width, sy: size.height / old.height, dx: 0, dy: 0 };
      // Stretching a turned box skews it.
      const isSkewed = (shape: Shape): boolean =>
        'angle' in shape && shape.angle % 90 !== 0 && Math.abs(by.sx / by.sy - 1) > 0.01;
      const scaled = (shape: Shape): Shape =>
        shape.kind === 'mask'
          ? toMask(transformShape({ kind: 'polygon', parts: partsOf(shape) }, by), size)
          : transformShape(isSkewed(shape) ? toPolygon(shape) : shape, by);
      const follow = (all: Annotation[]): Annotation[] =>
        all.map((each) => (each.shape ? { ...each, shape: scaled(each.shape), stated: undefined } : each));
      return showing(item, { x: 0, y: 0, w: old.width, h: old.height }, size, follow);
    });
  },
});

/** The last one is moved back to end at the edge, so that all are the same size. */
function startsAlong(length: number, side: number, step: number): number[] {
  const count = length <= side ? 1 : Math.ceil((length - side) / step) + 1;
  return Array.from({ length: count }, (_, i) => Math.max(0, Math.min(i * step, length - side)));
}

export const tile = transform<{ size: number; overlap: number; minVisible: number; skipEmpty: boolean }>({
  id: 'tile',
  title: 'Cut into tiles',
  help: 'Cuts each image into squares, and clips its shapes to them.',
  isForExport: true,
  options: [
    { name: 'size', type: 'number', default: 640, help: 'a tile’s side in pixels' },
    { name: 'overlap', type: 'number', default: 0, help: 'pixels that neighbours share' },
    {
      name: 'minVisible',
      title: 'Least visible',
      type: 'number',
      default: 0.1,
      help: 'the share of an object that has to be in a tile',
    },
    {
      name: 'skipEmpty',
      title: 'Skip empty tiles',
      type: 'flag',
      default: false,
      help: 'leave out tiles with no shape',
    },
  ],
  apply(dataset, { size, overlap, minVisible, skipEmpty }) {
    requireWhole({ size, 'size less the overlap': size - overlap });
    if (minVisible > 1)
      throw new UserError(
        `--min-visible is ${minVisible}, which no shape reaches. Give a share from 0 to 1.`,
      );
    return mapItems(dataset, (item) => {
      const { width, height } = sizeOf(item);
      const isVisible = ({ shape }: Annotation, left?: Shape): boolean =>
        !shape || !left || areaOf(left) >= minVisible * areaOf(shape);
      return startsAlong(height, size, size - overlap)
        .flatMap((y) =>
          startsAlong(width, size, size - overlap).map((x) =>
            part(item, { x, y, w: Math.min(size, width), h: Math.min(size, height) }, `${x}_${y}`, isVisible),
          ),
        )
        .filter((made) => !skipEmpty || inAllLayers(made).some(({ shape }) => shape));
    });
  },
});

export const cropToObjects = transform<{ margin: number; keepShapes: boolean }>({
  id: 'crop_to_objects',
  title: 'Crop to objects',
  help: 'Makes an image of each object, tagged with its label, as a classifier is trained on. Other layers are left out.',
  isForExport: true,
  options: [
    {
      name: 'margin',
      type: 'number',
      default: 0,
      help: 'room on each side, as a share of the object’s size',
    },
    {
      name: 'keepShapes',
      title: 'Keep the shape',
      type: 'flag',
      default: false,
      help: 'give it its shape instead of a tag',
    },
  ],
  apply(dataset, { margin, keepShapes }) {
    if (margin <= -0.5)
      throw new UserError(`--margin is ${margin}, which leaves nothing of any object. Give more than -0.5.`);
    return mapItems(dataset, (item) =>
      item.annotations.flatMap((object, index) => {
        if (!object.shape || !hasArea(object.shape)) return [];
        const [{ width, height }, { x, y, w, h }] = [sizeOf(item), boundsOf(object.shape)];
        const [left, top] = [
          Math.max(0, Math.floor(x - margin * w)),
          Math.max(0, Math.floor(y - margin * h)),
        ];
        const area = {
          x: left,
          y: top,
          w: Math.min(width, Math.ceil(x + w + margin * w)) - left,
          h: Math.min(height, Math.ceil(y + h + margin * h)) - top,
        };
        if (area.w < 1 || area.h < 1) return [];
        const made = part(
          {
            ...item,
            annotations: [{ ...object, parent: undefined, relations: undefined, group: undefined }],
            layers: undefined,
          },
          area,
          String(index + 1),
          () => true,
        );
        return keepShapes
          ? made
          : {
              ...made,
              annotations: [{ label: object.label, attributes: object.attributes, score: object.score }],
            };
      }),
    );
  },
});
