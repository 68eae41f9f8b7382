import { round } from '../../../shared/geometry/point.ts';
import type { Annotation } from '../../../shared/model/dataset.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import type { Mask } from '../../../shared/shapes/mask.ts';
import { xmlElement } from '../files/xml.ts';
import { cropOf } from '../common/masks/cropped-mask.ts';
import { CUBOID_FIELDS, isMachineSource } from './vocabulary.ts';
import type { LabelList } from './write-labels.ts';

export type Fields = Record<string, string | number | undefined>;

const short = (value: number): number => round(value, 4);

const pointsText = (path: readonly number[]): string =>
  path.map((value, i) => (i === 0 ? '' : i % 2 ? ',' : ';') + short(value)).join('');

function maskFields(mask: Mask): Fields {
  const { x, y, w, h, pixels } = cropOf(mask);
  const runs: number[] = [];
  let start = 0;
  for (let at = 0; at <= pixels.length; at++) {
    if (pixels[at] === runs.length % 2) continue;
    runs.push(at - start);
    start = at;
  }
  return { rle: runs.join(', '), left: x, top: y, width: w, height: h };
}

function geometryOf(shape: Shape): Fields {
  // CVAT refuses an angle outside 0 to 360.
  const rotation = ('angle' in shape && short(((shape.angle % 360) + 360) % 360)) || undefined;
  if (shape.kind === 'ellipse') {
    const [rx, ry] = [shape.w / 2, shape.h / 2];
    return { cx: short(shape.x + rx), cy: short(shape.y + ry), rx: short(rx), ry: short(ry), rotation };
  }
  if ('w' in shape) {
    const { x, y, w, h } = shape;
    return { xtl: short(x), ytl: short(y), xbr: short(x + w), ybr: short(y + h), rotation };
  }
  if (shape.kind === 'mask') return maskFields(shape);
  if (shape.kind === 'polygon') return { points: pointsText(shape.parts.flat(2)) };
  if (shape.kind === 'cuboid')
    return Object.fromEntries(CUBOID_FIELDS.map((name, i) => [name, short(shape.points[i] ?? 0)]));
  return shape.kind === 'polyline' || shape.kind === 'points' ? { points: pointsText(shape.points) } : {};
}

export const elementName = ({ shape }: Annotation): string =>
  shape?.kind === 'rotated-box' ? 'box' : (shape?.kind ?? 'tag');

/** What a shape says of itself in an image, and what its track says for it in a video. */
export const ownerFields = ({ label, attributes, group }: Annotation): Fields => ({
  label,
  source: isMachineSource(attributes?.source) ? attributes.source : 'manual',
  group_id: group || undefined,
});

function attributeElements(attributes: JsonObject, note: (name: string, value: Json) => void): string[][] {
  return Object.entries(attributes)
    .filter(([name, value]) => name !== '' && typeof value !== 'object' && value !== undefined)
    .map(([name, value]) => (note(name, value), xmlElement('attribute', String(value), { name })));
}

/** In a track, `fields` has the frame. Whatever is written is noted in `labels`, which has to declare it. */
export function shapeElement(annotation: Annotation, fields: Fields, labels: LabelList): string[] {
  const { shape, label = '', z = 0 } = annotation;
  const attributes = { ...annotation.attributes };
  const hasFlag = shape && [true, false, 0, 1].includes(attributes.occluded as boolean);
  const occluded = hasFlag ? Number(attributes.occluded) : 0;
  if (hasFlag) delete attributes.occluded;
  if (isMachineSource(attributes.source)) delete attributes.source;
  const pointNames = labels.meet(annotation);
  const points =
    shape?.kind !== 'skeleton'
      ? []
      : pointNames.map((name, i) => {
          const [seen = 0, x = 0, y = 0] = [
            shape.visibility[i],
            shape.points[2 * i],
            shape.points[2 * i + 1],
          ];
          const marks = attributeElements(shape.pointAttributes?.[i] ?? {}, (key, value) =>
            labels.note(label, key, value, name),
          );
          return xmlElement('points', marks.length > 0 ? marks : '', {
            label: name,
            keyframe: fields.frame === undefined ? undefined : 1,
            outside: Number(seen === 0 || fields.outside === 1),
            occluded: Number(seen === 1),
            points: pointsText([x, y]),
          });
        });
  const children = [
    ...points,
    ...attributeElements(attributes, (name, value) => labels.note(label, name, value)),
  ];
  const own = shape && { occluded, ...geometryOf(shape), z_order: Math.round(z) };
  return xmlElement(elementName(annotation), children.length > 0 ? children : '', { ...fields, ...own });
}
