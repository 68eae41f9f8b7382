import { UserError } from '../../shared/errors.ts';
import { forScores, matchSample } from '../../shared/metrics/detection/as-metric.ts';
import { Evaluation } from '../../shared/metrics/detection/evaluation.ts';
import type { IouType } from '../../shared/metrics/detection/objects.ts';
import { CATALOGUE } from '../../shared/metrics/catalogue.ts';
import { aggregated, hasAnything } from '../../shared/metrics/metric.ts';
import type { Metric } from '../../shared/metrics/metric.ts';
import type { Label } from '../../shared/model/dataset.ts';
import type { MetricResult } from '../../shared/model/evaluation.ts';
import type { Notice } from '../../shared/model/reports.ts';
import { warning } from '../../shared/model/reports.ts';
import { inTieOrder, withPairing } from '../evaluation/pairing.ts';
import type { OrderedSample } from '../evaluation/pairing.ts';
import { matchResultList } from '../evaluation/result-list.ts';
import type { ScannedList } from '../evaluation/result-list.ts';
import type { Task } from '../jobs/task.ts';
import type { OpenInput } from './open-input.ts';

export interface RunChoice {
  /** A path, or the name of a layer. By default the project's newest run. */
  predictions?: string;
  /** Where that path is a project. */
  runLayer?: string;
}

const NEEDS = { bbox: 'boxes or outlines', segm: 'boxes or outlines', keypoints: 'keypoints', tags: 'tags' };

/** Its labels are numbered as the truth's are. */
export async function evaluateDetections(
  truth: OpenInput,
  {
    predictions,
    runLayer,
    type,
    byVoc,
    scanned,
  }: RunChoice & { type: IouType; byVoc: boolean; scanned?: ScannedList },
  task: Task,
): Promise<{ evaluation: Evaluation; notices: Notice[] }> {
  const { labels } = truth.dataset;
  const options = forScores(type, byVoc);
  const places = new Map(labels.map(({ name }, index) => [name, index]));
  const quick = scanned && (await matchResultList(truth.dataset, scanned, options, task));
  const { entries, notices } = quick
    ? { entries: quick, notices: [] }
    : await withPairing(truth, predictions, runLayer, task, async (pairing) => {
        const matched = [];
        let given = 0;
        task.begin('Matching');
        for (const sample of pairing.samples()) {
          given += sample.predictions.length;
          matched.push({
            sourceId: sample.sourceId,
            matched: matchSample(sample, ({ label = '' }) => places.get(label), options),
          });
          if (task.advance()) await task.breathe();
        }
        const isUnread = given > 0 && matched.every((entry) => entry.matched.order.length === 0);
        const remedy = `No prediction has ${NEEDS[type]} in one of the truth's labels. Check --iou-type.`;
        return { entries: matched, notices: [...pairing.notices, ...(isUnread ? [warning(remedy)] : [])] };
      });
  if (entries.length === 0 && truth.stored?.filter)
    throw new UserError('No item that the run is about passes the query, so there is nothing to score.');
  return {
    evaluation: new Evaluation(
      type,
      labels.length,
      inTieOrder(entries).map(({ matched }) => matched),
    ),
    notices,
  };
}

/** By name, without the places of deleted labels. */
export const byLabel = (
  labels: readonly Label[],
  scores: readonly (number | null)[],
): [string, number | null][] =>
  labels.flatMap(({ name, isGap }, index) => (isGap ? [] : [[name, scores[index] ?? null]]));

export function resultOf(metric: Metric, results: unknown[]): MetricResult {
  const [value, protocol] = [aggregated(metric, results), metric.protocol ?? 'the user’s own'];
  const isEmpty = CATALOGUE.has(metric.name) && (value < 0 || !hasAnything(results));
  const remark = `${metric.name} has nothing to score. Check its labels and filters, and that both sides have the kind of annotation that it reads.`;
  return { metric: metric.name, value, protocol, remark: isEmpty ? remark : undefined };
}

export async function computeMetrics(
  samples: Iterable<OrderedSample>,
  metrics: readonly Metric[],
  task: Task,
): Promise<MetricResult[]> {
  const entries = [];
  task.begin('Scoring');
  for (const sample of samples) {
    entries.push({ sourceId: sample.sourceId, results: metrics.map((metric) => metric.evaluate(sample)) });
    if (task.advance()) await task.breathe();
  }
  const ordered = inTieOrder(entries);
  return metrics.map((metric, index) =>
    resultOf(
      metric,
      ordered.map(({ results }) => results[index]),
    ),
  );
}
