// Any metric on a project's run. Each item's result is kept until the log says that the item was touched.
import { UserError } from '../../shared/errors.ts';
import { metricFrom } from '../../shared/metrics/catalogue.ts';
import type { MetricSpec } from '../../shared/metrics/catalogue.ts';
import type { Metric } from '../../shared/metrics/metric.ts';
import type { SourceId } from '../../shared/model/dataset.ts';
import type { MetricResult } from '../../shared/model/evaluation.ts';
import type { ItemFilter } from '../../shared/model/filter.ts';
import type { Task } from '../jobs/task.ts';
import { resultOf } from '../operations/evaluate.ts';
import { itemIds } from '../project/query/filters.ts';
import { lastLoggedRow, touchedSince } from '../project/history/history.ts';
import { mediaStamp } from '../project/records/media.ts';
import type { Project } from '../project/project.ts';
import { inTieOrder } from './pairing.ts';
import { storedSamples } from './stored-run.ts';

interface Memo {
  metric: Metric;
  loggedRow: number;
  results: Map<number, { sourceId?: SourceId; result: unknown }>;
}

const MEMOS_KEPT = 64;
const memos = new Map<string, Memo>();

function memoFor(project: Project, spec: MetricSpec, runId: number, layerId: number): Memo {
  // The log does not show that a cloud's file was replaced.
  const readsClouds = /points|distance/.test(JSON.stringify(spec.args ?? {}));
  const name = JSON.stringify([project.root, runId, layerId, spec, readsClouds && mediaStamp(project)]);
  const [old, loggedRow] = [memos.get(name), lastLoggedRow(project)];
  const { itemIds: touched = [], tables = [] } = old ? touchedSince(project, old.loggedRow) : {};
  // Results hold labels by name.
  const memo =
    old && old.loggedRow <= loggedRow && !tables.includes('labels')
      ? old
      : { metric: metricFrom(spec), loggedRow, results: new Map() };
  for (const id of touched) memo.results.delete(id);
  memo.loggedRow = loggedRow;
  memos.delete(name);
  memos.set(name, memo);
  for (const oldest of [...memos.keys()].slice(0, -MEMOS_KEPT)) memos.delete(oldest);
  return memo;
}

export function metricsOn(
  project: Project,
  specs: readonly MetricSpec[],
  { runId, layerId }: { runId: number; layerId: number },
  filter: ItemFilter,
  task: Task,
): MetricResult[] {
  const ids = itemIds(project, filter, layerId);
  if (ids.length === 0) throw new UserError('The run has no predictions in the subsets of these items.');
  const chosen = specs.map((spec) => memoFor(project, spec, runId, layerId));
  const included = ids.filter((id) => chosen.some(({ results }) => !results.has(id)));
  if (included.length > 0) task.begin('Scoring', included.length);
  for (const sample of storedSamples(project, layerId, runId, { items: { all: false, included } })) {
    for (const { metric, results } of chosen)
      if (!results.has(sample.id))
        results.set(sample.id, { sourceId: sample.sourceId, result: metric.evaluate(sample) });
    task.advance();
  }
  return chosen.map(({ metric, results }) =>
    resultOf(
      metric,
      inTieOrder(ids.flatMap((id) => results.get(id) ?? [])).map(({ result }) => result),
    ),
  );
}
