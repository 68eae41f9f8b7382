import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { messageOf, UserError } from '../../shared/errors.ts';
import { metricFrom } from '../../shared/metrics/catalogue.ts';
import type { MetricSpec } from '../../shared/metrics/catalogue.ts';
import type { Metric, Term } from '../../shared/metrics/metric.ts';
import { isJsonObject, listOf, objectOf } from '../../shared/model/json.ts';
import type { Json } from '../../shared/model/json.ts';
import { describePlace } from '../../shared/model/reports.ts';
import { soleFile } from '../formats/files/dataset-files.ts';
import { JsonFile } from '../formats/files/json.ts';
import { Reporter } from '../formats/reading/reporter.ts';

function specOf(entry: Json): MetricSpec {
  const { metric, args = {}, ...rest } = typeof entry === 'string' ? { metric: entry } : objectOf(entry);
  if (typeof metric !== 'string' || !isJsonObject(args ?? {}))
    throw new UserError('An entry is {"metric": NAME, "args": {…}}.');
  const stray = Object.keys(rest).find((key) => /_|^(label|mode|points)$/.test(key));
  if (stray) throw new UserError(`"${stray}" belongs inside "args".`);
  return { metric, args: objectOf(args) };
}

export function readMetricSpecs(file: string): MetricSpec[] {
  const json = new JsonFile(...soleFile(file, new Reporter()));
  const list = Array.isArray(json.value) ? '' : 'metrics';
  const entries = listOf(list ? objectOf(json.value)[list] : json.value);
  if (entries.length === 0)
    throw new UserError(`${file}: It names no metric. Make it a list such as [{"metric": "PolygonIOU"}].`);
  return entries.map((entry, index) => {
    try {
      metricFrom(specOf(entry));
      return specOf(entry);
    } catch (error) {
      throw new UserError(`${describePlace({ ...json.placeOf(list, index), file })}: ${messageOf(error)}`);
    }
  });
}

const isMetric = (value: unknown): value is Metric =>
  typeof (value as Metric | undefined)?.name === 'string' && typeof (value as Metric).evaluate === 'function';

const isTerm = (result: unknown): boolean =>
  result == null ||
  Number.isFinite(result) ||
  (Number.isFinite((result as Term).value) && Number.isFinite((result as Term).weight));

/** Whatever goes wrong in it is named with its file and its image. */
export function guardedMetric(metric: Metric, file: string): Metric {
  function checked<T>(where: string, run: () => T, isSound: (result: T) => boolean, wanted: string): T {
    try {
      const result = run();
      if (result instanceof Promise) throw new Error('It gave a promise. It must not be async.');
      if (isSound(result)) return result;
      throw new Error(
        `It gave ${inspect(result, { depth: 1, breakLength: Infinity })}. It must give ${wanted}.`,
      );
    } catch (error) {
      throw new UserError(`${file}: ${metric.name} failed ${where}: ${messageOf(error)}`);
    }
  }
  const aggregate = metric.aggregate?.bind(metric);
  return {
    name: metric.name,
    protocol: metric.protocol,
    evaluate: (sample) =>
      checked(
        `on ${sample.key}`,
        () => metric.evaluate(sample),
        (result) => Boolean(aggregate) || [result].flat().every(isTerm),
        'a number, {value, weight} or a list of those',
      ),
    aggregate:
      aggregate &&
      ((results) => checked('in "aggregate"', () => aggregate(results), Number.isFinite, 'a number')),
  };
}

/** A JSON list of ours, or a module of the user's own, which runs only because they named it. */
export async function readMetrics(file: string): Promise<Metric[]> {
  if (!/\.[cm]?[jt]s$/.test(file)) return readMetricSpecs(file).map(metricFrom);
  const module = (await import(pathToFileURL(path.resolve(file)).href).catch((error: unknown) => {
    throw new UserError(`${file}: It cannot be loaded: ${messageOf(error)}`);
  })) as { default?: unknown };
  const metrics: unknown[] = [module.default].flat();
  if (metrics.every(isMetric)) return metrics.map((metric) => guardedMetric(metric, file));
  throw new UserError(
    `${file}: Its default export has to be a metric, with "name" and "evaluate", or a list of them.`,
  );
}
