// What a plugin's module exports, and how that joins the built-ins.
import { z } from 'zod';
import { UNIT } from '../../shared/inference/layout.ts';
import type { Layout } from '../../shared/inference/layout.ts';
import { LAYOUTS } from '../../shared/inference/layouts.ts';
import { CATALOGUE } from '../../shared/metrics/catalogue.ts';
import type { Metric } from '../../shared/metrics/metric.ts';
import { SEVERITIES } from '../../shared/model/audit.ts';
import type { JsonObject } from '../../shared/model/json.ts';
import type { OptionSpec } from '../../shared/model/options.ts';
import { counted } from '../../shared/text.ts';
import type { Check } from '../audit/check.ts';
import { CHECKS } from '../audit/checks/index.ts';
import { guardedMetric } from '../evaluation/metric-file.ts';
import type { Format } from '../formats/format.ts';
import { formats } from '../formats/registry.ts';
import { LAUNCHERS } from '../models/launcher.ts';
import type { Launcher } from '../models/launcher.ts';
import { TRANSFORMS } from '../transforms/index.ts';
import type { Transform } from '../transforms/transform.ts';
import { blaming, lenient, vetted, wary } from './guards.ts';

export interface PluginMetric {
  name: string;
  options?: readonly OptionSpec[];
  make(options: JsonObject): Omit<Metric, 'name'>;
}

export interface Plugin {
  formats?: Format[];
  transforms?: Transform[];
  metrics?: PluginMetric[];
  checks?: Check[];
  launchers?: Launcher[];
  /** Tasks of the ONNX launcher. By default one takes a stretched picture, with values from 0 to 1. */
  layouts?: (Pick<Layout, 'id' | 'interpret'> & Partial<Layout>)[];
}

const callable = z.custom<() => unknown>((value) => typeof value === 'function', 'must be a function');
const id = z.string().regex(/^[a-z][\w-]*$/, 'must be lower-case letters, digits, - and _');
const options = z
  .array(
    z.looseObject({
      name: z.string().regex(/^[a-z][a-zA-Z\d]*$/),
      type: z.enum(['text', 'number', 'flag', 'choice', 'pairs', 'shares']),
      help: z.string(),
    }),
  )
  .default([]);
const described = z.looseObject({ id, title: z.string(), help: z.string(), options });
const variant = z.looseObject({
  id: z.string(),
  title: z.string(),
  layout: z.string().default(''),
  kinds: z.array(z.string()),
  features: z.array(z.string()).default([]),
  uniqueNames: z.string().default('file'),
});

const schema = z.strictObject({
  formats: z
    .array(
      z.looseObject({
        id,
        title: z.string(),
        options,
        variants: z.array(variant).default([]),
        labelFiles: z.instanceof(RegExp),
        detect: callable,
        load: callable,
      }),
    )
    .default([]),
  transforms: z.array(described.extend({ apply: callable })).default([]),
  metrics: z.array(z.looseObject({ name: z.string().min(1), options, make: callable })).default([]),
  checks: z
    .array(
      z.looseObject({
        id,
        title: z.string(),
        why: z.string(),
        group: z.string().default('Plugins'),
        severity: z.enum(SEVERITIES),
      }),
    )
    .default([]),
  layouts: z.array(z.looseObject({ id, interpret: callable })).default([]),
  launchers: z.array(described.extend({ accepts: z.instanceof(RegExp), load: callable })).default([]),
});

/** Adds all of it or, by throwing, none. */
export function install(exported: unknown, file: string): { about: string; remove(): void } {
  const { data, error } = schema.safeParse(exported);
  if (error)
    throw new Error(
      error.issues
        .slice(0, 3)
        .map(({ path, message }) => `${path.join('.') || 'its default export'}: ${message}`)
        .join('; '),
    );
  const plugin = data as unknown as Required<Plugin>;
  const lists: [noun: string, all: { id: string }[], added: { id: string }[]][] = [
    ['format', formats, plugin.formats.map(wary)],
    ['transform', TRANSFORMS, plugin.transforms.map((each) => vetted(blaming(each, file), file))],
    ['check', CHECKS, plugin.checks.map(lenient)],
    ['launcher', LAUNCHERS, plugin.launchers],
    ['layout', LAYOUTS, plugin.layouts.map((each) => ({ fit: 'stretch', ...UNIT, ...each }))],
  ];
  const taken =
    lists.flatMap(([, all, added]) => added.filter((each) => all.some((other) => other.id === each.id)))[0]
      ?.id ?? plugin.metrics.find(({ name }) => CATALOGUE.has(name))?.name;
  if (taken !== undefined) throw new Error(`the name "${taken}" is taken`);
  for (const [, all, added] of lists) all.push(...added.map((each) => blaming(each, file)));
  for (const metric of plugin.metrics.map((each) => blaming(each, file)))
    CATALOGUE.set(metric.name, {
      family: 'Plugins',
      defaults: {},
      options: metric.options,
      make: (args) => guardedMetric({ ...metric.make(args as JsonObject), name: metric.name }, file),
    });
  const counts = [
    ...lists.map(([noun, , added]) => [noun, added.map((each) => each.id)] as const),
    ['metric', plugin.metrics.map(({ name }) => name)] as const,
  ];
  return {
    about:
      counts
        .flatMap(([noun, names]) =>
          names.length > 0 ? `${counted(names.length, noun)} (${names.join(', ')})` : [],
        )
        .join(', ') || 'nothing',
    remove() {
      for (const [, all, added] of lists)
        all.splice(0, all.length, ...all.filter((each) => !added.some((own) => own.id === each.id)));
      for (const { name } of plugin.metrics) CATALOGUE.delete(name);
    },
  };
}
