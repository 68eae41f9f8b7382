import type { Annotation, Relation, Span, Stated } from '../../../shared/model/dataset.ts';
import { listOf, objectOf, textOf, unlessEmpty } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { spanSchema } from '../../../shared/model/spans.ts';
import { toNumber, toNumbers } from '../files/decode-text.ts';
import type { Place, Reporter } from '../reading/reporter.ts';
import { relinked } from '../../../shared/model/links.ts';
import { BadRow } from '../reading/reporter.ts';
import { sourceIdOf } from '../reading/values.ts';
import { readShape } from './read-shape.ts';

function statedIn({ area, bbox }: JsonObject): Stated | undefined {
  const [x = 0, y = 0, w = 0, h] = toNumbers(bbox) ?? [];
  const bounds = h === undefined ? undefined : { x, y, w, h };
  return bounds || area !== undefined ? { area: toNumber(area), bounds } : undefined;
}

const relationOf = ({ to, name, twoWay }: JsonObject): Relation => ({
  to: toNumber(to) ?? -1,
  name: textOf(name) ?? '',
  twoWay: twoWay === true,
});

function spanIn({ span }: JsonObject): Span | undefined {
  const { data } = spanSchema.safeParse(span);
  if (span != null && !data)
    throw new BadRow('Its "plumbline.span" is no range of text or time. Export it again.');
  return data;
}

function readAnnotation(row: JsonObject, label: string | undefined): Annotation {
  const ours = objectOf(row.plumbline);
  const attributes = { ...objectOf(row.attributes) };
  const shape = readShape(row, toNumber(attributes.rotation) ?? 0);
  if (shape && 'angle' in shape && (shape.angle !== 0 || ours.rotated)) delete attributes.rotation;
  const score = toNumber(attributes.score);
  if (score !== undefined) delete attributes.score;
  return {
    label,
    shape,
    text: row.type === 'caption' ? (textOf(row.caption) ?? '') : undefined,
    attributes: unlessEmpty({ ...attributes, ...objectOf(ours.attributes) }),
    score,
    group: ours.ungrouped ? undefined : toNumber(row.group) || undefined,
    z: toNumber(row.z_order) || undefined,
    // Datumaro writes 0 where there is no id.
    sourceId: sourceIdOf(ours.id) ?? (toNumber(row.id) === 0 ? undefined : sourceIdOf(row.id)),
    stated: statedIn(ours),
    ...(row.plumbline !== undefined && {
      span: spanIn(ours),
      frame: toNumber(ours.frame),
      lastFrame: toNumber(ours.lastFrame),
      track: toNumber(ours.track),
    }),
    parent: toNumber(ours.parent),
    relations: ours.relations ? listOf(ours.relations).map(objectOf).map(relationOf) : undefined,
  };
}

/** One item's annotations. Polygons that we wrote as the parts of one become one again. */
export function readAnnotations(
  rows: Json[],
  names: string[],
  report: Reporter,
  place: () => Place,
): Annotation[] {
  const annotations: Annotation[] = [];
  const positions = rows.map(objectOf).map((row, index) => {
    const where = (): Place => ({ ...place(), entry: `${place().entry}.annotations[${index}]` });
    const labelIndex = toNumber(row.label_id);
    if (labelIndex !== undefined && names[labelIndex] === undefined) {
      report.warn('unnamed-class', where(), `There is no label ${labelIndex}, so this annotation has none.`);
    }
    const annotation = report.attempt(where, () => readAnnotation(row, names[labelIndex ?? -1]));
    if (!annotation) return undefined;
    if (row.type === 'polygon' && annotation.shape?.kind === 'box') {
      report.warn('short-polygon', where(), 'This polygon has fewer than three points, so its box is used.');
    }
    const last = annotations.at(-1);
    if (
      objectOf(row.plumbline).part &&
      last?.shape?.kind === 'polygon' &&
      annotation.shape?.kind === 'polygon'
    ) {
      last.shape = { kind: 'polygon', parts: [...last.shape.parts, ...annotation.shape.parts] };
    } else annotations.push(annotation);
    return annotations.length - 1;
  });
  return withoutParentLoops(annotations.map((annotation) => relinked(annotation, positions)));
}

/** A part that is its own ancestor would vanish from any export that nests parts. */
function withoutParentLoops(annotations: Annotation[]): Annotation[] {
  annotations.forEach((annotation, position) => {
    let ancestor = annotation.parent;
    for (
      let steps = 0;
      ancestor !== undefined && ancestor !== position && steps < annotations.length;
      steps++
    ) {
      ancestor = annotations[ancestor]?.parent;
    }
    if (ancestor === position) annotation.parent = undefined;
  });
  return annotations;
}
