import { isDeepStrictEqual } from 'node:util';
import { kindOf } from '../../../shared/model/dataset.ts';
import type { Annotation, Item } from '../../../shared/model/dataset.ts';
import { hasKeys, unlessEmpty } from '../../../shared/model/json.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { onePointEach } from '../common/limits.ts';
import type { Variant } from '../format.ts';
import { fitAnnotations } from '../writing/fit.ts';
import { annotationLimit } from '../writing/limits.ts';
import type { Limit } from '../writing/limits.ts';
import { isAnswer, isInline, isRegion, mediumOf, toolFor } from './vocabulary.ts';

function hasTool(annotation: Annotation, item: Item): boolean {
  const [{ shape, span, frame, label }, medium, kind] = [annotation, mediumOf(item), kindOf(annotation)];
  if (frame !== undefined && (medium !== 'video' || kind === 'caption')) return false;
  if (kind === 'caption') return true;
  if (!toolFor(kind, medium)) return false;
  if (shape) return medium !== 'video' || frame !== undefined;
  if (!span) return label !== undefined;
  if (span.unit === 'series') return medium === 'series';
  if (span.unit !== 'characters') return span.unit === 'seconds' && medium === 'audio';
  return medium === (span.paths ? 'html' : 'text');
}

const withTools = annotationLimit(
  'no-tool',
  [
    'annotation',
    'annotations',
    'has no tool on its kind of media and is left out',
    'have no tool on their kind of media and are left out',
  ],
  (annotation, item) => (hasTool(annotation, item) ? annotation : []),
);

/** An item's tags are one result, and so are its captions. */
const plainTags: Limit = {
  code: 'plain-tags',
  wording: [
    'tag or caption',
    'tags or captions',
    'is a repeat, or loses its attributes, its links or a score that the others lack',
    'are repeats, or lose their attributes, their links or scores that the others lack',
  ],
  apply(item, context) {
    const alike = Map.groupBy(
      item.annotations.filter((each) => !isRegion(each)),
      kindOf,
    );
    const isUneven = new Map(
      [...alike].map(([kind, all]) => [kind, all.some(({ score }) => score !== all[0]?.score)]),
    );
    const seen = new Set<string | undefined>();
    return annotationLimit(this.code, this.wording, (annotation) => {
      if (isRegion(annotation)) return annotation;
      const { label, text, score, attributes, parent, relations } = annotation;
      if (text === undefined && seen.size === seen.add(label).size) return [];
      const losesScore = score !== undefined && isUneven.get(kindOf(annotation));
      const hasMore = hasKeys(attributes) || parent !== undefined || relations?.length;
      if (!losesScore && !hasMore && (text === undefined || label === undefined)) return annotation;
      return { ...(text === undefined ? { label } : { text }), score: losesScore ? undefined : score };
    }).apply(item, context);
  },
};

const answersAmong = (values: JsonObject = {}): JsonObject =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value === null || isAnswer(value)));

const plainRegions = annotationLimit(
  'plain-regions',
  [
    'annotation',
    'annotations',
    'loses its text, its visibility, a link to a tag, or attributes that are objects or lists of anything but text',
    'lose their text, their visibility, links to tags, or attributes that are objects or lists of anything but text',
  ],
  (annotation, { annotations }) => {
    if (!isRegion(annotation)) return annotation;
    const { shape, span, text, attributes = {}, parent, relations } = annotation;
    const isLinkable = (index = -1): boolean => isRegion(annotations[index] ?? {});
    const answers = answersAmong(attributes);
    const changes: Annotation = {
      ...(Object.keys(answers).length < Object.keys(attributes).length && {
        attributes: unlessEmpty(answers),
      }),
      ...(text !== undefined &&
        span?.unit !== 'characters' &&
        span?.unit !== 'seconds' && { text: undefined }),
      ...(shape?.kind === 'points' &&
        shape.visibility && { shape: { kind: 'points', points: shape.points } }),
      ...(parent !== undefined && !isLinkable(parent) && { parent: undefined }),
      ...(relations?.some(({ to }) => !isLinkable(to)) && {
        relations: relations.filter(({ to }) => isLinkable(to)),
      }),
    };
    return hasKeys(changes) ? { ...annotation, ...changes } : annotation;
  },
);

const uniformTracks: Limit = {
  code: 'uniform-tracks',
  wording: [
    'keyframe',
    'keyframes',
    "takes the label, attributes and score of its track's first",
    'take the label, attributes and score of the first in their tracks',
  ],
  apply(item, context) {
    if (item.kind !== 'video') return { item, count: 0 };
    const latestFirst = item.annotations
      .filter(({ shape }) => shape)
      .sort((a, b) => (b.frame ?? 0) - (a.frame ?? 0));
    const firsts = new Map(latestFirst.map((each) => [each.track, each]));
    const shared = ({ label, score, attributes }: Annotation, outside = false): Annotation => ({
      label,
      score,
      attributes: { ...attributes, outside },
    });
    return annotationLimit(this.code, this.wording, (annotation) => {
      const first = annotation.shape && annotation.track !== undefined && firsts.get(annotation.track);
      if (!first || isDeepStrictEqual(shared(first), shared(annotation))) return annotation;
      return { ...annotation, ...shared(first, annotation.attributes?.outside === true) };
    }).apply(item, context);
  },
};

const OWN_LIMITS = [withTools, onePointEach, plainTags, plainRegions, uniformTracks];

const canBePlaced = ({ shape }: Annotation, { size, normalized }: Item): boolean =>
  !shape || shape.kind === 'mask' || size !== undefined || normalized === true;

const placed = annotationLimit('no-size', withTools.wording, (each, item) =>
  canBePlaced(each, item) ? each : [],
);

/** The common code fits only an item's own annotations. */
const fittedLayers = (variant: Variant): Limit => ({
  code: 'fitted-layers',
  wording: [
    'layer',
    'layers',
    'loses what Label Studio cannot hold (%)',
    'lose what Label Studio cannot hold (%)',
  ],
  apply(item, context) {
    const names: string[] = [];
    const layers = item.layers?.map((layer) => {
      const { annotations } = [placed, ...OWN_LIMITS].reduce<Item>(
        (left, limit) => limit.apply(left, context).item ?? left,
        { ...item, annotations: fitAnnotations({ ...item, annotations: layer.annotations }, variant) },
      );
      const fitted = {
        ...layer,
        annotations,
        ...(layer.answers && { answers: answersAmong(layer.answers) }),
      };
      const said = (each: object): string => JSON.stringify(each);
      if (said(fitted) !== said(layer) || annotations.some(({ group, z }) => group || z))
        names.push(layer.name);
      return fitted;
    });
    return { item: names.length > 0 ? { ...item, layers } : item, count: names.length, names };
  },
});

const namelessTexts: Limit = {
  code: 'nameless-texts',
  wording: ['text', 'texts', 'is written without its name', 'are written without their names'],
  isNote: true,
  apply: (item) => ({ item, count: Number(isInline(item) && !/^text-[\da-f]{12}$/.test(item.name)) }),
};

export const limitsOf = (variant: Variant): Limit[] => [...OWN_LIMITS, fittedLayers(variant), namelessTexts];
