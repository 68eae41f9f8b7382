import type { Annotation, Size } from '../../../shared/model/dataset.ts';
import { hasKeys, unlessEmpty } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import type { Skeleton } from '../../../shared/shapes/skeleton.ts';
import { toNumber } from '../files/decode-text.ts';
import { childrenNamed } from '../files/xml.ts';
import type { XmlElement } from '../files/xml.ts';
import type { ReadContext } from '../format.ts';
import { BadRow } from '../reading/reporter.ts';
import { guessedValue, isOn, quoted } from '../reading/values.ts';
import { geometryOf, numberIn, pointsIn } from './read-geometry.ts';
import { attributeKey } from './read-labels.ts';
import type { Schema } from './read-labels.ts';
import { isMachineSource, NO_ANSWER } from './vocabulary.ts';

/** One XML file being read. */
export interface Source extends ReadContext {
  file: string;
  schema: Schema;
}

const KNOWN_FIELD =
  /^(label|source|occluded|outside|keyframe|frame|z_order|group_id|rotation|score|subset|points|rle|left|top|width|height|[cr][xy]|[xy][tb][lr][12]?)$/;

function valueOf(text: string, type: string | undefined): Json {
  if (type === 'number') return toNumber(text) ?? text;
  if (type === 'checkbox') return /^(true|false|[01])$/i.test(text) ? isOn(text) : text;
  return type ? text : guessedValue(text);
}

function attributesOf(element: XmlElement, { schema, report, file }: Source, ...path: string[]): JsonObject {
  const entries: [string, Json][] = [];
  for (const { name: tag, attributes, text, line } of element.children) {
    const { name } = attributes;
    if (tag === 'attribute' && name) {
      if (text !== NO_ANSWER)
        entries.push([name, valueOf(text, schema.types.get(attributeKey(...path, name)))]);
    } else if (element.name !== 'skeleton' || tag !== 'points')
      report.warn('cvat-element', { file, line }, `This <${tag}> is not read, only <attribute name="...">.`);
  }
  return Object.fromEntries(entries);
}

/** The template of a label that the file does not declare grows as its points are met. */
function skeletonOf(element: XmlElement, label: string, source: Source): Skeleton {
  const { schema, labels } = source;
  const given = new Map(
    childrenNamed(element, 'points').map((point, i) => [point.attributes.label ?? `${i + 1}`, point]),
  );
  const template = schema.skeletons.get(label) ?? { points: [], joints: [] };
  const known = new Set(template.points);
  for (const name of given.keys()) if (!known.has(name)) template.points.push(name);
  if (template.points.length === 0) throw new BadRow('This skeleton has no <points>. Give it some.');
  schema.skeletons.set(label, template);
  if (label) labels.meet(label, template);
  const points = template.points.map((name) => given.get(name));
  const marks = points.map((point, i) =>
    point ? attributesOf(point, source, label, template.points[i] ?? '') : {},
  );
  return {
    kind: 'skeleton',
    points: points.flatMap((point) => (point ? pointsIn(point).slice(0, 2) : [0, 0])),
    visibility: points.map((point) =>
      !point || isOn(point.attributes.outside) ? 0 : isOn(point.attributes.occluded) ? 1 : 2,
    ),
    ...(marks.some(hasKeys) && { pointAttributes: marks }),
  };
}

/** The `owner` has the label and the group: a shape's track, or else the shape itself. */
export function annotationOf(
  element: XmlElement,
  owner: XmlElement,
  size: Size | undefined,
  source: Source,
): Annotation {
  const label = owner.attributes.label?.trim() ?? '';
  const place = { file: source.file, line: element.line };
  const shape =
    element.name === 'tag'
      ? undefined
      : element.name === 'skeleton'
        ? skeletonOf(element, label, source)
        : geometryOf(element, size);
  const attributes = attributesOf(element, source, label);
  if (isOn(element.attributes.occluded)) attributes.occluded = true;
  if (isMachineSource(owner.attributes.source)) attributes.source ??= owner.attributes.source;
  for (const name in element.attributes)
    if (!KNOWN_FIELD.test(name))
      source.report.warn('cvat-field', place, `The field ${quoted(name)} is not read.`);
  if (label === '') source.report.warn('no-name', place, `This <${element.name}> has no label.`);
  return {
    label: label || undefined,
    shape,
    attributes: unlessEmpty(attributes),
    score: toNumber(element.attributes.score),
    group: numberIn(owner, 'group_id', 0) || undefined,
    z: numberIn(element, 'z_order', 0) || undefined,
  };
}

export const annotationsIn = (image: XmlElement, size: Size | undefined, source: Source): Annotation[] =>
  image.children.flatMap(
    (element) =>
      source.report.attempt(
        () => ({ file: source.file, line: element.line }),
        () => annotationOf(element, element, size, source),
      ) ?? [],
  );
