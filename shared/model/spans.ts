import { z } from 'zod';
import type { Span } from './dataset.ts';

const place = z.int().nonnegative();
const moment = z.union([z.number(), z.string()]);

export const spanSchema: z.ZodType<Span, Span> = z.discriminatedUnion('unit', [
  z.object({
    unit: z.literal('characters'),
    start: place,
    end: place,
    paths: z.tuple([z.string(), z.string()]).optional(),
  }),
  z.object({ unit: z.literal('seconds'), start: z.number(), end: z.number() }),
  z.object({ unit: z.literal('series'), start: moment, end: moment }),
  z.object({
    unit: z.literal('tokens'),
    selections: z.array(z.object({ page: place, groupId: z.string(), tokenIds: z.array(z.string()) })),
  }),
]);
