import { rectRing, rotatePath, verticesOf } from '../../../shared/geometry/path.ts';
import type { Path } from '../../../shared/geometry/path.ts';
import { centreOf, tidy } from '../../../shared/geometry/point.ts';
import type { Annotation } from '../../../shared/model/dataset.ts';
import { unlessEmpty } from '../../../shared/model/json.ts';
import type { Json } from '../../../shared/model/json.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { cropOf } from '../common/masks/cropped-mask.ts';
import { baseName } from '../files/paths.ts';
import type { WriteContext, Writer } from '../format.ts';
import { labelPng } from '../common/masks/label-png.ts';
import { writeLists } from './folders.ts';
import { FILE_KEYS } from './index.ts';
import { isCircle } from './limits.ts';

function geometryOf(shape: Shape, isXAny: boolean): object {
  const drawn = (type: string, path: Path): object => ({
    points: verticesOf(path).map(({ x, y }) => [x, y]),
    shape_type: type,
  });
  switch (shape.kind) {
    case 'box': {
      const { x, y, w, h } = shape;
      return drawn('rectangle', (isXAny ? rectRing(shape) : [x, y, x + w, y + h]).map(tidy));
    }
    case 'rotated-box':
    case 'ellipse': {
      const { x, y } = centreOf(shape);
      if (isCircle(shape)) return drawn('circle', [x, y, x + shape.w / 2, y].map(tidy));
      // Unrounded, since X-AnyLabeling checks that an ellipse's corners are square.
      const corners = rotatePath(rectRing(shape), shape, shape.angle);
      if (!isXAny) return drawn('oriented_rectangle', corners);
      const direction = ((((shape.angle % 360) + 360) % 360) * Math.PI) / 180;
      return { ...drawn(shape.kind === 'ellipse' ? 'ellipse' : 'rotation', corners), direction };
    }
    case 'polygon':
      return drawn('polygon', shape.parts.flat(2));
    case 'polyline':
      return drawn(shape.points.length === 4 ? 'line' : 'linestrip', shape.points);
    case 'points':
      return drawn(shape.points.length === 2 ? 'point' : 'points', shape.points);
    case 'cuboid':
      return drawn('cuboid', shape.points);
    case 'mask': {
      const { x, y, w, h, pixels } = cropOf(shape);
      const png = labelPng({ width: w, height: h }, Uint32Array.from(pixels), 'grey8');
      return { ...drawn('mask', [x, y, x + w - 1, y + h - 1]), mask: Buffer.from(png).toString('base64') };
    }
    default:
      throw new Error(`labelme holds no ${shape.kind}`);
  }
}

const isLinking = (value: Json): boolean =>
  Array.isArray(value) &&
  value.every((pair) => Array.isArray(pair) && pair.length === 2 && pair.every(Number.isInteger));

/** labelme keeps keys that it does not know, so it too takes X-AnyLabeling's `score` and `attributes`. */
function rowOf({ label, attributes = {}, group, score }: Annotation, shape: Shape, isXAny: boolean): object {
  const placeOf = ([name, value]: [string, Json]): string => {
    if (name === 'description' && typeof value === 'string') return 'own';
    if (isXAny && name === 'kie_linking' && isLinking(value)) return 'own';
    if (typeof value !== 'boolean') return 'attributes';
    return isXAny && (name === 'difficult' || name === 'locked') ? 'own' : 'flags';
  };
  const places = Map.groupBy(Object.entries(attributes), placeOf);
  const at = (place: string): object => Object.fromEntries(places.get(place) ?? []);
  return {
    label,
    ...geometryOf(shape, isXAny),
    group_id: group ? group - 1 : null,
    description: '',
    flags: at('flags'),
    ...(isXAny
      ? { score: score ?? null, difficult: false, attributes: at('attributes'), kie_linking: [] }
      : { score, attributes: unlessEmpty(at('attributes')) }),
    ...at('own'),
  };
}

export function write(context: WriteContext): Writer {
  const { sink } = context;
  const isXAny = context.variant === 'x-anylabeling';
  return {
    add(item) {
      const { name, extension, subset, size, annotations, metadata = {} } = item;
      const document = {
        version: isXAny ? '3.0.0' : '5.5.0',
        flags: Object.fromEntries(
          annotations.flatMap(({ shape, label = '' }) => (shape ? [] : [[label, true]])),
        ),
        shapes: annotations.flatMap((each) => (each.shape ? rowOf(each, each.shape, isXAny) : [])),
        imagePath: baseName(name) + extension,
        imageData: null,
        imageHeight: size?.height,
        imageWidth: size?.width,
        ...Object.fromEntries(Object.entries(metadata).filter(([key]) => !FILE_KEYS.includes(key))),
      };
      sink.write(`${subset}/${name}.json`, `${JSON.stringify(document, null, 2)}\n`);
      sink.copyMedia(item, `${subset}/${name}${extension}`);
    },
    finish: () => writeLists(context),
  };
}
