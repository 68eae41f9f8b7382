import { z } from 'zod';
import type { Span } from './dataset.ts';

const ends = { start: z.number(), end: z.number() };

export const spanSchema: z.ZodType<Span> = z.discriminatedUnion('unit', [
  z.object({ unit: z.literal('characters'), ...ends, paths: z.tuple([z.string(), z.string()]).optional() }),
  z.object({ unit: z.literal('seconds'), ...ends }),
  z.object({
    unit: z.literal('tokens'),
    selections: z.array(z.object({ page: z.number(), groupId: z.string(), tokenIds: z.array(z.string()) })),
  }),
]);
