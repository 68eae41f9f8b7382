import { connected } from '../../../shared/connected.ts';
import { overlapOf } from '../../../shared/geometry/point.ts';
import { fillParts } from '../../../shared/geometry/runs.ts';
import type { Runs } from '../../../shared/geometry/runs.ts';
import { pixelOverlap } from '../../../shared/metrics/regions.ts';
import { nameOf } from '../../../shared/model/names.ts';
import { boundsOf, hasArea, partsOf, transformShape } from '../../../shared/shapes/index.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { percent } from '../../../shared/text.ts';
import type { AuditItem, Check, Draft } from '../check.ts';
import { aboutObjects, shapesOf } from '../drafts.ts';
import type { Shaped } from '../drafts.ts';

const LEAST_OVERLAP = 0.9;
/** Two labels on one outline can be meant, as a part that fills its whole is, so they must agree more. */
const LEAST_ACROSS_LABELS = 0.97;
const RASTER = 256;

function overlap(a: Shape, b: Shape): number {
  const [one, other] = [boundsOf(a), boundsOf(b)];
  if (a.kind === 'box') return overlapOf(one, other);
  if (!hasArea(a)) {
    const reach = Math.hypot(one.w, one.h) / 100;
    const [p = [], q = []] = [a, b].map((shape) => ('points' in shape ? shape.points : []));
    return Number(
      p.length === q.length &&
        p.some(Boolean) &&
        p.every((value, i) => Math.abs(value - (q[i] ?? 0)) <= reach),
    );
  }
  if (overlapOf(one, other) < LEAST_OVERLAP - 0.1) return 0;
  const [sx, sy] = [RASTER / 2 / one.w, RASTER / 2 / one.h];
  const filled = (shape: Shape): Runs => {
    const fitted = transformShape(
      { kind: 'polygon', parts: partsOf(shape) },
      { sx, sy, dx: RASTER / 4 - one.x * sx, dy: RASTER / 4 - one.y * sy },
    );
    return fillParts(partsOf(fitted), RASTER, RASTER);
  };
  return pixelOverlap(filled(a), filled(b));
}

function* twins(objects: Shaped[]): Generator<{ pair: [Shaped, Shaped]; share: number }> {
  const placed = objects.map((object) => ({ object, ...boundsOf(object.shape) })).sort((a, b) => a.x - b.x);
  for (const [i, { object: a, x, w }] of placed.entries()) {
    for (let j = i + 1, next = placed[j]; next && next.x <= x + w / 4; next = placed[++j]) {
      const b = next.object;
      const isLinked = a.label !== b.label && ((a.group && a.group === b.group) || a.parent !== b.parent);
      const share = a.shape.kind === b.shape.kind && !isLinked ? overlap(a.shape, b.shape) : 0;
      if (share >= (a.label === b.label ? LEAST_OVERLAP : LEAST_ACROSS_LABELS)) yield { pair: [a, b], share };
    }
  }
}

function draftOf(item: AuditItem, group: AuditItem['annotations'], detail = ''): Draft {
  // The one that stays is the one that says most.
  const richness = ({
    attributes = {},
    relations = [],
    text = '',
    group: number = 0,
  }: (typeof group)[number]): number =>
    Object.values(attributes).filter((value) => value && value !== 'Unspecified').length +
    relations.length +
    Math.sign(text.length) +
    Math.sign(number);
  const [first = { id: 0 }, ...others] = group.toSorted((a, b) => richness(b) - richness(a));
  const names = [...new Set(group.map(nameOf))];
  if (names.length > 1) {
    // Which label is right is for the user to say, so there is no fix for all of these at once.
    return aboutObjects(item, group, `One outline has different labels: ${names.join(' and ')}.`);
  }
  const message = `The ${nameOf(first)} is there ${group.length === 2 ? 'twice' : `${group.length} times`}${detail}.`;
  // Deleting one keyframe would only bend its track.
  if (group.some(({ track }) => track !== undefined)) return aboutObjects(item, group, message);
  return aboutObjects(item, group, message, [{ type: 'delete', objectIds: others.map(({ id }) => id) }]);
}

export const duplicateAnnotation: Check = {
  id: 'duplicate-annotation',
  group: 'Shapes',
  title: 'Labelled twice',
  severity: 'warning',
  why: 'A model finds the object once, so the second label always counts as a miss.',
  inItem(item) {
    if (item.annotations.length < 2) return [];
    const objects = shapesOf(item);
    const found = [...Map.groupBy(objects, ({ frame }) => frame).values()].flatMap((own) => [...twins(own)]);
    const shares = new Map(found.flatMap(({ pair, share }) => pair.map(({ id }) => [id, share])));
    const links = found.map(({ pair: [a, b] }) => [String(a.id), String(b.id)] as const);
    const unshaped = Map.groupBy(
      item.annotations.filter(({ shape }) => !shape),
      ({ label, text, attributes, frame, lastFrame, span }) =>
        JSON.stringify([label, text, attributes, frame, lastFrame, span]),
    );
    return [
      ...(links.length > 0 ? connected(objects, ({ id }) => String(id), links) : []).map((group) =>
        draftOf(item, group, `, overlapping by ${percent(shares.get(group[0]?.id ?? 0) ?? 1)}`),
      ),
      ...[...unshaped.values()].filter((group) => group.length > 1).map((group) => draftOf(item, group)),
    ];
  },
};
