// Datumaro's XML view of an item, which its filters are written against.
import { verticesOf } from '../../shared/geometry/path.ts';
import { kindOf } from '../../shared/model/dataset.ts';
import type { Annotation, AnnotationKind, Item, Label } from '../../shared/model/dataset.ts';
import type { Json } from '../../shared/model/json.ts';
import { boundsOf } from '../../shared/shapes/index.ts';
import type { Shape } from '../../shared/shapes/index.ts';

export type XmlNode = readonly [name: string, content: string | readonly XmlNode[]];

const TYPES: Partial<Record<AnnotationKind, string>> = {
  box: 'bbox',
  'rotated-box': 'bbox',
  tag: 'label',
  cuboid: 'cuboid_2d',
  'cuboid-3d': 'cuboid_3d',
};
const VISIBILITY = ['absent', 'hidden', 'visible'];

/** As Python prints them. */
const shown = (value: Json | undefined): string =>
  value == null
    ? 'None'
    : typeof value === 'boolean'
      ? value
        ? 'True'
        : 'False'
      : typeof value === 'object'
        ? JSON.stringify(value)
        : String(value);

const fields = (values: Record<string, Json | undefined>): XmlNode[] =>
  Object.entries(values).map(([name, value]) => [
    name
      .replaceAll(' ', '-')
      .replace(/[^\p{L}\p{N}_.-]/gu, '_')
      .replace(/^(?![\p{L}_])/u, '_'),
    shown(value),
  ]);

function geometryOf(shape: Shape): XmlNode[] {
  if (shape.kind === 'mask' || shape.kind === 'cuboid-3d') return [];
  const { x, y, w, h } = 'w' in shape ? shape : boundsOf(shape);
  const box = fields({ x, y, w, h, area: w * h });
  if ('w' in shape) return shape.kind === 'ellipse' ? [['bbox', box]] : box;
  const seen = shape.kind === 'points' || shape.kind === 'skeleton' ? (shape.visibility ?? []) : undefined;
  const points = verticesOf(shape.kind === 'polygon' ? shape.parts.flat(2) : shape.points);
  return [
    ['bbox', box],
    ...points.map((point, i): XmlNode => [
      'point',
      fields({ ...point, ...(seen && { visible: VISIBILITY[seen[i] ?? 2] }) }),
    ]),
  ];
}

export function annotationNode(annotation: Annotation, labels: readonly Label[]): XmlNode {
  const { sourceId = 0, attributes, score, group = 0, label, shape, text } = annotation;
  const kind = kindOf(annotation);
  const index = labels.findIndex(({ name }) => name === label);
  return [
    'annotation',
    [
      ...fields({ id: sourceId, type: TYPES[kind] ?? kind }),
      ...fields({
        ...attributes,
        ...(score !== undefined && { score }),
        ...(shape && 'angle' in shape && { rotation: shape.angle }),
      }),
      ...fields(
        kind === 'caption'
          ? { group, caption: text }
          : { group, label: label ?? '', label_id: index < 0 ? null : index },
      ),
      ...(shape ? geometryOf(shape) : []),
    ],
  ];
}

export function itemNode(
  { name, subset, kind, size, file, key }: Item,
  annotations: readonly XmlNode[],
): XmlNode {
  const { width = 'unknown', height = 'unknown' } = size ?? {};
  const image: XmlNode[] =
    kind === 'image'
      ? [['image', fields({ width, height, has_data: Number(file !== undefined), path: file ?? key })]]
      : [];
  return ['item', [...fields({ id: name, subset }), ...image, ...annotations]];
}
