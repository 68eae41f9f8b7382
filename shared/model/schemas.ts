// What the core accepts of each record that a window may send.
import { z } from 'zod';
import { ERROR_TYPES } from '../metrics/detection/verdicts.ts';
import { jsonObjectSchema, shapeSchema } from '../shapes/schema.ts';
import { ANNOTATION_KINDS } from './dataset.ts';
import type { Edit } from './edit.ts';
import { ITEM_FLAGS } from './filter.ts';
import { QUESTION_TYPES } from './questions.ts';
import type { Question } from './questions.ts';
import { spanSchema } from './spans.ts';
import { SAMPLINGS, STATUSES } from './workflow.ts';

export const id = z.int().nonnegative();
export const name = z.string().trim().min(1).max(500);

const selection = z.discriminatedUnion('all', [
  z.object({ all: z.literal(false), included: z.array(id) }),
  z.object({ all: z.literal(true), excluded: z.array(id) }),
]);

export const filter = z.object({
  subset: z.string().optional(),
  labelId: id.optional(),
  flag: z.enum(ITEM_FLAGS).optional(),
  status: z.enum(STATUSES).optional(),
  batchId: id.optional(),
  search: z.string().optional(),
  query: z.string().optional(),
  sort: z.string().optional(),
  items: selection.optional(),
  objects: selection.optional(),
});

export const bulkAction = z.discriminatedUnion('type', [
  z.object({ type: z.literal('relabel'), labelId: id, fromLabelId: id.optional() }),
  z.object({ type: z.enum(['tag', 'untag']), labelId: id }),
  z.object({ type: z.literal('subset'), subset: name }),
  z.object({ type: z.literal('status'), status: z.enum(STATUSES) }),
  z.object({ type: z.enum(['remove', 'delete-objects']) }),
]);

const place = z.int().nonnegative();

const editable = z
  .object({
    labelId: id.nullable(),
    shape: shapeSchema,
    span: spanSchema,
    frame: place,
    lastFrame: place,
    track: place,
    text: z.string(),
    attributes: jsonObjectSchema,
    z: z.int(),
    locked: z.boolean(),
    relations: z.array(z.object({ to: z.int(), name: z.string(), twoWay: z.boolean() })),
  })
  .partial();

const patch = editable.extend({
  group: z.int().nullable().optional(),
  parentId: z.int().nullable().optional(),
});

export const edit = z.object({
  token: z.string().min(8).max(100),
  title: name,
  itemId: id,
  layerId: id,
  author: z.string().max(200).optional(),
  seconds: z.number().nonnegative().optional(),
  add: z
    .array(
      editable.extend({
        id: z.int().negative(),
        labelId: id.nullable(),
        score: z.number().optional(),
        group: z.int().optional(),
        parentId: z.int().optional(),
      }),
    )
    .optional(),
  update: z.array(patch.extend({ id: z.int() })).optional(),
  remove: z.array(z.int()).optional(),
  answers: jsonObjectSchema.optional(),
  review: z
    .record(z.string(), z.union([z.enum(['accepted', 'rejected']), patch]))
    .nullable()
    .optional(),
  status: z.enum(STATUSES).optional(),
  comment: z.object({ text: z.string().trim().min(1), x: z.number(), y: z.number() }).optional(),
  isBenchmark: z.boolean().optional(),
}) satisfies z.ZodType<Edit>;

export const labelSettings = z
  .object({
    name,
    color: z.string().regex(/^#[0-9a-f]{6}$/i),
    hotkey: z.string().max(20).nullable(),
    parent: name.nullable(),
    allowedKinds: z.array(z.enum(ANNOTATION_KINDS)).min(1).nullable(),
    skeleton: z
      .object({
        points: z.array(name).min(1),
        joints: z.array(z.array(id)),
        pose: z.array(z.number()).optional(),
      })
      .nullable(),
  })
  .partial();

export const question: z.ZodType<Question, Question> = z.lazy(() =>
  z.object({
    id: z.string(),
    name: z.string().trim(),
    type: z.enum(QUESTION_TYPES),
    required: z.boolean(),
    default: z.union([z.string(), z.number(), z.array(z.string())]).optional(),
    options: z.array(z.object({ id: z.string(), name: z.string().trim(), questions: z.array(question) })),
  }),
);

export const batchSettings = z.object({
  name,
  priority: z.int().min(1).max(5),
  sampling: z.enum(SAMPLINGS),
  scoreLayerId: id.optional(),
});

export const share = z.number().min(0).max(1);

export const metricSpec = z.object({ metric: z.string(), args: jsonObjectSchema.optional() });

export const scenarioTest = z.object({
  name,
  sliceId: id.optional(),
  baselineId: id.optional(),
  metrics: z.array(metricSpec.extend({ threshold: share.optional() })).min(1),
});

export const casePick = z.discriminatedUnion('by', [
  z.object({ by: z.literal('cell'), truthId: id.nullable(), predictedId: id.nullable() }),
  z.object({
    by: z.literal('outcome'),
    outcome: z.enum(['hits', 'falseAlarms', 'misses']),
    labelId: id.optional(),
  }),
  z.object({ by: z.literal('error'), error: z.enum(ERROR_TYPES) }),
  z.object({
    by: z.literal('image'),
    labelId: id.optional(),
    against: z.object({ baselineId: id, change: z.enum(['better', 'worse']) }).optional(),
  }),
]);

export const step = z.object({ transform: z.string(), options: jsonObjectSchema.optional() });

export const diffPick = z.union([
  z.object({ type: z.enum(['added', 'removed', 'moved', 'relabelled', 'changed']) }),
  z.object({ before: z.string().nullable(), after: z.string().nullable() }),
]);

export const consensusSettings = z
  .object({
    iou: share,
    sigmas: z.array(z.number().positive()),
    anyLabel: z.boolean(),
    quorum: id,
    minScore: share,
    closeDistance: share,
    ignoredAttributes: z.array(z.string()),
    groups: z.array(z.array(z.string())),
  })
  .partial();
