import { pixelCount } from '../../../shared/geometry/runs.ts';
import { kindOf } from '../../../shared/model/dataset.ts';
import type { Annotation, Dataset, Item } from '../../../shared/model/dataset.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { asText } from '../../../shared/model/json.ts';
import { asked } from '../../../shared/model/questions.ts';
import type { Question } from '../../../shared/model/questions.ts';
import { toMask } from '../../../shared/shapes/regions.ts';
import { onePointEach } from '../common/limits.ts';
import { annotationLimit } from '../writing/limits.ts';
import type { Limit } from '../writing/limits.ts';
import type { Wording } from '../writing/loss-messages.ts';
import { TAGS } from './layout.ts';
import { pdfLimits } from './pdf-limits.ts';
import { videoLimits } from './video-limits.ts';

export const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
const GLOBAL_KEY = /^(?! )[\w !.*'()&$@=;/:+,?-]{1,200}(?<! )$/;

/** An item that Labelbox gave no key has its id for one. */
export const isKnownById = ({ key, sourceId }: Item): boolean => key === sourceId;

export const itemQuestionsOf = ({ questions = [] }: Dataset): Question[] =>
  questions.flatMap(({ scope, definition }) =>
    scope === 'item' && definition.name !== TAGS ? definition : [],
  );

const itemNote = (
  code: string,
  wording: Wording,
  applies: (item: Item, saveMedia: boolean) => boolean,
): Limit => ({
  code,
  wording,
  isNote: true,
  apply: (item, { saveMedia }) =>
    applies(item, saveMedia) ? { item, count: 1, names: [item.key] } : { item, count: 0 },
});

function suitsMedia({ shape, span }: Annotation, { kind }: Item): boolean {
  if (span?.unit === 'characters') return kind === 'text' && !span.paths && span.end > span.start;
  if (span) return span.unit === 'tokens' && kind === 'pdf';
  return !shape || kind === 'image' || kind === 'video' || (kind === 'pdf' && shape.kind === 'box');
}

const misplaced = annotationLimit(
  'wrong-media',
  [
    'annotation',
    'annotations',
    'is of a kind that Labelbox lacks for its media, and is left out',
    'are of a kind that Labelbox lacks for their media, and are left out',
  ],
  (annotation, item) => (suitsMedia(annotation, item) ? annotation : []),
);

const soundMasks = annotationLimit(
  'unfit-masks',
  [
    'mask',
    'masks',
    "is cut to its item's size, or is empty and left out",
    "are cut to their items' sizes, or are empty and left out",
  ],
  (annotation, { size }) => {
    if (annotation.shape?.kind !== 'mask') return annotation;
    const shape = toMask(annotation.shape, size ?? annotation.shape);
    if (pixelCount(shape.runs) === 0) return [];
    return shape === annotation.shape ? annotation : { ...annotation, shape };
  },
);

const confidences = annotationLimit(
  'score-range',
  [
    'annotation',
    'annotations',
    'loses its score, which is not from 0 to 1',
    'lose scores that are not from 0 to 1',
  ],
  (each) =>
    each.score !== undefined && (each.score < 0 || each.score > 1) ? { ...each, score: undefined } : each,
);

const relationEnds = annotationLimit(
  'relation-ends',
  [
    'annotation',
    'annotations',
    'loses its relations with tags or with masks in a video',
    'lose their relations with tags or with masks in a video',
  ],
  (annotation, { kind, annotations }) => {
    const isEnd = (end: Annotation | undefined): boolean =>
      end !== undefined && kindOf(end) !== 'tag' && (kind !== 'video' || kindOf(end) !== 'mask');
    const relations = annotation.relations?.filter(({ to }) => isEnd(annotation) && isEnd(annotations[to]));
    return relations?.length === annotation.relations?.length ? annotation : { ...annotation, relations };
  },
);

const asAnswer = (value: Json): Json => (Array.isArray(value) ? value.map(asText) : asText(value));

/** The same object if no value changes. Those that say nothing are not written, so they stay as they are. */
function recast(
  values: JsonObject | undefined,
  cast: (key: string, value: Json) => Json,
): JsonObject | undefined {
  const entries = Object.entries(values ?? {}).map(
    ([key, value]) => [key, value === null || value === false ? value : cast(key, value)] as const,
  );
  const changed = Object.fromEntries(entries);
  return entries.length === 0 || JSON.stringify(changed) === JSON.stringify(values) ? values : changed;
}

const textAnswers = annotationLimit(
  'answers-as-text',
  [
    'annotation',
    'annotations',
    'has numbers, flags or objects among its attributes, which become text',
    'have numbers, flags or objects among their attributes, which become text',
  ],
  (annotation) => {
    const isOwn = (key: string): boolean =>
      key === 'is_crowd' || (key === 'outside' && annotation.track !== undefined);
    const attributes = recast(annotation.attributes, (key, value) =>
      value === true && isOwn(key) ? value : asAnswer(value),
    );
    return attributes === annotation.attributes ? annotation : { ...annotation, attributes };
  },
  true,
);

const textMetadata: Limit = {
  code: 'metadata-as-text',
  wording: [
    'item',
    'items',
    'has metadata or answers that become text',
    'have metadata or answers that become text',
  ],
  isNote: true,
  apply(item, { dataset }) {
    if (!item.metadata) return { item, count: 0 };
    const answers = new Set([...asked(itemQuestionsOf(dataset))].map(({ key }) => key));
    const metadata = recast(item.metadata, (key, value) =>
      answers.has(key) ? asAnswer(value) : typeof value === 'number' ? value : asText(value),
    );
    return { item: { ...item, metadata }, count: Number(metadata !== item.metadata) };
  },
};

export const limits: Limit[] = [
  misplaced,
  soundMasks,
  ...videoLimits,
  onePointEach,
  confidences,
  relationEnds,
  textAnswers,
  textMetadata,
  ...pdfLimits,
  itemNote(
    'refused-keys',
    [
      'item',
      'items',
      'has a key that Labelbox refuses for its characters or its length (%)',
      'have keys that Labelbox refuses for their characters or their length (%)',
    ],
    (item) => !isKnownById(item) && !GLOBAL_KEY.test(item.key),
  ),
  itemNote(
    'unstated-sizes',
    ['item', 'items', 'has no copied file, and loses its size', 'have no copied files, and lose their sizes'],
    ({ size, file }, saveMedia) => size !== undefined && !(saveMedia && file !== undefined),
  ),
];
