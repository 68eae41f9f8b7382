// Apart from the definitions, so that only the hosts that validate calls pay for loading zod.
import { z } from 'zod';
import type { Shape } from './index.ts';

const path = z.array(z.number()).refine((values) => values.length % 2 === 0, 'needs pairs of x and y');
const rect = { x: z.number(), y: z.number(), w: z.number(), h: z.number() };
const vector = z.tuple([z.number(), z.number(), z.number()]);
const visibility = z.array(z.number());
const count = z.int().nonnegative();

export const jsonObjectSchema = z.record(z.string(), z.json());

export const shapeSchema: z.ZodType<Shape, Shape> = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('box'), ...rect }),
  z.object({ kind: z.literal('rotated-box'), ...rect, angle: z.number() }),
  z.object({ kind: z.literal('ellipse'), ...rect, angle: z.number() }),
  z.object({ kind: z.literal('polygon'), parts: z.array(z.array(path).min(1)).min(1) }),
  z
    .object({ kind: z.literal('mask'), width: count, height: count, runs: z.array(count) })
    .refine((m) => m.runs.reduce((a, b) => a + b, 0) === m.width * m.height, 'runs must cover the mask'),
  z.object({ kind: z.literal('polyline'), points: path }),
  z.object({ kind: z.literal('cuboid'), points: z.array(z.number()).length(16) }),
  z.object({ kind: z.literal('points'), points: path, visibility: visibility.optional() }),
  z.object({
    kind: z.literal('skeleton'),
    points: path,
    visibility,
    pointAttributes: z.array(jsonObjectSchema).optional(),
  }),
  z.object({ kind: z.literal('cuboid-3d'), position: vector, rotation: vector, scale: vector }),
]);
